"""A sentence's tag, and its nodes in the order of their lines."""

from collections.abc import Iterator

from ..model import Group, Node, Sentence
from ..model.notation import format_attributes


def opening_tag(sentence: Sentence, canonical: bool) -> str:
    attributes = {"id": "", **sentence.attributes}
    return f"<Sentence{format_attributes(attributes, 'id' if canonical else None)}>"


def outline(sentence: Sentence) -> Iterator[tuple[Node | None, str]]:
    """Each node with its address, and None where a group ends."""
    stack = [(enumerate(sentence.children, 1), "")]
    while stack:
        children, prefix = stack[-1]
        for number, node in children:
            if isinstance(node, Group):
                wrapper = node.is_wrapper
                yield node, "0" if wrapper else f"{prefix}{number}"
                stack.append((enumerate(node.children, 1), "" if wrapper else f"{prefix}{number}."))
                break
            yield node, f"{prefix}{number}"
        else:
            stack.pop()
            if stack:
                yield None, ""
