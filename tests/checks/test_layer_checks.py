"""Entities, roles and mentions in `stats` and `validate`."""

import json

import pytest
from support import FIXTURES, command

ROLES = """<Sentence id='1'>
1\tOwls\tNNS\t<fs name='a' drel='k1:v' {}>
2\thoot\tVBP\t<fs name='v' {}>
</Sentence>
"""


def stats(path):
    return json.loads(command("stats", path, "--json").stdout)


def test_inner_entities_are_counted_too():
    assert stats(FIXTURES / "layers" / "nested-entities.ssf")["entities"] == {"NEL": 1, "NEO": 1, "NEP": 1}


def test_a_chain_is_counted_once_in_each_document():
    result = stats(FIXTURES / "layers" / "coreference.ssf")
    assert (result["mentions"], result["chains"]) == (6, 3)


def test_predicates_and_roles_are_counted(tmp_path):
    (tmp_path / "owls.ssf").write_text(ROLES.format("pbrel='ARG0:v'", "pbrole='hoot.01'"), encoding="utf-8")
    result = stats(tmp_path / "owls.ssf")
    assert (result["predicates"], result["roles"]) == (1, {"ARG0": 1})


@pytest.mark.parametrize(
    ("attribute", "expected"),
    [
        ("pbrel='ARG0:v'", ["role-without-predicate"]),
        ("pbrel='ARG0:gone'", ["dangling-reference"]),
        ("cref='i1%0:t1'", ["bad-span"]),
        ("cref='i1%1:t1'", []),
    ],
)
def test_validate_names_a_fault_of_a_layer_once_with_its_line(tmp_path, attribute, expected):
    (tmp_path / "owls.ssf").write_text(ROLES.format(attribute, ""), encoding="utf-8")
    lines = command("validate", tmp_path / "owls.ssf", "-q").stdout.splitlines()
    assert [line.split(": ")[2] for line in lines if "owls.ssf:2:" in line] == expected
