import { Graph } from '@maxgraph/core';
import { expose } from './harness.mjs';

const STYLES = {
  rounded: { rounded: true },
  ellipse: { shape: 'ellipse', perimeter: 'ellipsePerimeter' },
  diamond: { shape: 'rhombus', perimeter: 'rhombusPerimeter' },
};
let graph;

// maxGraph has no virtual rendering to switch on.
expose({
  load(container, { nodes, edges }) {
    graph = new Graph(container);
    const cells = new Map();
    graph.batchUpdate(() => {
      for (const { id, x, y, width, height, label, kind, fill = '#fff' } of nodes) {
        const style = { fillColor: fill, ...STYLES[kind] };
        cells.set(id, graph.insertVertex({ id, value: label, x, y, width, height, style }));
      }
      for (const { id, from, to } of edges) {
        graph.insertEdge({
          id,
          source: cells.get(from),
          target: cells.get(to),
          style: { edgeStyle: 'orthogonalEdgeStyle' },
        });
      }
    });
  },
  // A pan moves the drawn picture, as its own panning does while the pointer is down.
  setView({ x, y, zoom }) {
    const { view } = graph;
    if (view.scale !== zoom) view.scaleAndTranslate(zoom, -x, -y);
    graph.panGraph((-x - view.translate.x) * zoom, (-y - view.translate.y) * zoom);
  },
  positionOf: (id) => graph.getDataModel().getCell(id).geometry.x,
});
