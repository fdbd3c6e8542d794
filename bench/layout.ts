// Times layout() on 1,000 nodes, and splits ELK's time from ours: node --import tsx bench/layout.ts
import { Worker } from 'node:worker_threads';
import { layout } from '../src/layout/index.js';
import { Diagram } from '../src/model/diagram.js';

const NODES = Number(process.env.NODES ?? 1000);
const RUNS = Number(process.env.RUNS ?? 3);

/** A seeded random tree of mixed sizes, with one more line for every tenth node. */
function scene(): Diagram {
  let seed = 1;
  const random = (below: number): number => (seed = (seed * 16807) % 2147483647) % below;
  const diagram = new Diagram();
  for (let i = 0; i < NODES; i++) {
    diagram.addNode({ id: `n${i}`, width: 80 + random(80), height: 40 + random(40) });
    if (i > 0) diagram.connect(`n${random(i)}`, `n${i}`);
    if (i % 10 === 9) diagram.connect(`n${random(i)}`, `n${i}`);
  }
  return diagram;
}

// ELK's time runs from each message to its worker until the answer.
let elkTime = 0;
const { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (message, transfer): void {
  postMessage.call(this, message, transfer);
  if (!message?.cmd) return;
  const start = performance.now();
  this.prependOnceListener('message', () => (elkTime += performance.now() - start));
};

const median = (values: number[]): number => Math.round(values.sort((a, b) => a - b)[values.length >> 1]);

const pair = new Diagram();
pair.connect(pair.addNode().id, pair.addNode().id);
const loadStart = performance.now();
await layout(pair);
console.log(`Loading ELK, with a first layout of two nodes: ${Math.round(performance.now() - loadStart)} ms`);

const table: Record<string, object> = {};
for (const algorithm of ['layered', 'tree', 'force', 'radial', 'circular', 'grid'] as const) {
  const [elk, ours]: number[][] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    const diagram = scene();
    const start = performance.now();
    elkTime = 0;
    await layout(diagram, { algorithm });
    ours.push(performance.now() - start - elkTime);
    elk.push(elkTime);
  }
  table[algorithm] = {
    'ELK, ms': median(elk),
    'All else, ms': median(ours),
    'Worst, ms': Math.round(Math.max(...ours)),
  };
}
console.log(`${NODES} nodes, medians of ${RUNS} runs.`);
console.table(table);
