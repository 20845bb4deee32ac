// Tidy-tree layout: subtrees stand as close as their outlines allow, and a parent is centred over its children.
// There is no recursion, since a tree may be thousands of levels deep.

// Cousins stand further apart than siblings, so that a family reads as one.
const COUSIN_GAP = 22;

// The nodes with every parent before its children. Each is given its `depth`.
function topDown(tops) {
  const order = [...tops];
  for (const top of tops) top.depth = 0;
  for (const node of order) {
    for (const child of node.children) {
      child.depth = node.depth + 1;
      order.push(child);
    }
  }
  return order;
}

// An outline has the [left, right] of each row, the deepest first, and a `shift` to add to them all.
function distanceToClear(before, after) {
  let distance = -Infinity;
  for (let row = 1; row <= Math.min(before.rows.length, after.rows.length); row++) {
    const gap = row === 1 ? GAP : COUSIN_GAP;
    distance = Math.max(distance, before.rows.at(-row)[1] + before.shift + gap - after.rows.at(-row)[0] - after.shift);
  }
  return distance;
}

// The shallower is written into the deeper, which keeps the layout linear in the size of the tree.
function mergeOutlines(a, b) {
  const [deep, shallow] = a.rows.length >= b.rows.length ? [a, b] : [b, a];
  const shift = shallow.shift - deep.shift;
  for (let row = 1; row <= shallow.rows.length; row++) {
    const kept = deep.rows.at(-row), added = shallow.rows.at(-row);
    kept[0] = Math.min(kept[0], added[0] + shift);
    kept[1] = Math.max(kept[1], added[1] + shift);
  }
  return deep;
}

// Gives each sibling its `offset` from their middle, and returns the outline of them all.
function placeSideBySide(siblings) {
  if (!siblings.length) return { rows: [], shift: 0 };
  let outline = siblings[0].outline;
  siblings[0].offset = 0;
  for (const node of siblings.slice(1)) {
    node.offset = distanceToClear(outline, node.outline);
    node.outline.shift += node.offset;
    outline = mergeOutlines(outline, node.outline);
  }
  const middle = siblings.at(-1).offset / 2;
  for (const node of siblings) node.offset -= middle;
  outline.shift -= middle;
  return outline;
}

// `nodes` come from `topDown`, and have a `width`. Gives each the `x` of its centre, and returns the whole width.
function layOutTidily(tops, nodes) {
  for (const node of [...nodes].reverse()) {
    node.outline = placeSideBySide(node.children);
    node.outline.rows.push([-node.width / 2 - node.outline.shift, node.width / 2 - node.outline.shift]);
  }
  const { rows, shift } = placeSideBySide(tops);
  const left = largest(rows.map(row => -row[0] - shift)), right = largest(rows.map(row => row[1] + shift));
  for (const top of tops) top.x = MARGIN + left + top.offset;
  for (const node of nodes) {
    for (const child of node.children) child.x = node.x + child.offset;
  }
  return Math.ceil(left + right + 2 * MARGIN);
}
