"""The shape of the rule tables, by which a user's `--rules` file is checked."""

import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ..diagnostics import UsageError
from .universal import UPOS, is_relation

KINDS = {
    *("noun", "name", "place", "pronoun", "question", "demonstrative", "verb", "english-verb", "auxiliary"),
    *("adjective", "adverb", "intensifier", "quantifier", "cardinal", "ordinal", "classifier", "particle"),
    *("postposition", "preposition", "conjunction", "subordinator", "negation", "interjection", "echo"),
    *("punctuation", "null", "unknown"),
}


class Value(NamedTuple):
    description: str
    accepts: Callable[[Any], object]


class Record(NamedTuple):
    """A table with fixed keys. A plain dict `{"": shape}` is a table with keys of the user's choice."""

    fields: dict[str, Any]
    required: tuple[str, ...] = ()


def _each(keys: Iterable[str], shape: Any) -> dict[str, Any]:
    return dict.fromkeys(keys, shape)


def _one_of(*choices: str) -> Value:
    return Value(f"one of {', '.join(sorted(choices))}", lambda value: value in choices)


def _matching(description: str, pattern: str) -> Value:
    return Value(description, lambda value: isinstance(value, str) and re.fullmatch(pattern, value))


_FEATURE = r"[A-Z][A-Za-z0-9\[\]]*=[A-Z0-9][A-Za-z0-9,]*"
TEXT = Value("a string", lambda value: isinstance(value, str))
FLAG = Value("true or false", lambda value: isinstance(value, bool))
WORD = _matching("a word without spaces", r"\S+")
FEATS = _matching("UD features such as 'Case=Nom|Number=Sing'", rf"(?:{_FEATURE}(?:\|{_FEATURE})*)?")
RELATION = Value("a UD relation", lambda value: isinstance(value, str) and is_relation(value))
KIND_LIST = [_one_of(*KINDS, "any", "same", "compound", "start")]
HEAD_LINE = _matching("'first' or 'last' and then kinds", rf"(?:first|last)(?: (?:{'|'.join(KINDS)}))+")

_TAG = {"kind": _one_of(*KINDS), "upos": _one_of(*UPOS), "feats": FEATS, "compound": FLAG, "particle": RELATION}
_ATTACH = {
    **_each(("kinds", "head", "after", "target", "over"), KIND_LIST),
    "tags": [WORD],
    "compound": FLAG,
    "joined": FLAG,
    "side": _one_of("before", "after"),
    "to": _one_of("head", "previous", "next"),
    "label": WORD,
}

ROLES = (
    "subject experiencer object recipient predicate complement oblique genitive modifier relative elaboration "
    "address part conjunct fragment discourse case auxiliary particle punctuation unknown"
).split()
_BY_DEPENDENT = _each("nominal clause finite adjective adverb particle number determiner".split(), RELATION)
_LANGUAGE = {
    **_each(("copulas", "passive", "subordinators", "coordinators", "adjectivisers", "phase_verbs"), [WORD]),
    "auxiliaries": {"": WORD},
    **_each(("pronouns", "verb_suffixes", "case_suffixes"), {"": FEATS}),
}
_PHRASE_LABEL = {
    **_each(("parent", "child", "upos", "is"), [WORD]),
    "side": _one_of("before", "after"),
    "label": RELATION,
}
_ENGLISH = {
    **_each("be auxiliaries negations complementisers linking_verbs pronouns times fixed".split(), [TEXT]),
    **_each("months participial_prepositions name_heads name_modifiers".split(), [TEXT]),
    **_each(("untagged_words", "untagged_in"), {"": WORD}),
}

SHAPES: dict[str, dict[str, Any]] = {
    "tags": {
        "tags": {"": Record(_TAG, ("kind", "upos"))},
        "categories": {"": WORD},
        **{field: {"": FEATS} for field in ("gender", "number", "person", "case")},
    },
    "chunks": {"heads": {"": [HEAD_LINE]}, "chunks": {"": WORD}, "attach": [Record(_ATTACH, ("label",))]},
    "paninian": {
        "labels": {"": _one_of(*ROLES)},
        "prefixes": {"": _one_of(*ROLES)},
        "roles": Record(_each(ROLES, Record(_BY_DEPENDENT))),
        "verb_forms": {"": FEATS},
    },
    "penn": {
        "phrase_heads": {"": [_matching("'first' or 'last' and then categories", r"(?:first|last)(?: \S+)+")]},
        "phrase_labels": [Record(_PHRASE_LABEL, ("label",))],
        "english": Record(_ENGLISH),
    },
    "languages": {"languages": {"": Record(_LANGUAGE)}},
}
FILE_OF = {table: file for file, tables in SHAPES.items() for table in tables}


def check_overrides(overrides: dict[str, Any], path: str) -> None:
    _check(overrides, Record({table: SHAPES[file][table] for table, file in FILE_OF.items()}), f"{path}: ")


def _check(value: Any, shape: Any, place: str) -> None:
    if isinstance(shape, Value):
        if isinstance(value, list | dict) or not shape.accepts(value):
            raise UsageError(f"{place.rstrip('.')} must be {shape.description}, not {value!r}")
    elif isinstance(shape, list):
        if not isinstance(value, list):
            raise UsageError(f"{place.rstrip('.')} must be a list")
        for item in value:
            _check(item, shape[0], place)
    elif not isinstance(value, dict):
        raise UsageError(f"{place.rstrip('.')} must be a table")
    elif isinstance(shape, Record):
        for key, item in value.items():
            if key not in shape.fields:
                raise UsageError(f"{place}{key} is not a known key; choose from {', '.join(shape.fields)}")
            _check(item, shape.fields[key], f"{place}{key}.")
        for key in shape.required:
            if key not in value:
                raise UsageError(f"{place}{key} is missing")
    else:
        for key, item in value.items():
            _check(item, shape[""], f"{place}{key}.")
