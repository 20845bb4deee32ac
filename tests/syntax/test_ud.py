"""Paninian trees as Universal Dependencies. The expected trees follow the UD guidelines."""

import random

import pytest
from support import (
    FIXTURES,
    HINDI,
    arcs,
    assert_valid_ud,
    canonical,
    chunked,
    codes,
    column,
    command,
    convert,
    edit,
    text_of,
)
from ud_constructions import CONSTRUCTIONS

import ssfconv


def ud(outline, **options):
    return convert(chunked(outline), "conllu", scheme="ud", **options)


@pytest.mark.parametrize("name", CONSTRUCTIONS)
def test_construction(name):
    outline, expected = CONSTRUCTIONS[name]
    assert arcs(ud(outline)) == expected


COPULAR = {
    "hi": ("घर", "छोटा", "है"),
    "ur": ("گھر", "چھوٹا", "ہے"),
    "mr": ("घर", "लहान", "आहे"),
    "bn": ("ঘর", "ছোট", "ছিল"),
    "kn": ("ಮನೆ", "ಚಿಕ್ಕದು", "ಅಲ್ಲ"),
    "ml": ("വീട്", "ചെറുത്", "ആണ്"),
}


@pytest.mark.parametrize("language", COPULAR)
@pytest.mark.parametrize("tags", [("NN", "VM"), ("N_NN", "V_VM_VF")])
def test_each_language_knows_its_copula_by_script_and_in_wx(language, tags):
    house, small, be = COPULAR[language]
    ssf = chunked(f"NP k1:VGF {house}/{tags[0]}\nJJP k1s:VGF {small}/JJ\nVGF - {be}/{tags[1]}")
    assert column(convert(ssf, "conllu", scheme="ud"), "deprel") == ["nsubj", "root", "cop"]
    wx = convert(ssf, "conllu", scheme="ud", script="wx", language=language)
    assert column(wx, "deprel") == ["nsubj", "root", "cop"] and "".join(column(wx, "form")).isascii()


def test_tags_and_features():
    conllu = ud(
        """CCP vmod:VGF2 अगर/CC
        NP k1:VGF उसने/PRP/वह,pn,any,sg,3h,o,ने,ne
        NP2 k2:VGF कौन/WQ पत्र/NN
        VGF ccof:CCP voicetype=active लिखा/VM/लिख,v,m,sg,any,,या,yA था/VAUX/था,v,m,sg,any,,था,WA
        NP3 k7p:VGF2 बाहर/NST
        VGF2 - voicetype=active आएगा/VM/आ,v,m,sg,3,,गा,gA"""
    )
    assert column(conllu, "upos") == ["SCONJ", "PRON", "DET", "NOUN", "VERB", "AUX", "ADV", "VERB"]
    feats = column(conllu, "feats")
    assert feats[1] == "Case=Erg|Number=Sing|Person=3|Polite=Form|PronType=Prs"
    assert feats[4] == "Aspect=Perf|Gender=Masc|Number=Sing|VerbForm=Part|Voice=Act"
    assert feats[7] == "Gender=Masc|Mood=Ind|Number=Sing|Person=3|Tense=Fut|VerbForm=Fin|Voice=Act"


def test_unknown_tags_and_labels_are_counted_and_can_be_added(tmp_path):
    source = chunked("NP k99:VGF a/NOM\nVGF - b/VM")
    result = command("convert", "-", "-t", "conllu", "--scheme", "ud", stdin=source)
    assert "unknown label k99 (1), unknown tag NOM (1)" in result.stderr
    assert (column(result.stdout, "upos")[0], column(result.stdout, "deprel")[0]) == ("X", "dep")
    (tmp_path / "r.toml").write_text('labels.k99 = "subject"\ntags.NOM = { kind = "noun", upos = "NOUN" }')
    result = command("convert", "-", "-t", "conllu", "--scheme", "ud", "--rules", tmp_path / "r.toml", stdin=source)
    assert "k99" not in result.stderr and "NOM" not in result.stderr and column(result.stdout, "deprel")[0] == "nsubj"


