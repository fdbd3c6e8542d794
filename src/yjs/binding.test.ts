import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import * as Y from 'yjs';
import { defineLineType } from '../library/lines/define.js';
import { defineNodeType } from '../library/nodes/define.js';
import { defineShape } from '../library/shapes/define.js';
import { Diagram } from '../model/diagram.js';
import { bindYjs } from './index.js';
import { contentsOf, replica, stateOf, sync, type Replica } from './testing/replica.js';

defineNodeType({ name: 'socket', rules: { maxPerPoint: 1 } });
defineShape({ name: 'Capped', geometry: 'M0 0H1V1H0Z', connectionPointCounts: { top: 0 } });

function sample(): Diagram {
  const diagram = new Diagram();
  for (const id of ['a', 'b', 'c']) diagram.addNode({ id, label: id, data: { kept: 1, dropped: 2 } });
  diagram.addNode({ id: 's', type: 'socket' });
  diagram.connect('a', 'b', { id: 'ab' });
  diagram.clearHistory();
  return diagram;
}

/** Runs with either replica as the winner of conflicts. */
function pairTest(name: string, run: (ann: Replica, bob: Replica) => void): void {
  test(name, () => {
    for (const client of [1, 3]) {
      const ann = replica(2, sample());
      const bob = replica(client, new Diagram(), stateOf(ann));
      run(ann, bob);
      assert.deepEqual([...ann.errors, ...bob.errors], []);
    }
  });
}

const lineIds = ({ diagram }: Replica): string[] => diagram.connections.map(({ id }) => id).sort();
const rootOf = ({ doc }: Replica): Y.Map<unknown> => doc.getMap('diagram-surface');

describe('merging', () => {
  pairTest('keeps edits to different fields, and to different keys of data and style', (ann, bob) => {
    ann.diagram.update('a', { x: 5, y: 6, data: { kept: 1, ann: [1] }, style: { fill: 'red' } });
    bob.diagram.update('a', { label: 'B', data: { kept: null, dropped: 2 }, style: { stroke: 'blue' } });
    ann.diagram.update('b', { x: 7 });
    bob.diagram.update('b', { y: 8 });
    sync(ann, bob);
    const [a, b] = bob.diagram.nodes;
    assert.deepEqual([a.x, a.y, a.label, b.x, b.y], [5, 6, 'B', 7, 8]);
    assert.deepEqual(
      [a.data, a.style],
      [
        { kept: null, ann: [1] },
        { fill: 'red', stroke: 'blue' },
      ],
    );
  });

  pairTest('carries awkward ids, keys and text exactly', (ann, bob) => {
    ann.diagram.addNode({ id: '__proto__', label: '\ud800"]' });
    ann.diagram.update('__proto__', { data: JSON.parse('{"__proto__":{"__proto__":1}}') });
    sync(ann, bob);
    assert.equal(bob.diagram.get('__proto__')!.label, '\ud800"]');
    assert.equal(JSON.stringify(bob.diagram.get('__proto__')!.data), '{"__proto__":{"__proto__":1}}');
  });

  pairTest('a remote move is one change with the origin remote, and nothing is written back', (ann, bob) => {
    const heard: unknown[] = [];
    bob.diagram.subscribe(({ origin, changes }) => heard.push([origin, changes.map(({ id }) => id)]));
    ann.diagram.update('a', { x: 1 });
    sync(ann, bob);
    assert.deepEqual(heard, [['remote', ['a']]]);
    assert.deepEqual(stateOf(bob), stateOf(ann));
    assert.equal(bob.diagram.canUndo, false);
  });

  pairTest('a drag is written once, and survives a remote edit of its node', (ann, bob) => {
    let updates = 0;
    ann.doc.on('update', (_, origin) => (updates += origin === 'network' ? 0 : 1));
    const draft = ann.diagram.openDraft('user');
    for (let x = 1; x <= 50; x++) draft.update(() => ann.diagram.update('a', { x }));
    bob.diagram.update('a', { label: 'B' });
    Y.applyUpdate(ann.doc, stateOf(bob), 'network');
    draft.commit();
    sync(ann, bob);
    assert.deepEqual([updates, bob.diagram.getNode('a')!.x, bob.diagram.get('a')!.label], [1, 50, 'B']);
  });

  pairTest('a thousand moves from code do not grow the document', (ann) => {
    const before = stateOf(ann).length;
    for (let step = 1; step <= 1000; step++) ann.diagram.update('a', { x: step, y: step });
    assert.ok(stateOf(ann).length - before < 100, 'The document grew.');
  });

  pairTest('listeners that edit, over a provider that delivers at once, lose nothing', (ann, bob) => {
    ann.doc.on('update', (update) => Y.applyUpdate(bob.doc, update));
    bob.doc.on('update', (update) => Y.applyUpdate(ann.doc, update));
    bob.diagram.subscribe(
      () => bob.diagram.get('n') && !bob.diagram.get('l') && bob.diagram.connect('n', 'c', { id: 'l' }),
    );
    ann.diagram.subscribe(() => ann.diagram.get('n') && ann.diagram.update('n', { width: 33 }));
    ann.diagram.addNode({ id: 'n' });
    sync(ann, bob);
    assert.deepEqual([lineIds(ann), bob.diagram.getNode('n')!.width], [['ab', 'l'], 33]);
  });

  pairTest('unbinding stops both ways, and binding again merges what happened in between', (ann, bob) => {
    ann.unbind();
    ann.diagram.update('a', { x: 1 });
    bob.diagram.update('b', { x: 2 });
    Y.applyUpdate(ann.doc, stateOf(bob));
    Y.applyUpdate(bob.doc, stateOf(ann));
    assert.deepEqual([bob.diagram.getNode('a')!.x, ann.diagram.getNode('b')!.x], [0, 0]);
    ann.diagram.remove('c');
    bindYjs(ann.diagram, ann.doc);
    sync(ann, bob);
    assert.deepEqual(
      bob.diagram.nodes.map(({ id, x }) => id + x),
      ['a1', 'b2', 's0'],
    );
  });
});

