"""What the library says when something is wrong: diagnostics and exceptions."""

from typing import NamedTuple


class Diagnostic(NamedTuple):
    """One finding about an input. `guess` is true when going on meant guessing."""

    file: str
    line: int
    severity: str
    code: str
    message: str
    sentence: str = ""
    guess: bool = False

    def without_repair(self) -> "Diagnostic":
        """A guess's message ends, after a semicolon, with the repair. This is for when none is made."""
        return self._replace(message=self.message.rpartition("; ")[0] or self.message) if self.guess else self

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        sentence = f" (sentence {self.sentence})" if self.sentence else ""
        return printable(f"{place}: {self.severity}: {self.code}: {self.message}{sentence}")


class SsfconvError(Exception):
    """Base of every exception that this library raises on purpose."""


class UsageError(SsfconvError):
    """The request itself is wrong: an unknown format, option value or rule."""


class OutputError(SsfconvError):
    """The output could not be written."""


class InputError(SsfconvError):
    """An input stopped the work. `diagnostic` says where and why."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic)
        self.diagnostic = diagnostic

    def __str__(self) -> str:
        return str(self.diagnostic)


def refusal(file: str, line: int, code: str, message: str, sentence: str = "") -> InputError:
    return InputError(Diagnostic(file, line, "error", code, message, sentence))


def printable(text: str) -> str:
    """Keep corpus text from breaking the line or steering the terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c in "\u200c\u200d" else ascii(c)[1:-1] for c in text)


def excerpt(text: str, length: int = 60) -> str:
    """Quote a piece of the input in a message."""
    text = text.strip()
    return f"'{text[:length]}…'" if len(text) > length else f"'{text}'"
