"""Lets another link attribute, such as `role`, serve as the dependency tree."""

from ...model import Sentence

TREE_FROM = "treeFrom"
"""On a sentence whose `drel` holds another attribute's links for the time of an export: that attribute."""

# What belongs to the usual tree stands aside under this prefix.
_ASIDE = "unshown_"
_OF_THE_TREE = ("drel", "dmrel", "deprel", "unattached", "udrel")


def with_tree(sentence: Sentence, name: str) -> Sentence:
    """A copy whose `drel` is the attribute `name`."""
    if name == "drel":
        return sentence
    shown = sentence.copy()
    shown.source = None
    shown.attributes[TREE_FROM] = name
    _rename(shown.attributes, {"scheme": f"{_ASIDE}scheme"})
    for node in shown.walk():
        _rename(node.features, {**{key: _ASIDE + key for key in _OF_THE_TREE}, name: "drel"})
    return shown


def restore_trees(sentence: Sentence) -> None:
    """Undo `with_tree`, so that edits to the tree that was shown stand in its own attribute."""
    name = sentence.attributes.pop(TREE_FROM)
    sentence.attributes.pop("scheme", None)
    _rename(sentence.attributes, {f"{_ASIDE}scheme": "scheme"})
    for node in sentence.walk():
        # These spell out a label of `drel`, and the other attribute has no place for them.
        for key in ("deprel", "unattached"):
            node.features.pop(key, None)
        _rename(node.features, {**{_ASIDE + key: key for key in _OF_THE_TREE}, "drel": name})


def _rename(attributes: dict[str, str], names: dict[str, str]) -> None:
    if not names.keys().isdisjoint(attributes):
        renamed = {names.get(key, key): value for key, value in attributes.items()}
        attributes.clear()
        attributes.update(renamed)
