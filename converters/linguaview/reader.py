"""Reads LinguaView XML: all six layers, and the remainder if there is one."""

import re
from collections.abc import Callable, Iterator

from lxml import etree

from ssfconv.adapter import Draft, Item, Source
from ssfconv.context import MAX_DEPTH, Context
from ssfconv.diagnostics import excerpt
from ssfconv.edits.restore import read_sentence, take_id
from ssfconv.model import Document, Sentence
from ssfconv.model.notation import parse_attributes
from ssfconv.model.references import unescape
from ssfconv.remainder.frames import frames_in
from ssfconv.remainder.places import Placed, place_in, with_frames
from ssfconv.syntax.arcs.repair import Faults, settle_heads
from ssfconv.syntax.words import Word
from ssfconv.syntax.words.storing import new_word

from . import layers
from .building import Found
from .edges import ROOT_ID, Triple, oriented, parse_edges
from .layers import children_named
from .page import Page
from .scanner import find_elements
from .view import LinguaViewView

VIEWER_PREFIX, SENTENCE_PREFIX, EXTRA_PREFIX = "viewer.", "sentence.", "extra"

_LAYERS = ("wordlist", "constree", "deptree", "deepdep", "lfg", "ccg", "ssf")
_NOTE = re.compile(r"""<note\s++key=["'](ssf\.(?!n[0-9])[\w.]++)["']\s*+>([^<]*+)""", re.IGNORECASE)
_BARE_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#[0-9]++|#x[0-9a-fA-F]++);)")
_PARSER = etree.XMLParser(
    resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
)


def parse_xml(text: str) -> etree._Element:
    """One element. Being wrapped, it can have no DTD, and so no entities."""
    wrapper = etree.fromstring(f"<x>{text}</x>".encode("utf-8", "replace"), _PARSER)
    return wrapper[0] if len(wrapper) else wrapper


def read(source: Source, context: Context) -> Iterator[Item | Placed]:
    viewer: dict[str, str] = {}
    namespaces = ""
    for name, xml, line in find_elements(source, context):
        if name == "viewer":
            attributes = parse_attributes(xml[7:].removesuffix(">").removesuffix("/"))
            viewer = {VIEWER_PREFIX + key: value for key, value in attributes.items() if not key.startswith("xmlns")}
            namespaces = " ".join(re.findall(r"""xmlns:\w++=(?:"[^"]*+"|'[^']*+')""", xml))
            continue
        notes = {key: unescape(text).strip() for key, text in _NOTE.findall(xml)}
        before = list(frames_in(notes, line))
        place = place_in(notes)
        if viewer and not before and not place:
            before = [Document(attributes=viewer)]
        viewer = {}
        yield from with_frames(Draft(parse_sentence, (xml, namespaces), line), place, before, notes)


