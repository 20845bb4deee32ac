"""Scores a conversion against a reference treebank.

    python benchmarks/agreement.py INPUT REFERENCE [--scheme ud] [--level chunk] [--rules FILE] [--errors]

Each reference sentence is paired with the converted sentence that has the same word forms (after NFC, with
-LRB- and its kin read as brackets). Reference sentences with a NULL word are left out. Scores are over all
words, punctuation included. Labels are compared without letter case or `:subtype`; all root labels are equal.
The reference is CoNLL-U, CoNLL-X or word-level SSF, and is read here without ssfconv.
"""

import argparse
import re
import tempfile
import unicodedata
from collections import Counter
from pathlib import Path

import ssfconv

BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}


def conll_sentences(text):
    for block in re.split(r"\n\s*\n", text):
        rows = [line.split("\t") for line in block.split("\n") if re.match(r"\d+\t", line)]
        if rows:
            yield rows


def ssf_sentences(text):
    for block in text.split("</Sentence>"):
        lines = [line.split("\t") for line in block.split("\n") if "<fs" in line]
        names = {found[1]: str(n) for n, line in enumerate(lines, 1) if (found := re.search("name='(.+?)'", line[3]))}
        rows = []
        for number, (_, form, tag, features) in enumerate(lines, 1):
            link = re.search(r"drel='([^:]*):(.*?)'", features)
            head, label = (names.get(link[2], "?"), link[1]) if link else ("0", "root")
            rows.append([str(number), form, "_", "_", tag, "_", head, label])
        if rows:
            yield rows


def reference_sentences(path):
    for file in sorted(path.iterdir()) if path.is_dir() else [path]:
        text = file.read_text(encoding="utf-8")
        yield from (ssf_sentences if "</Sentence>" in text else conll_sentences)(text)


def forms(rows):
    text = unicodedata.normalize("NFC", "\t".join(row[1] for row in rows))
    return re.sub("|".join(BRACKETS), lambda found: BRACKETS[found[0]], text)


def label(row):
    return "root" if row[6] == "0" else row[7].lower().partition(":")[0]


def vibhakti(row):
    """From LTRC's features, or from MISC."""
    found = re.search(r"(?:\|vib-|\bVib=)([^|\t]*)", "\t".join(row))
    return unicodedata.normalize("NFC", found[1]) if found else ""


def paired_sentences(source, reference, **options):
    """(converted, reference) pairs of rows, and how many reference sentences could have been paired."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "converted.conllu")
        ssfconv.convert(source, output, plain=True, **options)
        converted = {}
        for rows in conll_sentences(output.read_text(encoding="utf-8")):
            converted.setdefault(forms(rows), rows)
    wanted = [rows for rows in reference_sentences(Path(reference)) if all(row[1] != "NULL" for row in rows)]
    return [(converted[forms(rows)], rows) for rows in wanted if forms(rows) in converted], len(wanted)


def score(source, reference, **options):
    pairs, wanted = paired_sentences(source, reference, **options)
    counts, errors = Counter(), Counter()
    for sentence, expected in pairs:
        for ours, theirs in zip(sentence, expected, strict=True):
            same_head = ours[6] == theirs[6]
            our_feats, their_feats = (set(row[5].split("|")) - {"_"} for row in (ours, theirs))
            counts.update(
                words=1,
                uas=same_head,
                las=same_head and label(ours) == label(theirs),
                vibhakti=vibhakti(ours) == vibhakti(theirs),
                upos=ours[3] == theirs[3],
                lemmas=unicodedata.normalize("NFC", ours[2]) == unicodedata.normalize("NFC", theirs[2]),
                spacing=("SpaceAfter=No" in ours[-1]) == ("SpaceAfter=No" in theirs[-1]),
                shared=len(our_feats & their_feats),
                feats=len(our_feats) + len(their_feats),
            )
            if not same_head or label(ours) != label(theirs):
                errors[f"{theirs[4]} {label(theirs)} as {label(ours)}{'' if same_head else ', other head'}"] += 1
    scores = {name.upper(): 100 * counts[name] / counts["words"] for name in ("uas", "las", "upos")}
    scores.update({name: 100 * counts[name] / counts["words"] for name in ("lemmas", "spacing", "vibhakti")})
    scores["features F1"] = 200 * counts["shared"] / max(counts["feats"], 1)
    return {"paired": len(pairs), "of": wanted, "words": counts["words"], **scores, "errors": errors}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("input")
    parser.add_argument("reference")
    parser.add_argument("--scheme", default="native", choices=["native", "ud"])
    parser.add_argument("--level", choices=["chunk"])
    parser.add_argument("--rules")
    parser.add_argument("--errors", action="store_true", help="list the commonest disagreements")
    arguments = parser.parse_args()
    options = {name: getattr(arguments, name) for name in ("scheme", "level", "rules")}
    result = score(arguments.input, arguments.reference, **options)
    print(f"paired {result['paired']} of {result['of']} sentences, {result['words']} words")
    names = ["UAS", "LAS"] + ["UPOS", "features F1", "lemmas", "spacing"] * (arguments.scheme == "ud")
    names += ["vibhakti"] * (arguments.level == "chunk")
    print("  ".join(f"{name} {result[name]:.2f}" for name in names))
    for error, count in result["errors"].most_common(40 if arguments.errors else 0):
        print(f"{count:6} {error}")


if __name__ == "__main__":
    main()
