import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { enclose, intersects } from '../geometry/rect.js';
import { DiagramError } from '../records/error.js';
import { defineLineType } from '../library/lines/define.js';
import { defineNodeType } from '../library/nodes/define.js';
import type { End } from '../records/records.js';
import { Diagram } from '../model/diagram.js';
import { RouteCache, type Route } from './route-cache.js';
import { gridOf } from './testing/scenes.js';

type Pick = <Item>(items: readonly Item[]) => Item;

/** Edits of every kind, on a coarse lattice so that segments often coincide. */
function editsOf(diagram: Diagram, pick: Pick, origin: number, spread: number): (() => unknown)[] {
  let count = 0;
  const steps = Array.from({ length: 24 }, (_, i) => origin + i * spread);
  const place = () => ({ x: pick(steps), y: pick(steps) });
  const size = () => ({ width: pick([0, 60, 80, 80, 80, 700]), height: pick([40, 40, 40, 80, 500]) });
  const node = () => pick(diagram.nodes).id;
  const line = () => pick(diagram.connections).id;
  const end = (): End =>
    pick<() => End>([
      () => ({ node: node() }),
      () => ({ node: node() }),
      () => ({ node: node(), point: pick(['left', 'right', 'top', 'bottom']) }),
      () => ({ node: node(), point: pick(['left', 'right']) }),
      () => ({ node: node(), at: { x: pick([0, 0.5, 1]), y: 0.25 } }),
      () => (diagram.connections.length ? { connection: line(), at: pick([0.3, 0.5]) } : place()),
      place,
    ])();
  const addNode = () => diagram.addNode({ id: `n${count++}`, ...place(), ...size() });
  const connect = () => diagram.connect(end(), end(), { id: `c${count++}`, label: pick(['', '', 'caption']) });
  const move = () => diagram.update(node(), place());
  return [
    addNode,
    connect,
    move,
    move,
    move,
    () =>
      diagram.connect(diagram.getConnection(line())!.to, diagram.getConnection(line())!.from, { id: `c${count++}` }),
    () => diagram.update(node(), size()),
    () => diagram.update(node(), { label: 'A label', style: { labelPlacement: pick(['below', 'left', undefined]) } }),
    () => diagram.update(node(), { shape: 'Decision' }),
    () => {
      const [from, to, lineType] = [node(), node(), pick(['Elbow', 'Curved'])];
      for (const ends of [
        [from, to],
        [to, from],
        [from, to],
      ])
        diagram.connect(...ends, { id: `c${count++}`, lineType });
    },
    () => diagram.update(node(), { rotation: pick([0, 30, 90]) }),
    () => diagram.update(node(), { type: pick([null, 'custom', 'group', 'container']) }),
    () => diagram.update(node(), { type: 'container', collapsed: pick([true, true, false]) }),
    () => diagram.update(node(), { parent: pick([null, node()]) }),
    () => diagram.update(pick([node, line])(), { hidden: pick([true, false]) }),
    () => diagram.update(line(), { [pick(['from', 'to'])]: end() }),
    () => diagram.update(line(), { z: pick([-1, 3, 1000]) }),
    () => diagram.update(line(), { lineType: pick(['Elbow', 'Straight', 'Curved', 'Custom']) }),
    () => diagram.update(line(), { waypoints: pick([[], [place()], [{ ...place(), pin: 'x' }], [place(), place()]]) }),
    () => diagram.remove(pick([node, line])()),
    () => diagram.undo(),
    () => diagram.redo(),
    () => diagram.transact(() => [move(), move(), connect()]),
    () => {
      const draft = diagram.openDraft('user');
      const [id, to] = [node(), place()];
      draft.update(() => diagram.update(id, to));
      pick([draft.commit, draft.cancel])();
    },
    () => {
      const { id, label } = pick(diagram.connections);
      diagram.transact(() => [`${label}!`, label].forEach((text) => diagram.update(id, { label: text })));
    },
    () =>
      defineNodeType({ name: 'custom', obstacle: pick([true, false]), rules: { maxPerPoint: pick([1, 2]) } }, diagram),
    () =>
      defineLineType(
        {
          name: 'Custom',
          pathFinder: ({ from, to, obstaclesIn }) => [from, ...obstaclesIn({ ...to, width: 900, height: 400 }), to],
        },
        diagram,
      ),
  ];
}

