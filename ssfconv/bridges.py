"""Bridges to the objects of the `conllu` and `nltk` packages. Keyword options are those of `dumps`."""

from typing import TYPE_CHECKING, Any

from .api import dumps, loads
from .brackets.spelling import escape_label, escape_word, unescape_word
from .diagnostics import UsageError
from .model import Sentence

if TYPE_CHECKING:
    from conllu import TokenList
    from nltk import Tree

__all__ = ["from_nltk", "from_tokenlist", "to_nltk", "to_tokenlist"]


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


def to_nltk(sentence: Sentence, **options: Any) -> "Tree":
    """The tree that `convert` would write. Its leaves are the words themselves: `(`, not `-LRB-`."""
    from nltk import Tree

    text = dumps(sentence, "ptb", **options)
    return Tree.fromstring(text, read_leaf=unescape_word) if text else Tree("ROOT", [])


def from_nltk(tree: "Tree", **options: Any) -> Sentence:
    """A sentence from a tree whose leaves are words, with or without Penn escapes, or (word, tag) pairs."""

    def spell(item: Any) -> str:
        if isinstance(item, str):
            return escape_word(unescape_word(item))
        if isinstance(item, tuple):
            return f"({escape_label(str(item[1]))} {spell(str(item[0]))})"
        return f"({escape_label(str(item.label()))} {' '.join(map(spell, item))})"

    return loads(spell(tree), "ptb", **options)[0].sentences[0]
