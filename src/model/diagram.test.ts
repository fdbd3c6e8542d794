import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { defineNodeType } from '../library/nodes/define.js';
import { defineShape } from '../library/shapes/define.js';
import type { ChangeSet } from './change.js';
import { Diagram } from './diagram.js';
import { connectionPointsOf } from './node-geometry.js';
import { checkEdit, idsOf, stateOf } from './testing/check.js';
import { pair } from './testing/samples.js';

describe('editing', () => {
  test('fields have defaults, ids are unique, and later items are in front', () => {
    const diagram = new Diagram();
    const [a, b] = [diagram.addNode(), diagram.addNode({ x: 300 })];
    const line = diagram.connect(a.id, b.id, { label: 'yes' });
    assert.deepEqual([a.shape, a.x, a.parent, a.label, a.data], ['Rectangle', 0, null, '', {}]);
    assert.deepEqual([line.lineType, line.from, line.to], ['ElbowArrow', { node: a.id }, { node: b.id }]);
    assert.ok(a.id !== b.id && a.z < b.z && b.z < line.z);
    assert.equal(diagram.get(line.id), line);
    assert.equal(diagram.get('missing'), undefined);
    checkEdit(diagram, () => diagram.update(a.id, { z: 9 }));
    assert.deepEqual(idsOf(diagram.nodes), [b.id, a.id]);
  });

  test('an item added above the highest z there can be is still saved', () => {
    const diagram = new Diagram();
    diagram.addNode({ z: 1e15 });
    checkEdit(diagram, () => diagram.addNode());
  });

  test('records are frozen copies', () => {
    const data = { list: [1] };
    const diagram = new Diagram();
    const node = diagram.addNode({ data });
    data.list.push(2);
    assert.deepEqual(node.data, { list: [1] });
    for (const value of [node, node.data, node.data.list, diagram.nodes]) assert.ok(Object.isFrozen(value));
  });

  test('an update replaces only its fields, and one that changes nothing is no step', () => {
    const diagram = pair();
    const before = diagram.get('a');
    const change = checkEdit(diagram, () => diagram.update('a', { x: 60 }));
    assert.deepEqual(change, { origin: 'api', changes: [{ id: 'a', before, after: { ...before, x: 60 } }] });
    assert.equal(
      checkEdit(diagram, () => diagram.update('a', { x: 60, data: {} })),
      undefined,
    );
  });

  test('removing takes children, their connections, and connections on those', () => {
    const diagram = pair();
    diagram.addNode({ id: 'outer' });
    diagram.update('a', { parent: 'outer' });
    diagram.connect('b', { connection: 'ab', at: 0.5 });
    checkEdit(diagram, () => diagram.remove('outer'));
    assert.deepEqual(
      diagram.items().map(({ id }) => id),
      ['b'],
    );
  });

  test('an end keeps its node when a new shape lacks its point', () => {
    const diagram = pair();
    defineShape({ name: 'Shut', geometry: 'M 0 0 H 1 V 1 Z', connectionPointCounts: { right: 0 } }, diagram);
    diagram.update('ab', { from: { node: 'a', point: 'right' } });
    checkEdit(diagram, () => diagram.update('a', { shape: 'Shut' }));
    assert.deepEqual(diagram.getConnection('ab')?.from, { node: 'a' });
  });

  test('connection points are in diagram coordinates, and turn with the node', () => {
    const node = new Diagram().addNode({ x: 10, y: 20, width: 100, height: 40 });
    assert.deepEqual(
      connectionPointsOf(node).find(({ name }) => name === 'left'),
      { name: 'left', side: 'left', x: 10, y: 40 },
    );
    const turned = connectionPointsOf({ ...node, rotation: 90 }).find(({ name }) => name === 'left')!;
    assert.deepEqual([turned.side, Math.round(turned.x), Math.round(turned.y)], ['top', 60, -10]);
  });
});

