"""Finds where each tree begins and ends, also when its brackets do not balance."""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from ssfconv.adapter import Source
from ssfconv.context import MAX_LINE_BYTES

_TOP = r"[ \t]*+\(\s*+(?:\(|(?:ROOT|TOP)[\s(])"
_PIECE_START = re.compile(rf"\n(?=\S|{_TOP})")
_SURELY_NEW = re.compile(rf"{_TOP}|\*x\*|===|# ")
_BYTE_ORDER_MARK = re.compile(r"(?<![^\n)])\ufeff")
_BRACKET = re.compile(r"[()]")
_NOT_BRACKETS = bytes(set(range(256)) - set(b"()"))
_STEP = {ord("("): 1, ord(")"): -1}
# How many unindented lines an open tree may take in before it is given up as unbalanced.
_PATIENCE = 2000


class Found(NamedTuple):
    """A tree, with its surplus of opening brackets; or, if it does not begin with one, other text."""

    text: str
    line: int
    imbalance: int = 0


def _pieces(source: Source) -> Iterator[Found]:
    """The text, cut before each line that could begin a tree."""
    line = 1
    rest = ""
    for block in source.blocks():
        *pieces, rest = _PIECE_START.split(rest + (_BYTE_ORDER_MARK.sub("", block) if "\ufeff" in block else block))
        if len(rest) > MAX_LINE_BYTES:
            pieces.append(rest.removesuffix("\n"))
            rest = ""
        for piece in pieces:
            yield Found(piece, line, piece.count("(") - piece.count(")"))
            line += piece.count("\n") + 1
    yield Found(rest, line, rest.count("(") - rest.count(")"))


def find_trees(source: Source) -> Iterator[Found]:
    held: list[Found] = []
    depth = size = 0
    for piece in _pieces(source):
        indented = held and piece.text[:1] == "(" and "\n " in held[0].text.replace("\t", " ").rstrip()
        if held and (indented or _SURELY_NEW.match(piece.text) or len(held) > _PATIENCE):
            yield from _give_up(held, indented or len(held) == 1)
            held = []
        if not held:
            while piece.text and not piece.text.lstrip().startswith("("):
                first, _, rest = piece.text.partition("\n")
                if first.strip():
                    yield Found(first.strip(), piece.line)
                piece = Found(rest, piece.line + 1, rest.count("(") - rest.count(")"))
            depth = size = 0
        held.append(piece)
        depth += piece.imbalance
        size += len(piece.text)
        if depth <= 0 or size > 4 * MAX_LINE_BYTES:
            yield from _split(_joined(held))
            held = []
    yield from _give_up(held, len(held) == 1)


def _joined(pieces: list[Found]) -> Found:
    if len(pieces) == 1:
        return pieces[0]
    return Found("\n".join(each.text for each in pieces), pieces[0].line, sum(each.imbalance for each in pieces))


def _give_up(held: list[Found], as_one: bool) -> Iterator[Found]:
    """The first of these lines lacks a bracket. If every line begins a tree, the others are trees of their own."""
    if held and (as_one or any(each.imbalance < 0 or each.text[:1] != "(" for each in held[1:])):
        held = [_joined(held)]
    for each in held:
        yield from _split(each)


def _split(piece: Found) -> Iterator[Found]:
    """Several trees may share a line."""
    text = piece.text.strip()
    if not text:
        return
    line = piece.line + piece.text.count("\n", 0, piece.text.find(text[0]))
    depths = list(accumulate(map(_STEP.__getitem__, text.encode("utf-8", "replace").translate(None, _NOT_BRACKETS))))
    if piece.imbalance < 0 or (depths.count(0) == (not piece.imbalance) and (piece.imbalance or text[-1] == ")")):
        yield Found(text, line, piece.imbalance)
        return
    depth = start = 0
    for bracket in _BRACKET.finditer(text):
        opens = bracket[0] == "("
        cut = bracket.start() if opens and depth == 0 else bracket.end() if not opens and depth == 1 else start
        depth = max(0, depth + (1 if opens else -1))
        if text[start:cut].strip():
            yield Found(text[start:cut].strip(), line)
        line += text.count("\n", start, cut)
        start = cut
    if text[start:].strip():
        yield Found(text[start:].strip(), line, depth)
