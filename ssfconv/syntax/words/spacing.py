"""Ordinary spacing around punctuation. SSF does not record spacing, and a tokenizer cannot be trained without it."""

import re
import unicodedata
from functools import lru_cache

from .word import Word

_OPENS, _CLOSES, _QUOTES, _JOINS = "opens", "closes", "quotes", "joins"
_STOPS = ".,;:?!।॥۔،؛؟…%"
_ENGLISH_CLITIC = re.compile(r"n['’]t|['’](?:s|d|m|ll|re|ve)", re.IGNORECASE)


@lru_cache(maxsize=1 << 10)
def _manner(mark: str) -> str:
    category = unicodedata.category(mark[0])
    if _ENGLISH_CLITIC.fullmatch(mark):
        return _CLOSES
    if any(character.isalnum() for character in mark):
        return ""
    if category in {"Ps", "Pi", "Sc"} or mark[0] == "`":
        return _OPENS
    if category in {"Pe", "Pf"} or mark[0] in _STOPS:
        return _CLOSES
    if mark[0] in "'\"":
        return _QUOTES
    return _JOINS if mark in {"-", "/"} else ""


def unspaced(words: list[Word]) -> set[Word]:
    """The words that the next one follows without a space."""
    marks = [word for word in words if word.upos in {"PUNCT", "SYM", "X"} or "'" in word.form or "’" in word.form]
    manners = {word: _manner(word.form) for word in marks}
    _pair_quotes(manners, words)
    joined = set()
    for word, manner in manners.items():
        before = words[word.index - 2] if word.index > 1 else None
        after = words[word.index] if word.index < len(words) else None
        joins = manner == _JOINS and before and after and _are_one_expression(before, word, after)
        if before and (manner == _CLOSES or joins):
            joined.add(before)
        if after and (manner == _OPENS or joins):
            joined.add(word)
    return joined


def _pair_quotes(manners: dict[Word, str], words: list[Word]) -> None:
    """A straight quote opens and closes by turns. One without a partner closes if a stop or the end is by it."""
    by_form: dict[str, list[Word]] = {}
    for word, manner in manners.items():
        if manner == _QUOTES:
            by_form.setdefault(word.form, []).append(word)
    for quotes in by_form.values():
        first = quotes[0]
        if first.xpos in {"``", "''", "POS"}:
            manners.update({quote: _OPENS if quote.xpos == "``" else _CLOSES for quote in quotes})
            continue
        ends = first.index == len(words) or manners.get(words[first.index]) == _CLOSES
        after_stop = first.index > 1 and words[first.index - 2].form in ".?!।॥۔؟"
        opens = not (len(quotes) % 2 and (ends or after_stop))
        for quote in quotes:
            manners[quote] = _OPENS if opens else _CLOSES
            opens = not opens


def _are_one_expression(before: Word, mark: Word, after: Word) -> bool:
    """A hyphen inside a chunk joins its neighbours. Between chunks it is a dash."""
    if "PUNCT" in (before.upos, after.upos):
        return False
    return mark.xpos == "HYPH" or (before.chunk != "" and before.chunk == after.chunk) or mark.form == "/"
