"""Convert treebanks between Shakti Standard Format and the formats that today's tools read."""

from .api import convert, dependencies, dumps, iter_sentences, loads, read, write
from .diagnostics import Diagnostic, InputError, OutputError, SsfconvError, UsageError
from .model import Block, Document, FeatureStructure, Group, Header, Link, Node, Sentence, Token, covers
from .pipeline.summary import Summary

__version__ = "0.1.0"

__all__ = [
    "Block",
    "Diagnostic",
    "Document",
    "FeatureStructure",
    "Group",
    "Header",
    "InputError",
    "Link",
    "Node",
    "OutputError",
    "Sentence",
    "SsfconvError",
    "Summary",
    "Token",
    "UsageError",
    "convert",
    "covers",
    "dependencies",
    "dumps",
    "iter_sentences",
    "loads",
    "read",
    "write",
]
