"""Other treebanks' brackets are read as their authors meant them, or a message says where not."""

import random
import re

import nltk
import pytest
from support import codes, column, command, convert

import ssfconv
from ssfconv import Group, Sentence, Token

GUESS, MISSING = "guessed-words", "missing-word"


def read(text):
    log = []
    documents = ssfconv.loads(text, "ptb", on_diagnostic=log.append)
    return [each for document in documents for each in document.sentences], log


def words(sentences):
    return [word.token for each in sentences for word in each.words()]


CASES = [
    ("(S (N owl) (PRN (( () (N bird) () ))) (V hoots))", "owl|(|bird|)|hoots", {GUESS}),
    ("(S (-LRB- () (N owl) (-RRB- )))", "(|owl|)", {GUESS}),
    ("(S (PUNCT )) (N owl) (PUNCT ())", ")|owl|(", {GUESS}),
    ("(S (N owl(s)) (N (s)he) (UH :-() (UH :-)))", "owl(s)|(s)he|:-(|:-)", {GUESS}),
    (r"(S (SYM \)) (N f\(x\)) (SYM \())", ")|f(x)|(", set()),
    (r"(S (N owl) (SYM \)))", "owl|)", set()),
    (r"(S (N owl) (SYM \))", "owl|\\", set()),
    ('(S ($( ") (NN Eule) ($( -))', '"|Eule|-', set()),
    ("(S ($( () (NN Eule) ($( )))", "(|Eule|)", {GUESS}),
    ("(S (NP-SBJ (*)) (VP (VB (lihat)) (NP (NN (burung hantu)))) (Z (.)))", "lihat|burung hantu|.", set()),
    ("(NP (NNP (Pulau Biru)))", "Pulau Biru", {GUESS}),
    ("(STA+fcl («) (H+n mocho) (») (.))", "«|mocho|»|.", {GUESS}),
    ("7\t(S (N owl) (V hoots))\n8. (S (N bat))", "owl|hoots|bat", set()),
    ("<s> (S (N owl) (V hoots)) </s>", "owl|hoots", set()),
    ("(S (N owl)\n#2 a bat (small\n(S (N bat))", "owl|bat", {"unbalanced-tree"}),
    ("(S (N owl)\nthe next one\n(S (N bat))", "owl|bat", {"unbalanced-tree", "stray-text"}),
    ("(S (sn.e *0*) (v vio ver) (n sol sol))", "vio|sol", set()),
    ("(S (v vio ver))", "vio", {GUESS}),
    ("(S (NNP Blue Isle) (VBZ sinks) (RB fast))", "Blue|Isle|sinks|fast", {GUESS}),
    ("(S (N owl) oops (V hoots))", "owl|oops|hoots", {GUESS}),
    ("(S (N owl) (hoots))", "owl", {MISSING}),
    ("(S (V 1=ruft) (N 0=Eule))", "Eule|ruft", set()),
    ("(S (VP (A 0=laut) (V 2=ruft)) (N 1=Eule))", "laut|Eule|ruft", {"discontinuous-phrase"}),
    ("(S (V 1) (N 0))\tEule ruft\n", "Eule|ruft", set()),
    ("(S (V 2=ruft) (N 0=Eule))", "Eule|ruft", {MISSING}),
    ("(S (NP the owl) will (VP hoot))", "the|owl|will|hoot", set()),
]


@pytest.mark.parametrize(("text", "expected", "said"), CASES)
def test_the_words_are_read_and_come_back_through_ssf(text, expected, said):
    sentences, log = read(text)
    assert words(sentences) == expected.split("|")
    assert {each.code for each in log} == said
    ssf = "".join(ssfconv.dumps(each) for each in sentences)
    back = convert(ssf, "ptb", layout="line")
    leaves = [leaf for line in back.splitlines() for leaf in nltk.Tree.fromstring(line).leaves()]
    assert len(leaves) == sum(len(each.tokens()) for each in sentences)
    assert words(read(back)[0]) == expected.split("|")


