"""Tells an input's format from its first text, since file names say little."""

import importlib
import re

from ..syntax.universal import UPOS
from .formats import BUILT_IN, Format, plugins

_START = r"^[ \t\ufeff]{0,200}+"
_SSF_LINE = (
    r"[0-9][0-9.]{0,99}+[ \t]{1,99}+(?:\(\(|[^\n<]{0,300}+<fs[ >])"
    r"|\(\([ \t]{1,9}+[A-Z_]{1,20}+(?:[ \t]{1,9}+<|[ \t\r]*+$)"
)
_COLUMN = r"[^\t\n]{0,5000}+\t"

# Where several match, the one that matches first in the text wins.
_SIGNS = {
    "ssf": rf"<\s?(?:sentence|story|document|tb)(?![^\s>])|{_START}(?:{_SSF_LINE})",
    "conllu": rf"^#\s?(?:sent_id|text|newdoc|newpar|global\.columns)\b|^[0-9][0-9.-]{{0,9}}\t(?:{_COLUMN}){{6}}"
    r"|^1(?: {1,99}+\S{1,999}+){5} {1,99}+(?:[0-9]{1,9}|_)(?: {1,99}+\S{1,999}+){3} *+$",
    "ptb": rf"{_START}\(\s{{0,99}}+(?:[^\s()]{{1,99}}+\s{{0,99}}+)?\(\s{{0,99}}+[^\s()]{{1,99}}+[\s(]"
    rf"|{_START}\((?-i:[A-Z][A-Z$-]{{0,20}}+)(?: [^\s()]{{1,99}}+){{1,9}}+(?:\)\s*+\Z| ?\()",
    "linguaview": r"<viewer(?![^\s>/])|(?=<sentence[^<>]{0,999}+>\s{0,999}+<(?:wordlist|constree|deptree))",
    "prolog": rf"{_START}(?:sentence|word|node|dependency)\(\s{{0,99}}+[0-9]"
    r"|^:- ?(?:if|dynamic|discontiguous|encoding)\b",
}
# SSF at its barest: numbered words, with or without tags.
_BARE_SSF = re.compile(r"^1\t[^\t\n]{1,999}+(?:\t[^\t\n]{0,99}+){0,2}\r?(?:\n2\t|\n?\Z)", re.MULTILINE)


def _is_conllx(head: str) -> bool:
    """CoNLL-X has no comments, ranges or MISC, and its fourth column is not UPOS."""
    rows = [line.split() for line in head.split("\n")[:400] if line[:1].isdigit()]
    rows = [row for row in rows if len(row) >= 8]
    if re.search(r"^#\s?(?:sent_id|text|ssf)\b", head, re.MULTILINE) or not rows:
        return False
    if any(not row[0].isdigit() or (len(row) > 9 and "=" in row[-1]) for row in rows):
        return False
    return all(len(row) == 8 for row in rows) or any(row[3] not in UPOS and row[3] != "_" for row in rows)


def _is_cml(head: str) -> bool:
    """CML and SSF share their outer tags; CML has raw text where SSF has sentences."""
    if re.search(rf"<\s?sentence(?![^\s>])|{_START}(?:{_SSF_LINE}|1\t)", head, re.IGNORECASE | re.MULTILINE):
        return False
    return bool(
        re.search(
            r"<(?:text|tb[^<>]{0,999}+)>\s*+(?:[^<\s]|<!\[CDATA|<foreign[^<>]{0,999}+>[^<\s])|\A\s*+<\?xml", head, re.I
        )
    )


def detect(head: str) -> Format | None:
    found = []
    end = len(head)
    for name, sign in _SIGNS.items():
        if match := re.compile(sign, re.IGNORECASE | re.MULTILINE).search(head, 0, end):
            found.append((match.start(), name))
            end = match.end() + 6000
    if found:
        name = min(found)[1]
        if name == "ssf" and _is_cml(head):
            name = "cml"
        return BUILT_IN["conllx" if name == "conllu" and _is_conllx(head) else name]
    for plugin in plugins().values():
        recognises = getattr(importlib.import_module(plugin.module), "recognises", None)
        if recognises and recognises(head):
            return plugin
    return BUILT_IN["ssf"] if _BARE_SSF.search(head) else None