function checkHistory(seed: number, origin: number, spread: number, lines: number): void {
  let state = seed;
  const pick: Pick = (items) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    if (items.length === 0) throw new DiagramError('empty', 'There is nothing to pick.');
    return items[Math.floor((state / 2 ** 32) * items.length)];
  };
  const diagram = new Diagram();
  const edits = editsOf(diagram, pick, origin, spread);
  const attempt = (edit: () => unknown): void => {
    try {
      edit();
    } catch (error) {
      if (!(error instanceof DiagramError)) throw error;
    }
  };
  for (let i = 0; i < 14 + lines; i++) attempt(edits[i < 14 ? 0 : 1]);

  const cache = new RouteCache(diagram);
  /** What a view would be showing: it lets go only of what it is told of. */
  const shown = new Map<string, [Route, unknown]>();
  cache.subscribe((ids) => ids.forEach((id) => shown.delete(id)));
  for (let round = 0; round < 16; round++) {
    const share = pick([[true], [true], [true, false], [true, false, false, false], [false]]);
    const bridges = pick([true, false, false]);
    for (const { id } of diagram.connections) {
      if (!pick(share)) continue;
      // Work that is broken off must leave nothing wrong behind.
      if (round % 2) cache.routeUnlessLate(id, () => true);
      const route = cache.routeOf(id)!;
      shown.set(id, [route, bridges && cache.crossingsOf(id)]);
    }
    attempt(pick(edits));

    const fresh = new RouteCache(diagram);
    for (const { id } of [...diagram.connections].reverse()) fresh.routeOf(id);
    for (const [id, [route, crossings]] of shown) {
      assert.deepEqual(route, fresh.routeOf(id), `${id} changed without notice in round ${round}`);
      assert.equal(cache.peek(id), route);
      if (crossings) assert.deepEqual(crossings, fresh.crossingsOf(id), `crossings of ${id} in round ${round}`);
    }
    if (round % 4 === 3) {
      for (const { id } of diagram.connections)
        assert.deepEqual(cache.routeOf(id), fresh.routeOf(id), `${id} in round ${round}`);
    }
    fresh.dispose();
  }
  cache.dispose();
}

const numRuns = Number(process.env.ROUTING_RUNS ?? 20);

test('after any edits and queries, routes equal those from scratch, and every change is announced', () => {
  const scene = fc.tuple(
    fc.nat(),
    fc.constantFrom(0, 1700),
    fc.constantFrom(20, 40, 40, 100, 300),
    fc.constantFrom(8, 20),
  );
  fc.assert(
    fc.property(scene, (values) => checkHistory(...values)),
    { seed: 5, numRuns, endOnFailure: true },
  );
});

test('a bulk move, a bulk delete and their undo leave the routes as they are from scratch', () => {
  const diagram = gridOf(16, 1);
  const cache = new RouteCache(diagram);
  const half = diagram.nodes.slice(0, 150);
  const all = (routes: RouteCache) => diagram.connections.map(({ id }) => routes.routeOf(id));
  const first = all(cache);
  for (const edit of [
    () => diagram.transact(() => half.forEach(({ id, x }) => diagram.update(id, { x: x + 45 }))),
    () => diagram.transact(() => half.forEach(({ id }) => diagram.remove(id))),
    () => diagram.undo(),
    () => diagram.undo(),
  ]) {
    edit();
    assert.deepEqual(all(cache), all(new RouteCache(diagram)));
  }
  assert.deepEqual(all(cache), first);
});

