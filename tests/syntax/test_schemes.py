"""Kalashnikov's labels in UD, and trees in schemes that have no table."""

import random

import pytest
from kalashnikov_facts import prolog
from support import arcs, assert_valid_ud, canonical, chunked, codes, column, convert, edit, is_tree, rows

import ssfconv
from ssfconv.rules import load_rules

CONSTRUCTIONS = {
    "auxiliaries and agent": (
        "Nets/noun/2/subject may/modal have/have/2/modal been/been/3/perfect cut/part/4/passive by/prep/5/adverbial "
        "seals/noun/6/prepobj ./punc",
        "Nets>5:nsubj:pass may>5:aux have>5:aux been>5:aux:pass cut>0:root by>7:case seals>5:obl:agent .>5:punct",
    ),
    "copula": (
        "Ida/name/2/subject has/have been/been/2/perfect calm/adj/3/complement",
        "Ida>4:nsubj has>4:aux been>4:cop calm>0:root",
    ),
    "copula with a preposition": (
        "Ida/name/2/subject is/is at/prep/2/complement sea/noun/3/prepobj",
        "Ida>4:nsubj is>4:cop at>4:case sea>0:root",
    ),
    "clause as predicate": (
        "Plans/noun/2/subject are/is to/to/2/complement sail/base/3/infinitive",
        "Plans>4:nsubj:outer are>4:cop to>4:mark sail>0:root",
    ),
    "existential": (
        "There/pron/2/subject may/modal be/been/2/modal fog/noun/3/dirobj",
        "There>3:expl may>3:aux be>0:root fog>3:nsubj",
    ),
    "infinitive and particle": (
        "We/pron/2/subject try/verb to/to/2/dirobj cast/base/3/infinitive off/prt/4/particle",
        "We>2:nsubj try>0:root to>4:mark cast>2:xcomp off>4:compound:prt",
    ),
    "that": (
        "We/pron/2/subject tell/verb Ida/name/2/indirobj that/that/2/dirobj ice/noun/6/subject melts/verb/4/that",
        "We>2:nsubj tell>0:root Ida>2:iobj that>6:mark ice>6:nsubj melts>2:ccomp",
    ),
    "three conjuncts": (
        "Cod/noun/5/conjunct ,/punc eel/noun/5/conjunct ,/punc and/conj/7/subject ling/noun/5/conjunct swim/verb",
        "Cod>7:nsubj ,>3:punct eel>1:conj ,>6:punct and>6:cc ling>1:conj swim>0:root",
    ),
    "subordinator first": (
        "If/conj ice/noun/3/subject melts/verb/1/conjunct we/pron/5/subject sail/verb/1/conjunct",
        "If>3:mark ice>3:nsubj melts>5:advcl we>5:nsubj sail>0:root",
    ),
    "subordinator between": (
        "We/pron/2/subject sail/verb/3/conjunct because/conj ice/noun/5/subject melts/verb/3/conjunct",
        "We>2:nsubj sail>0:root because>5:mark ice>5:nsubj melts>2:advcl",
    ),
    "preposition with a clause": (
        "Rest/base after/prep/1/adverbial rowing/base/2/prepobj",
        "Rest>0:root after>3:mark rowing>1:advcl",
    ),
    "modifiers": (
        "her/genitive/5/determiner two/number/5/premod old/adj/5/premod oak/noun/5/premod boats/noun "
        "of/prep/5/postmod note/noun/6/prepobj which/pron/9/subject leak/verb/5/postmod",
        "her>5:nmod:poss two>5:nummod old>5:amod oak>5:compound boats>0:root of>7:case note>5:nmod "
        "which>9:nsubj leak>5:acl:relcl",
    ),
    "empty subject": (
        "We/pron/2/subject try/verb rowing/base/2/dirobj pro/node/3/subject",
        "We>2:nsubj try>0:root rowing>2:xcomp",
    ),
    "gapping": (
        "Ida/name/2/subject eats/verb/4/conjunct cod/noun/2/dirobj and/conj Bo/name/7/subject eel/noun/7/dirobj "
        "gap/node/4/conjunct",
        "Ida>2:nsubj eats>0:root cod>2:obj and>5:cc Bo>2:conj eel>5:orphan",
    ),
    "a UD label among them": (
        "Ida/name/2/vocative row/base boats/noun/2/dirobj",
        "Ida>2:vocative row>0:root boats>2:obj",
    ),
}


def ud(text, log=None, **options):
    return convert(text, "conllu", log=log, scheme="ud", **options)


def conll(outline):
    """CoNLL-X from `form/TAG/head/label …`."""
    words = [each.split("/") for each in outline.split()]
    lines = [
        f"{n}\t{form}\t_\t{tag}\t{tag}\t_\t{head}\t{label}\t_\t_\n"
        for n, (form, tag, head, label) in enumerate(words, 1)
    ]
    return "".join(lines) + "\n"


@pytest.mark.parametrize("name", CONSTRUCTIONS)
def test_kalashnikovs_constructions(name):
    outline, expected = CONSTRUCTIONS[name]
    log = []
    export = ud(prolog(outline), log)
    assert (arcs(export), log) == (expected, [])
    assert canonical(export) == canonical(prolog(outline))


