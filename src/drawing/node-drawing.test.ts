import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Diagram } from '../model/diagram.js';
import { drawNode } from './node-drawing.js';

test('an Image shows a sketch only while it has no picture that may be shown', () => {
  const diagram = new Diagram();
  const pathsOf = (image) =>
    drawNode(diagram.addNode({ shape: 'Image', style: { image } }), diagram.library, false).paths.length;
  assert.deepEqual([undefined, 'https://example.invalid/a.png', 'data:image/png;base64,'].map(pathsOf), [1, 1, 0]);
});
