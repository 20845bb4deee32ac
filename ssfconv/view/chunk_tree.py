"""Which words share a box in the tree over chunks."""

from collections.abc import Container
from typing import NamedTuple

from ..model import Group
from ..model.attributes import tree_link
from ..syntax import Word
from ..syntax.chunks.rows import chunk_of
from ..syntax.words import dependents_of, top_down


class Box(NamedTuple):
    """Words of one chunk, in order. They all hang from `head`, whose link is the box's."""

    head: Word
    words: list[Word]


def boxes_of(words: list[Word], repaired: Container[Word]) -> list[Box]:
    """A chunk is one box, unless that would hide a link: then the word with that link heads a box of its own."""
    box_of: dict[Word, Box] = {}
    for word in top_down(dependents_of(words)):
        if word.head and word not in repaired and _shares_chunk(word, word.head):
            box_of[word] = box_of[word.head]
        else:
            box_of[word] = Box(word, [])
    for word in words:
        box_of[word].words.append(word)
    return [box_of[word] for word in words if box_of[word].head is word]


def _shares_chunk(word: Word, head: Word) -> bool:
    if word.heads_chunk and word.group is not None and tree_link(word.group.features):
        return False
    return chunk_of(word) == chunk_of(head)


def group_of(word: Word) -> Group | None:
    """The brackets of the word's chunk. Word-level SSF has none."""
    if word.group is not None and word.chunk and word.group.name == word.chunk:
        return word.group
    chunk = chunk_of(word)
    return chunk if isinstance(chunk, Group) else None


def tag_of(word: Word) -> str:
    """The tag of the word's chunk, and its name. The usual name, such as NP2, says both."""
    group = group_of(word)
    if group is None or word.chunk.startswith(group.category):
        return word.chunk
    return f"{group.category} {word.chunk}".strip()
