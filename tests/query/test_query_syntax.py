"""A faulty query is refused with its column, and no text can make the parser fail in another way."""

import os
import random
import tomllib

import pytest
from support import FIXTURES, HINDI, text_of

import ssfconv
from ssfconv.query.parser import parse_lines, parse_query

QUERIES = [each["text"] for each in tomllib.loads(text_of(FIXTURES / "queries" / "counts.toml"))["query"]]

# The mark ¦ stands where the fault is.
FAULTS = {
    "¦": "expected an object",
    "¦X.t='a'": "expected an object",
    "¦c.t='a'": "expected an object",
    "C.¦q='a'": "expected a member",
    "C.T¦='a'": "expected '.' and a member",
    "C.t¦": "expected an operator",
    "C.t=¦NN": "expected a string in quotes",
    "C.t=¦'NN": "expected a closing '",
    "C.t='a' ¦C.l='b'": "expected AND, OR, '->'",
    "C.t='a' OR C.t='b' ¦AND C.l='c'": "AND and OR are mixed",
    "(C.t='a') and C.t='b' ¦or C.l='c'": "AND and OR are mixed",
    "(C.t='a'¦": "')'",
    "!¦C.t='a'": "expected '(' after '!'",
    "C¦[2].t='a'": "C takes no selector",
    "H¦[*].t='a'": "H takes no selector",
    "R[¦2].t='a'": "expected an attribute's name",
    "R['coref'¦:*].t='a'": "R takes no selector",
    "A.¦S.t='a'": "first step",
    "D[¦x].t='a'": "expected a selector",
    "D[¦3-2].t='a'": "expected a range",
    "D[¦0-2].t='a'": "expected a range",
    f"D[¦{'9' * 5000}].t='a'": "nine digits",
    "C.a¦='x'": "expected '['",
    "C.a[¦'']='x'": "expected an attribute's name",
    "¦M.t='a'": "used before",
    "C.t='a' AND M[¦2].t='a'": "no comparison 2",
    "C.t/x=M[¦x].t": "no comparison before this has the alias",
    "C.t/x='a' AND C.l/¦x='b'": "already taken",
    "C.t/¦1x='a'": "expected an alias",
    "C.t~¦'(a'": "regular expression",
    "C.t~¦'a{99999999999999999999}'": "regular expression",
    "C.t~¦'('+N.t": "regular expression",
    "C.t=D[¦*].t": "one node at most",
    "C.t='a' -> D[¦0]": "selects nothing",
    "C.t='a' -> ¦D[*].t": "one node at most",
    "C.t='a' -> C.t AND ¦D[*]": "one node at most",
    "C.t='a' -> C.t='b' AND ¦C.l": "cannot both return and assign",
    "C.t='a' -> ¦C.v='2'": "cannot be assigned",
    "C.t='a' -> ¦S.a['id']='2'": "no member of S",
    "C.t='a' -> C.t='b'¦:A": "is no link",
    "C.t='a' -> C.a['drel']='k1':¦A.t": "without a member",
    "C.t='a' -> C.a['drel']='k1':T[¦*]": "one node at most",
    "C.t='a' ->¦": "expected a string or an object",
    "¦ReallocateAll": "expected a command",
    "ReallocateIDs ¦AND C.t='a'": "stands alone",
    "ssf:/etc/passwd:UTF-8 ¦=: C.t='a'": "give the files as INPUT",
    "C.t='a' -> C ¦:= ssf:out.txt": "give it with -o",
    "(" * 51 + "¦" + "(" * 3000: "levels of nesting",
    "NOT " * 51 + "¦C.t='a'": "levels of nesting",
    "N." * 50 + "¦N.t='a'": "limit of 50 steps",
    " " * 10_000 + "¦C.t='a'": "limit of 10,000 characters",
}


@pytest.mark.parametrize(("marked", "problem"), FAULTS.items(), ids=[each.strip()[:40] for each in FAULTS])
def test_a_fault_is_named_with_its_column_before_any_input_is_read(marked, problem):
    with pytest.raises(ssfconv.QueryError) as caught:
        ssfconv.find(marked.replace("¦", ""), "no-such-file")
    assert caught.value.column == marked.index("¦") + 1
    assert problem in str(caught.value)


def test_keywords_ignore_case_and_spaces_are_free():
    loose = parse_query(" ds : not D [ 2 - ] . a [ \"x\" ] / s = 'a' + N . t oR ! ( C.t !~ 'b' ) -> C and A ")
    tight = parse_query("DS:NOT D[2-].a['x']/s='a'+N.t OR!(C.t!~'b')->C AND A")
    assert loose._replace(text="") == tight._replace(text="")
    assert parse_query("reallocateids").command == "ReallocateIDs"


def test_a_file_has_comments_messages_and_its_own_line_numbers():
    queries = parse_lines(["# note", "", "\tC.l='a\tb'\tits\tmessage ", "C.t='#'"], "q")
    assert [(each.text, each.message) for each in queries] == [("C.l='a\tb'", "its\tmessage"), ("C.t='#'", "")]
    with pytest.raises(ssfconv.QueryError, match="q:2, column 3"):
        parse_lines(["C.t='a'", "C.x='a'\tmessage"], "q")


def test_a_mutated_query_is_refused_or_runs():
    generator = random.Random(15)
    pieces = [*"CSPNADRTMHBltfvaz.[]()!=~+-*?@:/'\"\\ 0129\t\n\x00\udc80ने", "->", " AND ", " OR ", "NOT ", "DS:", "(?"]
    texts = [*QUERIES, "C.t='NP' -> C.a['drel']='k2':N AND D[*].a['name']=C.t+'x' AND C.a['coref']=''"]
    ran = 0
    for _ in range(10 * int(os.environ.get("SSFCONV_MUTATIONS", "400"))):
        text = generator.choice(texts)
        for _ in range(generator.randint(1, 3)):
            start = generator.randrange(len(text) + 1)
            new = generator.choice(["", generator.choice(pieces), generator.choice(texts)[start : start + 9]])
            text = text[:start] + new + text[start + generator.choice([0, 0, 1, 4]) :]
        try:
            query = parse_query(text)
        except ssfconv.QueryError as error:
            assert 1 <= error.column <= len(text) + 1, text
            continue
        (document,) = ssfconv.read(HINDI)
        ssfconv.rewrite(text, document) if query.rewrites else list(ssfconv.find(text, document))
        ran += 1
    assert ran > 200
