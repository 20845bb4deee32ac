"""One language's closed classes and suffixes, ready to be asked about a word."""

import re
from functools import lru_cache
from typing import Any

from ...languages.wx import has_wx, to_wx
from ...model.text import clean
from ...rules import Rules
from ...rules.universal import parse_feats
from ..words import Word

_WORD_TABLES = (
    "copulas",
    "auxiliaries",
    "passive",
    "subordinators",
    "coordinators",
    "adjectivisers",
    "phase_verbs",
    "pronouns",
)
_JOINERS = str.maketrans("", "", "\u200c\u200d")


class Lexicon:
    def __init__(self, table: dict[str, Any], language: str, in_wx: bool) -> None:
        def spelt(text: str) -> str:
            return to_wx(text, language) if in_wx else clean(text)

        self._table = table
        self._words: dict[str, dict[str, str]] = {}
        for name in _WORD_TABLES:
            entries = table.get(name, {})
            values = entries if isinstance(entries, dict) else dict.fromkeys(entries, "yes")
            self._words[name] = {
                spelt(key): spelt(each) if name == "auxiliaries" else each for key, each in values.items()
            }

    def has(self, table: str) -> bool:
        """Whether the language says anything on this; an empty list says that there are none."""
        return table in self._table

    def find(self, table: str, word: Word) -> str:
        """The entry for a word's root, or else for its form; empty if there is none."""
        entries = self._words[table]
        return entries.get(word.lemma.translate(_JOINERS)) or entries.get(word.form.translate(_JOINERS), "")

    @lru_cache(maxsize=1 << 10)  # noqa: B019 (there is one lexicon a language, kept for the whole run)
    def suffix_features(self, table: str, suffix: str) -> dict[str, str]:
        entries: dict[str, str] = self._table.get(table, {})
        if suffix in entries:
            return parse_feats(entries[suffix])
        parts = re.split(r"[_+]", suffix)
        known = [entries[part] for part in parts if part in entries]
        if len(parts) == 1:
            known = [feats for name, feats in entries.items() if name.lower() == suffix.lower() and len(name) > 1]
        if not known:
            return {}
        # In a chain of verb suffixes the last one inflects; a noun's first is its case.
        feats = parse_feats(known[-1 if table == "verb_suffixes" else 0])
        return {**feats, "Voice": "Pass"} if any("Voice=Pass" in each for each in known) else feats


@lru_cache(maxsize=64)
def _lexicon(language: str, in_wx: bool, rules: Rules) -> Lexicon:
    return Lexicon(rules["languages"].get(language, {}), language, in_wx)


def lexicon_for(language: str, words: list[Word], rules: Rules) -> Lexicon:
    in_wx = has_wx(language) and all(word.form.isascii() or not word.form[0].isalpha() for word in words)
    return _lexicon(language, in_wx, rules)
