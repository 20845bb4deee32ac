"""A UD export has ordinary spacing, which never comes back into the SSF."""

import re

import pytest
from support import HINDI, assert_valid_ud, canonical, chunked, column, convert, edit, text_of

SOURCE = text_of(HINDI)
UD = convert(SOURCE, "conllu", scheme="ud")


def text(source, **options):
    return re.search(r"# text = (.*)", convert(source, "conllu", **{"scheme": "ud", **options}))[1]


def tagged(chunks):
    """Chunks are parted by `|`, and all but the first depend on the first."""
    lines = []
    for number, chunk in enumerate(chunks.split("|"), 1):
        words = [f"{form}/{'NN' if form[0].isalnum() else 'SYM'}/x" for form in chunk.split()]
        lines.append(f"NP{number} {'nmod:NP1' if number > 1 else '-'} {' '.join(words)}")
    return chunked("\n".join(lines)).replace("name='''", "name='q'")


@pytest.mark.parametrize(
    ("chunks", "expected"),
    [
        ("नाव , | नदी | ।", "नाव, नदी।"),
        ("नाव | ( छोटी ) | डूबी ? !", "नाव (छोटी) डूबी?!"),
        ("नाम | ' मीरा ' | था", "नाम 'मीरा' था"),
        ('कहा | " चलो । "', 'कहा "चलो।"'),
        ('चलो । " | कहा', 'चलो।" कहा'),
        ('कहा | " चलो', 'कहा "चलो'),
        ("भाई - बहन | आए", "भाई-बहन आए"),
        ("कहा - | चलो", "कहा - चलो"),
        ("کشتی ، | دریا ۔", "کشتی، دریا۔"),
    ],
)
def test_punctuation_touches_the_word_that_it_belongs_to(chunks, expected):
    assert text(tagged(chunks)) == expected


def test_english_quotes_clitics_and_currency():
    tree = "(S (`` ``) (NP (NP (NNP Ann) (POS 's)) (NN hat)) (VP (VBZ is) (RB n't) (NP ($ $) (CD 5))) (. .) ('' ''))"
    assert text(tree) == "``Ann's hat isn't $5.''"


def test_only_a_ud_export_is_spaced_and_it_is_valid(tmp_path):
    assert text(SOURCE, scheme="native").endswith("खरीदीं ।") and text(SOURCE).endswith("खरीदीं।")
    (tmp_path / "ud.conllu").write_text(UD)
    assert_valid_ud(tmp_path / "ud.conllu", 3)


def test_a_sentence_that_knows_its_spacing_keeps_it():
    assert text(SOURCE.replace("name='मीरा'", "name='मीरा' misc='SpaceAfter=No'")).startswith("मीराने ")
    assert text(SOURCE.replace("name='मीरा'", "name='मीरा' misc='SpaceAfter=No'")).endswith("खरीदीं ।")


def test_spacing_does_not_come_back_even_beside_an_edit():
    glossed = edit(UD, 8, misc=column(UD, "misc")[7] + "|Gloss=bought")
    assert canonical(glossed) == canonical(SOURCE.replace("name='खरीदीं'", "name='खरीदीं' misc='Gloss=bought'"))


def test_corrected_spacing_shows_again_in_ud_alone_and_can_be_taken_back():
    back = convert(edit(UD, 8, misc=column(UD, "misc")[7].replace("|SpaceAfter=No", "")), "ssf")
    assert text(back).endswith("खरीदीं ।") and "SpaceAfter" not in back
    again = convert(back, "conllu", scheme="ud")
    assert canonical(edit(again, 8, misc=column(again, "misc")[7] + "|SpaceAfter=No")) == canonical(SOURCE)
