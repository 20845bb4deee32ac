"""Makes a token say what a reader found of its word."""

from ...model import FeatureStructure, Token
from ...rules import UNKNOWN_TAG, Rules
from .morphology import agreement_fields, category_of
from .word import Analysis, Word

_UNANALYSED = Analysis(UNKNOWN_TAG._replace(upos=""))


def new_word(form: str, xpos: str, index: int, line: int) -> Word:
    """A word as a reader finds it, with the token that will stand for it."""
    features = FeatureStructure()
    node = Token(form, xpos, "", line)
    node._structures = features
    word = Word(node, features, index, form, "", _UNANALYSED)
    word.xpos = xpos
    return word


def state_tags(node: Token, word: Word, rules: Rules, shown: Word | None = None) -> None:
    """Make a node say the word's lemma, UPOS and features. `shown` is what it said until now, if anything."""
    features = node.features
    old = features.morph()
    before = agreement_fields(shown.feats, rules) if shown else {}
    fields = {
        field: value for field, value in agreement_fields(word.feats, rules).items() if value != before.get(field, "")
    }
    if old.root != word.lemma and (word.lemma or shown is None):
        fields["root"] = word.lemma
    if not old.category and category_of(word.upos):
        fields["category"] = category_of(word.upos)
    features.set_fields(fields)
    if features.get("xpos") == "_" and node.category == features.get("upos"):
        node.category = word.upos
    features["upos"] = word.upos or "_"
    features.pop("feats", None)
    if word.feats:
        features["feats"] = word.feats
