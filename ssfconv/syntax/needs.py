"""What a format asks of the tree that is derived for it."""

from typing import NamedTuple


class Needs(NamedTuple):
    """By default, one tree over the words of the text.

    `empty_nodes` is the format's default, which `--nulls` overrides. The other two are for a sentence that is
    returning to the format that it came from: it keeps the shape, and the root label, that it had there.
    """

    empty_nodes: bool = False
    loose_words: bool = False
    several_roots: bool = False

    @classmethod
    def of_a_forest(cls, empty_nodes: bool, returning: bool) -> "Needs":
        """For a format that allows any number of roots."""
        return cls(empty_nodes, loose_words=returning, several_roots=returning)


ONE_TREE = Needs()
