"""The note that gives a remainder's version, and checksums that tell what has been edited since."""

from collections.abc import Iterable
from typing import NamedTuple
from zlib import crc32

from ..context import Context
from ..syntax import Word

VERSION = 1
SEAL_KEY = "ssf"
ATTRIBUTES_KEY = "ssf.sentence"

Notes = list[tuple[str, str]]
"""Keys and values that belong to a sentence as a whole."""


class Sums(NamedTuple):
    """Of the forms; the other visible fields; heads and labels; the remainder; and its shape alone."""

    forms: str
    tags: str
    tree: str
    rest: str
    shape: str


def checksum(parts: Iterable[str]) -> str:
    return f"{crc32(chr(10).join(parts).encode('utf-8', 'replace')):08x}"


def _beside(word: Word) -> str:
    """MISC, LinguaView's attributes, or Prolog's class and attributes, as the checksum spells them."""
    if not word.extras:
        return word.misc
    (name, word_class), *attributes = word.extras
    return repr(list(word.extras) if name else (word_class, attributes))


def take_sums(words: list[Word], cells: list[list[str]], extra: str) -> Sums:
    """`extra` is whatever else the format shows. The shape survives reordered keys and edited values."""
    joined = ["|".join(cell) for cell in cells]
    # Groups take their names from these, and links go by those names.
    chunks = [word.chunk for word in words]
    return Sums(
        checksum([word.form for word in words]),
        checksum(
            [f"{word.lemma}\t{word.upos}\t{word.xpos}\t{word.feats}\t{_beside(word)}" for word in words] + [extra]
        ),
        checksum([f"{word.head.index if word.head else 0}\t{word.label}" for word in words]),
        checksum(joined),
        checksum([f"{cell.count('=')} {cell.count('Ssf1')} {cell.count('End=')}" for cell in joined] + chunks),
    )


def format_seal(fields: dict[str, str]) -> str:
    return " ".join([str(VERSION), *[f"{name}:{value}" for name, value in fields.items()]])


def parse_seal(text: str, line: int, context: Context) -> dict[str, str]:
    version, *fields = text.split() or [""]
    if version != str(VERSION):
        message = f"the remainder has version {version[:20]!r}, and this release reads version {VERSION}; "
        context.refuse(line, "unknown-version", message + "upgrade ssfconv")
    return dict(field.partition(":")[::2] for field in fields)
