"""Prolog facts in the manner of the Kalashnikov 691 dependency bank."""

from .reader import read
from .writer import PrologWriter as Writer

__all__ = ["Writer", "read"]
