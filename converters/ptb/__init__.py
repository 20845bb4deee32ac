"""Penn Treebank brackets."""

from .reader import read
from .writer import PennWriter as Writer

__all__ = ["Writer", "read"]
