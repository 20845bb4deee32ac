"""The choices that steer a conversion; the command's flags and the API's keywords."""

from typing import NamedTuple

from .diagnostics import UsageError

CHOICES = {
    "scheme": ("native", "ud"),
    "on_error": ("repair", "skip", "fail"),
    "nulls": ("drop", "keep"),
    "script": ("wx", "native"),
    "layout": ("indented", "line"),
}


class Options(NamedTuple):
    scheme: str = "native"
    on_error: str = "repair"
    nulls: str | None = None
    plain: bool = False
    normalize: bool = False
    script: str | None = None
    language: str | None = None
    encoding: str | None = None
    rules: str | None = None
    layout: str = "indented"

    def checked(self) -> "Options":
        for name, allowed in CHOICES.items():
            value = getattr(self, name)
            if value not in allowed and value != self._field_defaults[name]:
                raise UsageError(f"{name} must be one of {', '.join(allowed)}, not {value!r}")
        return self