describe('an invalid edit names the item and changes nothing', () => {
  const circular: Record<string, never> = {};
  Object.assign(circular, { circular });
  const cases: Record<string, [code: string, message: RegExp, edit: (diagram: Diagram) => unknown]> = {
    'duplicate id': ['duplicate-id', /"a"/, (d) => d.addNode({ id: 'a' })],
    "a node's id for a connection": ['duplicate-id', /"b"/, (d) => d.connect('a', 'b', { id: 'b' })],
    'unknown id to update': ['unknown-id', /"no"/, (d) => d.update('no', { x: 1 })],
    'unknown id to remove': ['unknown-id', /"toString"/, (d) => d.remove('toString')],
    'unknown end': ['unknown-id', /"c".*"no"/, (d) => d.connect('a', 'no', { id: 'c' })],
    'unknown parent': ['unknown-id', /"a".*"ab"/, (d) => d.update('a', { parent: 'ab' })],
    'unknown point': ['unknown-point', /"ab".*"b".*"up"/, (d) => d.update('ab', { to: { node: 'b', point: 'up' } })],
    NaN: ['invalid-field', /"a": x .*NaN/, (d) => d.update('a', { y: 5, x: NaN })],
    'negative size': ['invalid-field', /"c": width/, (d) => d.addNode({ id: 'c', width: -1 })],
    'a misspelt field': ['invalid-field', /"a".*"lable"/, (d) => d.update('a', { lable: '' } as object)],
    'a new id': ['invalid-field', /"a"/, (d) => d.update('a', { id: 'c' })],
    'data that JSON cannot hold': [
      'invalid-field',
      /data\.on/,
      (d) => d.update('a', { data: { on: new Date() as never } }),
    ],
    'circular data': ['invalid-field', /"a": data is circular/, (d) => d.update('a', { data: circular })],
    'its own parent': ['cycle', /"a"/, (d) => d.update('a', { parent: 'a' })],
    'a parent cycle': [
      'cycle',
      /"a"/,
      (d) => d.transact(() => [d.update('a', { parent: 'b' }), d.update('b', { parent: 'a' })]),
    ],
    'a connection on itself': ['cycle', /"ab"/, (d) => d.update('ab', { to: { connection: 'ab', at: 0 } })],
    'nesting past the limit': [
      'too-deep',
      /"n\d+"/,
      (d) =>
        d.transact(() =>
          Array.from({ length: 201 }, (_, i) => d.addNode({ id: `n${i}`, parent: i ? `n${i - 1}` : 'a' })),
        ),
    ],
    'a connection put back without its node': [
      'unknown-id',
      /"ab".*"b"/,
      (d) => d.transact(() => [d.remove('b'), d.connect('a', 'b', { id: 'ab', z: 3 })]),
    ],
    'a child put back without its parent': [
      'unknown-id',
      /"child".*"a"/,
      (d) => d.transact(() => [d.remove('a'), d.addNode({ id: 'child', parent: 'a' })]),
    ],
    "against a type's rules": ['connection-refused', /"ab".*"a"/, (d) => d.update('a', { type: 'sink' })],
  };
  for (const [name, [code, message, edit]] of Object.entries(cases)) {
    test(name, () => {
      const diagram = pair();
      diagram.addNode({ id: 'child', parent: 'a' });
      diagram.clearHistory();
      defineNodeType({ name: 'sink', rules: { canStart: false } }, diagram);
      assert.throws(() => checkEdit(diagram, () => edit(diagram)), { name: 'DiagramError', code, message });
      assert.equal(diagram.canUndo, false);
    });
  }
});

describe('transactions', () => {
  test('nested ones are one change set of net changes, with the outer origin', () => {
    const diagram = pair();
    const edit = (): number => {
      diagram.update('a', { x: 1 });
      diagram.transact(() => diagram.update('a', { x: 2 }), { origin: 'inner', undoable: false });
      diagram.remove(diagram.addNode().id);
      return diagram.getNode('a')!.x;
    };
    const change = checkEdit(diagram, () => assert.equal(diagram.transact(edit, { origin: 'outer' }), 2));
    assert.deepEqual([change?.origin, change?.changes.map(({ id }) => id)], ['outer', ['a']]);
  });

  test('an inner one that throws takes back only its own edits', () => {
    const diagram = pair();
    const failing = (): void => {
      diagram.remove('b');
      throw new Error('stop');
    };
    assert.throws(() => checkEdit(diagram, () => diagram.transact(failing)), /stop/);
    checkEdit(diagram, () =>
      diagram.transact(() => [diagram.update('a', { x: 7 }), assert.throws(() => diagram.transact(failing))]),
    );
    assert.deepEqual([diagram.getNode('a')?.x, diagram.size], [7, 3]);
  });

  test('references are checked at the end, so order is free', () => {
    const diagram = new Diagram();
    checkEdit(diagram, () => diagram.transact(() => [diagram.connect('a', 'a'), diagram.addNode({ id: 'a' })]));
    assert.equal(diagram.connectionsOf('a').length, 1);
  });

  test('undo is refused inside one', () => {
    const diagram = pair();
    assert.throws(() => diagram.transact(() => diagram.undo()), { code: 'in-transaction' });
  });
});

describe('listeners', () => {
  test('one that throws is reported and does not stop the others', (context) => {
    const report = context.mock.method(console, 'error', () => {});
    const diagram = pair();
    const origins: string[] = [];
    diagram.subscribe(() => assert.fail('broken'));
    const stop = diagram.subscribe(({ origin }) => origins.push(origin));
    diagram.remove('a');
    diagram.undo();
    diagram.redo();
    stop();
    diagram.remove('b');
    assert.deepEqual([origins, report.mock.callCount()], [['api', 'undo', 'redo'], 4]);
  });

  test('one may edit, and all hear of the changes in order', () => {
    const diagram = pair();
    const heard: string[] = [];
    diagram.subscribe(() => diagram.update('b', { x: diagram.getNode('a')!.x }));
    diagram.subscribe(({ changes }) => heard.push(changes[0].id));
    diagram.update('a', { x: 5 });
    assert.deepEqual(heard, ['a', 'b']);
  });

  test('none can spoil the history through a change set', () => {
    const diagram = pair();
    const start = stateOf(diagram);
    let heard: ChangeSet | undefined;
    diagram.subscribe((change) => (heard = change));
    diagram.remove('a');
    Reflect.set(heard!.changes, 'length', 0);
    diagram.undo();
    assert.deepEqual(stateOf(diagram), start);
  });
});
