// The brackets of the sentence as a tree. No subtree tucks under another, so the words read in their order.

const PHRASE_ROW = 44;

// `nodes` are in reading order. Gives each the `x` of its centre, and returns the whole width.
function layOutPhrases(nodes) {
  const bottomUp = [...nodes].reverse();
  for (const node of bottomUp) {
    node.ownWidth = Math.max(measure(node.label, SMALL), measure(node.form, WORD)) + 8;
    node.innerWidth = node.children.reduce((sum, child) => sum + child.width, 0);
    node.width = Math.max(node.ownWidth + GAP / 2, node.innerWidth);
  }
  let end = MARGIN;
  for (const node of nodes) {
    if (!node.depth) {
      node.left = end;
      end += node.width;
    }
    node.x = node.left + node.width / 2;
    let left = node.x - node.innerWidth / 2;
    for (const child of node.children) {
      child.left = left;
      left += child.width;
    }
  }
  return end + MARGIN;
}

function drawPhrases(nodes, view) {
  const width = layOutPhrases(nodes);
  const svg = canvas(width, (largest(nodes.map(node => node.depth)) + 1) * PHRASE_ROW + 36, "Phrase tree");
  const x = node => (view.rightToLeft ? width - node.x : node.x);
  for (const node of nodes) {
    const y = MARGIN + node.depth * PHRASE_ROW;
    for (const child of node.children) add(svg, "path", { d: `M${x(node)},${y + 20} L${x(child)},${y + PHRASE_ROW}`, stroke: LINE });
    const shape = node.form ? { height: 50, fill: "#fff" } : { height: 20, fill: PALE_BLUE };
    const group = inspectable(svg, { x: x(node) - node.ownWidth / 2, y, width: node.ownWidth, ...shape }, node, view);
    write(group, node.label, x(node), y + 14, SMALL, node.form ? GREY : BLUE, "category");
    if (node.form) writeWord(group, node, x(node), y + 40, WORD, "leaf", view);
  }
  return { svg, rootX: x(nodes[0]) };
}
