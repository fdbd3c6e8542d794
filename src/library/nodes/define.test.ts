import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Diagram } from '../../model/diagram.js';
import { connectionPointsOf } from '../../model/node-geometry.js';
import { defineShape } from '../shapes/define.js';
import { defineNodeType } from './define.js';
import { updateStarLevels } from './star-levels.js';
import type { NodeTypeDefinition } from './types.js';

/** A diagram with one node for each id, of the type given. */
function diagramWith(nodes: Record<string, string | null>, ...types: NodeTypeDefinition[]): Diagram {
  const diagram = new Diagram();
  for (const type of types) defineNodeType(type, diagram);
  for (const [id, type] of Object.entries(nodes)) diagram.addNode({ id, type });
  return diagram;
}

function refuses(diagram: Diagram, ends: Parameters<Diagram['connect']>, message: RegExp): void {
  const before = diagram.toJSON();
  assert.throws(() => diagram.connect(...ends), { name: 'DiagramError', message });
  assert.deepEqual(diagram.toJSON(), before);
}

test('a type builds on another and overrides only what it states', () => {
  const [frame, inner] = [() => 'frame', () => 'inner'];
  const diagram = diagramWith(
    { a: 'database' },
    {
      name: 'server',
      displayName: 'Host',
      shape: 'Cube',
      width: 90,
      data: { port: 80, up: true },
      rules: { canEnd: false },
      template: frame,
      dialog: true,
    },
    { name: 'database', extends: 'server', data: { port: 5432 }, rules: { maxOutgoing: 1 }, content: inner },
  );
  const { shape, width, data } = diagram.getNode('a')!;
  assert.deepEqual([shape, width, data], ['Cube', 90, { port: 5432, up: true }]);
  const { displayName, rules, template, content, dialog } = diagram.library.nodeTypes.get('database')!;
  assert.deepEqual(
    [displayName, rules, template, content, dialog],
    ['Database', { canEnd: false, maxOutgoing: 1 }, undefined, inner, true],
  );
  assert.equal(new Diagram().library.nodeTypes.get('server'), undefined);
});

test('a built-in type can be adjusted under its own name', () => {
  const diagram = diagramWith({ a: 'step' }, { name: 'step', extends: 'step', shape: 'Card' });
  const { category, rules, shape } = diagram.library.nodeTypes.get('step')!;
  assert.deepEqual([category, rules, shape], ['Flow diagram', { maxOutgoing: 1 }, 'Card']);
});

test("a type's points lie on its shape, even one defined later", () => {
  const diagram = diagramWith(
    { a: 'funnel' },
    { name: 'funnel', shape: 'Funnel', connectionPointCounts: { top: 2, right: 0, bottom: 0 } },
  );
  const points = (): string[] =>
    connectionPointsOf(diagram.getNode('a')!, diagram).map(({ name, x }) => `${name} ${Math.round(x)}`);
  assert.deepEqual(points(), ['left 0', 'top 40', 'top-2 80']);
  defineShape({ name: 'Funnel', geometry: 'M0 0H1L.5 1Z' }, diagram);
  assert.deepEqual(points(), ['left 30', 'top 40', 'top-2 80']);
});

test('points are inherited side by side', () => {
  const diagram = diagramWith(
    { a: 'child' },
    { name: 'base', connectionPointCounts: { top: 0, bottom: 0 }, connectionPointPositions: 'L 0,0.25 R 1,0.25' },
    { name: 'child', extends: 'base', connectionPointCounts: { right: 2 }, connectionPointPositions: 'B 0.5,1' },
  );
  const points = connectionPointsOf(diagram.getNode('a')!).map(({ name, y }) => `${name} ${Math.round(y)}`);
  assert.deepEqual(points, ['left 15', 'right 20', 'right-2 40', 'bottom 60']);
});

test('a mistake names the type and the field', () => {
  const cases: [object, RegExp][] = [
    [{ extends: 'nothing' }, /^Node type "bad", extends: .*"nothing"/],
    [{ rules: { maxOutgoing: -1 } }, /rules\.maxOutgoing/],
    [{ rules: { canstart: false } }, /rules\.canstart: no such field/],
    [{ content: '<b>markup</b>' }, /content: expected a <template>/],
    [{ icon: {} }, /icon\.shape/],
    [{ connectionPointPositions: 'L 0' }, /connectionPointPositions: .* position 4/],
  ];
  for (const [fields, message] of cases) {
    assert.throws(() => defineNodeType({ name: 'bad', ...fields }), { code: 'invalid-node-type', message });
  }
});

