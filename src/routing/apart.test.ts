// Lines keep apart from borders, from text and from each other.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { ringsContain } from '../geometry/polygon.js';
import { containsPoint, inflate, type Rect } from '../geometry/rect.js';
import { stationAt } from '../geometry/polyline.js';
import { outlineOf } from '../model/node-geometry.js';
import { toRect } from './plane.js';
import { assertEndsApart, cornersUsedBy, countCrossings, overlap, runsOf, Scene, textOf } from './testing/check.js';
import { labelAreaOf } from './text-areas.js';

const ICON = { width: 48, height: 48, label: 'Application server', style: { labelPlacement: 'below' } } as const;
const OFFSETS = fc
  .tuple(fc.integer({ min: -400, max: 400 }), fc.integer({ min: -300, max: 300 }))
  .filter(([x, y]) => Math.abs(x) > 190 || Math.abs(y) > 140);

function assertOffBorders(scene: Scene, id: string, { x, y, width, height }: Rect): void {
  const points = scene.points(id);
  const isAlong = (run: Rect): boolean =>
    run.width === 0
      ? [x, x + width].some((at) => Math.abs(at - run.x) < 5) &&
        Math.min(y + height, run.y + run.height) - Math.max(y, run.y) > 10
      : [y, y + 28, y + height].some((at) => Math.abs(at - run.y) < 5) &&
        Math.min(x + width, run.x + run.width) - Math.max(x, run.x) > 10;
  assert.ok(!runsOf(points).some(isAlong), textOf(points));
}

/** Points close together along a line, short of its tips. */
function samplesOf(scene: Scene, id: string) {
  const { trace } = scene.route(id);
  return Array.from({ length: 97 }, (_, i) => stationAt(trace, (i + 2) / 100).point);
}

function strikes(scene: Scene, id: string, node: string): boolean {
  const label = toRect(labelAreaOf(scene.diagram.getNode(node)!, scene.diagram.library));
  return samplesOf(scene, id).some((point) => containsPoint(inflate(label, -1), point));
}

test('a line keeps off the border of a container that fits closely round its node', () => {
  const property = fc.property(
    OFFSETS,
    fc.integer({ min: 18, max: 26 }),
    fc.constantFrom('a', 'a.left', 'a.top'),
    ([x, y], padding, end) => {
      const box = { x: -padding, y: -padding - 28, width: 100 + 2 * padding, height: 88 + 2 * padding };
      const scene = new Scene({
        box: [0, 0, { type: 'container', label: 'Db', ...box }],
        a: [0, 0, { parent: 'box' }],
        b: [x, y],
      });
      for (const id of [scene.connect(end, 'b'), scene.connect('a', 'a')]) assertOffBorders(scene, id, box);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 80 });
});

test('a line whose last stretch would lie on a border takes another way', () => {
  const box = { x: 50, y: 0, width: 300, height: 300 };
  const scene = new Scene({ box: [0, 0, { type: 'container', ...box }], a: [150, 60, { parent: 'box' }], b: [0, 400] });
  assertOffBorders(scene, scene.connect('a', 'b'), box);
});

