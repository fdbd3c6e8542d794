import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { Resvg } from '@resvg/resvg-js';
import fc from 'fast-check';
import { enclose } from '../../geometry/rect.js';
import { listShapes } from '../../library/shapes/define.js';
import { Diagram } from '../../model/diagram.js';
import { layoutOf } from '../../model/node-geometry.js';
import { pair, versionOneSample } from '../../model/testing/samples.js';
import { toSvg } from '../svg/to-svg.js';
import { DiagramXmlSerializer } from '../xml/serializer.js';
import { embedDrawioInPng, embedDrawioInSvg, exportDrawio, importDrawio } from './index.js';
import { chunksOf } from './png.js';
import { contentsOf, outAndIn, withoutOwnFields } from './testing/compare.js';
import { edge, hints, open, ORDER, routeOf, tag, vertex } from './testing/files.js';

const styleIn = (xml: string, id: string) =>
  new RegExp(`id="${id}"[^>]* style="([^"]*)"`).exec(withoutOwnFields(xml))![1];

/** A gzip file ends with the same kind of checksum, and then the length. */
const checksumOf = (bytes: Uint8Array) => gzipSync(bytes).subarray(-8).readUInt32LE();

function sample() {
  const diagram = versionOneSample();
  diagram.update('a', { extras: {}, marks: [{ from: 1, to: 5, bold: true, color: '#ff0000' }], link: '#page=two' });
  diagram.update('b', { autoSize: 'none', points: [{ name: 'in', side: 'left', direction: 'in' }], classes: ['x'] });
  return diagram;
}

test('a diagram that was drawn here comes back with every field', async () => {
  const diagram = sample();
  assert.deepEqual(contentsOf(await outAndIn(diagram)), contentsOf(diagram));
});

test('version 1 of our own key opens whole', async () => {
  const file = readFileSync(new URL('fixtures/exported-version-1.drawio', import.meta.url));
  assert.deepEqual(contentsOf((await importDrawio(file)).pages[0].diagram), contentsOf(sample()));
});

test("draw.io's own keys give the same boxes, parents, labels and courses", async () => {
  const diagram = new Diagram();
  diagram.addNode({ id: '0', type: 'swimlane', x: -20, y: -20, width: 700, height: 400 });
  diagram.addNode({
    id: '1',
    shape: 'Decision',
    label: 'a <b>\n&',
    parent: '0',
    style: { fill: '#ffeeaa', flipX: true },
  });
  diagram.addNode({ id: 'wall', x: 200, y: -10, height: 200, parent: '0' });
  diagram.addNode({ id: 'b', shape: 'FivePointStar', x: 500, y: 200, parent: '0', rotation: 90 });
  diagram.connect('1', 'b', { id: 'around', label: 'yes', labels: [{ text: '1', at: 0.9, dy: 8 }] });
  diagram.connect('wall', { x: 900, y: 0 }, { id: 'free', lineType: 'Straight', waypoints: [{ x: 600, y: 50 }] });
  diagram.connect({ x: 0, y: 500 }, { connection: 'free', at: 0.2 }, { id: 'tap', lineType: 'Straight' });
  const read = await outAndIn(diagram, withoutOwnFields);
  const facts = ({ nodes }: Diagram) =>
    nodes.map((n) => [n.id, n.parent, n.label, n.x, n.y, n.width, n.height, n.rotation]);
  assert.deepEqual(facts(read), facts(diagram));
  for (const { id } of diagram.connections) assert.equal(routeOf(read, id), routeOf(diagram, id), id);
  assert.deepEqual([read.getNode('1')!.shape, read.getNode('1')!.style.fill], ['Diamond', '#ffeeaa']);
  assert.deepEqual(
    read.getConnection('around')!.labels.map(({ text, at, dy }) => [text, at, dy]),
    [['1', 0.9, 8]],
  );
});

test('every built-in shape goes out as a shape that draw.io has, or as a stencil of the same extent', async () => {
  const diagram = new Diagram();
  for (const { name } of listShapes()) diagram.addNode({ id: name, shape: name });
  const { pages, warnings } = await importDrawio(withoutOwnFields(exportDrawio(diagram)));
  assert.deepEqual(warnings, []);
  const extent = (from: Diagram, id: string) =>
    enclose(layoutOf(from.getNode(id)!, from.library).outline.rings.flat())!.width;
  for (const { id } of diagram.nodes) assert.ok(extent(pages[0].diagram, id) > 0.85 * extent(diagram, id), id);
  const drawn = (from: Diagram) => layoutOf(from.getNode('FivePointStar')!, from.library).paths[0].d;
  assert.equal(drawn(pages[0].diagram), drawn(diagram));
});

