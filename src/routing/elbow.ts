import type { ObstaclesIn } from './obstacles.js';
import {
  around,
  BEND,
  cheapest,
  CLEARANCE,
  HEADINGS,
  headingOf,
  manhattan,
  near,
  signOf,
  simplify,
  step,
  STUB,
  withCoordinate,
  type Extent,
  type Pair,
} from './plane.js';
import { bestPair, estimate, freePorts, insetOf, tipOf, type Port } from './port.js';
import { search, type Found } from './search.js';

/** How far around the ends the first search looks. */
const MARGIN = 64;
/** Margins, as multiples of the first, with clearances. A short detour beats a tight gap, which beats a long detour. */
const ATTEMPTS = [
  [1, CLEARANCE],
  [4, CLEARANCE],
  [1, 4],
  [4, 4],
  [4, 1],
  [16, CLEARANCE],
  [16, 1],
  [64, CLEARANCE],
  [64, 1],
  [400, CLEARANCE],
];
const MAX_OBSTACLES = 1500;
/** A long line is routed in stretches of about this length, so that its cost does not grow with the area. */
const HORIZON = 2400;
const MAX_STRETCHES = 32;

/** The straight line or single bend between two ports, if it is free. Most lines need no more. */
function shortcut(from: Port, to: Port, obstaclesIn: ObstaclesIn, clearance: number): Pair[] | undefined {
  const axis = from.heading & 1;
  const straight = to.heading === (from.heading ^ 2) && from.at[1 - axis] === to.at[1 - axis];
  if (!straight && (to.heading & 1) === axis) return undefined;
  const corner = withCoordinate(from.at, axis, to.at[axis]);
  const isFree = (port: Port): boolean => {
    const length = (corner[port.heading & 1] - port.at[port.heading & 1]) * signOf(port.heading) - insetOf(port);
    // A waypoint or a free end says where the line goes, however little room that leaves.
    if (length <= 0 || (!straight && length < Math.min(from.stub, to.stub))) return false;
    const run = around([port.at, corner]);
    return obstaclesIn(around([from.at, to.at], CLEARANCE)).every(
      (box) =>
        box === port.box ||
        (straight && box === to.box) ||
        !near(run, box, box === from.box || box === to.box ? 0 : clearance),
    );
  };
  return isFree(from) && (straight || isFree(to)) ? [from.at, corner, to.at] : undefined;
}

/** The way between two ports that face each other, with a step half way, if it is free. */
function steppedWay(from: Port, to: Port, obstaclesIn: ObstaclesIn): Pair[] | undefined {
  const axis = from.heading & 1;
  const [start, end] = [tipOf(from, Infinity)[axis], tipOf(to, Infinity)[axis]];
  if (to.heading !== (from.heading ^ 2) || !from.box || !to.box || (end - start) * signOf(from.heading) < 0)
    return undefined;
  const [first, second] = [from, to].map(({ at }) => withCoordinate(at, axis, (start + end) / 2));
  const runs = [around([from.at, first]), around([first, second]), around([second, to.at])];
  const isInTheWay = (box: Extent): boolean =>
    (box !== from.box && near(runs[0], box, CLEARANCE)) ||
    near(runs[1], box, CLEARANCE) ||
    (box !== to.box && near(runs[2], box, CLEARANCE));
  return obstaclesIn(around([from.at, to.at], CLEARANCE)).some(isInTheWay)
    ? undefined
    : [from.at, first, second, to.at];
}

/**
 * Where the plain way between the best ports is blocked, going round costs two more bends. A free plain way between
 * other ports that costs less than that is the best route, and needs no search.
 */
function nextBestWay(sources: Port[], targets: Port[], obstaclesIn: ObstaclesIn): Pair[] | undefined {
  if (sources.length * targets.length === 1) return undefined;
  const pairs: { from: Port; to: Port; cost: number }[] = [];
  for (const from of sources) for (const to of targets) pairs.push({ from, to, cost: estimate(from, to) });
  const limit = cheapest(pairs, ({ cost }) => cost).cost + 2 * BEND;
  // Rounding noise must not settle a tie.
  const ranked = pairs.filter(({ cost }) => cost < limit).sort((a, b) => Math.round(1e3 * (a.cost - b.cost)));
  for (const { from, to, cost } of ranked) {
    const way = shortcut(from, to, obstaclesIn, CLEARANCE) ?? steppedWay(from, to, obstaclesIn);
    // A way with more than one bend has other forms that cost the same, which only a search finds.
    if (way || cost > from.cost + to.cost + manhattan(from.at, to.at) + BEND + 1e-6) return way;
  }
  return undefined;
}

/** Searches in a window that grows, and with a clearance that shrinks. */
function searchAround(sources: Port[], targets: Port[], obstaclesIn: ObstaclesIn, horizon: number): Found | undefined {
  const origin = sources[0].at;
  const goal = targets[0].at;
  const exits = HEADINGS.filter(
    (heading) => (goal[heading & 1] - origin[heading & 1]) * signOf(heading) > 1.5 * horizon,
  );
  const inSight = (tip: Pair): Pair =>
    exits.reduce((pair, exit) => withCoordinate(pair, exit & 1, origin[exit & 1] + signOf(exit) * horizon), tip);
  const tips = [...sources.map((port) => tipOf(port, 0)), ...targets.map((port) => inSight(tipOf(port, 0)))];

  /** With this clearance an end is shut in, so no window can help. */
  let hopeless = Infinity;
  for (const [size, clearance] of ATTEMPTS) {
    if (clearance >= hopeless) continue;
    const window = around(tips, size * MARGIN);
    const obstacles = obstaclesIn(around([window], CLEARANCE));
    if (obstacles.length > MAX_OBSTACLES) break;
    const found = search(sources, targets, obstacles, window, clearance, exits);
    if (typeof found === 'object') return found;
    if (!found || (!exits.length && !search(targets, sources, obstacles, window, clearance))) hopeless = clearance;
  }
  return undefined;
}

