import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { distance } from '../geometry/point.js';
import { boundsOf, centreOf, containsRect, enclose, inflate, intersects } from '../geometry/rect.js';
import { Diagram } from '../model/diagram.js';
import { ancestorsOf } from '../model/structure.js';
import { layout, type LayoutOptions } from './index.js';
import { nodesOf, sketch } from './testing/sketch.js';

const ALGORITHMS = ['layered', 'tree', 'force', 'radial', 'circular', 'grid'] as const;

/** No node overlaps one that it is not inside, and each lies within its parent. */
function assertTidy(diagram: Diagram): void {
  for (const a of diagram.nodes) {
    const above = ancestorsOf(diagram, a);
    if (above[0]) assert.ok(containsRect(inflate(above[0], 0.02), boundsOf(a)), `${a.id} sticks out`);
    for (const b of diagram.nodesIn(boundsOf(a))) {
      if (a === b || above.includes(b) || ancestorsOf(diagram, b).includes(a)) continue;
      assert.ok(!intersects(inflate(boundsOf(a), -0.02), boundsOf(b)), `${a.id} overlaps ${b.id}`);
    }
  }
}

test('any graph with any nesting ends up tidy, the same each time, in one undo step', async () => {
  const size = fc.integer({ min: 1, max: 300 });
  const node = fc.record({ width: size, height: size, rotation: fc.constantFrom(0, 0, 30, 90), within: fc.nat(9) });
  const scene = fc.record({
    parents: fc.array(fc.tuple(fc.constantFrom('group', 'container', 'swimlane', 'swimlane'), fc.nat(9)), {
      maxLength: 5,
    }),
    nodes: fc.array(node, { minLength: 2, maxLength: 20, size: 'max' }),
    lines: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 25, size: 'max' }),
    algorithm: fc.constantFrom(...ALGORITHMS),
    direction: fc.constantFrom('down', 'up', 'left', 'right'),
    spacing: fc.constantFrom(0, 15, 40),
    lockOne: fc.boolean(),
  });
  const property = fc.asyncProperty(scene, async ({ parents, nodes, lines, lockOne, ...options }) => {
    const diagram = new Diagram();
    const parentAt = (index: number): string | null => diagram.get(`p${index}`)?.id ?? null;
    parents.forEach(([type, within], i) => diagram.addNode({ id: `p${i}`, type, parent: parentAt(within) }));
    nodes.forEach(({ within, ...init }, i) =>
      diagram.addNode({ id: `n${i}`, parent: parentAt(within), locked: lockOne && i === 0, ...init }),
    );
    const all = diagram.nodes;
    for (const [from, to] of lines) diagram.connect(all[from % all.length].id, all[to % all.length].id);
    const before = diagram.toJSON();
    const twin = Diagram.fromJSON(before);
    await layout(diagram, options);
    await layout(twin, options);
    assertTidy(diagram);
    assert.deepEqual(twin.nodes, diagram.nodes);
    if (lockOne) assert.equal(diagram.get('n0'), all[parents.length]);
    twin.undo();
    assert.deepEqual([twin.toJSON(), twin.canUndo], [before, false]);
  });
  await fc.assert(property, { seed: 8, numRuns: Number(process.env.RUNS ?? 60), endOnFailure: true });
});

describe('algorithms', () => {
  test('layered and tree lead in each direction, with a cycle in a straight line', async () => {
    const ways = { down: [0, 1], up: [0, -1], right: [1, 0], left: [-1, 0] };
    for (const algorithm of ['layered', 'tree'] as const) {
      for (const [direction, way] of Object.entries(ways)) {
        const diagram = sketch('a>b>c>a', { a: {}, b: { width: 51, height: 33 } });
        await layout(diagram, { algorithm, direction } as LayoutOptions);
        const [a, b, c] = nodesOf(diagram, 'a b c').map(centreOf);
        assert.deepEqual([b.x - a.x, b.y - a.y, c.x - b.x, c.y - b.y].map(Math.sign), [...way, ...way]);
      }
    }
  });

  test('radial puts each generation on a ring, and circular all nodes on one', async () => {
    const diagram = sketch('hub>a>a1 a>a2 hub>b>b1 hub>c');
    const radii = (ids: string): number[] =>
      nodesOf(diagram, ids).map((node) => distance(centreOf(node), centreOf(diagram.getNode('hub')!)));
    await layout(diagram, { algorithm: 'radial' });
    for (const ring of [radii('a b c'), radii('a1 a2 b1')]) {
      assert.ok(Math.max(...ring) - Math.min(...ring) < 2, `${ring}`);
    }
    assert.ok(radii('a1')[0] > radii('a')[0] + 100, 'The rings are not apart.');

    const ring = sketch('a>b>c>d');
    await layout(ring, { algorithm: 'circular' });
    const [a, b, c, d] = ring.nodes;
    assert.deepEqual([a.x, b.y, c.y - a.y], [c.x, d.y, b.x - d.x]);
  });

  test('grid keeps the spacing, and starts where the nodes did', async () => {
    const diagram = sketch('a', { a: { x: 7, y: 9 }, b: { x: 7, y: 9 }, c: { x: 7, y: 9 } });
    await layout(diagram, { algorithm: 'grid', spacing: 10, undoable: false });
    assert.deepEqual(
      diagram.nodes.flatMap(({ x, y }) => [x, y]),
      [7, 9, 137, 9, 7, 79],
    );
    assert.equal(diagram.canUndo, false);
  });

  test('lanes stay a stack in their order, and the flow runs along them', async () => {
    const lanes = { low: { type: 'swimlane', y: 500 }, top: { type: 'swimlane' }, none: { type: 'swimlane', y: 900 } };
    const diagram = sketch('a>b>c', { ...lanes, a: { parent: 'top' }, b: { parent: 'low' }, c: { parent: 'top' } });
    await layout(diagram);
    const [top, low, none, a, b, c] = nodesOf(diagram, 'top low none a b c');
    assert.deepEqual([low.x, low.width, low.y], [top.x, top.width, top.y + top.height]);
    assert.deepEqual([none.x, none.width, none.y], [top.x, top.width, low.y + low.height]);
    assert.ok(a.x < b.x && b.x < c.x, 'The flow does not run along the lanes.');
    assertTidy(diagram);
  });
});

