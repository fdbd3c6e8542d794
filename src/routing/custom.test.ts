import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { DiagramError } from '../records/error.js';
import { defineLineType } from '../library/lines/define.js';
import type { PathFinder, PathRequest } from '../library/lines/types.js';
import { RouteCache } from './route-cache.js';
import { Scene, textOf } from './testing/check.js';

const via =
  (y: number): PathFinder =>
  ({ from, to }) => [from, { x: 250, y }, to];

test('a line type’s path finder wins over the surface’s', () => {
  const scene = new Scene({ a: [0, 0], b: [400, 0] });
  const id = scene.connect('a', 'b');
  assert.deepEqual(scene.route(id, { pathFinder: via(1) }).points, [
    { x: 100, y: 30 },
    { x: 250, y: 1 },
    { x: 400, y: 30 },
  ]);
  defineLineType({ name: 'ElbowArrow', pathFinder: via(2) }, scene.diagram);
  assert.equal(textOf(scene.route(id, { pathFinder: via(1) }).points), '100,30 250,2 400,30');
});

test('a path finder is told of the ends, and of no connection while a line is drawn', () => {
  const { diagram } = new Scene({ a: [0, 0] });
  const requests: PathRequest[] = [];
  const cache = new RouteCache(diagram, {
    pathFinder: (request) => (requests.push(request), [request.from, request.to]),
  });
  cache.preview({ node: 'a' }, { x: 50, y: 300 }, 'Elbow');
  const [{ from, to, connection }] = requests;
  assert.deepEqual(from, { x: 50, y: 60, side: 'bottom', node: diagram.get('a') });
  assert.deepEqual([to, connection], [{ x: 50, y: 300, side: null, node: null }, null]);
});

test('a path finder is asked again only when an area that it read changes', () => {
  const scene = new Scene({ a: [0, 0], b: [400, 0], far: [5000, 5000], other: [-5000, 0] });
  const id = scene.connect('a', 'b');
  let calls = 0;
  const cache = new RouteCache(scene.diagram, {
    pathFinder({ from, to, obstaclesIn }) {
      calls++;
      return [from, ...obstaclesIn({ x: 4000, y: 4000, width: Infinity, height: Infinity }), to];
    },
  });
  cache.routeOf(id);
  scene.diagram.update('other', { y: 50 });
  assert.equal(textOf(cache.routeOf(id)!.points), '100,30 5000,5000 400,30');
  scene.diagram.update('far', { x: 6000 });
  assert.equal(textOf(cache.routeOf(id)!.points), '100,30 6000,5000 400,30');
  assert.equal(calls, 2);
});

test('a path finder that throws or answers nonsense is reported, and the built-in route is used', () => {
  const answers = [
    undefined,
    'points',
    [],
    [{ x: 0, y: 0 }],
    [
      { x: 0, y: NaN },
      { x: 1, y: 1 },
    ],
    [null, null],
    new Array(3),
  ];
  const finders = [...answers.map((answer) => () => answer), () => assert.fail('broken'), async () => []];
  for (const pathFinder of finders as unknown as PathFinder[]) {
    const scene = new Scene({ a: [0, 0], b: [400, 0] });
    const errors: DiagramError[] = [];
    const id = scene.connect('a', 'b', { id: 'line' });
    const { points } = scene.route(id, { pathFinder, onError: (error) => errors.push(error as DiagramError) });
    assert.equal(textOf(points), '100,30 400,30');
    assert.deepEqual(
      errors.map(({ code }) => code),
      ['path-finder-failed'],
    );
    assert.match(errors[0].message, /connection "line"/);
  }
});
