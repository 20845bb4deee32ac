"""The shape of `tags.toml`."""

from typing import Any

from ..universal import UPOS
from .shapes import FEATS, FLAG, KINDS, RELATION, WORD, Record, one_of

_TAG = {
    "kind": one_of(*KINDS),
    "upos": one_of(*UPOS),
    "feats": FEATS,
    "compound": FLAG,
    "nonfinite": FLAG,
    "particle": RELATION,
}

SHAPES: dict[str, dict[str, Any]] = {
    "tags": {
        "tags": {"": Record(_TAG, ("kind", "upos"))},
        "categories": {"": WORD},
        **{field: {"": FEATS} for field in ("gender", "number", "person", "case")},
    }
}
