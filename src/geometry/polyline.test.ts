import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { distance } from './point.js';
import { lengthOf, nearestStation, stationAt } from './polyline.js';

test('stations are measured along the line, past repeated points', () => {
  const corner = [
    { x: 0, y: 0 },
    { x: 0, y: 0 },
    { x: 30, y: 0 },
    { x: 30, y: 10 },
  ];
  assert.equal(lengthOf(corner), 40);
  assert.deepEqual(stationAt(corner, 0.875), { point: { x: 30, y: 5 }, at: 0.875, segment: 2 });
  assert.deepEqual([stationAt(corner, -1).point, stationAt(corner, 2).point], [corner[0], corner[3]]);
  assert.deepEqual(nearestStation(corner, { x: 10, y: -4 }), {
    point: { x: 10, y: 0 },
    at: 0.25,
    segment: 1,
    distance: 4,
  });
});

test('no station is nearer than the nearest, whose fraction leads back to it', () => {
  const point = fc.record({ x: fc.nat(20), y: fc.nat(20) });
  const property = fc.property(fc.array(point, { minLength: 1 }), point, fc.nat(100), (points, target, percent) => {
    const nearest = nearestStation(points, target);
    assert.ok(nearest.distance <= distance(stationAt(points, percent / 100).point, target) + 1e-9);
    assert.ok(distance(stationAt(points, nearest.at).point, nearest.point) < 1e-9);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
