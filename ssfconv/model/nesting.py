"""From the flat stream of frames and sentences to nested documents, and back."""

from collections.abc import Iterable, Iterator

from .document import Block, Document, Frame, Markup, Sentence, ends_document, notes_in


def with_notes(sentence: Sentence) -> list[Markup | Sentence]:
    """A sentence in a block, between the markup that is its own."""
    around = sentence.surroundings
    if around is None:
        return [*sentence.markup, sentence]
    before = notes_in([*around.before_document, *around.before_block])
    return [*before, *sentence.markup, sentence, *notes_in(around.after)]


def assemble(stream: Iterable[Frame | Sentence]) -> Iterator[Document]:
    """Nest a flat stream into whole documents."""
    document: Document | None = None
    waiting: list[Markup] = []
    for item in stream:
        if isinstance(item, Markup):
            waiting.append(item)
            continue
        if isinstance(item, Document):
            if document:
                _close(document, waiting)
                waiting = []
                if document.tag or document.blocks or item.starts_file:
                    yield document
                else:
                    item.preface = document
            document = item
            continue
        assert document, "a stream opens with a document"
        if isinstance(item, Block):
            (document.blocks[-1].closing if document.blocks else document.opening).extend(waiting)
            item.document = document
            document.blocks.append(item)
        else:
            block = document.blocks[-1]
            (item.markup if block.sentences else block.opening).extend(waiting)
            item.block = block
            block.sentences.append(item)
        waiting = []
    if document:
        _close(document, waiting)
        yield document


def _close(document: Document, markup: list[Markup]) -> None:
    """Share the last markup out, so that sentences and blocks added later land inside their end tags."""
    ends = [place for place, each in enumerate(markup) if ends_document(each)]
    cut = ends[0] if ends else len(markup)
    (document.blocks[-1].closing if document.blocks else document.opening).extend(markup[:cut])
    document.closing = markup[cut:]


def flatten(document: Document) -> Iterator[Frame | Sentence]:
    """The stream that `assemble` would turn into this document."""
    if document.preface:
        yield from flatten(document.preface)
    yield document
    yield from document.opening
    for block in document.blocks:
        yield block
        yield from block.opening
        for sentence in block.sentences:
            yield from with_notes(sentence)
        yield from block.closing
    yield from document.closing
