import pytest
from support import HINDI, canonical, chunked, column, command, convert, sentence, text_of

import ssfconv


def test_wx_changes_words_roots_and_vibhakti_only():
    wx = ssfconv.loads(convert(text_of(HINDI), "ssf", script="wx"))[0].sentences
    bought = wx[0].node("VGF").children[0]
    assert (bought.token, bought.category, bought.features) == (
        *("KarIxIM", "VM"),
        {"af": "KarIxa,v,f,pl,any,,yA,yA", "name": "खरीदीं"},
    )
    assert wx[0].node("NP").features["drel"] == "k1:VGF"


def test_the_way_back_leaves_null_symbolic_roots_and_latin_words_alone():
    source = chunked("NP k1:VGF NULL/NN ,/SYM DNA/NN घर/NN 12/QC\nVGF - है/VM")
    assert canonical(convert(convert(source, "ssf", script="wx"), "ssf", script="native")) == canonical(source)
    assert convert(source, "ssf", script="native") == source


def test_what_wx_cannot_keep():
    assert sentence(convert(chunked("NP - घर/NN १२/QC ।/SYM"), "ssf", script="wx")).text == "Gara 12 ."


def test_the_callers_model_is_not_changed():
    (document,) = ssfconv.read(HINDI)
    assert column(ssfconv.dumps(document, "conllu", script="wx"), "form")[0] == "mIrA"
    assert document.sentences[0].words()[0].token == "मीरा"


@pytest.mark.parametrize(("language", "expected"), [("hi", "कमल"), ("Telugu", "కమల"), ("ben", "কমল"), ("kn", "ಕಮಲ")])
def test_the_language_chooses_the_script(language, expected):
    assert sentence(convert("1\tkamala\tNN\n", "ssf", script="native", language=language)).text == expected


def test_wx_of_no_known_language_is_not_guessed():
    result = command("convert", "-", "-t", "ssf", "--script", "native", stdin="1\tkamala\tNN\n")
    assert result.returncode == 1 and "--language" in result.stderr
