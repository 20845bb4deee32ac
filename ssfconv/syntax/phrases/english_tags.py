"""UPOS and features for Penn tags, once each word has its relation."""

from ...rules import Rules
from ...rules.universal import format_feats, parse_feats
from ..words import Word

PENN_TAGS = frozenset(
    "CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS RP SYM TO UH VB VBD VBG VBN VBP "
    "VBZ WDT WP WP$ WRB $ # HYPH NFP ADD AFX GW XX".split()
)
_FEATS = {"NN": "Number=Sing", "NNP": "Number=Sing", "JJ": "Degree=Pos", "PRP": "PronType=Prs"}


def refine_tags(tags: dict[Word, str], rules: Rules) -> None:
    lists = rules["english"]
    for word, tag in tags.items():
        if "upos" in word.features:
            continue
        relation, form = word.label.partition(":")[0], word.form.lower().replace("’", "'")
        feats = {**parse_feats(_FEATS.get(tag, "")), **parse_feats(word.feats)}
        if relation in ("aux", "cop"):
            word.upos = "AUX"
        elif tag == "IN" and relation == "mark":
            word.upos = "SCONJ"
        elif tag == "RP" or (tag == "TO" and relation == "case"):
            word.upos = "ADP"
        elif (tag in ("DT", "WDT") and relation not in ("det", "cc", "mark")) or form in lists["pronouns"]:
            word.upos = "PRON"
        elif form in lists["negations"]:
            word.upos, feats = "PART", {"Polarity": "Neg"}
        elif form == "%":
            word.upos = "SYM"
        if form in ("the", "a", "an") and tag == "DT":
            feats = {"Definite": "Def" if form == "the" else "Ind", "PronType": "Art"}
        word.feats = format_feats(feats)
