"use strict";
// Lays sentences out as SVG. Corpus text only ever enters the page as textContent.

const FAULTY = 1, CROSSING = 2, EMPTY = 4;
const FAMILY = '"Noto Sans", "Noto Naskh Arabic", system-ui, sans-serif';
const WORD = 18, SMALL = 12, GAP = 14, MARGIN = 12, LEVEL = 24;
const INK = "#1c2530", GREY = "#55636f", BLUE = "#1f5fa8", RED = "#b3261e", AMBER = "#9a5b00";
const ruler = document.createElement("canvas").getContext("2d");

function measure(text, size) {
  ruler.font = `${size}px ${FAMILY}`;
  return Math.ceil(ruler.measureText(text).width);
}

function add(parent, name, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  parent?.append(element);
  return element;
}

function write(parent, text, x, y, size, fill, kind) {
  const element = add(parent, "text", { x, y, "font-size": size, fill, class: kind, style: "unicode-bidi: plaintext" });
  // A downloaded drawing is XML, which forbids these characters.
  element.textContent = text.replace(/[\x00-\x1f\ufffe\uffff]/g, " ");
}

function canvas(width, height, name) {
  const svg = add(null, "svg", {
    width, height, viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": name,
    "font-family": FAMILY, "text-anchor": "middle",
  });
  add(svg, "rect", { width, height, fill: "#fff" });
  return svg;
}

// A box that shows its details on hover and on keyboard focus.
function inspectable(svg, box, fill, show) {
  const group = add(svg, "g", { tabindex: 0 });
  add(group, "rect", { ...box, rx: 4, fill });
  group.addEventListener("mouseenter", show);
  group.addEventListener("focus", show);
  return group;
}

function runsOfChunks(words) {
  const runs = [];
  words.forEach((word, place) => {
    if (word.chunk && word.chunk === words[place - 1]?.chunk) runs.at(-1).last = place;
    else if (word.chunk) runs.push({ first: place, last: place });
  });
  return runs;
}

// An arc lies above all that it spans, and is at least as wide as its label; so labels cannot meet.
function layOutArcs(words) {
  const widths = words.map(w => Math.max(measure(w.form, WORD), measure(w.tag, SMALL), measure(w.chunk, SMALL)) + 8);
  const steps = widths.slice(1).map((width, place) => (widths[place] + width) / 2 + GAP);
  const levels = steps.map(() => 0);
  const arcs = words
    .flatMap((word, place) => (word.head ? [{ word, place, from: Math.min(place, word.head - 1), to: Math.max(place, word.head - 1) }] : []))
    .sort((a, b) => a.to - a.from - (b.to - b.from));
  for (const arc of arcs) {
    let span = 0;
    arc.level = 1;
    for (let gap = arc.from; gap < arc.to; gap++) {
      span += steps[gap];
      arc.level = Math.max(arc.level, levels[gap] + 1);
    }
    const lacking = Math.max(0, measure(arc.word.label, SMALL) + 30 - span);
    for (let gap = arc.from; gap < arc.to; gap++) {
      steps[gap] += lacking / (arc.to - arc.from);
      levels[gap] = arc.level;
    }
  }
  const centres = [MARGIN + Math.max(widths[0], measure(words[0].label, SMALL)) / 2];
  for (const step of steps) centres.push(centres.at(-1) + step);
  const width = Math.ceil(centres.at(-1) + Math.max(widths.at(-1), measure(words.at(-1).label, SMALL)) / 2 + MARGIN);
  return { widths, centres, arcs, width, top: levels.reduce((a, b) => Math.max(a, b), 0) };
}

function drawArc(svg, word, path, tip, labelX, labelY) {
  const colour = word.flags & FAULTY ? RED : word.flags & CROSSING ? AMBER : BLUE;
  const kinds = ["arc", word.flags & FAULTY && "faulty", word.flags & CROSSING && "crossing"];
  const group = add(svg, "g", { class: kinds.filter(Boolean).join(" ") });
  add(group, "path", {
    d: path, fill: "none", stroke: colour, "stroke-width": colour === BLUE ? 1 : 2,
    "stroke-dasharray": word.flags & FAULTY ? "5 3" : "none",
  });
  add(group, "path", { d: `M${tip.x},${tip.y} l-3.5,-7 h7 z`, fill: colour });
  const width = measure(word.label, SMALL) + 4;
  add(group, "rect", { x: labelX - width / 2, y: labelY - 8, width, height: 16, fill: "#fff" });
  write(group, word.label, labelX, labelY + 4, SMALL, colour, "label");
}