describe('undo', () => {
  pairTest('reverts only your own edits', (ann, bob) => {
    ann.diagram.update('a', { x: 5 });
    bob.diagram.update('a', { label: 'B' });
    sync(ann, bob);
    ann.diagram.undo();
    sync(ann, bob);
    assert.deepEqual([bob.diagram.getNode('a')!.x, bob.diagram.get('a')!.label, ann.diagram.canUndo], [0, 'B', false]);
  });

  pairTest('a delete beats an edit, and undoing it brings back what the others did meanwhile', (ann, bob) => {
    ann.diagram.remove('a');
    bob.diagram.update('a', { label: 'B' });
    bob.diagram.connect('c', 'a', { id: 'ca' });
    bob.diagram.addNode({ id: 'child', parent: 'a' });
    sync(ann, bob);
    assert.deepEqual([bob.diagram.get('a'), lineIds(bob), bob.diagram.getNode('child')!.parent], [undefined, [], null]);
    ann.diagram.undo();
    sync(ann, bob);
    assert.deepEqual([ann.diagram.get('a')!.label, lineIds(ann)], ['B', ['ab', 'ca']]);
    assert.equal(ann.diagram.getNode('child')!.parent, 'a');
  });

  pairTest('an id that is used again starts afresh, and undo restores the first item', (ann, bob) => {
    const first = ann.diagram.get('c');
    ann.diagram.remove('c');
    const second = ann.diagram.addNode({ id: 'c', x: 9 });
    sync(ann, bob);
    assert.deepEqual(bob.diagram.get('c'), second);
    ann.diagram.undo();
    ann.diagram.undo();
    sync(ann, bob);
    assert.deepEqual(bob.diagram.get('c'), first);
  });
});

