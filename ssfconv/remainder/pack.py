"""Writes down all that a sentence's shown words do not say."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from ..context import Context
from ..model import Group, Sentence
from ..model.links import is_link, link_texts, split_link
from ..model.notation import format_attributes
from ..syntax import Word
from .cells import ECHOED, PREFIX, echo
from .escape import SAME, escape, escape_text
from .marks import format_identity
from .seal import ATTRIBUTES_KEY, SEAL_KEY, Notes, format_seal, sum_of_rest, sum_of_shown
from .spans import NODE_PREFIX, Span, format_spans, spans_of

# In a converted tree these fields are the conversion's, so an edit to them must not reach the attributes.
_CONVERTED = ("drel", "upos", "feats")
_NO_LINKS = frozenset(("af", "name", "posn"))
_USUAL = frozenset(("af", *ECHOED))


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
    cells = [packer.cell(word) for word in words]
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


@lru_cache(maxsize=1 << 13)
def _pair(prefix: str, name: str, value: str) -> str:
    return f"{prefix}.{escape(name)}={escape(value)}"


@lru_cache(maxsize=1 << 11)
def _rootless_af(rest: str) -> str:
    return f"{PREFIX}.af={SAME}{escape(',' + rest)}"


class _WordPacker:
    def __init__(self, words: list[Word], spans: list[Span], context: Context) -> None:
        # The attributes that are as shown unless a cell says otherwise. The first words are a good sample.
        self.same = []
        for name in ECHOED:
            if context.converted_tags and name in _CONVERTED:
                continue
            if any([word.features.get(name) == echo(name, word, word.index) for word in words[:3]]):
                self.same.append(name)
        # A name that a link uses is spelt out, or an edited form would change every link to it.
        self._targets = _link_targets(words, spans) if "name" in self.same else set()
        # Counted so that the attributes of a deleted word can be named.
        self.unusual: Counter[str] = Counter()

    def cell(self, word: Word) -> list[str]:
        node = word.node
        cell = [format_identity(word)]
        if node.token != word.form:
            cell.append(f"{PREFIX}Token={escape(node.token)}")
        if node.category != word.xpos:
            cell.append(f"{PREFIX}Tag={escape(node.category)}")
        features, *others = node.alternatives
        echoed = []
        lacking = []
        for name in self.same:
            value = echo(name, word, word.index)
            if value and features.get(name) == value and not (name == "name" and value in self._targets):
                echoed.append(name)
            elif value and name not in features:
                lacking.append(name)
        for name, value in features.items():
            if name in echoed:
                continue
            if name == "af":
                root, comma, rest = value.partition(",")
                if root == word.lemma and root and comma:
                    cell.append(_rootless_af(rest))
                    continue
            elif name not in _USUAL:
                self.unusual[name] += 1
            cell.append(_pair(PREFIX, name, value))
        if lacking:
            cell.append(f"{PREFIX}Lacks={escape(','.join(lacking))}")
        for number, structure in enumerate(others, 2):
            key = f"{PREFIX}Alt{number}"
            cell += [_pair(key, name, value) for name, value in structure.items()] or [f"{key}={escape('')}"]
        return cell


def _link_targets(words: list[Word], spans: list[Span]) -> set[str]:
    targets = set()
    for features in [word.features for word in words] + [span.node.features for span in spans]:
        for name, value in features.items():
            if name == "head":
                targets.add(value)
            elif name not in _NO_LINKS and is_link(name, value):
                targets.update([split_link(text)[1] for text in link_texts(name, value)])
    return targets
