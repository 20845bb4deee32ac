"""A chunk's whole vibhakti: its head's own, with the postpositions or auxiliaries that follow it."""

from collections.abc import Mapping

from ..words import Word


def chunk_vibhakti(words: list[Word], by_rule: Mapping[Word, str] | None = None) -> dict[Word, str]:
    """As LTRC's expander writes it on a bracketed chunk's head: `0_का`, `या_जा+या_है`. A chunk's own wins."""
    heads = {word.group: word for word in words if word.heads_chunk and word.group}
    whole = {}
    for head, markers in markers_of(words, by_rule or {}).items():
        whole[head] = (head.analysis.morph.vibhakti or "0") + spell_markers(markers)
    for group, head in heads.items():
        if stated := group.af.vibhakti:
            whole[head] = stated
    return whole


def markers_of(words: list[Word], by_rule: Mapping[Word, str]) -> dict[Word, list[Word]]:
    """The postpositions and auxiliaries that follow each bracketed chunk's head."""
    heads = {word.group: word for word in words if word.heads_chunk and word.group}
    markers: dict[Word, list[Word]] = {}
    for word in words:
        head = heads.get(word.group) if word.group else None
        # Without a tree, the words have no labels but those that the rules would give.
        label = word.label or by_rule.get(word, "")
        if head and word.index > head.index and label.startswith(("lwg__psp", "lwg__vaux")):
            markers.setdefault(head, []).append(word)
    return markers


def spell_markers(markers: list[Word]) -> str:
    """What they add to the head's own vibhakti."""
    text = ""
    for word in markers:
        own = word.analysis.morph.vibhakti
        inflected = word.kind == "auxiliary" and own not in ("", "0", word.lemma)
        text += f"_{word.lemma}+{own}" if inflected else f"_{word.lemma or word.form}"
    return text


def marker_places(head: Word, markers: list[Word]) -> str:
    """`vpos`: `vib` or `tam` for the head's own marker, then the places of the others in the chunk."""
    tokens = head.group.tokens() if head.group else []
    places = {token: str(place) for place, token in enumerate(tokens, 1)}
    own = ["tam" if head.kind in ("verb", "auxiliary") else "vib"] if head.analysis.morph.vibhakti else []
    return "_".join(own + [places[word.node] for word in markers])
