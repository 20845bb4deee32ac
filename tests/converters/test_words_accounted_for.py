"""No word vanishes or appears without a diagnostic. Each word is a marker that nothing else resembles."""

import io
import os
import random
import re

import pytest
from support import chunked, convert

import ssfconv

MARKER = re.compile(r"zq[a-z]qz")
SOURCE = chunked("NP k1:VGF zqaqz/JJ/a zqbqz/NN/b\nVGF - zqcqz/VM/c") + chunked(
    "NP k2:VGF zqdqz/NN/d\nVGF - zqeqz/VM/e", "2"
)
SOURCE = re.sub(r" name='zq.qz'", "", SOURCE)
WORDS = MARKER.findall(SOURCE)
PIECES = [*"()<>'\"\t\n/,.[]% ", "<!--", "/*", "</", "((", "))"]


def damaged(text, generator):
    """One piece of structure is inserted or deleted. The markers stay whole."""
    while True:
        place = generator.randrange(len(text))
        if generator.random() < 0.5:
            result = text[:place] + generator.choice(PIECES) + text[place:]
        else:
            result = text[:place] + text[place + generator.choice([1, 1, 2, 6]) :]
        if MARKER.findall(result) == MARKER.findall(text):
            return result


@pytest.mark.parametrize("format", ["linguaview", "prolog", "cml"])
def test_no_word_vanishes_or_appears_in_silence(format):
    text, generator, silent = convert(SOURCE, format, plain=True), random.Random(format), 0
    for _ in range(int(os.environ.get("SSFCONV_MUTATIONS", 400))):
        mutant, log, output = damaged(text, generator), [], io.StringIO()
        try:
            ssfconv.convert(io.StringIO(mutant), output, from_format=format, to_format="ssf", on_diagnostic=log.append)
        except ssfconv.InputError:
            continue
        if log:
            continue
        silent += 1
        words = [
            word.token
            for each in ssfconv.iter_sentences(io.StringIO(output.getvalue()), "ssf")
            for word in each.words()
        ]
        assert MARKER.findall(" ".join(words)) == WORDS, mutant
        # In raw text, an inserted mark is a word by right. Pieces of markup are not.
        others = [word for word in words if not MARKER.search(word)]
        assert not any(map(str.isalnum, "".join(others))) if format == "cml" else not others, mutant
    assert silent > 20
