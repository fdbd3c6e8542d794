// Lays out real flowcharts beside Mermaid's own drawing, and counts what makes each hard to read. It times nothing.
//
//   node --import tsx bench/readable/run.mjs [FOLDER | --generated COUNT] [--only PATTERN] [--sheets] [--faults] [--drag] [--out FOLDER]
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { generatedChart } from './generated.mjs';
import { judge } from './judge.mjs';
import { laidOut, pictureOf } from './ours.mjs';
import { drawWithMermaid } from './peer.mjs';
import { writeSheets } from './sheet.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: '' },
    out: { type: 'string', default: join(tmpdir(), 'diagram-surface-readable') },
    generated: { type: 'string' },
    sheets: { type: 'boolean' },
    faults: { type: 'boolean' },
    drag: { type: 'boolean' },
  },
});
const [folder = '../shared/mermaid'] = positionals;

/** Moves every node a little, as if the chart were drawn by hand, so that no line follows the layout's plan. */
function dragAll(diagram) {
  diagram.nodes.forEach(({ id, type, x, y }, i) => {
    if (type !== 'container') diagram.update(id, { x: x + ((i * 5) % 11) - 5, y: y + ((i * 3) % 7) - 3 });
  });
}

function chartsIn(path) {
  return readdirSync(path)
    .filter((file) => file.endsWith('.mmd'))
    .map((file) => ({ name: basename(file, '.mmd'), text: readFileSync(join(path, file), 'utf8') }))
    .filter(({ text }) => /^\s*(flowchart|graph)\b/m.test(text));
}

const generated = Array.from({ length: values.generated }, (_, i) => ({
  name: `generated-${i}`,
  text: generatedChart(i),
}));
const files = (values.generated ? generated : chartsIn(folder)).filter(({ name }) =>
  new RegExp(values.only).test(name),
);
mkdirSync(values.out, { recursive: true });
const peers = await drawWithMermaid(
  files.map(({ text }) => text),
  join(values.out, 'cache'),
);

const charts = [];
for (const [i, { name }] of files.entries()) {
  const diagram = await laidOut(peers[i].graph);
  if (values.drag) dragAll(diagram);
  const ours = pictureOf(diagram);
  const faults = [ours, peers[i]].map(({ picture }) => judge(picture));
  charts.push({ name, ours, peer: peers[i], faults });
  for (const [kind, found] of values.faults ? Object.entries(faults[0]) : []) {
    const detail = kind === 'crossings' ? `Mermaid has ${faults[1].crossings.length}` : found.slice(0, 4).join(', ');
    if (found.length > 0) console.log(`${name}: ${found.length} ${kind}; ${detail}`);
  }
}

const table = {};
for (const kind of Object.keys(charts[0].faults[0])) {
  const [ours, peer] = [0, 1].map((side) => charts.map(({ faults }) => faults[side][kind].length).filter(Boolean));
  const total = (counts) => counts.reduce((sum, count) => sum + count, 0);
  table[kind] = { 'ours, charts': ours.length, 'ours, in all': total(ours) };
  // Mermaid's outlines, containers and text are not read, and the points of its curves are no corners.
  if (!/through|Borders|Corners|Outside|kinks/.test(kind))
    Object.assign(table[kind], { 'Mermaid, charts': peer.length, 'Mermaid, in all': total(peer) });
}
const areaOf = ({ picture }) => picture.width * picture.height;
const areas = charts.map(({ ours, peer }) => areaOf(ours) / areaOf(peer)).sort((a, b) => a - b);
console.table(table);
console.log(`${charts.length} flowcharts. Median area, against Mermaid's: ${areas[areas.length >> 1].toFixed(2)}`);
if (values.sheets) {
  writeSheets(charts, values.out);
  console.log(`The sheets are in ${values.out}`);
}
