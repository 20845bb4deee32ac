"""Writes any sentence as a Penn tree."""

from ssfconv.adapter import Writer
from ssfconv.brackets.spelling import LABEL_ATTRIBUTES, escape_word
from ssfconv.brackets.writing import CLOSE, Pieces, count_trees, indented, one_line, opens, pieces_of, projected_pieces
from ssfconv.context import Context
from ssfconv.losses import TREE_ATTRIBUTES, count_frame_losses, count_losses
from ssfconv.model import Frame, Group, Sentence
from ssfconv.model.attributes import is_side_layer, source_of
from ssfconv.syntax import derive_tree

_CARRIED = frozenset((*LABEL_ATTRIBUTES, "ntype", "ptbWord", "empty", "name"))


class PennWriter(Writer[str]):
    @staticmethod
    def render(sentence: Sentence, context: Context) -> str:
        groups = [node for node in sentence.trees if isinstance(node, Group) and not is_side_layer(node)]
        words = [] if groups or "top" in sentence.attributes else derive_tree(sentence, context)
        projects = bool(words and context.has_tree)
        phrases = any(group.ntype == "phr" for group in groups) or "top" in sentence.attributes
        if projects:
            pieces = projected_pieces(words, context)
            context.lose("empty nodes", len(sentence.tokens()) - len(words))
        else:
            pieces = pieces_of(sentence.trees, context.options.nulls != "drop", keep_childless=True)
        if phrases:
            context.has_tree = True
        traces = {"coref"} if phrases else set()
        count_losses(sentence, _CARRIED | traces | (TREE_ATTRIBUTES if projects else set()), context)
        if not pieces and not phrases:
            context.lose("sentences without words")
            return ""
        pieces = _under_one_top(pieces, sentence, phrases)
        for place in range(1, len(pieces)):
            # Without the space, the label of an empty phrase could be read as a word.
            if pieces[place] == CLOSE and opens(pieces[place - 1]):
                pieces[place - 1] = pieces[place - 1].rstrip(" ") + " "
        return one_line(pieces) + "\n" if context.options.layout == "line" else indented(pieces) + "\n\n"

    def frame(self, frame: Frame) -> str:
        count_frame_losses(frame, self.context)
        return ""

    def sentence(self, rendered: str) -> str:
        return rendered


def _under_one_top(pieces: Pieces, sentence: Sentence, phrases: bool) -> Pieces:
    top = sentence.attributes.get("top")
    if top and (not pieces or pieces[0][0] == "("):
        return ["(", *pieces, *([f"(ID {escape_word(sentence.id)})"] if top == "id" else []), CLOSE]
    if count_trees(pieces) == 1 and (phrases or (not opens(pieces[0]) and source_of(sentence) == "ptb")):
        return pieces
    return ["(ROOT", *pieces, CLOSE]
