"""Gives a node another name, and makes all that refers to it follow."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from .errors import ModelError
from .features import FeatureStructure, base_name
from .links import Link, can_be_linked, change_link, is_link_attribute, link_texts, path_between, split_link, split_path

if TYPE_CHECKING:
    from .nodes import Node

# Any attribute can hold a link, such as `theta` or `reftype`. In these, `word:word` means something else.
_NEVER_A_LINK = re.compile(
    r"name|head|af|lex|t?root|form|lemma|xpos|feats|misc|p?deprel|comment|text|chunk\w+|(?:cref|mwt|conll|ptb)\w*"
)
_LABELLED = re.compile(r"[A-Za-z][\w-]*:.")


class _Reference(NamedTuple):
    """A link, and where it is written."""

    structure: FeatureStructure
    key: str
    text: str
    link: Link

    def point_at(self, name: str) -> None:
        change_link(self.structure, self.key, self.text, pointed_at(self.text, name))


def rename(node: "Node", name: str) -> None:
    old = node.name
    if name == old and name:
        return
    nodes = nodes_around(node)
    _check_name(node, name, nodes)
    paths = _paths_ending_in((old, name), node)
    if "%" in name and any(target is node for _, target in paths):
        raise ModelError(f"a link from another sentence cannot point at the name {name!r}, which holds a %")
    if old:
        namesakes = [each for each in nodes if each.name == old]
        for reference in _references(nodes):
            if reference.link.name == old and _meant(reference.link, namesakes) is node:
                reference.point_at(name)
        _follow_as_head(node, old, name)
        _follow_as_chunk(node, old, name)
        for structure in node.alternatives:
            _replace(structure, "name", old, name)
    node.name = name
    for reference, target in paths:
        _keep_target(reference, target)


def nodes_around(node: "Node") -> list["Node"]:
    """The nodes of its sentence, or of its tree if that is in no sentence."""
    if node.sentence is not None:
        return list(node.sentence.walk())
    return list(_subtree([node, *_groups_above(node)][-1]))


def names_in(nodes: list["Node"]) -> set[str]:
    """In word-level SSF, a link may also use a chunk's `chunkId`."""
    return {node.name for node in nodes} | {node.features.get("chunkId", "") for node in nodes}


def _subtree(node: "Node") -> Iterator["Node"]:
    yield node
    for child in node.children:
        yield from _subtree(child)


def _groups_above(node: "Node") -> Iterator["Node"]:
    from .nodes import Group

    above = node.parent
    while isinstance(above, Group):
        yield above
        above = above.parent


def _check_name(node: "Node", name: str, nodes: list["Node"]) -> None:
    if not isinstance(name, str) or not can_be_linked(name):
        raise ModelError(f"a link cannot point at the name {name!r}")
    inside = set(_subtree(node))
    for other in nodes:
        if other.name == name or (other.features.get("chunkId") == name and other not in inside):
            raise ModelError(f"the name {name!r} is taken in this sentence")
    for group in _groups_above(node):
        # `head=` may give a word's form, and a name would outrank that.
        if group.features.get("head") == name != node.token and any(each.token == name for each in group.children):
            raise ModelError(f"the name {name!r} is taken: the chunk's head= means another word by it")


def _references(nodes: list["Node"]) -> Iterator[_Reference]:
    for node in nodes:
        for structure in node.alternatives:
            for key, value in structure.items():
                if may_refer(key, value):
                    for text in link_texts(key, value):
                        yield _Reference(structure, key, text, Link.parse(node, base_name(key), text))


def may_refer(key: str, value: str) -> bool:
    """Whether a value that ends in a node's name should follow when that node is renamed."""
    return is_link_attribute(key) or bool(_LABELLED.match(value) and not _NEVER_A_LINK.fullmatch(base_name(key)))


def pointed_at(text: str, name: str) -> str:
    """A link with another target, and nothing else of its spelling changed."""
    before, _, after = text.rpartition(split_link(text)[1])
    if ":" in name and ":" not in before:
        before += ":"
    return before + name + after


def generation_of(node: "Node") -> int:
    return getattr(node, "_generation", 0)


def owner_among(namesakes: list["Node"]) -> "Node":
    """Which of the nodes of one name the links mean: an original before its copy, and otherwise the first."""
    return min(namesakes, key=generation_of)


def _meant(link: Link, namesakes: list["Node"]) -> "Node":
    source = link.source
    if link.tree in ("drel", "dmrel"):
        # In the dependency tree a chunk means a chunk, and a word a word.
        namesakes = [node for node in namesakes if type(node) is type(source)] or namesakes
    # The links inside a group were copied with it.
    for group in _groups_above(source):
        inside = [node for node in _subtree(group) if node in namesakes]
        if inside and generation_of(group) > generation_of(owner_among(namesakes)):
            return owner_among(inside)
    return owner_among(namesakes)


def _paths_ending_in(names: tuple[str, str], node: "Node") -> list[tuple[_Reference, "Node"]]:
    """The document's links between sentences that the new name could affect, with their targets."""
    document = node.sentence.document if node.sentence else None
    if document is None:
        return []
    found = []
    for sentence in document.sentences:
        for reference in _references(list(sentence.walk())):
            steps = split_path(reference.link.name)
            if steps and steps[-1] in names and (target := reference.link.target):
                namesakes = [each for each in nodes_around(target) if each.name == target.name]
                found.append((reference, owner_among(namesakes)))
    return found


def _keep_target(reference: _Reference, target: "Node") -> None:
    """`..%R` means the nearest `R`. Where that is now another node, the path is spelt in full."""
    link = reference.link
    path = link.name[: link.name.rindex("%") + 1] + target.name
    if link._replace(name=path).target is not target:
        path = path_between(link.source.sentence, target.sentence) + target.name
    reference.point_at(path)


def _follow_as_head(node: "Node", old: str, name: str) -> None:
    for group in _groups_above(node):
        if owner_among([each for child in group.children for each in _subtree(child) if each.name == old]) is node:
            for structure in group.alternatives:
                _replace(structure, "head", old, name)


def _follow_as_chunk(node: "Node", old: str, name: str) -> None:
    for child in node.children:
        for member in _subtree(child):
            for structure in member.alternatives:
                _replace(structure, "chunkId", old, name)
                _replace(structure, "chunkType", f"head:{old}", f"head:{name}")
                _replace(structure, "chunkType", f"child:{old}", f"child:{name}")


def _replace(structure: FeatureStructure, attribute: str, old: str, new: str) -> None:
    for key, value in structure.items():
        if value == old and base_name(key) == attribute:
            structure[key] = new
