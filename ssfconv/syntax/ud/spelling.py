"""One spelling for the words and suffixes that treebanks spell in several ways."""

import unicodedata
from functools import lru_cache

from ...languages.wx import has_wx, to_wx

_CHILLUS = {"ൺ": "ണ്", "ൻ": "ന്", "ർ": "ര്", "ൽ": "ല്", "ൾ": "ള്", "ൿ": "ക്"}
_FOLDED = str.maketrans({**_CHILLUS, "\u200c": "", "\u200d": ""})


@lru_cache(maxsize=1 << 14)
def folded(text: str) -> str:
    """Without joiners, and with each chillu as consonant and virama."""
    return unicodedata.normalize("NFC", text.translate(_FOLDED))


def with_atomic_chillus(text: str) -> str:
    for chillu, spelt_out in _CHILLUS.items():
        text = text.replace(spelt_out + "\u200d", chillu)
    return text


def romanised(text: str, language: str) -> str:
    return to_wx(text, language) if has_wx(language) and not text.isascii() else text


def wx_spellings(text: str, language: str) -> list[str]:
    """A chillu may reach WX from any of its spellings."""
    plain = joined = folded(text)
    for spelt_out in _CHILLUS.values():
        joined = joined.replace(spelt_out, spelt_out + "\u200d")
    spellings = dict.fromkeys((plain, text, joined, with_atomic_chillus(joined)))
    return list(dict.fromkeys(folded(romanised(each, language)) for each in spellings))
