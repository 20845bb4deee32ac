"""BIO columns, as in CoNLL-2000 and CoNLL-2003: a word on each line, with its tag, chunk and entity."""

from .reader import read
from .writer import BioWriter as Writer

__all__ = ["Writer", "read"]
