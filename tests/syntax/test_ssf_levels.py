"""`--level word` and `--level chunk` in SSF output."""

import pytest
import strategies
from agreement import score
from hypothesis import given
from support import FIXTURES, HINDI, canonical, chunked, command, convert, files_in, rows, sentence, text_of

import ssfconv
from ssfconv import Group
from ssfconv.model.links import Link

SOURCE = chunked("""
    NP k1:VGF pbrel=ARG0:VGF छोटी/JJ लड़की/NN/लड़की,n,f,sg,3,o,0,0 ने/PSP
    NP2 k2:VGF coref=..%1%NP ne=NEP राम/NNP को/PSP
    NULL__NP - pbrel=ARG2:VGF NULL/NULL
    VGF - stype=declarative देखा/VM/देख,v,m,sg,3,,या,yA था/VAUX
""")
ENTITY = """<Sentence id='1'>
1\t((\tNP\t<fs name='NP' note='chunk'>
1.1\t((\tNP\t<fs ne='NEP'>
1.1.1\tराम\tNNPC
1.1.2\tलाल\tNNP\t<fs note='word'>
\t))
1.2\tने\tPSP
\t))
2\t((\tVGF\t<fs name='verb'>
2.1\tगाया\tVM
\t))
</Sentence>
"""


def expand(text, **options):
    return convert(text, "ssf", level="word", **options)


def fold(text):
    return convert(text, "ssf", level="chunk")


def tree(each):
    words = ssfconv.dependencies(each, nulls="keep", on_diagnostic=lambda _: None)
    return [(word.form, word.head and word.head.index, word.label) for word in words]


def test_the_head_stands_for_its_chunk():
    words = sentence(expand(SOURCE)).children
    assert words[1].features == {
        "af": "लड़की,n,f,sg,3,o,0_ने,0",
        "name": "लड़की",
        "drel": "k1:देखा",
        "vpos": "vib_3",
        "chunkId": "NP",
        "chunkType": "head:NP",
        "pbrel": "ARG0:देखा",
    }
    assert (words[2].features["drel"], words[2].features["chunkType"]) == ("lwg__psp:लड़की", "child:NP")
    assert words[3].features["coref"] == "..%1%NP" and "ne" not in words[3].features
    assert words[5].token == "NULL" and "drel" not in words[5].features
    assert (words[6].features["stype"], words[6].features["vpos"]) == ("declarative", "tam_2")


@pytest.mark.parametrize("source", [SOURCE, ENTITY, text_of(HINDI)], ids=["links", "shallow entity", "fixture"])
def test_folding_undoes_expanding_and_each_leaves_its_own_level_alone(source):
    expanded = expand(source).replace("\t<fs", "\t <fs")
    assert "((" not in expanded
    assert canonical(fold(expanded)) == canonical(source)
    assert expand(expanded) == expanded and fold(source) == source


def test_a_words_link_to_a_chunk_leads_to_its_head_and_back():
    source = SOURCE.replace("name='NULL'", "name='NULL' pbref='NP'")
    assert sentence(expand(source)).node("NULL").link("pbref").target.token == "लड़की"
    assert canonical(fold(expand(source))) == canonical(source)


def test_an_arc_that_the_rules_would_not_give_stays_on_its_word():
    folded = sentence(fold(expand(SOURCE).replace("nmod__adj:लड़की", "k1s:देखा")))
    assert [token.features["drel"] for token in folded.tokens() if token.link()] == ["k1s:देखा"]


def test_a_broken_tree_follows_on_error():
    broken = SOURCE.replace("k1:VGF", "k1:gone")
    assert "dangling-link" in sentence(expand(broken)).attributes["repaired"]
    assert "लड़की" not in expand(broken, on_error="skip")
    with pytest.raises(ssfconv.InputError):
        expand(broken, on_error="fail")


def test_a_chunk_whose_words_are_apart_is_counted():
    apart = "1\ta\tJJ\t<fs chunkType=child:NP>\n2\tb\tVM\t<fs chunkType=head:VGF>\n3\tc\tNN\t<fs chunkType=head:NP>\n"
    result = command("convert", "-", "-t", "ssf", "--level", "chunk", stdin=apart)
    assert "words are apart" in result.stderr and result.stdout.count("((") == 1


