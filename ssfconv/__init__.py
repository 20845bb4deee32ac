"""Convert treebanks between Shakti Standard Format and the formats that today's tools read."""

from .api import convert, dependencies, dumps, iter_sentences, loads, read, write
from .diagnostics import Diagnostic, InputError, OutputError, QueryError, SsfconvError, UsageError
from .model import Block, Document, FeatureStructure, Group, Header, Link, Node, Sentence, Token, covers
from .pipeline.summary import Summary
from .query.match import Match
from .query_api import find, rewrite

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
    "Match",
    "Node",
    "OutputError",
    "QueryError",
    "Sentence",
    "SsfconvError",
    "Summary",
    "Token",
    "UsageError",
    "convert",
    "covers",
    "dependencies",
    "dumps",
    "find",
    "iter_sentences",
    "loads",
    "read",
    "rewrite",
    "write",
]
