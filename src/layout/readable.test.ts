import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DiagramXmlSerializer } from '../formats/xml/serializer.js';
import { centreOf, containsRect, enclose, inflate } from '../geometry/rect.js';
import { defineNodeType } from '../library/nodes/define.js';
import { Diagram } from '../model/diagram.js';
import type { NodeRecord } from '../records/records.js';
import { toRect } from '../routing/plane.js';
import { RouteCache } from '../routing/route-cache.js';
import { routeConnections } from '../routing/route-connections.js';
import { assertClear, assertEndsApart, enters, runsOf } from '../routing/testing/check.js';
import { labelAreaOf } from '../routing/text-areas.js';
import { layout } from './index.js';
import { nodesOf, sketch } from './testing/sketch.js';

const middlesOf = (diagram: Diagram, ids: string, axis: 'x' | 'y'): number[] =>
  nodesOf(diagram, ids).map((node) => centreOf(node)[axis]);
const ascending = (values: number[]): boolean => values.every((value, i) => i === 0 || value > values[i - 1]);

function assertReadable(diagram: Diagram, crossings = 0): void {
  const cache = new RouteCache(diagram);
  const routes = routeConnections(diagram);
  assertEndsApart([...routes.values()]);
  let count = 0;
  for (const { id, from, to } of diagram.connections) {
    const isOther = (node: NodeRecord): boolean =>
      node.type !== 'container' && node.id !== from.node && node.id !== to.node;
    assertClear(routes.get(id)!, diagram.nodes.filter(isOther));
    count += cache.crossingsOf(id).length;
    for (const box of diagram.nodes.filter(({ type }) => type === 'container')) {
      const title = toRect(labelAreaOf(box, diagram.library));
      assert.ok(
        containsRect(box, title) && !runsOf(routes.get(id)!).some((run) => enters(run, title)),
        `${id} and ${box.id}`,
      );
    }
  }
  assert.ok(count <= crossings, `${count} crossings`);
}

test('containers are laid out with their contents, wide enough for their titles', async () => {
  for (const direction of ['down', 'up', 'right', 'left'] as const) {
    const diagram = sketch('web>gateway mobile>gateway gateway>orders>db gateway>users>db', {
      clients: { type: 'container', label: 'Clients' },
      services: { type: 'container', label: 'Services, with a title that is much longer than they are wide' },
      web: { parent: 'clients' },
      mobile: { parent: 'clients' },
      orders: { parent: 'services' },
      users: { parent: 'services' },
    });
    await layout(diagram, { direction });
    const [web, mobile] = middlesOf(diagram, 'web mobile', direction === 'down' || direction === 'up' ? 'y' : 'x');
    assert.equal(web, mobile);
    assertReadable(diagram);
  }
});

test('a container that holds only another is laid out with the rest', async () => {
  const diagram = sketch('web>a>db mobile>b>db', {
    cloud: { type: 'container', label: 'Cloud' },
    cluster: { type: 'container', label: 'Cluster', parent: 'cloud' },
    a: { parent: 'cluster' },
    b: { parent: 'cluster' },
  });
  await layout(diagram);
  assert.deepEqual(middlesOf(diagram, 'a b', 'x'), middlesOf(diagram, 'web mobile', 'x'));
  assert.ok(
    diagram.connections.every(({ extras }) => extras.layout),
    'A line has no planned route.',
  );
  assertReadable(diagram);
});

test('the main flow is straight and starts at the top, and its routes survive a file and a drag', async () => {
  const diagram = sketch('start>fill>check>ship>end check>fix>fill check>cancel', { check: { shape: 'Decision' } });
  for (const id of ['check>ship', 'check>fix', 'check>cancel']) diagram.update(id, { label: id });
  await layout(diagram);
  assert.equal(new Set(middlesOf(diagram, 'start fill check ship end', 'x')).size, 1);
  assert.ok(ascending(middlesOf(diagram, 'start fill check ship end', 'y')), 'The flow does not run down.');
  assertReadable(diagram);
  const routes = routeConnections(diagram);
  assert.equal(new Set(['ship', 'fix', 'cancel'].map((id) => routes.get(`check>${id}`)![0].x)).size, 3);

  const xml = new DiagramXmlSerializer();
  assert.deepEqual(routeConnections(xml.deserialize(xml.serialize(diagram))), routes);
  diagram.move(['fix'], 500, -40);
  assertReadable(diagram, 3);
  diagram.undo();
  assert.deepEqual(routeConnections(diagram), routes);
});

