// A scene is plain data: boxes, and lines between the middles of their sides.

function randomFrom(seed) {
  let state = seed * 7919;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export function anchorOf({ x, y, width, height }, side) {
  return {
    x: side === 'left' ? x : side === 'right' ? x + width : x + width / 2,
    y: side === 'top' ? y : side === 'bottom' ? y + height : y + height / 2,
  };
}

/** Between the sides that face each other across the wider gap. */
function lineBetween(boxes, from, to) {
  const [a, b] = [boxes[from], boxes[to]];
  const gaps = [
    ['right', 'left', b.x - a.x - a.width],
    ['left', 'right', a.x - b.x - b.width],
    ['bottom', 'top', b.y - a.y - a.height],
    ['top', 'bottom', a.y - b.y - b.height],
  ];
  const [fromSide, toSide] = gaps.sort((p, q) => q[2] - p[2])[0];
  return { from, to, fromSide, toSide };
}

function field(count, seed, { cellWidth = 220, cellHeight = 160, gap = 50 } = {}) {
  const random = randomFrom(seed);
  const between = (low, high) => low + Math.floor(random() * (high - low + 1));
  const columns = Math.ceil(Math.sqrt(count));
  const boxes = Array.from({ length: count }, (_, i) => {
    const [width, height] = [between(60, 120), between(40, 70)];
    const x = (i % columns) * cellWidth + between(0, cellWidth - gap - width);
    const y = Math.floor(i / columns) * cellHeight + between(0, cellHeight - gap - height);
    return { x, y, width, height };
  });
  const lines = [];
  const join = (from, to) => lines.push(lineBetween(boxes, from, to));
  const joinNeighbours = (perNode) => {
    for (let left = Math.round(count * perNode); left > 0;) {
      const from = between(0, count - 1);
      const column = (from % columns) + between(-3, 3);
      const to = (Math.floor(from / columns) + between(-3, 3)) * columns + column;
      if (column < 0 || column >= columns || to < 0 || to >= count || to === from) continue;
      join(from, to);
      left--;
    }
  };
  return { boxes, lines, columns, between, join, joinNeighbours };
}

export function standard(count, seed) {
  const { boxes, lines, joinNeighbours } = field(count, seed);
  joinNeighbours(1.2);
  return { boxes, lines };
}

/** Gaps down to 30 px, and 1.6 lines for each node. */
export function dense(count, seed) {
  const { boxes, lines, joinNeighbours } = field(count, seed, { cellWidth: 160, cellHeight: 110, gap: 30 });
  joinNeighbours(1.6);
  return { boxes, lines };
}

/** Fifty lines from the middle node. */
export function hub(count, seed) {
  const { boxes, lines, columns, between, join } = field(count, seed);
  const centre = Math.floor(columns / 2) * (columns + 1);
  const targets = new Set();
  while (targets.size < 50) {
    const target = between(0, count - 1);
    if (target !== centre) targets.add(target);
  }
  for (const target of targets) join(centre, target);
  return { boxes, lines };
}

/** Short lines, and twenty from one edge of the diagram to the opposite edge. */
export function spanning(count, seed) {
  const { boxes, lines, columns, between, join, joinNeighbours } = field(count, seed);
  joinNeighbours(0.5);
  const any = () => between(0, columns - 1);
  for (let i = 0; i < 10; i++) {
    join(any() * columns, any() * columns + columns - 1);
    join(any(), count - columns + any());
  }
  return { boxes, lines };
}
