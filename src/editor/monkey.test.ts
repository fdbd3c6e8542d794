import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import type { Point } from '../geometry/point.js';
import { stationAt } from '../geometry/polyline.js';
import { centreOf } from '../geometry/rect.js';
import { isNode } from '../records/records.js';
import { Diagram } from '../model/diagram.js';
import { assertWhole, attempt, stateOf } from '../model/testing/check.js';
import { addNode } from './add-node.js';
import { activateAt, cursorAt } from './gestures/pressing.js';
import { handlesOf, hoverAt } from './handles.js';
import { FEATURES } from './settings.js';
import { Rig } from './testing/rig.js';

function scene(): Diagram {
  const diagram = new Diagram();
  diagram.addNode({ id: 'lane', type: 'swimlane', x: 0, y: 0, width: 500, height: 260 });
  diagram.addNode({ id: 'box', type: 'container', x: 60, y: 20, width: 220, height: 180, parent: 'lane' });
  diagram.addNode({ id: 'a', x: 80, y: 80, parent: 'box', label: 'A' });
  diagram.addNode({ id: 'b', type: 'step', x: 340, y: 60, parent: 'lane', rotation: 30 });
  diagram.addNode({ id: 'group', type: 'group', x: 100, y: 400, width: 320, height: 60 });
  diagram.addNode({ id: 'c', shape: 'Decision', x: 100, y: 400, width: 120, height: 60, parent: 'group' });
  diagram.addNode({ id: 'd', x: 300, y: 400, parent: 'group' });
  diagram.addNode({ id: 'speck', x: 600, y: 300, width: 0, height: 0 });
  diagram.addNode({ id: 'vast', x: 900, y: -1e6, width: 1e7, height: 1e7 });
  diagram.connect('a', 'b', { id: 'ab', label: 'yes', labels: [{ text: '1', at: 0.1 }] });
  diagram.connect('c', { connection: 'ab', at: 0.5 }, { id: 'branch' });
  diagram.connect('d', { connection: 'branch', at: 0.5 }, { id: 'twig', lineType: 'Straight' });
  diagram.connect('speck', 'speck', { id: 'loop' });
  diagram.connect('group', { x: 700, y: 500 }, { id: 'loose', lineType: 'CurvedArrow' });
  diagram.connect({ x: 50, y: 550 }, { x: 50, y: 550 }, { id: 'dot' });
  diagram.clearHistory();
  return diagram;
}

/** Two editors on one diagram, a user who does anything on either, and code that edits meanwhile. */
function play(random: () => number, steps: number): void {
  const pick = <Value>(values: readonly Value[]): Value => values[Math.floor(random() * values.length)];
  const chance = (share: number): boolean => random() < share;
  const keys = (): object => ({ shift: chance(0.15), alt: chance(0.15), command: chance(0.1) });
  const diagram = scene();
  const start = stateOf(diagram);
  const rigs = [new Rig(diagram), new Rig(diagram)];
  const anyId = (): string => pick(diagram.items().map(({ id }) => id)) ?? 'none';
  let commits = 0;
  diagram.subscribe(() => commits++);

  const aim = ({ editor }: Rig): Point => {
    const handle = chance(0.5) && pick(handlesOf(editor));
    if (handle) return handle.at;
    const item = chance(0.8) && diagram.get(anyId());
    if (!item) return { x: random() * 900 - 50, y: random() * 700 - 50 };
    return isNode(item) ? centreOf(item) : stationAt(editor.routes.routeOf(item.id)!.trace, random()).point;
  };
  const drag = (rig: Rig): Rig => rig.down(aim(rig), keys()).move(aim(rig), keys()).move(aim(rig), keys());
  const command = (rig: Rig): unknown => rig.commands.execute(pick([...rig.commands.all.keys()]));
  const actions: ((rig: Rig) => unknown)[] = [
    drag,
    drag,
    command,
    command,
    command,
    (rig) => drag(rig).up(),
    (rig) => drag(rig).up(),
    (rig) => rig.move(aim(rig), keys()),
    (rig) => rig.up(),
    (rig) => rig.down(aim(rig), keys()).up(),
    (rig) => rig.commands.execute(pick(['group', 'ungroup', 'copy', 'paste', 'duplicate', 'connect', 'undo'])),
    (rig) => (rig.editor.hover = hoverAt(rig.editor, aim(rig))),
    (rig) => cursorAt(rig.editor, aim(rig)),
    (rig) => activateAt(rig.editor, aim(rig)),
    (rig) => addNode(rig.editor, { type: pick([null, 'container', 'start', 'star-1']) }, aim(rig)),
    (rig) => rig.disable(pick(FEATURES)),
    ({ editor }) => editor.gesture?.key?.(pick(['N', 'ArrowUp', 'Enter'])),
    ({ editor }) => editor.select([anyId(), anyId(), anyId()]),
    ({ editor }) => (editor.coarse = chance(0.3)),
    ({ editor }) => (editor.viewport = { x: 0, y: 0, zoom: pick([1, 1, 1, 1, 0.002, 0.3, 16]) }),
    () => chance(0.3) && attempt(() => diagram.remove(anyId())),
    () => {
      const changes = [{ x: 7 }, { width: 0 }, { hidden: true }, { locked: true }, { labels: [] }, { waypoints: [] }];
      attempt(() => diagram.update(anyId(), pick([...changes, { parent: anyId() }, { to: anyId() }])));
    },
    (rig) => {
      for (const { editor } of rigs) editor.cancelGesture();
      const before = stateOf(diagram);
      drag(rig).editor.cancelGesture();
      assert.deepEqual(stateOf(diagram), before, 'a cancelled gesture leaves no trace');
    },
  ];

  for (let step = 0; step < steps; step++) {
    commits = 0;
    pick(actions)(rigs[chance(0.8) ? 0 : 1]);
    assert.ok(commits <= 1, 'one action is at most one undo step');
    for (const { editor, errors } of rigs) {
      assert.deepEqual(errors, []);
      assert.equal(editor.selected.length, editor.selection.size, 'only what exists is selected');
      assert.ok(Object.values(editor.viewport).every(Number.isFinite), 'the viewport is finite');
      if (!editor.gesture) assert.deepEqual(editor.feedback, {});
    }
  }
  for (const rig of rigs) rig.up();
  assert.deepEqual(
    rigs.map(({ editor }) => editor.gesture),
    [undefined, undefined],
  );
  assertWhole(diagram);
  const end = stateOf(diagram);
  let undone = 0;
  while (diagram.undo()) undone++;
  assert.deepEqual(stateOf(diagram), start);
  while (undone--) diagram.redo();
  assert.deepEqual(stateOf(diagram), end);
  for (const { editor } of rigs) editor.disconnect();
}

test('nothing that a user and code do together breaks the editor, and all of it can be undone', (t) => {
  // Errors in listeners and drafts go to the console.
  const logged = t.mock.method(console, 'error', () => {});
  const streams = fc.infiniteStream(fc.noBias(fc.nat(9999)));
  const property = fc.property(streams, (stream) => {
    play(() => stream.next().value / 10_000, 100);
    assert.deepEqual(
      logged.mock.calls.map((call) => call.arguments),
      [],
    );
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.MONKEY_RUNS ?? 30), endOnFailure: true });
});
