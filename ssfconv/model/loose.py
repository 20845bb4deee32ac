"""Sentences that are written without their documents, and the notes that go with them.

A note goes with the sentence after it. At the end of a block it goes with the one before, and so does a block or
a document that has no sentence.
"""

from collections.abc import Iterable, Iterator

from .document import Block, Document, Frame, Markup, Sentence, Surroundings, notes_in
from .nesting import flatten, with_notes


def loosen(stream: Iterable[Frame | Sentence]) -> Iterator[Sentence]:
    """The sentences of a stream. Each keeps what stood around it, since its block and document stay empty."""
    gap: list[Frame] = []
    after: list[Frame] = []
    for item in stream:
        if not isinstance(item, Sentence):
            if not isinstance(item, Markup) or item.note:
                gap.append(item)
            continue
        documents = [place for place, frame in enumerate(gap) if isinstance(frame, Document)]
        blocks = [place for place, frame in enumerate(gap) if isinstance(frame, Block)]
        around = item.surroundings = Surroundings([], [], [])
        if documents:
            after += gap[: documents[0]]
            around.before_document.extend(gap[documents[0] : documents[-1]])
            around.before_block.extend(gap[documents[-1] + 1 : blocks[-1]])
        elif blocks:
            after += gap[: blocks[-1]]
        item.markup = notes_in(gap[blocks[-1] :] if blocks else gap)
        gap, after = [], around.after
        yield item
    after += gap


def stream_of(content: Iterable[Document | Sentence]) -> Iterator[Frame | Sentence]:
    """Documents as they are. A loose sentence brings the tags of its document and block along, in canonical form."""
    framer = _Framer()
    after: list[Frame] = []
    for item in content:
        # Only now has a reader passed what follows the previous sentence.
        yield from framer.canonical(after)
        if isinstance(item, Document):
            framer, after = _Framer(), []
            yield from flatten(item)
            continue
        block = item.block
        own: list[Markup | Sentence]
        if item.surroundings and not (block and block.sentences):
            around, own = item.surroundings, [*item.markup, item]
        else:
            around, own = _surroundings_in_document(item), with_notes(item)
        yield from framer.open(item, around)
        for each in own:
            if isinstance(each, Sentence):
                yield each
            elif each.note:
                yield Markup(each.note)
        after = around.after
    yield from framer.canonical(after)


class _Framer:
    """Knows which document and block the stream is in. None stands for a sentence's lack of one."""

    def __init__(self) -> None:
        self._open: list[Document | Block | None] = []

    def open(self, sentence: Sentence, around: Surroundings) -> Iterator[Frame]:
        document, block = sentence.document, sentence.block
        if any(_says_something(frame) for frame in around.before_document):
            yield from self.canonical(around.before_document)
        if self._open[:1] != [document]:
            self._open = [document]
            yield document.shell() if document else Document(tag="")
        yield from self.canonical(around.before_block)
        if self._open[1:] != [block]:
            self._open[1:] = [block]
            yield block.shell() if block else Block(implicit=True)
        if block and block.sentences[:1] == [sentence]:
            yield from self.canonical(block.opening)

    def canonical(self, frames: Iterable[Frame]) -> Iterator[Frame]:
        for frame in frames:
            if isinstance(frame, Document):
                self._open = [frame]
                yield frame.shell()
            elif isinstance(frame, Block):
                self._open[1:] = [frame]
                yield frame.shell()
            elif frame.note:
                yield Markup(frame.note)


def _says_something(frame: Frame) -> bool:
    if isinstance(frame, Document):
        return bool(frame.tag)
    return isinstance(frame, Block) or bool(frame.note)


def _surroundings_in_document(sentence: Sentence) -> Surroundings:
    around = Surroundings([], [], [])
    block, document = sentence.block, sentence.document
    if block is None or not block.sentences:
        return around
    is_first, is_last = block.sentences[0] is sentence, block.sentences[-1] is sentence
    if is_last:
        around.after.extend(block.closing)
    if not (is_first or is_last) or document is None or block not in document.blocks:
        return around
    place = document.blocks.index(block)
    if is_first and not any(each.sentences for each in document.blocks[:place]):
        if document.preface:
            around.before_document.extend([document.preface, *document.preface.opening, *document.preface.closing])
        around.before_block.extend(document.opening)
        for empty in document.blocks[:place]:
            around.before_block.extend([empty, *empty.opening, *empty.closing])
    if is_last:
        for later in document.blocks[place + 1 :]:
            if later.sentences:
                return around
            around.after.extend([later, *later.opening, *later.closing])
        around.after.extend(document.closing)
    return around
