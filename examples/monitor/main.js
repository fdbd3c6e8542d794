import { Diagram } from '../../dist/diagram-surface.esm.min.js';
import { downloadPicture, keepWork, readJson } from '../shared/app.js';

const $ = (selector) => document.querySelector(selector);
const surface = $('diagram-surface');
const [SLOW_MS, DOWN_MS, HISTORY, GAP] = [300, 900, 60, 60];

/** A group for each team in each region, with its services in rows of five. */
async function generate() {
  const { regions, teams, services } = await readJson('services.json');
  const map = new Diagram();
  const addGroup = (region, row, team, column) => {
    const [parent, left, top] = [`${team} ${region}`, column * (560 + GAP), row * (280 + GAP)];
    const box = { x: left, y: top, width: 560, height: 280 };
    map.addNode({ id: parent, type: 'container', label: `${team} · ${region}`, ...box, style: { fontWeight: 600 } });
    services.forEach((label, index) => {
      const [x, y] = [left + 18 + (index % 5) * 107, top + 44 + Math.floor(index / 5) * 46];
      map.addNode({ id: `${parent} ${label}`, label, parent, x, y, width: 96, height: 36, style: { cornerRadius: 8 } });
    });
    if (column > 0) map.connect(`${teams[column - 1]} ${region}`, parent);
  };
  map.transact(() =>
    regions.forEach((region, row) => teams.forEach((team, column) => addGroup(region, row, team, column))),
  );
  return map;
}

const diagram = await keepWork(surface, 'monitor', generate);
const groups = diagram.nodes.filter(({ parent }) => parent === null).map(({ id }) => id);
const services = new Map(
  diagram.nodes.filter(({ parent }) => parent).map(({ id, parent }) => [id, { parent, state: 'up', times: [] }]),
);

const countOf = (list, state) => list.filter((service) => service.state === state).length;

function describe(id) {
  const service = services.get(id);
  if (service) return service.state === 'down' ? 'Down' : `Answers in ${Math.round(service.times.at(-1))} ms`;
  const inside = diagram.childrenOf(id).map((node) => services.get(node.id));
  return `${countOf(inside, 'up')} up, ${countOf(inside, 'slow')} slow, ${countOf(inside, 'down')} down`;
}

const tip = Object.assign(document.createElement('div'), { className: 'tip', role: 'tooltip' });
let pointedAt;
function pointAt(id) {
  pointedAt = diagram.getNode(id)?.id;
  surface.requestUpdate();
}

surface.addEventListener('diagram-item-enter', ({ detail }) => pointAt(detail.id));
surface.addEventListener('diagram-item-leave', () => pointAt(undefined));
surface.use({
  name: 'tooltip',
  overlay() {
    const node = diagram.getNode(pointedAt);
    if (!node) return [];
    tip.textContent = `${node.label}: ${describe(node.id)}`;
    return [{ element: tip, at: { x: node.x + node.width / 2, y: node.y }, origin: { x: 0.5, y: 1.2 } }];
  },
});

const HINT = $('#details').textContent;
function showDetails() {
  const node = diagram.getNode(surface.selection[0]);
  const times = services.get(node?.id)?.times ?? [];
  const top = Math.max(SLOW_MS, ...times);
  const place = node?.parent ? ` in ${diagram.get(node.parent).label}` : '';
  $('#name').textContent = node ? node.label + place : 'Nothing selected';
  $('#details').textContent = node ? describe(node.id) : HINT;
  $('polyline').setAttribute('points', times.map((time, x) => `${x},${19.5 - (time / top) * 19}`).join(' '));
}

/** Answer times drift back to normal, and now and then a service has trouble. None of this touches the model. */
function tick() {
  const worst = new Map();
  for (const [id, service] of services) {
    const last = service.times.at(-1) ?? 60;
    const time =
      Math.random() < 0.001 ? 300 + Math.random() * 1100 : last + (60 - last) * 0.03 + Math.random() * 12 - 6;
    service.times = [...service.times.slice(1 - HISTORY), Math.max(5, time)];
    service.state = time > DOWN_MS ? 'down' : time > SLOW_MS ? 'slow' : 'up';
    surface.decorate(id, { classes: [service.state] });
    if (service.state !== 'up' && worst.get(service.parent) !== 'down') worst.set(service.parent, service.state);
  }
  // A folded group shows the worst state within it.
  for (const id of groups) {
    surface.decorate(id, diagram.get(id).collapsed && worst.has(id) ? { classes: [worst.get(id)] } : null);
  }
  for (const state of ['up', 'slow', 'down']) $(`.${state} b`).textContent = countOf([...services.values()], state);
  showDetails();
}

const anyOpen = () => groups.some((id) => !diagram.get(id).collapsed);
const nameButton = () => ($('#fold').textContent = anyOpen() ? 'Fold all' : 'Open all');
diagram.subscribe(nameButton);
nameButton();

/** Makes each column and row of groups as large as its largest, so that folding brings the map closer together. */
function closeUp() {
  for (const [axis, size] of [
    ['x', 'width'],
    ['y', 'height'],
  ]) {
    const nodes = groups.map((id) => diagram.get(id));
    let next = 0;
    for (const start of new Set(nodes.map((node) => node[axis]))) {
      const inLine = nodes.filter((node) => node[axis] === start);
      const by = { x: 0, y: 0, [axis]: next - start };
      for (const { id } of inLine) diagram.move([id], by.x, by.y);
      next += Math.max(...inLine.map((node) => node[size])) + GAP;
    }
  }
}

surface.addEventListener('diagram-change', () => diagram.transact(closeUp, { undoable: false }));
$('#fold').onclick = () => {
  const collapsed = anyOpen();
  const foldAll = () => {
    for (const id of groups) diagram.update(id, { collapsed });
    closeUp();
  };
  diagram.transact(foldAll, { undoable: false });
  surface.fit({ duration: 400 });
};
$('#worst').onclick = () => {
  const [id] = [...services].reduce((worst, each) => (each[1].times.at(-1) > worst[1].times.at(-1) ? each : worst));
  surface.reveal(id);
  surface.selection = [id];
  surface.fit({ ids: [diagram.get(id).parent], duration: 400 });
};
$('#export').onclick = () => downloadPicture(surface, 'services');
surface.addEventListener('diagram-selection-change', showDetails);
surface.viewport = { x: -30, y: -30, zoom: 0.78 };
tick();
setInterval(tick, 100);