def test_ssf_with_ud_labels_passes_through():
    assert arcs(ud("NP nsubj:VGF a/NN\nVGF - b/VM")) == "a>2:nsubj b>0:root"


def test_ud_with_one_slip_or_without_a_tree_passes_through():
    garden = text_of(FIXTURES / "conllu" / "garden.conllu")
    for text in (edit(garden, 6, deprel="Obj"), "1\tको\tको\tPART\tPSP\t_\t_\t_\t_\t_\n\n"):
        assert convert(text, "conllu", scheme="ud") == text


def test_a_native_export_can_be_converted_later():
    later = convert(convert(text_of(HINDI), "conllu", plain=True, nulls="keep"), "conllu", scheme="ud")
    assert arcs(later.split("\n\n")[1]) == "उसका>2:nmod भाई>4:nsubj रेल>4:compound चालक>0:root है>4:cop ।>4:punct"


def test_a_shallow_file_gets_no_tree_but_a_gap_in_a_treebank_is_repaired():
    shallow = chunked("NP - a/NN\nVGF - b/VM")
    assert column(convert(shallow, "conllu", scheme="ud"), "head") == ["_", "_"]
    log = []
    mixed = convert(shallow + chunked("NP k1:VGF a/NN\nVGF - b/VM", "2"), "conllu", log=log, scheme="ud")
    assert column(mixed, "head") == ["2", "0", "2", "0"] and codes(log) == [(1, "no-tree")]


def test_an_edited_ud_tree_comes_back_as_it_was_edited():
    edited = edit(convert(text_of(HINDI), "conllu", scheme="ud"), 4, deprel="obl:lmod")
    again = convert(convert(edited, "ssf"), "conllu", scheme="ud")
    assert all(column(again, name) == column(edited, name) for name in ("lemma", "upos", "feats", "head", "deprel"))


def test_an_edited_lemma_leaves_the_paninian_tree():
    edited = edit(convert(text_of(HINDI), "conllu", scheme="ud"), 7, lemma="पोथी")
    assert canonical(edited) == canonical(text_of(HINDI).replace("af='किताब,", "af='पोथी,"))


TAGS = (
    "NN NNP NNC NNZ NST PRP DEM VM VM VAUX JJ RB PSP RP CC CC WQ QF QC CL INTF INJ NEG UT SYM SYM RDP UNK ODD".split()
)
FORMS = ["है", "कि", "और", "लग", "जा", "घर", "घर", "NULL", ",", "(", "।", "%"]
LABELS = (
    "k1 k1 k2 k2 k4a k1s k2s k7 r6 ccof ccof ccof pof nmod nmod__relc rs rsym fragof lwg__psp lwg__vaux odd".split()
)


def random_sentence(generator, id):
    count = generator.randint(1, 8)
    names = [f"{generator.choice(['NP', 'VGF', 'CCP', 'JJP', 'VGNN', 'BLK'])}{n}" for n in range(count)]
    order = generator.sample(names, count)
    lines = []
    for name in names:
        heads = order[: order.index(name)] if generator.random() < 0.95 else [*names, "gone"]
        link = f"{generator.choice(LABELS)}:{generator.choice(heads)}" if heads else "-"
        words = [f"{generator.choice(FORMS)}/{generator.choice(TAGS)}" for _ in range(generator.randint(1, 3))]
        lines.append(" ".join([name, link, f"voicetype={generator.choice(['active', 'passive'])}", *words]))
    return chunked("\n".join(lines), id)


@pytest.mark.parametrize("nulls", ["drop", "keep"])
def test_any_tree_becomes_valid_at_level_3(tmp_path, nulls):
    generator = random.Random(4)
    text = "".join(random_sentence(generator, str(n)) for n in range(1500))
    ssfconv.write(ssfconv.loads(text), tmp_path / "random.conllu", scheme="ud", nulls=nulls)
    assert_valid_ud(tmp_path / "random.conllu", 3)
