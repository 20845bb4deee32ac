"""Values with several links, trees of any name, and what chunks say without a name or a postposition."""

import pytest
from editors import Export
from support import canonical, chunked, column, command, convert, edit, sentence

TWO_ROLES = chunked("NP k1:VGF pbrel=ARG0:VGNF:ARG1:VGF बोलू/NN\nVGNF vmod:VGF गाकर/VM\nVGF - सोया/VM")
SHALLOW = "1\t((\tNP\n1.1\tछोटी\tJJ\n1.2\tनाव\tNN\n\t))\n2\t((\tNP\n2.1\tघर\tNN\n\t))\n3\t((\tVGF\n3.1\tआई\tVM\n\t))\n"


def findings(source, *options):
    return command("validate", "-", "-q", *options, stdin=source).stdout


def test_each_link_of_a_value_is_one_of_its_own():
    parsed = sentence(TWO_ROLES)
    assert [(link.label, link.target.name) for link in parsed.node("NP").links()[1:]] == [
        ("ARG0", "VGNF"),
        ("ARG1", "VGF"),
    ]
    assert parsed.node("VGF").dependents("pbrel") == parsed.node("VGNF").dependents("pbrel") == [parsed.node("NP")]
    assert "(1, 0, ARG0) (2, 0, ARG1)" in convert(TWO_ROLES, "linguaview")
    parsed.node("VGNF").rename("V")
    assert parsed.node("NP").features["pbrel"] == "ARG0:V:ARG1:VGF"


def test_validate_follows_each_link_of_a_value():
    without_roleset = [line.split(": ")[2:4] for line in findings(TWO_ROLES).splitlines()]
    assert [code for code, _ in without_roleset] == ["role-without-predicate"] * 2
    assert "'VGNF'" in without_roleset[0][1] and "'VGF'" in without_roleset[1][1]
    assert "pbrel points at 'VGF9'" in findings(TWO_ROLES.replace("ARG1:VGF", "ARG1:VGF9"))


def test_deleting_a_predicate_removes_only_its_link():
    export = Export.of(TWO_ROLES)
    export.sheets[0].delete(export.sheets[0].row("गाकर"))
    assert sentence(export.text()).node("NP").features["pbrel"] == "ARG1:VGF"


def test_a_name_in_the_tree_may_hold_colons():
    assert column(convert("1\tat\tIN\t<fs drel='x:1:2:3'>\n2\t1:2:3\tCD\t<fs name='1:2:3'>\n", "conllu"), "head") == [
        "2",
        "0",
    ]


@pytest.mark.parametrize("tree", ["cpos", "spos", "theta"])
def test_the_analyzers_trees_are_links(tree):
    source = f"1\tblick\tNN\t<fs drel=k1:dax {tree}=pre:dax>\n2\tdaxes\tVM\t<fs name=dax>\n"
    assert findings(source) == "" and [link.tree for link in sentence(source).words()[0].links()] == ["drel", tree]
    assert f"{tree} points at 'wug'" in findings(source.replace("pre:dax", "pre:wug"))


def test_a_coarse_tag_in_cpos_is_no_link():
    assert sentence("1\t:\tSYM\t<fs cpos=':'>\n").words()[0].links() == []


def test_a_rules_file_declares_a_tree(tmp_path):
    (tmp_path / "rules.toml").write_text('[links]\nattributes = ["topic"]\n')
    source = "1\tblick\tNN\t<fs drel=k1:dax topic=new:wug>\n2\tdaxes\tVM\t<fs name=dax>\n"
    assert findings(source) == "" and "topic points at 'wug'" in findings(source, "--rules", tmp_path / "rules.toml")
    assert "(1, 0, new)" in convert(source.replace("wug", "dax"), "linguaview", rules=tmp_path / "rules.toml")


@pytest.mark.parametrize("link", ["k1", "k1:"])
def test_a_link_without_a_target_says_so(link):
    source = chunked(f"NP {link} नाव/NN\nVGF - डूबी/VM")
    assert "has the label 'k1' and no target" in findings(source)
    assert column(convert(source, "conllu"), "deprel") == ["k1", "root"]


def test_chunks_without_names_or_links_are_shown_and_come_back_unnamed():
    exported = convert(SHALLOW, "conllu")
    shown = [misc.partition("|Ssf")[0] for misc in column(exported, "misc")]
    assert shown == [
        f"ChunkId={a}|ChunkType={b}"
        for a, b in zip("NP NP NP2 VGF".split(), "child head head head".split(), strict=True)
    ]
    assert canonical(exported) == canonical(SHALLOW) and set(column(exported, "head")) == {"_"}
    assert canonical(edit(exported, 3, xpos="NNP")) == canonical(SHALLOW.replace("घर\tNN", "घर\tNNP"))


def test_deleting_an_unnamed_chunk_renames_no_other():
    export = Export.of(SHALLOW)
    del export.sheets[0].rows[:2]
    assert canonical(export.text()) == canonical(SHALLOW[SHALLOW.index("2\t((") :].replace("2\t((", "1\t(("))


def test_the_words_of_an_entity_inside_a_chunk_belong_to_the_chunk():
    source = "1\t((\tNP\n1.1\t((\tNP\t<ne=NEP>\n1.1.1\tमीरा\tNNP\n\t))\n1.2\tने\tPSP\n\t))\n"
    assert column(convert(source, "conllu", plain=True), "misc") == [
        "ChunkId=NP|ChunkType=head|NE=B-NEP",
        "ChunkId=NP|ChunkType=child",
    ]


def test_a_chunks_own_vibhakti_is_shown_on_its_head():
    source = chunked("NP k1:VGF af=बोलू,n,m,sg,3,o,0_ने,0 बोलू/NN/बोलू,n,m,sg,3,o,0,0\nVGF - गाया/VM")
    assert column(convert(source, "conllu"), "misc")[0].startswith("Vib=0_ने|") and "|vib-0_ने|" in convert(
        source, "conllx"
    )
    assert canonical(convert(source, "conllu")) == canonical(source)
    edited = convert(source, "conllu").replace("Vib=0_ने", "Vib=0_को")
    assert canonical(edited) == canonical(source.replace("0_ने", "0_को"))


def test_a_new_head_of_an_unnamed_chunk_is_stated_on_the_chunk():
    exported = convert(SHALLOW, "conllu")
    back = sentence(edit(exported, 1, misc=column(exported, "misc")[0].replace("=child", "=head")))
    assert back.trees[0].features == {"head": "छोटी"}
