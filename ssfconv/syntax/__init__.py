"""The linguistics: everything that is derived from the model rather than stored in it."""

from .derivation import derive_tree
from .words import Word

__all__ = ["Word", "derive_tree"]
