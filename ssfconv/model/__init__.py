"""The SSF model, which every format is read into and written from. No I/O happens here."""

from .document import Block, Document, Frame, Markup, Sentence
from .features import FeatureStructure, Morph, Morphology, covers
from .header import Header
from .links import Link
from .nodes import Group, Node, Parent, Token

__all__ = [
    "Block",
    "Document",
    "FeatureStructure",
    "Frame",
    "Group",
    "Header",
    "Link",
    "Markup",
    "Morph",
    "Morphology",
    "Node",
    "Parent",
    "Sentence",
    "Token",
    "covers",
]
