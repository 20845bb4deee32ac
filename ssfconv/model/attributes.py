"""The attribute names that ssfconv reserves, and what they say. `docs/formats.md` lists them."""

from .document import Sentence
from .features import FeatureStructure
from .nodes import Group, Node

SOURCE = "source"
"""On a sentence: the format that it was imported from."""
UD_LINK = "udrel"
"""On a word: its arc as someone corrected it in a UD export."""
UD_BASIS = "udbaserel"
"""Beside `UD_LINK`: the annotated link as it was when the correction was made."""
UD_LABEL = "udDeprel"
"""Beside `UD_LINK`: the label itself, where a link cannot spell it."""
UD_FIELDS = {"lemma": "udLemma", "upos": "udUpos", "feats": "udFeats"}
"""For each of a word's other fields, the attribute that holds its correction."""
UD_SPACE = "udSpace"
"""On a word: `yes` or `no`, where someone corrected the spacing of a UD export."""
UD_CORRECTIONS = frozenset((UD_LINK, UD_SPACE, *UD_FIELDS.values()))
TREE_LINKS = ("drel", "dmrel")
NEVER_LINKS = frozenset(("af", "name", "posn"))
"""What nearly every word has, so that a search for links can pass over it quickly."""


def tree_link(features: FeatureStructure) -> str | None:
    """The arc that places a node in the dependency tree. `dmrel` stands in where one end is empty."""
    return features.get("drel") or features.get("dmrel")


def is_side_layer(node: Node) -> bool:
    """Whether this is another analysis of the sentence (LFG, CCG), which holds no words."""
    return isinstance(node, Group) and "layer" in node.features


def source_of(sentence: Sentence) -> str:
    """The format that a sentence was imported from. Only that format's adapter has a use for the name."""
    return sentence.attributes.get(SOURCE, "")


def is_imported(sentence: Sentence) -> bool:
    """Whether a reader wrote the sentence's names and tags, where otherwise an annotator did."""
    return SOURCE in sentence.attributes


def has_ud_labels(sentence: Sentence) -> bool:
    """Whether the sentence says that its links are UD's, with `__` for the colon before a subtype."""
    return sentence.attributes.get("scheme") == "ud"
