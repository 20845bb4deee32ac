"""Chooses each word's relation from its role, the two parts of speech, the vibhakti and the voice."""

from ..words import Word
from .draft import Draft, chunk_tag

_CLASSES = {"ADJ": "adjective", "ADV": "adverb", "NUM": "number", "DET": "determiner", "PART": "particle"}
_NOMINALS = ("NOUN", "PROPN", "PRON", "NUM")


def choose_relations(draft: Draft) -> None:
    clauses = {word for word in draft.words if word.upos == "VERB" or draft.dependents(word, "cop")}
    for word in draft.words:
        if word.head is None:
            word.label = "root"
        elif word.upos == "PUNCT":
            word.label = "punct"
        elif not word.label:
            word.label = _relation(word, word.head, draft, clauses)
    for word in clauses:
        if "Voice=Pass" in word.feats:
            passive(word, draft)
        dative_subject(word, draft)


def _relation(word: Word, head: Word, draft: Draft, clauses: set[Word]) -> str:
    role = draft.roles[word]
    if role in ("case", "auxiliary") or (role == "fragment" and word.upos in ("ADP", "AUX")):
        return _function_word(word, head)
    if word.upos in ("CCONJ", "SCONJ") and role not in ("conjunct", "part"):
        return "cc" if word.upos == "CCONJ" else "mark"
    if word.upos == "INTJ" and role != "conjunct":
        return "discourse"
    if role == "particle" and word.analysis.tag.particle:
        return word.analysis.tag.particle
    if role == "modifier" and not word.heads_chunk and word.chunk == head.chunk:
        if word.analysis.tag.compound:
            return "compound"
        if word.kind == "pronoun" and "Poss=Yes" not in word.feats and "Case=Gen" not in word.feats:
            return "det"
    if role == "modifier" and head.upos == "ADJ" and word.kind == "quantifier":
        return "advmod"
    if (
        role == "modifier"
        and word.upos == "VERB"
        and any(each.upos == "ADJ" for each in draft.dependents(word, "case", "auxiliary"))
    ):
        return "amod"
    if role in ("relative", "elaboration") and word in clauses and head.upos in ("ADJ", "ADV", "VERB"):
        return "advcl"
    table = draft.rules["roles"][role]
    return str(next(table[name] for name in (*_classes(word, draft, clauses), "nominal") if name in table))


def _function_word(word: Word, head: Word) -> str:
    if word.upos in ("VERB", "ADJ"):
        return "compound"
    if word.upos == "AUX":
        return "aux"
    return "mark" if head.upos == "VERB" else "case"


def _classes(word: Word, draft: Draft, clauses: set[Word]) -> tuple[str, ...]:
    if word not in clauses:
        return (_CLASSES.get(word.upos, "nominal"),)
    verbs = [word, *draft.dependents(word, "cop")]
    finite = draft.dependents(word, "mark") or any(chunk_tag(verb) in ("VGF", "VG") for verb in verbs)
    return ("finite", "clause") if finite else ("clause",)


def _is_case_marked(word: Word, draft: Draft) -> bool:
    suffix = draft.lexicon.suffix_features("case_suffixes", word.analysis.morph.suffix)
    return bool(suffix) or any(draft.dependents(each, "case") for each in (word, *draft.dependents(word, "conj")))


def passive(verb: Word, draft: Draft) -> None:
    """The karta of a passive is its agent, and its karma is the subject unless it keeps an object's marker."""
    objects = [each for each in draft.dependents(verb, "object") if each.label == "obj"]
    promoted = next((each for each in objects if not _is_case_marked(each, draft)), None)
    for each in draft.dependents(verb, "subject"):
        if each.label == "nsubj":
            each.label = "obl:agent" if objects or _is_case_marked(each, draft) else "nsubj:pass"
    if promoted:
        promoted.label = "nsubj:pass"
    for each in draft.dependents(verb, "auxiliary"):
        if each.label == "aux" and draft.lexicon.find("passive", each):
            each.label = "aux:pass"
            break


def dative_subject(verb: Word, draft: Draft) -> None:
    """An experiencer is the subject, and what is experienced (the karta) is then the object."""
    experiencers = [each for each in draft.dependents(verb, "experiencer") if each.label == "nsubj"]
    subjects = [each for each in draft.dependents(verb, "subject") if "subj" in each.label]
    if experiencers and subjects and verb.upos != "VERB":
        for each in experiencers:
            each.label = "obl"
    elif experiencers:
        for each in subjects:
            each.label = "ccomp" if each.label == "csubj" else "obj"
