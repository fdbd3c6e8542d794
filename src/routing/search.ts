import { Heap } from './heap.js';
import { around, BEND, manhattan, near, signOf, withCoordinate, type Extent, type Pair } from './plane.js';
import { insetOf, leastCost, tipOf, type Port } from './port.js';

/** A line that routes may turn onto: along an obstacle, through an end, or halfway between the ends. */
interface Lane {
  readonly at: number;
  /** The stretches that give a reason to use the lane, as pairs of bounds. */
  readonly spans: number[];
  /** Whether the spans have been drawn out as far as the lane is free. */
  extended: boolean;
  readonly rays: Ray[];
}

/** A route so far, and the straight run that it is about to make. */
interface Ray {
  readonly from: Pair;
  readonly heading: number;
  readonly cost: number;
  /** The cost, plus the least that the rest can cost. */
  readonly rank: number;
  readonly lane: Lane;
  readonly previous: Ray | Port;
  end: number;
}

export interface Found {
  readonly points: Pair[];
  /** False where the route stops at an exit of the window. */
  readonly arrived: boolean;
}

/** Among equal routes, this weight favours the one that turns nearest the middle. */
const OFF_CENTRE = 1e-4;
const MAX_RAYS = 20_000;

/** The port with its tip, the stub shortened to half the room ahead; nothing if the port is blocked. */
function withTip(port: Port, obstacles: readonly Extent[], clearance: number): [Port, Pair][] {
  const { at, heading, box } = port;
  const run = around([at, tipOf({ ...port, stub: 2 * port.stub }, Infinity)]);
  let room = Infinity;
  for (const other of obstacles) {
    if (other === box || !near(run, other, clearance)) continue;
    const ahead = (other[heading ^ 2] - at[heading & 1]) * signOf(heading);
    if (ahead > 0 || near(run, other)) room = Math.min(room, ahead - insetOf(port));
  }
  const tip = tipOf(port, room / 2);
  const spot = around([tip]);
  return room < 0 || obstacles.some((other) => near(spot, other, clearance - 1e-6)) ? [] : [[port, tip]];
}

/**
 * A* over the sparse visibility graph of a window, which is built only where the search goes.
 * A route that reaches the window's edge on one of the headings in `exits` stops there.
 * With no route, tells whether the search was stopped by the window, and not by obstacles alone.
 */
