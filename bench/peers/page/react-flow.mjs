import { ReactFlow } from '@xyflow/react';
import '@xyflow/react/dist/style.css';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { expose } from './harness.mjs';

const STYLES = {
  rounded: { borderRadius: 10 },
  ellipse: { borderRadius: '50%' },
  diamond: { clipPath: 'polygon(0 50%, 50% 0, 100% 50%, 50% 100%)' },
};
let flow;

expose({
  load: (container, { nodes, edges }) =>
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
        onlyRenderVisibleElements: true,
        minZoom: 0.001,
        onInit: (instance) => resolve((flow = instance)),
      };
      createRoot(container).render(createElement(ReactFlow, properties));
    }),
  setView: ({ x, y, zoom }) => void flow.setViewport({ x: -x * zoom, y: -y * zoom, zoom }),
  positionOf: (id) => flow.getNode(id).position.x,
});