test('a decision’s main branch runs straight on between the others, whichever was added first', async () => {
  const main = 'check>pack>ship>end';
  for (const direction of ['down', 'right'] as const) {
    for (const branches of [`${main} check>a check>b`, `check>a check>b ${main}`, `${main} check>a check>b a>end`]) {
      const diagram = sketch(`start>check ${branches}`, { check: { shape: 'Decision' } });
      await layout(diagram, { direction });
      const routes = routeConnections(diagram);
      const [straight, ...others] = ['pack', 'a', 'b'].map((id) => routes.get(`check>${id}`)!);
      assert.equal(straight.length, 2, `${direction}: ${branches}`);
      assert.equal(new Set([straight, ...others].map(([{ x, y }]) => `${x} ${y}`)).size, 3);
      assertReadable(diagram);
    }
  }
});

test('where the main branch has to be outermost, no branch turns back under its decision', async () => {
  const diagram = sketch('start>check>pack>ship>end check>a>c check>b>c start>d>pack', {
    check: { shape: 'Decision' },
  });
  await layout(diagram);
  const routes = routeConnections(diagram);
  for (const id of ['pack', 'a', 'b']) {
    const steps = routes.get(`check>${id}`)!.map(({ x }, i, all) => Math.sign(x - (all[i - 1]?.x ?? x)));
    assert.ok(!(steps.includes(1) && steps.includes(-1)), id);
  }
  assertReadable(diagram);
});

test('a planned route gives way to a node that is put on it, and one that is not sound is ignored', async () => {
  const diagram = sketch('a>b>c a>c');
  await layout(diagram);
  const [run] = runsOf(routeConnections(diagram).get('a>c')!).sort((p, q) => q.height - p.height);
  const { x, y } = centreOf(run);
  const added = diagram.addNode({ x: x - 5, y: y - 5, width: 10, height: 10 });
  assertClear(routeConnections(diagram).get('a>c')!, [added]);
  const guide = diagram.getConnection('a>b')!.extras.layout;
  for (const corners of [null, [], [1, 2, 3], [0, 0, 9, 9], ['a', 'b', 'c', 'd'], [1e300, 0, 1e300, 5]]) {
    diagram.update('a>b', { extras: { layout: { ...guide, corners } } });
    assert.equal(routeConnections(diagram).get('a>b')!.length, 2);
  }
});

test('targets follow the order of the points that their lines leave by', async () => {
  const points = ['right', 'right-2', 'right-3'];
  for (const algorithm of ['layered', 'tree'] as const) {
    for (const order of ['012', '021', '102', '120', '201', '210']) {
      const diagram = new Diagram();
      defineNodeType({ name: 'switch', connectionPointCounts: { right: 3 } }, diagram);
      diagram.addNode({ id: 'hub', type: 'switch' });
      for (const i of order)
        diagram.connect({ node: 'hub', point: points[Number(i)] }, diagram.addNode({ id: `t${i}` }));
      await layout(diagram, { algorithm, direction: 'right' });
      assert.ok(ascending(middlesOf(diagram, 't0 t1 t2', 'y')), `${algorithm} ${order}`);
      assertReadable(diagram);
    }
  }
});

test('a title stays above the diagram, and a comment by its subject', async () => {
  const diagram = sketch('a>b>c', {
    a: {},
    b: { x: 400 },
    c: { x: 800 },
    title: { type: 'title', y: -90 },
    note: { type: 'comment', x: 400, y: 80 },
  });
  await layout(diagram);
  const [a, b, title, note] = nodesOf(diagram, 'a b title note');
  assert.ok(title.y + title.height < a.y, 'The title is not above.');
  assert.deepEqual([centreOf(note).y, note.x - b.x - b.width], [centreOf(b).y, 30]);
  assert.equal(new Set(middlesOf(diagram, 'a b c', 'x')).size, 1);
});