test('lines between the same two nodes do not cross', () => {
  const lines = fc.array(fc.boolean(), { minLength: 2, maxLength: 3 });
  const kinds = fc.record({
    lineType: fc.constantFrom('ElbowArrow', 'CurvedArrow'),
    label: fc.constantFrom('', 'yes'),
  });
  const property = fc.property(OFFSETS, lines, kinds, ([x, y], ways, init) => {
    const scene = new Scene({ a: [0, 0], b: [x, y] });
    const ids = ways.map((isBack) => scene.connect(isBack ? 'b' : 'a', isBack ? 'a' : 'b', init));
    assertEndsApart(ids.map((id) => scene.points(id)));
    assert.equal(countCrossings(scene.diagram), 0);
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test('curves that go round an icon’s label nest', () => {
  const scene = new Scene({ a: [0, 0, ICON], b: [10, 300, ICON] });
  for (const [from, to] of ['ab', 'ba']) scene.connect(from, to, { lineType: 'CurvedArrow' });
  assert.equal(countCrossings(scene.diagram), 0);
});

test('straight and curved lines strike neither their own nodes nor those nodes’ labels', () => {
  const kinds = fc.tuple(fc.constantFrom('StraightArrow', 'CurvedArrow'), fc.constantFrom(ICON, { shape: 'Decision' }));
  const property = fc.property(OFFSETS, kinds, ([x, y], [lineType, more]) => {
    const scene = new Scene({ a: [0, 0, ICON], b: [x, y, more] });
    const { diagram } = scene;
    for (const id of ['ab', 'ba', 'ba'].map(([from, to]) => scene.connect(from, to, { lineType }))) {
      for (const node of diagram.nodes) {
        assert.ok(!node.label || !strikes(scene, id, node.id), `the label of ${node.id}`);
        const outline = outlineOf(node, diagram.library);
        assert.ok(!samplesOf(scene, id).some((point) => ringsContain(outline, point)), node.id);
      }
    }
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
});

test('a curve keeps off another node’s label and a container’s title, unless both its ends name their points', () => {
  const lineType = 'CurvedArrow';
  const scene = new Scene({
    icon: [26, 0, ICON],
    left: [-300, 30],
    right: [300, 30],
    box: [-100, 400, { type: 'container', label: 'Back end', width: 300, height: 200 }],
    inner: [0, 480, { parent: 'box' }],
    above: [0, 250],
  });
  assert.ok(!strikes(scene, scene.connect('left', 'right', { lineType }), 'icon'));
  assert.ok(!strikes(scene, scene.connect('above', 'inner', { lineType }), 'box'));
  const named = new Scene({ icon: [26, 0, ICON], left: [-300, 30], right: [300, 30] });
  assert.equal(named.path('left.right', 'right.left', { lineType }), '-200,60 300,60');
});

test('a decision’s loops leave its corners to the other lines', () => {
  for (const count of [1, 3]) {
    const decision = { shape: 'Decision', width: 120, height: 80 };
    const scene = new Scene({ start: [10, -200], d: [0, 0, decision], a: [-150, 200], b: [10, 200], c: [170, 200] });
    for (let i = 0; i < count; i++) scene.connect('d', 'd');
    const ids = ['a', 'b', 'c'].map((id) => scene.connect('d', id));
    assert.equal(scene.path('start', 'd'), '60,-140 60,0');
    assert.equal(
      cornersUsedBy(
        scene.diagram.getNode('d')!,
        ids.map((id) => scene.points(id)),
      ),
      3,
    );
  }
});

test('a decision’s branches take the corners that they do not cross from, whichever was added first', () => {
  const decision = { shape: 'Decision', width: 120, height: 80 };
  const places = [
    { a: [0, 170], b: [170, 170], c: [370, 170] },
    { a: [330, 100], b: [330, 200] },
    { a: [300, -130], b: [300, 150], before: [120, -200] },
  ];
  for (const others of places) {
    for (const lineType of ['ElbowArrow', 'CurvedArrow']) {
      const ids = Object.keys(others).filter((id) => id !== 'before');
      for (const order of [ids, ids.toReversed()]) {
        const scene = new Scene({ d: [110, 0, decision], ...others });
        if (others.before) scene.connect('before', 'd');
        for (const id of order) scene.connect('d', id, { lineType });
        assert.equal(countCrossings(scene.diagram), 0, `${lineType} ${order}`);
      }
    }
  }
});

test('elbows with captions share no stretch', () => {
  const scene = new Scene({ a: [500, 0], b: [0, 200], c: [200, 200], d: [350, 200] });
  const routes = ['b', 'c', 'd'].map((id) => scene.connect('a', id, { label: id })).map((id) => scene.points(id));
  routes.forEach((route, i) => assert.ok(!routes.slice(0, i).some((other) => overlap(route, other)), textOf(route)));
});

test('lines between a container and its own child stay inside it', () => {
  const box = { type: 'container', width: 400, height: 300 };
  const property = fc.property(
    fc.integer({ min: 50, max: 250 }),
    fc.integer({ min: 80, max: 190 }),
    fc.array(fc.boolean(), { minLength: 2, maxLength: 3 }),
    (x, y, ways) => {
      const scene = new Scene({ box: [0, 0, box], a: [x, y, { parent: 'box' }] });
      const ids = ways.map((isBack) => (isBack ? scene.connect('a', 'box') : scene.connect('box', 'a')));
      for (const points of ids.map((id) => scene.points(id)))
        assert.ok(
          points.every((point) => containsPoint(inflate(scene.diagram.getNode('box')!, 1), point)),
          textOf(points),
        );
    },
  );
  fc.assert(property, { seed: 6, numRuns: 40 });
});

test('a curve that goes round a title is not led through a node', () => {
  const scene = new Scene({
    box: [200, 120, { type: 'container', label: 'Production network (private subnets)', width: 480, height: 330 }],
    gate: [260, 190, ICON],
    api: [420, 190, ICON],
    user: [400, 0, ICON],
  });
  const id = scene.connect('user', 'api', { lineType: 'CurvedArrow' });
  assert.ok(!strikes(scene, id, 'box'));
  assert.ok(!samplesOf(scene, id).some((point) => containsPoint(scene.diagram.getNode('gate')!, point)));
});

test('curves from two neighbours to a node between them do not swing across each other', () => {
  const scene = new Scene({ a: [0, 0], b: [140, 0], c: [70, 200] });
  for (const id of 'ab') scene.connect(id, 'c', { lineType: 'CurvedArrow' });
  assert.equal(countCrossings(scene.diagram), 0);
});