test('one route of a large regular diagram reads only the nodes near it', () => {
  const diagram = gridOf(100, 2);
  const areas: Parameters<Diagram['nodesIn']>[0][] = [];
  const nodesIn = diagram.nodesIn.bind(diagram);
  diagram.nodesIn = (area) => (areas.push(area), nodesIn(area));
  const cache = new RouteCache(diagram);
  assert.equal(cache.peek('50,50-down'), undefined);
  cache.connectionsIn({ x: 8000, y: 5000, width: 10, height: 10 });
  areas.length = 0;
  cache.routeOf('50,50-down');
  const { width, height } = enclose(areas)!;
  assert.ok(width < 6000 && height < 6000, `read ${width} by ${height}`);
});

test('routing that is always late still gets there, a neighbour at a time', () => {
  const diagram = new Diagram();
  for (let i = 0; i < 12; i++) diagram.connect({ x: 0, y: i * 5 }, { x: 300, y: 200 + i * 5 }, { id: `c${i}` });
  const cache = new RouteCache(diagram);
  let calls = 1;
  while (!cache.routeUnlessLate('c0', () => true) && calls < 20) calls++;
  assert.equal(calls, 12);
  assert.deepEqual(cache.peek('c0'), new RouteCache(diagram).routeOf('c0'));
});

test('a move touches only the lines near it, and an equal route stays the same object', () => {
  const diagram = gridOf(20, 1);
  const cache = new RouteCache(diagram);
  const before = new Map(diagram.connections.map(({ id }) => [id, cache.routeOf(id)]));
  const told: string[] = [];
  cache.subscribe((ids) => told.push(...ids));
  diagram.update('9,9', { y: 910 });
  const changed = [...before].filter(([id, route]) => cache.routeOf(id) !== route).map(([id]) => id);
  assert.deepEqual(
    changed.sort(),
    diagram
      .connectionsOf('9,9')
      .map(({ id }) => id)
      .sort(),
  );
  assert.ok(told.length < 16 && changed.every((id) => told.includes(id)), told.join());
});

test('a node dropped on a line moves it, and the line returns when the node leaves', () => {
  const diagram = new Diagram();
  diagram.connect(diagram.addNode({ x: 0 }), diagram.addNode({ x: 900 }), { id: 'line' });
  const cache = new RouteCache(diagram);
  const { points } = cache.routeOf('line')!;
  const { id } = diagram.addNode({ x: 400 });
  assert.ok(cache.routeOf('line')!.points.length > 2);
  diagram.update(id, { y: 3000 });
  assert.deepEqual(cache.routeOf('line')!.points, points);
});

test('a dragged node does not make its route jump back and forth', () => {
  const diagram = new Diagram();
  diagram.addNode({ id: 'a' });
  diagram.addNode({ id: 'b', x: 400, y: 300 });
  diagram.connect('a', 'b', { id: 'line' });
  const cache = new RouteCache(diagram);
  const starts = new Set<string>();
  for (let i = 0; i < 200; i++) {
    diagram.update('b', { x: 400 + i * 0.37, y: 300 + i * 0.13 });
    starts.add(JSON.stringify(cache.routeOf('line')!.points[0]));
  }
  assert.equal(starts.size, 1);
});

test('connectionsIn finds lines with both ends far away, and detours around large nodes, without routing', () => {
  const diagram = new Diagram();
  diagram.connect({ x: -9000, y: 5000 }, { x: 9000, y: 5000 }, { id: 'long' });
  diagram.connect({ x: 0, y: 0 }, { x: 400, y: 0 }, { id: 'detour' });
  diagram.addNode({ x: 150, y: -3000, width: 100, height: 4500 });
  const cache = new RouteCache(diagram);
  const area = { x: 0, y: 1400, width: 400, height: 300 };
  assert.deepEqual(cache.connectionsIn({ x: 0, y: 4900, width: 200, height: 200 }), ['long']);
  assert.deepEqual(cache.connectionsIn(area), ['detour']);
  assert.equal(cache.peek('detour'), undefined);
  assert.ok(intersects(enclose(cache.routeOf('detour')!.points)!, area));
  assert.deepEqual(cache.connectionsIn(area), ['detour']);
});