describe('what stays', () => {
  test('a selection keeps clear of the other nodes, which do not move', async () => {
    const diagram = sketch('a>b>c', { other: { y: 120 } });
    const other = diagram.get('other');
    await layout(diagram, { nodes: ['a', 'b', 'c', 'a>b'] });
    assert.equal(diagram.get('other'), other);
    assertTidy(diagram);
  });

  test('a container grows around a selection inside it, and its neighbour makes way', async () => {
    const inside = { parent: 'box', x: 20, y: 50 };
    const diagram = sketch('a>b>c', {
      box: { type: 'container', height: 150 },
      a: inside,
      b: inside,
      c: inside,
      next: { y: 200 },
    });
    await layout(diagram, { nodes: ['a', 'b', 'c'] });
    assert.equal(diagram.getNode('box')!.y, 0);
    assertTidy(diagram);
  });

  test('the flow forms around a locked node, and hidden nodes stay out of it', async () => {
    const diagram = sketch('a>b>c a>h', { b: { x: 500, y: 500, locked: true }, h: { hidden: true } });
    await layout(diagram);
    assert.deepEqual(
      nodesOf(diagram, 'a b c h').flatMap(({ x, y }) => [x, y]),
      [500, 380, 500, 500, 500, 620, 0, 0],
    );
  });

  test('a group of shapes without lines moves as one', async () => {
    const diagram = sketch('a>p', { g: { type: 'group' }, p: { parent: 'g' }, q: { parent: 'g', x: 130, y: 17 } });
    await layout(diagram);
    const [g, p, q] = nodesOf(diagram, 'g p q');
    assert.deepEqual([q.x - p.x, q.y - p.y, p.y > 0], [130, 17, true]);
    assert.deepEqual(enclose([g]), enclose([p, q]));
  });

  test('stale bends go, free ends come along, and points are released only on request', async () => {
    for (const releasePoints of [false, true]) {
      const diagram = sketch('a>b');
      diagram.update('a>b', { from: { node: 'a', point: 'top' }, waypoints: [{ x: 900, y: 900 }] });
      diagram.connect('b', { x: 300, y: 30 }, { id: 'free' });
      await layout(diagram, { releasePoints });
      const { from, waypoints } = diagram.getConnection('a>b')!;
      assert.deepEqual([waypoints, 'point' in from], [[], !releasePoints]);
      assert.deepEqual(diagram.getConnection('free')!.to, { x: 300, y: 150 });
    }
  });
});

describe('while it runs', () => {
  test('edits are kept, and nothing overlaps them', async () => {
    for (const algorithm of ALGORITHMS) {
      const diagram = sketch('a>b>c>d>e a>f');
      const running = layout(diagram, { algorithm });
      diagram.update('a', { label: 'renamed' });
      diagram.update('b', { x: 10, y: 130 });
      diagram.update('c', { width: 500, height: 300 });
      diagram.remove('d');
      const added = diagram.addNode({ x: 150, y: 10 });
      await running;
      const [a, b, c, d] = nodesOf(diagram, 'a b c d');
      assert.deepEqual(
        [a.label, b.x, b.y, c.width, d, diagram.get(added.id)],
        ['renamed', 10, 130, 500, undefined, added],
      );
      assertTidy(diagram);
    }
  });

  test('progress rises from 0 to 1', async () => {
    const seen: number[] = [];
    await layout(sketch('a>b c>d e'), { onProgress: (fraction) => seen.push(fraction) });
    assert.deepEqual([seen[0], seen.length, seen.at(-1)], [0, 5, 1]);
    assert.deepEqual(
      seen,
      seen.toSorted((a, b) => a - b),
    );
  });

  test('aborting stops its worker, and leaves the diagram and other runs alone', async (t) => {
    await layout(sketch('a>b'));
    const terminate = t.mock.method(Worker.prototype, 'terminate');
    const [aborted, other] = [sketch('a>b'), sketch('a>b')];
    const controller = new AbortController();
    const runs = [layout(aborted, { signal: controller.signal }), layout(other)];
    controller.abort();
    assert.equal(terminate.mock.callCount(), 1);
    await assert.rejects(runs[0], { name: 'AbortError' });
    await runs[1];
    assert.deepEqual([aborted.canUndo, other.canUndo], [false, true]);
  });
});

test('bad options are refused by name', async () => {
  for (const options of [{ algorithm: 'spiral' }, { direction: 'DOWN' }, { spacing: NaN }, { nodes: 'a' }]) {
    const message = new RegExp(Object.keys(options)[0]);
    await assert.rejects(layout(sketch('a'), options as LayoutOptions), { code: 'invalid-option', message });
  }
  await assert.rejects(layout(sketch('a'), { nodes: ['b'] }), { code: 'unknown-id' });
  await layout(new Diagram());
});

test('a graph too large for the force layout is refused', async () => {
  const diagram = sketch(Array.from({ length: 3001 }, (_, i) => `n${i}`).join('>'));
  await assert.rejects(layout(diagram, { algorithm: 'force' }), { code: 'too-large' });
});
