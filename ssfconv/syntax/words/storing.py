"""Makes a token say what a reader found of its word."""

from ...model import Token
from ...rules import Rules
from .morphology import agreement_fields, category_of
from .word import Analysis, Word


def new_word(form: str, xpos: str, index: int, line: int) -> Word:
    """A word as a reader finds it, with the token that will stand for it."""
    node = Token(form, xpos, {}, line)
    word = Word(node, node.features, index, form, "", Analysis())
    word.upos, word.xpos = "", xpos
    return word


def state_tags(node: Token, word: Word, rules: Rules, shown: Word | None = None) -> None:
    """Make a node say the word's lemma, UPOS and features. `shown` is what it said until now, if anything."""
    features, af = node.features, node.af
    before = agreement_fields(shown.feats, rules) if shown else {}
    for field, value in agreement_fields(word.feats, rules).items():
        if value != before.get(field, ""):
            af[field] = value
    if af.root != word.lemma and (word.lemma or shown is None):
        af.root = word.lemma
    if not af.category and category_of(word.upos):
        af.category = category_of(word.upos)
    if features.get("xpos") == "_" and node.category == features.get("upos"):
        node.category = word.upos
    features["upos"] = word.upos or "_"
    features.pop("feats", None)
    if word.feats:
        features["feats"] = word.feats
