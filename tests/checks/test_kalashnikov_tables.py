import json

import pytest
from kalashnikov_facts import prolog
from support import FIXTURES, HINDI, command, convert, text_of

SOUND = prolog(
    "Ida/name/2/conjunct and/conj/4/subject Bo/name/2/conjunct have/have cut/part/4/perfect the/det/7/determiner "
    "net/noun/5/dirobj up/prt/5/particle ./punc"
)


def findings(text):
    found = json.loads(command("validate", "-", "-f", "prolog", "--json", stdin=text).stdout)["findings"]
    return [(each["line"], each["code"]) for each in found if each["code"] != "non-projective"]


def test_a_sentence_that_follows_both_tables_passes():
    assert findings(SOUND) == []


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("'the',det", "'the',article", (7, "unknown-tag")),
        ("[baseform-'net']", "[]", (8, "misfit-attribute")),
        ("[baseform-'net']", "[baseform-net,num-dual]", (8, "misfit-attribute")),
        ("prt,[]", "prt,[num-sg]", (9, "misfit-attribute")),
        ("dirobj", "object", (8, "unknown-label")),
        ("form-past_part", "form-past", (6, "misfit-link")),
        ("particle,w(4)", "particle,w(3)", (9, "misfit-link")),
        ("w(6),dirobj,w(4)", "w(6),subject,w(4)", (8, "link-direction")),
        ("w(0),conjunct,w(1)", "w(0),subject,w(3)", (3, "misfit-link")),
    ],
)
def test_each_departure_is_found_at_its_word(old, new, expected):
    assert findings(SOUND.replace(old, new)) == [expected]


@pytest.mark.parametrize("options", [{}, {"plain": True}, {"plain": True, "scheme": "ud"}])
def test_our_exports_of_other_schemes_are_not_held_to_the_tables(options):
    sources = [HINDI, FIXTURES / "conllu" / "garden.conllu", FIXTURES / "ptb" / "wsj-style.mrg"]
    for source in sources:
        assert findings(convert(text_of(source), "prolog", **options)) == []
