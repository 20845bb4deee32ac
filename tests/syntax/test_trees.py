"""Word-level trees from chunks: heads, attachment, empty nodes and repairs."""

import pytest
from support import FIXTURES, HINDI, arcs, chunked, codes, column, convert, rows, text_of

import ssfconv


def tree(outline, log=None, **options):
    return arcs(convert(chunked(outline), "conllu", log=log, **options))


@pytest.mark.parametrize(
    ("chunk", "expected"),
    [
        ("NP - a/DEM b/JJ c/NN d/PSP e/RP", "a>3:nmod__adj b>3:nmod__adj c>0:root d>3:lwg__psp e>3:lwg__rp"),
        ("NP - a/NNPC b/NNP c/NN", "a>2:pof__cn b>3:nmod__adj c>0:root"),
        ("NP - a/NN b/PSP c/NST", "a>0:root b>1:lwg__psp c>1:lwg__psp"),
        ("NP - a/INTF b/JJ c/NN", "a>2:jjmod__intf b>3:nmod__adj c>0:root"),
        ("NP - a/QCC b/QC c/NN", "a>2:mod b>3:nmod__adj c>0:root"),
        ("NP - a/NNC -/SYM b/NN", "a>3:pof__cn ->3:rsym b>0:root"),
        ("NP - a/NNZ b/NN", "a>2:nmod__adj b>0:root"),
        ("VGF - a/NEG b/VM c/VAUX d/VAUX", "a>2:lwg__neg b>0:root c>2:lwg__vaux d>3:lwg__vaux_cont"),
        ("NP - a/DM_DMD b/N_NN c/N__NN", "a>3:nmod b>3:pof__cn c>0:root"),
        ("VGF - a/V_VM_VF b/V_VAUX ./RD_PUNC", "a>0:root b>1:lwg__vaux .>1:rsym"),
        ("NP - head=a a/NN b/NN", "a>0:root b>1:nmod__adj"),
    ],
)
def test_words_attach_inside_their_chunk(chunk, expected):
    assert tree(chunk) == expected


def test_the_guides_english_chunks():
    second = convert(text_of(FIXTURES / "ssf" / "english-guide.ssf"), "conllu").split("\n\n")[1]
    assert arcs(second) == (
        "Girls>3:vmod__varg__k1 are>3:lwg__vaux flying>0:root on>6:lwg__psp the>6:nmod__adj hill>3:vmod__varg__k7p"
    )


def test_word_level_files_keep_their_arcs_and_chunks():
    conllu = convert(text_of(FIXTURES / "ssf" / "telugu-words.ssf"), "conllu", plain=True)
    assert arcs(conllu) == "చిన్న>2:nmod__adj పిల్లి>4:k1 పాలు>4:k2 తాగింది>0:root .>4:rsym"
    assert column(conllu, "misc")[0] == "ChunkId=NP|ChunkType=child"
    assert column(conllu, "feats")[3] == "Gender=Fem,Neut|Number=Sing|Person=3|VerbForm=Fin"


GAPPED = "NP k1:NULL__VGF a/NN\nJJP k1s:NULL__VGF b/JJ\nNULL__VGF - NULL/VM ./SYM"


def test_a_null_verb_gives_way_to_its_predicate():
    assert tree(GAPPED) == "a>2:k1 b>0:root .>2:rsym"
    assert tree(GAPPED, nulls="keep") == "a>3:k1 b>3:k1s NULL>0:root .>3:rsym"


def test_an_inserted_null_without_a_link_is_no_fault():
    log = []
    text = text_of(FIXTURES / "ssf" / "urdu.ssf")
    assert "NULL" not in column(convert(text, "conllu", log=log), "form")
    assert column(convert(text, "conllu", log=log, nulls="keep"), "deprel")[2] == "ARG0"
    assert log == []


def test_no_links_means_no_tree():
    assert tree("NP - a/JJ b/NN\nVGF - c/VM") == "a>_:_ b>_:_ c>_:_"
    assert convert(chunked("NP - b/NN\nVGF - c/VM"), "conllu", on_error="skip") == ""


