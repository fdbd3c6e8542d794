import assert from 'node:assert/strict';
import { test } from 'node:test';
import { connectionPointsOf, defineNodeType, Diagram, routeConnections, toSvg } from '../core.js';

const PORTS = [
  { name: 'a', side: 'left', direction: 'in', kind: 'number', max: 1, label: 'A' },
  { name: 'b', side: 'left', direction: 'in', kind: 'text' },
  { name: 'any', side: 'top' },
  { name: 'sum', side: 'right', direction: 'out', kind: 'number' },
];
const on = (node, point) => ({ node, point });
const placesOf = (node) => Object.fromEntries(connectionPointsOf(node).map(({ name, x, y }) => [name, [x, y]]));

function pair() {
  const diagram = new Diagram();
  diagram.addNode({ id: 'p', width: 120, height: 90, points: PORTS });
  diagram.addNode({ id: 'q', x: 300, width: 120, height: 90, points: PORTS });
  return diagram;
}

test('points spread along their side in order, meet the outline, or lie where they say', () => {
  assert.deepEqual(placesOf(pair().get('p')), { a: [0, 30], b: [0, 60], any: [60, 0], sum: [120, 45] });
  const points = [
    { name: 'slope', side: 'left', y: 0.25 },
    { name: 'inner', side: 'top', x: 0.5, y: 0.25 },
  ];
  const node = new Diagram().addNode({ shape: 'Decision', width: 100, height: 100, points });
  assert.deepEqual(placesOf(node), { slope: [25, 25], inner: [50, 25] });
});

test('direction, kind and max each refuse with their reason', () => {
  const diagram = pair();
  const refused = (from, to, message) =>
    assert.throws(() => diagram.connect(from, to), { code: 'connection-refused', message });
  refused(on('q', 'a'), on('p', 'any'), /"A" is an input/);
  refused(on('q', 'any'), on('p', 'sum'), /"sum" is an output/);
  refused(on('p', 'sum'), on('q', 'b'), /takes the kind "text", not "number"/);
  const { id } = diagram.connect(on('p', 'sum'), on('q', 'a'));
  refused(on('p', 'any'), on('q', 'a'), /"A" has reached its limit of lines \(1\)/);
  diagram.update(id, { from: on('p', 'any') });
  assert.throws(() => diagram.connect(on('p', 'left'), 'q'), { code: 'unknown-point' });
});

test('a line keeps its point through a reordering, falls back when it goes, and undo restores it', () => {
  const diagram = pair();
  const { id } = diagram.connect(on('p', 'sum'), on('q', 'a'));
  diagram.update('q', { points: [PORTS[1], PORTS[0]] });
  assert.deepEqual(routeConnections(diagram).get(id).at(-1), { x: 300, y: 60 });
  diagram.update('q', { points: [PORTS[1]] });
  assert.deepEqual(diagram.get(id).to, { node: 'q' });
  diagram.undo();
  assert.deepEqual(diagram.get(id).to, on('q', 'a'));
});

test("a type's points follow the node, and a rule does not stop a line from falling back", () => {
  const diagram = new Diagram();
  defineNodeType(
    {
      name: 'switch',
      points: ({ data }) => data.cases.map((name) => ({ name, side: 'right' })),
      rules: { allow: ({ fromPoint }) => fromPoint !== null },
    },
    diagram,
  );
  diagram.addNode({ id: 's', type: 'switch', data: { cases: ['yes', 'no'] } });
  const { id } = diagram.connect(on('s', 'no'), diagram.addNode({ x: 300 }).id);
  diagram.update('s', { data: { cases: ['yes'] } });
  assert.deepEqual(diagram.get(id).from, { node: 's' });
  const twice = { data: { cases: ['yes', 'yes'] } };
  assert.throws(() => diagram.update('s', twice), { code: 'invalid-field', message: /"switch": points\[1\]\.name/ });
  assert.throws(() => defineNodeType({ name: 'odd', points: [{ name: 'x' }] }), /points\[0\]\.side/);
});

test('points with a label or a direction are in the export, until the style says otherwise', () => {
  const diagram = pair();
  const count = (pattern) => toSvg(diagram).match(pattern)?.length ?? 0;
  assert.deepEqual([count(/<circle/g), count(/>A</g)], [6, 2]);
  diagram.update('p', { style: { showPoints: false } });
  diagram.update('q', { style: { showPoints: true } });
  assert.deepEqual([count(/<circle/g), count(/>A</g)], [4, 1]);
});

test('a node that sizes itself makes room for the labels of its points', () => {
  const points = Array.from({ length: 6 }, (_, i) => ({ name: `p${i}`, side: 'left', label: `A long input ${i}` }));
  const node = new Diagram().addNode({ label: 'Mix', autoSize: 'grow', points });
  assert.ok(node.width > 180 && node.height > 110, `${node.width} by ${node.height}`);
});
