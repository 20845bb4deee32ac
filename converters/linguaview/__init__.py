"""LinguaView XML."""

from .reader import read
from .writer import LinguaViewWriter as Writer

__all__ = ["Writer", "read"]
