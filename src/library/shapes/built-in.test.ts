import assert from 'node:assert/strict';
import { test } from 'node:test';
import { flattenPath, parsePath } from '../../geometry/path.js';
import { lerp, OUTWARD, SIDES, type Point } from '../../geometry/point.js';
import { distanceToRings, ringsContain } from '../../geometry/polygon.js';
import { containsRect, cornersOf, enclose, inflate, type Rect } from '../../geometry/rect.js';
import { builtInShape } from './built-in.js';
import { listShapes } from './define.js';

const SIZES = [
  [100, 100],
  [240, 60],
  [60, 240],
  [900, 40],
  [1200, 800],
  [33.3, 21.7],
  [8, 8],
];

/** A label sits above a line, and in the eye of a circular arrow. */
const TEXT_BESIDE_OUTLINE = ['Line', 'CircularArrow'];

function rimOf(rect: Rect): Point[] {
  const corners = cornersOf({ ...rect, rotation: 0 });
  return corners.flatMap((corner, i) => [0, 0.25, 0.5, 0.75].map((at) => lerp(corner, corners[(i + 1) % 4], at)));
}

for (const shape of listShapes()) {
  test(`${shape.name} keeps its drawing, points and text in place at every size`, () => {
    const room = shape.layout(shape.width, shape.height).content;
    assert.ok(shape.displayName && shape.category !== 'Custom');
    assert.ok(Math.min(room.width, room.height) >= 18 && room.width * room.height > 700, 'room for a word');

    for (const [width, height] of [[shape.width, shape.height], ...SIZES]) {
      const { paths, outline, points, content } = shape.layout(width, height);
      const at = `at ${width} × ${height}`;
      const box = { x: 0, y: 0, width, height };
      const drawn = enclose(paths.flatMap(({ d }) => flattenPath(parsePath(d)).flat()))!;
      const slack = 0.12 + Math.max(width, height) / 500;
      assert.ok(containsRect(inflate(box, slack), drawn), `drawn within its box ${at}`);
      if (shape.name !== 'Line') assert.ok(containsRect(inflate(drawn, slack), box), `fills its box ${at}`);

      assert.deepEqual(
        points.map(({ name }) => name),
        SIDES,
      );
      for (const point of points) {
        assert.ok(distanceToRings(outline.rings, point) < 0.15, `${point.name} on the outline ${at}`);
        const { x, y } = OUTWARD[point.side];
        assert.ok(
          !ringsContain(outline.rings, { x: point.x + x / 2, y: point.y + y / 2 }),
          `${point.name} faces out ${at}`,
        );
      }

      assert.ok(containsRect(inflate(box, 1e-9), content), `text within its box ${at}`);
      if (TEXT_BESIDE_OUTLINE.includes(shape.name) || content.width * content.height === 0) continue;
      for (const point of rimOf(content)) {
        const inside = ringsContain(outline.rings, point) || distanceToRings(outline.rings, point) < 0.3;
        assert.ok(inside, `text inside the outline ${at}: ${JSON.stringify(point)}`);
      }
    }
    for (const [width, height] of [
      [0, 0],
      [0, 50],
      [50, 0],
      [1e15, 1e-9],
    ]) {
      assert.doesNotMatch(JSON.stringify(shape.layout(width, height)), /NaN|Infinity|null/);
    }
  });
}

test('corners keep their radius, and stay round where there is no room for it', () => {
  const corner = (width: number, height: number): string =>
    builtInShape('RoundedRectangle')!.layout(width, height).paths[0].d.split('C').at(-1)!;
  assert.equal(corner(900, 40), '0 5.37 5.37 0 12 0Z');
  assert.equal(corner(40, 900), corner(900, 40));
  assert.equal(corner(900, 12), '0 2.69 2.69 0 6 0Z');
});

test('a title strip is 28 pixels at any size', () => {
  for (const size of [100, 1000]) {
    assert.equal(builtInShape('Container')!.layout(size, size).content.height, 28);
    assert.equal(builtInShape('VerticalSwimlane')!.layout(size, size).content.height, 28);
    assert.equal(builtInShape('Swimlane')!.layout(size, size).content.width, 28);
  }
});

test('curved arrows have a back that is shaded from the theme', () => {
  for (const way of ['Right', 'Left', 'Up', 'Down']) {
    const paints = builtInShape(`Curved${way}Arrow`)!
      .layout(100, 100)
      .paths.map(({ paint }) => paint.node);
    assert.deepEqual(paints, [{ fill: 'shade', stroke: 'stroke' }, {}]);
  }
});
