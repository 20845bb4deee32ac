"""The lines of the CoNLL formats: finding sentences, cutting rows, and reading ids and heads."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ssfconv.adapter import Source
from ssfconv.context import MAX_NODES, Context
from ssfconv.diagnostics import excerpt
from ssfconv.model import Markup
from ssfconv.model.text import clean
from ssfconv.syntax import Word
from ssfconv.syntax.arcs.repair import Faults, settle_heads
from ssfconv.syntax.words.storing import new_word

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)

_ID = re.compile(r"[ \t]*+([0-9]{1,9})([.-][0-9]{1,9})?(?![^ \t])")
_BREAKS_A_COLUMN = re.compile(r"[\t\n\r\x00]|\A | \Z")


class Lines(NamedTuple):
    """A sentence as found: its comments, and its rows with their line numbers."""

    comments: list[str]
    rows: list[tuple[int, str]]
    line: int


class Row(NamedTuple):
    line: int
    columns: list[str]


class Table(NamedTuple):
    """A sentence's rows by kind. Multiword tokens and empty nodes have the number of words before them."""

    words: list[Row]
    multiword: list[tuple[int, Row]]
    empty: list[tuple[int, Row]]


def find_sentences(source: Source, context: Context) -> Iterator[Lines | Markup]:
    """Blank lines may be missing or doubled, so the ids have their say in where a sentence ends."""
    sentence: Lines | None = None
    comments: list[str] = []
    start = last_word = 0
    parted = has_first = False
    for number, line in enumerate(source.lines(), 1):
        if not line or line.isspace():
            parted = True
            continue
        found = _ID.match(line)
        if not found and line.lstrip().startswith("#"):
            start = start if comments else number
            comments.append(line.lstrip())
            context.check_size(len(comments), start)
            continue
        if "\t" not in line.strip() and (not found or len(line.split()) < 7) and (sentence is None or parted):
            kept = "it is left out" if sentence is None else "it is kept as a note"
            context.warn(number, "stray-text", f"{excerpt(line)} stands outside any sentence; {kept}")
            if sentence is not None:
                if sentence.rows:
                    yield sentence
                sentence = Lines([], [], number)
                yield Markup(line.strip())
            continue
        first = int(found[1]) + (found[2] or " ").startswith(".") if found else -1
        restarts = first == 1 and has_first
        if sentence is None or not sentence.rows or restarts or (parted and found and first != last_word + 1):
            if sentence and sentence.rows:
                yield sentence
            sentence, last_word, has_first = Lines([], [], start if comments else number), 0, False
        if comments:
            sentence.comments.extend(comments)
            comments = []
        sentence.rows.append((number, line))
        if len(sentence.rows) > MAX_NODES:
            context.check_size(len(sentence.rows), sentence.line)
        if found and not found[2]:
            last_word, has_first = first, has_first or first == 1
        parted = False
    if sentence and sentence.rows:
        yield sentence
    yield from map(Markup, comments)


def _cut(line: int, text: str, context: Context, least: int) -> list[str]:
    columns = text.split("\t")
    if len(columns) == 10 and " " not in text and "" not in columns:
        return columns
    columns = [column.strip(" ") for column in text.strip(" \t").split("\t")]
    if len(columns) > 10 and len(filled := [column for column in columns if column]) == 10:
        columns = filled
    if len(columns) < least and len(spaced := text.split()) > len(columns) and len(spaced) >= 7:
        context.warn(line, "malformed-row", "the row has spaces for tabs; split it at them", guess=True)
        columns = [*spaced[:9], " ".join(spaced[9:])] if len(spaced) > 10 else spaced
    elif len(columns) < least:
        message = f"the row has {len(columns)} of 10 columns; took the rest as empty"
        context.warn(line, "malformed-row", message, guess=True)
    elif len(columns) > 10:
        message = f"the row has {len(columns)} columns, not 10; joined the surplus to the last"
        context.warn(line, "malformed-row", message, guess=True)
        columns[9:] = ["|".join(filter(None, columns[9:]))]
    return [column or "_" for column in columns] + ["_"] * (10 - len(columns))


def cut_rows(rows: list[tuple[int, str]], context: Context, least: int = 10) -> Table:
    """`least` is the number of columns below which a row is short."""
    table = Table([], [], [])
    for line, text in rows:
        found = _ID.match(text)
        if not found:
            # A row that lacks only its id, or a word adrift: either way the word must not vanish.
            text = text if text.count("\t") >= 9 else f"?\t{text.strip()}"
        elif text[found.end() : found.end() + 1] == " " and "\t" in text.strip():
            text = f"{found[0]}\t{text[found.end() :].lstrip()}"
        row = Row(line, _cut(line, text, context, least))
        row.columns[ID] = found[0].strip() if found else row.columns[ID]
        kind = (found[2] or "")[:1] if found else ""
        if kind:
            (table.multiword if kind == "-" else table.empty).append((len(table.words), row))
        else:
            table.words.append(row)
    return table


def value(column: str) -> str:
    return "" if column == "_" else column


def read_words(rows: list[Row], context: Context, one_root: bool) -> list[Word]:
    """The words in the order of their rows, with a sound tree if they have one."""
    words = []
    by_id: dict[str, Word] = {}
    disorder = None
    for index, (line, columns) in enumerate(rows, 1):
        word = new_word(columns[FORM], value(columns[XPOS]), index, line)
        word.lemma, word.upos, word.feats = value(columns[LEMMA]), value(columns[UPOS]), value(columns[FEATS])
        words.append(word)
        by_id.setdefault(columns[ID], word)
        if columns[ID] != str(index) and disorder is None:
            disorder = f"id {excerpt(columns[ID])} stands where {index} should; numbered the words as they come"
            context.warn(line, "id-out-of-order", disorder, guess=True)
    faults: Faults = {}
    for word, (line, columns) in zip(words, rows, strict=True):
        head, word.label = columns[HEAD], value(columns[DEPREL])
        if head == "_":
            word.label = ""
        elif head == "0":
            word.label = word.label or "_"
        elif head in by_id:
            word.head = by_id[head]
        else:
            faults[word] = (
                line,
                "dangling-link",
                f"{excerpt(word.form)} has the head {excerpt(head)}, which is no word",
            )
    settle_heads(words, faults, context, one_root)
    return words


def as_written(text: str) -> str:
    """Text on its way back to the format that it came from: not NFC, or with a no-break space, if it came so."""
    return clean(text) if _BREAKS_A_COLUMN.search(text) else text


def head_column(word: Word) -> str:
    return str(word.head.index) if word.head else "0" if word.label else "_"
