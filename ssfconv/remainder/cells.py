"""The keys and values beside a word: their notation, and what may go without saying."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from ..model.features import base_name
from ..syntax import Word
from ..syntax.arcs.labels import link_label
from .escape import unescape

PREFIX = "Ssf"
ECHOED = ("name", "posn", "drel", "chunkId", "chunkType", "upos", "feats")
"""The attributes whose value the shown fields may give."""

_KEY = re.compile(rf"{PREFIX}([0-9]{{0,6}})(?:Alt([0-9]{{1,6}}))?(?:\.(.+)|(Token|Tag|Lacks|End|After|Unnamed))?")


def echo(name: str, word: Word, number: int) -> str:
    """The value that the shown fields give, if any. Part of the file format: it must never depend on rules."""
    if name == "name":
        return word.form
    if name == "posn":
        return str(10 * number)
    if name == "drel":
        return f"{link_label(word.label)}:{word.head.node.name}" if word.head and word.head.node.name else ""
    if name == "chunkType":
        return word.chunk and f"{'head' if word.heads_chunk else 'child'}:{word.chunk}"
    if name == "chunkId":
        return word.chunk if word.heads_chunk else ""
    return word.upos if name == "upos" else word.feats


@lru_cache(maxsize=1 << 11)
def _parse_key(key: str) -> tuple[int, int, str | None, str] | None:
    """The node, the analysis (0 for the first), the attribute and the field that a key names."""
    match = _KEY.fullmatch(key)
    if match is None:
        return None
    number, alternative, name, special = match.groups()
    return int(number or 0), int(alternative or 0), name and unescape(name), special or ""


def is_remainder_key(key: str) -> bool:
    return key.startswith(PREFIX) and _parse_key(key) is not None


@dataclass(slots=True)
class Description:
    """One node as a cell describes it, with values still escaped. The field without a name is the bare key's."""

    fields: dict[str, str] = field(default_factory=dict)
    structures: dict[int, dict[str, str]] = field(default_factory=lambda: {1: {}})

    def alternatives(self) -> list[dict[str, str]]:
        """A repeated attribute follows its first value, however a tool has sorted the keys."""
        return [
            {name: unescape(structure[name]) for name in sorted(structure, key=_repeat_number)}
            for _, structure in sorted(self.structures.items())
        ]


@lru_cache(maxsize=1 << 10)
def _repeat_number(name: str) -> tuple[int, str]:
    number = name[len(base_name(name)) :]
    return len(number), number


def describe(cell: list[str]) -> dict[int, Description]:
    """The nodes of one cell by number. The word itself is 0, and only version 1 has others."""
    nodes = {0: Description()}
    for pair in cell:
        key, _, value = pair.partition("=")
        if parsed := _parse_key(key):
            number, alternative, name, special = parsed
            node = nodes.get(number) or nodes.setdefault(number, Description())
            structure = node.structures.setdefault(alternative or 1, {})
            if name is not None:
                structure[name] = value
            elif not alternative:
                node.fields[special] = value
    return nodes
