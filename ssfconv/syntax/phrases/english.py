"""What head rules alone do not know of English: auxiliaries, copulas, subjects, coordination and names."""

import re
from collections.abc import Sequence

from ...model import Group, Node
from ...rules import UNKNOWN_TAG, Rules
from ..words import Word
from ..words.morphology import is_punctuation
from . import multiword
from .coordination import coordinate
from .english_tags import PENN_TAGS, refine_tags
from .heads import Converter, Unit, first_choice

_CLAUSES = ("S", "SQ", "SINV", "SBARQ")
_PREDICATES = ("NP", "ADJP", "UCP", "JJ", "PP", "S", "SBAR", "ADVP")
_NOUN_PHRASES = ("NP", "NML", "NX", "WHNP", "NAC")
_ADJUNCT_TAGS = {"-TMP", "-ADV", "-LOC", "-PRP", "-MNR", "-VOC", "-TPC", "-DIR"}
_NUMBER = re.compile(r"[0-9][0-9.,/]*")
# What a phrase passes on from its head child.
_INHERITED = {"passive", "subjectless", "clausal", "temporal", "EX"}


def is_english(words: list[Word], groups: list[Group], rules: Rules) -> bool:
    """Whether the tags and the phrase labels are mostly the Penn Treebank's, and the letters Latin."""
    tags = [first_choice(word.xpos) in PENN_TAGS for word in words if word.xpos and not is_punctuation(word.form)]
    labels = [first_choice(group.category) in rules.shipped("phrase_heads") for group in groups if group.children]
    latin = [word.form[0] < "\u0250" for word in words if word.form[0].isalpha()]
    return all(sum(known) >= 0.7 * len(known) for known in (tags, labels)) and (any(latin) or not latin)


class English(Converter):
    def __init__(self, words: list[Word], rules: Rules) -> None:
        super().__init__(words, rules)
        self._lists = rules["english"]
        self._tags: dict[Word, str] = {}

    def convert(self, trees: Sequence[Node]) -> Word | None:
        root = super().convert(trees)
        multiword.join_fixed_markers(list(self._tags), self._lists)
        refine_tags(self._tags, self.rules)
        return root

    def _is(self, name: str, word: Word) -> bool:
        return word.form.lower().replace("’", "'") in self._lists[name]

    def tag_of(self, word: Word, parent: str) -> str:
        tag = super().tag_of(word, parent)
        if not tag and word.upos != "PUNCT":
            likely = "CD" if _NUMBER.fullmatch(word.form) else self._lists["untagged_in"].get(parent, "NN")
            tag = self._lists["untagged_words"].get(word.form.lower(), likely)
            word.upos = (self.rules.tag(tag) or UNKNOWN_TAG).upos
        elif tag == "SYM":
            word.upos = "SYM"
        self._tags[word] = tag
        return "VERB" if tag.startswith("VB") else tag

    def prepare(self, category: str, units: list[Unit], group: Group | None) -> list[Unit]:
        units = multiword.join_fixed(category, units, self._lists)
        if category in _NOUN_PHRASES:
            units = multiword.join_hyphenated(units, self)
            units = multiword.join_names(multiword.join_date(units, self._lists), self._lists)
        elif category == "ADJP" and len(units) == 3 and units[1].category == "HYPH":
            units[2].marks.add("head")
        elif category == "S":
            units = self._join_linking_adverbs(units)
        if category in ("VP", "SQ", "SINV"):
            self._tell_verbs_apart(category, units, group)
        units = coordinate(category, units, self)
        if category in _CLAUSES:
            _find_subject(category, units)
        elif category == "SBAR":
            _find_relative_subject(units)
        self._mark_neighbours(category, units)
        return units

    def _join_linking_adverbs(self, units: list[Unit]) -> list[Unit]:
        """In "it rained, so we left", "so" belongs to the clause after it."""
        joined: list[Unit] = []
        for unit in units:
            links = len(joined) > 1 and joined[-1].category in ("RB", "ADVP", "IN") and joined[-1] is not units[0]
            if unit.category == "S" and links and any(each.category == "S" for each in joined[-4:]):
                joined.pop().head.attach(unit.head, "advmod")
            joined.append(unit)
        return joined

    def _tell_verbs_apart(self, category: str, units: list[Unit], group: Group | None) -> None:
        phrase = next((unit for unit in reversed(units) if unit.category == "VP"), None)
        verb = next((unit for unit in units if unit.category == "VERB"), None)
        if verb is None:
            return
        after = units[units.index(verb) + 1 :]
        if self._is("participial_prepositions", verb.head) and [unit.category for unit in after] in (["NP"], ["PP"]):
            verb.category = "IN"
            after[0].marks.update(("head", "prepositional"))
            return
        is_be = self._is("be", verb.head)
        if phrase in after and (is_be or self._is("auxiliaries", verb.head)):
            verb.category = "AUX"
            gets = verb.head.form.lower().startswith("g")
            if (is_be or gets) and self._tags[phrase.head] in ("VBN", "VBD") and "passive" not in phrase.marks:
                verb.marks.add("passive")
            return
        if category != "VP":
            after = after[1 + next((n for n, unit in enumerate(after) if unit.category == "NP"), -1) :]
        stated = [unit for unit in after if "-PRD" in unit.marks]
        if not is_be or _has_expletive_subject(group):
            for unit in after:
                if unit in stated or (unit.category == "NP" and self._is("linking_verbs", verb.head)):
                    unit.marks.add("-XCOMP")
                    unit.marks.discard("-PRD")
            nouns = [unit for unit in after if unit.category == "NP"]
            for unit in nouns[:1] if is_be else ():
                unit.marks.add("-SBJ")
            return
        usable = [unit for unit in after if unit.category in _PREDICATES and not unit.marks & _ADJUNCT_TAGS]
        ranked = sorted(
            usable, key=lambda unit: _PREDICATES.index(unit.category) if unit.category not in _PREDICATES[:4] else 0
        )
        if predicate := next(iter(stated or ranked), None):
            verb.category = "COP"
            predicate.marks.add("-PRD")

    def _mark_neighbours(self, category: str, units: list[Unit]) -> None:
        for place, unit in enumerate(units):
            following = units[place + 1] if place + 1 < len(units) else None
            set_off = place > 0 and units[place - 1].is_punctuation
            if set_off or unit.first.upos == "PUNCT" or unit.head.upos == "PROPN":
                unit.marks.add("set-off")
            if following and following.category == "NP" and "temporal" not in following.marks:
                unit.marks.add("second")
            if following and following.category in ("S", "SBAR"):
                unit.marks.add("before-clause")
            if unit.category == "SBAR" and category in _NOUN_PHRASES and "marked" not in unit.marks:
                unit.marks.add("relative")
            opener = unit.first.form.lower()
            introduced = self._tags[unit.first] in ("IN", "WRB", "RB") and not self._is("complementisers", unit.first)
            if unit.category == "SBAR" and (
                introduced or unit.marks & _ADJUNCT_TAGS or (set_off and opener == "which")
            ):
                unit.marks.add("adverbial")
            if unit.category == "S" and "subjectless" in unit.marks and "-TPC" not in unit.marks:
                follows_phrase = place > 1 and units[place - 1].category in ("PP", "NP", "ADVP")
                if set_off or follows_phrase or unit.marks & _ADJUNCT_TAGS:
                    unit.marks.add("adverbial")

    def finish(self, phrase: Unit, units: list[Unit], head: Unit) -> None:
        marks = phrase.marks
        marks |= head.marks & _INHERITED
        if "prepositional" in head.marks:
            phrase.category = "PP"
        elif "free-relative" in head.marks:
            phrase.category = "NP"
        labels = [unit.head.label for unit in units if unit is not head]
        if any(unit.category == "AUX" and "passive" in unit.marks for unit in units):
            marks.add("passive")
        if head.category == "EX":
            marks.add("EX")
        if units[-1].category == "POS":
            marks.add("possessive")
        if phrase.category == "NP" and self._is("times", head.head):
            marks.add("temporal")
        if phrase.category == "SBAR" and "mark" in labels:
            marks.add("marked")
        if phrase.category == "PP" and head.category in ("S", "SBAR"):
            marks.add("clausal")
        if phrase.category == "VP":
            marks.add("subjectless")
        for unit in units:
            if unit.small_subject and phrase.category == "VP" and unit.head.label == "ccomp":
                # "made [it easy]", "asked [her to go]": the inner subject is this verb's object.
                unit.small_subject.attach(head.head, "obj")
                unit.head.label = "xcomp"
            if unit is not head and "subj" in unit.head.label:
                marks.discard("subjectless")
                self._settle_subject(phrase, unit, head)

    def _settle_subject(self, phrase: Unit, subject: Unit, head: Unit) -> None:
        if "EX" in subject.marks:
            subject.head.label = "expl"
        elif "passive" in phrase.marks:
            subject.head.label += ":pass"
        elif phrase.category == "S" and (head.category != "VP" or self._tags[head.first] in ("TO", "VB", "VBN")):
            phrase.small_subject = subject.head


