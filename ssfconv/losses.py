"""Names and counts what a target has no place for, when no remainder goes with it."""

from collections import Counter
from collections.abc import Container, Sequence
from itertools import chain

from .context import Context
from .model import Block, Frame, Markup, Sentence, Token
from .model.attributes import SOURCE, UD_BASIS, UD_LABEL
from .model.features import base_name
from .syntax import Word
from .syntax.arcs.other_trees import TREE_FROM

# How a tree and its origin are written in SSF; a format that shows the tree has carried these.
TREE_ATTRIBUTES = frozenset(("name", "drel", "dmrel", "deprel", "unattached", "empty", UD_BASIS, UD_LABEL))
_BOOKKEEPING = ("id", SOURCE, "scheme", "repaired", "top", TREE_FROM)


def count_losses(sentence: Sentence, carried: Container[str], context: Context) -> None:
    """Count the attributes of the sentence and its nodes that are not in `carried`, and the alternatives."""
    nodes = list(sentence.children)
    for node in nodes:
        nodes += node.children
    structures = [node.alternatives for node in nodes]
    flat = list(chain.from_iterable(structures))
    context.lose("alternative analyses", len(flat) - len(structures))
    for name, count in Counter(chain.from_iterable(flat)).items():
        if name not in carried and (name := base_name(name).rstrip("0123456789")) not in carried:
            context.losses[f"attribute {name}" if name else "nameless attributes"] += count
    for name in sentence.attributes:
        name = name.rstrip("0123456789")
        if name not in _BOOKKEEPING and name not in carried:
            context.losses[f"sentence attribute {name}"] += 1


def count_word_losses(sentence: Sentence, words: Sequence[Word], chunks_shown: bool, context: Context) -> None:
    """Count what a list of words leaves out: groups, empty nodes and exact spellings."""
    groups = 0
    nodes = list(sentence.trees)
    top_level = len(nodes)
    named = {word.group for word in words if word.chunk}
    for place, node in enumerate(nodes):
        if not isinstance(node, Token):
            nodes += node.children
            groups += not (chunks_shown and place < top_level and (node in named or "name" in node.features))
    count_hidden_tokens(sentence, words, context)
    context.lose("chunk and phrase brackets", groups)
    context.lose("spellings changed by NFC or spacing", sum([word.form != word.node.token for word in words]))


def count_hidden_tokens(sentence: Sentence, words: Sequence[Word], context: Context) -> None:
    tokens = sentence.tokens()
    hidden = len(tokens) - len(words)
    if context.options.level == "chunk":
        others = sum(not token.is_empty for token in tokens) - sum(not word.empty for word in words)
        context.lose("words that do not head their chunk", others)
        hidden -= others
    context.lose("empty nodes", hidden)


def count_frame_losses(frame: Frame, context: Context) -> None:
    if isinstance(frame, Markup):
        context.lose("notes between sentences", bool(frame.note))
    elif isinstance(frame, Block):
        context.lose("text block tags", not frame.implicit)
    else:
        context.lose("headers", bool(frame.header))
        context.lose("document tags", bool(frame.tag))
