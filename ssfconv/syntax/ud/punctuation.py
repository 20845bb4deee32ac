"""Attaches punctuation so that it neither crosses an arc nor makes one cross."""

import unicodedata

from ..words import Word

# How many words a mark looks over on each side, which keeps the work linear.
_REACH = 150


def attach_punctuation(words: list[Word]) -> None:
    """A mark keeps its head where it can. One between conjuncts goes to the next; others go as high as they can."""
    marks = [word for word in words if word.upos == "PUNCT" and word.head]
    if not marks:
        return
    if len(marks) == len(words) - 1:
        root = next(word for word in words if word.head is None)
        for mark in marks:
            mark.head = root
        return
    waiting = set(marks)
    # The first and last place that each word has an arc with.
    spans = {word: [word.index, word.index] for word in words}
    for word in words:
        if word.head and word not in waiting:
            _extend(spans, word, word.head)
    content = [word for word in words if word.upos != "PUNCT"]
    passed = 0
    for mark in marks:
        while passed < len(content) and content[passed].index < mark.index:
            passed += 1
        place = mark.index - 1
        left = _candidates(mark, words[max(0, place - _REACH) : place][::-1], spans, waiting)
        right = _candidates(mark, content[passed : passed + _REACH], spans, waiting)
        before = words[place - 1].head if place and words[place - 1].upos == "PUNCT" else None
        # In a run of marks too long to see past, the one before shows the way.
        mark.head = _choose(mark, left, right) if left or right else before
        waiting.remove(mark)
        if mark.head:
            _extend(spans, mark, mark.head)


def _extend(spans: dict[Word, list[int]], word: Word, head: Word) -> None:
    for one, other in ((word, head), (head, word)):
        span = spans[one]
        span[:] = min(span[0], other.index), max(span[1], other.index)


def _candidates(mark: Word, outward: list[Word], spans: dict[Word, list[int]], waiting: set[Word]) -> list[Word]:
    """The words on one side, nearest first, under which all between them and the mark belong."""
    found = []
    farthest_head = 0
    for word in outward:
        distance = abs(word.index - mark.index)
        if word.upos != "PUNCT" and farthest_head <= distance:
            found.append(word)
        first, last = spans[word]
        if word.head is None or first < mark.index < last:
            break
        if word not in waiting:
            farthest_head = max(farthest_head, abs(word.head.index - mark.index))
    return found


def _choose(mark: Word, left: list[Word], right: list[Word]) -> Word:
    category = unicodedata.category(mark.form[0])
    if mark.form in (",", "،", ";", "؛") and right and right[-1].label == "conj":
        return right[-1]
    # A stop that was written into a copula's chunk belongs to no phrase in particular.
    if mark.head and not right and mark.head.group is not mark.group and not mark.heads_chunk:
        return left[-1]
    if mark.head and (mark.head in left or mark.head in right):
        return mark.head
    opens = category in ("Ps", "Pi") or (mark.head is not None and mark.head.index > mark.index and category != "Pe")
    return (right or left)[-1] if opens else (left or right)[-1]
