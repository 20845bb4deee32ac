"""Builds a sentence's nodes again from its visible words and their keys and values."""

import re
from dataclasses import dataclass, field

from ..context import Context
from ..model import FeatureStructure, Group, Node, Parent, Sentence, Token
from ..model.features import base_name
from ..syntax import Word
from .escape import SAME, unescape
from .pack import PREFIX, echo

_KEY = re.compile(rf"{PREFIX}([0-9]{{0,6}})(?:Alt([0-9]{{1,6}}))?(?:\.(.+)|(Token|Tag|End|After|Unnamed))?")


def is_remainder_key(key: str) -> bool:
    return key.startswith(PREFIX) and bool(_KEY.fullmatch(key))


@dataclass(slots=True)
class Description:
    """One node as a cell describes it, with values still escaped."""

    fields: dict[str, str] = field(default_factory=dict)
    structures: dict[int, dict[str, str]] = field(default_factory=lambda: {1: {}})

    def count(self, name: str) -> int:
        value = self.fields.get(name, "")
        return int(value) if value.isdecimal() and len(value) < 7 else 0


def describe(cell: list[str]) -> dict[int, Description]:
    """The nodes of one cell by number. The visible word is 0."""
    nodes = {0: Description()}
    for pair in cell:
        key, _, value = pair.partition("=")
        if match := _KEY.fullmatch(key):
            number, alternative, name, special = match.groups()
            node = nodes.get(int(number or 0)) or nodes.setdefault(int(number), Description())
            structure = node.structures.setdefault(int(alternative or 1), {})
            if name:
                structure[unescape(name)] = value
            elif not alternative:
                node.fields[special or "Tag"] = value
    return nodes


def _repeat_number(name: str) -> tuple[int, str]:
    number = name[len(base_name(name)) :]
    return len(number), number


def _fill(node: Node, description: Description) -> None:
    node.alternatives = [
        {name: unescape(structure[name]) for name in sorted(structure, key=_repeat_number)}
        for _, structure in sorted(description.structures.items())
    ]


def _visible_node(word: Word, description: Description, named: bool) -> Token:
    fields, node = description.fields, word.node
    node.token = unescape(fields["Token"]) if "Token" in fields else word.form
    node.category = unescape(fields["Tag"]) if "Tag" in fields else word.xpos
    _fill(node, description)
    word.stand_for(node)
    features = node.features
    for name, value in description.structures[1].items():
        if name == "af" and value.startswith(SAME):
            features[name] = word.lemma.replace(",", "&comma;") + unescape(value[1:])
        elif value == SAME and name != "drel":
            features[name] = echo(name, word)
    if named and "Unnamed" not in fields:
        features.setdefault("name", word.form)
    return node


def _hidden_node(description: Description, word: Word | None, line: int) -> Node:
    fields = description.fields
    category = unescape(fields.get("Tag", ""))
    node = Token(unescape(fields["Token"]), category, "", line) if "Token" in fields else Group(category, "", (), line)
    _fill(node, description)
    if word and word.chunk and not {"Token", "Unnamed"} & fields.keys() and "name" not in node.features:
        node.alternatives[0] = FeatureStructure(name=word.chunk, **node.features)
    return node


def unpack_nodes(sentence: Sentence, words: list[Word], cells: list[list[str]], named: bool, context: Context) -> None:
    """Fill an empty sentence. Each word's own token takes its place in it."""
    stack: list[Parent] = [sentence]
    linked = []
    count = 0
    for place, cell in enumerate(cells):
        word = words[place] if words else None
        line = word.node.line if word else sentence.line
        nodes = describe(cell)
        after = nodes[0].count("After") or len(nodes)
        count += len(nodes)
        context.check_size(count - (word is None), line)
        for number in sorted(nodes, key=lambda number: number or after - 0.5):
            description = nodes[number]
            node: Node
            if number:
                node = _hidden_node(description, word, line)
            elif word:
                node = _visible_node(word, description, named)
                if description.structures[1].get("drel") == SAME:
                    linked.append(word)
            else:
                continue
            node.parent = None
            stack[-1].append(node)
            if isinstance(node, Group):
                stack.append(node)
                context.check_depth(len(stack) - 1, line)
            del stack[max(1, len(stack) - description.count("End")) :]
    for word in linked:
        word.features["drel"] = echo("drel", word)
