import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineShape } from '../library/shapes/define.js';
import fc from 'fast-check';
import { captionsOf } from '../drawing/captions.js';
import { nearestStation, stationAt } from '../geometry/polyline.js';
import { containsPoint, enclose, inflate, type Rect } from '../geometry/rect.js';
import { defineNodeType } from '../library/nodes/define.js';
import { Diagram } from '../model/diagram.js';
import { toRect } from './plane.js';
import { RouteCache } from './route-cache.js';
import { routeConnections } from './route-connections.js';
import { assertClear, assertEndsApart, enters, overlap, runsOf, Scene, textOf } from './testing/check.js';
import { labelAreaOf } from './text-areas.js';

function captionBoxes(scene: Scene): Rect[] {
  return scene.diagram.connections.flatMap((line) => captionsOf(line, scene.route(line.id)).map(({ box }) => box));
}

function assertCaptionsClear(scene: Scene): void {
  const tips = scene.diagram.connections.map(({ id }) => inflate(enclose([scene.points(id).at(-1)!])!, 8));
  captionBoxes(scene).forEach((box, i, all) => {
    for (const other of [...all.slice(0, i), ...scene.diagram.nodes, ...tips])
      assert.ok(!enters(box, other), `caption ${i}`);
  });
}

test('a way back enters by a point of its own', () => {
  const scene = new Scene({ a: [0, 0], check: [0, 140, { shape: 'Decision' }], error: [220, 140] });
  const ids = [scene.connect('a', 'check'), scene.connect('check', 'error'), scene.connect('error', 'a')];
  assert.deepEqual(
    ids.map((id) => textOf(scene.points(id))),
    ['50,60 50,140', '100,170 220,170', '270,140 270,30 100,30'],
  );
});

test('an arriving and a leaving line never share a point, however many a node has', () => {
  const lines = fc.array(fc.tuple(fc.nat(8), fc.nat(8)), { minLength: 10, maxLength: 22 });
  const kinds = fc.tuple(
    fc.constantFrom('Process', 'Decision', 'Ellipse'),
    fc.constantFrom('ElbowArrow', 'ElbowArrow', 'CurvedArrow'),
  );
  const property = fc.property(lines, kinds, (pairs, [shape, lineType]) => {
    const scene = new Scene();
    for (let i = 0; i < 9; i++)
      scene.diagram.addNode({ id: `n${i}`, shape, x: (i % 3) * 240 + i * 3, y: Math.floor(i / 3) * 190 });
    for (const [a, b] of pairs) scene.connect(`n${a}`, `n${b}`, { lineType });
    assertEndsApart([...routeConnections(scene.diagram).values()]);
  });
  fc.assert(property, { seed: 2, numRuns: Number(process.env.ROUTING_RUNS ?? 25) });
});

test('a decision’s branches leave by different corners', () => {
  const scene = new Scene({
    start: [0, -140],
    d: [0, 0, { shape: 'Decision' }],
    a: [-130, 200],
    b: [0, 200],
    c: [130, 200],
  });
  scene.connect('start', 'd');
  const starts = ['a', 'b', 'c'].map((id) => scene.connect('d', id)).map((id) => textOf(scene.points(id).slice(0, 1)));
  assert.deepEqual(starts, ['0,30', '50,60', '100,30']);
});

test('a two-way pair runs side by side, whatever its type', () => {
  for (const lineType of ['ElbowArrow', 'StraightArrow', 'CurvedArrow']) {
    const scene = new Scene({ a: [0, 0], b: [300, 0] });
    const [there, back] = [scene.connect('a', 'b', { lineType }), scene.connect('b', 'a', { lineType })].map(
      (id) => scene.route(id).trace,
    );
    for (const at of [0, 0.25, 0.5, 0.75, 1]) {
      const gap = nearestStation(back, stationAt(there, at).point).distance;
      assert.ok(gap > 10 && gap < 25, `${lineType}: ${gap} at ${at}`);
    }
  }
});

test('loops nest, and each has room for its caption', () => {
  for (const shape of ['Process', 'Decision', 'Ellipse']) {
    const scene = new Scene({ a: [0, 0, { shape }] });
    const ids = ['retry on error', 'timeout', 'heartbeat'].map((label) => scene.connect('a', 'a', { label }));
    assertCaptionsClear(scene);
    const cache = new RouteCache(scene.diagram);
    ids.forEach((id, i) => {
      assert.deepEqual(cache.crossingsOf(id), []);
      for (const other of ids.filter((each) => each !== id)) {
        assert.ok(!overlap(scene.points(id), scene.points(other)));
        assert.ok(!runsOf(scene.points(other)).some((run) => enters(run, captionBoxes(scene)[i])));
      }
    });
  }
});

test('loops lie flat between a node above and one below', () => {
  const scene = new Scene({ above: [0, -120], a: [0, 0], below: [0, 120] });
  const ids = ['retry on error', 'timeout', 'heartbeat'].map((label) => scene.connect('a', 'a', { label }));
  assertCaptionsClear(scene);
  const boxes = captionBoxes(scene);
  ids.forEach((id, i) => {
    assertClear(scene.points(id), scene.diagram.nodes);
    const struck = boxes.map((box) => runsOf(scene.points(id)).some((run) => enters(run, box)));
    assert.deepEqual(struck, [i === 0, i === 1, i === 2]);
  });
});

