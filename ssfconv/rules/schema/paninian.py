"""The shape of `paninian.toml`."""

from typing import Any

from .shapes import FEATS, RELATION, Record, each, one_of

ROLES = (
    "subject experiencer object recipient predicate complement oblique genitive modifier relative elaboration "
    "address part conjunct fragment discourse case auxiliary particle punctuation unknown"
).split()
_BY_DEPENDENT = each("nominal clause finite adjective adverb particle number determiner".split(), RELATION)

SHAPES: dict[str, dict[str, Any]] = {
    "paninian": {
        "labels": {"": one_of(*ROLES)},
        "prefixes": {"": one_of(*ROLES)},
        "roles": Record(each(ROLES, Record(_BY_DEPENDENT))),
        "verb_forms": {"": FEATS},
    }
}
