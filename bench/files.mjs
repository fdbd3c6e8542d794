// Time and memory of saving and opening. After `npm run build`: node bench/files.mjs [nodes...]
// Each measurement has a process of its own, so that none inherits another's heap.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const modules = process.env.MODULES ?? new URL('../dist/modules/', import.meta.url).href;
const { Diagram } = await import(`${modules}core.js`);
const { DiagramXmlSerializer, readDiagram } = await import(`${modules}xml.js`);

const REPEATS = 3;
const writers = { XML: (diagram) => new DiagramXmlSerializer().serialize(diagram), JSON: JSON.stringify };

/** Labelled nodes with data, every fourth one styled, and about as many connections. */
function build(count) {
  const diagram = new Diagram();
  const fill = () => {
    for (let i = 0; i < count; i++) {
      const [x, y] = [(i % 300) * 180, Math.floor(i / 300) * 120];
      const style = i % 4 === 0 ? { fill: '#fde68a' } : {};
      diagram.addNode({ id: `n${i}`, shape: 'Process', x, y, label: `Step ${i}`, data: { cost: i }, style });
      if (i > 0) diagram.connect(`n${i - 1}`, `n${i}`, { id: `c${i}` });
    }
  };
  diagram.transact(fill, { undoable: false });
  return diagram;
}

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function measure(step, format, count, file) {
  const input = step === 'save' ? build(count) : readFileSync(file);
  const [heap, start] = [heapUsed(), performance.now()];
  const output = step === 'save' ? writers[format](input) : readDiagram(input);
  const result = {
    ms: performance.now() - start,
    peak: process.resourceUsage().maxRSS * 1024,
    kept: heapUsed() - heap,
  };
  if (step === 'save') writeFileSync(file, output);
  else if (output.nodes.length !== count) throw new Error(`Read ${output.nodes.length} of ${count} nodes.`);
  return result;
}

function median(...task) {
  const command = ['--expose-gc', fileURLToPath(import.meta.url), '--measure', JSON.stringify(task)];
  const runs = Array.from({ length: REPEATS }, () => JSON.parse(execFileSync(process.execPath, command)));
  return runs.sort((a, b) => a.ms - b.ms)[REPEATS >> 1];
}

function report(counts) {
  const folder = mkdtempSync(join(tmpdir(), 'diagram-files-'));
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  console.log(`Node ${process.version}, ${cpus()[0].model}, median of ${REPEATS}\n`);
  console.log('| Format | Nodes | File, MB | Save, ms | Open, ms | Peak process while opening, MB | Heap kept, MB |');
  console.log('| --- | --: | --: | --: | --: | --: | --: |');
  try {
    for (const format of Object.keys(writers)) {
      for (const count of counts) {
        const file = join(folder, 'diagram');
        const [save, open] = ['save', 'open'].map((step) => median(step, format, count, file));
        const cells = [format, count, megabytes(statSync(file).size), Math.round(save.ms), Math.round(open.ms)];
        console.log(`| ${[...cells, megabytes(open.peak), megabytes(open.kept)].join(' | ')} |`);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const args = process.argv.slice(2);
if (args[0] === '--measure') console.log(JSON.stringify(measure(...JSON.parse(args[1]))));
else report(args.length > 0 ? args.map(Number) : [10_000, 100_000]);
