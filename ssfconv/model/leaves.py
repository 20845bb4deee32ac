"""The tokens that a node stands for."""

from .nodes import Node, Parent, Token


def tokens_of(node: Node | Parent) -> list[Token]:
    """Those below a group or a sentence, or the token itself."""
    if isinstance(node, Parent):
        return node.tokens()
    return [node] if isinstance(node, Token) else []
