import assert from 'node:assert/strict';
import { it } from 'node:test';
import { defineNodeType } from '../library/nodes/define.js';
import { NODE_FONT } from '../library/text/font.js';
import { fitsIn, layOutText } from '../library/text/layout.js';
import { Diagram } from './diagram.js';
import { textRoomOf } from './text-room.js';

const LONG = 'Check that the customer has confirmed the delivery address and that payment has been received in full';
const sizeOf = ({ width, height }) => [width, height];

function holdsLabel(diagram, id) {
  const node = diagram.getNode(id);
  const room = textRoomOf(node, diagram.library);
  return fitsIn(layOutText(node.label, room, NODE_FONT, { marks: node.marks }), room);
}

it('gives every shape with its label inside room for it, in a readable proportion', () => {
  const diagram = new Diagram();
  const failures = [];
  for (const shape of diagram.library.shapes.names()) {
    const room = textRoomOf(diagram.addNode({ shape, width: 1000, height: 1000 }), diagram.library);
    if (room.y >= 1000 || Math.min(room.width, room.height) < 50) continue;
    for (const autoSize of ['grow', 'fit']) {
      for (const label of ['OK', 'Is the order valid?', LONG, 'Internationalisation\nof\nthe\nshop', LONG.repeat(8)]) {
        const { id, width, height } = diagram.addNode({ shape, label, autoSize });
        if (!holdsLabel(diagram, id) || width > height * 8 || height > width * 4) {
          failures.push(`${shape} ${autoSize} ${label.length}: ${width} x ${height}`);
        }
      }
    }
  }
  assert.deepEqual(failures, []);
});

it('holds a label that would be a million pixels wide on one line', () => {
  const diagram = new Diagram();
  const { width, height } = diagram.addNode({ label: 'word '.repeat(500), autoSize: 'fit', style: { fontSize: 1000 } });
  assert.ok(width > height && width < height * 4 && height > 10_000);
});

it('grows only when it must and never shrinks, where fit does both', () => {
  const diagram = new Diagram();
  const [grow, fit, none] = ['grow', 'fit', 'none'].map((autoSize) => diagram.addNode({ label: 'Hi', autoSize }));
  assert.deepEqual(sizeOf(grow), [120, 60]);
  assert.ok(fit.width < 60 && fit.height < 40);
  for (const { id } of [grow, fit, none]) diagram.update(id, { label: LONG });
  assert.deepEqual(
    [grow, fit, none].map(({ id }) => holdsLabel(diagram, id)),
    [true, true, false],
  );
  const grown = sizeOf(diagram.getNode(grow.id));
  for (const { id } of [grow, fit]) diagram.update(id, { label: 'Hi' });
  assert.deepEqual(
    [grow, fit].map(({ id }) => sizeOf(diagram.getNode(id))),
    [grown, sizeOf(fit)],
  );
});

it('sizes in the step that changes the label, its marks or its font', () => {
  const diagram = new Diagram();
  const node = diagram.addNode({ label: 'Some words here', autoSize: 'fit' });
  for (const changes of [{ label: LONG }, { marks: [{ from: 0, to: 4, fontSize: 40 }] }, { style: { fontSize: 30 } }]) {
    diagram.update(node.id, changes);
    assert.ok(diagram.getNode(node.id).height > node.height);
    diagram.undo();
    assert.deepEqual(diagram.getNode(node.id), node);
  }
});

it('keeps a width that is given, and makes up for it in height', () => {
  const diagram = new Diagram();
  const { id } = diagram.addNode({ label: LONG, autoSize: 'grow' });
  diagram.update(id, { width: 100, height: 20 });
  assert.deepEqual([diagram.getNode(id).width, holdsLabel(diagram, id)], [100, true]);
});

it('keeps the size that a file gives, through a move, undo and redo, and sizes a node that has none', () => {
  const nodes = [
    { id: 'kept', label: LONG, autoSize: 'fit', width: 50, height: 20 },
    { id: 'open', label: LONG, autoSize: 'fit' },
  ];
  const diagram = Diagram.fromJSON({ ...new Diagram().toJSON(), version: 2, nodes });
  diagram.update('kept', { x: 40 });
  diagram.update('kept', { label: 'other' });
  diagram.undo();
  assert.deepEqual([sizeOf(diagram.getNode('kept')), holdsLabel(diagram, 'open')], [[50, 20], true]);
});

it('leaves a container and a node with its label outside as large as they are', () => {
  const diagram = new Diagram();
  const box = diagram.addNode({ type: 'container', width: 400, height: 300, autoSize: 'fit' });
  const icon = diagram.addNode({ label: LONG, autoSize: 'fit', style: { labelPlacement: 'below' } });
  assert.deepEqual(
    [sizeOf(box), sizeOf(icon)],
    [
      [400, 300],
      [120, 60],
    ],
  );
  diagram.update(box.id, { label: LONG });
  assert.deepEqual([holdsLabel(diagram, box.id), diagram.getNode(box.id).height], [true, 300]);
});

it('lengthens a lane along its turned title', () => {
  const diagram = new Diagram();
  const { id, width } = diagram.addNode({ type: 'swimlane', width: 500, height: 100, label: LONG, autoSize: 'grow' });
  assert.deepEqual([holdsLabel(diagram, id), width], [true, 500]);
});

it('keeps a circle round, and a group around its member', () => {
  const diagram = new Diagram();
  diagram.addNode({ id: 'g', type: 'group', width: 80, height: 80 });
  diagram.addNode({ id: 'c', shape: 'Ellipse', width: 80, height: 80, autoSize: 'grow', parent: 'g' });
  diagram.update('c', { label: LONG });
  const { width } = diagram.getNode('c');
  assert.ok(width > 80);
  assert.deepEqual(
    ['c', 'g'].map((id) => sizeOf(diagram.getNode(id))),
    [
      [width, width],
      [width, width],
    ],
  );
});

it("asks a type for its content's size", () => {
  const diagram = new Diagram();
  const contentSize = ({ data }, { font }) => ({ width: 90, height: data.lines * font.fontSize });
  defineNodeType({ name: 'list', autoSize: 'fit', data: { lines: 1 }, contentSize }, diagram);
  const { id } = diagram.addNode({ type: 'list' });
  diagram.update(id, { data: { lines: 5 } });
  assert.deepEqual(sizeOf(diagram.getNode(id)), [90, 70]);
});