test('an imported cell keeps its style, and an edit changes only the keys concerned', async () => {
  const style = 'shape=mxgraph.acme.pump;sketch=1;fillColor=#ff0000;html=1;';
  const line = 'edgeStyle=orthogonalEdgeStyle;jumpStyle=arc;';
  const opened = await open(
    vertex('a', style, undefined, { value: '<i>x</i>' }),
    vertex('b', '', [300, 200, 50, 50]),
    edge('e', line, hints([200, 30])),
  );
  const serializer = new DiagramXmlSerializer();
  const diagram = serializer.deserialize(serializer.serialize(opened.diagram));
  assert.deepEqual(
    ['a', 'e'].map((id) => styleIn(exportDrawio(diagram), id)),
    [style, line],
  );

  diagram.update('a', { x: -40, style: { ...diagram.getNode('a')!.style, fill: '#00ff00' } });
  diagram.update('e', { waypoints: [{ x: 250, y: 0, pin: 'x' }] });
  const xml = exportDrawio(diagram);
  assert.match(styleIn(xml, 'a'), /^shape=mxgraph.acme.pump;sketch=1;html=1;fillColor=#00ff00;/);
  assert.match(styleIn(xml, 'e'), /jumpStyle=arc/);
  assert.match(xml, /value="&lt;i&gt;x&lt;\/i&gt;"/);
  assert.deepEqual(contentsOf(await outAndIn(diagram)), contentsOf(diagram));
  assert.equal(routeOf(await outAndIn(diagram, withoutOwnFields), 'e'), routeOf(diagram, 'e'));

  diagram.update('a', { shape: 'Ellipse', label: 'new' });
  const changed = (await outAndIn(diagram, withoutOwnFields)).getNode('a')!;
  assert.deepEqual([changed.shape, changed.label, changed.style.fontStyle], ['Ellipse', 'new', 'italic']);
});

test('what is edited in draw.io wins over our own fields, and the rest of them stay', async () => {
  const diagram = pair();
  diagram.update('a', { type: 'step', shape: 'Process', label: 'old', data: { cost: 5, tags: ['x'] } });
  const edit = (xml: string) =>
    xml.replace('fillColor=#f1f5fb', 'fillColor=#123456').replace('"old"', '"new"').replace('cost="5"', 'cost="many"');
  const { type, shape, label, style, data } = (await outAndIn(diagram, edit)).getNode('a')!;
  assert.deepEqual([type, shape, label, style.fill], ['step', 'Process', 'new', '#123456']);
  assert.deepEqual(data, { cost: 'many', tags: ['x'] });
});

test('own fields that are damaged are passed over', async () => {
  for (const [good, bad] of [
    ['%22digests', '%'],
    ['%22Rectangle%22', '7'],
    ['%22version', '%22classes%22%3A3%2C%22version'],
    ['%22node%22%3A%22b%22', '%22node%22%3A%22b%22%2C%22point%22%3A%22no%22'],
  ]) {
    const read = await outAndIn(pair(), (xml) => (assert.ok(xml.includes(good)), xml.replaceAll(good, bad)));
    assert.equal(routeOf(read, 'ab'), '120,30 300,30');
  }
});

test('labels stay text, with marks and without', async () => {
  const text = fc.array(fc.constantFrom('<b>', '</b>', '&amp;', '"', 'a b', '\n', '😀', '%x%', '<img src=x>'), {
    minLength: 1,
  });
  const comesBack = async (parts: string[], marked: boolean) => {
    const [diagram, label] = [new Diagram(), `<${parts.join('')}>`];
    diagram.addNode({ label, marks: marked ? [{ from: 0, to: 1, bold: true }] : [] });
    assert.equal((await outAndIn(diagram, withoutOwnFields)).nodes[0].label, label);
  };
  await fc.assert(fc.asyncProperty(text, fc.boolean(), comesBack), { seed: 1, numRuns: 60 });
});

test('pages keep their ids, names, layers and links', async () => {
  const { diagram } = await open(
    tag('mxCell', { id: 'notes', value: 'Notes', parent: 0, visible: 0 }),
    tag('UserObject', { id: 'a', link: 'data:page/id,two' }, vertex('', 'ellipse', undefined, { parent: 'notes' })),
  );
  assert.equal(diagram.getNode('a')!.link, '#page=two');
  const xml = exportDrawio([{ diagram }, { id: 'two', name: 'A & B', diagram: pair() }]);
  assert.match(
    xml,
    /<mxCell id="notes" value="Notes" parent="0" visible="0"\/>[^]*link="data:page\/id,two"[^]*parent="notes"/,
  );
  assert.deepEqual(
    (await importDrawio(xml)).pages.map(({ id, name }) => [id, name]),
    [
      ['page-1', 'Page-1'],
      ['two', 'A & B'],
    ],
  );
  assert.throws(() => exportDrawio({} as Diagram), { code: 'not-a-diagram' });
  assert.throws(() => exportDrawio([]), { code: 'invalid-option' });
});

test('pictures open again with the diagram that was embedded last, and stay pictures', async () => {
  const { pages } = await importDrawio(ORDER);
  const svg = embedDrawioInSvg(embedDrawioInSvg(toSvg(pages[0].diagram), pair()), pages);
  const png = embedDrawioInPng(
    embedDrawioInPng(new Resvg(svg, { font: { loadSystemFonts: false } }).render().asPng(), pair()),
    pages,
  );
  for (const file of [svg, png]) {
    const again = (await importDrawio(file)).pages;
    assert.deepEqual(
      again.map(({ diagram }) => contentsOf(diagram)),
      pages.map(({ diagram }) => contentsOf(diagram)),
    );
  }
  const chunks = [...chunksOf(png)];
  assert.deepEqual(
    chunks.slice(0, 2).map(({ type }) => type),
    ['IHDR', 'tEXt'],
  );
  for (const { whole } of chunks)
    assert.equal(Buffer.from(whole.slice(-4)).readUInt32BE(), checksumOf(whole.slice(4, -4)));
  assert.throws(() => embedDrawioInSvg('<html/>', pages), { code: 'wrong-format' });
  assert.throws(() => embedDrawioInPng(new Uint8Array(9), pages), { code: 'wrong-format' });
});

test('rows go out as a list that lines end on, and come back as rows unless draw.io has edited them', async () => {
  const diagram = new Diagram();
  const rows = [
    { id: 'id', name: 'id', type: 'int', key: 'PK' },
    { id: 'sku', name: '<sku>' },
  ];
  diagram.addNode({ id: 't', type: 'entity', label: 'orders', data: { rows } });
  diagram.addNode({
    id: 'c',
    type: 'uml-class',
    x: 400,
    label: 'Order',
    data: { attributes: ['- id'], methods: ['+ submit()'] },
  });
  diagram.connect({ node: 't', point: 'sku:right' }, 'c', { id: 'e' });
  assert.deepEqual(contentsOf(await outAndIn(diagram)), contentsOf(diagram));
  const plain = await outAndIn(diagram, withoutOwnFields);
  assert.deepEqual(
    plain.nodes.map(({ label }) => label),
    ['orders', 'PK id: int', '<sku>', 'Order', '- id', '', '+ submit()'],
  );
  assert.equal(routeOf(plain, 'e'), routeOf(diagram, 'e'));
  const edited = await outAndIn(diagram, (xml) => xml.replace('PK id: int', 'PK id: uuid'));
  assert.deepEqual(
    [edited.getNode('t')!.type, edited.getNode('t-id')!.label, edited.getNode('c')!.type],
    ['pool', 'PK id: uuid', 'uml-class'],
  );
  assert.equal(routeOf(edited, 'e'), routeOf(diagram, 'e'));
});

test('pools and collapsed containers are those of draw.io too', async () => {
  const diagram = new Diagram();
  diagram.addNode({ id: 'pool', type: 'pool' });
  for (const id of ['one', 'two']) diagram.addNode({ id, type: 'swimlane', parent: 'pool' });
  diagram.addNode({ id: 'box', type: 'container', x: 800 });
  diagram.addNode({ id: 'in', x: 900, y: 100, parent: 'box' });
  diagram.connect('one', 'in');
  diagram.update('box', { collapsed: true });
  assert.deepEqual(contentsOf(await outAndIn(diagram)), contentsOf(diagram));
  const plain = await outAndIn(diagram, withoutOwnFields);
  assert.deepEqual(
    plain.nodes.map(({ type, collapsed }) => [type, collapsed]),
    diagram.nodes.map(({ type, collapsed }) => [type, collapsed]),
  );
  plain.update('box', { collapsed: false });
  assert.deepEqual([plain.getNode('box')!.width, plain.getNode('box')!.height], [320, 220]);
});
