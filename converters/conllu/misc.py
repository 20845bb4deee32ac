"""The MISC column, and the four keys in it that SSF has a place for."""

from functools import lru_cache

from ssfconv.model import Token
from ssfconv.model.text import clean
from ssfconv.remainder.escape import escape, unescape
from ssfconv.rules.universal import parse_feats
from ssfconv.syntax import Word

from .rows import as_written

STANDARD = ("Vib", "Tam", "ChunkId", "ChunkType")


@lru_cache(maxsize=1 << 12)
def _standard(vibhakti: str, suffix: str, chunk: str, heads_chunk: bool) -> str:
    values = (vibhakti, suffix, chunk, chunk and ("head" if heads_chunk else "child"))
    return "|".join(f"{key}={escape(clean(each))}" for key, each in zip(STANDARD, values, strict=True) if clean(each))


def _values(misc: str) -> tuple[str, str, str, bool]:
    stated = parse_feats(misc)
    vibhakti, suffix, chunk = (unescape(stated.get(key, "")) for key in STANDARD[:3])
    return vibhakti, suffix, chunk, stated.get("ChunkType") == "head"


def show_misc(word: Word, returning: bool) -> None:
    """Set `word.misc`. With `returning`, the attribute `misc` is the whole column as it was read."""
    morph = word.analysis.morph
    standard = _standard(morph.vibhakti, morph.suffix, word.chunk, word.heads_chunk)
    stored = word.features.get("misc")
    if stored is None:
        word.misc = standard
        if not word.chunk.isalnum() or not word.chunk.isascii():
            word.chunk = clean(word.chunk)
        return
    items = [item for item in clean(stored).split("|") if item]
    if not returning or _standard(*_values(stored)) != standard:
        items = [*filter(None, [standard]), *(item for item in items if item.partition("=")[0] not in STANDARD)]
        word.misc = "|".join(items)
    else:
        word.misc = as_written(stored)
    read_chunk(word)


def read_chunk(word: Word) -> None:
    _, _, word.chunk, word.heads_chunk = _values(word.misc) if "ChunkId" in word.misc else ("", "", "", False)


def store_misc(node: Token, word: Word, returning: bool, shown: Word | None = None) -> None:
    """Make a node say the word's MISC, but for its chunk. `shown` is what it said until now, if anything."""
    features = node.features
    vibhakti, suffix, chunk, heads_chunk = _values(word.misc)
    before = _values(shown.misc if shown else "")
    if vibhakti != before[0]:
        node.af.vibhakti = vibhakti
    if suffix != before[1]:
        node.af.suffix = suffix
    own = "|".join(item for item in word.misc.split("|") if item.partition("=")[0] not in STANDARD)
    features.pop("misc", None)
    if returning and word.misc != _standard(vibhakti, suffix, chunk, heads_chunk):
        features["misc"] = word.misc
    elif own:
        features["misc"] = own


def store_chunk(word: Word) -> None:
    features = word.node.features
    features["chunkType"] = f"{'head' if word.heads_chunk else 'child'}:{word.chunk}"
    features.pop("chunkId", None)
    if word.heads_chunk:
        features["chunkId"] = word.chunk
