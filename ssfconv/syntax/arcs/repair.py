"""Makes one tree of a broken one, and says what it did. A repair that is a guess is marked so."""

from collections import Counter
from collections.abc import Sequence

from ...context import Context
from ...diagnostics import excerpt
from ...model.links import split_link
from ..words import Word, dependents_of, top_down

TREE_FAULTS = ("dangling-link", "ambiguous-link", "unnamed-target", "several-roots", "unattached-punctuation", "cycle")

ROOTS_AND_LOOSE_WORDS = ("deprel", "unattached")

Faults = dict[Word, tuple[int, str, str]]
"""The words cut loose by a fault, with its line, code and description."""


def line_of(word: Word) -> int:
    """The line that holds, or should hold, the word's link."""
    features = word.features
    on_chunk = word.group is not None and word.heads_chunk and "drel" not in features
    return word.group.line if word.group and on_chunk else word.node.line


def describe(word: Word) -> str:
    return f"chunk {excerpt(word.chunk or word.group.category)}" if word.group else excerpt(word.form)


def break_cycles(words: list[Word]) -> Faults:
    """Cut each cycle at the word that looks most like a root."""
    faults: Faults = {}
    visited_from: dict[Word, Word] = {}
    for start in words:
        word: Word | None = start
        while word is not None and word not in visited_from:
            visited_from[word] = start
            word = word.head
        if word is not None and visited_from[word] is start:
            cycle = [word]
            while cycle[-1].head is not word and cycle[-1].head:
                cycle.append(cycle[-1].head)
            cut = max(cycle, key=lambda each: (each.heads_chunk, _rootness(each), each.index))
            cut.head = None
            fault = "depends on itself" if len(cycle) == 1 else f"lies on a cycle of {len(cycle)} nodes"
            faults[cut] = (line_of(cut), "cycle", f"{describe(cut)} {fault}")
    return faults


def _rootness(word: Word) -> int:
    if word.upos == "PUNCT":
        return -1
    finite = "VGF" in (word.group.category if word.group else word.chunk)
    return 2 if finite or word.kind in ("conjunction", "subordinator") else int(word.upos == "VERB")


def join_roots(words: list[Word], faults: Faults, context: Context, spared: Sequence[str] = ()) -> None:
    """Choose one root among the headless words, and hang the others on it.

    A word with one of the attributes in `spared` stays as it declares itself: a root, or unattached.
    """
    headless = [word for word in words if word.head is None]
    if len(headless) == 1 and not faults and not spared:
        headless[0].label = "root"
        return
    dependents = dependents_of(words)
    sizes: Counter[Word] = Counter()
    for word in reversed(top_down(dependents)):
        sizes[word] += word.upos != "PUNCT" and not word.empty
        if word.head:
            sizes[word.head] += sizes[word]

    def merit(word: Word) -> tuple[bool, ...] | tuple[int, ...]:
        features = word.features
        bare = word.empty and not dependents[word]
        sound = word not in faults and "unattached" not in features
        return (not bare, "deprel" in features and sound, bool(sizes[word]), sound and _rootness(word) > 0,
                sizes[word], _rootness(word), word.index)  # fmt: skip

    root = max(headless, key=merit)
    last_content = max((word.index for word in words if word.upos != "PUNCT" and not word.empty), default=0)
    for word in headless:
        features = word.features
        if word in faults:
            line, code, fault = faults[word]
            outcome = "made it the root" if word is root else "attached it to the root"
            context.warn(line, code, f"{fault}; {outcome}", guess=True)
            word.attach(*((None, "root") if word is root else (root, word.label or "dep")))
        elif any(name in features for name in spared):
            word.label = "" if "unattached" in features else "root"
        elif word is root:
            word.label = "root"
        elif word.empty and not dependents[word]:
            _place_inserted(word, root)
        elif not sizes[word] and word.upos == "PUNCT":
            word.attach(root, "rsym")
            if "unattached" not in features:
                message = f"{describe(word)} is punctuation without a link; attached it to the root"
                context.warn(line_of(word), "unattached-punctuation", message, guess=word.index < last_content)
        else:
            word.attach(root, "dep")
            message = f"{describe(word)} has no link, nor has {describe(root)}; attached it to that root"
            context.warn(line_of(word), "several-roots", message, guess=True)


def _place_inserted(word: Word, root: Word) -> None:
    """An empty node without a link is no fault: PropBank inserts them."""
    features = (word.group or word.node).features
    label = split_link(features.get("pbmrel") or features.get("pbrel") or "")[0]
    word.attach(root, label if label.isalnum() else "dep")


def settle_heads(words: list[Word], faults: Faults, context: Context, one_root: bool) -> None:
    """Repair the tree that a reader found. `faults` holds the words whose head could not be found."""
    faults.update(break_cycles(words))
    declared = [word for word in words if word.head is None and word not in faults]
    roots = [word for word in declared if word.label]
    for word in roots[1:] if one_root else ():
        word.label = "dep" if word.label.lower() in ("root", "main") else word.label
        faults[word] = (word.node.line, "several-roots", f"{excerpt(word.form)} is a second root")
    if not faults:
        return
    labels = {word: word.label for word in declared if word not in faults}
    for word, label in labels.items():
        word.features["deprel" if label else "unattached"] = "yes"
    join_roots(words, faults, context, ROOTS_AND_LOOSE_WORDS)
    for word, label in labels.items():
        word.features.clear()
        word.label = label
