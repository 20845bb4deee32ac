"""Clauses with "be", whether it is written or only understood: clefts, copulas and verbless clauses."""

from collections import Counter

from ..words import Word
from .cues import ends_in
from .draft import FUNCTION_ROLES, Draft

_VERBS = frozenset(("VERB", "AUX"))
_PHRASE_ROLES = ("subject", "object", "oblique", "recipient", "experiencer", "genitive", "modifier", "unknown")


def clefts(draft: Draft) -> None:
    """The nominalised verb of a cleft heads the clause, and the copula marks the phrase in focus."""
    for verb in draft.words:
        role = draft.roles[verb]
        if role not in {"cleft", "subject"} or (head := verb.head) is None:
            continue
        if role == "subject":
            if verb.upos == "VERB" and _is_unlabelled_cleft(verb, head, draft):
                _cleft_with_copula(verb, head, draft)
        elif verb.upos not in _VERBS:
            draft.roles[verb] = "particle"
        elif head.upos in _VERBS and _is_be(head, draft):
            _cleft_with_copula(verb, head, draft)
        elif head.upos not in _VERBS or ends_in(head, draft.cues.focused):
            _cleft_on_focus(verb, head, draft)
        else:
            draft.roles[verb] = "oblique"


def _is_be(verb: Word, draft: Draft) -> bool:
    return verb.empty or bool(draft.lexicon.find("copulas", verb))


def _is_unlabelled_cleft(verb: Word, head: Word, draft: Draft) -> bool:
    """A nominalised verb is the subject of a "be" that has no predicate, only a circumstance."""
    if not ends_in(verb, draft.cues.nominalised) or head.upos not in _VERBS or not _is_be(head, draft):
        return False
    focus = draft.phrase_before(head, (head,))
    is_circumstance = focus is not None and draft.roles[focus] == "oblique"
    return is_circumstance and not draft.dependents(head, "predicate", "complement", "part", "object")


def _cleft_with_copula(verb: Word, copula: Word, draft: Draft) -> None:
    focus = draft.phrase_before(copula, (copula, verb)) or verb
    for each in draft.dependents(copula, "predicate"):
        draft.roles[each] = "focus"
    draft.promote(verb, copula, "cop:emph")
    draft.move(copula, focus)
    copula.upos = "AUX"


def _cleft_on_focus(verb: Word, focus: Word, draft: Draft) -> None:
    """The annotators made the focus the head, since the copula is in its chunk or is written onto it."""
    own = [each for each in draft.dependents(focus) if each is not verb and _is_of_phrase(each, focus, draft)]
    draft.promote(verb, focus, "")
    focus.label, draft.roles[focus] = "", "focus"
    for each in own:
        is_copula = each.upos in _VERBS and draft.lexicon.find("copulas", each)
        draft.move(each, focus, "cop:emph" if is_copula else "")
        if is_copula:
            each.upos = "AUX"


def _is_of_phrase(word: Word, head: Word, draft: Draft) -> bool:
    if head.upos in _VERBS and word.index < head.index:
        return True
    in_chunk = bool(word.chunk) and word.chunk == head.chunk
    return in_chunk or draft.roles[word] in {"genitive", "modifier", "participle", "relative", "case"}


def find_gaps(draft: Draft) -> set[Word]:
    """The understood verbs that repeat a written one. Any other is an understood "be"."""
    return {word for word in draft.words if word.empty and word.upos in _VERBS and _is_gap(word, draft)}


def _is_gap(verb: Word, draft: Draft) -> bool:
    conjuncts = draft.dependents(verb, "conj", "conjunct")
    clauses = draft.dependents(verb, "oblique")
    if verb.head and draft.roles[verb] in {"conj", "conjunct"}:
        conjuncts += [verb.head, *draft.dependents(verb.head, "conj", "conjunct")]
    elif verb.head and draft.roles[verb] == "oblique":
        clauses.append(verb.head)
    remnants = _phrase_roles(verb, draft)
    for other in (*conjuncts, *clauses):
        if other.upos != "VERB" or _is_be(other, draft):
            continue
        parallel = remnants & _phrase_roles(other, draft)
        # "Be" takes no object, so an object is the surest sign.
        if other in conjuncts and ("object" in remnants or parallel.total() > 1):
            return True
        if "object" in parallel and "subject" in parallel:
            return True
    return False


def _phrase_roles(verb: Word, draft: Draft) -> Counter[str]:
    return Counter(draft.roles[each] for each in draft.dependents(verb, *_PHRASE_ROLES))


def copulas(draft: Draft, gaps: set[Word]) -> None:
    """The predicate of "be" takes its place. A verb that is only understood (`NULL`) counts as "be"."""
    verbs = [word for word in draft.words if word.upos in _VERBS and draft.roles[word] != "auxiliary"]
    for verb in draft.bottom_up({verb for verb in verbs if _is_be(verb, draft)}):
        predicate = _labelled_predicate(verb, draft)
        if predicate is None and verb not in gaps:
            predicate = _verbless_predicate(verb, draft) if verb.empty else _phrase_before_be(verb, draft)
        if predicate is None:
            continue
        subjects = draft.dependents(verb, "subject")
        objects = [each for each in draft.dependents(verb, "object") if each is not predicate]
        if objects and not subjects:
            draft.roles[objects[0]] = "subject"
        if _is_clause(predicate, draft):
            for each in subjects:
                if each is not predicate:
                    each.label = "csubj:outer" if _is_clause(each, draft) else "nsubj:outer"
        verb.upos = "AUX"
        draft.promote(predicate, verb, "cop")


def _labelled_predicate(verb: Word, draft: Draft) -> Word | None:
    for role in ("predicate", "complement"):
        if found := [each for each in draft.dependents(verb, role) if not _is_clause(each, draft)]:
            return found[-1]
    if verb.empty:
        return None
    # An adjective is what is said of the subject, whatever its label.
    roles = ("object",) if draft.cues.compounds_with_be else ("part", "object")
    found = [each for each in draft.dependents(verb, *roles) if each.upos == "ADJ"]
    return found[-1] if found and not _is_clause(found[-1], draft) else None


def _phrase_before_be(verb: Word, draft: Draft) -> Word | None:
    """A place ("X is in Y") or a thing had ("to X is Y"). There is none where "be" means "exist"."""
    before = [each for each in draft.dependents(verb) if each.index < verb.index]
    phrases = [each for each in before if draft.roles[each] not in (*FUNCTION_ROLES, "cc", "mark", "punct")]
    phrases = [each for each in phrases if each.upos != "ADV" or each.kind == "place"]
    if len(phrases) < 2 or _is_clause(phrases[-1], draft):
        return None
    return phrases[-1] if draft.roles[phrases[-1]] in {"oblique", "subject", "object"} else None


def _verbless_predicate(verb: Word, draft: Draft) -> Word | None:
    """These languages put the predicate last. A written auxiliary stands in for the verb instead."""
    if any(not each.empty for each in draft.dependents(verb, "auxiliary")):
        return None
    if labelled := draft.dependents(verb, "predicate") or draft.dependents(verb, "part"):
        return labelled[-1]
    phrases = [each for each in draft.dependents(verb, *_PHRASE_ROLES) if not each.empty]
    phrases = [each for each in phrases if each.upos not in {"CCONJ", "SCONJ", "PART", "INTJ", "ADP"}]
    return next((each for each in reversed(phrases) if not _is_clause(each, draft)), None)


def _is_clause(word: Word, draft: Draft) -> bool:
    return word.upos in _VERBS or bool(draft.dependents(word, "cop", "mark"))
