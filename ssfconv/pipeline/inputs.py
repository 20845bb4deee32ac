"""Finds the files behind the INPUT arguments."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .source import Input, unreadable


class InputFile(NamedTuple):
    """`relative` is the path below the folder that was given; `listed` is true for a file found in one."""

    path: str
    relative: str
    size: int = 0
    listed: bool = False
    text: str | None = None

    def open(self, encoding: str | None) -> Input:
        return Input.open(self.path, encoding) if self.text is None else Input.of_text(self.text)


def find_inputs(arguments: Iterable[str], passed_over: Counter[str]) -> list[InputFile]:
    files = []
    for argument in arguments:
        if argument == "-":
            files.append(InputFile("-", "stdin"))
        elif os.path.isdir(argument):
            files += _walk(argument, "", passed_over, set())
        else:
            files.append(InputFile(argument, os.path.basename(argument), _size(argument)))
    return files


def _size(path: str) -> int:
    try:
        return os.stat(path).st_size
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from None


def _walk(folder: str, prefix: str, passed_over: Counter[str], above: set[str]) -> Iterator[InputFile]:
    real = os.path.realpath(folder)
    if real in above:
        return
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
    except OSError as error:
        raise unreadable(folder, error) from None
    for entry in entries:
        relative = os.path.join(prefix, entry.name)
        if entry.name.startswith("."):
            passed_over["hidden"] += 1
        elif entry.name.endswith("~"):
            passed_over["backup"] += 1
        elif entry.is_dir():
            yield from _walk(entry.path, relative, passed_over, above | {real})
        elif entry.is_file():
            yield InputFile(entry.path, relative, _size(entry.path), listed=True)
        else:
            passed_over["not a regular file"] += 1
