import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import type { Change } from './change.js';
import { Diagram } from './diagram.js';
import { loadExtras } from './load.js';
import { anyEdit, apply, extras, structuralEdit } from './testing/arbitraries.js';
import { assertRoundTrips, assertWhole, attempt, checkEdit, recordsOf, stateOf } from './testing/check.js';
import { pair } from './testing/samples.js';

/** RUNS=100 makes each test search a hundred times as long. */
const runs = (count: number): fc.Parameters<unknown> => ({ seed: 2, numRuns: count * Number(process.env.RUNS ?? 1) });
const many = <Value>(value: fc.Arbitrary<Value>, maxLength: number): fc.Arbitrary<Value[]> =>
  fc.array(value, { maxLength, size: 'max' });

test('every edit is told, inverted and saved exactly, or changes nothing', () => {
  const property = fc.property(many(anyEdit, 12), (edits) => {
    const diagram = pair();
    for (const edit of edits) attempt(() => checkEdit(diagram, () => apply(diagram, edit)));
  });
  fc.assert(property, runs(120));
});

test("a diagram's own extras are saved exactly", () => {
  const property = fc.property(extras, (value) => {
    const diagram = new Diagram();
    loadExtras(diagram, value);
    assertRoundTrips(diagram);
  });
  fc.assert(property, runs(300));
});

test('undoing all passes through every state back to the start, and redoing all to the end', () => {
  const property = fc.property(many(fc.oneof(anyEdit, structuralEdit), 30), (edits) => {
    const diagram = pair();
    const states = [stateOf(diagram)];
    const stop = diagram.subscribe(() => states.push(stateOf(diagram)));
    for (const edit of edits) attempt(() => apply(diagram, edit));
    stop();
    for (const state of states.slice(0, -1).reverse())
      assert.deepEqual([diagram.undo(), stateOf(diagram)], [true, state]);
    assert.equal(diagram.undo(), false);
    for (const state of states.slice(1)) assert.deepEqual([diagram.redo(), stateOf(diagram)], [true, state]);
    assert.equal(diagram.redo(), false);
  });
  fc.assert(property, runs(100));
});

test('no mix of edits, edits from elsewhere, drafts, undo and redo breaks the diagram or misleads a listener', () => {
  const action = fc.constantFrom(
    'edit',
    'edit',
    'outside',
    'outside',
    'undo',
    'undo',
    'redo',
    'draft',
    'commit',
    'cancel',
  );
  const property = fc.property(many(fc.tuple(action, structuralEdit), 60), (steps) => {
    const diagram = pair();
    const [shown, committed] = [recordsOf(diagram), recordsOf(diagram)];
    const mismatches: unknown[] = [];
    const follow = (replica: Map<string, unknown>, changes: readonly Change[]): void => {
      for (const { id, before, after } of changes) {
        if (!isDeepStrictEqual(before, replica.get(id))) mismatches.push(id);
        if (after) replica.set(id, after);
        else replica.delete(id);
      }
    };
    diagram.observe((changes) => follow(shown, changes));
    diagram.subscribe(({ changes }) => follow(committed, changes));
    let draft = diagram.openDraft('user');
    for (const [action, edit] of steps) {
      const run = (): void => apply(diagram, edit);
      if (action === 'edit') attempt(run);
      else if (action === 'outside') attempt(() => diagram.transact(run, { undoable: false }));
      else if (action === 'draft') draft.update(run);
      else if (action === 'undo' || action === 'redo') diagram[action]();
      else {
        draft[action]();
        assert.deepEqual(committed, recordsOf(diagram));
        draft = diagram.openDraft('user');
      }
      assertWhole(diagram);
      assert.deepEqual([shown, mismatches], [recordsOf(diagram), []]);
    }
  });
  fc.assert(property, runs(300));
});
