import { Graph } from '@antv/x6';
import { expose, VIEW } from './harness.mjs';

const SHAPES = { ellipse: 'ellipse', diamond: 'polygon' };
const BODIES = { rounded: { rx: 10, ry: 10 }, diamond: { refPoints: '0,10 10,0 20,10 10,20' } };
let graph;

expose({
  load(container, { nodes, edges }) {
    graph = new Graph({
      container: container.appendChild(document.createElement('div')),
      ...VIEW,
      grid: 1,
      async: true,
      virtual: true,
      scaling: { min: 0.001 },
    });
    graph.fromJSON({
      nodes: nodes.map(({ id, x, y, width, height, label, kind, fill = '#fff' }) => ({
        ...{ id, x, y, width, height, label },
        shape: SHAPES[kind] ?? 'rect',
        attrs: { body: { fill, ...BODIES[kind] } },
      })),
      edges: edges.map(({ id, from, to }) => ({ id, source: from, target: to, router: 'orth' })),
    });
  },
  setView({ x, y, zoom }) {
    if (graph.zoom() !== zoom) graph.scale(zoom, zoom);
    graph.translate(-x * zoom, -y * zoom);
  },
  positionOf: (id) => graph.getCellById(id).position().x,
});
