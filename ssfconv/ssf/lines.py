"""One line of a sentence: address, token, category and feature structures."""

import re
from typing import NamedTuple

from ..model import Group, Node
from ..model.notation import format_structures
from ..model.references import NOTHING, UNSAFE, reference, unescape

OPEN, CLOSE, WORDS, FEATURES = "open", "close", "words", "features"

ADDRESS = re.compile(r"[0-9]++(?>(?:\.[0-9]++)*)\.?")
_LEADING_ADDRESS = re.compile(rf"[ \t]*+({ADDRESS.pattern})[ \t]")
_FEATURES_START = re.compile(r"(?<![^\s])<\s?(?:fs(?![^\s>])|[\w-]++\s?=)|<fs\s|(?<=\t)<>", re.IGNORECASE)
_TAG = re.compile(r"[A-Z][A-Z0-9_$+-]*+|-[A-Z]++-")
_PUNCTUATION_TAGS = {".", ",", ":", "``", "''"}
_BRACKET = re.compile(r"\)\)(?!\S)|\(\((?![^\sA-Z])")

_IN_COLUMN = re.compile(rf"{UNSAFE}|\A\s|\s\Z|\A\((?=\()|\A\)(?=\))|<(?=.)", re.DOTALL)
_SPACE = re.compile(r"\s")


class Line(NamedTuple):
    """`words` holds (token, category) pairs: one as a rule, several on a line of raw text."""

    kind: str
    address: str
    words: list[tuple[str, str]]
    features: str


def parse_line(text: str) -> Line | None:
    """Make sense of a line in any dialect. None for a blank one."""
    text = text.replace("\ufeff", "").replace("\r", "")
    if not text.strip():
        return None
    address = ""
    if leading := _LEADING_ADDRESS.match(text):
        address = leading[1]
        text = text[leading.end() :]
    features = ""
    if start := _FEATURES_START.search(text):
        text, features = text[: start.start()], text[start.start() :]
        if not address and not text.strip():
            return Line(FEATURES, "", [], features)
    if bracket := _BRACKET.match(text.lstrip()):
        rest = text.lstrip()[2:].strip()
        if bracket[0] == "))":
            return Line(CLOSE, address, [("", rest)], features)
        category, _, surplus = rest.partition("\t")
        return Line(OPEN, address, [("", unescape(category.strip()))], _joined(surplus, features))
    words, surplus = _read_words(text, bool(address), "\t" in text or bool(leading and "\t" in leading[0]))
    words = [(unescape(token), unescape(category)) for token, category in words]
    return Line(WORDS, address, words, _joined(surplus, features))


def _joined(surplus: str, features: str) -> str:
    return f"{surplus} {features}".strip()


def _read_words(text: str, addressed: bool, tabbed: bool) -> tuple[list[tuple[str, str]], str]:
    """The words of a line, and any columns beyond the category."""
    columns = [column.strip() for column in text.split("\t")]
    filled = [column for column in columns if column]
    if not filled:
        return [("", "")], ""
    if len(filled) > 1:
        return [(filled[0], filled[1])], " ".join(filled[2:])
    if addressed and len(columns) > 1 and columns[1] and _TAG.fullmatch(columns[1]):
        return [("", columns[1])], ""
    *before, last = filled[0].split()
    tagged = _TAG.fullmatch(last) or (len(before) == 1 and (addressed or last in _PUNCTUATION_TAGS))
    if before and tagged and (addressed or len(before) == 1) and (not tabbed or _TAG.fullmatch(last)):
        return [(" ".join(before), last)], ""
    if addressed or tabbed:
        return [(filled[0], "")], ""
    return [(word, "") for word in (*before, last)], ""


def _column(text: str) -> str:
    return text if text.isalnum() else _IN_COLUMN.sub(reference, text)


def format_line(node: Node, address: str, canonical: bool) -> str:
    category = _column(node.category)
    if isinstance(node, Group):
        token = "(("
    elif not node.token:
        token = "" if _TAG.fullmatch(category) else NOTHING
    else:
        # Without a category after it, a space inside a word would read as a column break.
        token = _column(node.token) if category else _SPACE.sub(reference, _column(node.token))
    features = format_structures(node.alternatives, canonical)
    return f"{address}\t{token}\t{category}\t{features}".rstrip("\t")
