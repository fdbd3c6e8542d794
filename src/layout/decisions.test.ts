import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { centreOf } from '../geometry/rect.js';
import type { Diagram } from '../model/diagram.js';
import { RouteCache } from '../routing/route-cache.js';
import { routeConnections } from '../routing/route-connections.js';
import { assertClear, assertEndsApart, cornersUsedBy, countCrossings } from '../routing/testing/check.js';
import { layout } from './index.js';
import { nodesOf, sketch } from './testing/sketch.js';

const DIRECTIONS = ['down', 'up', 'right', 'left'] as const;
const DECISION = { shape: 'Decision', autoSize: 'grow', label: 'Is the order less than thirty days old?' } as const;

function assertCorners(diagram: Diagram, what: string): void {
  const routes = routeConnections(diagram);
  assertEndsApart([...routes.values()]);
  for (const node of diagram.nodes.filter(({ shape }) => shape === 'Decision')) {
    const branches = diagram.connections.filter(({ from, to }) => from.node === node.id && to.node !== node.id);
    const used = cornersUsedBy(
      node,
      branches.map(({ id }) => routes.get(id)!),
    );
    if (branches.length > 1) assert.ok(used >= Math.min(3, branches.length), `${what}: ${node.id} uses ${used}`);
  }
  for (const { id, from, to } of diagram.connections) {
    const others = diagram.nodes.filter((node) => node.type !== 'container' && ![from.node, to.node].includes(node.id));
    assertClear(routes.get(id)!, others);
  }
}

test('a branch has its corner beside ways back, passing lines and loops, and crosses none of them', async () => {
  const charts = [
    'a>d>c>end d>e>a c>c',
    'a>d>c>end d>e>d',
    'a>d>c>end d>e>end a>end',
    'a>d>c d>e d>a',
    'a>d>c d>e d>f d>d',
    'a>b>d d>a d>b',
  ];
  for (const chart of charts) {
    for (const direction of DIRECTIONS) {
      const diagram = sketch(chart, { a: {}, d: DECISION });
      for (const { id } of diagram.connections) diagram.update(id, { label: id.startsWith('d') ? 'resubmitted' : '' });
      await layout(diagram, { direction });
      assertCorners(diagram, `${chart} ${direction}`);
      assert.equal(countCrossings(diagram), 0, `${chart} ${direction}`);
    }
  }
});

test('branches leave by different corners in any chart, at any spacing', async () => {
  const lines = fc.array(fc.tuple(fc.constantFrom(1, 2, 4, 5), fc.nat(6), fc.boolean()), {
    minLength: 3,
    maxLength: 6,
  });
  const options = fc.record({ direction: fc.constantFrom(...DIRECTIONS), spacing: fc.constantFrom(10, 40, 40) });
  const property = fc.asyncProperty(lines, options, fc.boolean(), async (extra, chosen, isGrouped) => {
    const parent = isGrouped ? 'box' : null;
    const diagram = sketch('0>1>2>3>4>5>6', {
      0: {},
      1: DECISION,
      ...(isGrouped && { box: { type: 'container' } }),
    });
    for (const id of '245') diagram.update(id, { ...DECISION, parent: id === '2' ? null : parent });
    for (const [from, to, hasCaption] of extra) diagram.connect(`${from}`, `${to}`, { label: hasCaption ? 'no' : '' });
    await layout(diagram, chosen);
    assertCorners(diagram, 'chart');
  });
  await fc.assert(property, { seed: 4, numRuns: Number(process.env.LAYOUT_RUNS ?? 15) });
});

test('a comment on a decision leaves its corner free', async () => {
  for (const direction of ['down', 'right'] as const) {
    const diagram = sketch('a>d>b d>c d>e', { d: { ...DECISION, x: 900 }, note: { type: 'comment', x: 950 } });
    await layout(diagram, { direction });
    assertCorners(diagram, direction);
  }
});

test('a decision tree’s branches leave by the corners, and turn once unless a neighbour is in the way', async () => {
  for (const compact of [false, true]) {
    const diagram = sketch('d>e>a e>b e>c d>f', { d: DECISION, e: DECISION, a: { width: 30 }, c: { width: 30 } });
    await layout(diagram, { algorithm: 'tree', compact });
    assertCorners(diagram, 'tree');
    const routes = routeConnections(diagram);
    assert.deepEqual(
      ['d>e', 'd>f', 'e>a', 'e>c'].map((id) => routes.get(id)!.length),
      [3, 3, 3, 5],
    );
  }
});

test('the main flow runs straight past a long title', async () => {
  const diagram = sketch('a>d>c>end d>e>a c>c', {
    a: {},
    d: DECISION,
    box: { type: 'container', label: 'Warehouse and quality inspection' },
    c: { parent: 'box' },
  });
  await layout(diagram);
  assert.equal(new Set(nodesOf(diagram, 'a d c end').map((node) => centreOf(node).x)).size, 1);
  assert.equal(routeConnections(diagram).get('d>c')!.length, 2);
});

test('planned ends give way to a point that another line names, before or after the layout', async () => {
  for (const algorithm of ['layered', 'tree'] as const) {
    for (const direction of DIRECTIONS) {
      const diagram = sketch('s>d>a>e>b e>c d>f', { s: {}, d: DECISION, e: DECISION });
      diagram.update('d>f', { from: { node: 'd', point: 'right' } });
      diagram.update('a>e', { to: { node: 'e', point: 'top' } });
      await layout(diagram, { algorithm, direction });
      assertCorners(diagram, `${algorithm} ${direction}`);
      const cache = new RouteCache(diagram);
      const routes = () => new Map(diagram.connections.map(({ id }) => [id, cache.routeOf(id)!.points]));
      for (const point of ['left', 'bottom', 'right']) {
        routes();
        diagram.update('a>e', { to: { node: 'e', point } });
        assertCorners(diagram, `${algorithm} ${direction} ${point}`);
        assert.deepEqual(routes(), routeConnections(diagram));
      }
    }
  }
});
