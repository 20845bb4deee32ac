"""A sentence as SSF text: canonical, or as it was read with only the edited lines changed."""

from collections import Counter
from collections.abc import Iterator

from ..context import Context
from ..model import Group, Node, Sentence
from ..model.notation import format_attributes
from .lines import REMARK, format_line, parse_line
from .respelling import LEADING_ADDRESS, edited_line
from .sentences import body_span, parse_sentence


def print_sentence(sentence: Sentence, context: Context) -> str:
    if context.options.normalize or sentence.source is None:
        canonical = context.options.normalize
        lines = [format_line(node, address, canonical) if node else "\t))" for node, address in _outline(sentence)]
        return "\n".join([_opening_tag(sentence, canonical), *lines, "</Sentence>\n\n"])
    quiet = context.scratch()
    quiet.thorough = False
    return _print_edited(sentence, parse_sentence((sentence.source, sentence.id), sentence.line, quiet))


def renumber(sentence: Sentence) -> list[tuple[Node, str, str]]:
    """Correct the addresses in the text that a sentence was read from. Returns each changed node, from and to."""
    if sentence.source is None:
        return []
    start, end = body_span(sentence.source)
    lines = sentence.source[start:end].split("\n")
    sharing = Counter(node.line for node in sentence.walk())
    changed = []
    for node, address in _outline(sentence):
        if node is None or sharing[node.line] > 1 or not 0 <= node.line - sentence.line < len(lines):
            continue
        old = lines[node.line - sentence.line]
        written = LEADING_ADDRESS.match(old)
        before = written[0].strip() if written else ""
        new = address + (old[written.end() :] if written else "\t" + old.lstrip(" \t"))
        if before != address:
            lines[node.line - sentence.line] = new if _says_the_same(old, new) else _respelt(node, address, old)
            changed.append((node, before, address))
    sentence.source = sentence.source[:start] + "\n".join(lines) + sentence.source[end:]
    return changed


def _says_the_same(old: str, new: str) -> bool:
    """An address can change how a line without tabs is read."""
    before, after = parse_line(old), parse_line(new)
    return bool(before and after and (before.words, before.features) == (after.words, after.features))


def _respelt(node: Node, address: str, old: str) -> str:
    return format_line(node, address, False) + ("\r" if old.endswith("\r") else "")


def _opening_tag(sentence: Sentence, canonical: bool) -> str:
    attributes = {"id": "", **sentence.attributes}
    return f"<Sentence{format_attributes(attributes, 'id' if canonical else None)}>"


def _outline(sentence: Sentence) -> Iterator[tuple[Node | None, str]]:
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


def _same_content(node: Node, original: Node) -> bool:
    if (type(node), node.token, node.category) != (type(original), original.token, original.category):
        return False
    return node._structures == original._structures or node.alternatives == original.alternatives


def _print_edited(sentence: Sentence, original: Sentence) -> str:
    source = sentence.source or ""
    start, end = body_span(source)
    lines = source[start:end].split("\n")
    return_mark = "\r" if "\r\n" in source else ""
    opening, closing = source[:start], source[end:]
    if sentence.attributes != original.attributes:
        opening = _opening_tag(sentence, False) + ("" if start else return_mark + "\n")
        closing = closing or "</Sentence>" + return_mark + "\n"
    now, before = list(_outline(sentence)), list(_outline(original))
    # A node spread over lines, or sharing one, cannot be replaced line by line.
    own_lines = _nodes_with_own_line(before, lines, sentence.line)
    if [node and node.line for node, _ in now] == [node and node.line for node, _ in before]:
        pairs = zip(now, before, strict=True)
        edited = [(new, at) for (new, at), (old, _) in pairs if new and old and not _same_content(new, old)]
        if all(node.line in own_lines for node, _ in edited):
            for node, address in edited:
                index = node.line - sentence.line
                line_end = "\r" if lines[index].endswith("\r") else ""
                lines[index] = edited_line(lines[index], own_lines[node.line], node, address) + line_end
            return opening + "\n".join(lines) + closing
        text_lines = _lines_of_text(lines, sentence.line)
        if all(node.line in own_lines or node.line in text_lines for node, _ in edited):
            for number in {node.line for node, _ in edited}:
                spelt = [format_line(node, at, False) for node, at in now if node and node.line == number]
                index = number - sentence.line
                # The first and the last line may be shared with the sentence's tags.
                if start and index == 0:
                    spelt.insert(0, "")
                if index == len(lines) - 1:
                    spelt.append("")
                lines[index] = f"{return_mark}\n".join(spelt) + (return_mark if spelt[-1] else "")
            return opening + "\n".join(lines) + closing
    rebuilt = [return_mark] if start else []
    remarks = _remarks(lines, sentence.line)
    for item, address in now:
        while item and remarks and remarks[0][0] < item.line:
            rebuilt.append(remarks.pop(0)[1])
        old = own_lines.get(item.line) if item else None
        if item is None:
            rebuilt.append("\t))" + return_mark)
        elif old and _same_content(item, old):
            rebuilt.append(LEADING_ADDRESS.sub(address, lines[item.line - sentence.line]))
        else:
            rebuilt.append(format_line(item, address, False) + return_mark)
    rebuilt += [text for _, text in remarks]
    return opening + "\n".join([*rebuilt, ""]) + (closing or return_mark + "\n")


def _lines_of_text(lines: list[str], first: int) -> set[int]:
    """The numbers of the lines that hold several words."""
    return {number for number, text in enumerate(lines, first) if (line := parse_line(text)) and len(line.words) > 1}


def _remarks(lines: list[str], first: int) -> list[tuple[int, str]]:
    return [(at, text) for at, text in enumerate(lines, first) if (line := parse_line(text)) and line.kind == REMARK]


def _nodes_with_own_line(outline: list[tuple[Node | None, str]], lines: list[str], first: int) -> dict[int, Node]:
    nodes: dict[int, Node] = {}
    shared = set()
    for node, _ in outline:
        if node:
            if node.line in nodes or not isinstance(node._structures, str):
                shared.add(node.line)
            nodes[node.line] = node
    return {line: node for line, node in nodes.items() if line not in shared and line - first < len(lines)}