function drawDependencies(words, rightToLeft, show) {
  const { widths, centres, arcs, width, top } = layOutArcs(words);
  const x = place => (rightToLeft ? width - centres[place] : centres[place]);
  const base = words.some(word => word.label) ? MARGIN + (top + 1) * LEVEL + 8 : MARGIN;
  const svg = canvas(width, base + 88, "Dependency tree");
  // The highest first, so that no line is drawn over a lower label.
  words.forEach((word, place) => {
    if (!word.head && word.label) drawArc(svg, word, `M${x(place)},${MARGIN} V${base}`, { x: x(place), y: base }, x(place), MARGIN);
  });
  for (const { word, place, level } of arcs.sort((a, b) => b.level - a.level)) {
    const end = x(place), way = Math.sign(end - x(word.head - 1)), start = x(word.head - 1) + 6 * way, y = base - level * LEVEL;
    const path = `M${start},${base} V${y + 6} q0,-6 ${6 * way},-6 H${end - 6 * way} q${6 * way},0 ${6 * way},6 V${base}`;
    drawArc(svg, word, path, { x: end, y: base }, (start + end) / 2, y);
  }
  words.forEach((word, place) => {
    const box = { x: x(place) - widths[place] / 2, y: base + 2, width: widths[place], height: 52 };
    const group = inspectable(svg, box, word.found ? "#fff2b3" : "#fff", () => show(word.details));
    write(group, word.form, x(place), base + 26, WORD, word.flags & EMPTY ? GREY : INK, "word");
    write(group, word.tag, x(place), base + 48, SMALL, GREY, "tag");
  });
  for (const { first, last } of runsOfChunks(words)) {
    const [left, right] = rightToLeft ? [last, first] : [first, last];
    const from = x(left) - widths[left] / 2, to = x(right) + widths[right] / 2;
    const box = { x: from, y: base + 58, width: to - from, height: 20 };
    const group = inspectable(svg, box, "#e3ecf6", () => show(words[first].chunkDetails));
    write(group, words[first].chunk, (from + to) / 2, base + 72, SMALL, BLUE, "chunk");
  }
  return svg;
}

// `nodes` are in reading order; each has `label`, `form` if it is a leaf, `depth`, `children` and `details`.
function drawPhrases(nodes, rightToLeft, show) {
  const ROW = 44;
  for (const node of [...nodes].reverse()) {
    node.own = Math.max(measure(node.label, SMALL), measure(node.form, WORD)) + 8;
    node.inner = node.children.reduce((sum, child) => sum + child.width, 0);
    node.width = Math.max(node.own + GAP, node.inner);
  }
  let end = MARGIN;
  for (const node of nodes) {
    if (!node.depth) [node.left, end] = [end, end + node.width];
    let left = node.left + (node.width - node.inner) / 2;
    for (const child of node.children) [child.left, left] = [left, left + child.width];
  }
  const width = end + MARGIN, deepest = nodes.reduce((most, node) => Math.max(most, node.depth), 0);
  const svg = canvas(width, (deepest + 1) * ROW + 36, "Phrase tree");
  const x = node => (rightToLeft ? width - node.left - node.width / 2 : node.left + node.width / 2);
  for (const node of nodes) {
    const y = MARGIN + node.depth * ROW;
    for (const child of node.children) add(svg, "path", { d: `M${x(node)},${y + 20} L${x(child)},${y + ROW}`, stroke: "#a9b6c2" });
    const box = { x: x(node) - node.own / 2, y, width: node.own, height: node.form ? 50 : 20 };
    const group = inspectable(svg, box, node.matched ? "#fff2b3" : node.form ? "#fff" : "#e3ecf6", () => show(node.details));
    write(group, node.label, x(node), y + 14, SMALL, node.form ? GREY : BLUE, "category");
    if (node.form) write(group, node.form, x(node), y + 40, WORD, INK, "leaf");
  }
  return svg;
}
