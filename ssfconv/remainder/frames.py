"""Carries what stands between sentences (documents, headers, blocks, notes) as notes on a sentence."""

import re
from collections.abc import Iterator, Mapping
from typing import Generic, NamedTuple, Protocol, TypeVar

from ..adapter import Draft, Item, Writer
from ..context import Context
from ..model import Block, Document, Frame, Markup, Sentence
from ..model.notation import format_attributes, parse_attributes
from .escape import escape_text, unescape_text
from .losses import count_frame_losses
from .pack import pack_attributes, pack_nodes
from .seal import SEAL_KEY, Notes, format_seal
from .unpack import unpack_nodes


class _HasNotes(Protocol):
    @property
    def notes(self) -> Notes: ...


Rendered = TypeVar("Rendered", bound=_HasNotes)
Entry = tuple[str, str]
"""A kind (`document`, `header`, `body`, `block`, `note`, `wordless`, `nodes`) and its text."""

NO_TAG = "none"
_ENTRY_KEY = re.compile(r"ssf\.(after\.)?([0-9]{1,9})\.([a-z]+)")


class Wordless(NamedTuple):
    """A sentence with no word to show, which can only travel with a neighbour."""

    entries: list[Entry]


def wordless(sentence: Sentence) -> Wordless:
    nodes = "|".join(pack_nodes(sentence, [])[0])
    return Wordless([("wordless", unescape_text(pack_attributes(sentence))), ("nodes", nodes)])


def is_note_key(key: str) -> bool:
    return key in (SEAL_KEY, "ssf.sentence") or bool(_ENTRY_KEY.fullmatch(key))


def entries_of(frame: Frame) -> list[Entry]:
    if isinstance(frame, Markup):
        return [("note", frame.note)] if frame.note else []
    if isinstance(frame, Block):
        return [("block", NO_TAG if frame.implicit else "tb" + format_attributes(frame.attributes))]
    entries = [("document", (frame.tag or NO_TAG) + format_attributes(frame.attributes))]
    entries += [("header", line) for line in frame.header.lines]
    return [*entries, ("body", format_attributes(frame.body).lstrip())] if frame.body else entries


def frames_in(notes: Mapping[str, str], line: int, after: bool = False) -> Iterator[Item]:
    """What a sentence's notes say stands before it, or after it."""
    found = ((_ENTRY_KEY.fullmatch(key), value) for key, value in notes.items())
    entries = sorted((int(key[2]), key[3], unescape_text(text)) for key, text in found if key and bool(key[1]) == after)
    document: Document | None = None
    header: list[str] = []
    attributes = ""
    for _, kind, text in [*entries, (0, "", "")]:
        if document and kind == "header":
            header.append(text)
            continue
        if document and kind == "body":
            document.body = parse_attributes(text)
            continue
        if document:
            document.header.text = "\n".join(header)
            yield document
            document, header = None, []
        tag, _, rest = text.partition(" ")
        if kind == "document":
            document = Document((), parse_attributes(rest), tag={NO_TAG: "", "Story": tag}.get(tag, "document"))
        elif kind == "block":
            yield Block((), parse_attributes(rest), implicit=tag == NO_TAG)
        elif kind == "note":
            yield Markup(text)
        elif kind == "wordless":
            attributes = text
        elif kind == "nodes":
            yield Draft(_parse_wordless, (attributes, text), line)


def _parse_wordless(data: tuple[str, str], line: int, context: Context) -> Sentence:
    sentence = Sentence(attributes=parse_attributes(data[0]))
    sentence.line = line
    unpack_nodes(sentence, [], [data[1].split("|")], False, context)
    return sentence


def _as_notes(entries: list[Entry], prefix: str) -> Notes:
    return [(f"{prefix}.{number}.{kind}", escape_text(text)) for number, (kind, text) in enumerate(entries, 1)]


class CarryingWriter(Writer[Rendered | Wordless], Generic[Rendered]):
    """A writer that puts the frames into the next sentence's notes, and the last ones into the last's."""

    def start(self) -> str:
        self._entries: list[Entry] = []
        self._held: tuple[Rendered, Notes] | None = None
        self._in_tagged_document = False
        return ""

    def place(self, rendered: Rendered) -> Rendered:
        """Settle what depends on the sentence's position, such as its number."""
        return rendered

    def implied_entries(self, rendered: Rendered) -> list[Entry]:
        """The frames that a reader infers for a sentence without a remainder."""
        return []

    def spell(self, rendered: Rendered, notes: Notes) -> str:
        raise NotImplementedError

    def frame(self, frame: Frame) -> str:
        if self.context.options.plain:
            count_frame_losses(frame, self.context)
            return ""
        last = self._entries[-1] if self._entries else ("", "")
        if isinstance(frame, Document) and last == ("document", NO_TAG):
            self._entries.pop()
        if not (isinstance(frame, Block) and frame.implicit and last[0] in ("document", "header", "body")):
            self._entries += entries_of(frame)
        return ""

    def sentence(self, rendered: Rendered | Wordless) -> str:
        if isinstance(rendered, Wordless):
            if self.context.options.plain:
                self.context.lose("sentences without words")
            else:
                self._entries += rendered.entries
            return ""
        entries, self._entries = self._entries, []
        notes = _as_notes(entries, "ssf")
        if not rendered.notes:
            needless = not self._in_tagged_document and entries[:1] == [("document", NO_TAG)]
            same = self.context.options.plain or entries[needless:] == self.implied_entries(rendered)
            notes = [] if same else [(SEAL_KEY, format_seal({})), *notes]
        for kind, text in entries:
            if kind == "document":
                self._in_tagged_document = text != NO_TAG
        held, self._held = self._held, (self.place(rendered), notes)
        return self.spell(*held) if held else ""

    def finish(self) -> str:
        if self._entries[-1:] == [("document", NO_TAG)]:
            self._entries.pop()
        if self._held is None:
            self.context.lose("markup in an output without words", len(self._entries))
            return ""
        rendered, notes = self._held
        return self.spell(rendered, notes + _as_notes(self._entries, "ssf.after"))


def same_content(one: Sentence, other: Sentence) -> bool:
    """Whether two sentences would print the same."""

    def outline(sentence: Sentence) -> list[object]:
        return [(type(n), n.token, n.category, n.alternatives, len(n.children)) for n in sentence.walk()]

    return one.attributes == other.attributes and outline(one) == outline(other)