@pytest.mark.parametrize(
    ("outline", "expected", "fault"),
    [
        ("NP k1:VGF9 a/NN\nNP2 k2:VGF b/NN\nVGF - c/VM", "a>3:k1 b>3:k2 c>0:root", (2, "dangling-link")),
        ("NP - a/NN\nNP2 k2:VGF b/NN\nVGF - c/VM", "a>3:dep b>3:k2 c>0:root", (2, "several-roots")),
        ("NP k1:VGF a/NN\nNP2 k2:VGF b/NN\nVGF vmod:NP c/VM", "a>3:k1 b>3:k2 c>0:root", (8, "cycle")),
        (
            "NP r6:NP2 a/NN\nNP2 k1:VGF b/NN\nNP2 k2:VGF c/NN\nVGF - d/VM",
            "a>2:r6 b>4:k1 c>4:k2 d>0:root",
            (2, "ambiguous-link"),
        ),
    ],
)
def test_a_guess_is_made_marked_skipped_or_refused(outline, expected, fault):
    log = []
    assert tree(outline, log) == expected
    assert codes(log) == [fault]
    assert f"# repaired = {fault[1]}: " in convert(chunked(outline), "conllu")
    assert convert(chunked(outline), "conllu", on_error="skip") == ""
    assert convert(chunked(outline), "ssf", on_error="skip") == ""
    with pytest.raises(ssfconv.InputError, match=f":{fault[0]}: error: {fault[1]}: "):
        convert(chunked(outline), "conllu", on_error="fail")


@pytest.mark.parametrize("case", ["unattached-stop", "stray-quotes", "unnamed-head", "missing-close"])
def test_a_sure_repair_is_always_made(case):
    conllu = convert(text_of(FIXTURES / "cases" / f"{case}.ssf"), "conllu", on_error="fail")
    assert column(conllu, "head") == ["4", "1", "4", "0", "4"]
    assert "# repaired" not in conllu


def test_a_long_chain_needs_no_recursion():
    lines = [f"{n}\tw\tNN\t<fs name='w{n}' drel='nmod:w{n + 1}'>" for n in range(1, 5000)]
    text = "\n".join([*lines, "5000\tw\tVM\t<fs name='w5000'>"])
    assert column(convert(text, "conllu"), "head")[-3:] == ["4999", "5000", "0"]


def test_comments_ids_and_nfc():
    conllu = convert(text_of(HINDI) * 2, "conllu", plain=True)
    assert conllu.startswith("# newdoc id = bazaar\n# newpar id = bazaar-p1\n# sent_id = bazaar-1\n# text = मीरा ने ")
    ids = [line for line in conllu.split("\n") if line.startswith("# sent_id")]
    assert len(set(ids)) == len(ids) == 8
    assert rows(conllu)[3][0]["form"] == "लड\u093cके"


def test_repeated_and_empty_ids_become_unique():
    conllu = convert("".join(chunked("NP - a/NN", id) for id in ("1", "1", "", "1~2", "a b/c")), "conllu", plain=True)
    ids = [line[12:] for line in conllu.split("\n") if line.startswith("# sent_id")]
    assert ids == ["1", "1~2", "3", "1~2~3", "a_b-c"]


def test_own_rules_extend_the_tables(tmp_path):
    rules = tmp_path / "rules.toml"
    rules.write_text(
        '[tags]\nNOM = { kind = "noun", upos = "NOUN" }\n[[attach]]\nkinds = ["adjective"]\nlabel = "attr"\n'
    )
    assert tree("NP - a/JJ b/NOM", rules=rules) == "a>2:attr b>0:root"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[tagz]", "tagz is not a known key"),
        ('[tags]\nX = { kind = "noun" }', "tags.X.upos is missing"),
        ('[tags]\nX = { kind = "thing", upos = "X" }', "tags.X.kind must be one of"),
        ("[tags", "not a UTF-8 TOML file"),
    ],
)
def test_a_wrong_rules_file_is_refused(tmp_path, text, message):
    (tmp_path / "rules.toml").write_text(text)
    with pytest.raises(ssfconv.UsageError, match=message):
        tree("NP - a/NN", rules=tmp_path / "rules.toml")
