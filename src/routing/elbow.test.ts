import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { distanceToRings } from '../geometry/polygon.js';
import { lengthOf, nearestStation, stationAt } from '../geometry/polyline.js';
import { defineNodeType } from '../library/nodes/define.js';
import { connectionPointsOf, outlineOf } from '../model/node-geometry.js';
import { RouteCache } from './route-cache.js';
import { routeConnections } from './route-connections.js';
import { assertClear, assertOrthogonal, enters, overlap, Scene, textOf } from './testing/check.js';

test('a node alone takes the points that give the best route', () => {
  const pathTo = (x: number, y: number) => new Scene({ a: [0, 0], b: [x, y] }).path('a', 'b');
  assert.equal(pathTo(300, 0), '100,30 300,30');
  assert.equal(pathTo(0, -200), '50,0 50,-140');
  assert.equal(pathTo(300, 200), '100,30 350,30 350,200');
  assert.equal(pathTo(300, 20), '100,30 200,30 200,50 300,50');
  assert.equal(new Scene({ a: [0, 0], b: [300, 200], c: [300, 0] }).path('a', 'b'), '50,60 50,230 300,230');
});

test('children just off to the side of their parent are entered from above, not by a hook', () => {
  const scene = new Scene({ parent: [0, 0], left: [-75, 140], right: [75, 140] });
  assert.match(scene.path('parent', 'left'), / -25,140$/);
  assert.match(scene.path('parent', 'right'), / 125,140$/);
});

test('the branches of an if and else enter from above and leave from below', () => {
  const scene = new Scene({ test: [0, 0], yes: [-100, 140], no: [100, 140], join: [0, 280] });
  assert.equal(scene.path('test', 'yes'), '50,60 50,100 -50,100 -50,140');
  assert.equal(scene.path('no', 'join'), '150,200 150,240 50,240 50,280');
});

test('a route runs down the middle of a gap, and keeps room for its arrowheads', () => {
  const scene = new Scene({ a: [0, 0], b: [600, 400], left: [100, 150, { width: 330 }], right: [490, 150] });
  assert.equal(scene.path('a.right', 'b.left'), '100,30 460,30 460,430 600,430');
  assert.equal(
    new Scene({ a: [0, 0], b: [300, 0] }).path('a.left', 'b.right'),
    '0,30 -20,30 -20,-20 420,-20 420,30 400,30',
  );
});

test('the clearance shrinks in a tight gap, and a long wall is walked around', () => {
  const tight = new Scene({
    a: [0, 0],
    b: [400, 0],
    up: [200, -5000, { height: 5100 }],
    down: [200, 108, { height: 5000 }],
  });
  assert.match(tight.path('a.right', 'b.left'), /,104 /);
  const wall = new Scene({ a: [0, 0], b: [400, 0] });
  for (let i = -40; i < 30; i++) wall.diagram.addNode({ x: 200, y: i * 60, width: 100, height: 60 });
  const lines = [wall.connect('a', 'b'), wall.connect({ x: 150, y: 300 }, { x: 500, y: 300 })].map((id) =>
    wall.points(id),
  );
  for (const points of lines) assertClear(points, wall.diagram.nodes.slice(2), 10);
  assert.ok(!overlap(lines[0], lines[1]));
});

test('with no way through, a plain elbow is drawn', () => {
  const scene = new Scene({
    a: [0, 0],
    b: [600, 100],
    top: [-100, -100, { width: 300, height: 20 }],
    bottom: [-100, 140, { width: 300, height: 20 }],
    left: [-100, -100, { width: 20, height: 260 }],
    right: [180, -100, { width: 20, height: 260 }],
  });
  assert.equal(scene.path('a.right', 'b.left'), '100,30 400,30 400,130 600,130');
});

test('hidden nodes, groups, types that say so and whatever encloses an end are no obstacles', () => {
  for (const more of [
    { hidden: true },
    { type: 'group' },
    { type: 'ghost' },
    { x: -50, y: -50, width: 400, height: 200 },
  ]) {
    const scene = new Scene({ a: [0, 0], b: [500, 0], c: [250, 0, more] });
    defineNodeType({ name: 'ghost', obstacle: false }, scene.diagram);
    assert.equal(scene.path('a', 'b'), '100,30 500,30');
  }
});