def _element(xml: str, namespaces: str, line: int, context: Context) -> etree._Element | None:
    context.check_size(xml.count("<tok") // 2, line)
    if namespaces:
        xml = f"<x {namespaces}>{xml}</x>"
    if "&" in xml and "<![CDATA[" not in xml and (bare := _BARE_AMPERSAND.search(xml)):
        place = line + xml.count("\n", 0, bare.start())
        context.warn(place, "malformed-xml", "'&' begins no character reference; read it as text")
        xml = _BARE_AMPERSAND.sub("&amp;", xml)
    try:
        element = parse_xml(xml)
    except etree.XMLSyntaxError as error:
        place = line + (error.lineno or 1) - 1
        if "depth" in error.msg:
            context.check_depth(MAX_DEPTH + 1, place)
        cause = re.sub(r",? line \d+(?:, column \d+)?", "", error.msg.split("\n")[0])
        context.give_up(place, "malformed-xml", f"the sentence is not well-formed XML: {cause}")
        return None
    return element[0] if namespaces else element


def parse_sentence(data: tuple[str, str], line: int, context: Context) -> Sentence:
    element = _element(*data, line, context)
    if element is None:
        return Sentence()
    attributes = {str(name): str(value) for name, value in element.attrib.items()}
    context.sentence_id = id = attributes.pop("id", "")
    found = _find_layers(element, line, context)
    remainder = children_named(element, "ssf")
    notes = {
        each.get("key", ""): (each.text or "").strip() for ssf in remainder for each in children_named(ssf, "note")
    }
    cells = {each.get("id", ""): (each.text or "").split() for ssf in remainder for each in children_named(ssf, "word")}
    view = LinguaViewView(found, cells, notes, context)
    sentence, restored = read_sentence(view.seen(line), view, context)
    sentence.line = line
    if restored:
        attributes.pop("repaired", None)
        take_id(sentence, id, context)
    if repairs := attributes.pop("repaired", "") or context.guesses():
        sentence.attributes["repaired"] = repairs
    _keep_the_rest(sentence, attributes, element)
    return sentence


def _keep_the_rest(sentence: Sentence, attributes: dict[str, str], element: etree._Element) -> None:
    """Attributes and children of `<sentence>` that mean nothing to the viewer."""
    sentence.attributes.update({SENTENCE_PREFIX + name: value for name, value in attributes.items()})
    others = [child for child in element if isinstance(child.tag, str) and child.tag.lower() not in _LAYERS]
    for number, child in enumerate(others, 1):
        sentence.attributes[f"{EXTRA_PREFIX}{number}"] = etree.tostring(child, encoding="unicode", with_tail=False)


def _find_layers(element: etree._Element, line: int, context: Context) -> Found:
    def place(each: etree._Element) -> int:
        return line + (each.sourceline or 1) - 1  # type: ignore[operator]  # lxml-stubs has no type for it

    def layer(name: str, parents: list[etree._Element]) -> tuple[str, int]:
        found = [each for parent in parents for each in children_named(parent, name)]
        for repeat in found[1:]:
            context.warn(place(repeat), "malformed-layer", f"<{name}> is repeated; took the first", guess=True)
        return ("".join(map(str, found[0].itertext())).strip(), place(found[0])) if found else ("", line)

    tokens = [each for wordlist in children_named(element, "wordlist") for each in children_named(wordlist, "tok")]
    context.check_size(len(tokens), line)
    _report_strays(element, place, context)
    words, ids, attributes = [], [], []
    for index, token in enumerate(tokens, 1):
        own = {str(name): str(value) for name, value in token.attrib.items()}
        ids.append(own.pop("id", str(index - 1)).strip())
        words.append(new_word(own.pop("head", ""), own.pop("pos", ""), index, place(token)))
        if not words[-1].form.strip():
            context.warn(place(token), "empty-word", "the <tok> has no word in its attribute head")
        words[-1].upos = own.pop("upos", "")
        words[-1].extras = sorted(own.items())
        attributes.append(own)
    if len(set(ids)) < len(ids):
        message = "several <tok> have one id; edges to it go to the last"
        context.warn(place(tokens[0]), "malformed-layer", message, guess=True)
    lfg = children_named(element, "lfg")
    texts = {name: layer(name, [element]) for name in ("constree", "deptree", "deepdep", "ccg")}
    texts["cstruct"] = layer("cstruct", lfg)
    tree, deep = oriented(parse_edges(*texts["deptree"], context), parse_edges(*texts["deepdep"], context))
    filled = [
        each for parent in lfg for each in children_named(parent, "fstruct") if len(each) or each.get("id") != "0"
    ]
    fstruct = layers.read_fstructs(filled, line, context) if filled else None
    page = Page(
        texts["constree"][0] or layers.BLANK,
        deep,
        texts["cstruct"][0] or layers.BLANK,
        layers.format_fstruct(fstruct, context) if fstruct else "",
        texts["ccg"][0] or layers.BLANK,
    )
    surplus = _attach(words, ids, tree, texts["deptree"][1], context)
    lines = {name: place for name, (_, place) in texts.items()}
    return Found(words, ids, attributes, page, fstruct, surplus, lines)


def _report_strays(sentence: etree._Element, place: Callable[[etree._Element], int], context: Context) -> None:
    """Text and elements where the format has no place for them. Unknown children of the sentence itself are kept."""
    wordlists = children_named(sentence, "wordlist")
    expected: list[tuple[etree._Element, tuple[str, ...] | None]] = [(sentence, None)]
    expected += [(each, ("cstruct", "fstruct")) for each in children_named(sentence, "lfg")]
    for wordlist in wordlists:
        expected += [(wordlist, ("tok",)), *[(token, ()) for token in children_named(wordlist, "tok")]]
    for parent, names in expected:
        for holder, text in ((parent, parent.text), *((child, child.tail) for child in parent)):
            if text and text.strip():
                context.warn(place(holder), "stray-text", f"{excerpt(text)} stands in <{parent.tag}>; it is left out")
        for child in parent:
            name = str(child.tag).lower()
            if names is not None and name not in names:
                context.warn(place(child), "stray-text", f"<{child.tag}> stands in <{parent.tag}>; it is left out")
            elif names is None and name not in _LAYERS and (name == "tok" or child.find(".//tok") is not None):
                context.warn(
                    place(child), "stray-text", "a <tok> stands outside the word list; it is kept, but is no word"
                )
    for wordlist in wordlists:
        length, count = wordlist.get("length", ""), len(children_named(wordlist, "tok"))
        if length.isdecimal() and length.lstrip("0") != str(count).lstrip("0") and not children_named(sentence, "ssf"):
            context.warn(place(wordlist), "wrong-length", f"the word list says it has {length} words, and has {count}")


def _attach(words: list[Word], ids: list[str], tree: list[Triple], line: int, context: Context) -> list[Triple]:
    """Give the words their heads. Returns the edges that a tree has no room for."""
    by_id = dict(zip(ids, words, strict=True))
    faults: Faults = {}
    surplus = []
    for head, dependent, label in tree:
        word = by_id.get(dependent)
        if word is None:
            context.warn(
                line, "dangling-link", f"an edge ends at token {dependent}, which is not there; left it out", guess=True
            )
        elif word.label:
            context.warn(line, "malformed-layer", f"token {dependent} has a second head; moved that edge to <deepdep>")
            surplus.append((head, dependent, label))
        else:
            word.attach(by_id.get(head), label or "_")
            if word.head is None and head != ROOT_ID:
                faults[word] = (line, "dangling-link", f"token {dependent} depends on {head}, which is not there")
    settle_heads(words, faults, context, one_root=False)
    return surplus
