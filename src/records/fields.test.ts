import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Diagram } from '../model/diagram.js';

const BOLD = [{ from: 0, to: 5, bold: true }];

test('content fields have defaults, and a plain diagram is saved without them', () => {
  const diagram = new Diagram();
  const { autoSize, marks, points, collapsed, link } = diagram.addNode({ id: 'a' });
  assert.deepEqual([autoSize, marks, points, collapsed, link], ['none', [], null, false, null]);
  assert.equal(diagram.toJSON().version, 1);
  assert.doesNotMatch(JSON.stringify(diagram), /autoSize|marks|points|collapsed|link/);
});

test('a bad value gets an error that names its field', () => {
  const left = { name: 'a', side: 'left' };
  const cases: [object, RegExp][] = [
    [{ marks: [{ from: 0, to: 6 }] }, /marks\[0\]\.to is 6, but the label has only 5/],
    [{ marks: [{ from: -1, to: 2 }] }, /marks\[0\]\.from/],
    [{ marks: [{ from: 0.5, to: 2 }] }, /marks\[0\]\.from must be a whole number/],
    [{ marks: [{ from: 3, to: 2 }] }, /marks\[0\]\.to/],
    [{ marks: [{ from: 0, to: 2, blod: true }] }, /marks\[0\] has no field "blod"/],
    [{ marks: [{ from: 0, to: 2, link: 'javascript:x' }] }, /marks\[0\]\.link/],
    [{ points: [left, left] }, /points\[1\]\.name is "a"/],
    [{ points: [{ name: 'a' }] }, /points\[0\]\.side/],
    [{ autoSize: true }, /autoSize must be one of/],
    [{ collapsed: 'yes' }, /collapsed/],
    ...['javascript:x', ' https://a.b', 'data:,x', '//a.b', 'https://', '#page=', '#a', 'https://a\nb', ''].map(
      (link): [object, RegExp] => [{ link }, /link must be/],
    ),
  ];
  for (const [fields, message] of cases) {
    assert.throws(() => new Diagram().addNode({ label: 'Hello', ...fields }), { code: 'invalid-field', message });
  }
  for (const link of ['https://example.com/a b?c#d', 'HTTP://example.com', 'mailto:a@example.com', '#page=p 2']) {
    assert.equal(new Diagram().addNode({ link }).link, link);
  }
});

test('a new label without marks clears them, and undo brings both back', () => {
  const diagram = new Diagram();
  diagram.addNode({ id: 'a', label: 'Hello', marks: BOLD });
  diagram.update('a', { label: 'Hello', x: 5 });
  assert.deepEqual(diagram.get('a')!.marks, BOLD);
  diagram.update('a', { label: 'Hi' });
  assert.deepEqual(diagram.get('a')!.marks, []);
  diagram.transact(() => diagram.update('a', { y: 9 }), { undoable: false });
  diagram.undo();
  assert.deepEqual([diagram.get('a')!.label, diagram.get('a')!.marks], ['Hello', BOLD]);
});

test('undo does not put old marks on a label that someone else has changed', () => {
  const diagram = new Diagram();
  diagram.addNode({ id: 'a', label: 'Hello', marks: BOLD });
  diagram.update('a', { marks: [], x: 5 });
  diagram.transact(() => diagram.update('a', { label: 'Hi' }), { undoable: false });
  diagram.undo();
  const { label, marks, x } = diagram.getNode('a')!;
  assert.deepEqual([label, marks, x], ['Hi', [], 0]);
});

test('move takes contents and inner waypoints along, as one undo step', () => {
  const diagram = new Diagram();
  diagram.addNode({ id: 'box' });
  for (const id of ['a', 'b']) diagram.addNode({ id, parent: 'box', x: 10 });
  diagram.connect('a', 'b', { id: 'line', waypoints: [{ x: 1, y: 1 }] });
  diagram.move(['box', 'a'], 5, 7);
  assert.deepEqual([diagram.getNode('a')!.x, diagram.getConnection('line')!.waypoints], [15, [{ x: 6, y: 8 }]]);
  diagram.undo();
  assert.deepEqual([diagram.getNode('box')!.x, diagram.getNode('b')!.x], [0, 10]);
  assert.throws(() => diagram.move(['a', 'nobody'], 1, 1), { code: 'unknown-id' });
  assert.throws(() => diagram.move(['a'], NaN, 1), /dx and dy/);
});
