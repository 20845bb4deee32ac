"""Writes down all that a sentence's shown words do not say."""

from typing import NamedTuple

from ..caching import remembered
from ..context import Context
from ..model import Group, Sentence
from ..model.links import is_link, link_texts, split_link
from ..model.notation import format_attributes
from ..syntax import Word
from .cells import ECHOED, PREFIX, echoes
from .escape import SAME, escape, escape_text
from .marks import format_identity, own_marks
from .seal import ATTRIBUTES_KEY, SEAL_KEY, Notes, format_seal, sum_of_rest, sum_of_shown
from .spans import NODE_PREFIX, Span, format_spans, spans_of

# In a converted tree these fields are the conversion's, so an edit to them must not reach the attributes.
_CONVERTED = ("drel", "upos", "feats")
_NO_LINKS = frozenset(("af", "name", "posn"))


class Remainder(NamedTuple):
    """`cells` holds a list of `key=value` for each shown word."""

    notes: Notes
    cells: list[list[str]]


def pack(sentence: Sentence, words: list[Word], context: Context, extra: str = "") -> Remainder:
    """`words` are the sentence's words exactly as the format's reader will find them."""
    spans = spans_of(sentence, [word.node for word in words])
    if context.converted_arcs:
        _note_heads(spans, words)
    phrasal = _all_groups_are_phrases(spans)
    nodes = format_spans(spans, phrasal)
    packer = _WordPacker(words, spans, context)
    cells = list(map(packer.cell, words))
    fields = {
        "sum": sum_of_shown(words, extra),
        "rest": sum_of_rest(cells, nodes),
        "words": str(len(words)),
        "nodes": str(len(nodes)) if nodes else "",
        "same": ",".join(packer.same),
        "has": ",".join([f"{escape(name)}*{count}" for name, count in packer.unusual.items()]),
        "level": "chunk" if context.options.level == "chunk" else "",
        "ntype": "phr" if phrasal else "",
        "nulls": "keep" if any([word.empty for word in words]) else "",
    }
    if context.options.scheme != "native":
        fields.update(scheme=context.options.scheme, language=context.language)
    notes = [
        (SEAL_KEY, format_seal({name: value for name, value in fields.items() if value})),
        (ATTRIBUTES_KEY, pack_attributes(sentence)),
        *[(f"{NODE_PREFIX}{number}", text) for number, text in enumerate(nodes, 1)],
    ]
    return Remainder(notes, cells)


def pack_attributes(sentence: Sentence) -> str:
    return escape_text(format_attributes(sentence.attributes).lstrip())


def _note_heads(spans: list[Span], words: list[Word]) -> None:
    heads = {word.group: word.index for word in words if word.heads_chunk}
    for span in spans:
        if span.last > span.first and isinstance(span.node, Group) and span.node.ntype != "phr":
            span.head = heads.get(span.node, 0)


def _all_groups_are_phrases(spans: list[Span]) -> bool:
    phrasal = False
    for span in spans:
        if isinstance(span.node, Group):
            if span.node.features.get("ntype") != "phr":
                return False
            phrasal = True
    return phrasal


@remembered(1 << 13)
def _pair(prefix: str, name: str, value: str) -> str:
    return f"{prefix}.{escape(name)}={escape(value)}"


@remembered(1 << 13)
def _recurring(form: str, lemma: str, upos: str, xpos: str, feats: str, af: str) -> tuple[str, str]:
    """A word's own marks, and the pair for its `af`."""
    marks = own_marks(form, lemma, upos, xpos, feats)
    root, comma, rest = af.partition(",")
    if root == lemma and root and comma:
        return marks, f"{PREFIX}.af={SAME}{escape(comma + rest)}"
    return marks, f"{PREFIX}.af={escape(af)}"


class _WordPacker:
    def __init__(self, words: list[Word], spans: list[Span], context: Context) -> None:
        # The attributes that are as shown unless a cell says otherwise, with each word's value.
        self.same: dict[str, list[str]] = {}
        self._lacking: dict[Word, list[str]] = {}
        numbers = [word.index for word in words]
        # The first words are a good sample.
        sample = words[:3]
        present = {name for word in sample for name in word.features}
        for name in ECHOED:
            if name not in present or (context.converted_tags and name in _CONVERTED):
                continue
            values = echoes(name, words, numbers)
            if any([word.features.get(name) == value for word, value in zip(sample, values, strict=False)]):
                self.same[name] = values
                for word in [word for word in words if name not in word.features and values[word.index - 1]]:
                    self._lacking.setdefault(word, []).append(name)
        if "name" in self.same:
            # A name that a link uses is spelt out, or an edited form would change every link to it.
            targets = _link_targets(words, spans)
            self.same["name"] = ["" if name in targets else name for name in self.same["name"]]
        # Counted so that the attributes of a deleted word can be named.
        self.unusual: dict[str, int] = {}

    def cell(self, word: Word) -> list[str]:
        node, features, same = word.node, word.features, self.same
        marks, af_pair = _recurring(word.form, word.lemma, word.upos, word.xpos, word.feats, features.get("af", ""))
        cell = [format_identity(word, marks)]
        if node.token != word.form:
            cell.append(f"{PREFIX}Token={escape(node.token)}")
        if node.category != word.xpos:
            cell.append(f"{PREFIX}Tag={escape(node.category)}")
        for name, value in features.items():
            if name == "af":
                cell.append(af_pair)
            elif name not in same or not value or same[name][word.index - 1] != value:
                cell.append(_pair(PREFIX, name, value))
                if name not in ECHOED:
                    self.unusual[name] = self.unusual.get(name, 0) + 1
        if word in self._lacking:
            cell.append(f"{PREFIX}Lacks={escape(','.join(self._lacking[word]))}")
        if len(node.alternatives) > 1:
            for number, structure in enumerate(node.alternatives[1:], 2):
                key = f"{PREFIX}Alt{number}"
                cell += [_pair(key, name, value) for name, value in structure.items()] or [f"{key}={escape('')}"]
        return cell


def _link_targets(words: list[Word], spans: list[Span]) -> set[str]:
    targets: list[str] = []
    structures = [word.features for word in words if not _NO_LINKS.issuperset(word.features)]
    for features in structures + [span.node.features for span in spans]:
        for name in features:
            if name not in _NO_LINKS:
                targets += _targets_in(name, features[name])
    return set(targets)


@remembered(1 << 11)
def _targets_in(name: str, value: str) -> list[str]:
    if name == "head":
        return [value]
    return [split_link(text)[1] for text in link_texts(name, value)] if is_link(name, value) else []
