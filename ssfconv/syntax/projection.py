"""Phrases from dependencies, and which arcs stand in the way because they cross others."""

from .words import Word, dependents_of, top_down

Step = tuple[str, Word]
"""`open` or `close` of the phrase that a word heads, or the `word` itself."""


def _subtree_ranges(words: list[Word]) -> tuple[list[Word], dict[Word, range]]:
    """Heads before dependents, and for each word the preorder numbers of all below it, its own first."""
    dependents = dependents_of(words)
    order = top_down(dependents)
    sizes = dict.fromkeys(words, 1)
    for word in reversed(order):
        if word.head:
            sizes[word.head] += sizes[word]
    ranges: dict[Word, range] = {}
    for head in (None, *order):
        start = ranges[head].start + 1 if head else 0
        for word in dependents[head]:
            ranges[word] = range(start, start + sizes[word])
            start += sizes[word]
    return order, ranges


def _grow_phrases(words: list[Word]) -> dict[Word | None, list[Word]]:
    """The parts of each word's phrase in order: the word, and the heads of the phrases next to it."""
    order, ranges = _subtree_ranges(words)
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


def non_projective(words: list[Word]) -> list[Word]:
    """The words whose arc passes over a word that does not depend on the same head."""
    _, ranges = _subtree_ranges(words)
    numbers = [ranges[word].start for word in words]
    # Each word's reach: the nearest places on both sides that hold a word outside its subtree.
    reach = {word: [0, len(words) + 1] for word in words}
    for side, places in enumerate((range(len(words) - 1, -1, -1), range(len(words)))):
        # Words still looking for that place. Each is an ancestor of the next, or they would have found it.
        looking: list[Word] = []
        for place in places:
            while looking and numbers[place] not in ranges[looking[-1]]:
                reach[looking.pop()][side] = place + 1
            looking.append(words[place])
    return [word for word in words if word.head and not reach[word.head][0] < word.index < reach[word.head][1]]


def project(words: list[Word]) -> tuple[list[Step], int]:
    """The phrases in reading order, and how many had to hang on an ancestor of their head to keep that order."""
    parts = _grow_phrases(words)
    lifted = sum(part is not head and part.head is not head for head, each in parts.items() for part in each)
    steps: list[Step] = []
    stack: list[Step] = [("open", word) for word in reversed(parts[None])]
    while stack:
        step, word = stack.pop()
        steps.append((step, word))
        if step == "open":
            stack.append(("close", word))
            stack += [("word" if part is word else "open", part) for part in reversed(parts[word])]
    return steps, lifted
