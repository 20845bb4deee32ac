"""What the shape of a table is made of."""

import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ..universal import is_relation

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


class ValueOrRecord(NamedTuple):
    """A value that becomes a table where there is more to say."""

    value: Value
    record: Record


def each(keys: Iterable[str], shape: Any) -> dict[str, Any]:
    return dict.fromkeys(keys, shape)


def one_of(*choices: str) -> Value:
    return Value(f"one of {', '.join(sorted(choices))}", lambda value: value in choices)


def matching(description: str, pattern: str) -> Value:
    return Value(description, lambda value: isinstance(value, str) and re.fullmatch(pattern, value))


_FEATURE = r"[A-Z][A-Za-z0-9\[\]]*=[A-Z0-9][A-Za-z0-9,]*"
TEXT = Value("a string", lambda value: isinstance(value, str))
FLAG = Value("true or false", lambda value: isinstance(value, bool))
WORD = matching("a word without spaces", r"\S+")
FEATS = matching("UD features such as 'Case=Nom|Number=Sing'", rf"(?:{_FEATURE}(?:\|{_FEATURE})*)?")
RELATION = Value("a UD relation", lambda value: isinstance(value, str) and is_relation(value))
