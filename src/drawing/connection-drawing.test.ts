import assert from 'node:assert/strict';
import { it } from 'node:test';
import { flattenPath, parsePath } from '../geometry/path.js';
import { distance, type Point } from '../geometry/point.js';
import { centreOf, enclose } from '../geometry/rect.js';
import { arrowheadNames } from '../library/lines/arrowheads.js';
import { builtInLineType } from '../library/lines/built-in.js';
import { compileLineType } from '../library/lines/define.js';
import { Diagram } from '../model/diagram.js';
import type { Route } from '../routing/route.js';
import { captionsOf } from './captions.js';
import { drawConnection, linePathOf } from './connection-drawing.js';

const ARROW = builtInLineType('ElbowArrow')!;
const pointsOf = (d: string): Point[] => flattenPath(parsePath(d)).flat();

function through(...pairs: [number, number][]): Route {
  const points = pairs.map(([x, y]) => ({ x, y }));
  return { points, trace: points, labelAt: 0.5 };
}

it('brings every arrowhead or its line up to the end, and never past it, at any width', () => {
  for (const endArrow of arrowheadNames().filter((name) => name !== 'none')) {
    for (const width of [1, 1.5, 6]) {
      const { line, heads } = drawConnection(through([0, 0], [0, 100]), ARROW, { endArrow }, width);
      const { y, height } = enclose(pointsOf(line + heads[0].d))!;
      assert.ok(Math.abs(y + height + width / 2 - 100) < 0.02, `${endArrow} at ${width}`);
    }
  }
});

it('stops the line at the back of a hollow head, which grows with the line', () => {
  const backs = [1.5, 6].map((width) => {
    const { line, heads } = drawConnection(through([100, 0], [0, 0]), ARROW, { endArrow: 'hollow' }, width);
    const { x, width: length } = enclose(pointsOf(heads[0].d))!;
    assert.equal(pointsOf(line).at(-1)!.x, x + length);
    return length;
  });
  assert.ok(backs[1] > backs[0] * 1.5);
});

it('draws a custom head at the start', () => {
  const type = compileLineType({ name: 'Square', startArrow: { d: 'M0 -4h-8v8h8z', filled: false } });
  const { line, heads } = drawConnection(through([0, 0], [100, 0]), type, {}, 1.5);
  assert.deepEqual(enclose(pointsOf(heads[0].d)), { x: 0.75, y: -4, width: 8, height: 8 });
  assert.deepEqual([line, heads[0].filled], ['M8.75 0L100 0', false]);
});

it('rounds or bevels corners, within the room that there is', () => {
  const route = through([0, 0], [50, 0], [50, 4], [90, 4]);
  assert.equal(linePathOf(route, ARROW), 'M0 0L48 0Q50 0 50 2L50 2Q50 4 52 4L90 4');
  assert.equal(linePathOf(route, { ...ARROW, corner: 'bevelled' }), 'M0 0L48 0L50 2L50 2L52 4L90 4');
  assert.equal(linePathOf(route, { ...ARROW, corner: 'sharp' }), 'M0 0L50 0L50 4L90 4');
});

it('jumps upwards over crossings either way, with one jump for those close together', () => {
  const crossings = [30, 34, 70].map((x) => ({ x, y: 0 }));
  for (const route of [through([0, 0], [100, 0]), through([100, 0], [0, 0])]) {
    const { line } = drawConnection(route, ARROW, {}, 1, crossings);
    const { y, height } = enclose(pointsOf(line))!;
    assert.equal(line.match(/A/g)!.length, 2);
    assert.deepEqual([Math.round(y), Math.round(y + height)], [-5, 0]);
  }
});

it('keeps a curve a curve, and jumps on one too', () => {
  const curve = through([0, 0], [60, 0], [40, 100], [100, 100]).points;
  const route = { points: [curve[0], curve[3]], curve, trace: pointsOf('M0 0C60 0 40 100 100 100'), labelAt: 0.5 };
  const { line, heads } = drawConnection(route, ARROW, {}, 1.5);
  assert.match(line, /^M0 0C/);
  assert.ok(distance(pointsOf(heads[0].d)[0], curve[3]) < 0.8);
  assert.match(drawConnection(route, ARROW, {}, 1.5, [{ x: 50, y: 50 }]).line, /A/);
});

it('draws lines of no length, and those shorter than their heads', () => {
  for (const route of [through([5, 5], [5, 5]), through([0, 0], [3, 0]), through([0, 0], [2, 0], [2, 2], [2, 2])]) {
    const { line, heads } = drawConnection(route, builtInLineType('ElbowDoubleArrow')!, {}, 1.5);
    assert.doesNotMatch(line + JSON.stringify(heads), /NaN|Infinity/);
  }
});

it('places the captions that have text', () => {
  const labels = [
    { text: '', at: 0 },
    { text: 'end', at: 1, dy: -10 },
  ];
  const connection = new Diagram().connect({ x: 0, y: 0 }, { x: 100, y: 0 }, { label: 'middle', labels });
  const places = captionsOf(connection, through([0, 0], [100, 0])).map(({ index, box }) => {
    const { x, y } = centreOf(box);
    return [index, Math.round(x), Math.round(y)];
  });
  assert.deepEqual(places, [
    [-1, 50, 0],
    [1, 100, -10],
  ]);
});
