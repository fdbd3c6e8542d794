import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { flattenPath, parsePath, pathToString } from './path.js';
import { distance, rotatePoint, type Point } from './point.js';

const normal = (data: string): string => pathToString(parsePath(data));

test('every command becomes an absolute M, L, C or Z', () => {
  assert.equal(normal('m1 1 2 0h1v2H0V1z l1 1'), 'M1 1L3 1L4 1L4 3L0 3L0 1ZM1 1L2 2');
  assert.equal(normal('M0 0c1 0 2 1 2 2s1 2 2 2'), 'M0 0C1 0 2 1 2 2C2 3 3 4 4 4');
  assert.equal(normal('M0 0Q3 3 6 0T12 0'), 'M0 0C2 2 4 2 6 0C8 -2 10 -2 12 0');
  assert.equal(normal('M0 0L1 1S2 2 3 3'), 'M0 0L1 1C1 1 2 2 3 3');
});

test('minified numbers and arc flags are read as browsers read them', () => {
  assert.equal(normal('M.5.5-1-1e1+2,3.'), 'M0.5 0.5L-1 -10L2 3');
  assert.equal(normal('M0 0a5 5 0 0110 0'), normal('M0 0 A 5 5 0 0 1 10 0'));
});

test('an arc with no radius is a line, and one too small grows to fit', () => {
  assert.equal(normal('M0 0A0 5 0 0 1 10 0'), 'M0 0L10 0');
  assert.equal(normal('M0 0A1 1 0 0 1 10 0'), normal('M0 0A5 5 0 0 1 10 0'));
});

test('a flattened arc follows its ellipse, the stated way round', () => {
  const radius = fc.integer({ min: 5, max: 300 });
  const angle = fc.integer({ min: 0, max: 359 });
  const arcs = fc.tuple(radius, radius, angle, angle, fc.integer({ min: 5, max: 355 }), fc.constantFrom(1, -1));
  const origin = { x: 0, y: 0 };
  fc.assert(
    fc.property(arcs, ([rx, ry, tilt, start, turn, way]) => {
      const at = (share: number): Point => {
        const unit = rotatePoint({ x: 1, y: 0 }, origin, start + turn * way * share);
        return rotatePoint({ x: unit.x * rx, y: unit.y * ry }, origin, tilt);
      };
      const [a, b] = [at(0), at(1)];
      const path = parsePath(`M${a.x} ${a.y}A${rx} ${ry} ${tilt} ${+(turn > 180)} ${+(way > 0)} ${b.x} ${b.y}`);
      path.forEach(({ points }, i) => assert.ok(distance(points.at(-1)!, at(i / (path.length - 1))) < 0.01));
      for (const point of flattenPath(path)[0]) {
        const { x, y } = rotatePoint(point, origin, -tilt);
        assert.ok(Math.abs(Math.hypot(x / rx, y / ry) - 1) < 0.001);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a mistake is reported with its position', () => {
  const cases = {
    '': 1,
    'L0 0': 1,
    'M0 0 L1': 8,
    'M0 0 X1 1': 6,
    'M0 0Z 1': 7,
    'M0 0A1 1 0 2 0 1 1': 12,
    'M1e99 0': 2,
  };
  for (const [data, position] of Object.entries(cases)) assert.throws(() => parsePath(data), { position }, data);
});
