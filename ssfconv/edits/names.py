"""Names to link to, and what becomes of links whose target is gone."""

from collections import Counter
from collections.abc import Iterator, Mapping

from ..diagnostics import excerpt
from ..model import FeatureStructure, Group, Node, Sentence
from ..model.attributes import TREE_LINKS, UD_BASIS, UD_LINK, tree_link
from ..model.features import base_name
from ..model.links import ROOT, Namer, is_link_attribute, split_link, split_path
from .revision import Revision


def links_in(sentence: Sentence) -> Iterator[tuple[Node, FeatureStructure, str, str]]:
    """Each link as its node, the structure and the key that it stands under, and the name of its target."""
    for node in sentence.walk():
        for structure in node.alternatives:
            for key, value in list(structure.items()):
                if value and is_link_attribute(key):
                    yield node, structure, key, split_link(value)[1]


def retargeted(link: str, name: str) -> str:
    return link[: link.rindex(split_link(link)[1])] + name


class Names:
    def __init__(self, sentence: Sentence) -> None:
        self._counts = Counter(node.name for node in sentence.walk())
        # A name that a dangling link asks for must not come to mean another node.
        self._namer = Namer({*self._counts, *(target for *_, target in links_in(sentence))})

    def is_usable(self, node: Node) -> bool:
        name = node.name
        return self._counts[name] == 1 and name not in ("", ROOT) and name == name.strip() and not split_path(name)

    def of(self, first: Node, *others: Node) -> str:
        """The name of the first of these nodes that has one of its own. Failing that, the first gets one."""
        for node in (first, *others):
            if self.is_usable(node):
                return node.name
        self._counts[first.name] -= 1
        first.name = self._namer.name(first.category if isinstance(first, Group) else first.token)
        self._counts[first.name] = 1
        return first.name


def forget(revision: Revision, removed: Mapping[Node, Node | None]) -> None:
    """Mend the links to nodes that have left the sentence. Each comes with the node that stands for it, if any."""
    remaining = {node.name for node in revision.sentence.walk()}
    gone = {node.name: node for node in removed if node.name and node.name not in remaining}
    if not gone:
        return
    names = Names(revision.sentence)
    for node, structure, key, target in list(links_in(revision.sentence)):
        if target not in gone or key in (UD_LINK, UD_BASIS):
            continue
        successor = removed[gone[target]]
        if successor is not None:
            structure[key] = retargeted(structure[key], names.of(successor))
        elif key not in TREE_LINKS:
            del structure[key]
            message = f"{base_name(key)} pointed at {excerpt(target)}, which was deleted; removed the link"
            revision.lose(node.line, message, Counter([f"attribute {base_name(key)}"]))
        elif above := _next_up(target, gone):
            structure[key] = retargeted(structure[key], above)
        else:
            del structure[key]
            revision.unlinked.add(node)


def _next_up(name: str, gone: Mapping[str, Node]) -> str:
    """The nearest head of a deleted node that is still there; empty if it was the root."""
    passed = set()
    while name in gone and name not in passed:
        passed.add(name)
        name = split_link(tree_link(gone[name].features) or "")[1]
    return "" if name in gone else name
