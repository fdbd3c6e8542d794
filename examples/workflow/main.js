import { connectionPointsOf, defineNodeType, Diagram } from '../../dist/diagram-surface.esm.min.js';
import { downloadPicture, keepWork, readJson } from '../shared/app.js';
import { run, stepsThatFit, typeOf } from './flow.js';

const $ = (selector) => document.querySelector(selector);
const surface = $('diagram-surface');
const { kinds, nodes, links } = await readJson('steps.json');

const linksNow = () =>
  surface.diagram.connections.map(({ id, from, to }) => ({ id, from: from.node, to: to.node, toPoint: to.point }));

/** The page's template of a step, with a control for the kind's value. */
function templateOf({ title, value, choices }) {
  const template = $('#step').cloneNode(true);
  if (value === undefined) return template;
  const control = document.createElement(choices ? 'select' : 'input');
  if (choices) control.append(...choices.map((choice) => new Option(choice)));
  else control.type = typeof value === 'number' ? 'number' : 'text';
  Object.assign(control, { part: 'control', ariaLabel: title });
  control.dataset.bind = 'data.value';
  template.content.firstElementChild.append(control);
  return template;
}

for (const [name, kind] of Object.entries(kinds)) {
  defineNodeType({ ...typeOf(name, kind, linksNow), content: templateOf(kind) });
}

const diagram = await keepWork(surface, 'workflow', () => {
  const first = new Diagram();
  for (const node of nodes) first.addNode(node);
  for (const { id, from, fromPoint, to, toPoint } of links) {
    first.connect({ node: from, point: fromPoint }, { node: to, point: toPoint }, { id, lineType: 'Curved' });
  }
  return first;
});

/** A line has the colour of what it carries. That follows from the model, so it is a decoration. */
function show(id, state, text) {
  const source = diagram.getNode(diagram.getConnection(id)?.from.node);
  const carried = kinds[source?.type]?.outputs[0]?.kind;
  surface.decorate(id, { classes: [carried, state].filter(Boolean), data: { text } });
}

function offerSteps(end, point) {
  const entries = stepsThatFit(kinds, diagram.getNode(end.node).type, end.point).map((step) => ({
    label: step.title,
    run() {
      const { id, width } = diagram.addNode({ type: step.type, x: point.x, y: point.y - 46 });
      if (!step.forward) diagram.move([id], -width, 0);
      const ends = [end, { node: id, point: step.point }];
      diagram.connect(...(step.forward ? ends : ends.reverse()), { lineType: 'Curved' });
      surface.selection = [id];
    },
  }));
  surface.openMenu(entries, point);
}

function selectedOutput() {
  const node = diagram.getNode(surface.selection[0]);
  const port = node && connectionPointsOf(node).find(({ direction }) => direction === 'out');
  return (
    port && [
      { node: node.id, point: port.name },
      { x: port.x + 80, y: port.y },
    ]
  );
}

surface.addCommand('add-after', {
  keys: ['Mod+Enter'],
  enabled: selectedOutput,
  run: () => offerSteps(...selectedOutput()),
});
surface.addEventListener('diagram-connect-end', ({ detail }) => detail.target || offerSteps(detail.from, detail.point));

const clearRun = () => [...diagram.nodes, ...diagram.connections].forEach(({ id }) => show(id));
diagram.subscribe(clearRun);
clearRun();
surface.fit(innerWidth < 720 ? { ids: diagram.nodes.slice(0, 3).map(({ id }) => id) } : {});

$('#export').onclick = () => downloadPicture(surface, 'workflow');
$('#add').onclick = ({ target }) => {
  const { left, bottom } = target.getBoundingClientRect();
  const entries = Object.entries(kinds).map(([type, { title }]) => ({
    label: title,
    run: () => surface.addNodeAt({ type }),
  }));
  surface.openMenu(entries, surface.toDiagram({ x: left, y: bottom + 4 }));
};
$('#run').onclick = async ({ target }) => {
  if (target.ariaBusy === 'true') return;
  target.ariaBusy = 'true';
  await run(
    kinds,
    diagram.nodes.filter(({ type }) => type in kinds),
    linksNow(),
    show,
  );
  target.ariaBusy = 'false';
  surface.announce('The run has finished.');
};
