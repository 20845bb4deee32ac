import difflib
import tomllib

import pytest
import strategies
from hypothesis import given
from hypothesis import strategies as st
from support import FIXTURES, HINDI, SSF_FIXTURES, canonical, codes, column, command, convert, sentence, text_of

import ssfconv
from ssfconv import Sentence, Token

CASES = tomllib.loads(text_of(FIXTURES / "cases" / "expected.toml"))
TIDY = text_of(FIXTURES / "cases" / "tidy.ssf")


@pytest.mark.parametrize("name", CASES)
def test_case_gives_its_columns(name):
    path = FIXTURES / "cases" / f"{name}.ssf"
    result = command("convert", path, "-t", "conllu")
    expected = dict(CASES[name])
    if expected.pop("warns", False):
        assert result.stderr.startswith(f"{path}:") and result.stderr.split(":")[1].isdigit()
    assert {key: column(result.stdout, key) for key in expected} == expected


@pytest.mark.parametrize("path", SSF_FIXTURES, ids=lambda path: path.name)
def test_prints_back_byte_for_byte(path):
    assert convert(text_of(path), "ssf") == text_of(path)


@pytest.mark.parametrize(
    "name",
    "spaces-for-tabs bom-and-crlf bom-in-tag double-quotes no-quotes attributes-touch no-sentence-tags "
    "af-spelled-out missing-close".split(),
)
def test_the_same_content_has_the_same_canonical_form(name):
    assert canonical(text_of(FIXTURES / "cases" / f"{name}.ssf")) == canonical(TIDY)


