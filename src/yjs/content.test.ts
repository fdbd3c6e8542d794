import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import * as Y from 'yjs';
import { defineNodeType } from '../library/nodes/define.js';
import { defineShape } from '../library/shapes/define.js';
import { Diagram } from '../model/diagram.js';
import { versionTwoSample } from '../model/testing/samples.js';
import { bindYjs } from './index.js';
import { contentsOf, replica, stateOf, sync, type Replica } from './testing/replica.js';

const ORDERS = [
  [1, 2],
  [2, 1],
];

function pair([first, second]: number[], node: object): [Replica, Replica] {
  const ann = replica(first);
  ann.diagram.addNode({ id: 'n', ...node });
  return [ann, replica(second, new Diagram(), stateOf(ann))];
}

const nodeOf = ({ diagram }: Replica) => diagram.getNode('n')!;
const versionsOf = ({ doc }: Replica) =>
  [...doc.getMap('diagram-surface').keys()].filter((key) => /^\["version/.test(key));

function editList(who: Replica, key: string, edit: (list: never[]) => unknown): void {
  const { data } = nodeOf(who);
  const list = structuredClone(data[key] ?? []) as never[];
  edit(list);
  who.diagram.update('n', { data: { ...data, [key]: list } });
}

describe('label and marks', () => {
  const bold = (from: number, to: number) => [{ from, to, bold: true }];

  test('a new label keeps its own marks when someone else formats the old one', () => {
    for (const order of ORDERS) {
      const [ann, bob] = pair(order, { label: 'Hello world', marks: bold(0, 5) });
      ann.diagram.update('n', { label: 'Hi you', marks: bold(3, 6) });
      bob.diagram.update('n', { marks: bold(6, 11) });
      sync(ann, bob);
      assert.deepEqual([nodeOf(bob).label, nodeOf(bob).marks, ann.errors, bob.errors], ['Hi you', bold(3, 6), [], []]);
    }
  });

  test('of two new labels, the one that wins has its own marks', () => {
    for (const order of ORDERS) {
      const [ann, bob] = pair(order, { label: 'Hello' });
      ann.diagram.update('n', { label: 'Ann wrote this', marks: bold(4, 14) });
      bob.diagram.update('n', { label: 'Bob wrote something else' });
      sync(ann, bob);
      assert.deepEqual(nodeOf(ann).marks, nodeOf(ann).label.startsWith('Ann') ? bold(4, 14) : []);
    }
  });

  test('marks do not come back with a label that is typed again, but do with undo', () => {
    const [ann, bob] = pair([1, 2], { label: 'Hello', marks: bold(0, 5) });
    for (const label of ['Hi', 'Hello']) ann.diagram.update('n', { label });
    sync(ann, bob);
    assert.deepEqual(nodeOf(bob).marks, []);
    ann.diagram.undo();
    ann.diagram.undo();
    ann.diagram.update('n', { label: 'Other', marks: bold(0, 5) });
    sync(ann, bob);
    assert.deepEqual(nodeOf(bob).marks, bold(0, 5));
    ann.diagram.undo();
    sync(ann, bob);
    assert.deepEqual([nodeOf(bob).label, nodeOf(bob).marks], ['Hello', bold(0, 5)]);
  });
});

describe('rows', () => {
  const row = (id: string, name = id) => ({ id, name });
  const entity = { type: 'entity', data: { rows: [row('a'), row('b'), row('c')] } };

  test('the lists of a row type of your own merge, and undo takes back only your row', () => {
    defineNodeType({ name: 'function', rows: [{ field: 'inputs', columns: [{ field: 'name' }] }, { field: 'notes' }] });
    for (const order of ORDERS) {
      const [ann, bob] = pair(order, { type: 'function', data: { inputs: [row('a'), row('b')], notes: ['x', 'y'] } });
      ann.diagram.update('n', { data: { inputs: [row('a', 'Ann'), row('b')], notes: ['Ann', 'y'] } });
      bob.diagram.update('n', { data: { inputs: [row('a'), row('b', 'Bob')], notes: ['x', 'Bob'] } });
      sync(ann, bob);
      assert.deepEqual(nodeOf(bob).data, { inputs: [row('a', 'Ann'), row('b', 'Bob')], notes: ['Ann', 'Bob'] });
      ann.diagram.undo();
      sync(ann, bob);
      assert.deepEqual(nodeOf(bob).data, { inputs: [row('a'), row('b', 'Bob')], notes: ['x', 'Bob'] });
    }
  });

  test('edits of different rows, and of different keys of one, all stay', () => {
    for (const order of ORDERS) {
      const [ann, bob] = pair(order, entity);
      editList(ann, 'rows', (rows: object[]) => {
        rows[0] = row('a', 'Ann');
        rows.push(row('d'));
        rows.unshift(rows.splice(2, 1)[0]);
      });
      editList(bob, 'rows', (rows: object[]) => {
        rows[0] = { ...row('a'), key: 'PK' };
        rows[2] = row('c', 'Bob');
        rows[1] = row('e');
      });
      sync(ann, bob);
      const merged = [row('c', 'Bob'), { ...row('a', 'Ann'), key: 'PK' }, row('e'), row('d')];
      assert.deepEqual(nodeOf(ann).data.rows, merged);
      ann.diagram.undo();
      sync(ann, bob);
      const rows = nodeOf(bob).data.rows as { id: string }[];
      const byId = rows.toSorted((x, y) => x.id.localeCompare(y.id));
      assert.deepEqual(byId, [{ ...row('a'), key: 'PK' }, row('c', 'Bob'), row('e')]);
      assert.equal(rows[0].id, 'a');
    }
  });

  test('two people can each add the first row', () => {
    const [ann, bob] = pair([1, 2], { type: 'entity', data: {} });
    editList(ann, 'rows', (rows: object[]) => rows.push(row('a')));
    editList(bob, 'rows', (rows: object[]) => rows.push(row('b')));
    sync(ann, bob);
    assert.deepEqual(nodeOf(ann).data.rows, [row('a'), row('b')]);
  });

  test("a class's lines merge, though they have no ids", () => {
    for (const order of ORDERS) {
      const [ann, bob] = pair(order, { type: 'uml-class', data: { attributes: ['id', 'name', 'age'], methods: [] } });
      editList(ann, 'attributes', (lines: string[]) => lines.unshift('first'));
      editList(ann, 'attributes', (lines: string[]) => (lines[1] = 'id: UUID'));
      editList(bob, 'attributes', (lines: string[]) => (lines[2] = 'age: int'));
      editList(bob, 'attributes', (lines: string[]) => lines.splice(1, 1));
      editList(bob, 'methods', (lines: string[]) => lines.push('go()'));
      sync(ann, bob);
      assert.deepEqual(nodeOf(ann).data, { attributes: ['first', 'id: UUID', 'age: int'], methods: ['go()'] });
      ann.diagram.undo();
      sync(ann, bob);
      assert.deepEqual(nodeOf(bob).data.attributes, ['first', 'id', 'age: int']);
    }
  });

  test('any edit stays as its author made it, and replicas agree', () => {
    const rows = fc.uniqueArray(
      fc.record({ id: fc.constantFrom('a', 'b', 'c', 'd'), n: fc.nat(2) }, { requiredKeys: ['id'] }),
      { selector: ({ id }) => id },
    );
    const lines = fc.array(fc.constantFrom('x', 'y', 'z'), { maxLength: 4 });
    const other = fc.constantFrom(null, 5, [1]);
    const data = fc.record(
      { rows: fc.oneof(rows, rows, rows, lines, other), methods: fc.oneof(lines, lines, lines, rows, other) },
      { requiredKeys: [] },
    );
    const steps = fc.array(fc.tuple(fc.nat(1), fc.oneof(data, data, fc.constantFrom('sync', 'undo'))), {
      maxLength: 10,
    });
    const property = fc.property(data, steps, (start, steps) => {
      const people = pair([1, 2], { type: 'table', data: start });
      people[0].diagram.clearHistory();
      for (const [index, step] of steps) {
        if (step === 'sync') sync(...people);
        else if (step === 'undo') people[index].diagram.undo();
        else {
          people[index].diagram.update('n', { data: step as never });
          assert.deepEqual(nodeOf(people[index]).data, JSON.parse(JSON.stringify(step)));
        }
      }
      sync(...people);
      assert.deepEqual(
        people.flatMap(({ errors }) => errors),
        [],
      );
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

test('a document is of version 2 only once it needs to be', () => {
  for (const changes of [{ link: '#page=2' }, { marks: [{ from: 0, to: 1 }] }, { data: { rows: [{ id: 'a' }] } }]) {
    const [ann] = pair([1, 2], { label: 'Hello' });
    ann.diagram.update('n', { label: 'Hi', x: 4, data: { tags: ['a'] } });
    assert.deepEqual(versionsOf(ann), ['["version",1]']);
    ann.diagram.update('n', changes);
    assert.deepEqual(versionsOf(ann), ['["version",1]', '["version",2]']);
  }
});

test('a version 2 document opens', () => {
  const { diagram, errors } = replica(
    7,
    new Diagram(),
    readFileSync(new URL('fixtures/version-2.yjs', import.meta.url)),
  );
  assert.deepEqual([contentsOf(diagram), errors], [contentsOf(versionTwoSample()), []]);
});

test('a late page does not undo a redefined shape', () => {
  const ticket = (geometry: string) => ({ name: 'Ticket', geometry });
  const [first, second] = ['M 0 0 L 1 0 L 1 1 Z', 'M 0 0 L 1 1 L 0 1 Z'].map(ticket);
  const page = (client: number): Replica => {
    const diagram = new Diagram();
    defineShape(first, diagram);
    return replica(client, diagram);
  };
  for (const [early, late] of ORDERS) {
    const ann = page(early);
    defineShape(second, ann.diagram);
    const bob = page(late);
    sync(ann, bob);
    const shown = () =>
      [ann, bob, replica(9, new Diagram(), stateOf(bob))].map(
        ({ diagram }) => diagram.library.shapes.get('Ticket')!.definition,
      );
    assert.deepEqual(shown(), [second, second, second]);
    defineShape(first, bob.diagram);
    sync(ann, bob);
    assert.deepEqual(shown(), [first, first, first]);
  }
});

test('seeding adds only what the document has never had', () => {
  const [ann, bob] = pair([1, 2], {});
  ann.diagram.remove('n');
  sync(ann, bob);
  bob.diagram.transact(() => ['n', 'new'].forEach((id) => bob.diagram.addNode({ id })), {
    origin: 'seed',
    undoable: false,
  });
  sync(ann, bob);
  assert.deepEqual(
    ann.diagram.nodes.map(({ id }) => id),
    ['new'],
  );
});

describe('two copies of Yjs', () => {
  // The CommonJS build is a second copy, and Yjs says so on the console.
  const logError = console.error;
  console.error = () => {};
  const Other: typeof Y = createRequire(import.meta.url)('yjs');
  console.error = logError;
  const update = stateOf(pair([1, 2], {})[0]);

  function codesWith(Doc: typeof Y.Doc, apply: typeof Y.applyUpdate, bindFirst: boolean): string[] {
    const [doc, codes] = [new Doc(), [] as string[]];
    if (!bindFirst) apply(doc, update);
    bindYjs(new Diagram(), doc, { onError: ({ code }) => codes.push(code) });
    if (bindFirst) [update, update].forEach((again) => apply(doc, again));
    return codes;
  }

  test("are reported once when the document is not from the provider's copy", () => {
    for (const bindFirst of [true, false])
      assert.deepEqual(codesWith(Y.Doc, Other.applyUpdate, bindFirst), ['mixed-yjs']);
  });

  test('do no harm when it is', () => {
    for (const bindFirst of [true, false]) assert.deepEqual(codesWith(Other.Doc, Other.applyUpdate, bindFirst), []);
  });
});
