"""`set_link` leads to the node that it was given, with the label that it was given."""

import pytest
from support import HINDI, arcs, canonical, chunked, column, convert, sentence

import ssfconv
from ssfconv import Block, Document, Group, Sentence, Token, UsageError

UD = "1\ther\t_\tPRON\t_\t_\t2\tdet\t_\t_\n2\towl\t_\tNOUN\t_\t_\t0\troot\t_\t_\n\n"


def exported(content):
    return arcs(ssfconv.dumps(content, "conllu"))


@pytest.mark.parametrize("text", ["1\ther\tPRP\n2\towl\tNN\n", UD])
@pytest.mark.parametrize("label", ["nmod:poss", "obl:in:loc"])
def test_a_label_with_a_colon_is_exported_as_given(text, label):
    built = sentence(text)
    her, owl = built.words()
    her.set_link(label, owl)
    assert her.link().target is owl and her.link().is_a(label.partition(":")[0])
    assert exported(built) == arcs(convert(ssfconv.dumps(built), "conllu")) == f"her>2:{label} owl>0:root"


def test_a_chunks_label_with_a_colon_is_stated_on_the_chunk():
    built = sentence(chunked("NP - her/PRP\nNP2 - owl/NN"))
    her, owl = built.trees
    her.set_link("nmod:poss", owl)
    assert her.link().target is owl and her.features == {"name": "NP", "drel": "nmod__poss:NP2", "deprel": "nmod:poss"}
    assert exported(built) == "her>2:nmod:poss owl>0:root"
    assert canonical(ssfconv.dumps(built, "conllu")) == ssfconv.dumps(built, normalize=True)


def test_the_stated_label_lasts_as_long_as_the_label():
    her, owl, nest = sentence("1\ther\tPRP\n2\towl\tNN\n3\tnest\tNN\n").words()
    her.set_link("nmod:poss", owl)
    her.set_link(her.link().label, nest)
    her.set_link("same:as", owl, "coref")
    assert her.features == {"drel": "nmod__poss:nest", "deprel": "nmod:poss", "coref": "same__as:owl"}
    her.set_link("r6", owl)
    assert "deprel" not in her.features


@pytest.mark.parametrize("place", [0, 3])
@pytest.mark.parametrize("to_copy", [True, False])
def test_a_copy_and_its_original_each_keep_their_dependents(place, to_copy):
    built = sentence(chunked("NP k1:VGF owls/NN\nVGF - hoot/VM\nRBP - loudly/RB"))
    owls, hoot, loudly = built.trees
    twin = built.insert(place, hoot.copy())
    twin.children[0].token = "screech"
    loudly.set_link("adv", twin if to_copy else hoot)
    twin.set_link("vmod", hoot)
    heads = {word.form: word.head and word.head.form for word in ssfconv.dependencies(built)}
    assert heads == {"owls": "hoot", "hoot": None, "screech": "hoot", "loudly": "screech" if to_copy else "hoot"}
    assert owls.link().target is hoot and hoot.name == "VGF"


def test_a_copy_may_be_linked_to_before_it_is_placed():
    built = sentence(chunked("NP k1:VGF owls/NN\nRBP adv:VGF loudly/RB\nVGF - hoot/VM"))
    owls, loudly, hoot = built.trees
    twins = [hoot.copy(), hoot.copy()]
    owls.set_link("k1", twins[0])
    loudly.set_link("adv", twins[1])
    assert [built.append(twin) for twin in twins] == [owls.link().target, loudly.link().target]


def test_the_links_inside_a_copied_group_follow_their_own_words():
    chunk = Group("NP", {"head": "owl"}, [Token("an", "DT", {"drel": "det:owl"}), Token("owl", "NN", {"name": "owl"})])
    built = Sentence([chunk, chunk.copy(), Token("too")])
    an, owl, other_an, other_owl, too = built.words()
    too.set_link("mod", other_owl)
    assert [each.link().target for each in (an, other_an, too)] == [owl, other_owl, other_owl]
    assert [each.features["head"] for each in built.trees[:2]] == [owl.name, other_owl.name]


@pytest.mark.parametrize("name", ["ROOT", "..%x", " x"])
def test_a_target_whose_name_no_link_can_hold_gets_another(name):
    built = Sentence([Token("owls", "NN"), Token("hoot", "VM", {"name": name})])
    built.children[0].set_link("k1", built.children[1])
    assert built.children[0].link().target.name == "hoot" and column(ssfconv.dumps(built, "conllu"), "head") == [
        "2",
        "0",
    ]


def test_a_link_into_a_copied_sentence_is_refused_until_that_is_placed():
    (document,) = ssfconv.read(HINDI)
    first, second = document.blocks[0].sentences
    twin, source = first.copy(), second.node("NP")
    with pytest.raises(UsageError, match="copy"):
        source.set_link("", twin.node("NP"), "coref")
    assert source.link("coref").target is first.node("NP")
    target = document.blocks[0].append(twin).node("NP")
    source.set_link("", target, "coref")
    assert source.link("coref").target is target


def test_a_path_can_lead_to_a_word_named_percent():
    sign, it = Token("%", "SYM", {"name": "%"}), Token("it")
    Document([Block([Sentence([sign], "1"), Sentence([it], "2")])])
    it.set_link("", sign, "coref")
    assert it.link("coref").target is sign
