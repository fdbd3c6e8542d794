import { expect } from '@open-wc/testing';
import { Diagram } from '../../model/diagram.js';
import { thinned } from './thinning.js';

const AREA = { x: 0, y: 0, width: 100, height: 100 };

describe('items that lie on one another', () => {
  it('are painted once for each place and look, the topmost of each', () => {
    const diagram = new Diagram();
    const inits = [{}, { style: { fill: 'red' } }, {}, { x: 5 }, {}, {}];
    const nodes = inits.map((init, i) => diagram.addNode({ id: `n${i}`, ...init }));
    const kept = thinned(nodes, AREA, () => [], new Set(['n2']));
    expect(kept.map(({ id }) => id).sort()).to.eql(['n1', 'n2', 'n3', 'n5']);
  });

  it('count as one line where they differ only outside the area, and as none where they pass by', () => {
    const diagram = new Diagram();
    const ends = { under: [50, 500], over: [50, 900], short: [50, 60], past: [300, 900] };
    const traceOf = (id) => [-10, ends[id][1]].map((y) => ({ x: ends[id][0], y }));
    const lines = Object.keys(ends).map((id) => diagram.connect(...traceOf(id), { id }));
    expect(thinned(lines, AREA, traceOf, new Set()).map(({ id }) => id)).to.eql(['over', 'short']);
  });
});