describe('repair', () => {
  pairTest('opens a parent cycle, and the half that lost stays lost', (ann, bob) => {
    ann.diagram.update('a', { parent: 'b' });
    bob.diagram.update('b', { parent: 'a' });
    sync(ann, bob);
    const parents = (): unknown => ['a', 'b'].map((id) => ann.diagram.getNode(id)!.parent);
    assert.deepEqual(parents(), [null, 'a']);
    bob.diagram.update('b', { parent: null });
    sync(ann, bob);
    assert.deepEqual(parents(), [null, null]);
  });

  pairTest('keeps one of two lines on a point for one, and deleting it leaves the point free', (ann, bob) => {
    ann.diagram.connect('a', { node: 's', point: 'left' }, { id: 'l1' });
    bob.diagram.connect('b', { node: 's', point: 'left' }, { id: 'l2' });
    sync(ann, bob);
    assert.deepEqual(lineIds(bob), ['ab', 'l1']);
    bob.diagram.remove('l1');
    sync(ann, bob);
    assert.deepEqual(lineIds(ann), ['ab']);
  });

  pairTest('frees an end whose point went with a change of shape', (ann, bob) => {
    ann.diagram.update('c', { shape: 'Capped' });
    bob.diagram.connect('a', { node: 'c', point: 'top' }, { id: 'l' });
    sync(ann, bob);
    assert.deepEqual(bob.diagram.getConnection('l')!.to, { node: 'c' });
  });

  test('cuts chains that are too deep for the model', () => {
    const ann = replica(1);
    ann.doc.transact(() => {
      for (let i = 0; i < 8000; i++) {
        rootOf(ann).set(`["item","n${i}"]`, JSON.stringify({ shape: 'Rectangle', parent: `n${i + 1}` }));
        const to = i < 7999 ? { connection: `l${i + 1}`, at: 0 } : { x: 0, y: 0 };
        rootOf(ann).set(`["item","l${i}"]`, JSON.stringify({ from: { x: 0, y: 0 }, to }));
      }
    });
    assert.deepEqual([ann.diagram.nodes.length, ann.diagram.connections.length], [8000, 201]);
  });
});

describe('joining', () => {
  test('a document with content gains the items in hand', () => {
    const ann = replica(1, sample());
    ann.diagram.update('a', { label: 'edited' });
    const mine = sample();
    mine.addNode({ id: 'mine' });
    sync(ann, replica(2, mine, stateOf(ann)));
    assert.deepEqual([ann.diagram.size, mine.get('a')!.label], [6, 'edited']);
  });

  test('the same markup, bound before the provider has synced, undoes no edit and no delete', () => {
    for (const client of [1, 3]) {
      const ann = replica(2, sample());
      ann.diagram.update('a', { x: 50, data: { kept: 1 } });
      ann.diagram.remove('b');
      const expected = contentsOf(ann.diagram);
      const late = replica(client, sample());
      sync(ann, late);
      assert.deepEqual(contentsOf(late.diagram), expected);
    }
  });

  test('lines that already break the rules are kept', () => {
    const diagram = sample();
    const add = (): void => {
      for (const id of ['l1', 'l2', 'l3']) diagram.connect('a', { node: 's', point: 'left' }, { id });
      diagram.connect('a', { node: 'b', point: 'gone' }, { id: 'l4' });
    };
    diagram.transact(add, { rules: false });
    const expected = contentsOf(diagram);
    sync(replica(1, diagram));
    assert.deepEqual(contentsOf(diagram), expected);
  });

  test("a diagram's own definitions and extras travel with it", () => {
    const diagram = new Diagram();
    defineShape({ name: 'Own', geometry: 'M0 0H1V1Z' }, diagram);
    diagram.extras = { json: { author: 'Ann' } };
    const [ann, bob] = [replica(1, diagram), replica(2)];
    defineLineType({ name: 'Dotted', dash: '1 3' }, diagram);
    defineLineType({ name: 'Coded', pathFinder: ({ from, to }) => [from, to] }, diagram);
    sync(ann, bob);
    const { shapes, lineTypes } = bob.diagram.library;
    assert.deepEqual(
      [...shapes.own(), ...lineTypes.own()].map(({ name }) => name),
      ['Own', 'Dotted'],
    );
    assert.deepEqual(bob.diagram.extras, diagram.extras);
    assert.deepEqual(stateOf(bob), stateOf(ann));
  });

  test('rules that are defined late apply then', async () => {
    const ann = replica(1, sample());
    ann.diagram.update('b', { type: 'late' });
    defineNodeType({ name: 'late', rules: { canEnd: false } }, ann.diagram);
    await Promise.resolve();
    assert.deepEqual(lineIds(ann), []);
  });
});

