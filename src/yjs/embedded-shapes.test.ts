import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineShape } from '../library/shapes/define.js';
import { Diagram } from '../model/diagram.js';
import { replica, stateOf } from './testing/replica.js';

test("a page's shapes that say embed are shared once they are used", () => {
  for (const name of ['Early', 'Added', 'Changed', 'Unused']) defineShape({ name, geometry: 'M0 0H1V1Z', embed: true });
  const diagram = new Diagram();
  diagram.addNode({ shape: 'Early' });
  diagram.addNode({ id: 'plain' });
  const first = replica(1, diagram);
  diagram.addNode({ shape: 'Added' });
  diagram.update('plain', { shape: 'Changed' });
  const { shapes } = replica(2, new Diagram(), stateOf(first)).diagram.library;
  assert.deepEqual(
    shapes
      .own()
      .map(({ name }) => name)
      .sort(),
    ['Added', 'Changed', 'Early'],
  );
});
