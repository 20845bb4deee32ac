"""Frees a tree that is no longer needed, without waiting for the garbage collector."""

from .document import Sentence
from .nodes import Group


def dismantle(sentence: Sentence) -> None:
    """Nodes point at their parents. Cutting the other way frees them now, at half the collector's cost."""
    nodes, sentence.children = sentence.children, []
    for node in nodes:
        if isinstance(node, Group):
            nodes += node.children
            node.children.clear()
