"""Writes down, word by word, all that a sentence's visible words do not say."""

from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from ..context import Context
from ..model import FeatureStructure, Group, Node, Sentence
from ..model.links import is_link_attribute, split_link
from ..model.notation import format_attributes
from ..syntax import Word
from ..syntax.arcs.labels import link_label
from .escape import SAME, escape, escape_text
from .seal import ATTRIBUTES_KEY, SEAL_KEY, Notes, format_seal, take_sums

PREFIX = "Ssf"
_ECHOED = frozenset(("drel", "chunkId", "chunkType", "upos", "feats"))


class Remainder(NamedTuple):
    """`cells` holds a list of `key=value` for each visible word."""

    notes: Notes
    cells: list[list[str]]


def echo(name: str, word: Word) -> str:
    """What `~` stands for in a word's attribute. Part of the file format: it must never depend on rules."""
    if name == "name":
        return word.form
    if name == "drel":
        return f"{link_label(word.label)}:{word.head.node.name}" if word.head else ""
    if name == "chunkType":
        return f"{'head' if word.heads_chunk else 'child'}:{word.chunk}"
    return word.chunk if name == "chunkId" else word.upos if name == "upos" else word.feats


def pack(sentence: Sentence, words: list[Word], context: Context, extra: str = "") -> Remainder:
    """`words` are the sentence's words exactly as the format's reader will find them."""
    named = bool(words) and "name" in words[0].features
    phrasal = _all_groups_are_phrases(sentence)
    cells = pack_nodes(sentence, words, named, phrasal)
    fields: dict[str, str] = take_sums(words, cells, extra)._asdict()
    if named:
        fields["names"] = "forms"
    if phrasal:
        fields["ntype"] = "phr"
    if context.options.scheme != "native":
        fields["scheme"] = context.options.scheme
        if context.language:
            fields["language"] = context.language
    if any([word.empty for word in words]):
        fields["nulls"] = "keep"
    return Remainder([(SEAL_KEY, format_seal(fields)), (ATTRIBUTES_KEY, pack_attributes(sentence))], cells)


def _all_groups_are_phrases(sentence: Sentence) -> bool:
    groups = (node for node in sentence.walk() if isinstance(node, Group))
    first = next(groups, None)
    return first is not None and all(group.features.get("ntype") == "phr" for group in chain([first], groups))


def pack_attributes(sentence: Sentence) -> str:
    return escape_text(format_attributes(sentence.attributes).lstrip())


def pack_nodes(sentence: Sentence, words: list[Word], named: bool = False, phrasal: bool = False) -> list[list[str]]:
    """A node that is not a visible word goes, under a number, with the next word that is."""
    pinned = _link_targets(sentence, words)
    upcoming = iter(words)
    word = next(upcoming, None)
    cell: list[str] = []
    cells = [cell]
    hidden = ends = 0
    last_cell, last_prefix = cell, PREFIX
    trailing = False
    stack = [iter(sentence.children)]
    while stack:
        for node in stack[-1]:
            if ends:
                last_cell.append(f"{last_prefix}End={ends}")
                ends = 0
            last_cell = cell
            if word is not None and node is word.node:
                last_prefix = PREFIX
                _pack_word(cell, word, named, pinned)
                if word := next(upcoming, None):
                    cell, hidden = [], 0
                    cells.append(cell)
                trailing = word is None
                continue
            hidden += 1
            if trailing:
                cell.append(f"{PREFIX}After={hidden}")
                trailing = False
            last_prefix = f"{PREFIX}{hidden}"
            _pack_hidden(cell, last_prefix, node, word.chunk if word else words[-1].chunk if words else "", phrasal)
            if isinstance(node, Group):
                stack.append(iter(node.children))
                break
        else:
            stack.pop()
            ends += bool(stack)
    if ends:
        last_cell.append(f"{last_prefix}End={ends}")
    return cells


def _link_targets(sentence: Sentence, words: list[Word]) -> set[str]:
    """Names that links spell out. They are spelt out too, or an edited form would break the link."""
    if words and words[0].group is not None:
        return set()
    echoed = {word.node for word in words if word.features.get("drel") == echo("drel", word)}
    return {
        split_link(value)[1]
        for node in sentence.walk()
        for name, value in node.features.items()
        if is_link_attribute(name) and not (name == "drel" and node in echoed)
    }


@lru_cache(maxsize=1 << 13)
def _pair(prefix: str, name: str, value: str) -> str:
    return f"{prefix}.{escape(name)}={escape(value)}"


@lru_cache(maxsize=1 << 11)
def _rootless_af(rest: str) -> str:
    return f"{PREFIX}.af={SAME}{escape(',' + rest)}"


@lru_cache(maxsize=1 << 10)
def _field(key: str, value: str) -> str:
    return f"{key}={escape(value)}"


def _pack_word(cell: list[str], word: Word, named: bool, pinned: set[str]) -> None:
    node = word.node
    if node.token != word.form:
        cell.append(_field(f"{PREFIX}Token", node.token))
    if node.category != word.xpos:
        cell.append(_field(f"{PREFIX}Tag", node.category))
    structures = node.alternatives
    features = structures[0]
    for name, value in features.items():
        if name == "name":
            if value == word.form and value not in pinned:
                if not named:
                    cell.append(f"{PREFIX}.name={SAME}")
                continue
        elif name == "af":
            root, comma, rest = value.partition(",")
            if root == word.lemma and root and comma:
                cell.append(_rootless_af(rest))
                continue
        elif name in _ECHOED and value and value == echo(name, word):
            cell.append(f"{PREFIX}.{name}={SAME}")
            continue
        cell.append(_pair(PREFIX, name, value))
    if named and "name" not in features:
        cell.append(f"{PREFIX}Unnamed=Yes")
    if len(structures) > 1:
        _pack_alternatives(cell, PREFIX, structures)


def _pack_hidden(cell: list[str], prefix: str, node: Node, chunk: str, phrasal: bool) -> None:
    """A group is named as the chunk of the word that it goes with, unless it says otherwise."""
    cell.append(_field(prefix, node.category))
    structures = node.alternatives
    if not isinstance(node, Group):
        cell.append(_field(f"{prefix}Token", node.token))
        chunk, phrasal = "", False
    elif chunk and "name" not in structures[0]:
        cell.append(f"{prefix}Unnamed=Yes")
    for name, value in structures[0].items():
        if not ((name == "name" and value == chunk and chunk) or (phrasal and name == "ntype")):
            cell.append(_pair(prefix, name, value))
    if len(structures) > 1:
        _pack_alternatives(cell, prefix, structures)


def _pack_alternatives(cell: list[str], prefix: str, structures: list[FeatureStructure]) -> None:
    for number, structure in enumerate(structures[1:], 2):
        key = f"{prefix}Alt{number}"
        cell += [_pair(key, name, value) for name, value in structure.items()] or [_field(key, "")]
