// The dependency tree as arcs over the words in their order, with the chunks as bars below.

const LEVEL = 24;

function runsOfChunks(words) {
  const runs = [];
  words.forEach((word, place) => {
    if (!word.chunk) return;
    const before = words[place - 1];
    if (word.chunk === before?.chunk && word.group === before.group) runs.at(-1).last = place;
    else runs.push({ first: place, last: place });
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
    const lacking = Math.max(0, measure(arc.word.label, SMALL) + 26 - span);
    for (let gap = arc.from; gap < arc.to; gap++) {
      steps[gap] += lacking / (arc.to - arc.from);
      levels[gap] = arc.level;
    }
  }
  const centres = [MARGIN + Math.max(widths[0], measure(words[0].label, SMALL)) / 2];
  for (const step of steps) centres.push(centres.at(-1) + step);
  const width = Math.ceil(centres.at(-1) + Math.max(widths.at(-1), measure(words.at(-1).label, SMALL)) / 2 + MARGIN);
  return { widths, centres, arcs, width, top: largest(levels) };
}

function drawArc(svg, word, path, tip, labelX, labelY) {
  const { kinds, colour, line } = linkStyle(word);
  const group = add(svg, "g", { class: ["arc", ...kinds].join(" ") });
  add(group, "path", { d: path, ...line });
  add(group, "path", { d: `M${tip.x},${tip.y} l-3.5,-7 h7 z`, fill: colour });
  const width = measure(word.label, SMALL) + 4;
  add(group, "rect", { x: labelX - width / 2, y: labelY - 8, width, height: 16, fill: "#fff" });
  write(group, word.label, labelX, labelY + 4, SMALL, colour, "label");
}

function drawArcs(words, view) {
  const { widths, centres, arcs, width, top } = layOutArcs(words);
  const x = place => (view.rightToLeft ? width - centres[place] : centres[place]);
  const base = words.some(word => word.label) ? MARGIN + (top + 1) * LEVEL + 8 : MARGIN;
  const runs = runsOfChunks(words);
  const svg = canvas(width, base + (runs.length ? 88 : 64), "Dependency arcs");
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
    const rectangle = { x: x(place) - widths[place] / 2, y: base + 2, width: widths[place], height: 52, fill: "#fff" };
    const group = inspectable(svg, rectangle, word, view);
    writeWord(group, word, x(place), base + 26, WORD, "word", view);
    write(group, word.tag, x(place), base + 48, SMALL, GREY, "tag");
  });
  for (const { first, last } of runs) {
    const [left, right] = view.rightToLeft ? [last, first] : [first, last];
    const from = x(left) - widths[left] / 2, to = x(right) + widths[right] / 2;
    const chunk = { mark: words[first].group?.mark ?? "", details: words[first].chunkDetails };
    const group = inspectable(svg, { x: from, y: base + 58, width: to - from, height: 20, fill: PALE_BLUE }, chunk, view);
    write(group, words[first].chunk, (from + to) / 2, base + 72, SMALL, BLUE, "chunk");
  }
  const root = words.findIndex(word => !word.head && word.label);
  return { svg, rootX: x(Math.max(0, root)) };
}
