"""Converts SSF treebanks with `--scheme ud` and counts what the official validator finds.

python benchmarks/validity.py LANGUAGE INPUT [--on-error skip]
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from agreement import conll_sentences

import ssfconv


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("language")
    parser.add_argument("input")
    parser.add_argument("--on-error", default="repair", choices=["repair", "skip"])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "ud.conllu")
        ssfconv.convert(arguments.input, path, scheme="ud", on_error=arguments.on_error, language=arguments.language)
        words = [row for rows in conll_sentences(path.read_text(encoding="utf-8")) for row in rows]
        validator = Path(sys.executable).with_name("udvalidate")
        line = [validator, "--lang", arguments.language, "--level", "5", "--max-err", "0", "--no-warnings", path]
        result = subprocess.run(line, capture_output=True, text=True, check=False)
    if "PASSED" not in result.stdout + result.stderr and "FAILED" not in result.stdout + result.stderr:
        sys.exit(result.stderr)
    errors = Counter(re.findall(r"\[L(\d) [A-Z]+ ([\w-]+)\]", result.stdout + result.stderr))
    vague = sum(row[7] == "dep" or row[3] == "X" for row in words)
    print(f"{len(words)} words, {100 * vague / len(words):.2f}% dep or X")
    print(f"errors at levels 1 to 3: {sum(count for (level, _), count in errors.items() if level <= '3')}")
    print(f"errors at level 5: {errors.total()}")
    for (level, name), count in errors.most_common():
        print(f"{count:8} level {level} {name}")


if __name__ == "__main__":
    main()