describe('the format', () => {
  const malformed: [string, unknown][] = [
    ['not a path', '1'],
    ['["item", "a","x"]', '1'],
    ['["item",7]', '{}'],
    ['["item","n"]', '{'],
    ['["item","n"]', '[]'],
    ['["item","n"]', '{"shape":"Rectangle","width":-1}'],
    ['["item","n"]', '{"from":"a"}'],
    ['["item","a","x"]', '"left"'],
    ['["item","a","x"]', 5],
    ['["item","a","id"]', '"b"'],
    ['["item","a","position"]', '[1]'],
    ['["item","a","style","fill"]', '[{}]'],
    ['["item","ab","to"]', 'null'],
    ['["shape","Bad"]', '{"name":"Bad","geometry":"nonsense"}'],
    ['["shape","Bad"]', '{"name":"Rectangle","geometry":"M0 0H1V1Z"}'],
  ];
  test('a malformed entry is reported once, and the rest of its update applies', () => {
    for (const [key, value] of malformed) {
      const ann = replica(1, sample());
      ann.doc.transact(() => {
        rootOf(ann).set(key, value);
        rootOf(ann).set('["item","a","label"]', '"sound"');
      });
      ann.diagram.update('a', { height: 9 });
      assert.deepEqual(
        ann.errors.map(({ code }) => code),
        ['malformed-entry'],
        key,
      );
      const expected = sample();
      expected.update('a', { label: 'sound', height: 9 });
      assert.deepEqual(contentsOf(ann.diagram), contentsOf(expected));
    }
  });

  pairTest('unknown fields and entries are left in the document', (ann, bob) => {
    rootOf(ann).set('["item","n"]', '{"shape":"Rectangle","glow":1}');
    rootOf(ann).set('["item","n","blur"]', '2');
    rootOf(ann).set('["page","p"]', '{}');
    sync(ann, bob);
    bob.diagram.update('n', { x: 1 });
    sync(ann, bob);
    assert.match(rootOf(ann).get('["item","n"]') as string, /glow/);
    assert.deepEqual([rootOf(ann).get('["item","n","blur"]'), ann.diagram.getNode('n')!.x], ['2', 1]);
  });

  test('a newer version ends the binding, and cannot be joined', () => {
    const ann = replica(1, sample());
    ann.doc.transact(() => {
      rootOf(ann).set('["version",3]', 'true');
      rootOf(ann).set('["item","a","removed"]', 'true');
    });
    const state = stateOf(ann);
    ann.diagram.update('a', { x: 1 });
    assert.deepEqual([ann.errors.map(({ code }) => code), stateOf(ann)], [['newer-version'], state]);
    assert.throws(() => bindYjs(new Diagram(), ann.doc), { code: 'newer-version' });
    assert.throws(() => bindYjs(new Diagram(), {} as Y.Doc), { code: 'invalid-option' });
  });

  test('a version 1 document still opens', () => {
    const fixture = (name: string): Buffer => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
    const { diagram, errors } = replica(7, new Diagram(), fixture('version-1.yjs'));
    const { nodes, connections } = diagram.toJSON();
    assert.deepEqual({ nodes, connections }, JSON.parse(fixture('version-1.json').toString()));
    assert.deepEqual([errors, diagram.library.shapes.own().length, diagram.library.lineTypes.own().length], [[], 1, 1]);
  });
});
