"""Phrases from dependencies."""

from ..arcs.crossing import subtree_ranges
from ..words import Word

Step = tuple[str, Word]
"""`open` or `close` of the phrase that a word heads, or the `word` itself."""


def _grow_phrases(words: list[Word]) -> dict[Word | None, list[Word]]:
    """The parts of each word's phrase in order: the word, and the heads of the phrases next to it."""
    order, ranges = subtree_ranges(words)
    # Finished phrases that nothing has taken in yet, by their first and last place.
    by_start: dict[int, tuple[Word, int]] = {}
    by_end: dict[int, tuple[Word, int]] = {}
    parts: dict[Word | None, list[Word]] = {}
    for word in reversed(order):
        start = end = word.index
        left, right = [], []
        while (found := by_end.get(start - 1)) and ranges[found[0]].start in ranges[word]:
            del by_end[start - 1], by_start[found[1]]
            left.append(found[0])
            start = found[1]
        while (found := by_start.get(end + 1)) and ranges[found[0]].start in ranges[word]:
            del by_start[end + 1], by_end[found[1]]
            right.append(found[0])
            end = found[1]
        parts[word] = [*reversed(left), word, *right]
        by_start[start], by_end[end] = (word, end), (word, start)
    parts[None] = [by_start[start][0] for start in sorted(by_start)]
    return parts


def project(words: list[Word]) -> tuple[list[Step], int]:
    """The phrases in reading order, and how many had to hang on an ancestor of their head to keep that order."""
    parts = _grow_phrases(words)
    lifted = 0
    for head, its_parts in parts.items():
        lifted += sum(part is not head and part.head is not head for part in its_parts)
    steps: list[Step] = []
    stack: list[Step] = [("open", word) for word in reversed(parts[None])]
    while stack:
        step, word = stack.pop()
        steps.append((step, word))
        if step == "open":
            stack.append(("close", word))
            stack += [("word" if part is word else "open", part) for part in reversed(parts[word])]
    return steps, lifted
