import { layout } from '../../src/layout/index.ts';
import { draw } from './svg.mjs';

/** Each folder, with the nearest that it imports. */
const FOLDERS = {
  designer: ['elements'],
  elements: ['render', 'store', 'yjs'],
  render: ['editor', 'formats'],
  cli: ['formats'],
  store: ['model'],
  editor: ['drawing'],
  formats: ['drawing', 'layout'],
  layout: ['routing'],
  yjs: ['model'],
  drawing: ['routing'],
  routing: ['model'],
  model: ['library'],
  library: ['records'],
  records: ['geometry'],
  geometry: [],
};
const NEEDS_DOM = ['designer', 'elements', 'render'];

const YELLOW = { fill: 'light-dark(#fef3c7, #4a3a12)', stroke: 'light-dark(#b45309, #fbbf24)' };

export const layers = () =>
  draw('The layers. Yellow ones need a page.', async (diagram) => {
    for (const id of Object.keys(FOLDERS)) {
      const style = { cornerRadius: 8, ...(NEEDS_DOM.includes(id) && YELLOW) };
      diagram.addNode({ id, label: id, width: 96, height: 32, style });
    }
    for (const [id, imported] of Object.entries(FOLDERS)) {
      for (const other of imported) diagram.connect(id, other, { id: `${id}-${other}` });
    }
    await layout(diagram, { spacing: 24 });
  });
