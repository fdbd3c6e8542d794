import { dia, g, shapes } from '@joint/core';
import { expose, VIEW } from './harness.mjs';

const { Rectangle, Ellipse, Polygon, Link } = shapes.standard;
const BODIES = { rounded: { rx: 10, ry: 10 }, diamond: { refPoints: '0,10 10,0 20,10 10,20' } };
let graph;
let paper;
let area = new g.Rect(0, 0, VIEW.width, VIEW.height);

expose({
  load(container, { nodes, edges }) {
    graph = new dia.Graph({}, { cellNamespace: shapes });
    const inView = (cell) => cell.getBBox().intersect(area) !== null;
    paper = new dia.Paper({
      el: container.appendChild(document.createElement('div')),
      model: graph,
      ...VIEW,
      cellViewNamespace: shapes,
      async: true,
      frozen: true,
      autoFreeze: true,
      viewManagement: { lazyInitialize: true, disposeHidden: true },
      cellVisibility: (cell) =>
        cell.isLink() ? inView(cell.getSourceCell()) || inView(cell.getTargetCell()) : inView(cell),
      defaultRouter: { name: 'orthogonal' },
    });
    graph.resetCells([
      ...nodes.map(({ id, x, y, width, height, label, kind, fill = '#fff' }) => {
        const Shape = { ellipse: Ellipse, diamond: Polygon }[kind] ?? Rectangle;
        const attrs = { body: { fill, ...BODIES[kind] }, label: { text: label } };
        return new Shape({ id, position: { x, y }, size: { width, height }, attrs });
      }),
      ...edges.map(({ id, from, to }) => new Link({ id, source: { id: from }, target: { id: to } })),
    ]);
    paper.unfreeze();
  },
  setView({ x, y, zoom }) {
    area = new g.Rect(x, y, VIEW.width / zoom, VIEW.height / zoom);
    paper.matrix({ a: zoom, b: 0, c: 0, d: zoom, e: -x * zoom, f: -y * zoom });
    paper.wakeUp();
  },
  positionOf: (id) => graph.getCell(id).position().x,
});
