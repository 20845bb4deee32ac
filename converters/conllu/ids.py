"""Keeps ids unique over any number of sentences, in memory that grows by a bit for each."""

import re

_REPEAT = re.compile(r"~([1-9][0-9]{0,8})\Z")


class UniqueIds:
    """Ids are mostly a stem and a running number, so each stem keeps a bitmap of its numbers."""

    def __init__(self) -> None:
        self._bitmaps: dict[tuple[str, int], int] = {}
        self._repeats = 1

    def _mark(self, stem: str, number: int) -> bool:
        key, bit = (stem, number >> 10), 1 << (number & 1023)
        bitmap = self._bitmaps.get(key, 0)
        self._bitmaps[key] = bitmap | bit
        return not bitmap & bit

    def claim(self, wanted: str) -> str:
        """`wanted` if it is free, else `wanted~N` with an N that no other id ends in."""
        if "~" in wanted and (repeat := _REPEAT.search(wanted)):
            free = self._mark("\n~", int(repeat[1]))
        else:
            number = wanted[len(wanted.rstrip("0123456789")) :][-9:].lstrip("0")
            free = self._mark(wanted.removesuffix(number), int(number or 0))
        if free:
            return wanted
        self._repeats += 1
        while not self._mark("\n~", self._repeats):
            self._repeats += 1
        return f"{wanted}~{self._repeats}"


def without_repeat_mark(id: str) -> str:
    return _REPEAT.sub("", id)
