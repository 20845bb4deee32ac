"""Named entities, which SSF writes as groups, or single words, with the attribute `ne`."""

from typing import NamedTuple

from ...model import Group, Node, Sentence
from ..words import Word

ENTITY = "ne"
_NO_ENTITY = ("", "O")


class Entity(NamedTuple):
    """`words` are never empty. An entity is `inner` if it lies in another."""

    kind: str
    words: list[Word]
    node: Node
    inner: bool


def entities_of(sentence: Sentence, words: list[Word]) -> list[Entity]:
    """The entities that hold any of `words`, in reading order and outer before inner."""
    marked = [node for node in sentence.walk() if node.features.get(ENTITY, "").strip() not in _NO_ENTITY]
    if not marked:
        return []
    word_of: dict[Node, Word] = {word.node: word for word in words}
    covered: set[Word] = set()
    entities = []
    for node in marked:
        tokens = node.tokens() if isinstance(node, Group) else [node]
        if inside := [word_of[token] for token in tokens if token in word_of]:
            entities.append(Entity(node.features[ENTITY].strip(), inside, node, inside[0] in covered))
            covered.update(inside)
    return entities


def span_tags(spans: list[tuple[str, list[Word]]]) -> dict[Word, str]:
    """`B-KIND` and `I-KIND` for the words of spans that do not overlap."""
    tags = {}
    for kind, words in spans:
        tags.update(dict.fromkeys(words, f"I-{kind}"))
        tags[words[0]] = f"B-{kind}"
    return tags
