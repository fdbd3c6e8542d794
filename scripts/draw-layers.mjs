// Draws docs/images/layers.svg with the library itself. Run it with `node --import tsx`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Diagram, toSvg } from '../src/core.ts';
import { layout } from '../src/layout/index.ts';
import { root } from './lib/root.mjs';

/** Each folder, with the nearest that it imports. */
const FOLDERS = {
  designer: ['elements'],
  elements: ['render', 'store', 'yjs'],
  render: ['editor', 'formats'],
  cli: ['formats'],
  store: ['formats'],
  editor: ['drawing'],
  formats: ['drawing', 'layout'],
  layout: ['drawing'],
  yjs: ['model'],
  drawing: ['routing'],
  routing: ['model'],
  model: ['library'],
  library: ['records'],
  records: ['geometry'],
  geometry: [],
};
const NEEDS_DOM = ['designer', 'elements', 'render'];

const diagram = new Diagram();
for (const id of Object.keys(FOLDERS)) {
  const style = { cornerRadius: 8, ...(NEEDS_DOM.includes(id) && { fill: '#fef3c7', stroke: '#b45309' }) };
  diagram.addNode({ id, label: id, width: 96, height: 32, style });
}
for (const [id, imported] of Object.entries(FOLDERS)) {
  for (const other of imported) diagram.connect(id, other, { id: `${id}-${other}` });
}
await layout(diagram, { spacing: 24 });
writeFileSync(join(root, 'docs/images/layers.svg'), toSvg(diagram, { title: 'The layers. Yellow ones need a page.' }));
