"""Where a Paninian tree and a UD tree differ in shape: UD puts the content word on top."""

from ..words import Word
from .draft import Draft

_FUNCTION_ROLES = ("case", "particle", "auxiliary", "punctuation")


def auxiliary_chains(draft: Draft) -> None:
    """Each auxiliary, postposition and particle of a chain hangs on the content word, not on its neighbour."""
    for word in reversed(draft.bottom_up()):
        head = word.head
        role = draft.roles[word]
        if (
            head
            and head.head
            and role in ("auxiliary", "case", "particle")
            and draft.roles[head] in ("auxiliary", "case")
        ):
            draft.move(word, head.head)


def phase_verbs(draft: Draft) -> None:
    """A verb such as "begin" or "finish" is tagged as an auxiliary, but heads the clause and takes an `xcomp`."""
    for word in draft.words:
        verb = word.head
        if verb and draft.roles[word] == "auxiliary" and draft.lexicon.find("phase_verbs", word):
            own = [each for each in draft.dependents(verb) if _stays_with_verb(each, word, draft)]
            draft.promote(word, verb, "xcomp")
            for each in own:
                draft.move(each, verb)


def _stays_with_verb(word: Word, phase_verb: Word, draft: Draft) -> bool:
    return draft.roles[word] in ("part", "complement", "predicate", "auxiliary") and word.index < phase_verb.index


def ezafe(draft: Draft) -> None:
    """In a Persian-style phrase the noun with the linking vowel comes first, and is the head."""
    for word in reversed(draft.words):
        head = word.head
        links = word.xpos.endswith("Z") and word.upos == "NOUN" and draft.roles[word] == "modifier"
        if links and head and head.index > word.index and head.chunk == word.chunk and not word.heads_chunk:
            between = [each for each in draft.dependents(head) if word.index < each.index < head.index]
            draft.promote(word, head, "")
            draft.roles[head] = "modifier"
            for each in between:
                draft.move(each, head)


def conjunctions(draft: Draft) -> None:
    for word in draft.bottom_up():
        conjuncts = [each for each in draft.dependents(word, "conjunct") if each.upos != "PUNCT"]
        joins = word.upos in ("CCONJ", "SCONJ", "PUNCT", "PART") or (word.empty and word.upos != "VERB")
        if conjuncts and (joins or conjuncts[0].index < word.index):
            (subordination if word.upos == "SCONJ" else coordination)(draft, word, conjuncts)


def coordination(draft: Draft, conjunction: Word, conjuncts: list[Word]) -> None:
    """The first conjunct takes the conjunction's place and its shared dependents; the others are `conj`."""
    following = next((each for each in conjuncts if each.index > conjunction.index), conjuncts[-1])
    is_conjunct_itself = conjunction.upos in ("VERB", "NOUN", "PROPN", "PRON", "ADJ", "NUM") and not conjunction.empty
    own = draft.dependents(conjunction) if is_conjunct_itself else []
    _chain(draft, conjunction, conjuncts, "conj" if is_conjunct_itself else "cc")
    for dependent in own:
        if dependent not in conjuncts:
            draft.move(dependent, conjunction)
    if not is_conjunct_itself:
        draft.move(conjunction, following)


def subordination(draft: Draft, subordinator: Word, clauses: list[Word]) -> None:
    """The clause takes the subordinator's place, and the subordinator is its `mark`."""
    _chain(draft, subordinator, clauses, "mark")


def _chain(draft: Draft, conjunction: Word, conjuncts: list[Word], relation: str) -> None:
    draft.promote(conjuncts[0], conjunction, relation)
    for conjunct in conjuncts[1:]:
        draft.move(conjunct, conjuncts[0], "conj")


def punctuation_heads(draft: Draft) -> None:
    """Punctuation, or a conjunction without conjuncts, that heads words hands them over to the weightiest."""
    for word in draft.bottom_up():
        if word.upos == "PUNCT" or (word.upos in ("CCONJ", "SCONJ") and not word.label):
            content = [each for each in draft.dependents(word) if each.upos != "PUNCT"]
            if word.upos != "PUNCT":
                content = [each for each in content if draft.roles[each] not in _FUNCTION_ROLES]
            if content:
                heir = max(content, key=lambda each: (each.upos == "VERB", draft.roles[each] not in _FUNCTION_ROLES))
                draft.promote(heir, word, {"PUNCT": "punct", "CCONJ": "cc", "SCONJ": "mark"}[word.upos])


def copulas(draft: Draft) -> None:
    """The predicate of "be" takes its place. A verb that is only understood (`NULL`) counts as "be"."""
    for verb in draft.bottom_up():
        if verb.upos not in ("VERB", "AUX") or draft.roles[verb] == "auxiliary":
            continue
        if not (verb.empty or draft.lexicon.find("copulas", verb)):
            continue
        predicate = _predicate_of(verb, draft)
        if predicate is None:
            continue
        for each in [] if draft.dependents(verb, "subject") else draft.dependents(verb, "object")[:1]:
            draft.roles[each] = "subject"
        verb.upos = "AUX"
        draft.promote(predicate, verb, "cop")


def _predicate_of(verb: Word, draft: Draft) -> Word | None:
    """What is said of the subject. There is none where "be" means "exist"."""
    for role in ("predicate", "complement"):
        if found := [each for each in draft.dependents(verb, role) if not _is_clause(each, draft)]:
            return found[-1]
    # Otherwise it is the phrase just before the verb: a place ("X is in Y") or a thing had ("to X is Y").
    before = [each for each in draft.dependents(verb) if each.index < verb.index]
    phrases = [each for each in before if draft.roles[each] not in (*_FUNCTION_ROLES, "cc", "mark", "punct")]
    phrases = [each for each in phrases if each.upos != "ADV" or each.kind == "place"]
    if verb.empty or len(phrases) < 2 or _is_clause(phrases[-1], draft):
        return None
    return phrases[-1] if draft.roles[phrases[-1]] in ("oblique", "subject", "object") else None


def _is_clause(word: Word, draft: Draft) -> bool:
    return word.upos in ("VERB", "AUX") or bool(draft.dependents(word, "cop", "mark"))
