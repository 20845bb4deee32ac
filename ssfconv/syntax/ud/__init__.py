"""From Paninian dependencies to Universal Dependencies v2. `docs/universal-dependencies.md` shows each step."""

from ...context import Context
from ...rules import Rules
from ..words import Word
from . import constructions, ellipsis, relations, tags, validity
from .draft import Draft
from .lexicon import lexicon_for


def to_universal(words: list[Word], language: str, keep_empty: bool, rules: Rules, context: Context) -> list[Word]:
    """Convert a tree in place. Words without a tree only have their tags and features refined."""
    draft = Draft(words, lexicon_for(language, words, rules), rules, context)
    tags.refine_upos(draft)
    if context.has_tree:
        constructions.auxiliary_chains(draft)
        constructions.phase_verbs(draft)
        constructions.ezafe(draft)
        constructions.conjunctions(draft)
        constructions.punctuation_heads(draft)
        constructions.copulas(draft)
    tags.refine_features(draft)
    if context.has_tree:
        relations.choose_relations(draft)
    tags.cite_auxiliaries(draft)
    if not context.has_tree:
        return words
    if not keep_empty:
        words = ellipsis.promote_orphans(words)
    validity.make_valid(words)
    return words
