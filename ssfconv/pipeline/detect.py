"""Tells an input's format from its first text, since file names say little."""

import importlib
import re

from ..rules.universal import UPOS
from .formats import BUILT_IN, Format, plugins

_START = r"^[ \t\ufeff]{0,200}+"
_SSF_LINE = (
    r"[0-9][0-9.]{0,99}+[ \t]{1,99}+(?:\(\(|[^\n<]{0,300}+<fs[ >])"
    r"|\(\([ \t]{1,9}+[A-Z_]{1,20}+(?:[ \t]{1,9}+<|[ \t\r]*+$)"
)
_COLUMN = r"[^\t\n]{1,5000}+\t"
_SSF_TAG = r"<\s?(?:sentence|story|document|tb)(?![^\s>])"
_CONLLU_COMMENT = r"^#\s?(?:sent_id|text|newdoc|newpar|ssf|global\.columns)\b"

# Where several match, the one that matches first in the text wins.
_SIGNS = {
    "ssf": rf"(?:{_START}|(?<=>)){_SSF_TAG}|{_START}(?:{_SSF_LINE})",
    "conllu": rf"^[0-9][0-9.-]{{0,9}}\t(?:{_COLUMN}){{6}}"
    r"|^1(?: {1,99}+\S{1,999}+){5} {1,99}+(?:[0-9]{1,9}|_)(?: {1,99}+\S{1,999}+){3}[ \r]*+$",
    "ptb": rf"{_START}\({{3}}|{_START}\(\s{{0,99}}+(?:[^\s()]{{1,99}}+\s{{0,99}}+)?\(\s{{0,99}}+[^\s()]{{1,99}}+[\s(]"
    rf"|{_START}\((?-i:[A-Z][A-Z$-]{{0,20}}+)(?: [^\s()]{{1,99}}+){{1,9}}(?:\)\s*+\Z| ?\()",
    "linguaview": r"<viewer(?![^\s>/])|(?=<sentence[^<>]{0,999}+>\s{0,999}+<(?:wordlist|constree|deptree))",
    "prolog": rf"{_START}(?:sentence|word|node|dependency)\(\s{{0,99}}+[0-9]"
    r"|^:- ?(?:if|dynamic|discontiguous|encoding)\b",
}
# SSF at its barest: numbered words, with or without tags.
_BARE_SSF = r"^1[\t ]\S[^\t\n]{0,999}+(?:\t[^\t\n]{0,99}+){0,2}\r?\n2[\t ]"
_BARE_SSF += r"|\A\s*+1(?:\t[^\t\n]{0,999}+){1,3}$"
# How most SSF files begin; nothing else need be tried on them.
_SURELY_SSF = re.compile(r"\s*+(?:<document\b(?:[^\n]*+\n){1,200}?)?<[Ss]entence[^<>]*+>\s*+[0-9]")


def _find(pattern: str, text: str, end: int | None = None) -> re.Match[str] | None:
    return re.compile(pattern, re.IGNORECASE | re.MULTILINE).search(text, 0, len(text) if end is None else end)


def _is_conllx(head: str) -> bool:
    """CoNLL-X has no comments, ranges or MISC, and its fourth column is not UPOS."""
    rows = [line.split() for line in head.split("\n")[:400] if line[:1].isdigit()]
    rows = [row for row in rows if len(row) >= 8]
    if _find(_CONLLU_COMMENT, head) or not rows:
        return False
    if any(not row[0].isdigit() or (len(row) > 9 and "=" in row[-1]) for row in rows):
        return False
    return all(len(row) == 8 for row in rows) or any(row[3] not in UPOS and row[3] != "_" for row in rows)


def _is_cml(head: str) -> bool:
    """CML and SSF share their outer tags; CML has raw text where SSF has sentences."""
    if _find(rf"<\s?sentence(?![^\s>])|{_START}(?:{_SSF_LINE}|1\t)", head):
        return False
    raw_text = r"<(?:text|tb[^<>]{0,999}+)>\s*+(?:[^<\s]|<!\[CDATA|<foreign[^<>]{0,999}+>[^<\s])"
    return bool(_find(rf"{raw_text}|\A\s*+<\?xml", head))


def _by_signs(head: str) -> str:
    found = []
    end = len(head)
    for name, sign in _SIGNS.items():
        if match := _find(sign, head, end):
            found.append((match.start(), name))
            end = match.end() + 6000
    name = min(found)[1] if found else ""
    if name == "ssf" and _is_cml(head):
        return "cml"
    return "conllx" if name == "conllu" and _is_conllx(head) else name


def detect(head: str) -> Format | None:
    if name := "ssf" if _SURELY_SSF.match(head) else _by_signs(head):
        return BUILT_IN[name]
    for plugin in plugins().values():
        recognises = getattr(importlib.import_module(plugin.module), "recognises", None)
        if recognises and recognises(head):
            return plugin
    if _find(_CONLLU_COMMENT, head):
        return BUILT_IN["conllu"]
    return BUILT_IN["ssf"] if _find(_BARE_SSF, head) else None
