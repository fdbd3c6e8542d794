import { Diagram, layout } from '../../dist/diagram-surface.esm.min.js';
import { downloadPicture, keepWork, readJson } from '../shared/app.js';

const $ = (selector) => document.querySelector(selector);
const surface = $('diagram-surface');
const tell = (text) => ($('#status').textContent = text);
const TREE = { algorithm: 'tree', compact: true, spacing: 32 };
const REPORTS = 5;
const OPEN = [0, 2, 3];

/** Makes up 2,000 people. */
async function generate() {
  const { first, last, departments, roles } = await readJson('names.json');
  const chart = new Diagram();
  const places = [{ level: 0 }];
  chart.transact(() => {
    for (let index = 0; index < 2000; index++) {
      const manager = Math.ceil(index / REPORTS) - 1;
      const above = places[manager];
      if (above) places.push({ level: above.level + 1, department: above.department ?? departments[index - 1] });
      const { level, department } = places[index];
      chart.addNode({
        id: `p${index}`,
        type: 'person',
        label: `${first[(index * 7) % first.length]} ${last[(index * 11) % last.length]}`,
        collapsed: !OPEN.includes(index) && index * REPORTS < 1999,
        data: { role: roles[level].replace('{}', department), face: (index * 7) % 12 },
      });
      if (above) chart.connect(`p${manager}`, `p${index}`, { lineType: 'Elbow' });
    }
  });
  await layout(chart, TREE);
  return chart;
}

await surface.updateComplete;
const diagram = await keepWork(surface, 'org-chart', generate);
const lineTo = (id) => diagram.connectionsOf(id).find(({ to }) => to.node === id);

function isAbove(id, other) {
  return other !== undefined && (id === other || isAbove(id, lineTo(other)?.from.node));
}

/** Why one person cannot become the manager of another, if that is so. */
function reasonAgainst(manager, id) {
  const [boss, person] = [manager, id].map((each) => diagram.get(each).label);
  if (manager === id) return 'Nobody can be their own manager.';
  if (isAbove(id, manager)) return `${boss} works under ${person}.`;
  if (lineTo(id).from.node === manager) return `${person} reports to ${boss} already.`;
}

function setManager(id, manager) {
  const reason = reasonAgainst(manager, id);
  if (reason) return tell(reason);
  diagram.update(lineTo(id).id, { from: manager, waypoints: [] });
  diagram.update(manager, { collapsed: false });
  tell(`${diagram.get(id).label} now reports to ${diagram.get(manager).label}.`);
}

// Every edit is followed by a layout, in the same undo step. The card that was worked on stays where it is on screen.
let arranging = new AbortController();
let arranged;
surface.addEventListener('diagram-change', ({ detail: { origin, changes } }) => {
  arranging.abort();
  if (origin !== 'user') return tell('');
  const { signal } = (arranging = new AbortController());
  const held = diagram.getNode(changes[0].id) ?? diagram.getNode(changes[0].after.from.node);
  arranged = layout(diagram, { ...TREE, undoable: 'join', anchor: held.id, signal }).catch((error) => {
    if (!signal.aborted) throw error;
  });
});

// The layout decides where cards are, so a drag carries a tag with the name and leaves the chart as it is.
const tag = Object.assign(document.createElement('div'), { className: 'tag' });
let tagAt;
function carry(person) {
  let target;
  const hide = () => {
    if (target) surface.decorate(target.id, null);
    tagAt = undefined;
  };
  return {
    cursor: 'grabbing',
    move({ point }) {
      hide();
      tagAt = point;
      const under = diagram.getNode(surface.itemAt(point)?.id);
      target = under?.id === person.id ? undefined : under;
      const reason = target && reasonAgainst(target.id, person.id);
      tag.textContent = reason ?? (target ? `${person.label} → ${target.label}` : person.label);
      if (target && !reason) surface.decorate(target.id, { classes: ['taking'] });
    },
    finish() {
      hide();
      if (target) surface.edit(() => setManager(person.id, target.id));
    },
    cancel: hide,
  };
}

surface.use({
  name: 'move',
  drag: ({ item }) => (item?.type === 'person' ? carry(item) : undefined),
  overlay: () => (tagAt ? [{ element: tag, at: tagAt, offset: { x: 0, y: -56 } }] : []),
});
surface.addEventListener('pointerdown', () => tell(''));

/** Who the next person found is to manage. This is the way by keyboard, and to a manager who is far away. */
let moving;
function askFor(id) {
  moving = id;
  $('#search').placeholder = id ? `New manager of ${diagram.get(id).label}` : 'Find a person';
  if (id) $('#search').focus();
}

$('form').onsubmit = async (event) => {
  event.preventDefault();
  const text = $('#search').value.trim().toLowerCase();
  const found = text && diagram.nodes.find(({ label, data }) => `${label} ${data.role}`.toLowerCase().includes(text));
  if (!found) return tell(text && 'Nobody has that name or role.');
  tell('');
  const id = moving ?? found.id;
  surface.edit(() => {
    if (moving) setManager(moving, found.id);
    for (let line = lineTo(id); line; line = lineTo(line.from.node))
      diagram.update(line.from.node, { collapsed: false });
    surface.selection = [id];
  });
  askFor(undefined);
  $('#search').value = '';
  surface.focus();
  await arranged;
  await surface.fit({ ids: [id], duration: 700 });
};

$('#people').append(...diagram.nodes.map(({ label, data }) => new Option(data.role, label)));
$('#search').oninput = (event) =>
  event.inputType?.match(/^insert(Text|Comp|From)|^delete/) || $('form').requestSubmit();
$('#search').onblur = () => askFor(undefined);
$('#manager').onclick = () => askFor(surface.selection[0]);
$('#export').onclick = () => downloadPicture(surface, 'org-chart');
surface.addEventListener('diagram-selection-change', () => {
  $('#manager').disabled = surface.selection.length !== 1 || !lineTo(surface.selection[0]);
});
surface.fit(innerWidth < 720 ? { ids: ['p0', 'p3'] } : {});
