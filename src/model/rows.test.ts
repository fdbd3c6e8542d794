import assert from 'node:assert/strict';
import { test } from 'node:test';
import { connectionPointsOf, defineNodeType, Diagram, routeConnections, toSvg } from '../core.js';
import { measureText } from '../library/text/measure.js';
import { NODE_FONT } from '../library/text/font.js';

const row = (id, type = 'text') => ({ id, name: id, type });
const ROWS = [{ ...row('sku'), key: 'PK' }, row('price', 'numeric'), row('note')];
const textsOf = (diagram) => [...toSvg(diagram).matchAll(/<tspan[^>]*>([^<]*)</g)].map(([, text]) => text);
const pointOf = (diagram, name) => connectionPointsOf(diagram.get('t')).find((point) => point.name === name);

function orders(fields = {}) {
  const diagram = new Diagram();
  diagram.addNode({ id: 't', type: 'entity', label: 'orders', data: { rows: ROWS }, ...fields });
  diagram.addNode({ id: 'other', x: 600 });
  return diagram;
}

test('an entity and a class show their rows as text, and size to them', () => {
  const diagram = orders();
  const long = '+ submit(<order>: Order, options: SubmitOptions): Promise<Receipt>';
  const { width } = diagram.addNode({
    type: 'uml-class',
    label: 'Order',
    data: { attributes: ['- id'], methods: [long] },
  });
  assert.ok(width > measureText(long, { ...NODE_FONT, fontSize: 13 }));
  const escaped = long.replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  assert.deepEqual(textsOf(diagram), [
    'orders',
    'PK',
    'sku',
    'text',
    'price',
    'numeric',
    'note',
    'text',
    'Order',
    '- id',
    escaped,
  ]);
  const { height } = diagram.get('t');
  diagram.update('t', { data: { rows: ROWS.slice(1) } });
  assert.equal(diagram.get('t').height, height - 24);
});

test('a node that does not size itself clips what does not fit', () => {
  const rows = [row('a_very_long_column_name_indeed'), row('hidden')];
  const texts = textsOf(orders({ autoSize: 'none', width: 120, height: 62, data: { rows } }));
  assert.match(texts[1], /^a_very.*…$/);
  assert.ok(!texts.includes('hidden'));
});

test('a line follows its row, and falls back on the node when the row goes', () => {
  const diagram = orders();
  const { id } = diagram.connect({ node: 't', point: 'sku:right' }, 'other');
  const start = () => routeConnections(diagram).get(id)[0];
  const first = start();
  assert.deepEqual([first.x, pointOf(diagram, 'sku:left').x], [diagram.get('t').width, 0]);
  diagram.update('t', { data: { rows: ROWS.toReversed() } });
  assert.equal(start().y, first.y + 48);
  diagram.update('t', { data: { rows: ROWS.slice(1) } });
  assert.deepEqual(diagram.get(id).from, { node: 't' });
  diagram.undo();
  assert.equal(diagram.get(id).from.point, 'sku:right');
  assert.deepEqual(Diagram.fromJSON(diagram.toJSON()).toJSON(), diagram.toJSON());
});

test('a line to the whole node is not drawn on a row', () => {
  const diagram = orders();
  diagram.update('other', { y: pointOf(diagram, 'price:right').y - 30 });
  const { id } = diagram.connect('t', 'other');
  assert.ok(routeConnections(diagram).get(id)[0].y < pointOf(diagram, 'sku:right').y - 12);
});

test('points stay beside their rows when the shape is flipped', () => {
  assert.equal(pointOf(orders({ style: { flipY: true } }), 'sku:left').y, pointOf(orders(), 'sku:left').y);
});

test('bad rows are refused by their field, but a file that holds them opens', () => {
  const cases = [
    [[row('a'), row('a')], /data\.rows\[1\]\.id is "a"/],
    [[{ name: 'a' }], /data\.rows\[0\]\.id must be/],
    [['a'], /data\.rows\[0\] must be an object/],
    [[{ id: 'a', name: {} }], /data\.rows\[0\]\.name/],
    [5, /data\.rows must be an array/],
  ];
  for (const [rows, message] of cases) {
    assert.throws(() => orders({ data: { rows } }), { code: 'invalid-field', message });
    const json = structuredClone(orders().toJSON());
    json.nodes[0].data = { rows };
    const opened = Diagram.fromJSON(json);
    assert.equal(textsOf(opened)[0], 'orders');
    opened.update('t', { x: 10, label: 'still editable' });
  }
});

test('a row type of your own has its columns, points and rules', () => {
  const diagram = new Diagram();
  const points = ({ type }) => [{ side: 'left', direction: 'in', kind: type, max: 1 }];
  defineNodeType({ name: 'form', rows: [{ field: 'inputs', columns: [{ field: 'name' }], points }] }, diagram);
  const node = diagram.addNode({ id: 't', type: 'form', data: { inputs: [row('age', 'number')] } });
  assert.deepEqual([node.autoSize, textsOf(diagram)], ['fit', ['age']]);
  assert.equal(connectionPointsOf(node).at(-1).kind, 'number');
  assert.throws(() => diagram.connect({ node: 't', point: 'age:left' }, { x: 0, y: 0 }), /is an input/);
  assert.throws(
    () => defineNodeType({ name: 'odd', rows: [{ field: 'a', points: true }] }),
    /rows\[0\]: rows with points/,
  );
});
