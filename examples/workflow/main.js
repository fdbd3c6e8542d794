import { defineNodeType, Diagram } from '../../dist/diagram-surface.esm.min.js';
import { downloadPicture, keepWork, readJson } from '../shared/app.js';
import { offerAllSteps, stepEditing } from './editing.js';
import { run, typeOf } from './flow.js';

const $ = (selector) => document.querySelector(selector);
const surface = $('diagram-surface');
const { kinds, nodes, links } = await readJson('steps.json');

for (const [name, kind] of Object.entries(kinds)) {
  // The page has a template for each sort of control.
  const content = $(`#${kind.control}-step`).cloneNode(true);
  content.content.querySelector('select')?.append(...kind.choices.map((choice) => new Option(choice)));
  defineNodeType({ ...typeOf(name, kind), content });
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
  surface.decorate(id, { classes: [kinds[source?.type]?.outputs[0].kind, state].filter(Boolean), data: { text } });
}

// An edit ends the run, whose results no longer hold.
let running;
function clearRun() {
  running?.abort();
  for (const { id } of [...diagram.nodes, ...diagram.connections]) show(id);
}
diagram.subscribe(clearRun);
clearRun();
surface.use(stepEditing(kinds));
surface.fit(innerWidth < 720 ? { ids: diagram.nodes.slice(0, 3).map(({ id }) => id) } : {});

$('#export').onclick = () => downloadPicture(surface, 'workflow');
$('#add').onclick = ({ target }) => offerAllSteps(kinds, surface, target);
$('#run').onclick = async ({ target }) => {
  if (target.ariaBusy === 'true') return;
  target.ariaBusy = 'true';
  const { signal } = (running = new AbortController());
  const lines = diagram.connections.map(({ id, from, to }) => ({
    id,
    from: from.node,
    to: to.node,
    toPoint: to.point,
  }));
  await run(kinds, diagram.nodes, lines, show, signal);
  target.ariaBusy = 'false';
  if (!signal.aborted) surface.announce('The run has finished.');
};
