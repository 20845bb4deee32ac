"""Shakti Standard Format: a tolerant reader, and a printer that is byte-exact or canonical."""

from .reader import read
from .writer import SsfWriter as Writer

__all__ = ["Writer", "read"]
