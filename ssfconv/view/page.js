// Shows one sentence at a time, and answers the keys and the controls.

const byId = id => document.getElementById(id);
const element = (name, properties) => Object.assign(document.createElement(name), properties);
const lines = byId("sentences").textContent.split("\n").filter(Boolean);
const state = { shown: lines.map((_, index) => index), position: 0, query: "", typing: null };
const HINT = [["", "Point at a word or a chunk, or reach it with Tab, to see its attributes."]];
const NO_SENTENCE = { text: "", nodes: [], marked: [], native: [], ud: [], faults: [], entities: [], mentions: [], origin: {} };

const pictures = {};
for (const id of ["tree", "dependencies", "phrases"]) {
  pictures[id] = new Picture(byId(id), () => `sentence-${state.shown[state.position] + 1}`);
}
const eachPicture = action => Object.values(pictures).forEach(action);

function showDetails(pairs) {
  byId("details").replaceChildren(...pairs.map(([name, value]) => {
    const item = element("span");
    item.append(element("b", { textContent: name }), element("bdi", { textContent: value }));
    return item;
  }));
}

// The text with the matches marked. An empty node is not in it.
function showText(sentence, words, view) {
  const text = Object.assign(byId("text"), { dir: view.rightToLeft ? "rtl" : "ltr", lang: sentence.language ?? "" });
  text.replaceChildren();
  let written = 0, read = 0;
  for (const word of words) {
    if (word.flags & EMPTY) continue;
    const start = sentence.text.indexOf(word.form, read);
    // Past a word that the text spells otherwise, a mark could fall on the wrong one.
    if (start < 0 || sentence.text.slice(read, start).trim()) break;
    read = start + word.form.length;
    if (!isInMatch(word)) continue;
    text.append(sentence.text.slice(written, start), element("mark", { textContent: word.form }));
    written = read;
  }
  text.append(sentence.text.slice(written));
}

function listSpans(section, spans, view) {
  const list = byId(section).querySelector("dl");
  byId(section).hidden = !spans.length;
  list.dir = view.rightToLeft ? "rtl" : "ltr";
  list.replaceChildren();
  for (const [name, words] of spans) {
    const parts = words.flatMap(([form, isHead]) => [" ", element("span", { textContent: form, className: isHead ? "head" : "" })]);
    list.append(element("dt", { textContent: name }), element("dd"));
    list.lastChild.append(...parts.slice(1));
  }
}

// Said beside the links whenever they are not simply the file's own tree.
function originNote(sentence, scheme) {
  const origin = sentence.origin[scheme];
  if (origin === "none") return `This sentence has no ${sentence.attribute ?? "dependency"} links.`;
  if (origin === "rules") return sentence.origin.native === "rules" ? "Derived from the phrases by rule." : "Converted to UD by rule.";
  return sentence.attribute ? `The links are those of ${sentence.attribute}.` : "";
}

// The first picture is the one that the annotators of such a sentence had before them.
function orderOfPictures(sentence) {
  if (sentence.phrases) return ["phrases", "dependencies", "tree"];
  return sentence.chunks ? ["tree", "dependencies", "phrases"] : ["dependencies", "tree", "phrases"];
}

function showPictures(sentence, nodes, scheme, view) {
  const words = wordsOf(sentence[scheme], nodes, scheme, state.query);
  const isNative = scheme === "native";
  const rows = isNative && sentence.rows ? wordsOf(sentence.rows, nodes, scheme, state.query) : words;
  const isOverChunks = isNative && sentence.chunks;
  const tops = linkBoxes(isOverChunks ? chunkBoxes(sentence.chunks, words) : words.map(wordBox), words);
  const hasTree = words.length && sentence.origin[scheme] !== "none";
  byId("tree").querySelector(".title").textContent = isOverChunks ? "Tree of chunks" : "Tree of words";
  for (const note of document.querySelectorAll(".origin")) note.textContent = originNote(sentence, scheme);
  for (const key of document.querySelectorAll(".key.faulty")) key.hidden = !words.some(word => word.flags & FAULTY);
  for (const key of document.querySelectorAll(".key.crossing")) key.hidden = !words.some(word => word.flags & CROSSING);
  byId("pictures").append(...orderOfPictures(sentence).map(byId));
  pictures.tree.show(hasTree ? room => drawTree(tops, view, room) : null, view);
  pictures.dependencies.show(rows.length ? () => drawArcs(rows, view) : null, view);
  pictures.phrases.show(nodes.some(node => node.isGroup) ? () => drawPhrases(nodes, view) : null, view);
}

