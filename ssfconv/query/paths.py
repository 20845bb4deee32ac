"""Parses paths, with their selectors and members."""

from enum import Enum

from ..model.features import FIELD_OF
from .forms import FIRST, Member, Path, Selector, Step
from .symbols import Symbols

MAX_STEPS = 50

_OBJECTS = ("C", "S", "P", "N", "Pr", "Nx", "A", "D", "R", "T", "M", "H", "B")
_FIRST_ONLY = ("C", "S", "M")
_WITHOUT_SELECTOR = ("C", "S", "H")
_MEMBERS = ("l", "t", "f", "v", "a")

AN_OBJECT = f"an object ({', '.join(_OBJECTS)})"
A_MEMBER = "a member (l, t, f, v, a['name'])"
_A_SELECTOR = "a selector (3, 2-4, 2-, -4, z, *, ?, ., @, 0)"
ONLY_ONE = "this path must select one node at most, so its selectors can only be a number or z"


class Use(Enum):
    """Where a path stands, which decides the selectors that it may have."""

    COMPARISON = 0
    OUTPUT = 1
    VALUE = 2


class PathParser:
    """`comparisons` counts those parsed so far, and `aliases` gives the number of each that has a name."""

    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self.comparisons = 0
        self.aliases: dict[str, int] = {}

    def path(self, use: Use) -> tuple[Path, Member | None]:
        """A path, and the member that it ends in, if any."""
        symbols = self._symbols
        if symbols.next.text not in _OBJECTS:
            symbols.expected(AN_OBJECT)
        first = self._step(use)
        steps = [] if first.object == "C" else [first]
        while symbols.accept("."):
            symbol = symbols.next
            if symbol.text in _MEMBERS:
                return tuple(steps), self._member()
            if symbol.text not in _OBJECTS:
                symbols.expected(f"{A_MEMBER} or {AN_OBJECT}")
            if symbol.text in _FIRST_ONLY:
                symbols.refuse(symbol, f"{symbol.text} can only be the first step of a path")
            if len(steps) == MAX_STEPS:
                symbols.refuse(symbol, f"the path exceeds the limit of {MAX_STEPS} steps")
            steps.append(self._step(use))
        return tuple(steps), None

    def path_with_member(self, use: Use) -> tuple[Path, Member]:
        path, member = self.path(use)
        if member is None:
            self._symbols.expected(f"'.' and {A_MEMBER}")
        return path, member

    def _member(self) -> Member:
        symbols = self._symbols
        letter = symbols.take().text
        if letter != "a":
            return Member(letter)
        symbols.require("[", "'[' and an attribute's name in quotes")
        attribute = self._attribute()
        symbols.require("]")
        return Member("a", attribute, FIELD_OF.get(attribute, ""))

    def _attribute(self) -> str:
        if self._symbols.next.kind != "string" or not self._symbols.next.content:
            self._symbols.expected("an attribute's name in quotes")
        return self._symbols.take().content

    def _step(self, use: Use) -> Step:
        symbols = self._symbols
        symbol = symbols.take()
        name = symbol.text
        if symbols.next.text != "[":
            if name == "M" and not self.comparisons:
                symbols.refuse(symbol, "M means the nodes of comparison 1, and is used before it")
            return Step(name, comparison=1 if name == "M" else 0)
        if name in _WITHOUT_SELECTOR:
            symbols.refuse(symbols.next, f"{name} takes no selector")
        symbols.take()
        step = Step(name)
        if name == "M":
            step = step._replace(comparison=self._recalled())
        elif name == "R" or (name == "T" and symbols.next.kind == "string"):
            step = step._replace(link=self._attribute())
        is_qualified = bool(step.comparison or step.link)
        if name == "R" and symbols.next.text == ":":
            symbols.refuse(symbols.next, "R takes no selector")
        if not is_qualified or symbols.accept(":"):
            step = step._replace(selector=self._checked_selector(use))
        symbols.require("]")
        return step

    def _recalled(self) -> int:
        symbols = self._symbols
        symbol = symbols.next
        if symbol.kind == "number":
            number = self._number()
            if not 1 <= number <= self.comparisons:
                symbols.refuse(symbol, f"no comparison {number} comes before this")
            return number
        if symbol.kind != "name":
            symbols.expected("an alias or the number of a comparison, as in M[s] or M[1:*]")
        if symbol.text not in self.aliases:
            symbols.refuse(symbol, f"no comparison before this has the alias {symbol}")
        return self.aliases[symbols.take().text]

    def _checked_selector(self, use: Use) -> Selector:
        start = self._symbols.next
        selector = self._selector()
        if use is Use.VALUE and not selector.is_single:
            self._symbols.refuse(start, ONLY_ONE)
        if use is Use.OUTPUT and selector.kind == "0":
            self._symbols.refuse(start, "the selector 0 selects nothing, so it cannot stand after '->'")
        return selector

    def _selector(self) -> Selector:
        symbols = self._symbols
        start = symbols.next
        if start.text in ("*", "?", ".", "z"):
            return Selector(symbols.take().text)
        if symbols.accept("@"):
            return Selector("-")
        if symbols.accept("-"):
            selector = FIRST._replace(last=self._number())
        elif start.kind != "number":
            symbols.expected(_A_SELECTOR)
        else:
            first = self._number()
            if not symbols.accept("-"):
                return Selector("-", first, first) if first else Selector("0")
            selector = Selector("-", first, self._number() if symbols.next.kind == "number" else None)
        if selector.first < 1 or (selector.last is not None and selector.last < selector.first):
            symbols.refuse(start, "expected a range that counts from 1 and ends after it begins")
        return selector

    def _number(self) -> int:
        if self._symbols.next.kind != "number" or len(self._symbols.next.text) > 9:
            self._symbols.expected("a number of up to nine digits")
        return int(self._symbols.take().text)