def test_canonical_form():
    messy = (
        '<sentence segment=no number="3">\n7 (( NP <ne=X>\n9  it\'s  NN <fs name="a" af=b,n drel=k1:c>\n))\n</sentence>'
    )
    assert canonical(messy) == (
        "<Sentence id='3' segment='no'>\n1\t((\tNP\t<fs ne='X'>\n"
        "1.1\tit's\tNN\t<fs af='b,n' drel='k1:c' name='a'>\n\t))\n</Sentence>\n\n"
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<fs name='''>", [{"name": "'"}]),
        ("<fs name=''2' posn='3'>", [{"name": "'2", "posn": "3"}]),
        ("<fs drel='ccof':CCP' comment=probsent'>", [{"drel": "ccof':CCP", "comment": "probsent"}]),
        ("<fs head='x'name='VGF'>", [{"head": "x", "name": "VGF"}]),
        ("<fs a='>' b='|' c='\\'>", [{"a": ">", "b": "|", "c": "\\"}]),
        ("<fs a ='1' a='2' ='3'>", [{"a": "1", "a 2": "2", "": "3"}]),
        ("<fs af=\",punc,,,,,,' posn='9'  name=\">", [{"af": '",punc,,,,,,', "posn": "9", "name": '"'}]),
        ('<fs a="it\'s" b= c=d>', [{"a": "it's", "b": "", "c": "d"}]),
        ("<fs>", [{}]),
        ("<ne=NEP>", [{"ne": "NEP"}]),
        ("<fs a='1'>|<fs a=2> | <fs>", [{"a": "1"}, {"a": "2"}, {}]),
        ("<fs a='&lt;&#39;&amp;amp;&dot;'>", [{"a": "<'&amp;&dot;"}]),
    ],
)
def test_feature_structures(text, expected):
    assert sentence(f"1\tx\tNN\t{text}\n").words()[0].alternatives == expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("1\t\tword\t\tNN\t\t<fs a='b'>\t\t", ("word", "NN")),
        ("word\tNN", ("word", "NN")),
        ("1\t\tword\tNN", ("word", "NN")),
        ("1 word", ("word", "")),
        ("1\tword NN\t<fs a='b'>", ("word", "NN")),
        ("1\t100 000\tQC", ("100 000", "QC")),
        ("1\t\tQC\t<fs af='7,num'>", ("", "QC")),
        ("1\tword\r\tNN\t<fs a='b'>", ("word", "NN")),
        ("1\t<\tSYM\t<fs a='b'>", ("<", "SYM")),
        ("1\t#\tSYM", ("#", "SYM")),
        ("1\tक\u200dष\tNN", ("क\u200dष", "NN")),
    ],
)
def test_lines(line, expected):
    (word,) = sentence(f"<Sentence id='1'>\n{line}\n</Sentence>\n").words()
    assert (word.token, word.category) == expected


def test_damage_is_reported_in_place_and_spares_the_neighbours():
    text = (
        "<Sentence id='a'>\n1\t((\tNP\n1.1\tone\tNN\t<fs x=y'>\n2\t((\tNP\n2.1\ttwo\tNN\n\t))\n"
        "<Sentence id='b'>\n1\tthree\tNN\n\t))\n</Sentence><Sentence id='c'>\n1\tfour\tNN\n</Sentence>"
    )
    log = []
    first, second, third = ssfconv.loads(text, on_diagnostic=log.append)[0].sentences
    assert [[word.token for word in chunk.words()] for chunk in first.children] == [["one"], ["two"]]
    assert (second.text, third.text) == ("three", "four")
    assert codes(log) == [
        (1, "unclosed-sentence"),
        (2, "unbalanced-chunk"),
        (3, "stray-quote"),
        (9, "unbalanced-chunk"),
    ]
    assert [each.sentence for each in log] == ["a", "a", "a", "b"]
    assert convert(text, "ssf") == text


def test_a_missing_and_a_surplus_bracket_do_not_cancel_out():
    log = []
    damaged = TIDY.replace("\t))\n", "", 1).replace("</Sentence>", "\t))\n</Sentence>")
    assert canonical(damaged, log=log) == canonical(TIDY)
    assert codes(log) == [(2, "unbalanced-chunk"), (14, "unbalanced-chunk")]


def test_sentences_without_tags_part_at_blank_lines_and_restarts():
    (document,) = ssfconv.loads("1\ta\tNN\n2\tb\tNN\n1\tc\tNN\n\n1\td\tNN\n")
    assert [(each.id, each.text) for each in document.sentences] == [("1", "a b"), ("2", "c"), ("3", "d")]


def test_blank_lines_do_not_part_a_sentence_whose_addresses_run_on():
    text = text_of(FIXTURES / "cases" / "no-sentence-tags.ssf") * 2
    assert canonical(text.replace("\n", "\n\n")) == canonical(text)
    assert [each.text for each in ssfconv.loads("a\tNN\nb\tNN\n\nc\tNN\n", "ssf")[0].sentences] == ["a b", "c"]


def changed_lines(before, after):
    return [line for line in difflib.ndiff(before.split("\n"), after.split("\n")) if line[0] in "+-"]


def test_an_edit_changes_only_its_line():
    text = text_of(FIXTURES / "cases" / "bom-and-crlf.ssf")
    (document,) = ssfconv.loads(text)
    document.sentences[0].words()[2].af.number = "pl"
    assert changed_lines(text, ssfconv.dumps(document)) == [
        "- 2.1\tआम\tNN\t<fs af='आम,n,m,sg,3,d,0,0' name='आम'>\r",
        "+ 2.1\tआम\tNN\t<fs af='आम,n,m,pl,3,d,0,0' name='आम'>\r",
    ]


def test_an_added_word_leaves_the_other_lines_as_they_were_spelt():
    text = text_of(FIXTURES / "cases" / "no-quotes.ssf")
    (document,) = ssfconv.loads(text)
    document.sentences[0].node("NP2").append(Token("भी", "RP"))
    assert changed_lines(text, ssfconv.dumps(document)) == ["+ 2.2\tभी\tRP"]


def test_edits_to_tags_and_added_sentences_land_in_place():
    (document,) = ssfconv.read(HINDI)
    document.attributes["id"] = "market"
    document.blocks[-1].append(Sentence([Token("बस", "RP")], id="5"))
    printed = ssfconv.dumps(document)
    assert printed.startswith("<document id='market'>\n<head>\n<title>")
    assert [each.id for each in ssfconv.loads(printed)[0].blocks[-1].sentences] == ["3", "4", "5"]


@given(st.lists(strategies.documents, min_size=1, max_size=2))
def test_printing_then_reading_returns_any_model(documents):
    assert strategies.content(ssfconv.loads(ssfconv.dumps(documents), "ssf")) == strategies.content(documents)


@given(strategies.documents)
def test_the_canonical_form_is_a_fixed_point(document):
    once = ssfconv.dumps(document, normalize=True)
    assert canonical(once, "ssf") == once


PIECES = [
    *strategies.AWKWARD,
    "<Sentence id='1'>",
    "<document>",
    "</document>",
    "<head>",
    "<body>",
    "1\t((\tNP\n",
    "\t))\n",
]


@given(st.lists(st.sampled_from([piece for piece in PIECES if piece != "\x00"]), max_size=25).map("".join))
def test_any_text_prints_back_byte_for_byte(noise):
    text = "<Sentence id='0'>\n1\tx\n" + noise
    assert convert(text, "ssf", "ssf") == text
