"""Which arcs cross others."""

from ..words import Word, dependents_of, top_down


def subtree_ranges(words: list[Word]) -> tuple[list[Word], dict[Word, range]]:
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


def non_projective(words: list[Word]) -> list[Word]:
    """The words whose arc passes over a word that does not depend on the same head."""
    _, ranges = subtree_ranges(words)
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
