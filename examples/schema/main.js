import { Diagram, importMermaid, isMermaid, layout } from '../../dist/diagram-surface.esm.min.js';
import { downloadPicture, keepWork, readJson } from '../shared/app.js';
import { isForeign, keyOf, toSql } from './sql.js';

const $ = (selector) => document.querySelector(selector);
const surface = $('diagram-surface');
const tell = (text) => ($('#status').textContent = text);

const diagram = await keepWork(surface, 'schema', async () => {
  const { tables, keys } = await readJson('shop.json');
  const first = new Diagram();
  for (const [id, { x, y, rows }] of Object.entries(tables)) {
    first.addNode({
      id,
      type: 'entity',
      label: id,
      x,
      y,
      data: { rows: rows.map((row) => ({ id: row.name, ...row })) },
    });
  }
  for (const [from, to] of keys) first.connect(from, to, { lineType: 'ManyToOne' });
  return first;
});

async function arrange(undoable = true) {
  surface.focus();
  await layout(diagram, { direction: 'right', spacing: 50, undoable });
  await surface.fit({ duration: 400 });
}

async function addMermaid(text) {
  const { diagram: read } = await importMermaid(text);
  if (read.nodes.some(({ type }) => type !== 'entity')) throw new Error('Only an erDiagram has tables.');
  $('dialog').close();
  $('form').reset();
  surface.insert(read);
  surface.selection = [];
  await arrange('join');
  tell(`Tables added: ${read.nodes.length}.`);
}

/** Without a point it goes below the others, where it has room to grow. */
function addTable(point) {
  const { x, y, width, height } = surface.boundsOf() ?? { x: 0, y: 0, width: 0, height: 0 };
  const init = {
    type: 'entity',
    label: 'new_table',
    data: { rows: [{ id: 'id', name: 'id', type: 'uuid', key: 'PK' }] },
  };
  const id = surface.addNodeAt(init, point ?? { x: x + width / 2, y: y + height + 90 });
  if (!point) surface.fit({ ids: [id], maxZoom: Math.max(0.8, surface.viewport.zoom) });
  return true;
}

/** Marks the column of each new foreign key, in the same undo step as its line. */
function markKeys(changes) {
  for (const { after } of changes) {
    const { many, column } = (after?.from && keyOf(diagram, after)) || {};
    if (!column || isForeign(column)) continue;
    const marked = { ...column, key: column.key ? `${column.key}, FK` : 'FK' };
    diagram.update(many.id, { data: { rows: many.rows.map((row) => (row === column ? marked : row)) } });
  }
}

surface.use({
  name: 'schema',
  filter: markKeys,
  doubleClick: ({ item, point }) => !item && addTable(point),
  paste: (text) => isMermaid(text) && Boolean(addMermaid(text).catch(({ message }) => tell(message))),
  menu: ({ item, point }) => [
    item
      ? { label: item.from ? 'Delete key' : 'Delete table', run: () => diagram.remove(item.id) }
      : { label: 'Add table', run: () => addTable(point) },
  ],
});

const showSql = () => ($('#sql').textContent = toSql(diagram));
diagram.subscribe(() => (showSql(), tell('')));
showSql();
surface.fit(innerWidth < 720 ? { ids: diagram.nodes.slice(0, 3).map(({ id }) => id), padding: 8 } : {});

$('#add').onclick = () => addTable();
$('#arrange').onclick = () => arrange();
$('#export').onclick = () => downloadPicture(surface, 'schema');
$('#import').onclick = () => $('dialog').showModal();
$('form').onreset = () => ($('#mistake').textContent = '');
$('form').onsubmit = (event) => {
  if (!event.submitter.value) return;
  // The dialog stays open until the text has been read, so that a mistake can be mended.
  event.preventDefault();
  addMermaid($('textarea').value).catch(({ message }) => ($('#mistake').textContent = message));
};
$('#copy').onclick = () =>
  navigator.clipboard.writeText(toSql(diagram)).then(
    () => tell('Copied.'),
    () => tell('The browser refused the clipboard. Select the text below instead.'),
  );
