"""Reads `sentence/4`, `word/4`, `word/5`, `node/4` and `dependency/4`, and the remainder if there is one."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ssfconv.adapter import Draft, Item, Source
from ssfconv.context import Context
from ssfconv.edits.restore import Seen, View, read_sentence
from ssfconv.model import Markup, Node, Sentence
from ssfconv.model.attributes import SOURCE
from ssfconv.model.text import clean
from ssfconv.remainder.frames import frames_in
from ssfconv.remainder.unpack import is_remainder_key
from ssfconv.rules import load_rules
from ssfconv.syntax import Word
from ssfconv.syntax.arcs.repair import Faults, settle_heads
from ssfconv.syntax.arcs.storing import name_nodes, write_tree
from ssfconv.syntax.layers.enhanced import add_enhanced, enhanced_edges
from ssfconv.syntax.layers.links import other_edges
from ssfconv.syntax.words import renumbered
from ssfconv.syntax.words.storing import new_word, state_tags

from .classes import FORMAT, NO_CLASS, PREFIX, Pairs, describe, mark_roots, show_words, universal_tags
from .facts import Entry, Facts, read_facts, read_notes
from .scanner import Clause, find_sentences

NUMBER = "factNumber"
"""The attribute for the number of a sentence, or of a word whose number is not its place."""
POSITION = "before"
"""The attribute of `node/4` that says how many words stand before it."""


class _Read(NamedTuple):
    word: Word
    entry: Entry
    attributes: Pairs
    cell: list[str]


def read(source: Source, context: Context) -> Iterator[Item]:
    for found in find_sentences(source, context):
        if isinstance(found, Markup):
            yield found
            continue
        notes, line = read_notes(found), found[0].line
        yield from frames_in(notes, line)
        yield Draft(parse_sentence, found, line)
        yield from frames_in(notes, line, after=True)


def parse_sentence(clauses: list[Clause], line: int, context: Context) -> Sentence:
    facts = read_facts(clauses, context)
    if facts is None:
        return Sentence()
    read = _in_order(facts)
    words = renumbered([each.word for each in read])
    surplus = _attach(read, facts, context)
    seen = Seen(words, [each.cell for each in read], read_notes(clauses), line)
    view = View(partial(_plain_sentence, read, clauses[0].number, context), show_words, _amend)
    sentence, restored = read_sentence(seen, view, context, usable=bool(words))
    sentence.line = line
    if restored and clean(sentence.id) != facts.id:
        sentence.id = facts.id
    if surplus:
        _add_second_heads(sentence, words, surplus, context)
    if guesses := context.guesses():
        sentence.attributes["repaired"] = guesses
    return sentence


def _add_second_heads(
    sentence: Sentence, words: list[Word], edges: list[tuple[Word, str, Word]], context: Context
) -> None:
    """Those that a remainder has not restored already."""
    known = {(edge.dependent, edge.label, edge.head) for edge in other_edges(sentence, words, context)}
    missing: dict[Word, list[tuple[Node | None, str]]] = {}
    for word, label, head in edges:
        if (word, label, head) not in known:
            missing.setdefault(word, []).append((head.node, label))
    if missing:
        name_nodes(sentence, [word.node for word in words])
    for word, heads in missing.items():
        add_enhanced(word.node, heads, len(enhanced_edges(word.node)))


def _read_entry(entry: Entry) -> _Read:
    cell = [f"{key}={value}" for key, value in entry.pairs if is_remainder_key(key)]
    special = ("baseform", "tag", POSITION) if entry.empty else ("baseform", "tag")
    own = [(key, value) for key, value in entry.pairs if not is_remainder_key(key)]
    attributes = [(key, value) for key, value in own if key not in special]
    word = new_word(entry.form, dict(own).get("tag", ""), 0, entry.line)
    word.lemma, word.empty = dict(own).get("baseform", ""), entry.empty
    describe(word, entry.word_class, attributes)
    return _Read(word, entry, attributes, cell)


def _in_order(facts: Facts) -> list[_Read]:
    """An empty node that does not say where it stands comes after the words."""

    def place(entry: Entry) -> float:
        before = dict(entry.pairs).get(POSITION, "")
        return int(before) - 0.5 if before.isdecimal() and len(before) < 9 else len(facts.words)

    placed = [*enumerate(facts.words), *((place(entry), entry) for entry in facts.nodes)]
    return [_read_entry(entry) for _, entry in sorted(placed, key=lambda each: each[0])]


def _attach(read: list[_Read], facts: Facts, context: Context) -> list[tuple[Word, str, Word]]:
    """Give the words their heads. Returns the edges that a tree has no room for."""
    by_end = {each.entry.end: each.word for each in read}
    faults: Faults = {}
    surplus = []
    for dependent, label, head, line in facts.dependencies:
        word, target = by_end.get(dependent), by_end.get(head)
        if word is None or (target is None and word.label):
            missing = head if word else dependent
            context.warn(line, "dangling-link", f"there is no {missing}; left the dependency out", guess=True)
        elif word.label and target:
            surplus.append((word, label, target))
        else:
            word.attach(target, label or "dep")
            if target is None:
                faults[word] = (line, "dangling-link", f"{dependent} depends on {head}, which is not there")
    labels = {word: word.label for word in faults}
    words = [each.word for each in read]
    mark_roots(words, [each.entry.word_class for each in read])
    for word, label in labels.items():
        word.label = label
    settle_heads(words, faults, context, one_root=False)
    return surplus


def _plain_sentence(read: list[_Read], number: int, context: Context) -> Sentence:
    attributes = {SOURCE: FORMAT, NUMBER: str(number)}
    sentence = Sentence([each.word.node for each in read], context.sentence_id, attributes)
    places = {False: 0, True: 0}
    for word, entry, pairs, _ in read:
        node = word.node
        word.upos, word.feats = universal_tags(entry.word_class, dict(pairs))
        if word.upos:
            state_tags(node, word, load_rules(context.options.rules))
        elif word.lemma:
            node.af.root = word.lemma
        if entry.word_class not in ("", NO_CLASS):
            node.features["class"] = entry.word_class
            node.category = node.category or entry.word_class
        if node.is_empty != entry.empty:
            node.features["empty"] = "yes" if entry.empty else "no"
        if entry.number != places[entry.empty]:
            node.features[NUMBER] = str(entry.number)
        places[entry.empty] += 1
        node.features.update({PREFIX + key: value for key, value in pairs})
    write_tree(sentence, [each.word for each in read])
    return sentence


def _amend(sentence: Sentence, pairs: list[tuple[Word, Word]], context: Context) -> None:
    for shown, word in pairs:
        if shown.extras == word.extras:
            continue
        ((_, old_class), *old), ((_, new_class), *new) = shown.extras, word.extras
        features = word.features
        if new_class != old_class:
            features["class"] = new_class
        for key, value in {**dict.fromkeys(dict(old), ""), **dict(new)}.items():
            if value != dict(old).get(key):
                features[PREFIX + key] = value
                if key in ("num", "pers"):
                    word.node.af[key] = value
