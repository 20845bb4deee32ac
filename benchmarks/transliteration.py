"""Counts the words that `--script native` spells as a treebank's own native-script edition does.

    python benchmarks/transliteration.py WX_INPUT NATIVE_INPUT
    python benchmarks/transliteration.py NATIVE_INPUT

With one input, it counts the words that return from `--script wx`, joiners aside.
Only words made of letters count, compared after NFC.
"""

import sys
import unicodedata

import ssfconv

JOINERS = str.maketrans("", "", "\u200c\u200d")


def spelling(word):
    return unicodedata.normalize("NFC", word.token)


def script_agreement(wx, native):
    same = total = 0
    for ours, theirs in zip(ssfconv.iter_sentences(wx, script="native"), ssfconv.iter_sentences(native), strict=True):
        for word, expected in zip(ours.words(), theirs.words(), strict=True):
            if all(unicodedata.category(letter)[0] in "LM" for letter in expected.token):
                total += 1
                same += spelling(word) == spelling(expected)
    return same, total


def words_returned(native):
    same = total = 0
    wx = ssfconv.dumps(ssfconv.read(native), script="wx")
    back = [sentence for document in ssfconv.loads(wx, script="native") for sentence in document.sentences]
    for ours, theirs in zip(back, ssfconv.iter_sentences(native), strict=True):
        for word, original in zip(ours.words(), theirs.words(), strict=True):
            expected = spelling(original).translate(JOINERS)
            if all(unicodedata.category(letter)[0] in "LM" for letter in expected):
                total += 1
                same += spelling(word).translate(JOINERS) == expected
    return same, total


if __name__ == "__main__":
    measure = script_agreement if len(sys.argv) > 2 else words_returned
    same, total = measure(*sys.argv[1:])
    print(f"{same} of {total} words ({100 * same / total:.2f}%)")
