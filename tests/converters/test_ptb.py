import re

import nltk
import pytest
import strategies
from hypothesis import given
from hypothesis import strategies as st
from support import FIXTURES, HINDI, arcs, canonical, chunked, codes, column, command, convert, edit, sentence, text_of

import ssfconv
from ssfconv.bridges import from_nltk, to_nltk

PENN = sorted((FIXTURES / "ptb").iterdir())
MRG, PRD = (text_of(FIXTURES / "ptb" / f"wsj-style.{extension}") for extension in ("mrg", "prd"))


def items(text):
    """Brackets, labels and words, without the lines between trees."""
    return re.findall(r"[()]|[^\s()]+", re.sub(r"(?m)^(\*x\*|=|#).*", "", text), re.ASCII)


@pytest.mark.parametrize("path", PENN, ids=lambda path: path.name)
@pytest.mark.parametrize("through", ["ssf", "conllu"])
@pytest.mark.parametrize("layout", ["indented", "line"])
def test_the_same_trees_come_back(path, through, layout):
    assert items(convert(convert(text_of(path), through), "ptb", layout=layout)) == items(text_of(path))


def test_phrases_labels_words_and_traces_in_the_model():
    first, second = ssfconv.loads(convert(MRG, "ssf"))[0].sentences
    subject = first.find("NP")[0]
    assert subject.features == {"ntype": "phr", "function": "SBJ", "index": "1", "name": "NP"}
    assert first.text == "The old ferry was sold for $ 3 1/2 million { cheaply } ."
    trace = next(token for token in first.tokens() if token.is_empty)
    assert (trace.token, trace.link("coref").target) == ("*", subject)
    assert second.find("NP")[0].features["gap"] == "2" and "M*A*S*H" in second.text


def test_dialects():
    song, remark, sentiment, odd = next(ssfconv.read(FIXTURES / "ptb" / "dialects.psd")).sentences
    assert (song.id, song.text, remark.text) == ("SONGS,1.1", "syngur-syngja betur-vel hann-hann", "")
    assert song.find("NP")[0].features["sort"] == "*SBJ*"
    assert (sentiment.children[0].category, odd.text) == ("3", "NULL")
    assert ssfconv.loads(PRD)[0].sentences[1].text == "Sale (final) 1/2"


GOOD = "(S (NP (NN rain))\n  (VP (VBZ falls)))\n"


@pytest.mark.parametrize(
    "bad",
    ["(S (NP (NN snow)\n  (VP (VBZ melts)))\n", "(S (NP (NN snow)))\n  (VP (VBZ melts)))\n"],
    ids=["too few", "too many"],
)
@pytest.mark.parametrize("one_line", [False, True])
def test_an_unbalanced_tree_spares_its_neighbours(tmp_path, bad, one_line):
    text = GOOD + bad + GOOD * 2
    (tmp_path / "in").write_text(text.replace("\n  ", " ") if one_line else text)
    log = []
    (document,) = ssfconv.read(tmp_path / "in", on_diagnostic=log.append)
    assert [each.text for each in document.sentences] == ["rain falls", "snow melts", "rain falls", "rain falls"]
    assert codes(log) == [(2 if one_line else 3, "unbalanced-tree")]
    assert ssfconv.convert(tmp_path / "in", tmp_path / "out.ptb", on_error="skip").sentences == 3


def test_a_tree_without_indentation():
    assert sentence("(S\n(NP (NN rain))\n(VP (VBZ falls))\n)\n").text == "rain falls"


def test_chunks_go_under_one_top():
    assert convert(chunked("NP k1:VGF a/NN (/SYM\nVGF - NULL/VM"), "ptb", layout="line") == (
        "(ROOT (NP (NN a) (SYM -LRB-)) (VGF (-NONE- NULL)))\n"
    )
    assert convert("1\tbare\n2\twords\n", "ptb") == "(ROOT (XX bare) (XX words))\n\n"


def words_with_heads(*heads):
    links = [f" drel='k2:w{head}'" if head else "" for head in heads]
    return "".join(f"{n}\tw{n}\tNN\t<fs name='w{n}'{link}>\n" for n, link in enumerate(links, 1))


def test_dependencies_are_projected_and_crossing_arcs_counted():
    assert (
        convert(words_with_heads(2, 0, 2), "ptb")
        == "(ROOT\n  (NP\n    (NP-k2 (NN w1))\n    (NN w2)\n    (NP-k2 (NN w3))))\n\n"
    )
    result = command("convert", "-", "-t", "ptb", "--layout", "line", stdin=words_with_heads(3, 0, 2))
    assert result.stdout == "(ROOT (NP (NP-k2 (NN w1)) (NN w2) (NP-k2 (NN w3))))\n"
    assert "(non-projective) arcs raised to a higher head (1)" in result.stderr


def test_a_long_chain_stays_within_the_depth_that_readers_take():
    brackets = convert(words_with_heads(*range(2, 3001), 0), "ptb")
    assert len(nltk.Tree.fromstring(brackets).leaves()) == len(sentence(brackets).words()) == 3000


