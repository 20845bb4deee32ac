import pytest
import strategies
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from support import FIXTURES, HINDI, SSF_FIXTURES, arcs, canonical, codes, column, convert, readable, sentence, text_of
from viewer_rules import assert_viewer_reads, edges

import ssfconv

SIX = text_of(FIXTURES / "linguaview" / "six-layers.xml")
URDU = text_of(FIXTURES / "ssf" / "urdu.ssf")


def sentences(xml):
    return list(etree.fromstring(xml.encode()).iterfind("sentence"))


def squeezed(element):
    """An element as nested lists, without layout."""
    return [element.tag, dict(element.attrib), " ".join((element.text or "").split()), [squeezed(e) for e in element]]


def test_all_six_layers_survive_ssf_text():
    back = convert(canonical(SIX), "linguaview")
    assert_viewer_reads(back.encode())
    assert etree.fromstring(back.encode()).get("corpus") == "orchard"
    for before, after in zip(sentences(SIX), sentences(back), strict=True):
        assert dict(before.attrib) == dict(after.attrib)
        for layer in before:
            if layer.tag not in ("deptree", "deepdep"):
                assert squeezed(layer) == squeezed(after.find(layer.tag))
    first = sentences(back)[0]
    assert edges(first, "deptree")[:3] == [(1, 0, "SBJ"), (-1, 1, "ROOT"), (1, 2, "OPRD")]
    deep = {(-1, 1, "top"), (1, 0, "ARG1"), (3, 0, "ARG1"), (1, 3, "ARG2:open"), (3, 5, "ARG2")}
    assert set(edges(first, "deepdep")) == deep


def test_the_layers_are_nodes_and_links_but_not_words():
    first = ssfconv.loads(convert(SIX, "ssf"))[0].sentences[0]
    assert first.text == "Wasps want to eat ripe P&L"
    shared = next(node for node in first.find("FS") if not node.children)
    assert shared.link("fsrel").target.children[0].features["value"] == "wasp"
    assert first.find("NP-SBJ")[0].link("fsrel").target is shared.link("fsrel").target
    assert len(column(convert(SIX, "conllu", nulls="keep").split("\n\n")[0], "form")) == 6


@pytest.mark.parametrize("tree", ["(1, 0, a) (-1, 1, r) (1, 2, b)", "(0 1 a)(1 -1 r)(2 1 b)", "(0,1,a) (2,1,b)"])
def test_both_spellings_and_both_directions(tree):
    tokens = "".join(f'<TOK id="{n}" head="w{n}"/>' for n in range(3))
    xml = f"<viewer><Sentence><wordlist>{tokens}</wordlist><deptree>{tree}</deptree></Sentence></viewer>"
    assert arcs(convert(xml, "conllu")) == "w0>2:a w1>0:root w2>2:b"


@pytest.mark.parametrize(
    "path", [*SSF_FIXTURES, *FIXTURES.glob("ptb/*"), *FIXTURES.glob("conllu/*")], ids=lambda p: p.name
)
@pytest.mark.parametrize("options", [{}, {"plain": True, "nulls": "keep"}, {"scheme": "ud"}], ids=str)
def test_the_viewers_rules_hold(path, options):
    assert assert_viewer_reads(convert(text_of(path), "linguaview", **options).encode())


@given(strategies.documents)
def test_the_viewers_rules_hold_for_any_model(document):
    expected = [len(each.words()) for each in document.sentences if each.words()]
    shown = assert_viewer_reads(ssfconv.dumps(document, "linguaview").encode())
    # A sentence without words is written only if it came from LinguaView so.
    assert [len(words) for words in shown if words] == expected
    assert shown.count([]) <= sum(each.attributes.get("source") == "linguaview" for each in document.sentences)


def test_an_arc_whose_label_is_a_comma_is_drawn_and_returns():
    source = "1\tOwls\tNN\t<fs name='a' drel=',:b'>\n2\thoot\tVM\t<fs name='b'>\n"
    written = convert(source, "linguaview")
    assert edges(sentences(written)[0], "deptree")[0] == (1, 0, ";")
    assert "drel=',:b'" in convert(written, "ssf")


def test_deepdep_is_the_tree_and_the_other_links():
    (only,) = sentences(convert(URDU, "linguaview"))
    assert edges(only, "deepdep") == [*edges(only, "deptree"), (6, 0, "ARG0"), (6, 5, "ARG1")]


words = strategies.text.map(lambda text: "".join(c for c in text if c.isprintable()) or "w")


@given(st.lists(st.tuples(words, words), min_size=1, max_size=4), st.randoms(use_true_random=False))
def test_any_word_list_and_graph_survive_ssf_text(tokens, random):
    viewer = etree.Element("viewer")
    before = etree.SubElement(viewer, "sentence", id="s")
    wordlist = etree.SubElement(before, "wordlist", length=str(len(tokens)))
    for id, (form, gloss) in enumerate(tokens):
        etree.SubElement(wordlist, "tok", id=str(id), head=form, gloss=gloss)
    for layer in ("deptree", "deepdep"):
        triples = [
            (random.randrange(n) if n else -1, n, random.choice(["a:b", "k1", "x__y"])) for n in range(len(tokens))
        ]
        etree.SubElement(before, layer).text = " ".join(f"({h}, {d}, {label})" for h, d, label in triples)
    (after,) = sentences(convert(convert(etree.tostring(viewer, encoding="unicode"), "ssf"), "linguaview"))
    assert squeezed(after.find("wordlist")) == squeezed(wordlist)
    assert all(sorted(edges(after, layer)) == sorted(edges(before, layer)) for layer in ("deptree", "deepdep"))


