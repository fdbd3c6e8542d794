import { Heap } from './heap.js';
import { EPSILON, Lanes, type Lane } from './lanes.js';
import { around, BEND, manhattan, near, signOf, step, type Extent, type Pair } from './plane.js';
import { insetOf, leastCost, tipOf, type Port } from './port.js';

/** A port, the first place where a route may turn, and the cost between the two. */
interface Tip {
  readonly port: Port;
  readonly at: Pair;
  readonly cost: number;
  /** How far the way straight out of the port is free. */
  run: number;
}

/** A route so far, and the straight run that it is about to make. */
interface Ray {
  readonly lane: Lane<Ray>;
  readonly heading: number;
  readonly start: number;
  end: number;
  readonly cost: number;
  /** The least that a whole route can cost by way of the turns that have not been offered yet. */
  rank: number;
  /** Turns up to this rank have been offered; -1 until the ray is cast. */
  offered: number;
  readonly previous: Ray | undefined;
  readonly source: Port;
}

export interface Found {
  readonly points: Pair[];
  /** False where the route stops at an exit of the window. */
  readonly arrived: boolean;
}

/** Among equal routes, this weight favours the one that turns nearest the middle. */
const OFF_CENTRE = 1e-4;
const MAX_RAYS = 20_000;

/** The tips of the ports that are not blocked, each stub shortened to half the room ahead of it. */
function tipsOf(ports: readonly Port[], obstacles: readonly Extent[], clearance: number): Tip[] {
  const tips: Tip[] = [];
  for (const port of ports) {
    const { heading, box } = port;
    const run = around([port.at, step(port.at, heading, insetOf(port) + 2 * port.stub)]);
    let room = Infinity;
    for (const other of obstacles) {
      if (other === box || !near(run, other, clearance)) continue;
      const ahead = (other[heading ^ 2] - port.at[heading & 1]) * signOf(heading);
      if (ahead > 0 || near(run, other)) room = Math.min(room, ahead - insetOf(port));
    }
    const at = tipOf(port, room / 2);
    const spot = around([at]);
    if (room < 0 || obstacles.some((other) => near(spot, other, clearance - EPSILON))) continue;
    tips.push({ port, at, cost: port.cost + manhattan(port.at, at), run: Infinity });
  }
  return tips;
}

/** Whether an earlier ray runs through the place, the same way and at no greater cost. */
function isBeaten(lane: Lane<Ray>, heading: number, start: number, cost: number): boolean {
  const sign = signOf(heading);
  for (const ray of lane.visits) {
    const run = (start - ray.start) * sign;
    if (ray.heading === heading && run >= 0 && (ray.end - start) * sign >= 0 && ray.cost + run <= cost + 1e-7)
      return true;
  }
  return false;
}

/** The least that the rest of a route can cost, from a place and a heading. */
function leastLeft(goals: readonly Tip[], heading: number, along: number, across: number): number {
  const axis = heading & 1;
  let least = Infinity;
  for (let i = 0; i < goals.length; i++) {
    const { port, at, cost, run } = goals[i];
    least = Math.min(least, cost + leastCost(at[axis] - along, at[1 - axis] - across, heading, port.heading ^ 2, run));
  }
  return least;
}

function pointOn({ lane, heading }: Ray, place: number): Pair {
  return heading & 1 ? [lane.at, place] : [place, lane.at];
}

function trace(last: Ray, end: Pair, arrived: boolean): Found {
  const points = [end];
  for (let ray = last; ray.previous; ray = ray.previous) points.push(pointOn(ray, ray.start));
  points.push(last.source.at);
  return { points: points.reverse(), arrived };
}

/**
 * A* for the shortest route with the fewest bends inside a window. A route that reaches the window's edge on one of the
 * headings in `exits` stops there. With no route, tells whether the window stopped the search, and not obstacles alone.
 */
