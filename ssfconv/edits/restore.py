"""Reads a sentence that may carry a remainder. Whatever has been edited since it was written wins."""

from collections.abc import Callable
from typing import NamedTuple

from ..context import Context
from ..model import Group, Sentence
from ..model.attributes import SOURCE
from ..model.links import is_link_attribute
from ..model.notation import parse_attributes
from ..remainder.escape import SAME, unescape, unescape_text
from ..remainder.seal import ATTRIBUTES_KEY, SEAL_KEY, parse_seal, take_sums
from ..remainder.unpack import describe, unpack_nodes
from ..syntax import Word
from .word_level import to_word_level

# These describe a sentence's tree or its origin, and are wrong once that is rebuilt from the visible fields.
_OF_THE_TREE = (SOURCE, "scheme", "repaired", "top")
_OF_THE_WORD = ("af", "name", "chunkId", "chunkType", "upos", "feats", "misc", "xpos", "deprel", "unattached", "empty")


class Seen(NamedTuple):
    """What a reader found: the visible words with their heads, and the remainder apart from them."""

    words: list[Word]
    cells: list[list[str]]
    notes: dict[str, str]
    line: int
    extra: str = ""


class View(NamedTuple):
    """What the remainder has to know of a format.

    `plain` builds the sentence from the visible fields alone. `show` gives the words that the format would
    show for a sentence. `amend` makes a node say what was seen, for the fields that are the format's own.
    """

    plain: Callable[[], Sentence]
    show: Callable[[Sentence, Context], list[Word]]
    amend: Callable[[Sentence, list[tuple[Word, Word]], Context], None]


def read_sentence(seen: Seen, view: View, context: Context, *, usable: bool = True) -> tuple[Sentence, bool]:
    """The sentence, and whether its remainder restored it. A reader that knows it cannot sets `usable` false."""
    seal = parse_seal(seen.notes[SEAL_KEY], seen.line, context) if SEAL_KEY in seen.notes else {}
    if "rest" not in seal and not any(seen.cells):
        return view.plain(), False
    sums = take_sums(seen.words, seen.cells, seen.extra)
    if seal.get("shape") != sums.shape or not usable:
        return _salvage(seen, view, "rest" in seal, context), False
    sentence = Sentence(attributes=_attributes(seen))
    sentence.line = seen.line
    context.sentence_id = sentence.id
    unpack_nodes(sentence, seen.words, seen.cells, seal.get("names") == "forms", context)
    for node in sentence.walk() if "ntype" in seal else ():
        if isinstance(node, Group):
            node.ntype = seal["ntype"]
    edited = [name for name, value in sums._asdict().items() if seal.get(name) != value]
    if edited:
        options = context.options._replace(
            scheme="ud" if seal.get("scheme") == "ud" else "native",
            nulls="keep" if "nulls" in seal else "drop",
        )
        _apply_edits(sentence, seen, view, edited, Context(options, context.file, seal.get("language", "")))
        for name in set(edited) - {"rest"}:
            context.counts[f"sentences with edited {name}"] += 1
        if "forms" in edited:
            message = "words have changed since the export; check their roots and the chunks"
            context.warn(seen.line, "edited-words", message)
    return sentence, True


def _attributes(seen: Seen) -> dict[str, str]:
    return parse_attributes(unescape_text(seen.notes.get(ATTRIBUTES_KEY, "")))


def _apply_edits(sentence: Sentence, seen: Seen, view: View, edited: list[str], context: Context) -> None:
    def pairs() -> list[tuple[Word, Word]]:
        shown = {word.node: word for word in view.show(sentence, context.scratch())}
        return [(shown[word.node], word) for word in seen.words if word.node in shown]

    if context.options.nulls == "drop":
        for word in seen.words:
            if word.node.is_empty:
                word.features["empty"] = "no"
    has_tree = any(word.label for word in seen.words)
    # Links between words go by name, and names follow forms, so a new form can disturb the tree too.
    disturbed = "rest" in edited or ("forms" in edited and any("drel" in word.features for word in seen.words))
    if has_tree and ("tree" in edited or (disturbed and any(_arc(a) != _arc(b) for a, b in pairs()))):
        to_word_level(sentence, seen.words, context)
    has_lemmas = any(word.lemma for word in seen.words)
    has_tags = any(word.xpos for word in seen.words)
    for shown, word in pairs():
        if shown.form != word.form:
            word.node.token = word.form
        if shown.xpos != word.xpos and has_tags:
            word.node.category = word.xpos
        if shown.lemma != word.lemma and has_lemmas:
            word.node.af.root = word.lemma
    view.amend(sentence, pairs(), context)


def _arc(word: Word) -> tuple[int, str]:
    return word.head.index if word.head else 0, word.label


def _salvage(seen: Seen, view: View, sealed: bool, context: Context) -> Sentence:
    """The visible fields, and of the remainder only what belongs to one word or to the sentence."""
    sentence = view.plain()
    for name, value in _attributes(seen).items():
        if name not in _OF_THE_TREE and not name.startswith("comment"):
            sentence.attributes[name] = value
    context.sentence_id = sentence.id
    for word, cell in zip(seen.words, seen.cells, strict=True):
        for name, value in describe(cell)[0].structures[1].items():
            if name not in _OF_THE_WORD and value != SAME and not is_link_attribute(name):
                word.features.setdefault(name, unescape(value))
    if not sealed:
        cause = "the sentence has lost the note that goes with its remainder"
    elif not any(seen.cells):
        cause = "the words have lost their remainder"
    else:
        cause = "the remainder no longer fits the words"
    context.warn(seen.line, "stale-remainder", f"{cause}; chunks, empty nodes and other links are not restored")
    context.lose("sentences' chunks, empty nodes and other links")
    return sentence