test('a line from a node to one inside it stays inside', () => {
  const scene = new Scene({ outer: [0, 0, { width: 400, height: 300 }], inner: [150, 100] });
  assert.equal(scene.path('outer.top', 'inner'), '200,0 200,100');
});

test('parallel segments are nudged apart in the order that does not cross', () => {
  for (const order of [
    [0, 1, 2],
    [2, 0, 1],
    [1, 2, 0],
  ]) {
    const scene = new Scene();
    for (const i of order) {
      scene.diagram.addNode({ id: `a${i}`, x: 0, y: i * 80 });
      scene.diagram.addNode({ id: `b${i}`, x: 300, y: 400 + i * 80 });
      scene.connect(`a${i}.right`, `b${i}.left`, { id: `c${i}` });
    }
    assert.deepEqual(
      [0, 1, 2].map((i) => scene.points(`c${i}`)[1].x),
      [218, 210, 202],
    );
  }
});

test('lines that swap rows between aligned nodes cross once and never overlap', () => {
  const scene = new Scene({ a: [0, 0], b: [300, 0], c: [0, 200], d: [300, 200] });
  const ids = [scene.connect('a.right', 'd.left'), scene.connect('c.right', 'b.left')];
  assert.ok(!overlap(scene.points(ids[0]), scene.points(ids[1])));
  assert.equal(new RouteCache(scene.diagram).crossingsOf(ids[1]).length, 1);
});

test('lines from one point share a trunk, and their captions keep off it', () => {
  const scene = new Scene({ root: [0, 0], near: [200, 200], far: [340, 200] });
  const ids = ['near', 'far'].map((id) => scene.connect('root.bottom', `${id}.top`, { label: id }));
  const [a, b] = ids.map((id) => scene.route(id));
  assert.equal(a.points[1].y, b.points[1].y);
  assert.ok(nearestStation(b.trace, stationAt(a.trace, a.labelAt).point).distance > 5);
});

test('several lines between the same two nodes stay distinct', () => {
  for (const lineType of ['Elbow', 'Straight', 'Curved']) {
    for (const [a, b, y] of [
      ['a', 'b', 0],
      ['a.right', 'b.left', 0],
      ['a.right', 'b.left', 90],
      ['a.right', 'b.top', 200],
    ] as const) {
      const scene = new Scene({ a: [0, 0], b: [400, y] });
      const ids = [0, 1, 2, 3, 4].map((i) =>
        i % 2 ? scene.connect(b, a, { lineType }) : scene.connect(a, b, { lineType }),
      );
      const traces = ids.map((id) => scene.route(id).trace);
      for (const trace of traces) {
        for (const other of traces.filter((each) => each !== trace)) {
          const gaps = [0.3, 0.4, 0.5, 0.6, 0.7].map(
            (at) => nearestStation(other, stationAt(trace, at).point).distance,
          );
          assert.ok(Math.max(...gaps) > 4, `${lineType} ${a} ${y}: ${textOf(trace)} and ${textOf(other)}`);
        }
      }
    }
  }
});

test('a loop leaves its node and comes back', () => {
  for (const [from, to] of [
    ['a', 'a'],
    ['a.top', 'a.top'],
    ['a.left', 'a.right'],
    ['a.left', 'a'],
  ]) {
    const scene = new Scene({ a: [0, 0] });
    const points = scene.points(scene.connect(from, to));
    assertClear(points, scene.diagram.nodes);
    assert.ok(lengthOf(points) > 100);
  }
});

test('ends on a turned node, or inside a shape’s box, stay on their points', () => {
  for (const more of [{ rotation: 30 }, { rotation: -100 }, { shape: 'IsoscelesTriangle' }]) {
    const scene = new Scene({ a: [0, 0, more], b: [300, 200] });
    for (const { name, x, y } of connectionPointsOf(scene.diagram.getNode('a')!)) {
      const points = scene.points(scene.connect(`a.${name}`, 'b'));
      assert.deepEqual(points[0], { x, y });
      assertOrthogonal(points);
      assertClear(points.slice(1), scene.diagram.nodes);
    }
  }
});

test('an end on the edge of the box leaves square to it, and a near miss is made straight', () => {
  const scene = new Scene({ a: [0, 0], b: [300, 0.4] });
  assert.equal(scene.path({ node: 'a', at: { x: 0.2, y: 1 } }, { x: 200, y: 200 }), '20,60 20,200 200,200');
  assert.equal(scene.path({ node: 'a', at: { x: 1, y: 0.25 } }, { node: 'b', at: { x: 0, y: 0.25 } }), '100,15 300,15');
});

