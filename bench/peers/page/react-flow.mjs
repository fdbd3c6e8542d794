import { Handle, ReactFlow } from '@xyflow/react';
import '@xyflow/react/dist/style.css';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { expose } from './harness.mjs';

const STYLES = {
  rounded: { borderRadius: 10 },
  ellipse: { borderRadius: '50%' },
  diamond: { clipPath: 'polygon(0 50%, 50% 0, 100% 50%, 50% 100%)' },
};
const [TITLE, ROW] = [34, 24];
let flow;

function Entity({ data: { label, rows } }) {
  const row = ({ id, name, type }) =>
    createElement(
      'div',
      {
        key: id,
        style: {
          position: 'relative',
          display: 'flex',
          justifyContent: 'space-between',
          height: ROW,
          padding: '0 10px',
        },
      },
      createElement(Handle, { id: `${id}:left`, type: 'target', position: 'left' }),
      createElement('span', null, name),
      createElement('span', null, type),
      createElement(Handle, { id: `${id}:right`, type: 'source', position: 'right' }),
    );
  const title = createElement(
    'div',
    { style: { height: TITLE, textAlign: 'center' } },
    createElement('i', null, label.slice(0, 4)),
    label.slice(4),
  );
  return createElement(
    'div',
    { style: { height: '100%', border: '1px solid', background: '#eef2fb' } },
    title,
    rows.map(row),
  );
}

/** The same tables, containers and captions. A child's position is relative to its parent. */
function entityProperties({ nodes, edges, boxes }) {
  const byId = new Map(boxes.map((box) => [box.id, box]));
  const placed = ({ id, x, y, width, height, parent }) => {
    const origin = byId.get(parent) ?? { x: 0, y: 0 };
    return { id, width, height, parentId: parent, position: { x: x - origin.x, y: y - origin.y } };
  };
  const handlesOf = ({ rows, width }) =>
    rows.flatMap(({ id }, index) => [
      { id: `${id}:left`, type: 'target', position: 'left', x: 0, y: TITLE + ROW * (index + 0.5) },
      { id: `${id}:right`, type: 'source', position: 'right', x: width, y: TITLE + ROW * (index + 0.5) },
    ]);
  return {
    nodeTypes: { entity: Entity },
    defaultNodes: [
      ...boxes.map((box) => ({ ...placed(box), type: 'group', data: {}, handles: [] })),
      ...nodes.map((node) => ({ ...placed(node), type: 'entity', data: node, handles: handlesOf(node) })),
    ],
    defaultEdges: edges.map(({ id, from, to, label }) => ({
      id,
      label,
      type: 'step',
      source: from,
      sourceHandle: 'c3:right',
      target: to,
      targetHandle: 'c0:left',
    })),
  };
}

expose({
  load: (container, { nodes, edges, boxes }) =>
    new Promise((resolve) => {
      const properties = {
        // With sizes and handles given, it need not render every node once to measure it.
        defaultNodes: nodes.map(({ id, x, y, width, height, label, kind, fill }) => ({
          ...{
            id,
            width,
            height,
            position: { x, y },
            data: { label },
            sourcePosition: 'right',
            targetPosition: 'left',
          },
          style: fill && { background: fill, ...STYLES[kind] },
          handles: [
            { type: 'source', position: 'right', x: width, y: height / 2 },
            { type: 'target', position: 'left', x: 0, y: height / 2 },
          ],
        })),
        defaultEdges: edges.map(({ id, from, to }) => ({ id, source: from, target: to, type: 'step' })),
        ...(boxes && entityProperties({ nodes, edges, boxes })),
        onlyRenderVisibleElements: true,
        minZoom: 0.001,
        onInit: (instance) => resolve((flow = instance)),
      };
      createRoot(container).render(createElement(ReactFlow, properties));
    }),
  setView: ({ x, y, zoom }) => void flow.setViewport({ x: -x * zoom, y: -y * zoom, zoom }),
  positionOf: (id) => flow.getNode(id).position.x,
});
