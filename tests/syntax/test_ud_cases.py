"""Invented sentences in each treebank's own spelling of its morphology."""

import pytest
from cases import assert_case_holds, cases_in
from support import FIXTURES, assert_valid_ud, canonical, column, convert, text_of

import ssfconv

CASES = cases_in("ud")


@pytest.mark.parametrize("name", CASES)
def test_case(name):
    assert_case_holds(FIXTURES / "ud" / name, CASES[name])


def test_a_second_head_in_kalashnikovs_labels_stays_out_of_a_ud_export(tmp_path):
    source = text_of(FIXTURES / "prolog" / "harbour.pl")
    (tmp_path / "ud.conllu").write_text(convert(source, "conllu", scheme="ud"))
    assert_valid_ud(tmp_path / "ud.conllu", 3)
    assert canonical(text_of(tmp_path / "ud.conllu")) == canonical(source)


@pytest.mark.parametrize("name", ["mr-shifted-af.ssf", "mr-case.ssf"])
def test_a_case_gives_the_same_features_in_wx_even_beside_a_letter_that_wx_lacks(name):
    source = text_of(FIXTURES / "ud" / name).replace("</Sentence>", "9\tॐ\tRD_UNK\n</Sentence>")
    native, wx = (convert(source, "conllu", scheme="ud", language="mr", **more) for more in ({}, {"script": "wx"}))
    assert column(wx, "feats") == column(native, "feats") and all(map(str.isascii, column(wx, "lemma")[:-1]))


def test_writing_in_another_script_says_so_in_the_body_tag():
    (document,) = ssfconv.read(FIXTURES / "ssf" / "english-guide.ssf")
    assert "encode='wx'" in ssfconv.dumps(document, script="wx", language="hi") and document.body["encode"] == "UTF-8"
