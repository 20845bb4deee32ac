"""What the real LinguaView needs of a file. It misreads most breaches without a word."""

import re

import nltk
from lxml import etree

EDGE = r"\((-?\d+), (\d+), ((?:(?!, )[^()])+)\)"
LAYERS = ["wordlist", "constree", "deptree", "deepdep", "lfg", "ccg"]


def edges(sentence, layer):
    return [(int(head), int(word), label) for head, word, label in re.findall(EDGE, sentence.findtext(layer) or "")]


def assert_viewer_reads(data):
    """Returns the words of each sentence."""
    assert data.startswith(b'<?xml version="1.0" encoding="utf-8"?>')
    assert b"<!--" not in data and b"<![CDATA[" not in data
    viewer = etree.fromstring(data, etree.XMLParser(huge_tree=True))
    assert viewer.tag == "viewer" and all(child.tag == "sentence" for child in viewer)
    assert not any(element.nsmap for element in viewer.iter())
    return [_check_sentence(sentence) for sentence in viewer]


def _check_sentence(sentence):
    layers = [child.tag for child in sentence if child.tag in LAYERS]
    assert layers == [name for name in LAYERS if name in layers], "each layer once, and the word list first"
    assert set(LAYERS) <= set(layers) or not sentence.findall("wordlist/tok"), "an absent layer shows the demo"
    assert all(sentence.findtext(name).strip() for name in ("constree", "lfg/cstruct", "ccg"))
    assert sentence.find("lfg/fstruct").get("id") is not None
    tokens = sentence.findall("wordlist/tok")
    assert [token.get("id") for token in tokens] == [str(number) for number in range(len(tokens))]
    assert sentence.find("wordlist").get("length") == str(len(tokens))
    assert all(token.get("head") and len(token.attrib) <= 4 for token in tokens)
    for name in {"deptree", "deepdep"} & set(layers):
        assert re.fullmatch(rf"{EDGE}(?: {EDGE})*", sentence.findtext(name)), sentence.findtext(name)
        assert all(-1 <= head < len(tokens) and word < len(tokens) for head, word, _ in edges(sentence, name))
    if (tree := edges(sentence, "deptree")) not in ([], [(0, 0, "_")]):
        assert sorted(word for _, word, _ in tree) == list(range(len(tokens))), "heads come first"
        assert [head for head, _, _ in tree].count(-1) == 1 and all(label != "_" for _, _, label in tree)
        assert edges(sentence, "deepdep")
    _check_constree(sentence.findtext("constree"))
    return [token.get("head") for token in tokens]


def _check_constree(text):
    if text == "()":
        return
    assert text.startswith("( (") and not re.search(r"\([^\s()]+[()]", text), "a space follows every label"
    top = nltk.Tree.fromstring(text)
    assert top.label() == "" and len(top) == 1
    assert all(len(node) and node.label() and "__" not in node.label() for node in top[0].subtrees())
