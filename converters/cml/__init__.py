"""Corpus Markup Language: metadata and raw text."""

from .reader import read
from .writer import CmlWriter as Writer

__all__ = ["Writer", "read"]
