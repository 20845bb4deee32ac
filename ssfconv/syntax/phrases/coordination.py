"""Coordination inside a phrase: the first conjunct heads the others."""

from .heads import CONJUNCTIONS, Converter, Unit

_SEPARATORS = (",", ";")
_FAMILIES = {"NNS": "NN", "NNP": "NN", "NNPS": "NN", "NML": "NN", "JJR": "JJ", "JJS": "JJ", "ADJP": "JJ"}
_FAMILIES |= dict.fromkeys(("SQ", "SINV", "SBARQ"), "S")


def _family(unit: Unit) -> str:
    return _FAMILIES.get(unit.category, unit.category)


def coordinate(category: str, units: list[Unit], converter: Converter) -> list[Unit]:
    """The units, with each run of conjuncts folded into its first."""
    folded: list[Unit] = []
    place = 0
    while place < len(units):
        unit = units[place]
        after = next((n for n in range(place + 1, min(place + 4, len(units))) if not units[n].is_punctuation), None)
        has_left = any(not each.is_punctuation and each.category not in CONJUNCTIONS for each in folded[-4:])
        if unit.category in CONJUNCTIONS and after is not None and has_left and category != "QP":
            place = _fold(category, folded, units, place, after, converter)
        else:
            folded.append(unit)
            place += 1
    if category in ("NP", "VP") and not any(unit.category in CONJUNCTIONS for unit in units):
        _fold_bare_list(category, folded)
    return folded


def _fold(category: str, folded: list[Unit], units: list[Unit], place: int, after: int, converter: Converter) -> int:
    """Fold the conjunction at `place` and its conjuncts into `folded`; return where to go on."""
    links = units[place:after]
    while folded[-1].is_punctuation:
        links.append(folded.pop())
    # The last conjunct may have words of its own before it: "and then left", "and old maps".
    wanted = _family(folded[-1])
    reach = range(after, min(after + 4, len(units)))
    end = next((n for n in reach if _family(units[n]) == wanted), after)
    if any(each.category in CONJUNCTIONS or each.head.form in _SEPARATORS for each in units[after:end]):
        end = after if wanted not in ("S", "VP") else end
    last = units[after] if end == after else converter.combine(category, units[after : end + 1])
    conjuncts = [(last, links)]
    while len(folded) > 2 and folded[-2].head.form in _SEPARATORS and _family(folded[-3]) == wanted:
        conjuncts.append((folded.pop(), [folded.pop()]))
    _attach(folded[-1], conjuncts)
    return end + 1


def _attach(first: Unit, conjuncts: list[tuple[Unit, list[Unit]]]) -> None:
    for conjunct, links in conjuncts:
        conjunct.head.attach(first.head, "conj")
        for link in links:
            link.head.attach(conjunct.head, "punct" if link.is_punctuation else "cc")


def _fold_bare_list(category: str, units: list[Unit]) -> None:
    """Three like phrases with only commas between them, or two verb phrases, are a list too."""
    items, commas = units[::2], units[1::2]
    alike = all(unit.category == category for unit in items) and all(unit.is_punctuation for unit in commas)
    if alike and len(items) > (2 if category == "NP" else 1) and len(commas) == len(items) - 1:
        _attach(items[0], [(item, [comma]) for item, comma in zip(items[1:], commas, strict=True)])
        del units[1:]
