"""The SSF reader takes loose dialects as they are meant, and says what it guesses or passes over."""

import random

import pytest
from support import canonical, codes, column, command, convert

import ssfconv
from ssfconv import Token


def wrapped(body):
    return f"<Sentence id=1>\n{body}\n</Sentence>\n"


def read(text):
    log = []
    documents = ssfconv.loads(text, "ssf", on_diagnostic=log.append)
    return [word for document in documents for each in document.sentences for word in each.tokens()], codes(log)


def pairs(words):
    return " ".join(f"{word.token}/{word.category}" for word in words)


@pytest.mark.parametrize(
    ("body", "expected", "said"),
    [
        ("नया_JJ घर_N_NN ।_RD_PUNC", "नया/JJ घर/N_NN ।/RD_PUNC", None),
        ("घर\\N_NN बना\\V_VM_VF \\\\RD_SYM", "घर/N_NN बना/V_VM_VF \\/RD_SYM", None),
        ("NEW_DELHI_N_NNP __SYM ,_, a=b_NN", "NEW_DELHI/N_NNP _/SYM ,/, a=b/NN", None),
        ("a_DT\tblick_NN", "a/DT blick/NN", None),
        ("blick_NN,_SYM wugs_VM", "blick_NN,/SYM wugs/VM", "guessed-words"),
        ("1\tzan\tCC\tname=zan lost words", "zan/CC", "malformed-features"),
        ("घर_NN", "घर/NN", None),
        ("a_DT blick wugs_VM", "a/DT blick/ wugs/VM", "guessed-words"),
        ("s12\ta\\DT blick\\NN", "a/DT blick/NN", "guessed-words"),
        ("घर N_NN", "घर/N_NN", None),
        ("1\tblick_NN", "blick_NN/", None),
        ("zan  CC  name=zan drel='k1:a'", "zan/CC", None),
        ("1\tzan\tCC\tname=zan", "zan/CC", None),
        ("H bolo NN k1", "H/ bolo/ NN/ k1/", "guessed-words"),
        ("let x=3 be", "let/ x=3/ be/", "guessed-words"),
        ("1947 saw blicks wug", "saw blicks wug/", "guessed-words"),
        ("blick", "blick/", "guessed-words"),
        ("<!-- check this -->\n1\ta\tDT", "a/DT", "stray-text"),
        ("# check this\n1\ta\tDT", "a/DT", "stray-text"),
        ("(( NP blick NN\n))", "", "malformed-line"),
        ("1\tटिमतो\tVM\t<fs af='h,टिम,v,m,sg,3,,तो'>", "टिमतो/VM", "shifted-af"),
    ],
)
def test_a_line_is_read_as_meant_or_reported(body, expected, said):
    text = wrapped(body)
    words, log = read(text)
    assert (pairs(words), log) == (expected, [(2, said)] if said else [])
    assert convert(text, "ssf", "ssf") == text
    assert pairs(read(canonical(text, "ssf"))[0]) == expected


def test_tagged_text_without_sentence_tags_has_a_sentence_on_each_line():
    (document,) = ssfconv.loads("a_DT blick_NN\nit_PRP wugs_VM\n", "ssf")
    assert [each.text for each in document.sentences] == ["a blick", "it wugs"]


def test_a_header_does_not_swallow_bare_groups():
    assert pairs(read("<document>\n(( NP\nblick NN\n))\n</document>\n")[0]) == "blick/NN"


def test_flat_addresses_keep_words_in_their_chunks():
    words, _ = read(wrapped("0\t((\tSSF\n1\t((\tNP\n2\ta\tJJ\n3\tb\tNN\n4\t))\n5\t((\tVGF\n6\tc\tVM\n7\t))"))
    assert [word.parent.category for word in words] == ["NP", "NP", "VGF"]


@pytest.mark.parametrize(
    ("text", "expected", "said"),
    [
        ("<fs a='x', b=\"y\",c=z, d=w,e=v , f='u',>", dict(zip("abcdef", "xyzwvu", strict=True)), None),
        ("<fs af=a,n,,,,,, name=, b=c>", {"af": "a,n,,,,,,", "name": ",", "b": "c"}, None),
        ("<fs af=a,n,,,,,,, b=c>", {"af": "a,n,,,,,,", "b": "c"}, None),
        ("<fs a=<fs n='>' b=<c=d>> n=x>", {"a": "<fs n='>' b=<c=d>>", "n": "x"}, "nested-features"),
        ("<fs a=<fs b=c>|<fs b=d>>", {"a": "<fs b=c>|<fs b=d>"}, "nested-features"),
    ],
)
def test_attributes(text, expected, said):
    (word,), log = read(wrapped(f"1\tx\tNN\t{text}"))
    assert (word.alternatives, log) == ([expected], [(2, said)] if said else [])