test('keep places new nodes beside their neighbours, and moves no other', async () => {
  const diagram = sketch('a>b>c', { a: { x: 300, y: 100 }, b: { x: 340, y: 260 }, c: { x: 330, y: 400 } });
  const old = diagram.nodes;
  diagram.connect('b', diagram.addNode({ id: 'branch' }));
  diagram.connect('c', diagram.addNode({ id: 'next' }));
  await layout(diagram, { keep: true });
  assert.deepEqual(diagram.nodes.slice(0, 3), old);
  assert.deepEqual(
    nodesOf(diagram, 'branch next').map(({ x, y }) => [x, y]),
    [
      [490, 380],
      [330, 520],
    ],
  );
});

test('a compact tree stacks its leaves, and is narrower', async () => {
  const chains = [...'abc'].flatMap((head) => [...'1234'].map((n) => `${head}>${head}${n}`));
  const widths = [];
  for (const compact of [false, true]) {
    const diagram = sketch(`top>a top>b top>c top>d>e>f>g ${chains.join(' ')}`);
    await layout(diagram, { algorithm: 'tree', compact });
    assertReadable(diagram);
    assert.equal(new Set(middlesOf(diagram, 'b1 b2 b3 b4', compact ? 'x' : 'y')).size, 1);
    widths.push(enclose(diagram.nodes)!.width);
  }
  assert.ok(widths[1] < widths[0] / 2, `${widths}`);
});

test('containers can have their own direction, and lines a least length', async () => {
  const diagram = sketch('a>b x>y x>z', { box: { type: 'container' }, a: { parent: 'box' }, b: { parent: 'box' } });
  await layout(diagram, { directions: { box: 'right' }, lengths: { 'x>z': 2 } });
  assert.ok(ascending(middlesOf(diagram, 'a b', 'x')) && ascending(middlesOf(diagram, 'x y z', 'y')), 'Not in order.');
  await assert.rejects(layout(diagram, { lengths: { 'x>z': 0 } }), {
    code: 'invalid-option',
    message: /lengths\["x>z"\]/,
  });
});

test('a folded branch takes no room and comes along, while the anchor stays', async () => {
  const diagram = new Diagram();
  defineNodeType({ name: 'person', collapsible: 'branch' }, diagram);
  for (const id of 'tabxyz') diagram.addNode({ id, type: 'person' });
  for (const [from, to] of ['ta', 'tb', 'ax', 'ay', 'az']) diagram.connect(from, to);
  await layout(diagram, { algorithm: 'tree' });
  diagram.update('a', { collapsed: true });
  const before = nodesOf(diagram, 'a b x');
  await layout(diagram, { algorithm: 'tree', anchor: 'b' });
  const [a, b, x] = nodesOf(diagram, 'a b x');
  assert.deepEqual([b.x, b.y, b.x - a.x, x.x - a.x], [before[1].x, before[1].y, 160, before[2].x - before[0].x]);
});

test('a pool stays a stack of lanes without gaps', async () => {
  for (const algorithm of ['layered', 'grid'] as const) {
    const lane = { type: 'swimlane', parent: 'pool' };
    const diagram = sketch('a>b>c>out', {
      pool: { type: 'pool' },
      one: lane,
      two: lane,
      a: { parent: 'one' },
      b: { parent: 'two' },
      c: { parent: 'one' },
    });
    await layout(diagram, { algorithm });
    const [pool, one, two, a, b, out] = nodesOf(diagram, 'pool one two a b out');
    assert.deepEqual(
      [one.y, two.y, two.width, one.x + one.width],
      [pool.y, one.y + one.height, one.width, pool.x + pool.width],
    );
    assert.ok(containsRect(one, a) && containsRect(two, b) && !enters(pool, out), algorithm);
  }
});

test('a container that no line enters has room for the loops and ways back inside it', async () => {
  for (const algorithm of ['layered', 'tree'] as const) {
    const inside = { parent: 'box' };
    const diagram = sketch(algorithm === 'tree' ? 'a>a>b>c' : 'a>a>b>c>a', {
      box: { type: 'container' },
      a: inside,
      b: inside,
      c: inside,
    });
    for (const { id } of diagram.connections) diagram.update(id, { label: 'retry on error' });
    await layout(diagram, { algorithm });
    for (const [id, points] of routeConnections(diagram))
      assert.ok(containsRect(inflate(diagram.getNode('box')!, -10), enclose(points)!), `${algorithm} ${id}`);
  }
});

