"""Transliteration between a language's own script and WX, through `wxconv`."""

import re
from collections.abc import Callable
from functools import lru_cache

from ..context import Context
from ..model import FeatureStructure, Sentence, Token
from ..model.features import split_af
from ..model.text import clean
from .identity import LANGUAGES, language_of

_BLOCKS = {
    "DEVANAGARI": "\u0900-\u097f",
    "BENGALI": "\u0980-\u09ff",
    "GURMUKHI": "\u0a00-\u0a7f",
    "GUJARATI": "\u0a80-\u0aff",
    "ORIYA": "\u0b00-\u0b7f",
    "TAMIL": "\u0b80-\u0bff",
    "TELUGU": "\u0c00-\u0c7f",
    "KANNADA": "\u0c80-\u0cff",
    "MALAYALAM": "\u0d00-\u0d7f",
    "ARABIC": "\u0600-\u06ff",
}
# What only looks like WX: entities, symbolic roots, and Latin text as LTRC's tools and wxconv mark it.
_WX_RUN = re.compile(r"&\w{1,9};|&comma|\A(?:NULL|null|COMMA|SINGLE_QUOTE)\Z|@[A-Za-z]++|\A_[!-^`-~]++_\Z|([A-Za-z]++)")
_TEXT_ATTRIBUTES = ("lex", "root", "vib", "mwt", "form", "lemma")


def has_wx(language: str) -> bool:
    return language in LANGUAGES and LANGUAGES[language][2] in _BLOCKS


@lru_cache
def _converter(order: str, language: str) -> Callable[[str], str]:
    from wxconv import WXC

    convert: Callable[[str], str] = WXC(order=order, lang=LANGUAGES[language][0]).convert
    return convert


@lru_cache
def _native_run(language: str) -> re.Pattern[str]:
    letters = _BLOCKS[LANGUAGES[language][2]] + "\u0964\u0965"
    return re.compile(f"[{letters}][{letters}\u200c\u200d]*+")


@lru_cache(maxsize=1 << 14)
def to_wx(text: str, language: str) -> str:
    return _native_run(language).sub(lambda run: _converter("utf2wx", language)(run[0]) or run[0], text)


@lru_cache(maxsize=1 << 14)
def to_native(text: str, language: str) -> str:
    return _WX_RUN.sub(lambda run: clean(_converter("wx2utf", language)(run[1])) or run[1] if run[1] else run[0], text)


def transliterated(sentence: Sentence, context: Context) -> Sentence:
    """A copy with words, roots and vibhakti in the script that the options ask for."""
    language = language_of(sentence, context)
    words = sentence.words()
    wants_wx = context.options.script == "wx"
    if not has_wx(language):
        if not wants_wx and not language and any(word.token.isascii() and word.token.isalpha() for word in words):
            message = "WX does not show which language it spells; name the language with --language"
            context.refuse(sentence.line, "unknown-language", message)
        return sentence
    native = _native_run(language)
    # Among words in their own script, a word in Latin letters is foreign and not WX.
    in_own_script = any(found[0][0].isalpha() for word in words if (found := native.search(word.token)))
    if in_own_script and not wants_wx:
        return sentence
    spell = to_wx if wants_wx else to_native
    sentence = sentence.copy()
    for node in sentence.walk():
        features = node.features
        if isinstance(node, Token):
            if node.is_empty and "form" not in features:
                continue
            if not wants_wx and features.get("script") == "latin":
                del features["script"]
                continue
            if wants_wx and in_own_script and re.search("[A-Za-z]", node.token) and not native.search(node.token):
                features["script"] = "latin"
            node.token = spell(node.token, language)
        for structure in node.alternatives:
            _respell(structure, lambda text: spell(text, language))
    return sentence


def _respell(structure: FeatureStructure, spell: Callable[[str], str]) -> None:
    for name in _TEXT_ATTRIBUTES:
        if name in structure:
            structure[name] = spell(structure[name])
    if "af" in structure:
        fields = split_af(structure["af"])
        # The Arabic comma becomes one that would end the field.
        respelt = [
            spell(f).replace(",", "&comma;") if n in (0, 6) and spell(f) != f else f for n, f in enumerate(fields)
        ]
        structure["af"] = ",".join(respelt)