/** What is drawn when there is no way through: an elbow that minds only its own nodes, or not even those. */
function plainElbow(sources: Port[], targets: Port[]): Pair[] {
  const [from, to] = bestPair(sources, targets);
  const boxes = [from.box, to.box].filter((box) => box !== undefined);
  const found = searchAround([from], [to], () => boxes, Infinity) ?? searchAround([from], [to], () => [], Infinity);
  const [start, end] = [tipOf(from), tipOf(to)];
  return found?.points ?? [from.at, start, [end[0], start[1]], end, to.at];
}

/** The ports from which a route carries on, any way but back. */
function onward(points: Pair[]): Port[] {
  const [before, last] = simplify(points).slice(-2);
  const heading = headingOf(before, last);
  return freePorts(last, [heading, heading ^ 1, heading ^ 3]).map((port, turns) => ({ ...port, cost: turns && BEND }));
}

/** A small loop, for a line that ends where it starts. */
function smallLoop(port: Port): Pair[] {
  const points = [port.at, step(tipOf(port), port.heading, STUB)];
  for (const turns of [1, 2, 3]) points.push(step(points[turns], (port.heading + turns) % 4, STUB));
  return [...points, port.at];
}

/** `clearance` is what the plain way between the ports needs in order to be taken without a search. */
function leg(sources: Port[], targets: Port[], obstaclesIn: ObstaclesIn, clearance: number): Pair[] {
  const [from, to] = bestPair(sources, targets);
  const length = manhattan(from.at, to.at);
  if (length === 0) return from.box && from.box === to.box ? smallLoop(from) : [from.at, to.at];
  const direct = shortcut(from, to, obstaclesIn, clearance) ?? steppedWay(from, to, obstaclesIn);
  if (direct) return direct;
  if (from.box && from.box === to.box) {
    // Left to choose, a loop would come back to the point that it left.
    sources = [from];
    targets = targets.filter(({ at }) => manhattan(at, from.at) > 0);
  } else if (clearance > 0 && length < HORIZON) {
    // One look at the nodes serves every pair of ports.
    obstaclesIn(
      around(
        [...sources, ...targets].map(({ at }) => at),
        CLEARANCE,
      ),
    );
    const way = nextBestWay(sources, targets, obstaclesIn);
    if (way) return way;
  }

  const points: Pair[] = [];
  const horizon = Math.max(HORIZON, (2 * length) / MAX_STRETCHES);
  for (let stretch = 0; stretch < MAX_STRETCHES; stretch++) {
    const found = searchAround(sources, targets, obstaclesIn, horizon);
    if (!found) break;
    points.push(...found.points);
    if (found.arrived) return points;
    sources = onward(points);
  }
  return [...points, ...plainElbow(sources, targets)];
}

/** An orthogonal route from one of the sources to one of the targets, through the waypoints and around obstacles. */
export function elbow(sources: Port[], targets: Port[], waypoints: readonly Pair[], obstaclesIn: ObstaclesIn): Pair[] {
  const points: Pair[] = [];
  waypoints.forEach((waypoint, i) => {
    const previous = waypoints[i - 1];
    const next = waypoints[i + 1] ? freePorts(waypoints[i + 1]) : targets;
    // The way of arriving decides what the next leg costs. Half of that is counted, to keep the bends at the waypoints.
    const arrivals = freePorts(waypoint).map((port) => {
      const costs = next.map((to) => estimate({ ...port, heading: port.heading ^ 2 }, to));
      return { ...port, cost: costs.reduce((a, b) => Math.min(a, b)) / 2 };
    });
    const drawn = previous && (previous[0] === waypoint[0] || previous[1] === waypoint[1]);
    points.push(...(drawn ? [waypoint] : leg(sources, arrivals, obstaclesIn, 0)));
    sources = onward(points.slice(-3));
  });
  return simplify([...points, ...leg(sources, targets, obstaclesIn, waypoints.length ? 0 : CLEARANCE)]);
}

/** An obstacle to put on a route's longest segment, so that a second line between the same points parts from it. */
export function dividerOn(points: readonly Pair[], side: number): Extent {
  let longest = 1;
  const lengthOf = (i: number): number => manhattan(points[i - 1], points[i]);
  for (let i = 2; i < points.length; i++) if (lengthOf(i) > lengthOf(longest)) longest = i;
  const heading = headingOf(points[longest - 1], points[longest]);
  const inset = Math.min(2.5 * STUB, lengthOf(longest) / 2);
  const end = step(points[longest], heading ^ 2, inset);
  return around([step(points[longest - 1], heading, inset), step(end, 1 - (heading & 1) + 2 * side, 1)]);
}
