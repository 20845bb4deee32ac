"""Pairs the words of one layer with those that were exported, since nobody renumbers every layer by hand."""

from collections.abc import Sequence
from difflib import SequenceMatcher

Key = tuple[str, str]
"""The marks of a word's form and of its tag."""

# Comparing takes time by the square of the length, so beyond this only the two ends are paired.
_LONGEST = 2000


def align(found: Sequence[Key], exported: Sequence[Key]) -> dict[int, int]:
    """For each found word that was exported, the place that it had."""
    ours, theirs = [form for form, _ in found], [form for form, _ in exported]
    shorter = min(len(ours), len(theirs))
    start = next((n for n in range(shorter) if ours[n] != theirs[n]), shorter)
    end = next((n for n in range(shorter - start) if ours[-1 - n] != theirs[-1 - n]), shorter - start)
    pairs = {n: n for n in range(start)}
    pairs.update({len(ours) - 1 - n: len(theirs) - 1 - n for n in range(end)})
    ours, theirs = ours[start : len(ours) - end], theirs[start : len(theirs) - end]
    if max(len(ours), len(theirs)) > _LONGEST:
        return pairs
    gaps = []
    for kind, first, last, old_first, old_last in SequenceMatcher(None, ours, theirs, autojunk=False).get_opcodes():
        places = (range(start + first, start + last), range(start + old_first, start + old_last))
        if kind == "equal":
            pairs.update(zip(*places, strict=True))
        else:
            gaps.append(places)
    # A word that was moved is the same word, and so is one whose form was corrected in its place.
    free = {old: None for _, olds in gaps for old in olds}
    for new in [new for news, _ in gaps for new in news]:
        if (old := next((old for old in free if exported[old] == found[new]), None)) is not None:
            pairs[new] = old
            del free[old]
    for news, olds in gaps:
        unpaired, unclaimed = [new for new in news if new not in pairs], [old for old in olds if old in free]
        if len(unpaired) == len(unclaimed):
            pairs.update(zip(unpaired, unclaimed, strict=True))
            continue
        for new in unpaired:
            if (old := next((old for old in unclaimed if exported[old][1] == found[new][1]), None)) is not None:
                pairs[new] = old
                unclaimed.remove(old)
    return pairs
