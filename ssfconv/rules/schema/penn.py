"""The shape of `penn.toml`."""

from typing import Any

from .shapes import FEATS, RELATION, TEXT, WORD, Record, each, matching, one_of

_PHRASE_LABEL = {
    **each(("parent", "child", "upos", "is"), [WORD]),
    "side": one_of("before", "after"),
    "label": RELATION,
}
_ENGLISH = {
    "articles": {"": FEATS},
    **each("be auxiliaries negations complementisers linking_verbs pronouns times fixed".split(), [TEXT]),
    **each("months participial_prepositions name_heads name_modifiers".split(), [TEXT]),
    **each(("untagged_words", "untagged_in"), {"": WORD}),
}

SHAPES: dict[str, dict[str, Any]] = {
    "penn": {
        "phrase_heads": {"": [matching("'first' or 'last' and then categories", r"(?:first|last)(?: \S+)+")]},
        "phrase_labels": [Record(_PHRASE_LABEL, ("label",))],
        "english": Record(_ENGLISH),
    }
}