test('the upper line bridges the lower, but not a hidden one or one that only touches', () => {
  const diagram = new Diagram();
  diagram.connect({ x: 0, y: 100 }, { x: 400, y: 100 }, { id: 'lower' });
  diagram.connect({ x: 300, y: 0 }, { connection: 'lower', at: 0.75 }, { id: 'touching' });
  diagram.connect({ x: 100, y: 0 }, { x: 100, y: 200 }, { id: 'upper' });
  const cache = new RouteCache(diagram);
  assert.deepEqual(
    ['lower', 'touching', 'upper'].map((id) => cache.crossingsOf(id)),
    [[], [], [{ x: 100, y: 100 }]],
  );
  diagram.update('lower', { hidden: true });
  assert.deepEqual(cache.crossingsOf('upper'), []);
});

test('a curve is bridged wherever it is crossed', () => {
  const diagram = new Diagram();
  diagram.connect({ x: 0, y: 0 }, { x: 400, y: 200 }, { lineType: 'Curved' });
  diagram.connect({ x: 200, y: -50 }, { x: 200, y: 300 }, { id: 'upper' });
  assert.deepEqual(new RouteCache(diagram).crossingsOf('upper'), [{ x: 200, y: 100 }]);
});

test('a preview is the route that the line will get, and a sketch matches simple routes', () => {
  const diagram = gridOf(4, 1);
  const cache = new RouteCache(diagram);
  for (const { id } of diagram.connections) assert.deepEqual(cache.sketchOf(id), cache.routeOf(id)!.points);
  const { points } = cache.preview({ node: '0,3' }, { node: '2,3' }, 'Elbow');
  assert.deepEqual(cache.routeOf(diagram.connect('0,3', '2,3').id)!.points, points);
  assert.equal(cache.routeOf('0,3'), undefined);
});

test('routes can be asked for in the middle of a transaction', () => {
  const diagram = gridOf(4, 2);
  const cache = new RouteCache(diagram);
  const all = (routes: RouteCache) => diagram.connections.map(({ id }) => [routes.routeOf(id), routes.crossingsOf(id)]);
  cache.connectionsIn({ x: 0, y: 0, width: 1, height: 1 });
  diagram.transact(() => {
    diagram.update('0,1-right', { to: { x: 130, y: 400 } });
    diagram.remove('1,1');
    all(cache);
    assert.deepEqual(cache.routeOf('0,1-right')!.points.at(-1), { x: 130, y: 400 });
  });
  assert.deepEqual(all(cache), all(new RouteCache(diagram)));
});

test('what was asked in a transaction that fails is forgotten', () => {
  const diagram = gridOf(4, 2);
  const everywhere = { x: -1e4, y: -1e4, width: 2e4, height: 2e4 };
  for (const edit of [() => diagram.remove('1,1'), () => diagram.update('1,1', { x: 5000 })]) {
    const cache = new RouteCache(diagram);
    cache.connectionsAround(everywhere);
    const failing = () => {
      edit();
      for (const id of cache.connectionsIn(everywhere)) cache.routeOf(id);
      throw new Error('refused');
    };
    assert.throws(() => diagram.transact(failing), /refused/);
    assert.equal(cache.connectionsIn(everywhere).length, diagram.connections.length);
    const fresh = new RouteCache(diagram);
    for (const { id } of diagram.connections) assert.deepEqual(cache.routeOf(id), fresh.routeOf(id));
  }
});

test('a picture is told of each line once, whether or not it was indexed or moved', () => {
  const diagram = gridOf(20, 1);
  const cache = new RouteCache(diagram);
  cache.routeOf('3,3-right');
  diagram.update('15,15', { x: -9000 });
  const all = cache.connectionsAround({ x: -1e4, y: -1e4, width: 2e4, height: 2e4 });
  assert.deepEqual(all.sort(), diagram.connections.map(({ id }) => id).sort());
  const moved = diagram.connectionsOf('15,15').map(({ id }) => id);
  assert.deepEqual(cache.connectionsAround({ x: -9000, y: 0, width: 500, height: 1e4 }).sort(), moved.sort());
});

