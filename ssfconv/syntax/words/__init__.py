"""The first stage: a token as a word, with its lemma, UPOS and features."""

from .word import Analysis, Word, dependents_of, renumbered, top_down

__all__ = ["Analysis", "Word", "dependents_of", "renumbered", "top_down"]
