"""Replaces a sentence's tree by one that was edited."""

from ..context import Context
from ..model import Group, Node, Sentence, Token
from ..model.attributes import is_side_layer
from ..model.links import is_link_attribute, split_link
from ..rules import load_rules
from ..syntax import Word
from ..syntax.arcs.storing import name_nodes, write_tree
from ..syntax.chunks.expansion import Expansion


def to_word_level(sentence: Sentence, words: list[Word], context: Context) -> None:
    """Replace a sentence's tree by that of `words`. Flat chunks dissolve into their words' attributes."""
    heads = Expansion(sentence, load_rules(context.options.rules), context).groups
    for node in sentence.walk():
        for structure in node.alternatives:
            for name in ("drel", "dmrel", "deprel", "unattached"):
                structure.pop(name, None)
    chunks = [node for node in sentence.trees if isinstance(node, Group) and not is_side_layer(node)]
    if all(chunk.name and chunk in heads and not any(c.children for c in chunk.children) for chunk in chunks):
        _dissolve(sentence, {chunk: heads[chunk].node for chunk in chunks}, words)
    write_tree(sentence, words)


def _dissolve(sentence: Sentence, heads: dict[Group, Token], words: list[Word]) -> None:
    """The head word takes over its chunk's attributes, and the links that pointed at the chunk."""
    arcs = {word.node: word.head.node if word.head else None for word in words}
    parent = sentence.trees[0].parent if sentence.trees else None
    flat: list[Node] = []
    for node in sentence.trees:
        if not (isinstance(node, Group) and node in heads):
            flat.append(node)
            continue
        members = set(node.children)
        outward = [child for child in node.tokens() if child in arcs and arcs[child] not in members]
        if outward and heads[node] not in outward:
            heads[node] = outward[0]
        for child in node.children:
            child.parent = parent
            child.features["chunkType"] = f"{'head' if child is heads[node] else 'child'}:{node.name}"
        _inherit(heads[node], node)
        flat += node.children
    sentence.trees[:] = flat
    name_nodes(sentence, list(dict.fromkeys([*(word.node for word in words), *heads.values()])))
    renamed = {chunk.name: head.name for chunk, head in heads.items()}
    for node in flat:
        for name, value in node.features.items():
            if is_link_attribute(name) and (target := split_link(value)[1]) in renamed:
                node.features[name] = value[: value.rindex(target)] + renamed[target]


def _inherit(head: Token, chunk: Group) -> None:
    features = head.features
    features["chunkId"] = chunk.name
    if chunk.name.rstrip("0123456789") != chunk.category:
        features["chunkTag"] = chunk.category
    for number, structure in enumerate(chunk.alternatives):
        for name, value in structure.items():
            if number or name != "name":
                clashes = number or name in features or name in ("af", "head", "ntype")
                features[f"chunk{number + 1 if number else ''}_{name}" if clashes else name] = value
