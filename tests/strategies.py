"""Random models for the property tests, rich in the characters that break formats."""

from hypothesis import strategies as st

from ssfconv import Block, Document, Group, Sentence, Token

AWKWARD = [
    *("'", '"', "<", ">", "|", "&", "&amp;", "&#39;", "&comma;", "=", ",", ";", ":", "%", "%41", "~", "_", "#", "\\"),
    *("((", "))", "(", ")", "-LRB-", "<fs", "<fs a='b'>", "</Sentence>", "<tb>", "NULL", "COMMA", "1", "1.1", "NN"),
    *(" ", "  ", "\t", "\n", "\r", "\x00", "\x85", "\u00a0", "\u2028", "\ufeff", "\u200d", "\u0338", "]]>", ". "),
    *("\u095c", "क", "\u093c", "\u09c7\u09be", "e\u0301", "۔", "a", "word", "*", "/", "{", "}"),
]
text = st.lists(st.sampled_from(AWKWARD) | st.characters(codec="utf-8"), max_size=3).map("".join)
tags = st.sampled_from(["NN", "VM", "PSP", "SYM", "VAUX", "JJ", "CC", "N__NN", "NP", "VGF", "SSF", ""]) | text
names = st.sampled_from(["a", "b", "c", "NP", "VGF"])
labels = st.sampled_from(["k1", "k2", "ccof", "k1s", "pof", "rsym", "nmod__relc", "r6", "vmod", "rs", "odd"])
links = st.builds("{}:{}".format, labels, names)
afs = st.lists(st.sampled_from(["", "n", "m", "sg", "3", "o"]) | text, min_size=1, max_size=9).map(",".join)
structures = st.fixed_dictionaries(
    {},
    optional={
        "name": names | text,
        "drel": links | text,
        "af": afs,
        **dict.fromkeys(("coref", "posn", "chunkId", "chunkType", "head", "lex", "x.y"), text),
        **dict.fromkeys(("upos", "feats", "misc", "deprel", "ntype"), st.sampled_from(["NOUN", "A=B", "phr"]) | text),
        "edrel": links,
    },
)


def _node(kind, arguments, alternatives):
    node = kind(*arguments)
    node.alternatives = alternatives
    return node


def _group(category, children):
    return Group(category, children=children)


alternatives = st.lists(structures, min_size=1, max_size=2)
tokens = st.builds(_node, st.just(Token), st.tuples(text, tags), alternatives)
nodes = st.recursive(
    tokens,
    lambda inner: st.builds(_node, st.just(_group), st.tuples(tags, st.lists(inner, max_size=3)), alternatives),
    max_leaves=6,
)
attributes = st.dictionaries(
    st.sampled_from(["segment", "kind", "comment1", "source"]),
    st.sampled_from(["conllu", "prolog", "linguaview"]) | text,
    max_size=2,
)
sentences = st.builds(Sentence, st.lists(nodes, max_size=4), text, attributes)
blocks = st.builds(Block, st.lists(sentences, min_size=1, max_size=2), attributes)
headers = st.sampled_from(["", "<title>a & b</place>\n<language>Hindi</language>", "<x y='1%'>\u095c"])
documents = st.builds(Document, st.lists(blocks, max_size=2), st.fixed_dictionaries({"id": text}), headers)


def content(documents):
    """Everything that the documents say, in a form that can be compared."""

    def tree(node):
        return type(node), node.token, node.category, node.alternatives, [tree(child) for child in node.children]

    return [
        (
            document.attributes,
            document.header.lines,
            [
                (
                    block.attributes,
                    [(each.attributes, [tree(node) for node in each.children]) for each in block.sentences],
                )
                for block in document.blocks
            ],
        )
        for document in documents
    ]
