"""A real parser is trained on an export, and then serves as an SSF module."""

import re

import pytest
from support import column, command, convert, files_in, rows, text_of
from ufal import udpipe

import ssfconv


@pytest.fixture(scope="module")
def parse(corpora, tmp_path_factory):
    folder = tmp_path_factory.mktemp("udpipe")
    ssfconv.convert(files_in(corpora / "hindi/chunked/train")[:30], folder / "train.conllu", on_error="skip")
    reader, sentences, error = udpipe.InputFormat.newConlluInputFormat(), udpipe.Sentences(), udpipe.ProcessingError()
    reader.setText(text_of(folder / "train.conllu"))
    while reader.nextSentence(sentence := udpipe.Sentence(), error):
        sentences.append(sentence)
    assert not error.occurred(), error.message
    options = "iterations=3;hidden_layer=50;embedding_xpostag=20"
    trained = udpipe.Trainer.train("morphodita_parsito", sentences, udpipe.Sentences(), "none", "none", options, error)
    assert not error.occurred(), error.message
    (folder / "model").write_bytes(trained)
    model = udpipe.Model.load(str(folder / "model"))
    return lambda text: udpipe.Pipeline(model, "conllu", udpipe.Pipeline.NONE, "", "conllu").process(text)


@pytest.fixture(scope="module")
def unseen(corpora):
    return text_of(files_in(corpora / "hindi/chunked/dev")[5])


def without_links(ssf):
    return re.sub(r" dm?rel='[^']*'", "", ssf)


def test_the_parser_learns_from_an_export(parse, unseen):
    gold = column(convert(unseen, "conllu"), "head")
    parsed = column(parse(convert(without_links(unseen), "conllu")), "head")
    assert sum(a == b for a, b in zip(gold, parsed, strict=True)) > 0.7 * len(gold)


def test_shallow_ssf_comes_back_with_the_parsers_tree_and_its_own_attributes(parse, unseen):
    shallow = without_links(unseen)
    exported = command("convert", "-", "-t", "conllu", stdin=shallow).stdout
    assert set(column(exported, "head")) == {"_"}
    parsed = parse(exported)
    (before,), (after,) = (
        ssfconv.loads(shallow),
        ssfconv.loads(command("convert", "-", "-t", "ssf", stdin=parsed).stdout),
    )
    assert after.header.lines == before.header.lines
    for old, new, expected in zip(before.sentences, after.sentences, rows(parsed), strict=True):
        words = new.words()
        links = [word.link() for word in words]
        assert [str(words.index(link.target) + 1) if link else "0" for link in links] == [r["head"] for r in expected]
        assert [link.label if link else "root" for link in links] == [row["deprel"] for row in expected]
        for original, word in zip(old.words(), words, strict=True):
            assert original.features.items() <= word.features.items()
            assert word.features["chunkType"].endswith(":" + original.parent.name)