test('a line between a container and its own child keeps off the title', () => {
  const box = { type: 'container', label: 'Back end', width: 300, height: 400 };
  const scene = new Scene({ box: [0, 0, box], inner: [100, 50, { parent: 'box' }] });
  const title = toRect(labelAreaOf(scene.diagram.getNode('box')!, scene.diagram.library));
  for (const id of [scene.connect('box', 'inner'), scene.connect('inner', 'box')])
    assert.ok(!runsOf(scene.points(id)).some((run) => enters(run, title)), textOf(scene.points(id)));
});

test('an end at a fraction far outside a huge node still has a side to leave by', () => {
  const scene = new Scene({ huge: [0, 0, { height: 1e15 }], b: [300, 0] });
  const id = scene.connect('b', { node: 'huge', at: { x: 0, y: -256 } }, { waypoints: [{ x: 92, y: 0, pin: 'y' }] });
  assert.equal(scene.points(id).at(-1)!.y, -256e15);
});

test('nodes a few pixels out of line are joined straight, unless both ends name their points', () => {
  assert.equal(new Scene({ a: [0, 0], b: [5, 200] }).path('a', 'b'), '50,60 50,200');
  assert.equal(new Scene({ a: [0, 0], b: [5, 200, { shape: 'Decision' }] }).path('a', 'b'), '55,60 55,200');
  assert.equal(new Scene({ a: [0, 0], b: [5, 200] }).path('a.bottom', 'b.top'), '50,60 50,130 55,130 55,200');
});

test('lines keep off an outside label, their own node’s or another’s', () => {
  const icon = { width: 48, height: 48, label: 'Application server', style: { labelPlacement: 'below' } } as const;
  const scene = new Scene({ icon: [26, 0, icon], below: [0, 200], left: [-300, 30], right: [300, 30] });
  const label = toRect(labelAreaOf(scene.diagram.getNode('icon')!, scene.diagram.library));
  for (const id of [scene.connect('icon', 'below'), scene.connect('left', 'right')])
    assert.ok(!runsOf(scene.points(id)).some((run) => enters(run, label)), textOf(scene.points(id)));
});

test('lines keep off a label that the shape itself puts outside, as an icon does', () => {
  const scene = new Scene({ below: [0, 200], left: [-300, 30], right: [300, 30] });
  const { diagram } = scene;
  defineShape({ name: 'Icon', geometry: 'M0 0H1V1H0Z', contentMargin: '-36,100%+4,-36,-40' }, diagram);
  const icon = diagram.addNode({
    id: 'icon',
    shape: 'Icon',
    x: 26,
    width: 48,
    height: 48,
    label: 'Application server',
  });
  const label = toRect(labelAreaOf(icon, diagram.library));
  assert.ok(label.y >= 48);
  for (const id of [scene.connect('icon', 'below'), scene.connect('left', 'right')])
    assert.ok(!runsOf(scene.points(id)).some((run) => enters(run, label)), textOf(scene.points(id)));
});

test('lines keep off a container’s title and border, and go round one that holds neither end', () => {
  const box = { type: 'container', label: 'Back end', width: 300, height: 200 };
  const scene = new Scene({
    box: [0, 0, box],
    inner: [100, 80],
    above: [100, -200],
    left: [-250, 110],
    right: [450, 110],
  });
  const { diagram } = scene;
  const title = toRect(labelAreaOf(diagram.getNode('box')!, diagram.library));
  assert.ok(!runsOf(scene.points(scene.connect('above', 'inner'))).some((run) => enters(run, title)));
  diagram.remove('inner');
  const passing = scene.connect('left', 'right');
  assertClear(scene.points(passing), [diagram.getNode('box')!], 5);
  diagram.update('box', { y: -2000, height: 4000 });
  assert.equal(textOf(scene.points(passing)), '-150,140 450,140');

  const beside = new Scene({ box: [200, -100, { ...box, height: 500 }], a: [0, 0], b: [300, 200] });
  assert.ok(Math.abs(beside.points(beside.connect('a.right', 'b.left'))[1].x - 200) >= 10);
});

test('captions keep off each other, and go beside a line that is too short for them', () => {
  const crossing = new Scene({ a: [-250, 0], b: [250, 0], c: [0, -200], d: [0, 200] });
  for (const [from, to] of ['ab', 'cd']) crossing.connect(from, to, { label: 'in the middle' });
  assertCaptionsClear(crossing);
  const short = new Scene({ a: [0, 0], b: [150, 0] });
  short.connect('a', 'b', { label: 'a caption of some length' });
  assertCaptionsClear(short);
});