test('long lines do not bring their neighbours into every part of a picture', () => {
  const diagram = gridOf(30, 1);
  const area = { x: 2400, y: 1500, width: 100, height: 100 };
  const near = new RouteCache(diagram).connectionsAround(area).length;
  for (let i = 0; i < 30; i++) diagram.connect(`0,${i}`, `29,${29 - i}`);
  const { length } = new RouteCache(diagram).connectionsAround(area);
  assert.ok(length <= near + 30, `${length} lines, and ${near} without the long ones`);
});

test('after an edit of most of a large diagram, every settled route is in doubt and comes out right', () => {
  const diagram = gridOf(50, 1);
  const cache = new RouteCache(diagram);
  const { points } = cache.routeOf('3,3-right')!;
  const told: string[] = [];
  cache.subscribe((ids) => told.push(...ids));
  diagram.transact(() => diagram.nodes.forEach(({ id, x }) => diagram.update(id, { x: x + 7 })));
  assert.deepEqual(told, ['3,3-right']);
  assert.deepEqual(
    cache.routeOf('3,3-right')!.points,
    points.map(({ x, y }) => ({ x: x + 7, y })),
  );
});

test('a line in a pile of nodes is routed without planning the others', () => {
  const diagram = new Diagram();
  diagram.transact(() => {
    for (let i = 0; i < 300; i++) diagram.addNode({ id: `n${i}` });
    for (let i = 1; i < 300; i++) diagram.connect(`n${i - 1}`, `n${i}`, { id: `c${i}` });
  });
  let queries = 0;
  const nodesIn = diagram.nodesIn.bind(diagram);
  diagram.nodesIn = (area) => (queries++, nodesIn(area));
  assert.ok(new RouteCache(diagram).routeOf('c1'));
  assert.ok(queries < 20, `${queries} queries`);
});

test('a disposed cache hears of nothing more', () => {
  const diagram = gridOf(2, 1);
  const cache = new RouteCache(diagram);
  cache.routeOf('0,0-right');
  let calls = 0;
  cache.subscribe(() => calls++);
  diagram.update('0,0', { y: 5 });
  cache.routeOf('0,0-right');
  cache.dispose();
  diagram.update('0,0', { y: 9 });
  assert.equal(calls, 1);
});

test('a line that is said to pass an area by does so, and some that the index offers do', () => {
  const edit = (seed: number): Diagram => {
    const diagram = new Diagram();
    const pick: Pick = (items) => items[(seed = (seed * 16807) % 2147483647) % items.length];
    const [addNode, connect] = editsOf(diagram, pick, 0, 40);
    for (let i = 0; i < 12; i++) addNode();
    for (let i = 0; i < 25; i++) connect();
    return diagram;
  };
  let passing = 0;
  for (let seed = 1; seed <= 10; seed++) {
    const routes = new RouteCache(edit(seed));
    for (let at = 0; at < 1000; at += 70) {
      const area = { x: at, y: (at * 7) % 900, width: 150, height: 150 };
      for (const id of routes.connectionsIn(area).filter((each) => routes.passesBy(each, area))) {
        passing++;
        assert.ok(!intersects(enclose(routes.routeOf(id)!.trace)!, area), `${id} of seed ${seed}`);
      }
    }
  }
  assert.ok(passing > 50);
});

test('a drag that ends on its last move leaves a line its place among the others', () => {
  const diagram = new Diagram();
  diagram.addNode({ id: 'a' });
  diagram.addNode({ id: 'b', x: 400 });
  diagram.connect('a', 'b');
  const { id } = diagram.connect('b', 'a');
  const cache = new RouteCache(diagram);
  const draft = diagram.openDraft('user');
  for (let i = 0; i < 2; i++) {
    draft.update(() => diagram.update(id, { labelPosition: { at: 0.3 } }));
    cache.routeOf(id);
  }
  draft.commit();
  assert.deepEqual(cache.routeOf(id), new RouteCache(diagram).routeOf(id));
});