function render() {
  const count = state.shown.length;
  const sentence = count ? JSON.parse(lines[state.shown[state.position]]) : NO_SENTENCE;
  const nodes = nodesOf(sentence, state.query);
  const view = { rightToLeft: sentence.language === "ur", showDetails };
  byId("number").value = count ? state.position + 1 : "";
  byId("count").textContent = `of ${count}` + (count < lines.length ? ` found in ${lines.length}` : "");
  byId("previous").disabled = state.position === 0;
  byId("next").disabled = state.position >= count - 1;
  byId("place").textContent = count ? `${sentence.place} · sentence ${sentence.id}` : "No sentence matches.";
  byId("matches").hidden = !sentence.marked.length;
  byId("matches").textContent = sentence.marked.length === 1 ? "1 match" : `${sentence.marked.length} matches`;
  byId("faults").replaceChildren(...sentence.faults.map(fault => element("li", { textContent: fault })));
  showText(sentence, wordsOf(sentence.native, nodes, "native", ""), view);
  showPictures(sentence, nodes, byId("scheme").value, view);
  for (const layer of ["entities", "mentions"]) listSpans(layer, sentence[layer], view);
  showDetails(HINT);
}

function go(position) {
  state.position = Math.max(0, Math.min(state.shown.length - 1, position));
  render();
}

function search() {
  clearTimeout(state.typing);
  const current = state.shown[state.position];
  state.query = folded(byId("search").value.trim());
  state.shown = matchingLines(lines, { query: state.query, scheme: byId("scheme").value, onlyFaulty: byId("only-faulty").checked });
  go(state.shown.indexOf(current));
}

function switchScheme() {
  byId("scheme").value = byId("scheme").value === "ud" ? "native" : "ud";
  search();
}

const KEYS = {
  ArrowLeft: () => go(state.position - 1),
  ArrowRight: () => go(state.position + 1),
  PageUp: () => go(state.position - 10),
  PageDown: () => go(state.position + 10),
  Home: () => go(0),
  End: () => go(Infinity),
  "/": () => byId("search").select(),
  u: switchScheme,
  "+": () => eachPicture(picture => picture.zoomBy(ZOOM_STEP)),
  "=": () => KEYS["+"](),
  "-": () => eachPicture(picture => picture.zoomBy(1 / ZOOM_STEP)),
  0: () => eachPicture(picture => picture.fit()),
  1: () => eachPicture(picture => picture.zoomTo(1)),
};

document.addEventListener("keydown", event => {
  if (event.target.matches("input:not([type=checkbox])")) {
    if (event.key === "Enter" && event.target === byId("search")) search();
    if (event.key === "Enter" || event.key === "Escape") event.target.blur();
  } else if (Object.hasOwn(KEYS, event.key) && !(event.ctrlKey || event.metaKey || event.altKey)) {
    event.preventDefault();
    KEYS[event.key]();
  }
});

byId("search").addEventListener("input", () => {
  clearTimeout(state.typing);
  state.typing = setTimeout(search, 250);
});
byId("only-faulty").addEventListener("change", search);
byId("scheme").addEventListener("change", search);
byId("number").addEventListener("change", () => go((Math.trunc(byId("number").valueAsNumber) || 1) - 1));
byId("previous").addEventListener("click", KEYS.ArrowLeft);
byId("next").addEventListener("click", KEYS.ArrowRight);
window.addEventListener("resize", () => eachPicture(picture => picture.onResize()));
byId("scheme").value = document.body.dataset.scheme;
render();