def test_penn_trees_gain_their_dependencies():
    penn = "(S (NP (NNS Owls)) (VP (VBP hunt)))"
    assert sentence(expand(penn)).tokens()[0].features["drel"] == "nsubj:hunt"
    for path in files_in(FIXTURES / "ptb"):
        before, after = (convert(text, "conllu", plain=True) for text in (text_of(path), expand(text_of(path))))
        assert rows(after) == rows(before)


def test_the_tree_comes_from_another_attribute():
    features = sentence(expand(SOURCE.replace("pbrel='ARG0", "role='subj"), tree="role")).children[1].features
    assert (features["drel"], features["unshown_drel"]) == ("subj:देखा", "k1:देखा")


@given(strategies.sentences)
def test_any_model_keeps_its_words_and_its_tree(original):
    def at(level, each):
        return sentence(ssfconv.dumps(each, "ssf", level=level, on_diagnostic=lambda _: None), "ssf")

    before = tree(original)
    expanded = at("word", original)
    for changed in (expanded, at("chunk", original), at("chunk", expanded)):
        assert [token.token for token in changed.tokens()] == [token.token for token in original.tokens()]
        # A lone chunk that gains a name becomes a tree.
        if any(label for _, _, label in before):
            assert tree(changed) == before


def sentences_in(path, *levels):
    for file in files_in(path):
        text = text_of(file)
        for level in levels:
            text = convert(text, "ssf", level=level)
        for document in ssfconv.loads(text, on_diagnostic=lambda _: None):
            yield from document.sentences


def chunks_and_links(each):
    chunks = [node for node in each.trees if isinstance(node, Group)]
    return tuple(
        (
            *(chunk.category, chunk.name, chunk.features.get("drel") or chunk.features.get("dmrel")),
            tuple(token.token for token in chunk.tokens()),
        )
        for chunk in chunks
    )


def test_expanding_agrees_with_ltrc(corpora, tmp_path):
    ssfconv.convert(corpora / "hindi/chunked/dev", tmp_path / "words.ssf", level="word")
    assert "\t((\t" not in text_of(tmp_path / "words.ssf")
    scores = score(tmp_path / "words.ssf", corpora / "hindi/expanded/dev")
    print(f"LAS {scores['LAS']:.2f} on {scores['paired']} of {scores['of']} sentences")
    assert scores["LAS"] >= 99.5 and scores["paired"] >= 0.95 * scores["of"]


def test_folding_agrees_with_ltrc(corpora):
    def forms(chunks):
        return tuple(form for chunk in chunks for form in chunk[-1])

    wanted = {chunks_and_links(each) for each in sentences_in(corpora / "hindi/chunked/dev")}
    folded = [chunks_and_links(each) for each in sentences_in(corpora / "hindi/expanded/dev", "chunk")]
    # LTRC's expanded files lack a few of the chunked files' words, which no folding can bring back.
    texts = set(map(forms, wanted))
    paired = [each for each in folded if forms(each) in texts]
    same = sum(each in wanted for each in paired)
    print(f"{same} of {len(folded)} sentences have the same chunks and links; {len(paired)} have the same words")
    assert same >= 0.99 * len(paired) and len(paired) >= 0.98 * len(folded) > 0


@pytest.mark.parametrize(
    ("corpus", "levels"),
    [
        ("telugu/expanded.ssf", ["chunk"]),
        ("telugu/chunked.ssf", ["word", "chunk"]),
        ("urdu/chunked", ["word", "chunk"]),
        ("hindi/chunked/dev", ["word", "chunk"]),
    ],
)
def test_real_treebanks_keep_their_trees(corpora, corpus, levels):
    pairs = list(zip(sentences_in(corpora / corpus), sentences_in(corpora / corpus, *levels), strict=True))
    assert pairs and [before.id for before, after in pairs if tree(before) != tree(after)] == []


def test_a_link_to_a_chunk_finds_its_head_in_word_level_ssf():
    words = sentence("1\tOwls\tNNS\t<fs name='a' chunkId='NP'>\n2\tthey\tPRP\t<fs name='b'>\n")
    owls, they = words.tokens()
    assert Link.parse(they, "coref", "NP").target is owls
    assert Link.parse(they, "coref", "NP2").target is None
