import { expose } from './harness.mjs';

const SHAPES = { rectangle: 'Rectangle', rounded: 'RoundedRectangle', ellipse: 'Ellipse', diamond: 'Diamond' };
const ZOOM_FRAMES = 120;
const keyTimes = [];
let surface;

expose({
  load(container, { nodes, edges, boxes = [] }) {
    const diagram = new window.DiagramSurface.Diagram();
    diagram.transact(() => {
      for (const box of boxes) diagram.addNode({ ...box, type: 'container' });
      for (const { id, x, y, width, height, label, kind, fill, rows, parent } of nodes) {
        if (!rows) diagram.addNode({ id, x, y, width, height, label, shape: SHAPES[kind], style: fill && { fill } });
        else
          diagram.addNode({
            id,
            x,
            y,
            label,
            parent,
            type: 'entity',
            data: { rows },
            marks: [{ from: 0, to: 4, italic: true }],
          });
      }
      for (const { id, from, to, label } of edges) {
        if (!label) diagram.connect(from, to, { id });
        else diagram.connect({ node: from, point: 'c3:right' }, { node: to, point: 'c0:left' }, { id, label });
      }
    });
    surface = document.createElement('diagram-surface');
    surface.style.height = '100%';
    surface.diagram = diagram;
    container.append(surface);
  },
  drawn: () => surface.updateComplete,
  setView: (view) => void (surface.viewport = view),
  fit: () => void surface.execute('zoom-to-fit'),
  positionOf: (id) => surface.diagram.get(id).x,
  extras: {
    /** From the fitted view in to 200% about its middle, and out again. */
    zoom({ animated, facts: { fitted } }) {
      const [x, y] = [fitted.x + 640 / fitted.zoom, fitted.y + 400 / fitted.zoom];
      return animated(2 * ZOOM_FRAMES, (step) => {
        const zoom = fitted.zoom * (2 / fitted.zoom) ** (1 - Math.abs(step / ZOOM_FRAMES - 1));
        surface.viewport = { x: x - 640 / zoom, y: y - 400 / zoom, zoom };
      });
    },
    /** Selects a block of 40 by 25 nodes in the top left corner. */
    selectBlock: ({ timed, facts: { columns } }) =>
      timed(
        () =>
          (surface.selection = Array.from({ length: 1000 }, (_, i) => `n${Math.floor(i / 40) * columns + (i % 40)}`)),
      ),
    centreOfDragged({ facts }) {
      const { x, y, width, height } = surface.diagram.get(facts.dragged.id);
      return surface.toClient({ x: x + width / 2, y: y + height / 2 });
    },
    startTyping({ painted, id }) {
      surface.editLabel(id);
      addEventListener('keydown', async ({ timeStamp }) => keyTimes.push((await painted()) - timeStamp), true);
    },
    typingTime: () => keyTimes.reduce((sum, time) => sum + time) / keyTimes.length,
    selectAll: ({ timed }) => timed(() => surface.execute('select-all')),
    remove: ({ timed }) => timed(() => surface.execute('delete')),
    undo: ({ timed }) => timed(() => surface.execute('undo')),
    count: () => surface.diagram.nodes.length,
  },
});
