"""Finds out what each column holds. No BIO file says so, and its first lines have to show it."""

import re
from collections import Counter
from typing import NamedTuple

from ssfconv.rules import Rules

from .spans import OUTSIDE, Spelling, spelling_of, split_tag

DOCSTART = "-DOCSTART-"
NO_TAG = "_"
# What stands in the other columns of a line that starts a document.
FILLERS = frozenset(("-X-", DOCSTART, *OUTSIDE))

_GAP = re.compile(r"[ \t]++")


class SpanColumn(NamedTuple):
    place: int
    spelling: Spelling


class Layout(NamedTuple):
    """Places count from 0. The words are second where the rows are numbered."""

    width: int
    word: int = 0
    tag: int | None = None
    chunk: SpanColumn | None = None
    entity: SpanColumn | None = None
    others: tuple[int, ...] = ()

    def span_columns(self) -> list[SpanColumn]:
        return sorted(column for column in (self.chunk, self.entity) if column)

    def cells(self, line: str) -> list[str]:
        """The cut that gives the right number of cells, if one does."""
        cells = _cut(line)
        if len(cells) == self.width:
            return cells
        with_empty = [cell.strip(" ") for cell in line.split("\t")]
        if len(with_empty) >= self.width and not any(with_empty[self.width :]):
            return with_empty[: self.width]
        by_spaces = _cut_at_spaces(line)
        return by_spaces if len(by_spaces) == self.width else cells

    def fits(self, cells: list[str]) -> bool:
        if len(cells) != self.width:
            return False
        return all(split_tag(cells[place]) or not spelling.has_prefixes for place, spelling in self.span_columns())


def _cut_at_spaces(line: str) -> list[str]:
    return _GAP.split(line.strip(" \t"))


def _cut(line: str) -> list[str]:
    """Between tabs, a word may hold spaces."""
    if "\t" not in line.strip(" \t"):
        return _cut_at_spaces(line)
    return [text for cell in line.split("\t") if (text := cell.strip(" "))]


def layout_of(sentences: list[list[str]], rules: Rules) -> Layout:
    """`sentences` are the runs of lines between blank ones."""
    lines = [line for sentence in sentences for line in sentence if not line.startswith(DOCSTART)]
    lines = [line for line in lines if not line.startswith("#")] or lines
    if not lines:
        return Layout(4, tag=1)
    plain = Layout(_usual_width(lines))
    sampled = set(lines)
    table = [[plain.cells(line) for line in sentence if line in sampled] for sentence in sentences]
    table = [[row for row in sentence if len(row) == plain.width] for sentence in table]
    columns = [[row[place] for sentence in table for row in sentence] for place in range(plain.width)]
    word = 1 if plain.width > 2 and _is_numbered(table) and _share_of_tags(columns[1]) < 0.5 else 0
    places = range(word + 1, plain.width)
    spans = [place for place in places if _holds_spans(columns[place], is_second=place == word + 1)][-2:]
    rest = [place for place in places if place not in spans]
    tag = max(rest, key=lambda place: _share_of_tags(columns[place]), default=None)
    found = {
        role: SpanColumn(place, spelling_of([row[place] for row in sentence] for sentence in table))
        for role, place in _roles({place: _kinds(columns[place]) for place in spans}, rules).items()
    }
    used = {tag, *(column.place for column in found.values())}
    others = tuple(place for place in places if place not in used)
    return Layout(plain.width, word, tag, found.get("chunk"), found.get("entity"), others)


def _usual_width(lines: list[str]) -> int:
    """A title or a note has no say, where other lines end in a span tag."""
    lines = [line for line in lines if split_tag(_cut_at_spaces(line)[-1])] or lines
    by_tabs, _ = Counter(len(_cut(line)) for line in lines).most_common(1)[0]
    by_spaces, count = Counter(len(_cut_at_spaces(line)) for line in lines).most_common(1)[0]
    # Spaces part columns too if nearly every line has the same number of them.
    return by_spaces if by_tabs < by_spaces <= 4 and count >= max(2, 0.9 * len(lines)) else by_tabs


def _is_numbered(table: list[list[list[str]]]) -> bool:
    in_turn = [row[0] in (str(n), str(n + 1)) for sentence in table for n, row in enumerate(sentence)]
    return len(in_turn) > 1 and sum(in_turn) >= 0.9 * len(in_turn)


def _share_of_tags(cells: list[str]) -> float:
    return sum(cell == NO_TAG or (cell.isascii() and cell.isupper()) for cell in cells) / max(1, len(cells))


def _holds_spans(cells: list[str], is_second: bool) -> bool:
    """Where a tag could stand, `_` and single letters are no sign of spans."""
    if is_second and not any(cell in ("O", "o") or (len(cell) > 2 and split_tag(cell)) for cell in cells):
        return False
    spans = sum(1 for cell in cells if split_tag(cell))
    return 2 * spans > len(cells) if is_second else 2 * spans >= len(cells)


def _kinds(cells: list[str]) -> Counter[str]:
    return Counter((split_tag(cell) or ("I", cell))[1] for cell in cells if cell and cell not in OUTSIDE)


def _are_chunks(kinds: Counter[str], rules: Rules) -> bool:
    known = [count for kind, count in kinds.items() if rules.chunk_type(kind) or kind in rules["phrase_heads"]]
    return 2 * sum(known) > kinds.total()


def _roles(kinds: dict[int, Counter[str]], rules: Rules) -> dict[str, int]:
    """Chunks are known by their tags, and entities are whatever is not a chunk. Failing that, chunks come first."""
    chunks = [place for place in kinds if _are_chunks(kinds[place], rules)]
    if len(kinds) < 2:
        return {"chunk" if chunks else "entity": place for place in kinds}
    first, second = kinds
    if 2 * sum(count for kind, count in kinds[second].items() if kind in kinds[first]) > kinds[second].total():
        # The same layer twice, such as an annotator's and a tagger's.
        return {"chunk" if first in chunks else "entity": first}
    if chunks == [second] or (first == 1 and kinds[first] and not chunks and not kinds[second]):
        return {"chunk": second, "entity": first}
    return {"chunk": first, "entity": second}