def test_tags_lemmas_ids_and_parts_are_kept():
    sentences, _ = read("41\t(S ($( -) (N Eule))\n(S (v vio ver) (n sol sol))\n(S (VP (A 0=a) (V 2=c)) (N 1=b))")
    ssf = "".join(ssfconv.dumps(each) for each in sentences)
    german, _, crossing = ssfconv.loads(ssf)[0].sentences
    assert (german.id, german.words()[0].category) == ("41", "$(")
    assert column(convert(ssf, "conllu").split("\n\n")[1], "lemma") == ["ver", "sol"]
    assert [part.features["partOf"] for part in crossing.find("VP")] == ["1", "1"]


def test_a_guess_has_its_line_and_validate_shows_it(tmp_path):
    text = "(S (N bat))\n(S (N owl)\n  (V hoots) oops\n  (N)\n  (.))\n"
    assert sorted(codes(read(text)[1])) == [(3, GUESS), (4, MISSING), (5, GUESS)]
    (tmp_path / "in.mrg").write_text(text)
    result = command("validate", "-f", "ptb", str(tmp_path / "in.mrg"))
    assert re.search(f":3: .*{GUESS}", result.stdout + result.stderr)


def phrase(label, *children):
    return Group(label, {"ntype": "phr"}, children)


@pytest.mark.parametrize(
    "node",
    [
        phrase("S", phrase("NP", Token("a", "N")), phrase("", Token("b", "N"))),
        phrase("S", Token("NULL", "VM"), Token("a", "N")),
        phrase("S", Token("a", "N"), phrase("\\"), phrase(",")),
        phrase("NP", Token("*")),
        phrase("NP", Token("\\(", "N"), Token("\\ ", "N")),
        phrase("X", Token("a"), Token("b")),
        phrase("NN", Token("a", "n")),
        phrase("NN", phrase("VM")),
        phrase("NP", Token("1=a", "N")),
    ],
)
def test_our_own_brackets_are_not_taken_for_something_else(node):
    model = Sentence([node])
    text = ssfconv.dumps(model, "ptb")
    assert len(nltk.Tree.fromstring(text).leaves()) == len(model.tokens())
    assert [words([each]) for each in read(text)[0]] == [words([model])]


LEAVES = ["(NN {w})", "(NN ({w}))", "(nc {w} {w})", "(NN {n}={w})"]


@pytest.mark.parametrize("leaf", LEAVES)
@pytest.mark.parametrize("gap", [" ", "\n  "])
def test_no_word_disappears_or_appears_without_a_diagnostic(leaf, gap):
    """Only words are spelt `w` and a number, so a pattern finds them in the damaged text without parsing it."""
    rng = random.Random(13)
    silent = 0
    for _ in range(300):
        text = ""
        for tree in range(3):
            a, b, c, d = (leaf.format(w=f"w{tree}{n}", n=n) for n in range(4))
            text += rng.choice(["", "# note\n"]) + f"(S (NP {a} {b}){gap}(VP {c}{gap}(NP {d})))\n"
        parts = re.findall(r"# note\n|[()]|\s+|[^\s()]+", text)
        for _ in range(rng.randint(1, 2)):
            place = rng.choice([n for n, part in enumerate(parts) if part[:1] != "#"])
            part = parts[place]
            # A label that is lost or glued to its neighbour leaves a different, but sound, tree.
            parts[place] = rng.choice(["", part * 2]) if part in "()" else part + rng.choice([*"()\n", "\n# note\n"])
        damaged = "".join(parts)
        sentences, log = read(damaged)
        if not log:
            silent += 1
            written = re.findall(r"w\d\d", re.sub(r"(?m)^#.*", "", damaged))
            assert words(sentences) == list(dict.fromkeys(written)), damaged
    assert 0 < silent < 300