@given(strategies.sentences, st.sampled_from(["indented", "line"]))
def test_nltk_reads_any_sentence_and_we_find_the_same_words(model, layout):
    text = ssfconv.dumps(model, "ptb", layout=layout)
    if text:
        assert len(nltk.Tree.fromstring(text).leaves()) in (len(model.tokens()), len(model.words()))
        expected = [re.sub(r"[\s\x00-\x1f]", " ", word.token) or "_" for word in model.words()]
        assert [word.token for word in sentence(text, "ptb").tokens() if word.category != "-NONE-"] == expected


ENGLISH = {
    "(S (NP (DT The) (NN tide)) (VP (MD will) (VP (VB lift) (NP (PRP$ our) (NN boat)))) (. .))": (
        "The>2:det tide>4:nsubj will>4:aux lift>0:root our>6:nmod:poss boat>4:obj .>4:punct"
    ),
    "(S (NP (NNS Nets)) (VP (VBP are) (PP (IN in) (NP (NN shade)))))": "Nets>4:nsubj are>4:cop in>4:case shade>0:root",
    "(S (NP (EX There)) (VP (VBZ is) (NP (NN fog))))": "There>2:expl is>0:root fog>2:nsubj",
    "(NP (NP (NNS oars)) (, ,) (NP (NNS ropes)) (CC and) (NP (NNS sails)))": (
        "oars>0:root ,>3:punct ropes>1:conj and>5:cc sails>1:conj"
    ),
    "(S (NP (PRP I)) (VP (VBP want) (S (VP (TO to) (VP (VB row))))))": "I>2:nsubj want>0:root to>4:mark row>2:xcomp",
    "(NP (NP (NNS crews)) (SBAR (WHNP (WP who)) (S (VP (VBP sing)))))": "crews>0:root who>3:nsubj sing>1:acl:relcl",
    "(S (NP-SBJ (PRP We)) (VP (VBD sailed) (NP-TMP (NN noon))))": "We>2:nsubj sailed>0:root noon>2:obl",
}


@pytest.mark.parametrize("tree", ENGLISH)
def test_english_dependencies(tree):
    assert arcs(convert(tree, "conllu")) == ENGLISH[tree]


def test_passives_traces_and_untagged_words():
    passive = convert(MRG, "conllu").split("\n\n")[0]
    assert arcs(passive).startswith("The>3:det old>3:amod ferry>5:nsubj:pass was>5:aux:pass sold>0:root for>7:case")
    assert column(passive, "upos")[:6] == ["DET", "ADJ", "NOUN", "AUX", "VERB", "ADP"]
    assert "*" in column(convert(MRG, "conllu", nulls="keep"), "form")
    assert arcs(convert(PRD, "conllu").split("\n\n")[0]) == (
        "The>2:det lamp>6:nsubj which>4:nsubj flickers>2:acl:relcl will>6:aux light>0:root the>8:det porch>6:obj "
        "at>10:case dusk>6:obl .>6:punct"
    )


def test_the_first_of_undecided_tags_counts():
    text = convert("(S (NP-SBJ (NNS Kites)) (VP (VBD|VBN soared) (ADVP|PRT (RB|RP up))))", "conllu")
    assert arcs(text) == "Kites>2:nsubj soared>0:root up>2:advmod"
    assert column(text, "upos") == ["NOUN", "VERB", "ADV"]
    assert column(text, "xpos") == ["NNS", "VBD|VBN", "RB|RP"]


def test_untagged_digits_are_numbers():
    text = convert("(S (NP-SBJ 1,200 kites) (VP soared))", "conllu")
    assert arcs(text) == "1,200>2:nummod kites>3:nsubj soared>0:root"


def test_other_tagsets_need_a_head_table(tmp_path):
    tree = "(IP-MAT (NP-SBJ (N-N hundur)) (VBPI geltir))"
    log = []
    assert arcs(convert(tree, "conllu", log=log)) == "hundur>_:_ geltir>_:_"
    assert "--rules" in log[0].message
    (tmp_path / "r.toml").write_text('[phrase_heads]\nIP = ["first VBPI"]\n')
    assert arcs(convert(tree, "conllu", rules=tmp_path / "r.toml")) == "hundur>2:nsubj geltir>0:root"


def test_an_edited_tree_keeps_the_phrases_and_wins_over_the_head_rules():
    tree = next(iter(ENGLISH))
    edited = edit(convert(tree, "conllu"), 6, head="2", deprel="nmod")
    back = convert(edited, "ssf")
    assert arcs(convert(back, "conllu")) == arcs(edited)
    assert convert(back, "ptb", layout="line") == tree + "\n"


def test_nltk_bridges():
    tree = nltk.Tree("S", [nltk.Tree("NP", [("a (b)", "NN")]), nltk.Tree("VP", [nltk.Tree("VBZ", ["-LRB-"])])])
    built = from_nltk(tree)
    assert [(word.token, word.category) for word in built.words()] == [("a (b)", "NN"), ("(", "VBZ")]
    assert to_nltk(built).pos() == [("a (b)", "NN"), ("(", "VBZ")]
    assert canonical(ssfconv.dumps(from_nltk(to_nltk(built)))) == canonical(ssfconv.dumps(built))
    assert [chunk.label() for chunk in to_nltk(next(ssfconv.iter_sentences(HINDI)))] == ["NP", "NP", "NP", "VGF", "BLK"]
