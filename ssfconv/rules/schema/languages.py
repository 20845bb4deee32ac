"""The shape of `languages.toml`, `suffixes.toml` and `verbs.toml`."""

import re
from typing import Any

from .shapes import FEATS, TEXT, WORD, Record, Value, ValueOrRecord, each, one_of


def _is_pattern(value: Any) -> bool:
    try:
        re.compile(value)
    except (re.error, TypeError):
        return False
    return True


_LISTS = ("copulas", "passive", "negatives", "subordinators", "coordinators", "adjectivisers", "postpositions")
_LANGUAGE = {
    **each((*_LISTS, "phase_verbs", "default_cases"), [WORD]),
    "auxiliaries": {"": WORD},
    **each(("pronouns", "verb_suffixes", "case_suffixes"), {"": FEATS}),
}
_SUFFIX_TABLE = {
    "of": one_of("nominals", "verbs"),
    "fields": [Value("7 or 8", lambda value: isinstance(value, int) and value in (7, 8))],
    **each(("attributes", "roots"), [WORD]),
    "codes": {"": WORD},
    "patterns": {"": ValueOrRecord(FEATS, Record(each(("feats", "finite", "subject"), FEATS), ("feats",)))},
}
_CITATION = {**each(("root", "form"), Value("a regular expression", _is_pattern)), "drop": TEXT, "add": TEXT}
_VERBS = {
    "clitics": [WORD],
    "forms": {"": Record({"root": WORD, "feats": FEATS, "unless": WORD}, ("root",))},
    "citation": [Record(_CITATION, ("root",))],
}

SHAPES: dict[str, dict[str, Any]] = {
    "languages": {"languages": {"": Record(_LANGUAGE)}},
    "suffixes": {"suffixes": {"": {"": Record(_SUFFIX_TABLE)}}},
    "verbs": {"verbs": {"": Record(_VERBS)}},
}
