"""Opens the inputs one after another and lets their readers find the frames and sentences."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from typing import NamedTuple

from ..adapter import Draft
from ..context import Context
from ..diagnostics import Diagnostic, InputError, refusal
from ..languages.identity import guess_language, language_code
from ..model import Block, Document, Frame
from ..options import Options
from .detect import detect
from .formats import Format, format_by_extension
from .inputs import InputFile
from .source import Input, redeclared
from .summary import Summary


class Job(NamedTuple):
    """A sentence to work on, with what it needs to know of its surroundings."""

    draft: Draft
    file: str
    language: str
    in_treebank: bool


Event = InputFile | Frame | Diagnostic | Job
"""What scanning yields, in the order of the inputs. An `InputFile` announces that file's events."""
Progress = Callable[[int], None]


def scan(
    files: Sequence[InputFile], format: Format | None, options: Options, summary: Summary, progress: Progress | None
) -> Iterator[Event]:
    done = 0
    for file in files:
        with closing(file.open(options.encoding)) as source:
            if chosen := _choose_format(file, source, format, summary):
                summary.files += 1
                yield file
                label = os.path.splitext(file.relative)[0] if len(files) > 1 else ""
                reported = 0
                for event in _scan_file(source, chosen, label, options, summary):
                    yield event
                    if progress and source.position != reported:
                        reported = source.position
                        progress(done + reported)
        done += file.size
    if not summary.files and not summary.diagnostics:
        raise refusal(os.path.dirname(files[0].path) if files else "", 0, "no-input", "no treebank file was found")


def _choose_format(file: InputFile, source: Input, given: Format | None, summary: Summary) -> Format | None:
    if source.is_binary:
        code, reason = "binary-file", "the file is binary, not text"
    elif not source.head.strip() and source.position < 1 << 16:
        # No sentences is valid CoNLL-U, so an empty file passes where its format is stated.
        stated = given or (format_by_extension(file.path) if file.path.endswith(".conllu") else None)
        if stated and not file.listed and stated.name == "conllu":
            return stated
        code, reason = "empty-file", "the file is empty"
    else:
        found = given if given and not file.listed else detect(source.head)
        if found:
            return given or found
        # The real cause may be an encoding or a limit; reading finds out.
        if not file.listed:
            next(source.blocks(), None)
        code, reason = "unknown-format", "the file is in no format that ssfconv knows; name one with -f"
    if not file.listed:
        raise refusal(source.name, 0, code, reason)
    summary.passed_over[code.replace("-file", "").replace("-", " ")] += 1
    return None


def _scan_file(source: Input, format: Format, label: str, options: Options, summary: Summary) -> Iterator[Event]:
    context = Context(options, source.name)
    language = ""
    linguistic = options.scheme == "ud" or options.script
    by_script = guess_language(source.head) if linguistic and not options.language else ""
    in_treebank = "drel" in source.head
    document: Document | None = None
    has_block = False
    try:
        for item in format.reader()(source, context):
            if context.diagnostics:
                yield from context.diagnostics
                context.diagnostics.clear()
            if source.recoded and not isinstance(item, Draft):
                item = redeclared(item)
            opened = item if isinstance(item, Document) else None if document else Document(tag="")
            if opened:
                opened.file, opened.starts_file, opened.label = source.name, document is None, label
                document, has_block = opened, False
                opened.in_treebank = in_treebank
                if linguistic:
                    language = options.language or language_code(opened.header.language) or by_script
                if options.script and "encode" in opened.body:
                    opened.body["encode"] = "wx" if options.script == "wx" else "UTF-8"
                yield opened
            if isinstance(item, Draft):
                if not has_block:
                    has_block = True
                    yield Block(implicit=True)
                yield Job(item, source.name, language, in_treebank)
            elif item is not opened:
                has_block = has_block or isinstance(item, Block)
                yield item
    except InputError:
        yield from context.diagnostics
        raise
    yield from context.diagnostics
    summary.lost.update(context.losses)
