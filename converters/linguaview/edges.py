"""The edge lists of `deptree` and `deepdep`."""

import re
from collections.abc import Iterable

from ssfconv.context import Context
from ssfconv.diagnostics import excerpt

Triple = tuple[str, str, str]
"""The ids of head and dependent, and the label."""

ROOT_ID = "-1"
NO_EDGES: Triple = ("0", "0", "_")
"""The edge layers have no blank form, and without one the viewer shows its demo. This shows the words, and one loop."""
_EDGE = re.compile(r"\(\s*+(-?[0-9]++)[\s,]++(-?[0-9]++)[\s,]*+([^()]*+)\)")
_BREAKS_AN_EDGE = str.maketrans("()", "[]")


def safe_label(label: str) -> str:
    label = label.translate(_BREAKS_AN_EDGE)
    # The viewer does not draw an edge labelled `_`, so a label must not shrink to that.
    if label.strip(",") in ("", "_"):
        return label.replace(",", ";") or "_"
    return label.strip(",")


def format_edges(edges: Iterable[Triple]) -> str:
    return " ".join([f"({head}, {dependent}, {label})" for head, dependent, label in edges])


def parse_edges(text: str, line: int, context: Context) -> list[Triple]:
    """The triples as written, whichever end comes first."""
    if rest := _EDGE.sub("", text).replace("()", "").strip(", \t\r\n"):
        context.warn(line, "malformed-layer", f"{excerpt(rest)} is not an edge; left it out", guess=True)
    edges = [(first, second, label.strip()) for first, second, label in _EDGE.findall(text)]
    return [edge for edge in edges if edge != NO_EDGES]


def heads_come_first(edges: list[Triple]) -> bool | None:
    """Told by the side that the root is on; None if there is no root."""
    return next((first == ROOT_ID for first, second, _ in edges if ROOT_ID in (first, second)), None)


def oriented(tree: list[Triple], deep: list[Triple]) -> tuple[list[Triple], list[Triple]]:
    """Both layers with heads first. Without a root to go by, a tree names each dependent once."""
    firsts, seconds = ({edge[side] for edge in tree} for side in (0, 1))
    stated = [heads_come_first(tree), heads_come_first(deep)]
    fallback = next((each for each in stated if each is not None), len(seconds) >= len(firsts))
    tree, deep = (
        edges if (fallback if own is None else own) else [(head, dependent, label) for dependent, head, label in edges]
        for edges, own in zip((tree, deep), stated, strict=True)
    )
    return tree, deep
