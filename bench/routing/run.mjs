// Compares the router with libavoid. `--quick` runs one seed of each scene.
import { cpus } from 'node:os';
import { judge } from './judge.mjs';
import { RouteCache } from './ours.mjs';
import { diagramOf, libavoid, ours } from './routers.mjs';
import { dense, hub, spanning, standard } from './scenes.mjs';

const quick = process.argv.includes('--quick');
const seedsUpTo = (count) => Array.from({ length: quick ? 1 : count }, (_, i) => i + 1);

// libavoid needs seconds for each of these, which is what limits their size and number.
const SCENES = [
  { name: 'standard, 100 nodes', make: (seed) => standard(100, seed), seeds: seedsUpTo(3) },
  { name: 'standard, 400 nodes', make: (seed) => standard(400, seed), seeds: seedsUpTo(2), timed: true },
  { name: 'dense, 64 nodes', make: (seed) => dense(64, seed), seeds: seedsUpTo(3) },
  { name: 'hub with 50 lines', make: (seed) => hub(81, seed), seeds: seedsUpTo(3) },
  { name: 'spanning, 144 nodes', make: (seed) => spanning(144, seed), seeds: seedsUpTo(3) },
];

const figures = {};

function median(values) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

function sum(all) {
  return Object.fromEntries(Object.keys(all[0]).map((key) => [key, all.reduce((total, one) => total + one[key], 0)]));
}

function timeToRouteAll(scene, runs) {
  return median(Array.from({ length: runs }, () => ours(scene).time));
}

/** With every line routed: the edit, and every route that the cache then says may differ. */
function timesOfMoves(scene) {
  const diagram = diagramOf(scene);
  const cache = new RouteCache(diagram);
  for (const { id } of diagram.connections) cache.routeOf(id);
  const stale = [];
  cache.subscribe((ids) => stale.push(...ids));
  const times = Array.from({ length: 300 }, (_, i) => {
    const { id, x, y } = diagram.getNode(`n${(i * 7919) % scene.boxes.length}`);
    const start = performance.now();
    diagram.update(id, { x: x + (i & 1 ? 15 : -15), y: y + (i & 2 ? 10 : -10) });
    for (const line of stale.splice(0)) cache.routeOf(line);
    return performance.now() - start;
  });
  cache.dispose();
  return times;
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
const firstRun = ours(standard(400, 99)).time;
for (let i = 0; i < 5; i++) ours(standard(400, 99));

const quality = [];
for (const { name, make, seeds, timed } of SCENES) {
  const runs = seeds.map(make).map((scene) => {
    const time = timeToRouteAll(scene, 5);
    const theirs = libavoid(scene);
    return [
      { ...judge(scene, ours(scene).routes), ms: time },
      { ...judge(scene, theirs.routes), ms: theirs.time },
    ];
  });
  const [mine, theirs] = [0, 1].map((i) => sum(runs.map((run) => run[i])));
  for (const [router, totals] of Object.entries({ ours: mine, libavoid: theirs })) {
    const rounded = Object.entries(totals).map(([key, value]) => [key, Math.round(value)]);
    quality.push({ scene: name, seeds: seeds.length, router, ...Object.fromEntries(rounded) });
  }
  for (const key of ['bends', 'length', 'crossings'])
    figures[`${name}: ${key}`] = `${(mine[key] / theirs[key]).toFixed(3)} ×`;
  if (timed) figures[`${name}: faster than libavoid`] = `${(theirs.ms / mine.ms).toFixed(0)} ×`;
}

const seeds = seedsUpTo(3);
// The sizes take turns, so that a slow spell of the machine falls on both.
const turns = [...seeds, ...seeds, ...seeds].map((seed) => [
  timeToRouteAll(standard(1000, seed), 5),
  timeToRouteAll(standard(10_000, seed), 1),
]);
const [small, large] = [0, 1].map((size) => median(turns.map((times) => times[size])));
const growth = `${(large / small).toFixed(1)} × (${large.toFixed(0)} and ${small.toFixed(0)} ms)`;
figures['routing everything, 10,000 against 1,000 nodes'] = growth;

const [few, many] = [400, 10_000].map((count) => median(seeds.flatMap((seed) => timesOfMoves(standard(count, seed)))));
figures['one move, 10,000 nodes, median'] = `${many.toFixed(2)} ms`;
figures['one move, 10,000 against 400 nodes'] = `${(many / few).toFixed(2)} ×`;

console.log('\nTotals over the seeds. `needless` counts the overlaps in a gap that has room.');
console.table(quality);
console.table(figures);
console.log(`Our times are with the code warmed up. The very first run, on 400 nodes, took ${firstRun.toFixed(0)} ms.`);
