import assert from 'node:assert/strict';
import { test } from 'node:test';
import { distanceToRings } from '../geometry/polygon.js';
import { lengthOf } from '../geometry/polyline.js';
import { outlineOf } from '../model/node-geometry.js';
import { Scene, textOf } from './testing/check.js';

test('straight and curved lines end on the outline', () => {
  for (const lineType of ['Straight', 'Curved']) {
    for (const more of [{ shape: 'Ellipse' }, { shape: 'Decision', rotation: 25 }, { type: 'star-1' }]) {
      const scene = new Scene({ a: [0, 0, more], b: [300, 170, more] });
      const { trace } = scene.route(scene.connect('a', 'b', { lineType }));
      scene.diagram.nodes.forEach((node, i) => {
        assert.ok(distanceToRings(outlineOf(node, scene.diagram.library), trace.at(-i)!) < 0.5, textOf(trace));
      });
    }
  }
});

test('a straight line aims at the centres, keeps to named points and passes its waypoints', () => {
  const path = (...line: Parameters<Scene['path']>) => new Scene({ a: [0, 0], b: [400, 80] }).path(...line);
  const lineType = 'Straight';
  assert.equal(path('a', 'b', { lineType }), '100,40 400,100');
  assert.equal(path('a.top', { node: 'b', at: { x: 0.5, y: 0.5 } }, { lineType }), '50,0 450,110');
  assert.equal(path('a', 'b', { lineType, waypoints: [{ x: 50, y: 110 }] }), '50,60 50,110 400,110');
});

test('a curve leaves square to its sides and runs through its waypoints', () => {
  const scene = new Scene({ a: [0, 0], b: [400, 80] });
  const { curve } = scene.route(scene.connect('a.right', 'b.left', { lineType: 'Curved' }));
  assert.equal(textOf(curve!), '100,30 250,30 250,110 400,110');
  const { trace } = scene.route(scene.connect('a', 'b', { lineType: 'Curved', waypoints: [{ x: 200, y: -90 }] }));
  assert.match(textOf(trace), / 200,-90 /);
});

test('straight and curved loops show', () => {
  for (const lineType of ['Straight', 'Curved']) {
    for (const end of ['a', 'a.top']) {
      const scene = new Scene({ a: [0, 0] });
      assert.ok(lengthOf(scene.route(scene.connect(end, end, { lineType })).trace) > 80);
    }
  }
});
