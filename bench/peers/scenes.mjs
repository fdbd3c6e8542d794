const KINDS = ['rectangle', 'rounded', 'ellipse', 'diamond'];
const FILLS = ['#dbeafe', '#dcfce7', '#fef9c3', '#fee2e2', '#f3e8ff', '#e0f2fe'];

function seeded(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Each node is joined to its right neighbour, and every third to the one below that. */
function build(count, nodeAt) {
  const columns = Math.ceil(Math.sqrt(count));
  const nodes = [];
  const edges = [];
  for (let i = 0; i < count; i++) {
    nodes.push({ id: `n${i}`, label: `Node ${i}`, ...nodeAt(i % columns, Math.floor(i / columns)) });
    if (i % columns === columns - 1) continue;
    for (const target of i % 3 === 0 ? [i + 1, i + 1 + columns] : [i + 1]) {
      if (target < count) edges.push({ id: `e${edges.length}`, from: `n${i}`, to: `n${target}` });
    }
  }
  return { nodes, edges, columns };
}

export const scenes = {
  grid: (count) =>
    build(count, (column, row) => ({ x: column * 160, y: row * 100, width: 100, height: 50, kind: 'rectangle' })),

  /** Tables of ten rows with a mark in the title and captions on their lines, four to a container and four of those to another. */
  entities(count) {
    const rows = Array.from({ length: 10 }, (_, row) => ({ id: `c${row}`, name: `column_${row}`, type: 'text' }));
    const scene = build(count, (column, row) => ({
      x: column * 340 + 60,
      y: row * 400 + 80,
      width: 170,
      height: 290,
      rows,
    }));
    const boxes = new Map();
    const boxOf = (column, row, span, margin, parent) => {
      const [left, top] = [column - (column % span), row - (row % span)];
      const id = `box ${span} ${left} ${top}`;
      const size = { width: span * 340 - 170 + 2 * margin, height: span * 400 - 110 + 2.5 * margin };
      boxes.set(id, { id, label: id, parent, x: left * 340 + 60 - margin, y: top * 400 + 80 - 1.75 * margin, ...size });
      return id;
    };
    scene.nodes.forEach((node, i) => {
      const [column, row] = [i % scene.columns, Math.floor(i / scene.columns)];
      node.parent = boxOf(column, row, 2, 20, boxOf(column, row, 4, 40));
    });
    for (const edge of scene.edges) edge.label = 'refers to';
    return { ...scene, boxes: [...boxes.values()], draggedIndex: scene.columns + 1 };
  },

  mixed(count) {
    const random = seeded(1);
    const within = (low, high) => Math.round(low + random() * (high - low));
    const pick = (list) => list[Math.floor(random() * list.length)];
    return build(count, (column, row) => {
      const [width, height] = [within(80, 130), within(44, 80)];
      const [x, y] = [column * 220 + within(0, 180 - width), row * 150 + within(0, 110 - height)];
      return { x, y, width, height, kind: pick(KINDS), fill: pick(FILLS) };
    });
  },
};
