"""The linguistics: everything that is derived from the model rather than stored in it."""

from .derivation import derive_tree
from .needs import Needs
from .words import Word

__all__ = ["Needs", "Word", "derive_tree"]
