import { Diagram, importMermaid, isMermaid, layout } from '../../dist/diagram-surface.esm.min.js';
import { downloadPicture, keepWork, readJson } from '../shared/app.js';
import { toSql } from './sql.js';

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
  await layout(diagram, { direction: 'right', spacing: 50, undoable });
  await surface.fit({ duration: 400 });
}

async function addMermaid(text) {
  try {
    const { diagram: read } = await importMermaid(text);
    if (read.nodes.some(({ type }) => type !== 'entity')) return tell('Only an erDiagram has tables.');
    surface.insert(read);
    surface.selection = [];
    tell(`Tables added: ${read.nodes.length}.`);
    await arrange('join');
  } catch (error) {
    tell(error.message);
  }
}

function addTable(point) {
  const rows = [{ id: 'id', name: 'id', type: 'uuid', key: 'PK' }];
  return surface.addNodeAt({ type: 'entity', label: 'new_table', data: { rows } }, point) !== undefined;
}

surface.use({
  name: 'schema',
  doubleClick: ({ item, point }) => !item && addTable(point),
  paste: (text) => isMermaid(text) && Boolean(addMermaid(text)),
});

const showSql = () => ($('#sql').textContent = toSql(diagram));
diagram.subscribe(() => (showSql(), tell('')));
showSql();
surface.fit(innerWidth < 720 ? { ids: diagram.nodes.slice(0, 3).map(({ id }) => id), padding: 8 } : {});

$('#add').onclick = () => addTable();
$('#arrange').onclick = () => arrange();
$('#export').onclick = () => downloadPicture(surface, 'schema');
$('#import').onclick = () => $('dialog').showModal();
$('form').onsubmit = ({ submitter }) => submitter.value && addMermaid($('textarea').value);
$('#copy').onclick = () =>
  navigator.clipboard.writeText(toSql(diagram)).then(
    () => tell('Copied.'),
    () => tell('The browser refused the clipboard. Select the text below instead.'),
  );
