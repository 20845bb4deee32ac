"""The shape of `chunks.toml`."""

from typing import Any

from .shapes import FLAG, KINDS, WORD, Record, each, matching, one_of

KIND_LIST = [one_of(*KINDS, "any", "same", "compound", "start")]
HEAD_LINE = matching("'first' or 'last' and then kinds", rf"(?:first|last)(?: (?:{'|'.join(KINDS)}))+")
_ATTACH = {
    **each(("kinds", "head", "after", "target", "over"), KIND_LIST),
    "tags": [WORD],
    "compound": FLAG,
    "joined": FLAG,
    "side": one_of("before", "after"),
    "to": one_of("head", "previous", "next"),
    "label": WORD,
}

SHAPES: dict[str, dict[str, Any]] = {
    "chunks": {"heads": {"": [HEAD_LINE]}, "chunks": {"": WORD}, "attach": [Record(_ATTACH, ("label",))]}
}