export function search(
  sources: readonly Port[],
  targets: readonly Port[],
  obstacles: readonly Extent[],
  window: Extent,
  clearance: number,
  exits: readonly number[] = [],
): Found | boolean {
  const starts = sources.flatMap((port) => withTip(port, obstacles, clearance));
  const goals = targets.flatMap((port) => withTip(port, exits.length ? [] : obstacles, clearance));
  if (!starts.length || !goals.length) return false;
  const walls = obstacles.map((box) => around([box], clearance));
  const ends = around([...sources, ...targets].map(({ at }) => at));
  const middle = [(ends[0] + ends[2]) / 2, (ends[1] + ends[3]) / 2];

  const lanesAt = [0, 1].map((axis) => {
    const lanes = new Map<number, Lane>();
    const add = (at: number, low: number, high: number): void => {
      const lane = lanes.get(at);
      if (lane) lane.spans.push(low, high);
      else lanes.set(at, { at, spans: [low, high], extended: false, rays: [] });
    };
    for (const wall of walls) {
      add(wall[axis], wall[1 - axis], wall[3 - axis]);
      add(wall[axis + 2], wall[1 - axis], wall[3 - axis]);
    }
    for (const [, tip] of [...starts, ...goals]) add(tip[axis], tip[1 - axis], tip[1 - axis]);
    add(middle[axis], -Infinity, Infinity);
    return lanes;
  });
  const sorted = lanesAt.map((lanes) => [...lanes.values()].sort((a, b) => a.at - b.at));

  /** Where a run from a point has to stop. */
  const cast = (along: number, across: number, heading: number): number => {
    const axis = heading & 1;
    const sign = signOf(heading);
    let end = window[heading] * sign;
    for (const wall of walls) {
      if (wall[1 - axis] < across - 1e-6 && wall[3 - axis] > across + 1e-6 && (wall[heading] - along) * sign > 1e-6) {
        end = Math.min(end, wall[heading ^ 2] * sign);
      }
    }
    return Math.max(end, along * sign) * sign;
  };

  const passes = (lane: Lane, axis: number, along: number): boolean => {
    const { spans } = lane;
    for (let i = 0; !lane.extended && i < spans.length; i++) spans[i] = cast(spans[i], lane.at, axis + 2 * (i & 1));
    lane.extended = true;
    for (let i = 0; i < spans.length; i += 2) if (spans[i] <= along && along <= spans[i + 1]) return true;
    return false;
  };

  /** Whether an earlier ray runs through the point, the same way and at no greater cost. */
  const beaten = (lane: Lane, along: number, heading: number, cost: number): boolean => {
    const sign = signOf(heading);
    for (const ray of lane.rays) {
      const run = (along - ray.from[heading & 1]) * sign;
      if (ray.heading === heading && run >= 0 && (ray.end - along) * sign >= 0 && ray.cost + run <= cost + 1e-7) {
        return true;
      }
    }
    return false;
  };

  const heap = new Heap<Ray>();
  const goalCosts = goals.map(([port, tip]) => port.cost + manhattan(port.at, tip));
  let best: { ray: Ray; end: Pair; arrived: boolean } | undefined;
  let least = Infinity;
  let escaped = false;

  const offer = (from: Pair, heading: number, cost: number, lane: Lane, previous: Ray | Port): void => {
    if (beaten(lane, from[heading & 1], heading, cost)) return;
    let rank = Infinity;
    for (let i = 0; i < goals.length; i++) {
      rank = Math.min(rank, cost + goalCosts[i] + leastCost(from, heading, goals[i][1], goals[i][0].heading ^ 2));
    }
    if (rank < least) heap.push({ from, heading, cost, rank, lane, previous, end: 0 });
  };

  for (const [port, tip] of starts) {
    const across = 1 - (port.heading & 1);
    offer(tip, port.heading, port.cost + manhattan(port.at, tip), lanesAt[across].get(tip[across])!, port);
  }

  for (let ray = heap.pop(), count = 0; ray && ray.rank < least && count < MAX_RAYS; ray = heap.pop()) {
    const { from, heading, lane, previous } = ray;
    const axis = heading & 1;
    const sign = signOf(heading);
    const start = from[axis];
    if (beaten(lane, start, heading, ray.cost)) continue;
    count++;
    const end = (ray.end = cast(start, lane.at, heading));
    const length = (end - start) * sign;
    lane.rays.push(ray);

    if (end === window[heading]) {
      escaped = true;
      if (exits.includes(heading)) {
        best = { ray, end: withCoordinate(from, axis, end), arrived: false };
        break;
      }
    }
    for (let i = 0; i < goals.length; i++) {
      const [port, tip] = goals[i];
      const run = (tip[axis] - start) * sign;
      const cost = ray.cost + run + goalCosts[i];
      const onCourse = port.heading === (heading ^ 2) && tip[1 - axis] === lane.at;
      if (onCourse && run >= -1e-6 && run <= length + 1e-6 && cost < least) {
        best = { ray, end: port.at, arrived: true };
        least = cost;
      }
    }
    // Two turns on one spot would be a reversal.
    const turnsAtOnce = 'stub' in previous && previous.stub > 0;
    for (const next of sorted[axis]) {
      const run = (next.at - start) * sign;
      if (run < 0 || run > length + 1e-6 || (run < 1e-6 && !turnsAtOnce) || !passes(next, 1 - axis, lane.at)) continue;
      const corner = withCoordinate(from, axis, next.at);
      const cost = ray.cost + run + BEND + Math.abs(next.at - middle[axis]) * OFF_CENTRE;
      offer(corner, 1 - axis, cost, next, ray);
      offer(corner, 3 - axis, cost, next, ray);
    }
  }

  if (!best) return escaped;
  const points = [best.end];
  let link: Ray | Port = best.ray;
  for (; 'previous' in link; link = link.previous) if ('previous' in link.previous) points.push(link.from);
  points.push(link.at);
  return { points: points.reverse(), arrived: best.arrived };
}
