// The dependency tree from the top down: a box for each chunk or word, with its relation at the end of its edge.

const PADDING = 4, TAG_HEIGHT = 17, LINE_HEIGHT = 27, RELATION_HEIGHT = 19;
// The words of a chunk wrap at the first of these widths that lets the tree fit.
const LINE_WIDTHS = [420, 260, 170, 120, 80, 0];

const relationOf = box => box.head.label || "no link";
const fontOf = (word, box) => (box.isChunk && word === box.head ? HEAD_WORD : WORD);

function wrapWords(box, lineWidth) {
  box.lines = [];
  for (const word of box.words) {
    const width = measure(word.form, fontOf(word, box)) + 6;
    if (!box.lines.length || box.lines.at(-1).width + width > lineWidth) box.lines.push({ width: 0, words: [] });
    const line = box.lines.at(-1);
    line.words.push({ word, width, start: line.width });
    line.width += width;
  }
  box.ownWidth = Math.max(measure(box.tag, SMALL), largest(box.lines.map(line => line.width))) + 2 * PADDING;
  box.width = Math.max(box.ownWidth, measure(relationOf(box), RELATION));
  box.height = TAG_HEIGHT + box.lines.length * LINE_HEIGHT + PADDING;
}

function layOutToFit(tops, boxes, room) {
  let width;
  for (const lineWidth of LINE_WIDTHS) {
    for (const box of boxes) wrapWords(box, lineWidth);
    width = layOutTidily(tops, boxes);
    if (width <= room || boxes.every(box => box.lines.length === box.words.length)) break;
  }
  return width;
}

// Edges slant only between the rows, so none crosses a box or a relation. Those that reach far get more height.
function rowsOf(boxes) {
  const rows = [];
  for (const box of boxes) {
    const row = (rows[box.depth] ??= { height: 0, reach: 0 });
    row.height = Math.max(row.height, box.height);
    row.reach = Math.max(row.reach, largest(box.children.map(child => Math.abs(child.offset))));
  }
  let top = MARGIN / 2;
  for (const row of rows) {
    row.top = top;
    row.bottom = top + RELATION_HEIGHT + row.height;
    top = row.bottom + Math.min(60, 14 + Math.round(row.reach / 12));
  }
  return rows;
}

function drawEdge(svg, box, path, top) {
  const { kinds, colour, line } = linkStyle(box.head);
  const group = add(svg, "g", { class: ["edge", ...kinds].join(" ") });
  if (path) add(group, "path", { d: path, ...line });
  write(group, relationOf(box), box.x, top + 13, RELATION, box.head.label ? colour : GREY, "relation");
}

function drawBox(svg, box, top, view) {
  const isEmpty = box.words.every(word => word.flags & EMPTY);
  const rectangle = {
    x: box.x - box.ownWidth / 2, y: top, width: box.ownWidth, height: box.height,
    fill: box.isChunk && !isEmpty ? "#eef3f9" : "#fff", stroke: LINE, "stroke-dasharray": isEmpty ? "3 3" : "none",
  };
  const group = add(svg, "g", { class: isEmpty ? "box empty" : "box" });
  const frame = inspectable(group, rectangle, box, view);
  write(frame, box.tag, box.x, top + 14, SMALL, GREY, "box-tag");
  box.lines.forEach((line, number) => {
    const y = top + TAG_HEIGHT + number * LINE_HEIGHT;
    for (const { word, width, start } of line.words) {
      const fromCentre = start + width / 2 - line.width / 2;
      const x = view.rightToLeft ? box.x - fromCentre : box.x + fromCentre;
      const area = { x: x - width / 2, y: y + 1, width, height: LINE_HEIGHT - 1, fill: "none", "pointer-events": "all" };
      const holder = box.isChunk ? inspectable(group, area, word, view) : frame;
      const font = fontOf(word, box);
      writeWord(holder, word, x, y + 20, font, font === HEAD_WORD ? "box-word box-head" : "box-word", view);
    }
  });
}

function drawTree(tops, view, room) {
  const boxes = topDown(tops);
  const width = layOutToFit(tops, boxes, room);
  if (view.rightToLeft) for (const box of boxes) box.x = width - box.x;
  const rows = rowsOf(boxes);
  const svg = canvas(width, rows.at(-1).bottom + MARGIN, "Dependency tree, from the top down");
  for (const box of tops) drawEdge(svg, box, "", rows[0].top);
  for (const box of boxes) {
    const row = rows[box.depth], top = row.top + RELATION_HEIGHT;
    drawBox(svg, box, top, view);
    // The edges of a box that is shorter than its row share a stem, which takes the colour of none of them.
    const bottom = top + box.height;
    if (box.children.length && bottom < row.bottom) add(svg, "path", { d: `M${box.x},${bottom} V${row.bottom}`, stroke: BLUE });
    for (const child of box.children) {
      const below = rows[child.depth].top;
      drawEdge(svg, child, `M${box.x},${row.bottom} L${child.x},${below}`, below);
    }
  }
  return { svg, rootX: (tops.find(box => box.head.label) ?? tops[0]).x };
}
