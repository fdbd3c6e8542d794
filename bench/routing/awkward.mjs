// Times the router on graphs that are costly for their size: node bench/routing/awkward.mjs
import { Diagram, RouteCache, routeConnections } from './ours.mjs';

const RUNS = Number(process.env.RUNS ?? 5);

function made(build) {
  const diagram = new Diagram();
  diagram.transact(() => build(diagram));
  return diagram;
}

/** What a developer gets from loading data before calling `layout`: a random tree, all in one place. */
function unplaced(count) {
  let seed = 1;
  return made((diagram) => {
    for (let i = 0; i < count; i++) {
      diagram.addNode({ id: `n${i}` });
      if (i > 0) diagram.connect(`n${(seed = (seed * 16807) % 2147483647) % i}`, `n${i}`);
    }
  });
}

/** Where the nodes around a hub are. */
const PLACES = {
  grid: (i, count) => {
    const columns = Math.ceil(Math.sqrt(count));
    return { x: (i % columns) * 180, y: 200 + Math.floor(i / columns) * 120 };
  },
  row: (i, count) => ({ x: (i - count / 2) * 160, y: 200 }),
  ring: (i, count) => ({
    x: Math.round(25 * count * Math.cos((2 * Math.PI * i) / count)),
    y: Math.round(25 * count * Math.sin((2 * Math.PI * i) / count)),
  }),
  'one other node': () => undefined,
};

function hub(count, placeOf = PLACES.grid) {
  return made((diagram) => {
    diagram.addNode({ id: 'hub' });
    diagram.addNode({ id: 'other', y: -400 });
    for (let i = 0; i < count; i++) {
      const place = placeOf(i, count);
      diagram.connect('hub', place ? diagram.addNode(place) : 'other');
    }
  });
}

/** Nodes in a grid, with lines between the pairs that `endsOf` picks. `any` gives a random number below a limit. */
function inGrid(nodes, lines, endsOf, init) {
  let seed = 1;
  const any = (limit) => (seed = (seed * 16807) % 2147483647) % limit;
  return made((diagram) => {
    for (let i = 0; i < nodes; i++) diagram.addNode({ id: `n${i}`, ...PLACES.grid(i, nodes) });
    for (let i = 0; i < lines; i++) diagram.connect(...endsOf(i, any).map((end) => `n${end}`), init);
  });
}

/** Graphs by their number of lines. */
const GRAPHS = {
  ...Object.fromEntries(
    Object.entries(PLACES).map(([name, placeOf]) => [`hub, ${name}`, (count) => hub(count, placeOf)]),
  ),
  'ten hubs': (count) => inGrid(count + 10, count, (i) => [i % 10, i + 10]),
  'all in one place': (count) => unplaced(count + 1),
  chain: (count) => inGrid(count + 1, count, (i) => [i, i + 1]),
  'random tree': (count) => inGrid(count + 1, count, (i, any) => [any(i + 1), i + 1]),
  'random pairs': (count) => inGrid(count, count, (_, any) => [any(count), any(count)]),
  'random pairs, captioned': (count) => inGrid(count, count, (_, any) => [any(count), any(count)], { label: 'uses' }),
  'random pairs of 30 nodes': (count) => inGrid(30, count, (_, any) => [any(30), any(30)]),
};

function median(run) {
  const times = Array.from({ length: RUNS }, (_, i) => {
    const start = performance.now();
    run(i);
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[RUNS >> 1];
}

const timeToRoute = (diagram) => median(() => routeConnections(diagram));

/** The edit, and every route that it puts in doubt. */
function timeToDrag(diagram) {
  const cache = new RouteCache(diagram);
  const routeAll = () => diagram.connections.forEach(({ id }) => cache.routeOf(id));
  routeAll();
  return median((i) => {
    diagram.update('hub', { x: 7 * (i + 1) });
    routeAll();
  });
}

const rounded = (value) => Number(value.toPrecision(3));
console.table({
  '2,000 nodes in one place, all routes': { ms: rounded(timeToRoute(unplaced(2000))) },
  'A hub with 5,000 lines, all routes': { ms: rounded(timeToRoute(hub(5000))) },
  'The same, after a move of the hub': { ms: rounded(timeToDrag(hub(5000))) },
});
const growth = Object.entries(GRAPHS).map(([name, make]) => {
  // Code that runs for the first time would make the small graph look slow, and so the ratio small.
  timeToRoute(make(100));
  const [few, many] = [100, 1000].map((count) => timeToRoute(make(count)));
  return [name, { '100 lines, ms': rounded(few), '1,000 lines, ms': rounded(many), ratio: rounded(many / few) }];
});
console.table(Object.fromEntries(growth));
