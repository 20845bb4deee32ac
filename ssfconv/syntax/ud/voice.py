"""Tells a passive auxiliary from the same verb used as a vector, and relabels the arguments of a passive."""

from ...rules.universal import format_feats, parse_feats
from ..words import Word
from .cues import ends_in
from .draft import Draft, case_of, chunk_attribute, chunk_tag


def passives_and_vectors(draft: Draft) -> None:
    """The form of the verb before it decides: "go" makes a passive of a participle, but not of a converb."""
    for word in draft.with_role("auxiliary"):
        verb = word.head
        if verb is None or verb.upos != "VERB" or verb.index > word.index:
            continue
        passives = [
            each
            for each in draft.cues.passives
            if word in each.auxiliaries and (not each.chunks or chunk_tag(verb) in each.chunks)
        ]
        if not passives:
            continue
        before = [verb, *(each for each in draft.dependents(verb, "auxiliary") if each.index < word.index)][-1]
        stated = chunk_attribute(verb, "voicetype")
        if any(each.can_follow(before) for each in passives):
            if stated != "active":
                verb.feats = format_feats({**parse_feats(verb.feats), "Voice": "Pass"})
                word.label = "aux:pass" if word.upos == "AUX" else ""
        elif stated != "passive" and ends_in(before, draft.cues.converbs):
            word.upos = "VERB"


def passive_arguments(verb: Word, draft: Draft) -> None:
    """The karta of a passive is its agent, and its karma is the subject unless it keeps an object's marker."""
    objects = [each for each in draft.dependents(verb, "object") if each.label == "obj"]
    promoted = next((each for each in objects if not _is_case_marked(each, draft)), None)
    for each in draft.dependents(verb, "subject"):
        if each.label == "nsubj":
            each.label = "obl:agent" if objects or _is_marked_as_agent(each, draft) else "nsubj:pass"
    if promoted:
        promoted.label = "nsubj:pass"
    for each in draft.dependents(verb, "auxiliary"):
        if each.label == "aux:pass" or (each.label == "aux" and draft.lexicon.find("passive", each)):
            each.label = "aux:pass"
            break


def _is_marked_as_agent(word: Word, draft: Draft) -> bool:
    markers = draft.dependents(word, "case")
    is_genitive = markers[-1] in draft.cues.genitives if markers else case_of(word) == "Gen"
    return not is_genitive and _is_case_marked(word, draft)


def _is_case_marked(word: Word, draft: Draft) -> bool:
    parts = (word, *draft.dependents(word, "conj", "flat"))
    return any(draft.lexicon.marks_case(each) or draft.dependents(each, "case") for each in parts)
