"""The shape of `links.toml`."""

from typing import Any

from .shapes import WORD, Record

SHAPES: dict[str, dict[str, Any]] = {"links": {"links": Record({"attributes": [WORD]})}}