EXPORT = readable(convert(text_of(HINDI), "linguaview"))


@pytest.mark.parametrize(
    ("old", "new"),
    [('head="दो" pos="QC"', 'head="तीन" pos="QF"'), ("(QC दो)", "(QF तीन)")],
    ids=["word list", "constree"],
)
def test_an_edited_word_and_tag_win(old, new):
    word = ssfconv.loads(EXPORT.replace(old, new))[0].sentences[0].node("NP3").children[0]
    assert (word.token, word.category, word.af.category) == ("तीन", "QF", "num")


def test_edited_deep_edges_win():
    back = sentence(convert(URDU, "linguaview").replace("(6, 0, ARG0)", "(2, 0, ARG0)"))
    assert "pbrel" not in back.node("NP").features and back.node("NP2").features["pbrel"] == "ARG1:VGF"
    assert back.words()[0].link("edrel").target is back.words()[2]


def test_characters_that_xml_forbids_are_escaped_in_the_remainder():
    source = "1\ta&#1;b\tNN\n"
    xml = convert(source, "linguaview")
    assert assert_viewer_reads(xml.encode()) == [["a b"]] and canonical(xml) == canonical(source)


def test_entities_are_refused_and_no_file_is_read(tmp_path):
    (tmp_path / "secret").write_text("hidden")
    body = '<viewer><sentence><wordlist><tok id="0" head="&e;"/></wordlist></sentence></viewer>'
    with pytest.raises(ssfconv.InputError, match=":2: error: xml-entity"):
        convert(f'<!DOCTYPE viewer [\n<!ENTITY e SYSTEM "file://{tmp_path}/secret">]>{body}', "ssf")
    (tmp_path / "a.dtd").write_text('<!ENTITY e "hidden">')
    assert sentence(f'<!DOCTYPE viewer SYSTEM "{tmp_path}/a.dtd">{body}').text == "&e;"


def test_a_broken_sentence_is_named_and_can_be_skipped(tmp_path):
    (tmp_path / "in.xml").write_text(SIX.replace("</constree>", "</constre>", 1))
    with pytest.raises(ssfconv.InputError, match=r"in\.xml:13: error: malformed-xml"):
        ssfconv.convert(tmp_path / "in.xml", tmp_path / "out.ssf")
    log = []
    summary = ssfconv.convert(tmp_path / "in.xml", tmp_path / "out.ssf", on_error="skip", on_diagnostic=log.append)
    assert (summary.sentences, summary.skipped, codes(log)) == (1, 1, [(13, "malformed-xml")])


def test_plain_output_keeps_its_chunks_where_a_word_was_not_in_nfc():
    plain = convert(text_of(HINDI), "linguaview", plain=True)
    assert "\u095c" in text_of(HINDI) and "\u095c" not in readable(plain)
    as_released = readable(plain).replace("(NN लड\u093cके", "(NN ल\u095cके")
    for xml in (plain, as_released):
        assert ssfconv.loads(xml)[0].sentences[3].words()[0].parent.category == "NP"


@pytest.mark.parametrize("plain", [False, True])
def test_a_sentence_without_links_shows_its_own_words_and_has_no_tree(plain):
    xml, log = convert("1\tनाव\tNN\n2\tडूबी\tVM\n", "linguaview", plain=plain), []
    assert [edges(sentences(xml)[0], layer) for layer in ("deptree", "deepdep")] == [[(0, 0, "_")]] * 2
    assert column(convert(xml, "conllu", log=log), "head") == ["_", "_"]
    assert {each.code for each in log} <= {"no-head-rules"}


def test_any_default_charset_reads_the_output():
    xml = convert(text_of(HINDI), "linguaview")
    assert xml.isascii() and assert_viewer_reads(xml.encode())[0][0] == "मीरा"


def one(inside):
    return f"<viewer>\n<sentence id='1'>\n{inside}\n</sentence>\n</viewer>\n"


TOKENS = '<wordlist length="2"><tok id="0" head="boats" pos="NNS"/><tok id="1" head="sink" pos="VBP"/></wordlist>'


def test_a_name_outside_ascii_stays_a_name():
    back = convert(convert(one(TOKENS.replace('pos="NNS"', 'अर्थ="नाव"')), "ssf"), "linguaview")
    assert sentences(back)[0].find("wordlist/tok").get("अर्थ") == "नाव" and "नाव" not in back


def test_pos_is_kept_under_an_untagged_tree():
    xml = one(TOKENS + "<constree>( (S (NP boats) (VP sink)) )</constree>")
    assert column(convert(xml, "conllu"), "xpos") == ["NNS", "VBP"]
    assert (
        sentences(convert(convert(xml, "ssf"), "linguaview"))[0].findtext("constree") == "( (S (NP boats) (VP sink)) )"
    )


@pytest.mark.parametrize(
    ("inside", "code"),
    [
        (TOKENS + "and float", "stray-text"),
        (TOKENS.replace("<tok", "<token", 1).replace('"2"', '"1"'), "stray-text"),
        (TOKENS.replace('"NNS"/>', '"NNS">ships</tok>'), "stray-text"),
        (TOKENS.replace('head="boats"', 'form="boats"'), "empty-word"),
        (TOKENS.replace('id="1"', 'id="0"'), "malformed-layer"),
        (TOKENS.replace('"2"', '"3"'), "wrong-length"),
    ],
)
def test_what_is_neither_a_word_nor_structure_is_reported(inside, code):
    log = []
    convert(one(inside), "ssf", log=log)
    assert codes(log) == [(3, code)]
