"""The summary in a new user's words. `Summary.lost` and `Summary.notes` keep their short names, for programs."""

_PLAINER = {
    "af categories": "coarse word classes like n and v from the morphological analysis",
    "alternative analyses": "alternative analyses of words",
    "alternative feature structures of groups": "alternative analyses of chunks",
    "document tags": "<document> tags",
    "edges beyond the tree that are not UD's": "extra links that UD has no label for",
    "empty nodes": "NULL words and other empty nodes",
    "headers": "document headers",
    "marks of repaired sentences": "notes that say a sentence was repaired",
    "markup in an output without words": "headers and notes that had no sentence to go with",
    "non-projective arcs raised": "crossing (non-projective) arcs raised to a higher head",
    "notes between sentences": "comments and other notes between sentences",
    "spellings changed by NFC or spacing": "spellings changed to Unicode's standard form (NFC) or in their spaces",
    "tags of the treebank's own": "the treebank's own part-of-speech tags",
    "text block tags": "text block (paragraph) tags",
    "unedited arcs written out so that they stay as shown": "links added so that unedited words keep their heads",
    "vpos spelt in another way than the chunk gives": "unusual spellings of the attribute vpos",
    "words with edited arc": "words with an edited head or label",
}


def in_plain_words(name: str) -> str:
    return _PLAINER.get(name) or name.replace("(only in the remainder)", "(not shown but kept for the way back)")
