"""Reads Penn trees into nested phrases."""

from collections.abc import Iterator

from ssfconv.adapter import Draft, Item, Source
from ssfconv.brackets.reading import parse_brackets
from ssfconv.context import Context
from ssfconv.diagnostics import excerpt
from ssfconv.model import Group, Markup, Sentence
from ssfconv.model.attributes import SOURCE

from .scanner import find_trees

_COMMENT_MARKS = ("#", "*", "=", "/*", ";", "<")


def read(source: Source, context: Context) -> Iterator[Item]:
    count = 0
    for text, line, imbalance in find_trees(source):
        if text.startswith("("):
            count += 1
            yield Draft(_parse_tree, (text, imbalance, str(count)), line)
        elif text.startswith(_COMMENT_MARKS):
            yield Markup(text)
        elif not text.strip(") \t\r\n"):
            context.warn(line, "unbalanced-tree", "')' closes nothing")
        else:
            kept = "it is kept as a note" if count else "it is left out"
            context.warn(line, "stray-text", f"{excerpt(text)} stands outside any tree; {kept}")
            yield Markup(text if count else "")


def _parse_tree(data: tuple[str, int, str], line: int, context: Context) -> Sentence:
    text, imbalance, context.sentence_id = data
    sentence = parse_brackets(text, line, context)
    sentence.id = context.sentence_id
    if imbalance:
        fault = (
            f"lacks {imbalance} ')'; added them at its end"
            if imbalance > 0
            else f"has {-imbalance} ')' too many; ignored them"
        )
        context.warn(line, "unbalanced-tree", f"the tree {fault}", guess=True)
        sentence.attributes["repaired"] = context.guesses()
    top = sentence.children[0]
    if not isinstance(top, Group):
        sentence.attributes[SOURCE] = "ptb"
    if isinstance(top, Group) and not top.category and len(sentence.children) == 1:
        _unwrap(sentence, top)
    return sentence


def _unwrap(sentence: Sentence, top: Group) -> None:
    """An unlabelled top is no phrase, and the `(ID …)` under it is the sentence's id."""
    sentence.attributes["top"] = "unlabelled"
    last = top.children[-1] if top.children else None
    if last and last.category == "ID" and not last.children and last.features == {"empty": "yes"}:
        sentence.id = top.children.pop().token
        sentence.attributes["top"] = "id"
    sentence.children = top.children
    for node in sentence.children:
        node.parent = sentence
