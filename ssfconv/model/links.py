"""Edges between nodes: `tree='label:name'`, where the name may be a path to another sentence."""

import re
from collections.abc import Container, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from .errors import ModelError
from .features import base_name, covers

if TYPE_CHECKING:
    from .document import Block, Sentence
    from .nodes import Node

Numbered = TypeVar("Numbered", "Block", "Sentence")

ROOT = "ROOT"
"""The target of an enhanced dependency on the root, which is no node."""

MAY_LACK_A_LABEL = ("coref", "pbref", "antecedent")
"""Without a colon, the value of any other attribute is a label and no target."""

_LINK_ATTRIBUTE = re.compile(r"(?:\w*rel|g?role|coref|pbref|antecedent)\d*")
# The Shakti analyzer's. They are links only with a label, since `cpos` also keeps a CoNLL-X coarse tag.
_LABELLED_LINKS = ("cpos", "spos", "theta")
_LABELLED = re.compile(r"\s*+[A-Za-z][\w-]*+\s*+:")
# These give a node its one head, so all that follows the first colon is a name.
_SINGLE = re.compile(r"(?:drel|dmrel|edrel|udrel|udbaserel)\d*")
_CONTROL = re.compile(r"[\x00-\x1f]")
_UNFIT_FOR_NAME = re.compile(r"""[\s'"<>&|:%=\\\x00-\x1f]""")


@lru_cache(maxsize=1024)
def is_link_attribute(key: str) -> bool:
    return key != "deprel" and bool(_LINK_ATTRIBUTE.fullmatch(base_name(key)))


def split_link(value: str) -> tuple[str, str]:
    """Label and target. The first colon divides them, since a name may itself be `:`."""
    label, colon, target = value.partition(":")
    return (label.strip(" '\""), target.strip()) if colon else ("", value.strip())


def is_link(key: str, value: str, declared: Container[str] = ()) -> bool:
    """`declared` are the further link attributes that a rules file names."""
    if is_link_attribute(key):
        return bool(value)
    name = base_name(key)
    return bool(value) and (name in declared or (name in _LABELLED_LINKS and bool(_LABELLED.match(value))))


def link_texts(key: str, value: str) -> list[str]:
    """A value's links as written. PropBank puts several in one: `ARG0:VGNF:ARG0:VGF`."""
    parts = value.split(":")
    if len(parts) < 4 or len(parts) % 2 or not all(parts) or _SINGLE.fullmatch(base_name(key)):
        return [value]
    return [f"{label}:{name}" for label, name in zip(parts[::2], parts[1::2], strict=True)]


def change_link(structure: dict[str, str], key: str, old: str, new: str) -> None:
    """Replace one of a value's links by another, or by nothing. The attribute goes with its last link."""
    texts = link_texts(key, structure[key])
    texts[texts.index(old)] = new
    structure[key] = ":".join(filter(None, texts))
    if not structure[key]:
        del structure[key]


def links_of(node: "Node", declared: Container[str] = ()) -> list["Link"]:
    links = []
    for key, value in node.features.items():
        if is_link(key, value, declared):
            links += [Link.parse(node, base_name(key), text) for text in link_texts(key, value)]
    return links


def split_path(name: str) -> list[str] | None:
    """The steps of a path such as `..%..%3%1%R`, or None for a plain name."""
    return name.replace("\\%", "%").split("%") if name.startswith(("..%", "..\\%")) else None


def can_be_linked(name: str) -> bool:
    """Whether a link that ends in this name is read as pointing at a node of that name."""
    return name not in ("", ROOT) and name == name.strip() and not split_path(name) and not _CONTROL.search(name)


class Namer:
    """Hands out node names in SSF's manner: `NP`, `NP2`, `NP3`."""

    def __init__(self, taken: Container[str] = ()) -> None:
        self._taken = taken
        self._given = {ROOT}
        self._counts: dict[str, int] = {}

    def name(self, text: str) -> str:
        return self.numbered(text if text and not _UNFIT_FOR_NAME.search(text) else "w")

    def numbered(self, stem: str) -> str:
        name = stem
        while name in self._given or name in self._taken:
            self._counts[stem] = self._counts.get(stem, 1) + 1
            name = f"{stem}{self._counts[stem]}"
        self._given.add(name)
        return name


def _called(name: str, sentence: "Sentence") -> "Node | None":
    """In word-level SSF, a chunk's name means its head, which has it as `chunkId`."""
    return sentence.node(name) or next((node for node in sentence.walk() if node.features.get("chunkId") == name), None)


class Link(NamedTuple):
    """An edge of the tree `tree`, written on `source` and pointing at the node called `name`."""

    source: "Node"
    tree: str
    label: str
    name: str

    @classmethod
    def parse(cls, source: "Node", tree: str, value: str) -> "Link":
        return cls(source, tree, *split_link(value))

    @property
    def target(self) -> "Node | None":
        """The node pointed at, or None if there is none. Paths need a document read whole."""
        sentence = self.source.sentence
        if sentence is None:
            return None
        steps = split_path(self.name)
        if steps is None:
            return _called(self.name, sentence)
        return next((node for each in sentences_on(steps, sentence) if (node := _called(steps[-1], each))), None)

    def is_a(self, label: str) -> bool:
        return covers(label, self.label)


def path_between(here: "Sentence | None", there: "Sentence | None") -> str:
    """What goes before the name in a link from one sentence to another."""
    if here is None or there is None or here is there:
        return ""
    block, document = there.block, there.document
    if block is None or document is None or document is not here.document:
        raise ModelError("a link can only join sentences of one document")
    number = _number_of(there, block.sentences)
    return f"..%{number}%" if block is here.block else f"..%..%{_number_of(block, document.blocks)}%{number}%"


def _number_of(item: Numbered, items: Sequence[Numbered]) -> str:
    if not item.id and item not in items:
        raise ModelError("no path leads to a sentence or block that has no id and is not in its document's lists")
    return item.id or str(items.index(item) + 1)


def _numbered(items: Sequence[Numbered], number: str) -> list[Numbered]:
    by_id = [item for item in items if item.id == number]
    return by_id or [item for place, item in enumerate(items, 1) if not item.id and str(place) == number]


def sentences_on(steps: list[str], sentence: "Sentence") -> list["Sentence"]:
    """The sentences that a path may mean, likeliest first."""
    block, document = sentence.block, sentence.document
    if block is None or document is None or sentence not in block.sentences:
        return []
    match steps[:-1]:
        case [".."]:
            place = block.sentences.index(sentence)
            return block.sentences[:place][::-1] + block.sentences[place + 1 :]
        case ["..", number]:
            return _numbered(block.sentences, number)
        case ["..", "..", block_number, number]:
            blocks = _numbered(document.blocks, block_number)
            return [found for each in blocks for found in _numbered(each.sentences, number)]
    return []
