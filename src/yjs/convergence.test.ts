import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import * as Y from 'yjs';
import { DiagramError } from '../records/error.js';
import { defineNodeType } from '../library/nodes/define.js';
import type { End } from '../records/records.js';
import { defineShape } from '../library/shapes/define.js';
import { Diagram } from '../model/diagram.js';
import { checkChanges } from '../model/integrity.js';
import { recordsOf } from '../model/testing/check.js';
import { contentsOf, replica, stateOf, sync } from './testing/replica.js';

defineNodeType({ name: 'socket', rules: { maxPerPoint: 1, maxIncoming: 2 } });
defineNodeType({ name: 'source', rules: { canEnd: false, maxOutgoing: 1 } });
defineShape({ name: 'Capped', geometry: 'M0 0H1V1H0Z', connectionPointCounts: { top: 0 } });

// Few ids, and one that both kinds use, so that replicas keep colliding.
const nodeId = fc.constantFrom('a', 'b', 'c', 'd', 'x');
const lineId = fc.constantFrom('k', 'l', 'm', 'n', 'o', 'x');
const anyId = fc.oneof(nodeId, lineId);
const small = fc.nat(3);
const end: fc.Arbitrary<End> = fc.oneof(
  { weight: 6, arbitrary: fc.record({ node: nodeId, point: fc.constantFrom('top', 'left', undefined) }) },
  { weight: 1, arbitrary: fc.record({ connection: lineId, at: fc.constant(0.5) }) },
);
const type = fc.constantFrom(null, 'socket', 'source');
const keyed = fc.dictionary(fc.constantFrom('p', 'q'), small, { noNullPrototype: true });
const nodeFields = fc.oneof(
  fc.record({ x: small, y: small }),
  fc.record({ type }),
  fc.record({ shape: fc.constantFrom('Rectangle', 'Capped') }),
  fc.record({ parent: fc.option(nodeId) }),
  fc.record({ parent: nodeId }),
);
const anyFields = fc.oneof(fc.record({ data: keyed }), fc.record({ style: keyed }), fc.record({ z: small }));
const connect = fc.tuple(fc.constant('connect'), end, end, fc.record({ id: lineId }));
const edit = fc.oneof(
  fc.tuple(fc.constant('addNode'), fc.record({ id: nodeId, type, x: small })),
  { weight: 4, arbitrary: connect },
  { weight: 3, arbitrary: fc.tuple(fc.constant('update'), nodeId, nodeFields) },
  fc.tuple(fc.constant('update'), lineId, fc.oneof(fc.record({ from: end }), fc.record({ to: end }))),
  fc.tuple(fc.constant('update'), anyId, anyFields),
  fc.tuple(fc.constant('remove'), anyId),
  fc.tuple(fc.constantFrom('undo', 'undo', 'redo')),
);
const who = fc.nat(2);
const step = fc.oneof(
  { weight: 12, arbitrary: fc.record({ who, edit }) },
  { weight: 6, arbitrary: fc.record({ who, deliver: fc.nat(), again: fc.boolean() }) },
  { weight: 2, arbitrary: fc.record({ who, catchUpWith: who }) },
  { weight: 1, arbitrary: fc.record({ cutOff: fc.option(who) }) },
);

function markup(): Diagram {
  const diagram = new Diagram();
  for (const id of ['a', 'b', 'c', 'd']) diagram.addNode({ id, type: id < 'c' ? 'socket' : null });
  diagram.clearHistory();
  return diagram;
}

/** Whole, and within every rule, as if each item were added now. */
function assertValid(diagram: Diagram): void {
  const changes = Array.from(recordsOf(diagram), ([id, after]) => ({ id, before: undefined, after }));
  checkChanges(diagram, changes, true);
}

/** Makes an edit if the model allows it, and checks that sharing it changed nothing else. */
function attempt(diagram: Diagram, [method, ...args]: readonly unknown[]): void {
  const origins: string[] = [];
  const stop = diagram.subscribe(({ origin }) => origins.push(origin));
  try {
    Reflect.apply(diagram[method as 'update'], diagram, args);
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
  }
  stop();
  if (method !== 'undo' && method !== 'redo') assert.equal(origins.includes('remote'), false);
}

test('three replicas that edit at random converge, through partitions and reordered or repeated updates', (t) => {
  // The model logs what a listener throws.
  const logged = t.mock.method(console, 'error');
  const property = fc.property(fc.array(step, { minLength: 30, maxLength: 120, size: 'max' }), (steps) => {
    const replicas = [1, 2, 3].map((client) => replica(client, markup()));
    const inboxes = replicas.map((own) =>
      replicas.flatMap((other, from) => (other === own ? [] : { from, update: stateOf(other) })),
    );
    replicas.forEach(({ doc }, from) =>
      doc.on('update', (update, origin) => {
        if (origin !== 'network') inboxes.forEach((inbox, to) => to !== from && inbox.push({ from, update }));
      }),
    );
    let cutOff: number | null = null;
    for (const next of steps) {
      if ('cutOff' in next) {
        cutOff = next.cutOff;
        continue;
      }
      const own = replicas[next.who];
      const reaches = (from: number): boolean => from !== cutOff && next.who !== cutOff;
      if ('edit' in next) attempt(own.diagram, next.edit);
      else if ('catchUpWith' in next) {
        if (reaches(next.catchUpWith)) Y.applyUpdate(own.doc, stateOf(replicas[next.catchUpWith]), 'network');
      } else {
        const inbox = inboxes[next.who];
        const index = next.deliver % inbox.length;
        if (!inbox[index] || !reaches(inbox[index].from)) continue;
        Y.applyUpdate(own.doc, inbox[index].update, 'network');
        if (!next.again) inbox.splice(index, 1);
      }
    }
    replicas.forEach(({ doc }, to) =>
      inboxes[to].reverse().forEach(({ update }) => Y.applyUpdate(doc, update, 'network')),
    );
    for (const { diagram, errors } of replicas) {
      assert.deepEqual(contentsOf(diagram), contentsOf(replicas[0].diagram));
      assert.deepEqual(errors, []);
      assertValid(diagram);
    }
    sync(...replicas);
    for (const { unbind } of replicas) unbind();
    assert.equal(logged.mock.callCount(), 0);
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 8),
    numRuns: Number(process.env.RUNS ?? 200),
    endOnFailure: true,
  });
});
