"""Chunks as flat spans over the words, whether SSF has them as groups, as `chunkType`, or inside phrase trees."""

from itertools import groupby
from typing import NamedTuple

from ...model import Group, Sentence
from ...rules import Rules
from ..words import Word

_BETWEEN_CHUNKS = ("punctuation", "conjunction")


class Chunk(NamedTuple):
    """`words` are adjacent. `group` is the one that holds exactly these, if any does.

    A chunk with a gap comes as several, of which the later ones are `resumed`.
    """

    kind: str
    words: list[Word]
    group: Group | None
    resumed: bool = False


def chunks_of(sentence: Sentence, words: list[Word], rules: Rules) -> list[Chunk]:
    """The outermost chunks that hold any of `words`. In a phrase tree, the words that stand directly in a phrase."""
    phrases = _phrases(sentence, rules)
    shown = {word.node for word in words}
    chunks = []
    names = set()
    for owner, run in groupby(words, key=lambda word: _owner(word, phrases)):
        members = list(run)
        if isinstance(owner, str):
            chunks.append(Chunk(tag_in_name(owner), members, None, owner in names))
            names.add(owner)
        elif owner is None:
            continue
        elif owner not in phrases:
            chunks.append(Chunk(owner.category, members, owner))
        elif sum(token in shown for token in owner.tokens()) == len(members):
            if isinstance(owner.parent, Group) or rules.chunk_type(owner.category):
                chunks.append(Chunk(owner.category, members, owner))
        elif rules.chunk_type(owner.category) and any(word.kind not in _BETWEEN_CHUNKS for word in members):
            chunks.append(Chunk(owner.category, members, None))
    return chunks


def tag_in_name(name: str) -> str:
    """The tag of a chunk that is known only by a name such as `NP2`."""
    return name.rstrip("0123456789") or name


def _phrases(sentence: Sentence, rules: Rules) -> set[Group]:
    """The groups of the trees that say they are phrases, or whose top has tagged groups in it and is no chunk."""
    phrases: set[Group] = set()
    for top in sentence.trees:
        if not isinstance(top, Group):
            continue
        inner = [node for node in top.walk() if isinstance(node, Group) and node.category]
        is_clause = inner and top.category and not rules.chunk_type(top.category)
        if is_clause or top.ntype == "phr" or "top" in sentence.attributes:
            phrases.update(inner, [top])
    return phrases


def _owner(word: Word, phrases: set[Group]) -> Group | str | None:
    """The word's phrase, its outermost chunk, or the name of its chunk. An untagged group is none of these."""
    chunk = None
    above = word.node.parent
    while isinstance(above, Group) and not above.is_wrapper:
        if above.category:
            chunk = above
            if above in phrases:
                break
        above = above.parent
    is_word_level = "chunkType" in word.features or "chunkId" in word.features
    if is_word_level and word.chunk and (chunk is None or chunk in phrases):
        return word.chunk
    return chunk
