import assert from 'node:assert/strict';
import { readDiagram } from '../../formats/read-diagram.js';
import { DiagramXmlSerializer } from '../../formats/xml/serializer.js';
import { DiagramError } from '../../records/error.js';
import { isNode, type ItemRecord } from '../../records/records.js';
import type { ChangeSet } from '../change.js';
import type { Diagram } from '../diagram.js';
import type { Warning } from '../load.js';
import { supportsOf } from '../table.js';

/** All that a diagram holds, for comparing. */
export function stateOf({ nodes, connections, extras }: Diagram): object {
  return { nodes, connections, extras };
}

export function idsOf(records: readonly ItemRecord[]): string[] {
  return records.map(({ id }) => id);
}

/** Checks, without the model's own checks, that every reference holds and that the indexes agree with the records. */
export function assertWhole(diagram: Diagram): void {
  const records = diagram.items();
  const visit = (id: string, path: readonly string[]): void => {
    assert.ok(!path.includes(id), `a cycle through ${id}`);
    for (const next of supportsOf(diagram.get(id))) visit(next, [...path, id]);
  };
  for (const record of records) {
    if (isNode(record)) assert.ok(record.parent === null || diagram.getNode(record.parent), `parent of ${record.id}`);
    else {
      for (const end of [record.from, record.to]) {
        if ('node' in end) assert.ok(diagram.getNode(end.node), `node of ${record.id}`);
        if ('connection' in end) assert.ok(diagram.getConnection(end.connection), `connection of ${record.id}`);
      }
    }
    visit(record.id, []);
    const dependants = records.filter((other) => supportsOf(other).includes(record.id));
    assert.deepEqual(idsOf(diagram.dependantsOf(record.id)).sort(), idsOf(dependants).sort());
  }
  assert.equal(diagram.nodes.length + diagram.connections.length, records.length);
  const everywhere = { x: -1e17, y: -1e17, width: 2e17, height: 2e17 };
  assert.deepEqual(idsOf(diagram.nodesIn(everywhere)).sort(), idsOf(diagram.nodes).sort());
}

/** Saves as JSON and as XML, through bytes. Each must read back exactly, and save again to the same text. */
export function assertRoundTrips(diagram: Diagram): void {
  const toXml = (source: Diagram): string => new DiagramXmlSerializer().serialize(source);
  for (const save of [(source: Diagram): string => JSON.stringify(source), toXml]) {
    const text = save(diagram);
    const copy = readDiagram(new TextEncoder().encode(text));
    assert.deepEqual(stateOf(copy), stateOf(diagram));
    assert.equal(save(copy), text);
  }
}

/** Makes one edit. Checks that its change set tells the result, that undo and redo invert it, and both round trips. */
export function checkEdit(diagram: Diagram, edit: () => unknown): ChangeSet | undefined {
  const before = stateOf(diagram);
  const replica = recordsOf(diagram);
  const heard: ChangeSet[] = [];
  const stop = diagram.subscribe((changeSet) => heard.push(changeSet));
  try {
    edit();
  } catch (error) {
    assert.deepEqual([stateOf(diagram), heard], [before, []]);
    throw error;
  } finally {
    stop();
    assertWhole(diagram);
  }
  assert.ok(heard.length <= 1, 'one edit is one change set');
  for (const change of heard[0]?.changes ?? []) {
    assert.deepEqual(change.before, replica.get(change.id));
    if (change.after) replica.set(change.id, change.after);
    else replica.delete(change.id);
  }
  assert.deepEqual(replica, recordsOf(diagram));
  if (heard.length > 0) {
    const after = stateOf(diagram);
    assert.ok(diagram.undo());
    assert.deepEqual(stateOf(diagram), before);
    assert.ok(diagram.redo());
    assert.deepEqual(stateOf(diagram), after);
  }
  // A refusal here must not pass for a refused edit.
  assert.doesNotThrow(() => assertRoundTrips(diagram));
  return heard[0];
}

/** Runs something that may be refused. Any error but ours is a failure. */
export function attempt(run: () => unknown): DiagramError | undefined {
  try {
    run();
    return undefined;
  } catch (error) {
    if (error instanceof DiagramError) return error;
    throw error;
  }
}

/** Reads a file, and collects the warnings. */
export function open(input: string | Uint8Array): { diagram: Diagram; warnings: Warning[]; codes: string[] } {
  const warnings: Warning[] = [];
  const diagram = readDiagram(input, { onWarning: (warning) => warnings.push(warning) });
  return { diagram, warnings, codes: warnings.map(({ code }) => code) };
}

export function recordsOf(diagram: Diagram): Map<string, ItemRecord> {
  return new Map(diagram.items().map((item) => [item.id, item]));
}