test('a node without points takes lines on its outline', () => {
  const scene = new Scene({ a: [0, 0, { type: 'comment', shape: 'Ellipse' }], b: [300, 0] });
  defineNodeType({ name: 'comment', connectionPointCounts: { left: 0, top: 0, right: 0, bottom: 0 } }, scene.diagram);
  assert.deepEqual(connectionPointsOf(scene.diagram.getNode('a')!, scene.diagram), []);
  assert.equal(scene.path('a', 'b'), '100,30 300,30');
});

test('ends that name no point respect the limit of lines on each', () => {
  const scene = new Scene({ hub: [0, 0, { type: 'one' }], a: [400, 0], b: [400, 90], c: [400, 180], d: [400, 270] });
  defineNodeType({ name: 'one', rules: { maxPerPoint: 1 } }, scene.diagram);
  const ids = [...['a', 'b', 'c'].map((id) => scene.connect('hub', id)), scene.connect('hub.right', 'd')];
  assert.equal(new Set(ids.map((id) => textOf(scene.points(id).slice(0, 1)))).size, 4);
});

test('an end on another line meets it square', () => {
  const scene = new Scene({ a: [0, 0], b: [500, 0], c: [0, 200] });
  assert.equal(scene.path('c', { connection: scene.connect('a', 'b'), at: 0.5 }), '100,230 300,230 300,30');
});

test('a route passes through its waypoints, and a free end slides into line with one', () => {
  const scene = () => new Scene({ a: [0, 0], b: [400, 200] });
  assert.equal(scene().path('a.right', 'b.left', { waypoints: [{ x: 150, y: 120 }] }), '100,30 150,30 150,230 400,230');
  const waypoints = [
    { x: 20, y: 300 },
    { x: 470, y: 300 },
  ];
  assert.equal(scene().path('a', 'b', { waypoints }), '20,60 20,300 470,300 470,260');
});

test('pinned segments stay where they are, however the nodes move', () => {
  const scene = new Scene({ a: [0, 0], b: [400, 200], between: [120, 100] });
  const id = scene.connect('a.right', 'b.left', { waypoints: [{ x: 150, y: 0, pin: 'x' }] });
  assert.equal(textOf(scene.points(id)), '100,30 150,30 150,230 400,230');
  scene.diagram.update('b', { y: -300 });
  assert.equal(textOf(scene.points(id)), '100,30 150,30 150,-270 400,-270');
  scene.diagram.update('a', { x: 250 });
  assert.equal(textOf(scene.points(id)), '350,30 370,30 370,-20 150,-20 150,-270 400,-270');
});

test('a pin that misses a point only by rounding makes no step', () => {
  const scene = new Scene({ a: [0, 1e-8], b: [400, 200] });
  assert.equal(scene.path('a.right', 'b.top', { waypoints: [{ x: 0, y: 30, pin: 'y' }] }), '100,30 450,30 450,200');
});

test('a caption moves along its line until it is clear of nodes', () => {
  const scene = new Scene({ a: [0, 0], b: [0, 500], beside: [65, 250] });
  const { trace, labelAt } = scene.route(scene.connect('a', 'b', { label: 'a longer caption' }));
  const { x, y } = stationAt(trace, labelAt).point;
  assert.ok(!enters({ x: x - 45, y: y - 8, width: 90, height: 16 }, scene.diagram.getNode('beside')!));
  assert.ok(Math.abs(labelAt - 0.5) < 0.15);
});

test('a line across a large field of nodes avoids them all', () => {
  const scene = new Scene();
  scene.diagram.transact(() => {
    for (let i = 0; i < 2500; i++) {
      scene.diagram.addNode({
        id: `n${i}`,
        x: (i % 50) * 220 + ((i * 37) % 50),
        y: Math.floor(i / 50) * 160 + ((i * 53) % 50),
      });
    }
  });
  const points = scene.points(scene.connect('n0', 'n2499'));
  assertClear(points, scene.diagram.nodes.slice(1, -1), 10);
  assert.ok(lengthOf(points) < 1.05 * 49 * (220 + 160) && points.length < 16, textOf(points));
});

