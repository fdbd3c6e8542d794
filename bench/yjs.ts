// Times a remote move in a small and a large diagram: node --import tsx bench/yjs.ts
import * as Y from 'yjs';
import { Diagram } from '../src/model/diagram.js';
import { bindYjs } from '../src/yjs/index.js';

const MOVES = 2000;

function timed(run: () => void): number {
  const start = performance.now();
  run();
  return performance.now() - start;
}

function measure(count: number): object {
  const [ann, bob] = [new Diagram(), new Diagram()];
  const [annDoc, bobDoc] = [new Y.Doc(), new Y.Doc()];
  for (let i = 0; i < count; i++) {
    // Steps have connection rules, which the repair has to look at.
    ann.addNode({ id: `n${i}`, type: 'step', x: (i % 100) * 160, y: Math.floor(i / 100) * 100, label: `Node ${i}` });
    if (i > 0) ann.connect(`n${i - 1}`, `n${i}`);
  }
  const share = timed(() => bindYjs(ann, annDoc));
  const state = Y.encodeStateAsUpdate(annDoc);
  bindYjs(bob, bobDoc);
  const join = timed(() => Y.applyUpdate(bobDoc, state));

  const updates: Uint8Array[] = [];
  annDoc.on('update', (update) => updates.push(update));
  for (let move = 1; move <= MOVES; move++) ann.update(`n${(move * 37) % count}`, { x: -move, y: -move });
  const times = updates.map((update) => timed(() => Y.applyUpdate(bobDoc, update))).sort((a, b) => a - b);
  if (JSON.stringify(bob.nodes) !== JSON.stringify(ann.nodes)) throw new Error('The moves did not arrive.');
  return {
    'Remote move, µs': Math.round(times[MOVES / 2] * 1000),
    'Update, bytes': updates.at(-1)!.length,
    'Share, ms': Math.round(share),
    'Join, ms': Math.round(join),
    'Document, kB': Math.round(state.length / 1000),
  };
}

// Warms up the compiler, which would otherwise slow the first size only.
measure(1000);
console.log(`A chain of nodes and lines. The move is the median of ${MOVES}.`);
console.table({ '100 nodes': measure(100), '10,000 nodes': measure(10_000) });
