"""Refines UPOS and features, using each word's place in the tree."""

from ...model.attributes import is_imported
from ...rules.universal import format_feats, parse_feats
from ..words import Word
from ..words.morphology import is_punctuation
from .draft import Draft, chunk_attribute, chunk_tag

_VERBS = ("VERB", "AUX")


def _is_stated(word: Word) -> bool:
    """Whether someone has edited this word's tags in an export; they stay as edited."""
    if "upos" not in word.features:
        return False
    sentence = word.node.sentence
    return sentence is None or not is_imported(sentence)


def refine_upos(draft: Draft) -> None:
    for word in draft.words:
        if not _is_stated(word):
            word.upos = _upos(word, draft) or "X"
        if word.upos == "PUNCT" and draft.roles[word] not in ("conjunct", "root"):
            draft.roles[word] = "punctuation"


def _upos(word: Word, draft: Draft) -> str:
    kind, role, lexicon = word.kind, draft.roles[word], draft.lexicon
    if is_punctuation(word.form):
        return "PUNCT"
    if kind in ("postposition", "auxiliary") and lexicon.find("adjectivisers", word):
        return "ADJ"
    if kind == "place":
        return "ADP" if role == "case" or (role == "fragment" and word.head is not None) else "ADV"
    if kind == "conjunction":
        return "SCONJ" if _subordinates(word, draft) else "CCONJ"
    if kind == "auxiliary" or (role == "auxiliary" and word.upos == "VERB"):
        return "VERB" if lexicon.has("auxiliaries") and not lexicon.find("auxiliaries", word) else "AUX"
    if kind in ("question", "demonstrative") and word.chunk:
        return "PRON" if word.heads_chunk and role != "modifier" else "DET"
    if kind == "echo":
        return _upos_of_echoed(word, draft)
    if kind == "null" and word.empty:
        return {"V": "VERB", "C": "CCONJ", "N": "NOUN", "J": "ADJ", "R": "ADV"}.get(chunk_tag(word)[:1], "PRON")
    return word.upos


def _upos_of_echoed(word: Word, draft: Draft) -> str:
    before = (each for each in reversed(draft.words[max(0, word.index - 4) : word.index - 1]) if each.upos != "PUNCT")
    echoed = next(before, word.head)
    return echoed.upos if echoed and echoed.upos != "PUNCT" else "X"


def _subordinates(word: Word, draft: Draft) -> bool:
    """A conjunction that the tables do not know subordinates if it brings one clause into another."""
    if draft.lexicon.find("subordinators", word):
        return True
    if word.empty or draft.lexicon.find("coordinators", word):
        return False
    return draft.roles[word] not in ("root", "conjunct") and len(draft.dependents(word, "conjunct")) == 1


def refine_features(draft: Draft) -> None:
    for word in draft.words:
        if _is_stated(word):
            continue
        feats = parse_feats(word.feats)
        if word.upos in _VERBS:
            feats.update(_verb_features(word, draft, feats))
        elif word.upos in ("PRON", "NOUN", "PROPN"):
            feats.update(draft.lexicon.suffix_features("case_suffixes", word.analysis.morph.suffix))
        if word.upos in ("PRON", "DET"):
            listed = parse_feats(draft.lexicon.find("pronouns", word)) if word.upos == "PRON" else {}
            feats = {"PronType": "Prs" if word.upos == "PRON" else "Dem", **listed, **feats}
        else:
            feats.pop("Poss", None)
        if word.upos == "ADP" and word.kind != "preposition":
            feats["AdpType"] = "Post"
        elif word.upos != "ADP":
            feats.pop("AdpType", None)
        if word.kind == "negation":
            feats["PronType"] = "Neg"
        word.feats = "" if word.upos == "PUNCT" else format_feats(feats)


def cite_auxiliaries(draft: Draft) -> None:
    """UD lists each language's auxiliaries by their dictionary form, where `af` has the root."""
    for word in draft.words:
        if word.upos == "AUX" and not _is_stated(word):
            word.lemma = draft.lexicon.find("auxiliaries", word) or word.lemma


def _verb_features(word: Word, draft: Draft, known: dict[str, str]) -> dict[str, str]:
    suffix = word.analysis.morph.suffix
    feats = dict(draft.lexicon.suffix_features("verb_suffixes", suffix))
    alone = word.heads_chunk and not draft.dependents(word, "auxiliary", "aux", "compound")
    implied = parse_feats(draft.rules["verb_forms"].get(chunk_tag(word), "")) if alone else {}
    if "VerbForm" not in feats and "VerbForm" not in known and (suffix or not draft.lexicon.has("verb_suffixes")):
        feats.update(implied)
    if known.get("VerbForm") == "Fin" and "Mood" not in known:
        feats.setdefault("Mood", "Ind")
    voice = {"active": "Act", "passive": "Pass"}.get(chunk_attribute(word, "voicetype"))
    return {"Voice": voice, **feats} if voice else feats
