"""What is known of tags, labels and suffixes: the TOML tables, their loader and their schema."""

from .loading import UNKNOWN_TAG, Rules, Tag, load_rules

__all__ = ["UNKNOWN_TAG", "Rules", "Tag", "load_rules"]