test('among nodes with room between them, routes avoid every node and end on an outline, or the point that they name', () => {
  const jitter = fc.array(fc.tuple(fc.nat(60), fc.nat(60)), { minLength: 16, maxLength: 16 });
  const pairs = fc.array(fc.tuple(fc.nat(15), fc.nat(15), fc.constantFrom('', '.left', '.top', '.right')), {
    maxLength: 14,
  });
  const property = fc.property(jitter, pairs, (offsets, lines) => {
    const scene = new Scene(
      Object.fromEntries(offsets.map(([x, y], i) => [`n${i}`, [(i % 4) * 200 + x, (i >> 2) * 160 + y]])),
    );
    for (const [a, b, point] of lines) if (a !== b) scene.connect(`n${a}${point}`, `n${b}`);
    const { diagram } = scene;
    for (const [id, points] of routeConnections(diagram)) {
      assertClear(points, diagram.nodes);
      const { from, to } = diagram.getConnection(id)!;
      [from, to].forEach((end, i) => {
        const node = diagram.getNode(end.node)!;
        const named = connectionPointsOf(node).find(({ name }) => name === end.point);
        if (named) assert.deepEqual(points.at(-i), { x: named.x, y: named.y });
        assert.ok(distanceToRings(outlineOf(node, diagram.library), points.at(-i)!) < 1e-6, textOf(points));
      });
    }
  });
  fc.assert(property, { seed: 7, numRuns: Number(process.env.ROUTING_RUNS ?? 60) });
});

test('huge coordinates, zero sizes and piles give orthogonal routes', () => {
  const number = fc.constantFrom(0, 0, 1e-9, 3, 40.5, -70, 250, 1e7, 1e15, -1e15);
  const size = number.map(Math.abs);
  const node = fc.record({
    x: number,
    y: number,
    width: size,
    height: size,
    rotation: fc.constantFrom(0, 0, 45, 1e15),
  });
  const waypoint = fc.record({ x: number, y: number, pin: fc.constantFrom(undefined, 'x' as const, 'y' as const) });
  const end = fc.oneof(
    fc.nat(3).map((i) => `n${i}`),
    fc.record({
      node: fc.constant('n0'),
      at: fc.record({ x: fc.constantFrom(0, 0.5, -3), y: fc.constantFrom(1, 0.5) }),
    }),
    fc.record({ x: number, y: number }),
  );
  const line = fc.tuple(
    end,
    end,
    fc.array(waypoint, { maxLength: 2 }),
    fc.constantFrom('Elbow', 'Elbow', 'Straight', 'Curved'),
  );
  const property = fc.property(
    fc.array(node, { minLength: 4, maxLength: 8 }),
    fc.array(line, { maxLength: 6 }),
    (nodes, lines) => {
      const scene = new Scene();
      nodes.forEach((init, i) => scene.diagram.addNode({ id: `n${i}`, ...init }));
      for (const [from, to, waypoints, lineType] of lines) scene.connect(from, to, { waypoints, lineType, label: 'x' });
      const cache = new RouteCache(scene.diagram);
      for (const { id, lineType } of scene.diagram.connections) {
        const { trace, labelAt } = cache.routeOf(id)!;
        assert.ok(Number.isFinite(lengthOf(trace) + labelAt + lengthOf(cache.sketchOf(id))));
        if (lineType === 'Elbow') assertOrthogonal(trace);
      }
      cache.dispose();
    },
  );
  fc.assert(property, { seed: 3, numRuns: Number(process.env.ROUTING_RUNS ?? 150) });
});

test('a hub, a bundle of twins and the deepest chain of lines on lines are all routed', () => {
  const scene = new Scene({ hub: [0, 0], twin: [0, -300] });
  scene.diagram.transact(() => {
    for (let i = 0; i < 200; i++)
      scene.connect('hub', scene.diagram.addNode({ x: 300 + (i % 14) * 170, y: Math.floor(i / 14) * 110 }));
    for (let i = 0; i < 40; i++) scene.connect('hub', 'twin');
    let host = scene.connect({ x: -900, y: 0 }, { x: -500, y: 0 });
    for (let i = 1; i < 200; i++)
      host = scene.connect({ x: -900 - i * 30, y: i * 30 }, { connection: host, at: 0.2 }, { z: -i });
  });
  const routes = routeConnections(scene.diagram);
  assert.equal(routes.size, 440);
  for (const points of routes.values()) assertOrthogonal(points);
});
