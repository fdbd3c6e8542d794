import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineLineType, Diagram, toSvg } from '../core.js';
import { replica, stateOf, sync } from './testing/replica.js';

const INPUT = { name: 'in', side: 'left', direction: 'in', max: 1 };
const row = (id) => ({ id, name: id });

function two(prepare = () => {}) {
  const diagram = new Diagram();
  for (const id of 'ab') diagram.addNode({ id });
  diagram.addNode({ id: 'p', points: [INPUT] });
  diagram.addNode({ id: 't', type: 'entity', data: { rows: [row('x'), row('y')] } });
  prepare(diagram);
  const first = replica(1, diagram);
  return [first, replica(2, new Diagram(), stateOf(first))];
}

test('of two lines made at once to a point that takes one, everyone keeps the same', () => {
  const both = two();
  both.forEach(({ diagram }, i) => diagram.connect('ab'[i], { node: 'p', point: 'in' }));
  sync(...both);
  assert.equal(both[0].diagram.connections.length, 1);
});

test("the same holds for a line type's limit", () => {
  const both = two((diagram) => defineLineType({ name: 'Boss', rules: { maxOutgoing: 1 } }, diagram));
  both.forEach(({ diagram }, i) => diagram.connect('a', 'bt'[i], { lineType: 'Boss' }));
  sync(...both);
  assert.equal(both[0].diagram.connections.length, 1);
});

test('a line to a row that someone else deletes falls back on the node, and returns with the row', () => {
  const [first, second] = two();
  const { id } = first.diagram.connect('a', { node: 't', point: 'x:left' });
  second.diagram.update('t', { data: { rows: [row('y')] } });
  sync(first, second);
  assert.deepEqual(first.diagram.get(id).to, { node: 't' });
  second.diagram.undo();
  sync(first, second);
  assert.deepEqual(first.diagram.get(id).to, { node: 't', point: 'x:left' });
});

test('a line stays when the rules of its point change', () => {
  const [first, second] = two((diagram) => diagram.connect('a', { node: 'p', point: 'in' }));
  first.diagram.update('p', { points: [{ ...INPUT, direction: 'out', max: 0 }] });
  sync(first, second);
  assert.equal(second.diagram.connections[0]?.to.point, 'in');
});

test('rows that two people add at once both show, with their points', () => {
  const both = two();
  both.forEach(({ diagram }, i) => diagram.update('t', { data: { rows: [row('x'), row('y'), row(`new${i}`)] } }));
  sync(...both);
  for (const name of ['new0', 'new1']) assert.match(toSvg(both[0].diagram), new RegExp(`>${name}<`));
});