test('a second layout leaves none of the routes that the first planned', async () => {
  const [twice, once] = [0, 1].map(() => sketch('a>b>a'));
  await layout(twice);
  for (const diagram of [twice, once]) await layout(diagram, { algorithm: 'tree' });
  assert.deepEqual(
    twice.connections.map(({ extras }) => extras),
    once.connections.map(({ extras }) => extras),
  );
  assertReadable(twice);
});

test('after a small move, planned routes stretch and keep their shape', async () => {
  for (const options of [{ algorithm: 'tree', compact: true }, { algorithm: 'tree' }, {}] as const) {
    const diagram = sketch(`top>a top>b top>c top>d ${options.algorithm ? 'e' : 'd>top'}`);
    await layout(diagram, options);
    const shapes = () =>
      [...routeConnections(diagram).values()].map((points) => runsOf(points).map(({ width }) => width > 0));
    const before = shapes();
    for (const [id, x, y] of [
      ['a', 2, 0],
      ['top', 0, -10],
      ['d', 7, 7],
    ] as const) {
      diagram.move([id], x, y);
      assert.deepEqual(shapes(), before, `${id} ${JSON.stringify(options)}`);
      assertReadable(diagram);
    }
  }
});

test('straight and curved lines go round the nodes that a layout put between their ends', async () => {
  for (const lineType of ['StraightArrow', 'CurvedArrow']) {
    const diagram = sketch('a>b>c>d>a a>c');
    for (const { id } of diagram.connections) diagram.update(id, { lineType });
    await layout(diagram);
    const cache = new RouteCache(diagram);
    for (const { id } of diagram.connections) {
      const runs = runsOf(cache.routeOf(id)!.trace);
      assert.ok(!diagram.nodes.some((node) => runs.some((run) => enters(run, inflate(node, -1)))), `${lineType} ${id}`);
    }
    assert.equal(cache.routeOf('b>c')!.points.length, 2);
    assertEndsApart([...routeConnections(diagram).values()]);
  }
});

test('keep puts no new node on a planned route', async () => {
  const diagram = sketch('a>b>c>d>a');
  await layout(diagram);
  const before = routeConnections(diagram).get('d>a')!;
  for (const id of 'xy') diagram.connect('b', diagram.addNode({ id }));
  await layout(diagram, { keep: true, nodes: ['x', 'y'] });
  assert.deepEqual(routeConnections(diagram).get('d>a'), before);
});

test('a lane has room for its nodes’ loops, and keeps those nodes in line', async () => {
  const lane = { type: 'vertical-swimlane', parent: 'pool' };
  const diagram = sketch('a>b>c>c', {
    pool: { type: 'vertical-pool' },
    one: lane,
    two: lane,
    a: { parent: 'one' },
    b: { parent: 'two' },
    c: { parent: 'two' },
  });
  diagram.update('c>c', { label: 'another round' });
  await layout(diagram);
  assert.ok(containsRect(diagram.getNode('two')!, enclose(routeConnections(diagram).get('c>c')!)!), 'It sticks out.');
  assert.equal(new Set(middlesOf(diagram, 'b c', 'x')).size, 1);
});

test('beside a loop and a way back, the line onward is still the straight one', async () => {
  const diagram = sketch('a>b>c b>b b>a');
  for (const { id } of diagram.connections) diagram.update(id, { label: 'caption' });
  await layout(diagram);
  assert.equal(routeConnections(diagram).get('a>b')!.length, 2);
  assertReadable(diagram);
});

test('a container that lines enter has room for its own loop', async () => {
  for (const direction of ['down', 'up', 'right', 'left'] as const) {
    const diagram = sketch('start>a>b>end start>other>end start>end box>box', {
      box: { type: 'container' },
      a: { parent: 'box' },
      b: { parent: 'box' },
    });
    diagram.update('box>box', { label: 'restart on failure' });
    await layout(diagram, { direction });
    const routes = routeConnections(diagram);
    const room = inflate(enclose(routes.get('box>box')!)!, 8);
    for (const [id, points] of routes)
      assert.ok(id === 'box>box' || !runsOf(points).some((run) => enters(run, room)), `${direction}: ${id}`);
    assertReadable(diagram);
  }
});
