import assert from 'node:assert/strict';
import { test } from 'node:test';
import { flattenPath, parsePath } from './path.js';
import { crossingsOfRings, distanceToRings, ringsContain } from './polygon.js';

// Two squares that overlap and wind opposite ways, and a diamond.
const rings = flattenPath(parsePath('M0 0H10V10H0Z M5 5V15H15V5Z M30 0L40 10 30 20 20 10Z'));

test('rings contain their union', () => {
  assert.ok(ringsContain(rings, { x: 7, y: 7 }));
  assert.ok(ringsContain(rings, { x: 30, y: 10 }));
  assert.ok(!ringsContain(rings, { x: 21, y: 1 }));
  assert.ok(!ringsContain(rings, { x: 17, y: 10 }));
});

test('distance is to the nearest edge, the closing one too', () => {
  assert.equal(distanceToRings(rings, { x: -3, y: 5 }), 3);
  assert.equal(distanceToRings(rings, { x: 1, y: 3 }), 1);
  assert.equal(distanceToRings([], { x: 0, y: 0 }), Infinity);
});

test('crossings come in order, with a corner counted once', () => {
  const heights = (from: number, to: number): number[] =>
    crossingsOfRings(rings, { x: 30, y: from }, { x: 30, y: to }).map(({ y }) => y);
  assert.deepEqual(heights(-10, 30), [0, 20]);
  assert.deepEqual(heights(30, -10), [20, 0]);
  assert.deepEqual(heights(5, 15), []);
});
