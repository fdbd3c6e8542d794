import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import type { Point } from '../geometry/point.js';
import { stationAt } from '../geometry/polyline.js';
import { containsPoint } from '../geometry/rect.js';
import { defineNodeType } from '../library/nodes/define.js';
import { Diagram } from '../model/diagram.js';
import { stateOf } from '../model/testing/check.js';
import { activateAt } from './gestures/pressing.js';
import { handlesOf, type Handle } from './handles.js';
import { nodeAt } from './hit-test.js';
import type { Feature } from './settings.js';
import { Rig } from './testing/rig.js';

const at = (x: number, y: number): Point => ({ x, y });
const [A, B, C, FLOOR, TITLE] = [at(100, 130), at(360, 230), at(660, 130), at(25, 75), at(250, 12)];

/** `a` and `b` are joined, inside `box`; `c` is outside it. */
function setUp(): { rig: Rig; diagram: Diagram; editor: Rig['editor']; handle: (kind: Handle['kind']) => Point } {
  const diagram = new Diagram();
  diagram.addNode({ id: 'box', type: 'container', x: 0, y: 0, width: 500, height: 400 });
  diagram.addNode({ id: 'a', x: 40, y: 100, parent: 'box' });
  diagram.addNode({ id: 'b', x: 300, y: 200, parent: 'box' });
  diagram.addNode({ id: 'c', x: 600, y: 100 });
  diagram.connect({ node: 'a', point: 'right' }, { node: 'b', point: 'left' }, { id: 'ab' });
  diagram.clearHistory();
  const rig = new Rig(diagram);
  const handle = (kind: Handle['kind']): Point =>
    handlesOf(rig.editor).findLast((h) => h.kind === kind)?.at ?? at(-99, -99);
  return { rig, diagram, editor: rig.editor, handle };
}

describe('a container', () => {
  it('lets a band start on its floor, and moves by its title or once it is selected', () => {
    const { rig, diagram, editor } = setUp();
    rig.down(FLOOR).move(at(200, 190)).up();
    assert.deepEqual([[...editor.selection], diagram.canUndo], [['a'], false]);
    rig.down(FLOOR).up();
    rig.down(FLOOR).move(at(25, 95), { alt: true }).up();
    editor.select([]);
    rig
      .down(at(TITLE.x, TITLE.y + 20))
      .move(at(TITLE.x, TITLE.y + 40), { alt: true })
      .up();
    assert.deepEqual([diagram.getNode('box')!.y, diagram.getNode('a')!.y], [40, 140]);
  });

  it('lets go of what a resize or an alignment leaves outside it', () => {
    const { rig, diagram, editor, handle } = setUp();
    const parents = (): unknown => ['a', 'b'].map((id) => diagram.getNode(id)!.parent);
    editor.select(['box']);
    rig.down(handle('resize')).move(at(250, 300)).up();
    assert.deepEqual(parents(), ['box', null]);
    editor.select(['a', 'c']);
    rig.commands.execute('align-right');
    assert.deepEqual(parents(), [null, null]);
  });

  it('names its contents when the page is asked about deleting it', () => {
    const { rig, editor } = setUp();
    let asked: string[] = [];
    editor.host.mayDelete = (ids) => ((asked = ids), false);
    editor.select(['box']);
    rig.commands.execute('delete');
    assert.deepEqual(asked, ['box', 'a', 'b']);
  });

  it('does not hide the lines and thin shapes on it from the pointer', () => {
    const { rig, diagram, editor } = setUp();
    rig
      .down(at(600, 130))
      .move(stationAt(editor.routes.routeOf('ab')!.trace, 0.5).point)
      .up();
    assert.deepEqual(diagram.connections[1].to, { connection: 'ab', at: 0.5 });
    diagram.addNode({ id: 'rule', shape: 'Line', x: 100, y: 340, width: 100, height: 20 });
    assert.equal(nodeAt(editor, at(150, 352))?.id, 'rule');
  });
});

