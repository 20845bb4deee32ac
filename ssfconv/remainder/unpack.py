"""Builds a sentence's nodes again from its shown words and its remainder."""

from collections.abc import Sequence

from ..model import Token
from ..syntax import Word
from .cells import ECHOED, Description, describe, echo
from .escape import SAME, unescape


def restore_token(word: Word, description: Description) -> Token:
    """Give the word's own token what the cell spells out."""
    fields, node = description.fields, word.node
    node.token = unescape(fields["Token"]) if "Token" in fields else word.form
    node.category = unescape(fields["Tag"]) if "Tag" in fields else word.xpos
    node.alternatives = description.alternatives()
    word.stand_for(node)
    af = description.structures[1].get("af", "")
    if af.startswith(SAME):
        word.features["af"] = word.lemma.replace(",", "&comma;") + unescape(af[1:])
    return node


def restore_words(words: Sequence[tuple[Word, list[str], int]], same: list[str]) -> None:
    """Each word comes with its cell and the number that it had. `same` names the attributes that are as shown."""
    same = [name for name in ECHOED if name in same]
    linked = []
    for word, cell, number in words:
        description = describe(cell)[0]
        restore_token(word, description)
        lacking = unescape(description.fields["Lacks"]).split(",") if "Lacks" in description.fields else ()
        for name in same:
            if name in word.features or name in lacking:
                continue
            if name == "drel":
                linked.append(word)
            elif value := echo(name, word, number):
                word.features[name] = value
    # A link needs the name of its head, which may come later.
    for word in linked:
        if value := echo("drel", word, 0):
            word.features["drel"] = value
