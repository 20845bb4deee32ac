"""Chooses each phrase's head child and labels the others, by the tables in `penn.toml`."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ...model import Group, Node
from ...model.attributes import is_side_layer
from ...rules import Rules
from ..words import Word
from ..words.morphology import is_punctuation

CONJUNCTIONS = ("CC", "CONJP")
_STOPS = (".", "?", "!")


@dataclass(slots=True, eq=False)
class Unit:
    """A child as its parent's rules see it. `marks` are its function tags (`-SBJ`) and what else is known of it."""

    category: str
    head: Word
    first: Word
    last: Word
    marks: set[str] = field(default_factory=set)
    # The subject of a clause that has no finite verb.
    small_subject: Word | None = None

    @property
    def is_punctuation(self) -> bool:
        return self.head.upos == "PUNCT"


class Converter:
    """What holds for any tagset. A language's own knowledge goes in `prepare` and `finish`."""

    def __init__(self, words: list[Word], rules: Rules) -> None:
        self.rules = rules
        self.words: dict[Node, Word] = {word.node: word for word in words}
        self.heads: dict[Node, Word] = {}
        for word in words:
            word.upos = word.upos or ("PUNCT" if is_punctuation(word.form) else "X")

    def convert(self, trees: Sequence[Node]) -> Word | None:
        top = self._phrase("ROOT", trees, None)
        if top is None:
            return None
        top.head.attach(None, "root")
        attach_paired_marks(list(self.words.values()))
        return top.head

    def tag_of(self, word: Word, parent: str) -> str:
        return first_choice(word.xpos)

    def prepare(self, category: str, units: list[Unit], group: Group | None) -> list[Unit]:
        return units

    def finish(self, phrase: Unit, units: list[Unit], head: Unit) -> None:
        """Called when the children have their relations."""

    def _phrase(self, category: str, children: Sequence[Node], group: Group | None) -> Unit | None:
        units = []
        for child in children:
            if isinstance(child, Group):
                label = first_choice(child.category)
                unit = None if is_side_layer(child) else self._phrase(label, child.children, child)
                if unit:
                    unit.marks.update(f"-{tag}" for tag in child.features.get("function", "").split("-") if tag)
                    units.append(unit)
            elif word := self.words.get(child):
                units.append(Unit(self.tag_of(word, category), word, word, word))
        if not units:
            return None
        phrase = self.combine(category, self.prepare(category, units, group))
        if group:
            self.heads[group] = phrase.head
        return phrase

    def combine(self, category: str, units: list[Unit]) -> Unit:
        content = [unit for unit in units if not unit.is_punctuation] or units
        head = self._find_head(category, content)
        place = units.index(head)
        for index, unit in enumerate(units):
            if unit is not head:
                side = "before" if index < place else "after"
                unit.head.attach(head.head, self._label(category, unit, side))
        attach_marks(units, place)
        phrase = Unit(category, head.head, units[0].first, units[-1].last)
        self.finish(phrase, units, head)
        return phrase

    def _find_head(self, category: str, units: list[Unit]) -> Unit:
        if chosen := next((unit for unit in units if "head" in unit.marks), None):
            return chosen
        if len(units) == 1:
            return units[0]
        table = self.rules["phrase_heads"]
        for line in (*table.get(category, ()), *table["other"]):
            direction, *wanted = line.split()
            ordered = units if direction == "first" else reversed(units)
            for unit in ordered:
                if unit.category in wanted or not unit.marks.isdisjoint(wanted) or "any" in wanted:
                    return unit
        return next((unit for unit in units if unit.category not in CONJUNCTIONS), units[0])

    def _label(self, parent: str, unit: Unit, side: str) -> str:
        if unit.is_punctuation:
            return "punct"
        for rule in self.rules["phrase_labels"]:
            if _fits(rule, parent, unit, side):
                return str(rule["label"])
        return "dep"


def first_choice(label: str) -> str:
    """Penn annotators who could not decide wrote both, as in `ADVP|PRT`."""
    return label.partition("|")[0]


def _fits(rule: dict[str, Any], parent: str, unit: Unit, side: str) -> bool:
    return (
        ("child" not in rule or unit.category in rule["child"] or not unit.marks.isdisjoint(rule["child"]))
        and ("parent" not in rule or parent in rule["parent"])
        and rule.get("side", side) == side
        and ("upos" not in rule or unit.head.upos in rule["upos"])
        and unit.marks.issuperset(rule.get("is", ()))
    )


def attach_marks(units: list[Unit], head: int) -> None:
    """Punctuation that sets a dependent off from the head goes with that dependent."""
    for places in (range(head), range(len(units) - 1, head, -1)):
        outer = None
        for place in places:
            unit = units[place]
            if not unit.is_punctuation:
                outer = unit
            elif outer and unit.head.form not in _STOPS:
                unit.head.head = outer.head
    if len(units) - 3 > head and units[-1].head.form == "," and units[-3].is_punctuation:
        units[-1].head.head = units[-2].head


def attach_paired_marks(words: list[Word]) -> None:
    """Brackets and quotation marks go with the head of what they enclose."""
    opened: list[int] = []
    for place, word in enumerate(words):
        if word.upos != "PUNCT" or word.head is None:
            continue
        if word.xpos in ("``", "-LRB-"):
            opened.append(place)
        elif word.xpos in ("''", "-RRB-") and opened:
            start = opened.pop()
            inside = words[start + 1 : min(place, start + 100)]
            enclosed = set(inside)
            tops = [each for each in inside if each.head not in enclosed and each.upos != "PUNCT"]
            if len(tops) == 1:
                word.head = tops[0]
            if tops:
                words[start].head = word.head
