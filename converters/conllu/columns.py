"""A sentence's words as CoNLL-U shows them. The writer prints these; the reader compares edits with them."""

from ssfconv.context import Context
from ssfconv.model import Sentence
from ssfconv.model.attributes import source_of
from ssfconv.syntax import Needs, Word, derive_tree

from .misc import show_misc
from .rows import as_written

FORMAT = "conllu"


def show_words(sentence: Sentence, context: Context) -> list[Word]:
    returning = source_of(sentence) == FORMAT
    words = derive_tree(sentence, context, Needs(loose_words=returning))
    for word in words:
        show_misc(word, returning)
        # An underscore in these columns reads back as no value.
        if word.lemma == "_":
            word.lemma = ""
        if word.xpos == "_":
            word.xpos = ""
        if word.label == "_" and word.head:
            word.label = ""
    if returning:
        for word in words:
            word.form = as_written(word.node.token) or "_"
            word.lemma = word.lemma and as_written(word.node.af.root)
    return words


def agrees_with_text(sentence: Sentence, text: str) -> bool:
    return text.split() == sentence.text.split()
