import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Diagram } from './diagram.js';
import { assertWhole, checkEdit, stateOf } from './testing/check.js';
import { pair } from './testing/samples.js';

function elsewhere(diagram: Diagram, edit: () => unknown): void {
  diagram.transact(edit, { origin: 'remote', undoable: false });
}

test('a new edit ends what could be redone', () => {
  const diagram = pair();
  assert.deepEqual([diagram.canUndo, diagram.undo(), diagram.redo()], [false, false, false]);
  diagram.update('a', { x: 1 });
  diagram.undo();
  assert.equal(diagram.canRedo, true);
  diagram.update('a', { x: 2 });
  assert.equal(diagram.canRedo, false);
});

describe('undo after edits from elsewhere', () => {
  test('restores only the fields and keys that its step changed', () => {
    const diagram = pair();
    diagram.update('a', { x: 1, y: 1, data: { mine: 1 } });
    elsewhere(diagram, () => diagram.update('a', { y: 2, label: 'theirs', data: { mine: 1, theirs: 2 } }));
    diagram.undo();
    const { x, y, label, data } = diagram.getNode('a')!;
    assert.deepEqual([x, y, label, data], [0, 2, 'theirs', { theirs: 2 }]);
  });

  test('skips a step whose item is gone', () => {
    const diagram = pair();
    diagram.update('a', { x: 1 });
    diagram.update('b', { x: 1 });
    elsewhere(diagram, () => diagram.remove('b'));
    assert.deepEqual([diagram.undo(), diagram.getNode('a')?.x, diagram.get('b')], [true, 0, undefined]);
  });

  test('releases the children and removes the connections of a node that it removes', () => {
    const diagram = pair();
    diagram.addNode({ id: 'c' });
    elsewhere(diagram, () => [diagram.update('a', { parent: 'c' }), diagram.connect('b', 'c', { id: 'bc' })]);
    diagram.undo();
    assert.deepEqual([diagram.getNode('a')?.parent, diagram.get('bc')], [null, undefined]);
    diagram.redo();
    assert.deepEqual([diagram.getNode('a')?.parent, diagram.get('bc')?.id], ['c', 'bc']);
  });

  test('does not bring back a connection whose other node is gone', () => {
    const diagram = pair();
    diagram.remove('a');
    elsewhere(diagram, () => diagram.remove('b'));
    diagram.undo();
    assert.deepEqual(
      diagram.items().map(({ id }) => id),
      ['a'],
    );
  });

  test('closes no cycle', () => {
    const diagram = pair();
    diagram.update('a', { parent: 'b' });
    diagram.update('a', { parent: null });
    elsewhere(diagram, () => diagram.update('b', { parent: 'a' }));
    diagram.undo();
    assertWhole(diagram);
    assert.equal(diagram.getNode('b')?.parent, 'a');
  });

  test('ends when neither the old nor the new node of an end is there', () => {
    const diagram = pair();
    diagram.transact(() => [diagram.addNode({ id: 'c' }), diagram.update('ab', { to: 'c' })]);
    elsewhere(diagram, () => diagram.remove('b'));
    diagram.undo();
    assert.deepEqual(
      diagram.items().map(({ id }) => id),
      ['a'],
    );
  });

  test('leaves nothing attached to a node whose id goes back to a connection', () => {
    const diagram = pair();
    diagram.transact(() => [diagram.remove('ab'), diagram.addNode({ id: 'ab' })]);
    elsewhere(diagram, () => [diagram.connect('a', 'ab'), diagram.addNode({ id: 'child', parent: 'ab' })]);
    diagram.undo();
    assertWhole(diagram);
    assert.equal(diagram.getNode('child')?.parent, null);
  });
});

describe('drafts', () => {
  test('show at once, start afresh at each update, and commit as one step', () => {
    const diagram = pair();
    const change = checkEdit(diagram, () => {
      const draft = diagram.openDraft('user');
      for (const dx of [10, 20]) draft.update(() => diagram.update('a', { x: diagram.getNode('a')!.x + dx }));
      assert.deepEqual([diagram.getNode('a')?.x, diagram.canUndo], [20, false]);
      draft.commit();
    });
    assert.equal(change?.origin, 'user');
  });

  test('leave no trace when cancelled, refused or replaced', () => {
    const diagram = pair();
    const start = stateOf(diagram);
    const first = diagram.openDraft('user');
    first.update(() => diagram.remove('a'));
    const second = diagram.openDraft('user');
    first.commit();
    second.update(() => [diagram.remove('b'), diagram.update('a', { width: -1 })]);
    assert.deepEqual(stateOf(diagram), start);
    second.update(() => diagram.remove('b'));
    second.cancel();
    second.commit();
    assert.deepEqual([stateOf(diagram), diagram.canUndo], [start, false]);
  });

  for (const ending of ['commit', 'cancel'] as const) {
    test(`an outside edit in the middle outlives a ${ending}`, () => {
      const diagram = pair();
      const draft = diagram.openDraft('user');
      draft.update(() => diagram.update('a', { x: 50 }));
      elsewhere(diagram, () => diagram.update('a', { label: 'theirs' }));
      assert.equal(diagram.getNode('a')?.x, 50);
      draft[ending]();
      assert.equal(diagram.undo(), ending === 'commit');
      assert.deepEqual([diagram.getNode('a')?.x, diagram.get('a')?.label], [0, 'theirs']);
    });
  }

  test('do not bring back an item that is removed meanwhile', () => {
    const diagram = pair();
    const draft = diagram.openDraft('user');
    draft.update(() => diagram.update('a', { x: 50 }));
    elsewhere(diagram, () => diagram.remove('a'));
    draft.commit();
    assert.deepEqual([diagram.get('a'), diagram.canUndo], [undefined, false]);
  });

  test("can be committed by a listener to an outside edit, without losing the gesture's work", () => {
    const diagram = pair();
    const draft = diagram.openDraft('user');
    draft.update(() => diagram.update('a', { x: 50 }));
    diagram.subscribe(() => draft.commit());
    elsewhere(diagram, () => diagram.update('b', { x: 1 }));
    assert.deepEqual([diagram.getNode('a')?.x, diagram.canUndo], [50, true]);
  });
});

test('joins a change to the last undo step when asked to', () => {
  const diagram = new Diagram();
  diagram.addNode({ id: 'a' });
  diagram.update('a', { label: 'Moved' });
  diagram.transact(() => diagram.update('a', { x: 50 }), { undoable: 'join' });
  diagram.undo();
  assert.deepEqual([diagram.getNode('a').label, diagram.getNode('a').x], ['', 0]);
  diagram.redo();
  assert.deepEqual([diagram.getNode('a').label, diagram.getNode('a').x], ['Moved', 50]);
});
