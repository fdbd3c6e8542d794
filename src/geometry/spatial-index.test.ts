import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { enclose, intersects, type Rect } from './rect.js';
import { SpatialIndex } from './spatial-index.js';

test('the index agrees with a plain search, at any size and distance', () => {
  const place = fc.oneof(fc.integer({ min: -3000, max: 3000 }), fc.constantFrom(512 * 0x8000, -1e15, 1e15));
  const length = fc.oneof(fc.nat(200), fc.nat(5000), fc.constant(1e12));
  const rect = fc.record({ x: place, y: place, width: length, height: length });
  const writes = fc.array(fc.tuple(fc.nat(80), fc.option(rect)), { maxLength: 12 });
  const property = fc.property(fc.array(fc.tuple(writes, rect), { maxLength: 40, size: 'max' }), (rounds) => {
    const index = new SpatialIndex<number>();
    const rects = new Map<number, Rect>();
    for (const [burst, area] of rounds) {
      for (const [key, value] of burst) {
        if (rects.has(key)) index.delete(key, rects.get(key));
        rects.delete(key);
        if (!value) continue;
        index.add(key, value);
        rects.set(key, value);
      }
      const expected = [...rects].filter(([, value]) => intersects(value, area)).map(([key]) => key);
      assert.deepEqual(index.search(area).sort(), expected.sort());
      assert.equal(index.search(area, 3).length > 3, expected.length > 3);
      assert.deepEqual(index.bounds, enclose(rects.values()));
    }
  });
  fc.assert(property, { seed: 1 });
});