@pytest.mark.parametrize(
    ("line", "lemma", "upos"),
    [
        ("42,500\tunk\t<fs af='42,500,num,,,,,'>", "42,500", "NUM"),
        ("1,42,500\tQC\t<fs af='1,42,500,,,,,,,'>", "1,42,500", "NUM"),
        ("टिमतो\tunk\t<fs af='h,टिम,v,m,sg,3,,तो,तो'>", "टिम", "VERB"),
        ("(\tunk\t<fs af='&rcbrs;,punc,,,,,,'>", "(", "PUNCT"),
        ("%\tNN\t<fs af='&perc;,n,,,,,,'>", "%", "NOUN"),
        ("a–bs\tNN\t<fs af='a&ndash;b,n,,,,,,'>", "a–b", "NOUN"),
        ("blick\tUNK\t<fs af='blick,unk,,,,,,'>", "blick", "X"),
    ],
)
def test_lemma_and_upos(line, lemma, upos):
    conllu = convert(wrapped(f"1\t{line}"), "conllu", "ssf")
    assert (column(conllu, "lemma"), column(conllu, "upos")) == ([lemma], [upos])


def test_edits_spare_other_lines_of_text_and_remarks():
    (document,) = ssfconv.loads(wrapped("a_DT b_NN\n# sure?\nc_VM d_RP"), "ssf")
    document.sentences[0].words()[1].category = "NNP"
    assert ssfconv.dumps(document) == wrapped("1\ta\tDT\n2\tb\tNNP\n# sure?\nc_VM d_RP")
    document.sentences[0].append(Token("e", "RP"))
    assert "2\tb\tNNP\n# sure?\n3\tc\tVM" in ssfconv.dumps(document)


DIALECTS = [
    ("{n}\t((\tNP\t<fs name='c{n}'>", "{n}.{m}\t{word}\tNN\t<fs af='x,n,,,,,,' posn='{m}'>", "\t))"),
    ("{n} (( NP <fs name=c{n}>", "{n}.{m} {word} NN <fs posn={m}, a=b>", "))"),
    ("(( NP", "{word} NN posn={m}", "))"),
    ("{n}\t((\tNP", "{m}\t{word}\tNN", "9\t))"),
    ("", "{word}_NN {word}x_N_NN {word}y_VM", ""),
]
NOISE = ["see the note", "TODO", "<b>", "# later", "12", "12 more to do", "a=b", "H bolo NN NP k1", "-----", "so be"]


@pytest.mark.parametrize("seed", range(300))
def test_no_word_disappears_or_appears_without_a_diagnostic(seed):
    """The oracle is the list of words that were put into the text."""
    chance = random.Random(seed)
    opening, pattern, closing = chance.choice(DIALECTS)
    lines, planted = [], []
    for n in (1, 2, 3):
        lines.append(opening.format(n=n))
        for m in (1, 2):
            word = f"w{n}{m}"
            lines.append(pattern.format(n=n, m=m, word=word))
            planted += [word] if opening else [word, word + "x", word + "y"]
        lines.append(closing)
    words, log = read(wrapped("\n".join(lines)))
    assert ([word.token for word in words], log) == (planted, [])
    at = chance.randrange(len(lines) - 1)
    damage = chance.choice(["join", "noise", "append", "respace"])
    if damage == "join":
        lines[at : at + 2] = [lines[at] + chance.choice(" \t") + lines[at + 1]]
    elif damage == "noise":
        # A lone word in a group is a word, so only noise outside the groups can be told from one.
        lines.insert(chance.choice([0, 4, 8, 12]), chance.choice(NOISE))
    elif damage == "append":
        lines[at] += " " + chance.choice(NOISE)
    else:
        lines[at] = lines[at].translate(str.maketrans(" \t", "\t "))
    text = wrapped("\n".join(lines))
    words, log = read(text)
    assert [word.token for word in words] == planted or log, text
    assert convert(text, "ssf", "ssf") == text


def test_a_comma_in_the_root_does_not_shift_the_fields():
    text = wrapped("1\t,\tSYM\t<fs af=',,punc,,,,,'>\n2\t4,500\tQC\t<fs af='4,500,num,m,,,,'>")
    assert [word.features.morph()[:3] for word in read(text)[0]] == [(",", "punc", ""), ("4,500", "num", "m")]
    result = command("validate", "-", stdin=text)
    assert (result.stdout + result.stderr).count("warning: shifted-af") == 2