test('limits count the lines on a node and on a point', () => {
  const diagram = diagramWith(
    { hub: 'hub', a: null },
    { name: 'hub', rules: { maxPerPoint: 1, maxIncoming: 2, maxConnections: 3 } },
  );
  diagram.connect('a', { node: 'hub', point: 'left' });
  refuses(diagram, ['a', { node: 'hub', point: 'left' }], /lines on point "left"/);
  diagram.connect('a', { node: 'hub', point: 'top' });
  refuses(diagram, ['a', 'hub'], /incoming lines \(2\)/);
  diagram.connect('hub', 'a');
  refuses(diagram, ['hub', 'a'], /limit of lines \(3\)/);
});

test('a predicate is asked at either end, and when an end moves', () => {
  const diagram = diagramWith(
    { a: 'socket', b: 'socket', other: null },
    { name: 'socket', rules: { allow: ({ from, to }) => from?.type === to?.type || 'sockets only' } },
  );
  refuses(diagram, ['a', 'other'], /sockets only/);
  refuses(diagram, ['other', 'a'], /sockets only/);
  const { id } = diagram.connect('a', 'b');
  assert.throws(() => diagram.update(id, { to: 'other' }), /sockets only/);
});

test('the flow kit keeps a flow diagram valid', () => {
  const diagram = diagramWith({ start: 'start', step: 'step', decision: 'decision', end: 'end' });
  diagram.connect('start', 'step');
  diagram.connect('step', 'decision');
  diagram.connect('decision', 'step');
  diagram.connect('decision', 'end');
  refuses(diagram, ['decision', 'start'], /no line may end/);
  refuses(diagram, ['end', 'step'], /no line may start/);
  refuses(diagram, ['start', 'end'], /outgoing lines/);
  refuses(diagram, ['step', 'end'], /outgoing lines/);
  refuses(diagram, ['decision', 'decision'], /itself/);
});

test('titles and comments cannot be connected', () => {
  for (const type of ['title', 'comment']) {
    const diagram = diagramWith({ text: type, a: null });
    assert.deepEqual(connectionPointsOf(diagram.getNode('text')!), []);
    refuses(diagram, ['text', 'a'], /no line may start/);
    refuses(diagram, ['a', 'text'], /no line may end/);
  }
});

test('star nodes have one central point, and a colour for each level', () => {
  const { nodes } = diagramWith({ a: 'star-0', b: 'star-1', c: 'star-2', d: 'star-3' });
  for (const node of nodes) {
    assert.deepEqual(
      connectionPointsOf(node).map(({ name, x, y }) => [name, x, y]),
      [['center', node.width / 2, node.height / 2]],
    );
  }
  assert.equal(new Set(nodes.map(({ style }) => style.fill)).size, 4);
});

test('star levels follow the lines, through cycles, and leave chosen colours alone', () => {
  const diagram = diagramWith({
    hub: 'star-0',
    a: 'star-3',
    b: 'star-3',
    c: 'star-1',
    d: 'star-1',
    e: 'star-1',
    loose: 'star-2',
    plain: null,
  });
  for (const pair of ['hub a', 'b a', 'b c', 'c d', 'c e', 'd e', 'hub plain', 'plain loose']) {
    diagram.connect(pair.split(' ')[0], pair.split(' ')[1]);
  }
  diagram.update('b', { style: { fill: 'black' } });
  diagram.clearHistory();
  updateStarLevels(diagram);
  assert.deepEqual(
    diagram.nodes.map(({ type }) => type),
    ['star-0', 'star-1', 'star-2', 'star-3', 'star-3', 'star-3', 'star-2', null],
  );
  assert.deepEqual(diagram.getNode('a')!.style, diagram.library.nodeTypes.get('star-1')!.style);
  assert.deepEqual([diagram.getNode('b')!.style, diagram.canUndo], [{ fill: 'black' }, false]);
});
