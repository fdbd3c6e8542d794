// Cases in which a plain reading of the file does not give draw.io's picture.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { labelOf } from '../../drawing/bounds.js';
import { Diagram } from '../../model/diagram.js';
import { layoutOf } from '../../model/node-geometry.js';
import { isHidden } from '../../model/structure.js';
import { toSvg } from '../svg/to-svg.js';
import { importDrawio } from './index.js';
import { contentsOf, outAndIn, withoutOwnFields } from './testing/compare.js';
import { edge, hints, model, open, point, routeOf, tag, vertex } from './testing/files.js';

const A = vertex('a', '', [0, 0, 80, 40]);
const B = vertex('b', '', [240, 120, 80, 40]);
const ORTHOGONAL = 'edgeStyle=orthogonalEdgeStyle;orthogonalLoop=1;jettySize=auto;';

const labelled = async (value: string, style = 'html=1', box?: number[]) =>
  (await open(vertex('a', style, box, { value }))).diagram;
const linesOf = (diagram: Diagram) => labelOf(diagram.nodes[0], diagram.library)!.block.lines.map(({ text }) => text);
const outlineOf = async (style: string, box?: number[]) => {
  const diagram = await labelled('', style, box);
  return layoutOf(diagram.nodes[0], diagram.library).paths[0].d;
};
const strokeOf = (diagram: Diagram) => /data-id="e".*?<path d="([^"]*)" fill="([^"]*)"/.exec(toSvg(diagram))!.slice(1);

test("a page's shadow falls on all", async () => {
  const { diagram } = (await importDrawio(model(A, B, edge('e')).replace('>', ' shadow="1">'))).pages[0];
  assert.deepEqual(
    diagram.items().map(({ style }) => style.shadow),
    [true, true, true],
  );
});

test('a loop whose ends meet is not drawn, and one round a corner is', async () => {
  const loop = async (ends: string) => (await open(A, edge('e', ORTHOGONAL + ends, '', { target: 'a' }))).diagram;
  for (const ends of ['exitX=0.5;exitY=1', 'exitX=1;exitY=0.5;entryX=1;entryY=0.5']) {
    assert.equal((await loop(ends)).connections[0].hidden, true);
  }
  assert.equal(routeOf(await loop('exitX=1;exitY=0.5'), 'e'), '80,20 100,20 100,60 40,60 40,40');
});

test('text wraps where it does in draw.io, beside its node too', async () => {
  const wrap = 'whiteSpace=wrap;html=1;';
  assert.deepEqual(linesOf(await labelled('namespace 3', wrap, [0, 0, 75, 20])), ['namespace 3']);
  assert.deepEqual(linesOf(await labelled('namespace 3', wrap, [0, 0, 73, 20])), ['namespace', '3']);
  const below = `${wrap}verticalLabelPosition=bottom;verticalAlign=top`;
  assert.deepEqual(linesOf(await labelled('Load balancer', below, [0, 0, 40, 40])), ['Load', 'balancer']);
  assert.deepEqual(linesOf(await labelled('日本語', 'textDirection=vertical-rl')), ['日', '本', '語']);
  assert.match(linesOf(await labelled('A line that is far too long', 'overflow=hidden', [0, 0, 60, 20]))[0], /…$/);
});

test('formatting within a label becomes marks', async () => {
  const marksOf = async (html: string) => (await labelled(html)).nodes[0].marks;
  assert.deepEqual(await marksOf('<b>API</b><br>id: <span style="background-color:red">x</span>'), [
    { from: 0, to: 3, bold: true },
    { from: 8, to: 9, color: '#000000', background: 'red' },
  ]);
  assert.deepEqual(await marksOf('<h1>Hi</h1>plain text <i>a</i><i>b</i> <code>c</code>'), [
    { from: 0, to: 2, bold: true, fontSize: 24 },
    { from: 14, to: 16, italic: true },
    { from: 17, to: 18, code: true },
  ]);
  const links = await marksOf('see the <a href="https://example.com/">site</a>, not <a href="javascript:x()">this</a>');
  assert.deepEqual(
    links.map(({ link }) => link),
    ['https://example.com/', undefined],
  );
  const { diagram } = await open(A, B, edge('e', 'html=1', '', { value: '<b>1.</b> send' }));
  assert.deepEqual(diagram.connections[0].marks, [{ from: 0, to: 2, bold: true }]);
  assert.deepEqual((await outAndIn(diagram)).connections[0].marks, diagram.connections[0].marks);
});

test('spaces and empty lines at the end of a label take room', async () => {
  const blockOf = async (html: string) => {
    const diagram = await labelled(html);
    return labelOf(diagram.nodes[0], diagram.library)!.block;
  };
  const plain = await blockOf('main');
  assert.equal(Math.round((await blockOf('&nbsp;&nbsp;main&nbsp;&nbsp;')).width - plain.width), 13);
  assert.equal((await blockOf('main<br>')).y, plain.y);
  assert.equal(Math.round(plain.y - (await blockOf('main<br><br><br>')).y), 14);
});

test("shapes have draw.io's proportions, also where the style states none", async () => {
  assert.equal(await outlineOf('shape=step;fixedSize=1', [0, 0, 150, 30]), 'M0 0L130 0L150 15L130 30L0 30L20 15Z');
  assert.equal(await outlineOf('shape=note', [0, 0, 170, 60]), 'M0 0L140 0L170 30L170 60L0 60Z');
  assert.equal(await outlineOf('shape=hexagon'), 'M30 0L90 0L120 30L90 60L30 60L0 30Z');
  assert.match(await outlineOf('shape=mxgraph.basic.roundRectCallout;dx=30;dy=15;size=5'), /^M22.5 45L5 45C.* 15 60C/);
  assert.match(await outlineOf('rounded=1'), /^M9 0/);
  assert.equal((await outlineOf('rhombus;rounded=1')).match(/C/g)!.length, 4);
});

test('an entity-relation edge has level stubs, which follow its nodes', async () => {
  const relation = edge('e', 'edgeStyle=entityRelationEdgeStyle');
  const { diagram } = await open(A, B, relation);
  assert.equal(routeOf(diagram, 'e'), '80,20 110,20 210,140 240,140');
  diagram.update('b', { x: 400, y: -100 });
  assert.equal(routeOf(diagram, 'e'), '80,20 110,20 370,-80 400,-80');
  assert.equal(
    routeOf((await open(A, vertex('b', '', [20, 120, 80, 40]), relation)).diagram, 'e'),
    '80,20 130,20 130,140 100,140',
  );
});

test('a curved edge is its corners smoothed', async () => {
  const { diagram } = await open(
    A,
    B,
    edge('e', `${ORTHOGONAL}curved=1;endArrow=none;exitX=1;exitY=0.5;entryX=0;entryY=0.5`),
  );
  assert.equal(strokeOf(diagram)[0], 'M80 20C133.33 20 160 40 160 80 160 120 186.67 140 240 140');
  diagram.update('e', { style: { ...diagram.connections[0].style, corner: 'sharp' } });
  assert.equal(strokeOf(await outAndIn(diagram, withoutOwnFields))[0], 'M80 20L160 20L160 140L240 140');
  const free = await open(A, B, edge('e', 'curved=1;endArrow=none', hints([200, 20], [200, 140])));
  assert.equal(strokeOf(free.diagram)[0], 'M80 20C160 20 200 40 200 80 200 120 213.33 140 240 140');
});

test('block arrows and double lines are outlines', async () => {
  const level = vertex('b', '', [240, 0, 80, 40]);
  const drawn = async (style: string) => strokeOf((await open(A, level, edge('e', style))).diagram);
  assert.deepEqual(await drawn('shape=flexArrow'), ['M80 15L221 15L221 5L240 20L221 35L221 25L80 25Z', 'none']);
  assert.equal((await drawn('shape=flexArrow;fillColor=#ff0000;startArrow=classic'))[1], '#ff0000');
  assert.deepEqual(await drawn('shape=link'), ['M80 18L240 18M240 22L80 22', 'none']);
});

test("an orthogonal edge goes round its own nodes at draw.io's distance", async () => {
  const route = async (style: string) => routeOf((await open(A, B, edge('e', style))).diagram, 'e');
  const away = 'exitX=0;exitY=0.5;entryX=1;entryY=0.5';
  assert.equal(await route(ORTHOGONAL + away), '0,20 -20,20 -20,80 340,80 340,140 320,140');
  assert.equal(await route(`edgeStyle=orthogonalEdgeStyle;${away}`), '0,20 -10,20 -10,80 330,80 330,140 320,140');
});

test('an orthogonal edge between near neighbours is straight', async () => {
  for (const gap of [5, 20, 39]) {
    const { diagram } = await open(A, vertex('b', '', [80 + gap, 0, 80, 40]), edge('e', ORTHOGONAL));
    assert.equal(routeOf(diagram, 'e'), `80,20 ${80 + gap},20`);
  }
});

const boxesOf = (diagram: Diagram) =>
  diagram.nodes.map(({ id, x, y, width, height }) => `${id} ${x},${y} ${width}x${height}`);

test('a list stays stacked when it is edited', async () => {
  const row = (id: string, y: number) => vertex(id, 'text', [0, y, 160, 26], { parent: 'list', value: id });
  const list = vertex('list', 'swimlane;childLayout=stackLayout;horizontalStack=0;startSize=26', [10, 10, 160, 104], {
    value: 'Title',
  });
  const { diagram } = await open(list, row('one', 26), row('two', 52), row('three', 78));
  diagram.remove('two');
  diagram.update('list', { width: 200 });
  assert.deepEqual(boxesOf(diagram), ['list 10,10 200x78', 'one 10,36 200x26', 'three 10,62 200x26']);
  assert.deepEqual(contentsOf(await outAndIn(diagram)), contentsOf(diagram));
});

test('a table keeps its rows and cells together, and lanes their pool', async () => {
  const row = (id: string, y: number) =>
    vertex(id, 'shape=tableRow;horizontal=0;startSize=0', [0, y, 120, 30], { parent: 't' }) +
    [0, 60].map((x) => vertex(id + x, 'shape=partialRectangle', [x, 0, 60, 30], { parent: id })).join('');
  const { diagram } = await open(
    vertex('t', 'shape=table;childLayout=tableLayout;startSize=0'),
    row('a', 0),
    row('b', 30),
  );
  diagram.update('a', { height: 50 });
  assert.deepEqual(boxesOf(diagram), [
    't 0,0 120x80',
    'a 0,0 120x50',
    'a0 0,0 60x50',
    'a60 60,0 60x50',
    'b 0,50 120x30',
    'b0 0,50 60x30',
    'b60 60,50 60x30',
  ]);

  const lane = (id: string, y: number) =>
    vertex(id, 'swimlane;horizontal=0;startSize=20', [20, y, 380, 100], { parent: 'p' });
  const style = 'swimlane;childLayout=stackLayout;horizontal=0;horizontalStack=0;startSize=20';
  const pool = (await open(vertex('p', style, [0, 0, 400, 200]), lane('one', 0), lane('two', 100))).diagram;
  pool.remove('one');
  assert.deepEqual(boxesOf(pool), ['p 0,0 400x100', 'two 20,0 380x100']);
});

test('a folded container opens to the size that it had', async () => {
  const geometry = tag(
    'mxGeometry',
    { width: 100, height: 23 },
    tag('mxRectangle', { width: 300, height: 200, as: 'alternateBounds' }),
  );
  const shut = tag('mxCell', { id: 'shut', style: 'swimlane', vertex: 1, parent: 1, collapsed: 1 }, geometry);
  const { diagram } = await open(shut, vertex('in', '', [20, 40, 80, 40], { parent: 'shut' }));
  assert.equal(isHidden(diagram, diagram.getNode('in')!), true);
  diagram.update('shut', { collapsed: false });
  assert.deepEqual([boxesOf(diagram)[0], isHidden(diagram, diagram.getNode('in')!)], ['shut 0,0 300x200', false]);
  assert.equal((await outAndIn(diagram)).getNode('shut')!.collapsed, false);
});

test('an edge keeps its one bend at a free end, and its step across a narrow gap', async () => {
  const free = await open(
    A,
    edge('e', `${ORTHOGONAL}exitX=1;exitY=0.5`, point(200, 120, 'targetPoint'), { target: '' }),
  );
  assert.equal(routeOf(free.diagram, 'e'), '80,20 200,20 200,120');
  const near = vertex('b', '', [90, 100, 80, 40]);
  const step = await open(A, near, edge('e', 'edgeStyle=elbowEdgeStyle;exitX=1;exitY=0.5'));
  assert.equal(routeOf(step.diagram, 'e'), '80,20 85,20 85,120 90,120');
});

test('a vertical elbow to a large node alongside runs level', async () => {
  const large = vertex('b', '', [200, -100, 600, 400]);
  const { diagram } = await open(A, large, edge('e', 'edgeStyle=elbowEdgeStyle;elbow=vertical'));
  assert.match(routeOf(diagram, 'e'), /^80,20 (\d+,20 )?200,20$/);
});

test('hatching is a tint, a faint lane has a faint body, and a card takes the colour of its lane', async () => {
  const fillOf = async (style: string) => (await labelled('', style)).nodes[0].style.fill;
  assert.equal(await fillOf('sketch=1;fillColor=#0000ff'), 'rgba(0, 0, 255, 0.4)');
  assert.equal(await fillOf('sketch=1;fillStyle=solid;fillColor=#0000ff'), '#0000ff');
  const lane = vertex('a', 'swimlane;fillColor=#ff0000;swimlaneFillColor=#00ff00;opacity=25', undefined, {
    value: 'L',
  });
  const { diagram } = await open(lane, vertex('b', 'fillColor=swimlane', undefined, { parent: 'a' }));
  assert.equal(layoutOf(diagram.nodes[0], diagram.library).paths[1].paint.node.fill, 'rgba(0, 255, 0, 0.25)');
  assert.equal(diagram.getNode('b')!.style.fill, '#ff0000');
});

test('a list is indented, and a font size can be a word', async () => {
  const list = await labelled('<ul><li><span style="font-size:large">abc</span></li></ul>', 'html=1;align=left');
  assert.deepEqual([labelOf(list.nodes[0], list.library)!.block.x, list.nodes[0].style.fontSize], [32, 18]);
});
