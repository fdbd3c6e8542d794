import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { enclose, intersects, type Rect } from './rect.js';
import { SpatialIndex } from './spatial-index.js';

test('the index agrees with a plain search, after single writes and after bursts', () => {
  const rect = fc.record({ x: fc.nat(300), y: fc.nat(300), width: fc.nat(80), height: fc.nat(80) });
  const writes = fc.array(fc.tuple(fc.nat(80), fc.option(rect)), { maxLength: 12 });
  const property = fc.property(fc.array(fc.tuple(writes, rect), { maxLength: 40, size: 'max' }), (rounds) => {
    const index = new SpatialIndex<number>();
    const rects = new Map<number, Rect>();
    for (const [burst, area] of rounds) {
      for (const [key, value] of burst) {
        for (const target of [index, rects]) {
          if (value) target.set(key, value);
          else target.delete(key);
        }
      }
      const expected = [...rects].filter(([, value]) => intersects(value, area)).map(([key]) => key);
      assert.deepEqual(index.search(area).sort(), expected.sort());
      assert.deepEqual(index.bounds, enclose(rects.values()));
    }
  });
  fc.assert(property, { seed: 1 });
});
