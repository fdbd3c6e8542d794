// How steps are added on a surface. The React and Vue builders use it too.
import { portY, WIDTH } from './flow.js';

/** Offers the steps that fit a port. The one chosen is connected to it, with its own port at the point. */
function offerSteps(kinds, surface, end, { x, y }) {
  const { inputs, outputs } = kinds[surface.diagram.getNode(end.node).type];
  const forward = outputs.some(({ name }) => name === end.point);
  const { kind } = [...inputs, ...outputs].find(({ name }) => name === end.point);
  const entries = Object.entries(kinds).flatMap(([type, step]) => {
    const ports = forward ? step.inputs : step.outputs;
    const row = ports.findIndex((port) => port.kind === kind);
    const run = () => {
      const { id } = surface.diagram.addNode({ type, x: forward ? x : x - WIDTH, y: y - portY(row) });
      const added = { node: id, point: ports[row].name };
      surface.diagram.connect(forward ? end : added, forward ? added : end, { lineType: 'Curved' });
      surface.selection = [id];
      surface.reveal(id);
    };
    return row < 0 ? [] : [{ label: step.title, run }];
  });
  surface.openMenu(entries, { x, y });
}

/** Offers what can follow the selected step, in the first free place beside it. */
function offerNext(kinds, surface) {
  const { id, type, x, y } = surface.diagram.getNode(surface.selection[0]);
  const place = { x: x + WIDTH + 60, y, width: WIDTH, height: 130 };
  while (surface.diagram.nodesIn(place).length > 0) place.y += 20;
  offerSteps(kinds, surface, { node: id, point: kinds[type].outputs[0].name }, { ...place, y: place.y + portY(0) });
}

const allSteps = (kinds, surface, point) =>
  Object.entries(kinds).map(([type, { title }]) => ({ label: title, run: () => surface.addNodeAt({ type }, point) }));

export function offerAllSteps(kinds, surface, button) {
  const { left, bottom } = button.getBoundingClientRect();
  surface.openMenu(allSteps(kinds, surface), surface.toDiagram({ x: left, y: bottom + 4 }));
}

export const stepEditing = (kinds) => ({
  name: 'steps',
  commands: {
    'add-after': {
      keys: ['Mod+Enter'],
      enabled: ({ diagram, selection }) => kinds[diagram.getNode(selection[0])?.type]?.outputs.length > 0,
      run: (surface) => offerNext(kinds, surface),
    },
  },
  menu: ({ item, point }, surface) =>
    item ? [{ label: 'Delete', run: () => surface.diagram.remove(item.id) }] : allSteps(kinds, surface, point),
  setup(surface) {
    const ended = ({ detail }) => detail.target || offerSteps(kinds, surface, detail.from, detail.point);
    surface.addEventListener('diagram-connect-end', ended);
    return () => surface.removeEventListener('diagram-connect-end', ended);
  },
  // Pasted text, or a line with a loose end, would mean nothing in a run.
  filter: (changes) =>
    changes.every(({ after }) => !after || after.type in kinds || (after.from?.point && after.to.point)) ||
    'a workflow holds only steps and the lines between them',
});