describe('a gesture', () => {
  it('leaves no guides behind when it ends where it began', () => {
    const { rig, editor } = setUp();
    rig.down(C).move(at(700, 300)).move(C).up();
    assert.deepEqual(editor.feedback, {});
  });

  it('is cancelled when a rule throws', () => {
    const { rig, diagram, editor } = setUp();
    defineNodeType({ name: 'faulty', rules: { allow: () => assert.fail('faulty rule') } }, diagram);
    diagram.update('c', { type: 'faulty' });
    rig.down(at(420, 230)).move(C);
    assert.deepEqual([editor.gesture, editor.feedback, rig.errors.length], [undefined, {}, 1]);
  });

  it('keeps the other end that code gives a line while one is dragged', () => {
    const { rig, diagram, editor, handle } = setUp();
    editor.select(['ab']);
    rig.down(handle('end')).move(at(550, 130));
    diagram.update('ab', { from: 'b' });
    rig.move(C).up();
    assert.deepEqual([diagram.connections[0].from, diagram.connections[0].to], [{ node: 'b' }, { node: 'c' }]);
  });

  it('outlasts a new path finder and a disabled command', () => {
    const { rig, diagram, editor } = setUp();
    rig.down(C).move(at(660, 500));
    editor.pathFinder = () => [at(0, 0), at(1, 1)];
    rig.commands.execute('redo');
    rig.up();
    assert.equal(diagram.getNode('c')!.y, 470);
  });

  it('edits neither diagram when the page swaps them while it is asked', () => {
    for (const act of [
      (rig: Rig) => rig.commands.execute('delete'),
      (rig: Rig) => rig.down(at(420, 230)).move(C).up(),
    ]) {
      const { rig, diagram, editor } = setUp();
      editor.host.mayDelete = editor.host.mayConnect = () => Boolean((editor.diagram = new Diagram()));
      editor.select(['a']);
      act(rig);
      assert.deepEqual([editor.diagram === diagram, diagram.canUndo, rig.errors], [false, false, []]);
    }
  });

  it('moves what is grabbed, not the selection, when selecting is off', () => {
    const { rig, diagram, editor } = setUp();
    rig.disable('select');
    editor.select(['a']);
    rig.down(C).move(at(660, 500)).up();
    assert.deepEqual([diagram.getNode('a')!.y, diagram.getNode('c')!.y], [100, 470]);
  });

  it('resizes a node that has no size', () => {
    const { rig, diagram, editor, handle } = setUp();
    diagram.update('c', { width: 0, height: 0 });
    rig.down(at(601, 101)).up();
    assert.deepEqual([...editor.selection], ['c']);
    rig.down(handle('resize')).move(at(660, 140)).up();
    assert.deepEqual([diagram.getNode('c')!.width, diagram.getNode('c')!.height], [50, 30]);
  });
});

describe('handles', () => {
  it('for turning and deleting stay in view at its corner', () => {
    const { diagram, editor, handle } = setUp();
    diagram.update('c', { x: 670, y: 10 });
    editor.coarse = true;
    editor.select(['c']);
    assert.deepEqual(
      [handle('rotate'), handle('delete')].map((place) => containsPoint(editor.visibleArea, place)),
      [true, true],
    );
  });
});

describe('a group', () => {
  it('goes when its members are grouped anew, and is entered by a double click', () => {
    const { rig, diagram, editor } = setUp();
    for (const ids of [
      ['a', 'b'],
      ['a', 'b', 'c'],
    ]) {
      editor.select(ids);
      rig.commands.execute('group');
    }
    assert.equal(diagram.nodes.filter(({ type }) => type === 'group').length, 1);
    activateAt(editor, B);
    assert.deepEqual([...editor.selection], ['b']);
  });
});

describe('switching off', () => {
  const gestures: [Feature, string, (context: ReturnType<typeof setUp>) => void][] = [
    ['move', 'c', ({ rig }) => rig.down(C).move(at(660, 500)).up()],
    ['resize', 'c', ({ rig, handle }) => rig.down(handle('resize')).move(at(790, 300)).up()],
    ['rotate', 'c', ({ rig, handle }) => rig.down(handle('rotate')).move(at(790, 130)).up()],
    ['connect', 'box', ({ rig }) => rig.down(at(597, 130)).move(at(595, 131)).move(A).up()],
    ['branch', 'c', ({ rig }) => rig.down(at(100, 160)).move(at(230, 180)).up()],
    ['reconnect', 'ab', ({ rig, handle }) => rig.down(handle('end')).move(C).up()],
    ['reroute', 'ab', ({ rig }) => rig.down(at(230, 180)).move(at(260, 180)).up()],
  ];
  for (const [feature, selected, gesture] of gestures) {
    it(`${feature} stops its gesture, which is otherwise one undo step`, () => {
      for (const off of [false, true]) {
        const context = setUp();
        const { rig, diagram, editor } = context;
        const before = stateOf(diagram);
        // Without its points, a press at a node's edge moves the node.
        if (off) rig.disable(feature, ...(feature === 'connect' ? ['move'] : []));
        editor.select([selected]);
        gesture(context);
        assert.equal(diagram.undo(), !off);
        assert.deepEqual(stateOf(diagram), before);
      }
    });
  }
});
