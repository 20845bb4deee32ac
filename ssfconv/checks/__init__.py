"""Checking and counting a treebank: what `validate` and `stats` do with each sentence."""
