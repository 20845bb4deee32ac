"""The HTML page. Each sentence is one line of JSON, which the page parses only when it is shown or searched."""

import json
import os
from collections.abc import Iterable
from typing import Any

from ..adapter import Writer
from ..context import Context
from ..languages.identity import guess_language
from ..model import Frame, Group, Node, Sentence
from ..model.features import base_name
from ..model.text import clean
from ..syntax import Needs, Word, derive_tree
from ..syntax.arcs.crossing import non_projective
from ..syntax.arcs.repair import TREE_FAULTS, line_of
from ..syntax.layers.entities import entities_of
from ..syntax.layers.mentions import mentions_of

_FAULTY, _CROSSING, _EMPTY = 1, 2, 4


def _asset(name: str) -> str:
    with open(os.path.join(os.path.dirname(__file__), name), encoding="utf-8") as file:
        return file.read()


def page_parts(scheme: str) -> tuple[str, str]:
    """What goes before the sentences' lines, and what after."""
    html = _asset("page.html").replace("{{style}}", _asset("page.css")).replace("{{scheme}}", scheme)
    before, _, after = html.replace("{{script}}", _asset("drawing.js") + _asset("page.js")).partition("{{sentences}}")
    return before, after


class PageWriter(Writer[str]):
    """Places the lines that `sentence_line` made."""

    def start(self) -> str:
        return page_parts(self.context.options.scheme)[0]

    def frame(self, frame: Frame) -> str:
        return ""

    def sentence(self, rendered: str) -> str:
        return rendered

    def finish(self) -> str:
        return page_parts(self.context.options.scheme)[1]


def _describe_node(node: Node, depth: int) -> list[Any]:
    """Depth, token (None for a group), category, and each analysis as names and values in turn."""
    analyses = [
        [part for name, value in each.items() for part in (base_name(name), value)] for each in node.alternatives
    ]
    return [depth, None if isinstance(node, Group) else node.token, node.category, *analyses]


def _describe_words(words: list[Word], numbers: dict[Node, int], faulty_lines: set[int]) -> list[list[Any]]:
    crossing = set(non_projective(words))
    return [
        [
            numbers[word.node],
            word.head.index if word.head else 0,
            word.label,
            _FAULTY * (line_of(word) in faulty_lines) + _CROSSING * (word in crossing) + _EMPTY * word.empty,
            word.upos,
            word.chunk,
            word.feats,
        ]
        for word in words
    ]


def _describe_span(name: str, words: list[Word], head: Word | None = None) -> list[Any]:
    """The name, and each word with whether it is the head. An ellipsis stands for a gap."""
    parts = []
    for before, word in zip([None, *words], words, strict=False):
        if before and word.index > before.index + 1:
            parts.append(("…", False))
        parts.append((word.form, word is head))
    return [name, parts]


def sentence_line(sentence: Sentence, context: Context, marked: Iterable[Node | Sentence] = ()) -> str:
    """`context` asks for the UD scheme, so that it knows the language; both trees are derived."""
    numbers: dict[Node, int] = {}
    depths: dict[Any, int] = {}
    nodes: list[list[Any]] = []
    for node in sentence.walk():
        numbers[node], depths[node] = len(nodes), depths.get(node.parent, -1) + 1
        nodes.append(_describe_node(node, depths[node]))
    universal = derive_tree(sentence, context.scratch())
    context.options = context.options._replace(scheme="native")
    native = derive_tree(sentence, context, Needs(empty_nodes=True))
    faulty_lines = {each.line for each in context.diagnostics if each.code in TREE_FAULTS}
    mentions = mentions_of(sentence, native, context)
    text = clean(sentence.text)
    data = {
        "id": sentence.id,
        "place": f"{os.path.basename(context.file)}:{sentence.line}",
        "text": text,
        "language": guess_language(text),
        "faults": [f"line {each.line}: {each.code}: {each.message}" for each in context.diagnostics],
        "nodes": nodes,
        "marked": sorted({numbers[node] for node in marked if isinstance(node, Node)}),
        "native": _describe_words(native, numbers, faulty_lines),
        "ud": _describe_words(universal, numbers, faulty_lines),
        "entities": [_describe_span(each.kind, each.words) for each in entities_of(sentence, native)],
        "mentions": [_describe_span(each.chain, each.words, each.head) for each in mentions],
    }
    # With no "<" left, no text can close the script element or open a comment in it.
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c") + "\n"