def _has_expletive_subject(group: Group | None) -> bool:
    while group is not None and group.category == "VP" and isinstance(group.parent, Group):
        group = group.parent
    siblings = group.children[:6] if group else []
    return any(child.category == "NP" and child.children and child.children[0].category == "EX" for child in siblings)


def _find_subject(category: str, units: list[Unit]) -> None:
    """Where no function tag names it, the subject is the last noun phrase before the predicate."""
    if any("-SBJ" in unit.marks for unit in units):
        return
    verb = next((n for n, unit in enumerate(units) if unit.category in ("VP", "VERB", "COP", "AUX", "MD")), None)
    free = {unit: None for unit in units if not unit.marks & (_ADJUNCT_TAGS | {"-PRD"})}
    if verb is None:
        nouns = [unit for unit in free if unit.category == "NP"]
        rest = [unit for unit in units if unit.category in ("NP", "ADJP", "PP")]
        candidates = nouns[:1] if len(rest) > 1 and rest[0] in nouns else []
    elif category == "S":
        before = [unit for unit in units[:verb] if unit in free]
        candidates = [unit for unit in before if unit.category == "NP"]
        if not candidates and verb and units[verb - 1].category in ("S", "SBAR"):
            candidates = [units[verb - 1]]
    else:
        candidates = [unit for unit in units[verb:] if unit.category == "NP" and unit in free][:1]
    for unit in candidates[-1:]:
        unit.marks.add("-SBJ")


def _find_relative_subject(units: list[Unit]) -> None:
    if len(units) != 2 or units[1].first.xpos == "TO":
        return
    opener, clause = units
    if opener.last.form.lower() in ("what", "whatever"):
        opener.marks.update(("head", "free-relative"))
        clause.marks.add("relative")
    elif opener.category == "WHNP" and "subjectless" in clause.marks:
        opener.marks.add("-SBJ")
