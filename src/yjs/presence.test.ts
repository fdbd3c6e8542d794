import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { applyAwarenessUpdate, Awareness, encodeAwarenessUpdate } from 'y-protocols/awareness';
import * as Y from 'yjs';
import type { Point } from '../geometry/point.js';
import { Diagram } from '../model/diagram.js';
import { bindYjs } from './index.js';

class Surface extends EventTarget {
  presence: readonly unknown[] = [];
  selection: string[] = [];
  toDiagram = ({ x, y }: Point): Point => ({ x: x / 2, y: y / 2 });
}

function meet(t: TestContext) {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const [ann, bob] = ['Ann', 'Bob'].map((name, index) => {
    const doc = new Y.Doc();
    doc.clientID = index + 1;
    const [awareness, surface] = [new Awareness(doc), new Surface()];
    t.after(() => doc.destroy());
    const unbind = bindYjs(new Diagram(), doc, { awareness, surface, user: { name, color: 'teal' } });
    return { awareness, surface, unbind };
  });
  const seenByBob = (): readonly unknown[] => {
    t.mock.timers.tick(100);
    applyAwarenessUpdate(bob.awareness, encodeAwarenessUpdate(ann.awareness, [1]), null);
    return bob.surface.presence;
  };
  return { ann, seenByBob };
}

test('others see the cursor in diagram coordinates and the selection, until they end', (t) => {
  const { ann, seenByBob } = meet(t);
  let updates = 0;
  ann.awareness.on('update', () => updates++);
  for (let clientX = 0; clientX <= 20; clientX++) {
    ann.surface.dispatchEvent(Object.assign(new Event('pointermove'), { clientX, clientY: 60 }));
  }
  const person = { id: '1', name: 'Ann', color: 'teal' };
  assert.deepEqual(seenByBob(), [{ ...person, cursor: { x: 10, y: 30 }, selection: [] }]);
  assert.equal(updates, 1);
  ann.surface.selection = ['a'];
  ann.surface.dispatchEvent(new Event('diagram-selection-change'));
  ann.surface.dispatchEvent(new Event('pointerleave'));
  assert.deepEqual(seenByBob(), [{ ...person, cursor: null, selection: ['a'] }]);
  ann.unbind();
  assert.deepEqual(seenByBob(), []);
});

test('a malformed state is cleaned or ignored', (t) => {
  const { ann, seenByBob } = meet(t);
  ann.awareness.setLocalState({
    user: { name: 'n'.repeat(999), color: 'url(/image.png)' },
    'diagram-surface': { cursor: { x: '1', y: 1e99 }, selection: ['a', {}, null] },
  });
  assert.deepEqual(seenByBob(), [{ id: '1', name: 'n'.repeat(60), color: '#ea580c', cursor: null, selection: ['a'] }]);
  ann.awareness.setLocalState({ user: 5, 'diagram-surface': { selection: 'a' } });
  assert.deepEqual(seenByBob(), [{ id: '1', name: 'Guest', color: '#ea580c', cursor: null, selection: [] }]);
  ann.awareness.setLocalState({ 'diagram-surface': [] });
  assert.deepEqual(seenByBob(), []);
});
