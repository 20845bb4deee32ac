"""Reading CoNLL-U and CoNLL-X, and their trips through SSF text."""

import conllu as conllu_package
import pytest
import strategies
from hypothesis import given
from hypothesis import strategies as st
from support import FIXTURES, HINDI, arcs, assert_valid_ud, canonical, codes, column, convert, sentence, text_of

import ssfconv
from ssfconv.bridges import from_tokenlist, to_tokenlist

GARDEN = text_of(FIXTURES / "conllu" / "garden.conllu")
MIXED = text_of(FIXTURES / "conllx" / "mixed.conll")


def table(*lines):
    return "".join(line.replace(" ", "\t") + "\n" for line in lines) + "\n"


def test_the_fixture_is_valid_and_comes_back_byte_for_byte():
    assert_valid_ud(FIXTURES / "conllu" / "garden.conllu", 2)
    assert convert(convert(GARDEN, "ssf"), "conllu") == GARDEN
    assert convert(canonical(GARDEN), "conllu", scheme="ud") == GARDEN


def test_the_ssf_is_ordinary_word_level_ssf():
    (document,) = ssfconv.loads(convert(GARDEN, "ssf"))
    first, second = document.sentences
    cats, her = first.words()[0], second.words()[0]
    assert (document.id, len(document.blocks), first.id) == ("garden", 2, "garden-1")
    assert (cats.category, cats.features["af"], cats.features["drel"]) == ("NNS", "cat,n,,pl,,,,", "nsubj:chase")
    assert her.link().is_a("nmod") and her.link().target.token == "_"
    assert first.text == "Cats don't chase 10 000 mice, dogs cars."
    assert first.words()[-2].link("edrel").target.is_empty
    assert second.words()[2].features["chunkType"] == "head:VG"


def test_edits_to_the_ssf_show_in_the_conllu():
    (document,) = ssfconv.loads(GARDEN)
    cats = document.sentences[0].words()[0]
    cats.token, cats.af.number, cats.features["ne"] = "Cat", "sg", "animal"
    conllu = ssfconv.dumps(document, "conllu")
    assert "# text = Cat don't chase 10 000 mice, dogs cars.\n" in conllu
    assert column(conllu, "feats")[0] == "Number=Sing"
    assert canonical(conllu) == ssfconv.dumps(document, normalize=True)


GOOD = ["1 a a NOUN NN _ 3 nsubj _ _", "2 b b NOUN NN _ 3 obj _ _", "3 c c VERB VM _ 0 root _ _"]


@pytest.mark.parametrize(
    ("second_row", "code"),
    [
        ("2\tb\tb\tNOUN\tNN\t_\t3\tobj", "malformed-row"),
        ("2 b  b NOUN NN _ 3 obj _ _", "malformed-row"),
        ("7\tb\tb\tNOUN\tNN\t_\t3\tobj\t_\t_", "id-out-of-order"),
        ("2\tb\tb\tNOUN\tNN\t_\t9\tobj\t_\t_", "dangling-link"),
        ("2\tb\tb\tNOUN\tNN\t_\t2\tobj\t_\t_", "cycle"),
    ],
)
@pytest.mark.parametrize("target", ["conllu", "ssf"])
def test_bad_rows_follow_on_error(tmp_path, second_row, code, target):
    bad = "# sent_id = bad\n" + table(*GOOD).replace(GOOD[1].replace(" ", "\t"), second_row)
    source, output = tmp_path / "in.conllu", tmp_path / "out"
    source.write_text(bad + "# sent_id = good\n" + table(*GOOD))
    log = []
    ssfconv.convert(source, output, to_format=target, on_diagnostic=log.append)
    repaired, _ = convert(text_of(output), "conllu").strip().split("\n\n")
    assert (codes(log), log[0].sentence) == ([(3, code)], "bad")
    assert arcs(repaired) == "a>3:nsubj b>3:obj c>0:root"
    assert f"# repaired = {code}" in repaired
    assert ssfconv.convert(source, output, to_format=target, on_error="skip").sentences == 1
    with pytest.raises(ssfconv.InputError, match=f"in.conllu:3: error: {code}"):
        ssfconv.convert(source, output, to_format=target, on_error="fail")


def test_shuffled_rows_go_back_in_the_order_of_the_text():
    log = []
    shuffled = "# text = a b c\n" + table(GOOD[1], GOOD[0], GOOD[2])
    assert arcs(convert(shuffled, "conllu", log=log)) == "a>3:nsubj b>3:obj c>0:root"
    assert codes(log) == [(2, "id-out-of-order")]


