"""Quoted words and clauses, and the turns of a conversation."""

from ..words import Word
from .draft import FUNCTION_ROLES, Draft

_NOMINALS = frozenset(("NOUN", "PROPN", "PRON"))
_ARGUMENTS = ("subject", "object", "predicate", "conjunct", "unknown")


def quotatives(draft: Draft) -> None:
    """What is quoted takes the quotative's place, however the two were linked, and the quotative is its `mark`."""
    for word in draft.words:
        if word.upos not in {"SCONJ", "CCONJ", "PART", "ADP"} or word.head is None:
            continue
        is_quotative = word in draft.cues.quotatives or word.analysis.tag.name.endswith("UT")
        if not is_quotative and (word.upos != "SCONJ" or draft.roles[word] != "conjunct"):
            continue
        content = [each for each in draft.dependents(word) if draft.roles[each] not in FUNCTION_ROLES]
        if not content:
            if is_quotative:
                _close_quotation(word, word.head, draft)
        elif is_quotative or not draft.dependents(word, "conjunct"):
            word.upos = "SCONJ"
            _raise_quotation(word, word.head, content, draft)


def _raise_quotation(quotative: Word, head: Word, content: list[Word], draft: Draft) -> None:
    conjuncts = draft.dependents(quotative, "conjunct")
    if conjuncts:
        quoted = conjuncts[0]
    else:
        quoted = max(content, key=lambda each: (each.upos == "VERB", draft.roles[each] == "predicate", each.index))
    is_coordinated = len(draft.dependents(head, "conjunct")) > 1 and head.empty
    if draft.roles[quotative] == "conjunct" and head.upos in ("VERB", "ADJ", *_NOMINALS) and not is_coordinated:
        draft.roles[quotative] = _role_of_quoted(quoted, head, draft)
    if not conjuncts:
        draft.promote(quoted, quotative, "mark")


def _role_of_quoted(quoted: Word, head: Word, draft: Draft) -> str:
    """The quotative's `ccof` says nothing here, so the label below it decides."""
    role = draft.roles[quoted]
    if head.upos in _NOMINALS:
        return "modifier"
    if role == "subject" and quoted.upos == "VERB" and not draft.dependents(head, "subject"):
        return role
    return "complement" if role in _ARGUMENTS else role


def _close_quotation(quotative: Word, head: Word, draft: Draft) -> None:
    """A quotative with nothing under it marks the phrase that it follows."""
    if head.index < quotative.index:
        quoted = head if head.upos == "VERB" and draft.roles[quotative] in FUNCTION_ROLES else None
    else:
        quoted = draft.phrase_before(quotative, (head,))
        if quoted and quoted.upos != "VERB" and draft.roles[quoted] not in {"object", "predicate", "complement"}:
            return
    if quoted:
        quotative.upos = "SCONJ"
        draft.move(quotative, quoted, "mark")


def turns(draft: Draft) -> None:
    """What a speaker says heads the turn, in place of the mark or empty word that joins the two."""
    if "speech" not in draft.annotated_roles.values():
        return
    for word in draft.words:
        head = word.head
        if head and draft.roles[word] == "speech" and (head.empty or head.upos == "PUNCT"):
            draft.promote(word, head, "punct" if head.upos == "PUNCT" else "dep")
