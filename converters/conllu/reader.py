"""Reads CoNLL-U, with the remainder if it has one."""

from collections.abc import Iterator
from functools import partial

from ssfconv.adapter import Draft, Item, Source
from ssfconv.context import Context
from ssfconv.edits.restore import Seen, View, read_sentence
from ssfconv.model import Markup, Sentence
from ssfconv.model.attributes import SOURCE, source_of
from ssfconv.remainder.frames import frames_in
from ssfconv.remainder.seal import SEAL_KEY
from ssfconv.remainder.unpack import is_remainder_key
from ssfconv.rules import load_rules
from ssfconv.syntax import Word
from ssfconv.syntax.arcs.storing import write_tree
from ssfconv.syntax.words.storing import state_tags

from .columns import FORMAT, agrees_with_text, show_words
from .comments import (
    comment_value,
    frames_of,
    id_text,
    is_ours,
    store_comments,
    stored_comments,
    take_notes,
    were_edited,
)
from .extras import seen_extras, show_extras, store_extras
from .ids import without_repeat_mark
from .misc import read_chunk, store_misc
from .rows import DEPREL, HEAD, ID, MISC, Table, cut_rows, find_sentences, read_words, value

SentenceLines = tuple[list[str], dict[str, str], list[tuple[int, str]], str]
"""Comments, the remainder's notes, rows, and the id that the sentence gets if it has no `sent_id`."""


def read(source: Source, context: Context) -> Iterator[Item]:
    count = 0
    for found in find_sentences(source, context):
        if isinstance(found, Markup):
            yield found
            continue
        count += 1
        comments, notes = take_notes(found.comments, padded=found.rows[0][1][-1] in " \t")
        carried = list(frames_in(notes, found.line))
        # In a sentence with a full remainder, a newdoc or newpar without carried frames is someone's edit.
        yield from carried or (frames_of(comments) if notes.get(SEAL_KEY) != "1" else ())
        yield Draft(parse_sentence, (comments, notes, found.rows, str(count)), found.line)
        yield from frames_in(notes, found.line, after=True)


def parse_sentence(data: SentenceLines, line: int, context: Context) -> Sentence:
    comments, notes, rows, implied_id = data
    sent_id = comment_value(comments, "sent_id") or ""
    context.sentence_id = sent_id or implied_id
    table = cut_rows(rows, context)
    _sort_rows(table, comments, context)
    words = read_words(table.words, context, one_root=True)
    cells = [_take_cell(word, row.columns[MISC]) for word, row in zip(words, table.words, strict=True)]
    seen = Seen(words, cells, notes, line, seen_extras(table).fingerprint())
    view = View(partial(_plain_sentence, words, table, comments, context), show_words, partial(_amend, words, table))
    sentence, restored = read_sentence(seen, view, context)
    sentence.line = line
    if restored:
        _take_new_comments(sentence, comments, sent_id)
    if guesses := context.guesses():
        sentence.attributes["repaired"] = guesses
    return sentence


def _sort_rows(table: Table, comments: list[str], context: Context) -> None:
    """Rows that were shuffled go back in the order of their ids, if the text bears that order out."""
    ids = [row.columns[ID] for row in table.words]
    expected = [str(number) for number in range(1, len(ids) + 1)]
    text = comment_value(comments, "text")
    if ids == expected or text is None or sorted(ids) != sorted(expected) or table.multiword or table.empty:
        return
    ordered = sorted(table.words, key=lambda row: int(row.columns[ID]))
    if "".join(text.split()) == "".join("".join(row.columns[1] for row in ordered).split()):
        line = next(row.line for row, proper in zip(table.words, ordered, strict=True) if row is not proper)
        context.warn(line, "id-out-of-order", "the rows are not in the order of their ids; sorted them", guess=True)
        table.words[:] = ordered


def _take_cell(word: Word, column: str) -> list[str]:
    """Set the word's own MISC, and return the remainder that stood in it."""
    cell: list[str] = []
    word.misc = value(column)
    if "Ssf" in column:
        own: list[str] = []
        for item in column.split("|"):
            (cell if is_remainder_key(item.partition("=")[0]) else own).append(item)
        word.misc = "|".join(own)
    read_chunk(word)
    return cell


def _plain_sentence(words: list[Word], table: Table, comments: list[str], context: Context) -> Sentence:
    rules = load_rules(context.options.rules)
    sentence = Sentence([word.node for word in words], context.sentence_id, {SOURCE: FORMAT})
    store_comments(sentence, comments)
    for word, row in zip(words, table.words, strict=True):
        node = word.node
        state_tags(node, word, rules)
        if word.upos and not word.xpos:
            node.category, node.features["xpos"] = word.upos, "_"
        store_misc(node, word, returning=True)
        if node.is_empty:
            node.features["empty"] = "no"
        if row.columns[HEAD] == "_" and row.columns[DEPREL] != "_":
            node.features["deprelColumn"] = row.columns[DEPREL]
    write_tree(sentence, words)
    store_extras(sentence, words, table, context)
    text = comment_value(comments, "text")
    if text is not None and not agrees_with_text(sentence, text):
        sentence.attributes["text"] = "free"
    return sentence


def _amend(
    words: list[Word], table: Table, sentence: Sentence, pairs: list[tuple[Word, Word]], context: Context
) -> None:
    """A column that is empty throughout was not edited: the tool has no use for it."""
    rules = load_rules(context.options.rules)
    blank = [name for name in ("lemma", "upos", "feats") if not any(getattr(word, name) for word in words)]
    returning = source_of(sentence) == FORMAT
    for shown, word in pairs:
        for name in blank:
            setattr(word, name, getattr(shown, name))
        if (shown.lemma, shown.upos, shown.feats) != (word.lemma, word.upos, word.feats):
            state_tags(word.node, word, rules, shown)
        if sorted(shown.misc.split("|")) != sorted(word.misc.split("|")):
            store_misc(word.node, word, returning, shown)
    if show_extras(sentence, words).fingerprint() != seen_extras(table).fingerprint():
        store_extras(sentence, words, table, context)


def _take_new_comments(sentence: Sentence, comments: list[str], sent_id: str) -> None:
    """Comments and an id that were added or changed beside a remainder."""
    others = [comment for comment in comments if not is_ours(comment)]
    if were_edited([comment for comment in stored_comments(sentence) if not is_ours(comment)], others):
        store_comments(sentence, comments if source_of(sentence) == FORMAT else others)
    ours, theirs = id_text(sentence.id), id_text(sent_id)
    if theirs and not theirs.endswith(ours) and not without_repeat_mark(theirs).endswith(ours):
        sentence.id = sent_id
