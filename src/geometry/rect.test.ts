import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { distance } from './point.js';
import {
  boundsOf,
  containsPoint,
  containsRect,
  cornersOf,
  enclose,
  fromLocal,
  inflate,
  intersects,
  toLocal,
} from './rect.js';

const square = { x: 0, y: 0, width: 10, height: 10 };

test('edges count as inside, and touching as intersecting', () => {
  assert.deepEqual(
    [10, 10.1].map((x) => containsPoint(square, { x, y: 0 })),
    [true, false],
  );
  assert.deepEqual(
    [10, 10.1, -10.1].map((y) => intersects(square, { ...square, y })),
    [true, false, false],
  );
  assert.deepEqual(
    [0, 1].map((by) => containsRect(square, inflate(square, by))),
    [true, false],
  );
});

test('enclose takes points and rectangles, and nothing gives nothing', () => {
  assert.deepEqual(enclose([square, { x: -5, y: 20 }]), { x: -5, y: 0, width: 15, height: 20 });
  assert.equal(enclose([]), undefined);
});

test('a box turns clockwise about its centre', () => {
  const box = { x: 0, y: 0, width: 40, height: 20, rotation: 90 };
  assert.ok(distance(cornersOf(box)[0], { x: 30, y: -10 }) < 1e-9);
  assert.deepEqual(Object.values(boundsOf(box)).map(Math.round), [10, -10, 20, 40]);
});

test('local coordinates convert both ways, and stay within the bounds', () => {
  const [number, size] = [fc.integer({ min: -720, max: 720 }), fc.nat(500)];
  const boxes = fc.record({ x: number, y: number, width: size, height: size, rotation: number });
  const property = fc.property(boxes, (box) => {
    const local = { x: box.width, y: box.height / 3 };
    assert.ok(distance(toLocal(box, fromLocal(box, local)), local) < 1e-9);
    assert.ok(containsPoint(inflate(boundsOf(box), 1e-9), fromLocal(box, local)));
  });
  fc.assert(property, { seed: 1 });
});