test('a line goes to the collapsed node that hides its end, and follows that', () => {
  const scene = new Scene({
    box: [0, 0, { type: 'container', width: 400, height: 300 }],
    a: [200, 200, { parent: 'box' }],
    c: [700, 0],
  });
  const { diagram } = scene;
  defineNodeType({ name: 'person', collapsible: 'branch' }, diagram);
  diagram.addNode({ id: 'boss', type: 'person', y: 600 });
  diagram.connect('boss', diagram.addNode({ id: 'report', y: 800 }));
  const ids = [scene.connect('c', 'a.right'), scene.connect('report', 'c')];
  const cache = new RouteCache(diagram);
  const all = (routes: RouteCache) => ids.map((id) => routes.routeOf(id)!.points);
  const open = all(cache);
  for (const change of [{ collapsed: true }, { x: -300 }]) {
    for (const id of ['box', 'boss']) diagram.update(id, change);
    const [into, outOf] = all(cache);
    assert.ok(containsPoint(inflate(diagram.getNode('box')!, 1), into.at(-1)!), textOf(into));
    assert.ok(containsPoint(inflate(diagram.getNode('boss')!, 1), outOf[0]), textOf(outOf));
    assert.deepEqual([into, outOf], all(new RouteCache(diagram)));
  }
  for (let i = 0; i < 4; i++) diagram.undo();
  assert.deepEqual(all(cache), open);
});

test('a hub’s lines turn plain past a number of them, and come back, whatever was routed before', () => {
  const diagram = new Diagram();
  diagram.transact(() => {
    diagram.addNode({ id: 'hub' });
    diagram.addNode({ id: 'wall', x: 300 });
    diagram.connect('hub', diagram.addNode({ x: 600 }), { id: 'line' });
    for (let i = 1; i < 150; i++) diagram.connect('hub', { x: -900, y: 0 }, { lineType: 'Straight' });
  });
  const cache = new RouteCache(diagram);
  const { points } = cache.routeOf('line')!;
  assertClear(points, [diagram.getNode('wall')!]);
  diagram.connect('hub', { x: -900, y: 0 });
  assert.equal(textOf(cache.routeOf('line')!.points), '120,30 600,30');
  diagram.undo();
  assert.deepEqual(cache.routeOf('line')!.points, points);
});

test('a node’s lines turn plain when too many nodes lie on its middle, and come back', () => {
  const scene = new Scene({ a: [0, 0, { width: 600, height: 600 }], wall: [700, 270], b: [900, 270] });
  const { diagram } = scene;
  const id = scene.connect('a.right', 'b.left');
  const stack = () => diagram.addNode({ x: 290, y: 290, width: 20, height: 20 });
  for (let i = 0; i < 15; i++) stack();
  const cache = new RouteCache(diagram);
  const clear = cache.routeOf(id)!.points;
  assertClear(clear, [diagram.getNode('wall')!]);
  stack();
  assert.equal(textOf(cache.routeOf(id)!.points), '600,300 900,300');
  diagram.undo();
  assert.deepEqual(cache.routeOf(id)!.points, clear);
});

test('a long line turns plain in a tangle, and comes back, whatever was routed before', () => {
  const scene = new Scene({ a: [0, 0], wall: [200, 0], b: [1000, 0], c: [0, -900], d: [1000, 900] });
  const { diagram } = scene;
  const id = scene.connect('a', 'b');
  const cross = () => scene.connect('c', 'd', { lineType: 'Straight' });
  diagram.transact(() => Array.from({ length: 100 }, cross));
  const cache = new RouteCache(diagram);
  const clear = cache.routeOf(id)!.points;
  assertClear(clear, [diagram.getNode('wall')!]);
  const last = cross();
  const edits = [
    () => diagram.update(last, { hidden: true }),
    () => diagram.update('d', { y: -500 }),
    () => diagram.update('c', { hidden: true }),
    () => diagram.remove(last),
  ];
  for (const edit of edits) {
    assert.equal(textOf(cache.routeOf(id)!.points), '100,30 1000,30');
    edit();
    assert.deepEqual(cache.routeOf(id)!.points, clear);
    diagram.undo();
  }
  assert.equal(textOf(scene.points(id)), '100,30 1000,30');
});

test('moving a folded branch leaves alone the lines that only its hidden nodes pass', () => {
  const scene = new Scene({ a: [0, 1000], b: [300, 1100], c: [-300, 0] });
  const { diagram } = scene;
  defineNodeType({ name: 'person', collapsible: 'branch' }, diagram);
  const branch = diagram.transact(() => {
    const ids = Array.from({ length: 120 }, (_, i) => diagram.addNode({ type: 'person', y: 100 * i }).id);
    ids.slice(1).forEach((id, i) => diagram.connect(ids[i], id));
    diagram.update(ids[0], { collapsed: true });
    return ids;
  });
  const ids = [scene.connect('a', 'b'), scene.connect('c', branch[0])];
  const cache = new RouteCache(diagram);
  for (const id of ids) cache.routeOf(id);
  diagram.transact(() => branch.forEach((id) => diagram.update(id, { x: 50 })));
  assert.deepEqual(
    ids.map((id) => cache.peek(id) !== undefined),
    [true, false],
  );
  for (const { id } of diagram.connections.slice(-4)) assert.deepEqual(cache.routeOf(id), scene.route(id));
});
