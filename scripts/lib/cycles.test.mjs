import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cyclesIn, importsOf } from './cycles.mjs';

test('every kind of import counts, and packages do not', () => {
  const text = `import type { A } from './a.js'; export * from '../b.js'; import 'lit';
    type C = typeof import('./c.js'); const d = () => import('./d.js');`;
  assert.deepEqual(importsOf('src/x/y.ts', text), ['src/x/a.ts', 'src/b.ts', 'src/x/c.ts', 'src/x/d.ts']);
});

test('each cycle is named once, and a shared import is not one', () => {
  const graph = { a: ['b', 'z'], b: ['c', 'z'], c: ['a'], d: ['d', 'a'], z: [] };
  assert.deepEqual(cyclesIn(new Map(Object.entries(graph))), [['d'], ['a', 'b', 'c']]);
});
