"""The shape of `paninian.toml` and `constructions.toml`."""

from typing import Any

from .shapes import FEATS, FLAG, RELATION, TEXT, WORD, Record, each, one_of

ROLES = (
    "subject experiencer object recipient predicate complement oblique genitive modifier relative elaboration "
    "address part conjunct fragment discourse case auxiliary particle punctuation unknown "
    "participle cleft echo speaker speech"
).split()
_BY_DEPENDENT = each("nominal clause finite adjective adverb particle number determiner".split(), RELATION)
_PASSIVE = {**each(("auxiliaries", "unless", "chunks"), [WORD]), "endings": [TEXT], "features": FEATS}
_CONSTRUCTIONS = {
    **each(("quotatives", "giving_nothing", "datives", "genitives", "nominalised", "focused", "converbs"), [WORD]),
    "dative_subject": RELATION,
    "compounds_with_be": FLAG,
    "names": one_of("flat", "compound"),
    "passives": [Record(_PASSIVE, ("auxiliaries",))],
}

SHAPES: dict[str, dict[str, Any]] = {
    "paninian": {
        "labels": {"": one_of(*ROLES)},
        "prefixes": {"": one_of(*ROLES)},
        "roles": Record(each([role for role in ROLES if role != "participle"], Record(_BY_DEPENDENT))),
        "verb_forms": {"": FEATS},
    },
    "constructions": {"constructions": {"": Record(_CONSTRUCTIONS)}},
}
