"""The summary in a new user's words. `Summary.lost` and `Summary.notes` keep their short names, for programs."""

_PLAINER = {
    "af categories": "coarse word classes from the morphological analysis, such as n and v",
    "alternative analyses": "second and later analyses of a word",
    "alternative feature structures of groups": "second and later analyses of a chunk",
    "document tags": "<document> tags",
    "edges beyond the tree that are not UD's": "extra links that UD has no label for",
    "empty nodes": "NULL words and traces",
    "headers": "document headers",
    "marks of repaired sentences": "notes that say a sentence was repaired",
    "markup in an output without words": "headers and notes that had no sentence to go with",
    "non-projective arcs raised": "crossing arcs moved to a higher head",
    "notes between sentences": "comments and markup between sentences",
    "spellings changed by NFC or spacing": "exact spellings of words, now in Unicode's standard form",
    "tags of the treebank's own": "the treebank's own part-of-speech tags",
    "text block tags": "paragraph tags",
    "unedited arcs written out so that they stay as shown": "links added so that unedited words keep their heads",
    "vpos spelt in another way than the chunk gives": "unusual spellings of the attribute vpos",
    "words with edited arc": "words with an edited head or label",
}


def in_plain_words(name: str) -> str:
    return _PLAINER.get(name) or name.replace("(only in the remainder)", "(not shown, but kept for the way back)")
