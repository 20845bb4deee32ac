import pytest
from support import HINDI, sentence

import ssfconv
from ssfconv import Block, Document, Group, Sentence, Token, UsageError


def test_every_kind_of_link_follows_in_every_alternative():
    verb = Token("ran", "VM", "<fs name='V'>|<fs name='V'>")
    links = "drel='k1:V' drel='k2:V' coref='V' pbrel=' ARG0: V ' edrel2='obj:V' theta='agent:V' reftype='cotype:V'"
    others = "deprel='nmod:V' comment='see:V' role='subj:V2' lex='V'"
    noun = Token("Ann", "NN", f"<fs {links} {others}>|<fs dmrel='k4:V'>")
    Sentence([noun, verb])
    verb.rename("run")
    expected = Token("", "", f"<fs {links.replace('V', 'run')} {others}>|<fs dmrel='k4:run'>")
    assert noun.alternatives == expected.alternatives
    assert verb.alternatives == [{"name": "run"}, {"name": "run"}]


def test_head_follows_a_word_and_chunk_type_a_chunk():
    word = Token("owls", "NN", {"name": "w", "chunkId": "NP", "chunkType": "head:NP"})
    article = Token("the", "DT", {"chunkType": "child:NP"})
    chunk = Group("NP", {"name": "NP", "head": "w"}, [article, word])
    elsewhere = Group("NP", {"head": "w"}, [Token("w")])
    Sentence([chunk, elsewhere])
    word.rename("birds")
    chunk.rename("subject")
    assert (chunk.features["head"], elsewhere.features["head"]) == ("birds", "w")
    assert word.features == {"name": "birds", "chunkId": "subject", "chunkType": "head:subject"}
    assert article.features == {"chunkType": "child:subject"}


def test_links_follow_in_a_tree_that_is_in_no_sentence():
    first, second = Token("a", "", {"drel": "mod:b"}), Token("b", "", {"name": "b"})
    Group("NP", children=[first, second])
    second.rename("c")
    assert first.features["drel"] == "mod:c"


def test_a_word_and_a_chunk_of_one_name_keep_their_own_dependents():
    word = Token("X", "VM", {"name": "X"})
    helper = Token("is", "VAUX", {"drel": "aux:X"})
    subject = Group("NP", {"drel": "k1:X"}, [Token("it")])
    Sentence([subject, Group("VG", {"name": "X"}, [word, helper])])
    word.rename("Y")
    assert (subject.features["drel"], helper.features["drel"]) == ("k1:X", "aux:Y")


def test_a_link_without_a_label_can_follow_to_a_name_with_a_colon():
    first, second = sentence("1\ta\tNN\t<fs coref='b'>\n2\tb\tNN\t<fs name='b'>\n").words()
    second.rename("4:10")
    assert first.link("coref").target is second


def one_word_sentences(*features):
    words = [Token("w", "NN", each) for each in features]
    Document([Block([Sentence([word], str(number)) for number, word in enumerate(words, 1)])])
    return words


@pytest.mark.parametrize("path", ["..%", "..%1%", "..%..%1%1%", "..\\%1\\%"])
def test_links_from_other_sentences_follow(path):
    first, second = one_word_sentences({"name": "R"}, {"coref": f"{path}R", "drel": "k1:R"})
    first.rename("S")
    assert second.features == {"coref": f"{path}S", "drel": "k1:R"}


def test_the_nearest_of_a_name_stays_the_node_that_it_was():
    first, second, third = one_word_sentences({"name": "R"}, {"name": "S"}, {"coref": "..%R", "coref2": "..%S"})
    first.rename("S")
    assert [link.target for link in third.links()] == [first, second]
    first, second, third = one_word_sentences({"name": "R"}, {"name": "S"}, {"coref": "..%R"})
    second.rename("R")
    assert third.link("coref").target is first


def test_renaming_in_a_copy_leaves_the_document_alone():
    first, second = one_word_sentences({"name": "R"}, {"coref": "..%R"})
    first.sentence.copy().node("R").rename("S")
    assert second.link("coref").target is first


@pytest.mark.parametrize("name", ["other", "NP", "", " x", "ROOT", "..%x", "a\nb", "5%", None])
def test_a_name_that_is_taken_or_unfit_is_refused_and_nothing_changes(name):
    first, second = one_word_sentences({"name": "R"}, {"coref": "..%R"})
    first.sentence.append(Token("x", "NN", {"name": "other", "chunkId": "NP", "drel": "k1:R"}))
    before = ssfconv.dumps(second.sentence.document)
    with pytest.raises(UsageError, match="name"):
        first.rename(name)
    assert ssfconv.dumps(second.sentence.document) == before


def test_renaming_every_node_changes_no_tree():
    def trees():
        words = [word for each in document.sentences for word in ssfconv.dependencies(each)]
        arcs = [(word.label, word.head and word.head.index) for word in words]
        return arcs, [link.target for node in nodes for link in node.links()]

    (document,) = ssfconv.read(HINDI)
    nodes = [node for each in document.sentences for node in each.walk()]
    before = trees()
    for number, node in enumerate(nodes):
        node.rename(f"n{number}")
    assert trees() == before