def test_function_words_get_uds_tags():
    assert column(ud(prolog(CONSTRUCTIONS["infinitive and particle"][0])), "upos")[2:] == ["PART", "VERB", "ADP"]
    assert column(ud(prolog(CONSTRUCTIONS["subordinator first"][0])), "upos")[0] == "SCONJ"


def test_the_labels_tell_the_scheme_in_any_format():
    text = conll("Ida/NNP/2/subject has/VBZ/0/root rowed/VBN/2/perfect")
    assert arcs(ud(text)) == "Ida>3:nsubj has>3:aux rowed>0:root"


@pytest.mark.parametrize("nulls", ["drop", "keep"])
def test_any_tree_with_kalashnikovs_labels_is_valid(tmp_path, nulls):
    generator = random.Random(7)
    labels = list(load_rules(None)["kalashnikov_labels"])
    words = (
        "cod/noun Ida/name there/pron is/is has/have may/modal to/to rows/verb cut/part by/prep and/conj if/conj "
        "that/that up/prt the/det old/adj not/adv two/number ,/punc $/punc oh/intj her/genitive"
    ).split()
    sentences = [prolog(outline, n) for n, (outline, _) in enumerate(CONSTRUCTIONS.values(), 1000)]
    for number in range(1, 400):
        chosen = ["rows/verb", *generator.choices(words, k=generator.randint(1, 9))]
        chosen += ["pro/node"] * generator.randint(0, 2)
        order = generator.sample(range(len(chosen)), len(chosen))
        for place, index in enumerate(order[1:], 1):
            chosen[index] += f"/{generator.choice(order[:place]) + 1}/{generator.choice(labels)}"
        sentences.append(prolog(" ".join(chosen), number))
    export = ud("".join(sentences), nulls=nulls)
    assert all(map(is_tree, rows(export)))
    (tmp_path / "x.conllu").write_text(export)
    assert_valid_ud(tmp_path / "x.conllu", 3)


def test_a_label_beyond_the_table_is_named():
    log = []
    export = ud(prolog("Ida/name/2/subject rows/verb boats/noun/2/dirobj home/noun/2/goal"), log)
    assert arcs(export).endswith("home>2:dep") and codes(log) == [(5, "unknown-label")]


@pytest.mark.parametrize(
    ("outline", "labels"),
    [
        ("The/DT/2/det cat/NN/3/nsubj ate/VBD/0/root cod/NN/3/dobj", "det nsubj root dep"),
        ("It/PRP/3/nsubjpass was/VBD/3/aux cut/VBN/0/root", "dep aux root"),
        ("The/DT/4/NMOD big/JJ/4/NMOD old/JJ/4/NMOD cat/NN/5/SBJ ate/VBD/0/ROOT", "dep dep dep dep root"),
        ("Ida/N/2/Sb pluje/V/0/Pred dnes/D/2/Adv ./Z/2/AuxK", "dep root dep punct"),
        ("Row/VB/0/ROOT now/RB/1/ADV", "root dep"),
        ("Ida/NNP/2/subj rows/VBZ/0/root boats/NNS/2/comp:obj", "dep root dep"),
    ],
)
def test_a_scheme_without_a_table_does_not_pass_for_ud(tmp_path, outline, labels):
    log = []
    export = ud(conll(outline), log)
    assert column(export, "deprel") == labels.split() and codes(log) == [(1, "unknown-scheme")]
    assert canonical(export) == canonical(conll(outline))
    (tmp_path / "x.conllu").write_text(export)
    assert_valid_ud(tmp_path / "x.conllu", 3)
    with pytest.raises(ssfconv.InputError, match="unknown-scheme"):
        ud(conll(outline), on_error="fail")


def test_ud_labels_stay_in_a_paninian_tree():
    log = []
    text = chunked("NP k1:VGF राम/NNP ने/PSP\nNP2 obl__tmod:VGF कल/NN\nNP3 obj:VGF आम/NN\nVGF - खाया/VM")
    assert column(ud(text, log), "deprel") == ["nsubj", "case", "obl:tmod", "obj", "root"] and log == []


def test_a_paninian_label_is_converted_in_a_ud_tree():
    text = conll("His/PRP$/2/nmod:poss cat/NN/4/k1 has/VBZ/4/aux eaten/VBN/0/root cod/NN/4/obj")
    assert column(ud(text), "deprel") == ["nmod:poss", "nsubj", "aux", "root", "obj"]


@pytest.mark.parametrize(
    "text",
    [
        prolog("Ida/name/2/subject has/have rowed/part/2/perfect to/prep/3/adverbial town/noun/4/prepobj"),
        conll("Ida/NNP/3/nsubj has/VBZ/3/aux rowed/VBN/0/root to/TO/3/prep town/NN/4/pobj"),
    ],
)
def test_a_correction_in_the_export_stays_and_leaves_the_source_tree_alone(text):
    corrected = edit(ud(text), 5, head="1", deprel="nmod", upos="PROPN")
    back = convert(corrected, "ssf")
    assert arcs(ud(back)) == arcs(corrected) and column(ud(back), "upos")[4] == "PROPN"
    assert arcs(convert(back, "conllu")) == arcs(convert(text, "conllu"))
