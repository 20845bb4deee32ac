"""The words and endings by which a language's constructions are known: `constructions.toml`, ready to be asked."""

import unicodedata
from functools import lru_cache
from typing import Any

from ...languages.wx import has_wx, to_wx
from ...rules import Rules
from ..words import Word

_JOINERS = str.maketrans("", "", "\u200c\u200d")


@lru_cache(maxsize=1 << 12)
def _plain(text: str) -> str:
    return unicodedata.normalize("NFC", text.translate(_JOINERS))


class Entries:
    """A list of words, of which a word's root or form may be one."""

    def __init__(self, entries: list[str], language: str) -> None:
        self._entries = frozenset(_plain(each) for each in entries)
        self._language = language
        self._in_wx: frozenset[str] | None = None

    def __bool__(self) -> bool:
        return bool(self._entries)

    def __contains__(self, word: Word) -> bool:
        entries = self._entries
        if entries and word.form.isascii() and word.form.isalpha() and not word.empty and has_wx(self._language):
            # Spelt on first use, since most input never needs the transliterator.
            if self._in_wx is None:
                self._in_wx = frozenset(to_wx(each, self._language) for each in entries)
            entries = self._in_wx
        return _plain(word.lemma) in entries or _plain(word.form) in entries


def ends_in(word: Word, endings: tuple[str, ...]) -> bool:
    return _plain(word.form).endswith(endings)


def _endings(table: dict[str, Any], name: str) -> tuple[str, ...]:
    return tuple(_plain(each) for each in table.get(name, ()))


class Passive:
    """One way of forming the passive with an auxiliary."""

    def __init__(self, table: dict[str, Any], language: str) -> None:
        self.auxiliaries = Entries(table["auxiliaries"], language)
        self._unless = Entries(table.get("unless", []), language)
        self.chunks: list[str] = table.get("chunks", [])
        self._endings = _endings(table, "endings")
        self._features = set(table.get("features", "").split("|")) - {""}

    def can_follow(self, verb: Word) -> bool:
        if verb in self._unless:
            return False
        return ends_in(verb, self._endings) or (bool(self._features) and self._features <= set(verb.feats.split("|")))


class Cues:
    def __init__(self, table: dict[str, Any], language: str) -> None:
        self.quotatives = Entries(table.get("quotatives", []), language)
        self.giving_nothing = Entries(table.get("giving_nothing", []), language)
        self.dative_subject: str = table.get("dative_subject", "nsubj")
        self.datives = Entries(table.get("datives", []), language)
        self.genitives = Entries(table.get("genitives", []), language)
        self.compounds_with_be: bool = table.get("compounds_with_be", False)
        self.flat_names = table.get("names") == "flat"
        self.nominalised = _endings(table, "nominalised")
        self.focused = _endings(table, "focused")
        self.converbs = _endings(table, "converbs")
        self.passives = [Passive(each, language) for each in table.get("passives", ())]


@lru_cache(maxsize=64)
def cues_for(language: str, rules: Rules) -> Cues:
    return Cues(rules["constructions"].get(language, {}), language)