def test_an_empty_file_is_valid_and_comes_back(tmp_path):
    (tmp_path / "in.conllu").write_text("")
    ssfconv.convert(tmp_path / "in.conllu", tmp_path / "between.ssf")
    ssfconv.convert(tmp_path / "between.ssf", tmp_path / "out.conllu")
    assert text_of(tmp_path / "out.conllu") == ""


def test_sentences_without_ids_are_numbered_in_ssf_only():
    ssf = convert(table(*GOOD) * 2, "ssf")
    assert [each.id for each in ssfconv.loads(ssf)[0].sentences] == ["1", "2"]
    assert convert(ssf, "conllu") == table(*GOOD) * 2


def test_a_second_root_is_attached_to_the_first():
    assert (
        arcs(convert(table("1 a a VERB _ _ 0 root _ _", "2 b b VERB _ _ 0 root _ _"), "conllu")) == "a>0:root b>1:dep"
    )


words = strategies.text.map(lambda text: " ".join("".join(c for c in text if c.isprintable()).split()) or "_")
miscs = st.lists(st.builds("{}={}".format, st.sampled_from(["Vib", "ChunkId", "Gloss"]), words), max_size=2)
relations = st.sampled_from(["obj", "nmod:poss", "k1", "lwg__psp", "a:b__c", "_"])
feats = st.sampled_from(["_", "Case=Dat|Number=Sing", "Gender=Fem,Masc|Person=3|Polite=Form"])
rows = st.tuples(
    words, words, st.sampled_from(["NOUN", "_"]), st.sampled_from(["NN", "_", "NOUN"]), feats, relations, miscs
)


@given(st.lists(rows, min_size=1, max_size=5), st.lists(words, max_size=3), st.randoms(use_true_random=False))
def test_any_conllu_comes_back_byte_for_byte(rows, comments, random):
    lines = [f"# {comment}" for comment in comments]
    for number, (*columns, label, misc) in enumerate(rows, 1):
        head, label = (random.randrange(1, number), label) if number > 1 else (0, "root")
        deps = random.choice(["_", f"{head}:{label}"])
        lines.append("\t".join([str(number), *columns, str(head), label, deps, "|".join(misc) or "_"]))
    text = "\n".join(lines) + "\n\n"
    assert convert(convert(text, "ssf", "conllu"), "conllu") == text


def test_conllx_comes_back_byte_for_byte():
    assert convert(convert(MIXED, "ssf"), "conllx") == MIXED


def test_ltrc_columns_become_af_and_chunks():
    gardener = ssfconv.loads(MIXED)[0].sentences[0].words()[0]
    assert gardener.features["af"] == "माली,n,m,sg,3,o,0_ने,0"
    assert (gardener.features["chunkId"], gardener.features["drel"]) == ("NP", "k1:चुने")
    first, second = convert(MIXED, "conllu").strip().split("\n\n")
    assert arcs(first) == "माली>5:k1 ने>1:lwg__psp फूल>5:k2 पत्ते>3:ccof चुने>0:root ,>5:rsym"
    assert column(second, "head") == ["2", "0", "2"]


def test_ssf_becomes_conllx_in_ltrcs_manner():
    lines = [line.split("\t") for line in convert(text_of(HINDI), "conllx").split("\n")]
    assert lines[0][3:8] == [
        *("n", "NNP", "cat-n|gen-f|num-sg|pers-3|case-o|vib-0_ने|tam-0|chunkId-NP|chunkType-head|stype-|voicetype-"),
        *("8", "k1"),
    ]
    passive = next(line for line in lines if line[1:2] == ["बाँटी"])
    assert "|vib-या_जा+या१_था|" in passive[5] and passive[5].endswith("voicetype-passive") and passive[7] == "main"


def test_tokenlist_bridges():
    tidy = sentence(text_of(FIXTURES / "cases" / "alternatives.ssf"))
    tokens = to_tokenlist(tidy)
    assert isinstance(tokens, conllu_package.TokenList)
    assert [token["head"] for token in tokens] == [4, 1, 4, 0, 4]
    assert ssfconv.dumps(from_tokenlist(tokens), normalize=True) == ssfconv.dumps(tidy, normalize=True)
    tokens[2]["deprel"] = "k4"
    assert from_tokenlist(tokens).words()[2].parent.link().label == "k4"


def test_the_tokenlist_keeps_misc_values_with_an_equals_sign():
    assert to_tokenlist(ssfconv.loads(GARDEN)[0].sentences[0])[0]["misc"] == {"Gloss": "a=b,c"}
