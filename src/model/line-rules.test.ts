import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineLineType, Diagram } from '../core.js';

function people(rules) {
  const diagram = new Diagram();
  defineLineType({ name: 'ReportsTo', rules }, diagram);
  for (const id of 'abc') diagram.addNode({ id, data: { boss: id === 'c' } });
  return diagram;
}
const reports = { lineType: 'ReportsTo' };

test('the limits of a line type count its own lines, at nodes of any type', () => {
  const diagram = people({ maxOutgoing: 1 });
  const plain = diagram.connect('a', 'c');
  diagram.connect('a', 'b', reports);
  diagram.connect('b', 'c', reports);
  const refused = { code: 'connection-refused', message: /limit of outgoing "ReportsTo" lines \(1\)/ };
  assert.throws(() => diagram.connect('a', 'c', reports), refused);
  assert.throws(() => diagram.update(plain.id, reports), refused);
  assert.equal(diagram.connections.length, 3);
});

test('allow on a line type gives its reason, and is asked about free ends', () => {
  const diagram = people({ allow: ({ to }) => (to ? to.data.boss || 'only to a boss' : false) });
  assert.throws(() => diagram.connect('a', 'b', reports), /only to a boss/);
  assert.throws(() => diagram.connect('a', { x: 0, y: 0 }, reports), /line type "ReportsTo" does not allow it/);
  const { id } = diagram.connect('a', 'c', reports);
  assert.throws(() => diagram.update(id, { to: 'b' }), /only to a boss/);
});

test('allow can refuse a cycle, and does not count the line that it is asked about', () => {
  const reaches = (graph, id, goal) =>
    id === goal || graph.connectionsOf(id).some(({ from, to }) => from.node === id && reaches(graph, to.node, goal));
  const diagram = people({ allow: ({ from, to }, graph) => !reaches(graph, to.id, from.id) || 'a cycle' });
  const { id } = diagram.connect('a', 'b', reports);
  diagram.connect('b', 'c', reports);
  assert.throws(() => diagram.connect('c', 'a', reports), /a cycle/);
  diagram.update(id, { from: 'b', to: 'a' });
  assert.deepEqual(diagram.get(id).to, { node: 'a' });
});

test('a wrong kind or a rule is named before a full point', () => {
  const diagram = people({ allow: ({ from }) => from.id !== 'c' || 'not from c' });
  const points = [
    { name: 'text', side: 'left', kind: 'text', max: 1 },
    { name: 'number', side: 'right', kind: 'number' },
  ];
  for (const id of 'de') diagram.addNode({ id, points });
  const input = { node: 'd', point: 'text' };
  diagram.connect('a', input);
  assert.throws(() => diagram.connect({ node: 'e', point: 'number' }, input), /takes the kind "text"/);
  assert.throws(() => diagram.connect('c', input, reports), /not from c/);
  assert.throws(() => diagram.connect('b', input, reports), /has reached its limit/);
});

test('a file opens whatever the rules of its line types say, and bad rules name their field', () => {
  const diagram = people(undefined);
  diagram.connect('a', 'b', reports);
  defineLineType({ name: 'ReportsTo', rules: { maxConnections: 0 } }, diagram);
  assert.equal(Diagram.fromJSON(diagram.toJSON()).connections.length, 1);
  assert.throws(() => people({ maxIncoming: -1 }), { code: 'invalid-line-type', message: /rules\.maxIncoming/ });
});
