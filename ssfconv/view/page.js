// Paging, searching and downloading.

const byId = id => document.getElementById(id);
const lines = byId("sentences").textContent.split("\n").filter(Boolean);
const state = { shown: lines.map((_, index) => index), position: 0, query: "" };
const HINT = [["", "Point at a word or a chunk, or reach it with Tab, to see its attributes."]];

const folded = text => text.normalize("NFC").toLowerCase();

function nodesOf(sentence) {
  const open = [];
  const marked = new Set(sentence.marked);
  return sentence.nodes.map(([depth, token, category, ...analyses], number) => {
    const details = token === null ? [["group", category]] : [["word", token], ["tag", category]];
    analyses.forEach((analysis, rank) => {
      for (let at = 0; at < analysis.length; at += 2) details.push([analysis[at] + (rank ? ` (${rank + 1})` : ""), analysis[at + 1]]);
    });
    const inner = name => details.slice(1).find(([key]) => key === name)?.[1];
    const form = token === null ? inner("word") ?? inner("value") ?? "" : token || "_";
    const node = { depth, isGroup: token === null, label: inner("attribute") ?? category, form, details, children: [], parent: open[depth - 1] };
    node.matched = marked.has(number);
    node.inMatch = node.matched || Boolean(node.parent?.inMatch);
    node.parent?.children.push(node);
    open[depth] = node;
    return node;
  });
}

function wordsOf(sentence, nodes, scheme) {
  return sentence[scheme].map(([number, head, label, flags, upos, chunk, feats]) => {
    const node = nodes[number];
    const tag = scheme === "ud" ? upos || node.label : node.label || upos;
    const derived = [["UPOS", upos], ["features", feats]].filter(([, value]) => value);
    const found = node.inMatch || (Boolean(state.query) && [node.form, tag, label].some(text => folded(text) === state.query));
    const chunkDetails = node.parent?.details ?? [["chunk", chunk]];
    return { form: node.form, tag, head, label, flags, chunk, found, details: [...node.details, ...derived], chunkDetails };
  });
}

function showDetails(pairs) {
  byId("details").replaceChildren(...pairs.map(([name, value]) => {
    const item = document.createElement("span");
    item.appendChild(document.createElement("b")).textContent = name;
    item.appendChild(document.createElement("bdi")).textContent = value;
    return item;
  }));
}

function place(section, svg, rightToLeft) {
  const holder = byId(section).querySelector(".drawing");
  byId(section).hidden = !svg;
  holder.replaceChildren(...(svg ? [svg] : []));
  holder.dir = rightToLeft ? "rtl" : "ltr";
  svg?.setAttribute("direction", "ltr");
  holder.scrollLeft = 0;
}

function listSpans(section, spans, rightToLeft) {
  const element = (name, properties) => Object.assign(document.createElement(name), properties);
  const list = byId(section).querySelector("dl");
  byId(section).hidden = !spans.length;
  list.dir = rightToLeft ? "rtl" : "ltr";
  list.replaceChildren();
  for (const [name, words] of spans) {
    const parts = words.flatMap(([form, isHead]) => [" ", element("span", { textContent: form, className: isHead ? "head" : "" })]);
    list.append(element("dt", { textContent: name }), element("dd"));
    list.lastChild.append(...parts.slice(1));
  }
}

function render() {
  const count = state.shown.length;
  const sentence = count ? JSON.parse(lines[state.shown[state.position]]) : { nodes: [], native: [], ud: [], faults: [] };
  const nodes = nodesOf(sentence), words = wordsOf(sentence, nodes, byId("scheme").value);
  const rightToLeft = sentence.language === "ur";
  byId("number").value = count ? state.position + 1 : "";
  byId("count").textContent = `of ${count}` + (count < lines.length ? ` found in ${lines.length}` : "");
  byId("previous").disabled = state.position === 0;
  byId("next").disabled = state.position >= count - 1;
  byId("place").textContent = count ? `${sentence.place} · sentence ${sentence.id}` : "No sentence matches.";
  byId("text").textContent = sentence.text ?? "";
  byId("text").dir = rightToLeft ? "rtl" : "ltr";
  byId("text").lang = sentence.language ?? "";
  byId("faults").replaceChildren(...sentence.faults.map(fault => Object.assign(document.createElement("li"), { textContent: fault })));
  place("dependencies", words.length ? drawDependencies(words, rightToLeft, showDetails) : null, rightToLeft);
  place("phrases", nodes.some(node => node.isGroup) ? drawPhrases(nodes, rightToLeft, showDetails) : null, rightToLeft);
  for (const layer of ["entities", "mentions"]) listSpans(layer, sentence[layer] ?? [], rightToLeft);
  showDetails(HINT);
}

function go(position) {
  state.position = Math.max(0, Math.min(state.shown.length - 1, position));
  render();
}

function matches(sentence, query, scheme) {
  const texts = [
    sentence.id,
    ...sentence.nodes.flatMap(([, token, category]) => [token ?? "", category]),
    ...sentence[scheme].flatMap(([, , label, , upos]) => [label, upos]),
    ...[...sentence.entities, ...sentence.mentions].map(([name]) => name),
  ];
  return texts.some(text => folded(text) === query) || (query.includes(" ") && folded(sentence.text).includes(query));
}

// A quick look at the raw line spares parsing the sentences that cannot match.
function search() {
  const query = (state.query = folded(byId("search").value.trim()));
  const spelt = JSON.stringify(query).slice(1, -1).replaceAll("<", "\\u003c");
  const rough = new RegExp(spelt.replace(/[.*+?^${}()|[\]\\]/g, "\\$&"), "i");
  const onlyFaulty = byId("only-faulty").checked, scheme = byId("scheme").value;
  const current = state.shown[state.position];
  state.shown = lines.flatMap((line, index) => {
    if (onlyFaulty && line.includes('"faults":[],')) return [];
    return !query || (rough.test(line) && matches(JSON.parse(line), query, scheme)) ? [index] : [];
  });
  go(state.shown.indexOf(current));
}

function download(section) {
  const text = new XMLSerializer().serializeToString(byId(section).querySelector("svg"));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  link.download = `sentence-${state.shown[state.position] + 1}-${section}.svg`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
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

let typing;
byId("search").addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(search, 250);
});
byId("only-faulty").addEventListener("change", search);
byId("scheme").addEventListener("change", search);
byId("number").addEventListener("change", () => go((Math.trunc(byId("number").valueAsNumber) || 1) - 1));
byId("previous").addEventListener("click", KEYS.ArrowLeft);
byId("next").addEventListener("click", KEYS.ArrowRight);
for (const section of ["dependencies", "phrases"]) {
  byId(section).querySelector("button").addEventListener("click", () => download(section));
}
byId("scheme").value = document.body.dataset.scheme;
render();
