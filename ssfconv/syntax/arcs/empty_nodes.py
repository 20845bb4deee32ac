"""Takes `NULL` words and traces out of a tree, promoting a dependent into each one's place."""

from collections.abc import Callable

from ..words import Word, dependents_of, renumbered, top_down

Promote = Callable[[Word, list[Word]], Word]
"""Chooses the heir of an empty word among its dependents, and may relabel the others."""

_PREDICATES = ("ccof", "lwg__vaux", "k1s", "k2s", "pof")


def first_conjunct_or_predicate(empty: Word, dependents: list[Word]) -> Word:
    def rank(word: Word) -> tuple[int, int]:
        label = word.label.lower()
        if label in _PREDICATES:
            return _PREDICATES.index(label), word.index
        if word.upos == "PUNCT":
            return 9, word.index
        # These languages put the predicate last, so the nearest phrase before the gap is the likeliest.
        return 8 if label.startswith("lwg") else 6 if word.index < empty.index else 7, abs(word.index - empty.index)

    return min(dependents, key=rank)


def drop_empty(words: list[Word], promote: Promote = first_conjunct_or_predicate) -> list[Word]:
    dependents = dependents_of(words)
    heirs: dict[Word, Word | None] = {}
    for word in reversed(top_down(dependents)):
        if not word.empty:
            continue
        orphans = [heir for each in dependents[word] if (heir := heirs.get(each, each))]
        heirs[word] = heir = promote(word, orphans) if orphans else None
        if heir:
            for orphan in orphans:
                orphan.head = heir
            heir.attach(word.head, word.label)
            if heir.chunk == word.chunk and word.heads_chunk:
                heir.heads_chunk = True
    return renumbered([word for word in words if not word.empty])
