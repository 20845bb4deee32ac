"""An edited node's line, with all that the edit did not touch spelt as it was."""

import re

from ..model import FeatureStructure, Group, Node
from ..model.notation import format_attributes, parse_structures
from ..model.references import escape_value
from .lines import ADDRESS, OPEN, WORDS, as_column, format_line, parse_line

LEADING_ADDRESS = re.compile(rf"\A[ \t]*+{ADDRESS.pattern}(?=[ \t])")


def edited_line(text: str, old: Node, new: Node, address: str) -> str:
    """`text` is the line of `old`. It is written anew, without its line end, if it cannot be changed in place."""
    text = text.removesuffix("\r")
    changed = _changed_in_place(text, old, new)
    if changed and _says(changed, new):
        return changed
    written = LEADING_ADDRESS.match(text)
    return format_line(new, written[0] if written else address, False)


def _says(text: str, node: Node) -> bool:
    line = parse_line(text)
    kind, token = (OPEN, "") if isinstance(node, Group) else (WORDS, node.token)
    if line is None or line.doubt or (line.kind, line.words) != (kind, [(token, node.category)]):
        return False
    return parse_structures(line.features) == node.alternatives


def _changed_in_place(text: str, old: Node, new: Node) -> str | None:
    line = parse_line(text)
    start = text.rfind(line.features.strip()) if line and line.features else len(text)
    columns, features = text[:start], text[start:]
    if start < 0 or len(old.alternatives) != len(new.alternatives):
        return None
    if old.category != new.category:
        columns = _with_last_replaced(columns, old.category, as_column(new.category))
    if old.token != new.token:
        end = columns.rfind(as_column(new.category))
        columns = _with_last_replaced(columns[:end], old.token, as_column(new.token)) + columns[end:]
    return columns + _with_attributes(features, old.features, new.features)


def _with_last_replaced(text: str, old: str, new: str) -> str:
    if not old:
        return text
    before, found, after = text.rpartition(old)
    return before + new + after if found else text


def _with_attributes(text: str, old: FeatureStructure, new: FeatureStructure) -> str:
    for key, value in old.items():
        if new.get(key) == value:
            continue
        spellings = f"{re.escape(escape_value(value))}|{re.escape(value)}"
        found = re.search(rf"""\s*+(?<![\w.-]){re.escape(key)}\s*+=\s*+(['"]?)({spellings})(?:\1|(?=[\s>]))""", text)
        if found and key not in new:
            text = text[: found.start()] + text[found.end() :]
        elif found and found[1]:
            text = text[: found.start(2)] + escape_value(new[key]) + text[found.end(2) :]
        elif found:
            spelt = new[key] if re.fullmatch(r"""[^\s'"<>&=]+""", new[key]) else f"'{escape_value(new[key])}'"
            text = text[: found.start(2)] + spelt + text[found.end(2) :]
    added = format_attributes({key: value for key, value in new.items() if key not in old})
    return _with_last_replaced(text, ">", added + ">") if added else text
