import { Diagram } from '../../model/diagram.js';

/**
 * A square of aligned nodes with ids such as `3,4`, each joined to its right neighbour. In style 1 every third is also
 * joined to the node below that. In style 2 all are, side to side, so that the lines of a column form one chain.
 */
export function gridOf(size: number, style: 1 | 2): Diagram {
  const diagram = new Diagram();
  diagram.transact(() => {
    const cells = Array.from({ length: size * size }, (_, i) => [i % size, Math.floor(i / size)]);
    for (const [x, y] of cells) diagram.addNode({ id: `${x},${y}`, x: x * 160, y: y * 100, width: 100, height: 50 });
    cells.forEach(([x, y], i) => {
      const [node, below, id] = [`${x},${y}`, `${x + 1},${y + 1}`, `${x},${y}-down`];
      if (x + 1 < size) diagram.connect(node, `${x + 1},${y}`, { id: `${node}-right` });
      if (!diagram.get(below)) return;
      if (style === 2) diagram.connect({ node, point: 'right' }, { node: below, point: 'left' }, { id });
      else if (i % 3 === 0) diagram.connect(node, below, { id });
    });
  });
  return diagram;
}
