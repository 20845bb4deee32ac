"""Where the text goes. Files appear whole when the run has succeeded, or not at all."""

import contextlib
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from ..diagnostics import OutputError, UsageError
from .inputs import InputFile

_BUFFER = 1 << 17
_STANDARD_OUTPUT = "standard output"


@contextlib.contextmanager
def _writing(path: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"{path}: cannot write: {error.strerror or error}") from None


class Output:
    """A series of files, of which one is open at a time. The path `-` is standard output."""

    def __init__(self, inputs: Iterable[InputFile] = ()) -> None:
        self._inputs = {identity for file in inputs if (identity := _identity(file.path))}
        self._stream: BinaryIO | None = None
        self._path = ""
        self._waiting = bytearray()
        self._drafts: list[tuple[str, str]] = []
        self._folders: list[str] = []

    def __enter__(self) -> "Output":
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        try:
            if failure is None:
                self._close()
                for draft, path in self._drafts:
                    with _writing(path):
                        os.replace(draft, path)
                self._drafts, self._folders = [], []
        finally:
            self._discard()

    def open(self, path: str) -> None:
        self._close()
        self._path = path
        if path == "-":
            self._path, self._stream = _STANDARD_OUTPUT, sys.stdout.buffer
            return
        if _identity(path) in self._inputs:
            raise UsageError(f"{path}: the output would replace an input")
        with _writing(path):
            mode = os.stat(path).st_mode if os.path.exists(path) else None
            if mode is not None and not stat.S_ISREG(mode):
                self._stream = open(path, "wb")  # noqa: SIM115 (a device or pipe cannot be replaced)
                return
            path = os.path.realpath(path)
            self._make_folder(os.path.dirname(path))
            draft = os.path.join(os.path.dirname(path), f".ssfconv-{os.urandom(6).hex()}.tmp")
            self._drafts.append((draft, path))
            self._stream = open(draft, "xb")  # noqa: SIM115 (closed by `_close`)
            if mode is not None:
                os.chmod(draft, stat.S_IMODE(mode))

    def _make_folder(self, folder: str) -> None:
        if not os.path.exists(folder):
            self._make_folder(os.path.dirname(folder))
            os.mkdir(folder)
            self._folders.append(folder)

    def write(self, text: str) -> None:
        assert self._stream, "open comes first"
        self._waiting += text.encode("utf-8", "backslashreplace")
        if len(self._waiting) > _BUFFER:
            self._send(self._stream)

    def _send(self, stream: BinaryIO) -> None:
        with _writing(self._path):
            # An unbuffered standard output may take only a part at a time.
            while self._waiting:
                del self._waiting[: stream.write(self._waiting)]

    def _close(self) -> None:
        stream, self._stream = self._stream, None
        if stream is not None:
            with _writing(self._path), contextlib.nullcontext() if self._path == _STANDARD_OUTPUT else stream:
                self._send(stream)
                stream.flush()

    def _discard(self) -> None:
        with contextlib.suppress(OSError, OutputError):
            self._close()
        for draft, _ in self._drafts:
            with contextlib.suppress(OSError):
                os.remove(draft)
        for folder in reversed(self._folders):
            with contextlib.suppress(OSError):
                os.rmdir(folder)


def _identity(path: str) -> tuple[int, int] | None:
    try:
        status = os.fstat(0) if path == "-" else os.stat(path)
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def is_folder(path: str) -> bool:
    return path != "-" and (path.endswith(("/", os.sep)) or os.path.isdir(path))


def mirror_paths(files: Iterable[InputFile], folder: str, extension: str) -> dict[InputFile, str]:
    """One output an input, with its extension changed, or added to where that would make two the same."""
    stems = {file: os.path.splitext(file.relative)[0] for file in files}
    owners: dict[str, list[InputFile]] = {}
    for file, stem in stems.items():
        owners.setdefault(stem, []).append(file)
    paths: dict[InputFile, str] = {}
    taken = set()
    for file, stem in stems.items():
        name = base = stem if len(owners[stem]) == 1 else file.relative
        copy = 1
        while name in taken:
            copy += 1
            name = f"{base}-{copy}"
        taken.add(name)
        paths[file] = os.path.join(folder, name + extension)
    return paths
