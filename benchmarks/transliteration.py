"""Counts the words that `--script native` spells as a treebank's own native-script edition does.

    python benchmarks/transliteration.py WX_INPUT NATIVE_INPUT

Only words made of letters count, compared after NFC.
"""

import sys
import unicodedata

import ssfconv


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


if __name__ == "__main__":
    same, total = script_agreement(*sys.argv[1:])
    print(f"{same} of {total} words ({100 * same / total:.2f}%)")