export function search(
  sources: readonly Port[],
  targets: readonly Port[],
  obstacles: readonly Extent[],
  window: Extent,
  clearance: number,
  exits: readonly number[] = [],
): Found | boolean {
  const starts = tipsOf(sources, obstacles, clearance);
  const goals = tipsOf(targets, exits.length ? [] : obstacles, clearance);
  if (!starts.length || !goals.length) return false;

  const lanes = new Lanes<Ray>(obstacles, clearance, window);
  const ends = around(sources.concat(targets).map(({ at }) => at));
  const middle = [(ends[0] + ends[2]) / 2, (ends[1] + ends[3]) / 2];
  const heap = new Heap<Ray>();
  for (let axis = 0; axis < 2; axis++) {
    lanes.add(axis, middle[axis], window[1 - axis], window[3 - axis]);
    for (const goal of goals) {
      const { at, port } = goal;
      const lane = lanes.add(axis, at[axis], at[1 - axis], at[1 - axis]);
      if ((port.heading & 1) === axis || exits.length) continue;
      goal.run = Math.abs(lanes.cast(lane, at[1 - axis], port.heading) - at[1 - axis]) + EPSILON;
    }
  }
  for (let axis = 0; axis < 2; axis++) {
    for (const { port, at, cost } of starts) {
      const { heading } = port;
      const start = at[1 - axis];
      const lane = lanes.add(axis, at[axis], start, start);
      if ((heading & 1) === axis) continue;
      const rank = cost + leastLeft(goals, heading, start, lane.at);
      heap.push({ lane, heading, start, end: start, cost, rank, offered: -1, previous: undefined, source: port });
    }
  }

  let found: Found | boolean = false;
  let least = Infinity;
  for (let ray = heap.pop(), count = 0; ray && ray.rank < least && count < MAX_RAYS; ray = heap.pop()) {
    const { lane, heading, start, offered, source } = ray;
    const axis = heading & 1;
    const sign = signOf(heading);
    if (offered < 0) {
      if (isBeaten(lane, heading, start, ray.cost)) continue;
      ray.end = lanes.cast(lane, start, heading);
      lane.visits.push(ray);
      if (ray.end === window[heading]) {
        if (exits.includes(heading)) return trace(ray, pointOn(ray, ray.end), false);
        found ||= true;
      }
      for (const { port, at, cost } of goals) {
        const run = (at[axis] - start) * sign;
        const onCourse = port.heading === (heading ^ 2) && at[1 - axis] === lane.at && run >= -EPSILON;
        if (onCourse && (ray.end - at[axis]) * sign >= -EPSILON && ray.cost + run + cost < least) {
          found = trace(ray, port.at, true);
          least = ray.cost + run + cost;
        }
      }
    }

    // Most turns lead nowhere good. They are offered only once the search has run out of better ones.
    count++;
    const limit = (ray.offered = ray.rank + 8 + count / 2);
    const crossing = lanes.across[axis];
    // Two turns on one spot would be a reversal.
    const first = start + (ray.previous || !source.stub ? EPSILON : -EPSILON) * sign;
    const last = ray.end + EPSILON * sign;
    ray.rank = Infinity;
    for (let i = lanes.indexAt(axis, sign > 0 ? first : last); i < crossing.length; i++) {
      const next = crossing[i];
      if (next.at > (sign > 0 ? last : first)) break;
      const cost = ray.cost + Math.abs(next.at - start) + BEND + Math.abs(next.at - middle[axis]) * OFF_CENTRE;
      for (let turn = 1 - axis; turn < 4; turn += 2) {
        const rank = cost + leastLeft(goals, turn, lane.at, next.at);
        if (rank > limit) ray.rank = Math.min(ray.rank, rank);
        else if (
          rank > offered &&
          rank < least &&
          lanes.reaches(next, 1 - axis, lane.at) &&
          !isBeaten(next, turn, lane.at, cost)
        ) {
          heap.push({
            lane: next,
            heading: turn,
            start: lane.at,
            end: lane.at,
            cost,
            rank,
            offered: -1,
            previous: ray,
            source,
          });
        }
      }
    }
    if (ray.rank < least) heap.push(ray);
  }
  return found;
}
