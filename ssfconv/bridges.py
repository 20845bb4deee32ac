"""Bridges to the objects of the `conllu` package. Keyword options are those of `dumps`."""

from typing import TYPE_CHECKING, Any

from .api import dumps, loads
from .diagnostics import UsageError
from .model import Sentence

if TYPE_CHECKING:
    from conllu import TokenList

__all__ = ["from_tokenlist", "to_tokenlist"]


def _whole_misc(columns: list[str], index: int) -> dict[str, str | None] | None:
    """The package's own parser cuts a value at its second `=`."""
    pairs = [item.partition("=") for item in columns[index].split("|")]
    return None if columns[index] == "_" else {key: value if equals else None for key, equals, value in pairs}


def to_tokenlist(sentence: Sentence, **options: Any) -> "TokenList":
    """The sentence as `convert` would write it, with its remainder unless `plain=True`."""
    import conllu

    text = dumps(sentence, "conllu", **options)
    found = conllu.parse(text, field_parsers={"misc": _whole_misc})
    return found[0] if found else conllu.TokenList()


def from_tokenlist(tokens: "TokenList", **options: Any) -> Sentence:
    """A sentence from a `TokenList`, restored from its remainder if it has one."""
    if not tokens:
        raise UsageError("the TokenList has no tokens")
    sentences = [each for document in loads(tokens.serialize(), "conllu", **options) for each in document.sentences]
    return max(sentences, key=lambda each: len(each.words()))
