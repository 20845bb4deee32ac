import unicodedata

import pytest
from support import FIXTURES, HINDI, WRITABLE, convert, text_of

import ssfconv


def words(text):
    found = [word.token for document in ssfconv.loads(text) for each in document.sentences for word in each.words()]
    return [unicodedata.normalize("NFC", word) for word in found]


@pytest.mark.parametrize("target", WRITABLE)
@pytest.mark.parametrize("source", WRITABLE)
@pytest.mark.parametrize("path", [HINDI, FIXTURES / "ptb" / "wsj-style.prd"], ids=lambda path: path.name)
@pytest.mark.parametrize("plain", [False, True])
def test_every_pair_of_formats_has_the_same_words(path, source, target, plain):
    """Each text's format is detected, not given."""
    original = text_of(path).replace("-LRB-final-RRB-", "-LRB- final -RRB-")
    assert words(convert(convert(original, source, plain=plain), target, plain=plain)) == words(original)
