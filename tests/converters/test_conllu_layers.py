"""Entities and coreference in MISC, out and back."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
import udapi

LAYERS = Path(__file__).parents[2] / "fixtures" / "layers"
COREFERENCE, ENTITIES = LAYERS / "coreference.ssf", LAYERS / "nested-entities.ssf"
PROGRAMS = Path(sys.executable).parent


def run(text, *options):
    done = subprocess.run([PROGRAMS / "ssfconv", "convert", "-", *options], input=text, capture_output=True, text=True)
    assert done.stdout, done.stderr
    return done


def export(text, *options):
    return run(text, "-t", "conllu", *options).stdout


def back(text):
    return run(text, "-t", "ssf", "--normalize").stdout


def edit(text, *changes):
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def values(text, key):
    rows = [line for line in text.splitlines() if line[:1].isdigit()]
    return ["".join(re.findall(rf"[\t|]{key}=([^|]*)", row)) for row in rows]


@pytest.mark.parametrize("options", [("--plain",), ("--scheme", "ud")])
def test_udapi_finds_the_mentions(options, tmp_path):
    path = tmp_path / "out.conllu"
    path.write_text(export(COREFERENCE.read_text(), *options))
    chains = [
        [(" ".join(word.form for word in each.words), each.head.form) for each in entity.mentions]
        for entity in udapi.Document(str(path)).coref_entities
    ]
    assert chains == [
        [("मीरा", "मीरा"), ("वे", "वे")],
        [("मीरा का भाई", "भाई")],
        [("किताब नीली वाली", "किताब"), ("वह", "वह")],
    ]
    assert len(re.findall(r"# newdoc.*\n# global.Entity = eid-etype-head-other\n", path.read_text())) == 2
    if "ud" in options:
        command = [PROGRAMS / "udvalidate", "--lang", "hi", "--level", "2", "--coref", path]
        assert subprocess.run(command, capture_output=True).returncode == 0


@pytest.mark.parametrize("path", [COREFERENCE, ENTITIES])
def test_unedited_values_do_not_come_back(path):
    assert back(export(path.read_text())) == back(path.read_text())


def test_what_is_left_out_or_garbled_is_reported():
    text = edit(COREFERENCE.read_text(), ("i2%1:t1", "i2:t1"))
    log = " ".join(run(text, "-t", "conllu", "--plain").stderr.split())
    assert "second mentions on one span" in log
    assert "i2:t1" in log


@pytest.mark.parametrize(
    ("in_misc", "in_ssf"),
    [
        ([("(d2.t1--1)", "(e7--1)")], [("i2%1:t1", "i2%1:e7")]),
        ([("|Entity=(d2.t1--1)", "")], [(" cref='i2%1:t1' crefHead='वह:i2'", "")]),
        (
            [("(d1.t2--3", "(d1.t2--2")],
            [(" crefHead='भाई:i2'", ""), ("cref='i2%0:t2'", "cref='i2%0:t2' crefHead='का:i2'")],
        ),
        ([("d1.t2)", "d1.t9)")], []),
    ],
)
def test_an_edited_mention_wins(in_misc, in_ssf):
    text = COREFERENCE.read_text()
    exported = export(text).replace("\tEntity=", "\tA=b|Entity=")
    returned = back(edit(exported, *in_misc).replace("\tA=b|", "\t").replace("\tA=b", "\t_"))
    assert returned == back(edit(text, *in_ssf))


@pytest.mark.parametrize(
    "changes",
    [
        [("NE=B-NEO", "NE=B-NEL"), ("NE=I-NEO", "NE=I-NEL")],
        [("|NE=B-NEO", ""), ("|NE=I-NEO", "")],
        [("|NE=I-NEP", "")],
        [("|Ssf=3:", "|NE=I-NEP|Ssf=3:")],
        [("|Ssf=6:", "|NE=B-NETE|Ssf=6:")],
    ],
)
@pytest.mark.parametrize("scheme", ["native", "ud"])
def test_an_edited_entity_wins(changes, scheme):
    exported = export(ENTITIES.read_text(), "--scheme", scheme)
    assert values(exported, "NE") == ["B-NEP", "I-NEP", "", "B-NEO", "I-NEO", "", ""]
    edited = edit(exported, *changes)
    returned = back(edited)
    assert "misc=" not in returned
    assert values(export(returned, "--scheme", scheme), "NE") == values(edited, "NE")
