"""One row a chunk, and trees from other attributes than `drel`."""

import re

import pytest
import strategies
from agreement import score
from editors import Export, Row, changed_lines, sentences_of
from hypothesis import given
from support import FIXTURES, HINDI, SSF_FIXTURES, arcs, canonical, column, command, convert, text_of
from viewer_rules import assert_viewer_reads

import ssfconv

SOURCE = text_of(HINDI)
WORD_LEVEL = convert(convert(SOURCE, "conllu", plain=True), "ssf").replace(" source='conllu'", "")
CARRIERS = ["conllu", "linguaview", "prolog"]


def first(text):
    return text.split("\n\n")[0]


def changes(export, source=SOURCE):
    return changed_lines(sentences_of(source)[0], sentences_of(convert(export.text(), "ssf"))[0])


@pytest.mark.parametrize("source", [SOURCE, WORD_LEVEL], ids=["chunks", "words"])
def test_a_chunk_is_its_head_word(source):
    assert (
        arcs(first(convert(source, "conllu", level="chunk")))
        == "मीरा>4:k1 बाज़ार>4:k7p किताबें>4:k2 खरीदीं>0:root ।>4:rsym"
    )


@pytest.mark.parametrize("source", [SOURCE, re.sub(r" dm?rel='[^']*'", "", SOURCE)], ids=["tree", "shallow"])
def test_the_row_has_the_whole_vibhakti(source):
    assert column(convert(source, "conllu", level="chunk"), "misc")[0].startswith("Vib=0_ने|")
    assert "|vib-या_जा+या१_था|" in convert(source, "conllx", level="chunk")


def test_every_dependency_format_and_the_viewer_have_it():
    assert len(assert_viewer_reads(convert(SOURCE, "linguaview", level="chunk").encode())[0]) == 5
    assert len(re.findall(r"(?m)^word\(1,", convert(SOURCE, "prolog", level="chunk"))) == 5
    assert "lwg__psp" not in command("view", HINDI, "--level", "chunk").stdout
    assert "lwg__psp" not in command("view", HINDI, "--level", "chunk", "-o", "-").stdout
    result = command("convert", HINDI, "-t", "conllu", "--level", "chunk", "--plain")
    assert "words that do not head their chunk (10)" in result.stderr and "empty nodes (1)" in result.stderr


def test_it_cannot_be_combined_with_ud():
    result = command("convert", HINDI, "-t", "conllu", "--level", "chunk", "--scheme", "ud")
    assert result.returncode == 2 and "cannot be combined" in result.stderr


@pytest.mark.parametrize("carrier", CARRIERS)
def test_it_returns_whole(carrier):
    for path in [*SSF_FIXTURES, FIXTURES / "conllu" / "garden.conllu"]:
        log = []
        assert canonical(convert(text_of(path), carrier, level="chunk"), log=log) == canonical(text_of(path)), path
        assert log == []


@pytest.mark.parametrize("options", [{"level": "chunk"}, {"tree": "edrel"}], ids=str)
@given(document=strategies.documents)
def test_any_model_returns_whole(options, document):
    documents = [document, *ssfconv.loads("1\tword\tNN\n")]
    assert canonical(ssfconv.dumps(documents, "conllu", **options), "conllu") == ssfconv.dumps(
        documents, normalize=True
    )


@pytest.mark.parametrize("carrier", CARRIERS)
def test_an_arc_and_a_tag_are_edited(carrier):
    export = Export.of(SOURCE, carrier, level="chunk")
    rows = export.sheets[0].rows
    rows[1].head, rows[1].label, rows[2].tag = rows[2], "nmod", "PSP"
    gone, come = changes(export)
    assert len(gone) == 3 and come[0] == "((\tNP\t<fs drel='nmod:NP3' name='NP2'>" and "head='किताबें'" in come[1]


def test_a_chunk_parsers_tree_becomes_the_chunks_links():
    shallow = re.sub(r" dm?rel='[^']*'", "", SOURCE)
    export = Export.of(shallow, level="chunk")
    rows = export.sheets[0].rows
    for row, label in zip(rows, ["k1", "k7p", "k2", "root", "rsym"], strict=True):
        row.head, row.label = None if label == "root" else rows[3], label
    assert changes(export) == ([], [])


def test_an_edited_vibhakti_is_the_chunks():
    back = convert(convert(SOURCE, "conllu", level="chunk").replace("Vib=0_ने", "Vib=0_को", 1), "ssf")
    assert column(convert(back, "conllu", level="chunk"), "misc")[0].startswith("Vib=0_को|")
    assert sentences_of(back)[0].words()[0].af.vibhakti == "0"


@pytest.mark.parametrize("source", [SOURCE, WORD_LEVEL], ids=["chunks", "words"])
def test_a_row_takes_its_chunk_along(source):
    export, log = Export.of(source, level="chunk"), []
    rows = export.sheets[0].rows
    rows[:3] = [rows[2], rows[0], Row("आज", "NN", "आज", "k7t", rows[3])]
    back = sentences_of(convert(export.text(), "ssf", log=log))[0]
    assert back.text == "दो किताबें मीरा ने आज खरीदीं ।"
    assert any(each.code == "edit-loss" and "पुराने में" in each.message for each in log)
    assert Export.of(ssfconv.dumps(back), level="chunk").sheets[0].arcs() == export.sheets[0].arcs()


ROLES = "1\tOwls\tNNS\t<fs drel=k1:v role=subj:v>\n2\thunt\tVBP\t<fs name=v>\n"
ROLES += "3\tmice\tNNS\t<fs drel=k2:v role=obj:v name=m>\n"


@pytest.mark.parametrize("carrier", CARRIERS)
def test_another_tree_is_shown_and_edited_in_its_own_attribute(carrier):
    export = Export.of(ROLES, carrier, tree="role")
    assert [row.label for row in export.sheets[0].rows[::2]] == ["subj", "obj"]
    assert canonical(export.text()) == canonical(ROLES)
    export.sheets[0].rows[0].head = export.sheets[0].rows[2]
    assert canonical(export.text()) == canonical(ROLES.replace("subj:v", "subj:m"))


def test_another_tree_changes_no_ssf_and_reaches_the_api_and_the_viewer():
    assert convert(ROLES, "ssf", tree="role") == ROLES
    assert [word.label for word in ssfconv.dependencies(sentences_of(ROLES)[0], tree="role")] == ["subj", "root", "obj"]
    assert "subj  Owls" in command("view", "-", "--tree", "role", stdin=ROLES).stdout


def test_agreement_with_ltrcs_chunk_rows(corpora):
    scores = score(corpora / "hindi/chunked/dev", corpora / "hindi/reference-chunks/dev", level="chunk")
    assert scores["paired"] >= 0.95 * scores["of"] and scores["LAS"] >= 99.9 and scores["vibhakti"] >= 99, scores


def test_an_entity_around_two_chunks_leaves_them_their_rows():
    bio = "Bank NNP B-NP B-ORG\nof IN B-PP I-ORG\nLeeds NNP B-NP I-ORG\nshut VBD B-VP O\n"
    exported = convert(convert(bio, "ssf", "bio"), "conllu", level="chunk", plain=True)
    assert column(exported, "form") == ["Bank", "of", "Leeds", "shut"]
