"""Documents, text blocks and sentences.

Readers and writers pass these as one flat stream: a document, then each block followed by its
sentences, with `Markup` wherever something else stood. Only `assemble` fills the lists that nest them.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from .header import Header
from .nodes import Group, Node, Parent


class Markup(NamedTuple):
    """Text between sentences. `note` is its content, if it has any; `source` is how it was written."""

    note: str
    source: str | None = None


class _Tagged:
    """Something that SSF opens with a tag. `source` keeps its spelling for byte-exact printing."""

    __slots__ = ("attributes", "source")

    def __init__(self, attributes: Mapping[str, str] | None) -> None:
        self.attributes = dict(attributes or {})
        self.source: str | None = None


class Sentence(_Tagged, Parent):
    """A sequence of trees. `line` is where it was read, or 0."""

    __slots__ = ("block", "children", "line", "markup")

    def __init__(
        self, children: Iterable[Node] = (), id: str = "", attributes: Mapping[str, str] | None = None
    ) -> None:
        super().__init__({"id": id, **(attributes or {})})
        self.block: Block | None = None
        self.line = 0
        # What stood between the previous sentence and this one.
        self.markup: list[Markup] = []
        self.children = []
        for child in list(children) if children else ():
            self.append(child)

    @property
    def id(self) -> str:
        return self.attributes.get("id", "")

    @id.setter
    def id(self, id: str) -> None:
        self.attributes["id"] = id

    @property
    def document(self) -> "Document | None":
        return self.block.document if self.block else None

    @property
    def segment(self) -> bool:
        """Whether this is a heading or another part of a sentence, by its own tag or its block's."""
        stated = self.attributes.get("segment")
        return stated.lower() == "yes" if stated else bool(self.block and self.block.segment)

    @property
    def trees(self) -> list[Node]:
        """The top nodes, looking through a `0 (( SSF` wrapper."""
        first = self.children[0] if self.children else None
        return first.children if isinstance(first, Group) and first.is_wrapper else self.children

    @property
    def text(self) -> str:
        """The words as running text, with multiword tokens written as one."""
        pieces = []
        covered = 0
        for word in self.words():
            features = word.features
            span = features.get("mwtSpan", "")
            if span.isdecimal() and len(span) < 6:
                covered = int(span)
                joined = "SpaceAfter=No" in features.get("mwtMisc", "").split("|")
                pieces.append(features.get("mwt", "") + ("" if joined else " "))
            if covered:
                covered -= 1
            else:
                pieces.append(word.token + (" " if word.space_after else ""))
        return "".join(pieces).rstrip(" ")

    def copy(self) -> "Sentence":
        """A sentence with the same content and place, whose nodes can be changed on their own."""
        twin = Sentence([node.copy() for node in self.children], attributes=self.attributes)
        twin.source, twin.line, twin.block = self.source, self.line, self.block
        return twin

    def node(self, name: str) -> Node | None:
        """The first node with this name."""
        return next((node for node in self.walk() if node.name == name), None) if name else None

    def __repr__(self) -> str:
        return f"Sentence(id={self.id!r}, {self.text!r})"


class Block(_Tagged):
    """A text block (`<tb>`): a paragraph or a heading. An implicit one has no tag in SSF."""

    __slots__ = ("closing", "document", "implicit", "opening", "sentences")

    def __init__(
        self,
        sentences: Iterable[Sentence] = (),
        attributes: Mapping[str, str] | None = None,
        implicit: bool = False,
    ) -> None:
        super().__init__(attributes)
        self.implicit = implicit
        self.document: Document | None = None
        self.opening: list[Markup] = []
        self.closing: list[Markup] = []
        self.sentences: list[Sentence] = []
        for sentence in sentences:
            self.append(sentence)

    @property
    def id(self) -> str:
        return self.attributes.get("number", "")

    @property
    def segment(self) -> bool:
        return self.attributes.get("segment", "").lower() == "yes"

    def append(self, sentence: Sentence) -> Sentence:
        sentence.block = self
        self.sentences.append(sentence)
        return sentence


class Document(_Tagged):
    """A header and text blocks. `tag` is `document`, `Story`, or empty for a bare run of sentences."""

    __slots__ = (
        "blocks",
        "body",
        "body_source",
        "closing",
        "file",
        "header",
        "in_treebank",
        "label",
        "line_end",
        "opening",
        "preface",
        "starts_file",
        "tag",
    )

    def __init__(
        self,
        blocks: Iterable[Block] = (),
        attributes: Mapping[str, str] | None = None,
        header: str = "",
        tag: str = "document",
    ) -> None:
        super().__init__(attributes)
        self.tag = tag
        self.header = Header(header)
        self.body: dict[str, str] = {}
        self.body_source = ""
        self.file = ""
        self.starts_file = False
        # Whether the file that it comes from has dependency links.
        self.in_treebank = False
        # What tells this document from those of other inputs, if it has no id.
        self.label = ""
        self.line_end = "\n"
        # A bare document without sentences that stood before this one: a title line, an XML declaration.
        self.preface: Document | None = None
        self.opening: list[Markup] = []
        self.closing: list[Markup] = []
        self.blocks: list[Block] = []
        for block in blocks:
            self.append(block)

    @property
    def id(self) -> str:
        return self.attributes.get("id", "")

    @property
    def sentences(self) -> list[Sentence]:
        return [sentence for block in self.blocks for sentence in block.sentences]

    def append(self, block: Block) -> Block:
        block.document = self
        self.blocks.append(block)
        return block

    def shell(self) -> "Document":
        """A document with the same tags and header, and no blocks."""
        shell = Document((), self.attributes, self.header.text, self.tag)
        shell.body, shell.label = dict(self.body), self.label
        return shell

    def __repr__(self) -> str:
        return f"Document(id={self.id!r}, {len(self.blocks)} blocks)"


Frame = Document | Block | Markup
"""Everything in a stream that is not a sentence."""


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
            document.append(item)
        else:
            block = document.blocks[-1]
            (item.markup if block.sentences else block.opening).extend(waiting)
            block.append(item)
        waiting = []
    if document:
        _close(document, waiting)
        yield document


def _close(document: Document, markup: list[Markup]) -> None:
    """Share the last markup out, so that sentences and blocks added later land inside their end tags."""
    sources = [(each.source or "").lower().lstrip() for each in markup]
    ends = [place for place, source in enumerate(sources) if source.startswith(("</body", "</document", "</story"))]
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
            yield from sentence.markup
            yield sentence
        yield from block.closing
    yield from document.closing
