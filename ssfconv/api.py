"""The functions that mirror the command line. Keyword options are the command's flags."""

import os
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from .context import Context
from .diagnostics import UsageError
from .languages.identity import language_code
from .model import Block, Document, Frame, Sentence
from .model.document import assemble, flatten
from .options import Options
from .pipeline.conversion import (
    convert_files,
    in_script,
    keep,
    prepared,
    process,
    render,
    sentences_in_place,
    target_format,
    write_events,
)
from .pipeline.formats import Format, format_named
from .pipeline.inputs import InputFile, find_inputs
from .pipeline.output import Output
from .pipeline.summary import Listener, Summary
from .pipeline.work import Done, Plan
from .syntax import Word, derive_tree

Path = str | os.PathLike[str]
Content = Document | Sentence | Iterable[Document | Sentence]


def read(
    inputs: Path | Iterable[Path], format: str | None = None, *, on_diagnostic: Listener | None = None, **options: Any
) -> Iterator[Document]:
    """The documents of files or folders, one whole document at a time."""
    summary = Summary(on_diagnostic)
    return assemble(_stream(_files(inputs, summary), format, options, summary))


def iter_sentences(
    inputs: Path | Iterable[Path], format: str | None = None, *, on_diagnostic: Listener | None = None, **options: Any
) -> Iterator[Sentence]:
    """The sentences of files or folders, in constant memory. Links to other sentences do not resolve."""
    summary = Summary(on_diagnostic)
    return (item for item in _stream(_files(inputs, summary), format, options, summary) if isinstance(item, Sentence))


def loads(
    text: str, format: str | None = None, *, on_diagnostic: Listener | None = None, **options: Any
) -> list[Document]:
    """The documents in a string."""
    if not text:
        return []
    return list(assemble(_stream([InputFile("<string>", "", text=text)], format, options, Summary(on_diagnostic))))


def write(
    content: Content, output: Path, format: str | None = None, *, on_diagnostic: Listener | None = None, **options: Any
) -> Summary:
    """Write documents or sentences to a file, which appears whole or not at all."""
    path = os.fspath(output)
    target = target_format(format, path)
    with Output() as file:
        file.open(path)
        return _write(content, target, file.write, options, on_diagnostic)


def dumps(content: Content, format: str = "ssf", *, on_diagnostic: Listener | None = None, **options: Any) -> str:
    """Documents or sentences as a string."""
    pieces: list[str] = []
    _write(content, format_named(format), pieces.append, options, on_diagnostic)
    return "".join(pieces)


def convert(
    inputs: Path | Iterable[Path],
    output: Path,
    *,
    from_format: str | None = None,
    to_format: str | None = None,
    jobs: int | None = 1,
    on_diagnostic: Listener | None = None,
    **options: Any,
) -> Summary:
    """What `ssfconv convert` does. `jobs=None` uses every core for a large input."""
    summary = Summary(on_diagnostic)
    files = _files(inputs, summary)
    convert_files(files, os.fspath(output), (from_format, to_format), _options(options), summary, jobs)
    return summary


def dependencies(sentence: Sentence, *, on_diagnostic: Listener | None = None, **options: Any) -> list[Word]:
    """The word-level tree that the dependency formats would show for a sentence."""
    context = _context(sentence, _options(options))
    words = derive_tree(in_script(sentence, context), context)
    Summary(on_diagnostic)._absorb(context)
    return words


def _options(keywords: dict[str, Any]) -> Options:
    if unknown := keywords.keys() - set(Options._fields):
        raise UsageError(f"unknown option {min(unknown)!r}; choose from {', '.join(Options._fields)}")
    options = Options(**keywords)
    return prepared(options._replace(rules=os.fspath(options.rules)) if options.rules else options)


def _files(inputs: Path | Iterable[Path], summary: Summary) -> list[InputFile]:
    paths = [inputs] if isinstance(inputs, str | os.PathLike) else inputs
    return find_inputs([os.fspath(path) for path in paths], summary.passed_over)


def _stream(
    files: list[InputFile], format: str | None, keywords: dict[str, Any], summary: Summary
) -> Iterator[Frame | Sentence]:
    plan = Plan(keep, _options(keywords), thorough=summary._listener is not None)
    return sentences_in_place(process(files, format, plan, summary))


def _context(sentence: Sentence, options: Options) -> Context:
    document = sentence.document
    language = options.language or language_code(document.header.language if document else "")
    context = Context(options, (document and document.file) or "<sentence>", language)
    context.sentence_id = sentence.id
    context.in_treebank = bool(document and document.in_treebank)
    return context


def _flattened(content: Content) -> Iterator[Frame | Sentence]:
    """A loose sentence brings the tags of its document and block along, in canonical form."""
    place: tuple[Document | None, Block | None] | None = None
    for item in [content] if isinstance(content, Document | Sentence) else content:
        if isinstance(item, Document):
            place = None
            yield from flatten(item)
            continue
        document, block = item.document, item.block
        if place is None or document is not place[0]:
            yield document.shell() if document else Document(tag="")
        if place != (document, block):
            yield Block(attributes=block.attributes, implicit=block.implicit) if block else Block(implicit=True)
        place = (document, block)
        yield item


def _write(
    content: Content, target: Format, put: Callable[[str], object], keywords: dict[str, Any], listener: Listener | None
) -> Summary:
    options = _options(keywords)
    summary = Summary(listener)
    writer = target.writer()

    def events() -> Iterator[Frame | Done[Any]]:
        for item in _flattened(content):
            if not isinstance(item, Sentence):
                yield item
                continue
            context = _context(item, options)
            rendered = render(writer, item, context)
            summary._count(rendered is not None, context.words, context.diagnostics)
            summary._absorb(context)
            if rendered is not None:
                yield Done(rendered)

    write_events(events(), writer(Context(options)), put, summary)
    return summary
