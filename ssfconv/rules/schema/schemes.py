"""The shape of `schemes.toml`."""

from typing import Any

from ..universal import UPOS
from .shapes import FEATS, FLAG, RELATION, TEXT, WORD, Record, each, matching, one_of

_UPOS = one_of(*UPOS)
_CLASS = matching("a class such as 'verb', 'verb form=base' or 'verb !aux'", r"\w+(?: !\w+| \w+=\w+)?")
_KINDS = "possessor marked finite clause prepositional adjective adverb number determiner nominal".split()
_LISTS = "copulas expletives agent_markers infinitive_markers negations past_modals subordinators".split()
_LABEL = {
    "also": [WORD],
    "modifier": [_CLASS],
    "head": [_CLASS],
    "side": one_of("left", "right"),
    "one": FLAG,
    "demotes": one_of("aux", "aux:pass", "mark", "case"),
    "ud": Record(each(_KINDS, RELATION)),
}

SHAPES: dict[str, dict[str, Any]] = {
    "schemes": {
        "schemes": Record({"shared_labels": [WORD], "ud_labels": [RELATION], "implied_upos": {"": _UPOS}}),
        "word_classes": {"": Record({"upos": _UPOS, "needs": [WORD], "values": {"": [TEXT]}})},
        "kalashnikov_labels": {"": Record(_LABEL)},
        "kalashnikov_words": Record({**each(_LISTS, [TEXT]), "forms": {"": [TEXT]}, "feats": {"": FEATS}}),
    }
}
