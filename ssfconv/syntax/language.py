"""Which language a sentence is in."""

import unicodedata
from collections import Counter

from ..diagnostics import UsageError

# ISO 639-1 code: the three-letter code, the name and the script.
LANGUAGES = {
    "hi": ("hin", "hindi", "DEVANAGARI"),
    "ur": ("urd", "urdu", "ARABIC"),
    "te": ("tel", "telugu", "TELUGU"),
    "bn": ("ben", "bengali", "BENGALI"),
    "kn": ("kan", "kannada", "KANNADA"),
    "ml": ("mal", "malayalam", "MALAYALAM"),
    "mr": ("mar", "marathi", "DEVANAGARI"),
    "ta": ("tam", "tamil", "TAMIL"),
    "pa": ("pan", "punjabi", "GURMUKHI"),
    "gu": ("guj", "gujarati", "GUJARATI"),
    "or": ("ori", "odia", "ORIYA"),
    "en": ("eng", "english", "LATIN"),
}
_ALIASES = {"bangla": "bn", "oriya": "or", "panjabi": "pa"}


def language_code(name: str) -> str:
    """The two-letter code for a code or an English name; empty if we do not know the language."""
    name = name.strip().lower().replace("_", "-").partition("-")[0]
    codes = (code for code, (long_code, full, _) in LANGUAGES.items() if name in (code, long_code, full))
    return _ALIASES.get(name) or next(codes, "")


def required_language(name: str) -> str:
    """The code for a language that the user named. One that we have no tables for passes as a code."""
    code = language_code(name)
    if not code and not (name.isascii() and name.isalpha() and len(name) in (2, 3)):
        raise UsageError(f"unknown language {name!r}; give a code such as {', '.join(LANGUAGES)}")
    return code or name.lower()


def script_of(text: str) -> str:
    """The script of most of the letters, preferring any other to Latin: `DEVANAGARI`, `ARABIC`, …"""
    scripts = Counter(unicodedata.name(c, "").partition(" ")[0] for c in text[:200] if c.isalpha() and not c.isascii())
    return scripts.most_common(1)[0][0] if scripts else "LATIN"
