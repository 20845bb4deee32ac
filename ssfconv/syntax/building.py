"""The way back: writes a word-level tree that was read from another format into the model."""

from collections.abc import Sequence

from ..context import Context
from ..diagnostics import excerpt
from ..model import Group, Node, Sentence, Token
from ..model.links import ROOT, Namer, is_link_attribute, split_link
from .expansion import Expansion, is_side_layer
from .morphology import agreement_fields, category_of
from .repair import ROOTS_AND_LOOSE_WORDS, Faults, break_cycles, join_roots
from .rules import Rules, load_rules
from .tree import is_universal, link_label
from .universal import is_relation
from .words import Analysis, Word

ENHANCED = "edrel"
"""The attribute for edges beyond the tree; a node's further ones are `edrel2`, `edrel3`, …"""


def new_word(form: str, xpos: str, index: int, line: int) -> Word:
    """A word as a reader finds it, with the token that will stand for it."""
    node = Token(form, xpos, {}, line)
    word = Word(node, node.features, index, form, "", Analysis())
    word.upos, word.xpos = "", xpos
    return word


def settle_heads(words: list[Word], faults: Faults, context: Context, one_root: bool) -> None:
    """Repair the tree that a reader found. `faults` holds the words whose head could not be found."""
    faults.update(break_cycles(words))
    declared = [word for word in words if word.head is None and word not in faults]
    roots = [word for word in declared if word.label]
    for word in roots[1:] if one_root else ():
        word.label = "dep" if word.label.lower() in ("root", "main") else word.label
        faults[word] = (word.node.line, "several-roots", f"{excerpt(word.form)} is a second root")
    if not faults:
        return
    labels = {word: word.label for word in declared if word not in faults}
    for word, label in labels.items():
        word.features["deprel" if label else "unattached"] = "yes"
    join_roots(words, faults, context, ROOTS_AND_LOOSE_WORDS)
    for word, label in labels.items():
        word.features.clear()
        word.label = label


def name_nodes(sentence: Sentence, nodes: Sequence[Token]) -> None:
    """Give each of these nodes a name that no other node of the sentence has."""
    wanted = set(nodes)
    taken = {node.name for node in sentence.walk() if node not in wanted} | {"", ROOT}
    unnamed = []
    for node in nodes:
        if node.name in taken or node.name != node.name.strip():
            unnamed.append(node)
        taken.add(node.name)
    namer = Namer(taken)
    for node in unnamed:
        node.name = namer.name(node.token)


def write_tree(sentence: Sentence, words: list[Word]) -> None:
    """Put the words' heads and labels on their nodes as `drel`, and a root's label as `deprel`."""
    name_nodes(sentence, [word.node for word in words])
    labels = [word.label for word in words if word.label]
    universal = (
        bool(labels) and all(map(is_relation, labels)) and (is_universal(words) or any(word.upos for word in words))
    )
    sentence.attributes.pop("scheme", None)
    if universal:
        sentence.attributes["scheme"] = "ud"
    for word in words:
        features = word.features
        if word.head:
            label = link_label(word.label)
            features["drel"] = f"{label}:{word.head.node.name}"
            if word.label != (label.replace("__", ":") if universal else label):
                features["deprel"] = word.label or "_"
        elif word.label:
            features["deprel"] = word.label
        elif labels:
            features["unattached"] = "yes"


def enhanced_key(number: int) -> str:
    return f"{ENHANCED}{number if number > 1 else ''}"


def add_enhanced(node: Node, edges: Sequence[tuple[Node | None, str]], after: int = 0) -> None:
    """Write edges beyond the tree, `after` so many others. An edge is (named head or None for the root, label)."""
    for number, (head, label) in enumerate(edges, after + 1):
        node.features[enhanced_key(number)] = f"{link_label(label)}:{head.name if head else ROOT}"


def enhanced_edges(node: Node) -> list[tuple[str, str]]:
    """The (label, name of the head) that `add_enhanced` wrote."""
    features = node.features
    edges: list[tuple[str, str]] = []
    while value := features.get(enhanced_key(len(edges) + 1)):
        edges.append(split_link(value))
    return edges


def state_tags(node: Token, word: Word, rules: Rules, shown: Word | None = None) -> None:
    """Make a node say the word's lemma, UPOS and features. `shown` is what it said until now, if anything."""
    features, af = node.features, node.af
    before = agreement_fields(shown.feats, rules) if shown else {}
    for field, value in agreement_fields(word.feats, rules).items():
        if value != before.get(field, ""):
            af[field] = value
    if af.root != word.lemma and (word.lemma or shown is None):
        af.root = word.lemma
    if not af.category and category_of(word.upos):
        af.category = category_of(word.upos)
    if features.get("xpos") == "_" and node.category == features.get("upos"):
        node.category = word.upos
    features["upos"] = word.upos or "_"
    features.pop("feats", None)
    if word.feats:
        features["feats"] = word.feats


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
