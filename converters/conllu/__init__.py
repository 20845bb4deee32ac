"""CoNLL-U. The older CoNLL-X and CoNLL-2009 share its rows, and are in `conllx` and `conll09`."""

from .reader import read
from .writer import ConlluWriter as Writer

__all__ = ["Writer", "read"]
