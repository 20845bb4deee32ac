"""What sets a link apart in a drawing."""

from ..model import Group
from ..model.attributes import tree_link
from ..syntax import Word
from ..syntax.arcs.crossing import non_projective
from ..syntax.chunks.rows import chunk_of
from ..syntax.words import renumbered


def unlinked_words(words: list[Word]) -> set[Word]:
    """Those that rightly have no link, as PropBank's empty nodes. Exports hang them on the root; a drawing must not."""
    heads = {word.head for word in words}
    return {word for word in words if word not in heads and _is_unlinked(word)}


def _is_unlinked(word: Word) -> bool:
    if word.head is None or not (word.empty or "unattached" in word.features):
        return False
    if tree_link(word.features) or chunk_of(word) == chunk_of(word.head):
        return False
    if not word.heads_chunk:
        return True
    chunks = (word.group, chunk_of(word))
    return not any(isinstance(chunk, Group) and tree_link(chunk.features) for chunk in chunks)


def crossing_words(words: list[Word], unlinked: set[Word]) -> set[Word]:
    """An arc that passes over an unlinked word crosses nothing."""
    crossing = set(non_projective(renumbered([word for word in words if word not in unlinked])))
    renumbered(words)
    return crossing
