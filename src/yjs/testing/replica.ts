import assert from 'node:assert/strict';
import * as Y from 'yjs';
import type { DiagramError } from '../../records/error.js';
import { Diagram } from '../../model/diagram.js';
import { bindYjs } from '../index.js';

export interface Replica {
  readonly diagram: Diagram;
  readonly doc: Y.Doc;
  readonly errors: DiagramError[];
  readonly unbind: () => void;
}

/** Yjs settles a conflict by client id, so tests state it. */
export function replica(client: number, diagram = new Diagram(), state?: Uint8Array): Replica {
  const doc = new Y.Doc();
  const errors: DiagramError[] = [];
  doc.clientID = client;
  if (state) Y.applyUpdate(doc, state);
  return { diagram, doc, errors, unbind: bindYjs(diagram, doc, { onError: (error) => errors.push(error) }) };
}

export function stateOf({ doc }: Replica): Uint8Array {
  return Y.encodeStateAsUpdate(doc);
}

export function contentsOf({ nodes, connections }: Diagram): unknown {
  return { nodes, connections };
}

/** Gives everyone everything, and checks that they agree with each other and with a newcomer. */
export function sync(...replicas: Replica[]): void {
  const states = replicas.map(stateOf);
  for (const { doc } of replicas) for (const state of states) Y.applyUpdate(doc, state, 'network');
  const newcomer = replica(999, new Diagram(), stateOf(replicas[0]));
  newcomer.unbind();
  for (const { diagram } of replicas) assert.deepEqual(contentsOf(diagram), contentsOf(newcomer.diagram));
}
