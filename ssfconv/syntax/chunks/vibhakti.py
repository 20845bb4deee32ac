"""A chunk's whole vibhakti: its head's own, with the postpositions or auxiliaries that follow it."""

from collections.abc import Mapping

from ..words import Word


def chunk_vibhakti(words: list[Word], by_rule: Mapping[Word, str] | None = None) -> dict[Word, str]:
    """As LTRC's expander writes it on a bracketed chunk's head: `0_का`, `या_जा+या_है`. A chunk's own wins."""
    heads = {word.group: word for word in words if word.heads_chunk and word.group}
    parts: dict[Word, list[str]] = {}
    for word in words:
        head = heads.get(word.group) if word.group else None
        # Without a tree, the words have no labels but those that the rules would give.
        label = word.label or (by_rule or {}).get(word, "")
        if head and word.index > head.index and label.startswith(("lwg__psp", "lwg__vaux")):
            own = word.analysis.morph.vibhakti
            inflected = word.kind == "auxiliary" and own not in ("", "0", word.lemma)
            parts.setdefault(head, [head.analysis.morph.vibhakti or "0"]).append(
                f"{word.lemma}+{own}" if inflected else word.lemma or word.form
            )
    whole = {head: "_".join(each) for head, each in parts.items()}
    for group, head in heads.items():
        if stated := group.af.vibhakti:
            whole[head] = stated
    return whole
