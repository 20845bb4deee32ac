"""CoNLL-U. The older CoNLL-X shares its rows and is in `conllx`."""

from .reader import read
from .writer import ConlluWriter as Writer

__all__ = ["Writer", "read"]
