"""Cuts the rows of the CoNLL formats into ten columns, however they were typed."""

import re
from typing import NamedTuple

from ssfconv.context import Context

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)

# A word's `3`, a multiword token's `3-4` or an empty node's `3.1`.
ROW_ID = re.compile(r"[ \t]*+(?P<number>[0-9]{1,9})(?P<rest>[.-][0-9]{1,9})?(?![^ \t])")
# Text with spaces for tabs counts as a row only if it reaches HEAD.
FEWEST_SPACED_COLUMNS = HEAD + 1


class Row(NamedTuple):
    line: int
    columns: list[str]


class Table(NamedTuple):
    """A sentence's rows by kind. Multiword tokens and empty nodes have the number of words before them."""

    words: list[Row]
    multiword: list[tuple[int, Row]]
    empty: list[tuple[int, Row]]


def cut_rows(rows: list[tuple[int, str]], context: Context, least: int = 10) -> Table:
    """`least` is the number of columns below which a row is short."""
    table = Table([], [], [])
    for line, text in rows:
        row_id = ROW_ID.match(text)
        if not row_id:
            table.words.append(Row(line, _cut(line, _with_id_column(text), context, least)))
            continue
        if text.startswith(" ", row_id.end()):
            text = _with_tab_after_id(text, row_id.end())
        row = Row(line, _cut(line, text, context, least))
        row.columns[ID] = row_id[0].strip()
        if not row_id["rest"]:
            table.words.append(row)
        elif row_id["rest"].startswith("-"):
            table.multiword.append((len(table.words), row))
        else:
            table.empty.append((len(table.words), row))
    return table


def _with_id_column(text: str) -> str:
    """A row that lacks only its id, or a word adrift: either way the word must not vanish."""
    if text.count("\t") >= 9:
        return text
    return f"?\t{text.strip()}"


def _with_tab_after_id(text: str, end: int) -> str:
    """In a row that has tabs elsewhere, a space after the id is a slip for one."""
    if "\t" not in text.strip():
        return text
    return f"{text[:end]}\t{text[end:].lstrip()}"


def _cut(line: int, text: str, context: Context, least: int) -> list[str]:
    """Ten columns, none of them empty."""
    columns = text.split("\t")
    if len(columns) == 10 and " " not in text and "" not in columns:
        return columns
    columns = [column.strip(" ") for column in text.strip(" \t").split("\t")]
    if len(columns) > 10:
        columns = _long_row(line, columns, context)
    elif len(columns) < least:
        columns = _short_row(line, text, columns, context)
    return [column or "_" for column in columns] + ["_"] * (10 - len(columns))


def _long_row(line: int, columns: list[str], context: Context) -> list[str]:
    """Doubled tabs only line the columns up; any other surplus is text, and is kept in MISC."""
    filled = [column for column in columns if column]
    if len(filled) == 10:
        return filled
    message = f"the row has {len(columns)} columns, not 10; joined the surplus to the last"
    context.warn(line, "malformed-row", message, guess=True)
    return [*columns[:MISC], "|".join(filter(None, columns[MISC:]))]


def _short_row(line: int, text: str, columns: list[str], context: Context) -> list[str]:
    """Either an editor has turned the tabs into spaces, or the last columns are missing."""
    spaced = text.split()
    if len(spaced) > len(columns) and len(spaced) >= FEWEST_SPACED_COLUMNS:
        context.warn(line, "malformed-row", "the row has spaces for tabs; split it at them", guess=True)
        return [*spaced[:MISC], " ".join(spaced[MISC:])] if len(spaced) > 10 else spaced
    message = f"the row has {len(columns)} of 10 columns; took the rest as empty"
    context.warn(line, "malformed-row", message, guess=True)
    return columns
