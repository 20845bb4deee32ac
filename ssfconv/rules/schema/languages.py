"""The shape of `languages.toml`."""

from typing import Any

from .shapes import FEATS, WORD, Record, each

_LANGUAGE = {
    **each(("copulas", "passive", "subordinators", "coordinators", "adjectivisers", "phase_verbs"), [WORD]),
    "auxiliaries": {"": WORD},
    **each(("pronouns", "verb_suffixes", "case_suffixes"), {"": FEATS}),
}

SHAPES: dict[str, dict[str, Any]] = {"languages": {"languages": {"": Record(_LANGUAGE)}}}
