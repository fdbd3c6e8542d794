import { BEND, cheapest, HEADINGS, manhattan, signOf, step, STUB, type Extent, type Pair } from './plane.js';

/** One way for a route to leave an end. A route arrives against the heading. */
export interface Port {
  at: Pair;
  heading: number;
  /** How far the line runs straight once it is out of `box`. */
  stub: number;
  /** Added to the length of any route that uses the port. */
  cost: number;
  /** The bounds of the port's node, where a route has to go around them. */
  box?: Extent;
  name?: string;
}

export function freePorts(at: Pair, headings = HEADINGS, stub = 0): Port[] {
  return headings.map((heading) => ({ at, heading, stub, cost: 0 }));
}

/** How far the port lies inside its node's bounds. */
export function insetOf({ at, heading, box }: Port): number {
  return box ? Math.max(0, (box[heading] - at[heading & 1]) * signOf(heading)) : 0;
}

/** The first place where a route may turn. */
export function tipOf(port: Port, longestStub = STUB): Pair {
  return step(port.at, port.heading, insetOf(port) + Math.min(port.stub, longestStub));
}

/** The cost of the best route when nothing is in the way. */
export function leastCost(from: Pair, heading: number, to: Pair, arrival: number): number {
  const axis = heading & 1;
  const ahead = (to[axis] - from[axis]) * signOf(heading) >= 0;
  const aside = to[1 - axis] - from[1 - axis];
  let bends: number;
  if (arrival === heading) bends = ahead ? (aside ? 2 : 0) : 4;
  else if (arrival === (heading ^ 2)) bends = aside ? 2 : 4;
  else bends = ahead && aside * signOf(arrival) >= 0 ? 1 : 3;
  return manhattan(from, to) + bends * BEND;
}

function estimate(from: Port, to: Port): number {
  const length = manhattan(from.at, to.at);
  const start = tipOf(from, length / 4);
  const end = tipOf(to, length / 4);
  const stubs = manhattan(from.at, start) + manhattan(to.at, end);
  // A line from a point to the same point would not show.
  return from.cost + to.cost + stubs + leastCost(start, from.heading, end, to.heading ^ 2) + (length ? 0 : 1e6);
}

/** The two ports that are cheapest to join; by default, as if there were no obstacles. */
export function bestPair(sources: readonly Port[], targets: readonly Port[], costOf = estimate): [Port, Port] {
  let best: [Port, Port] = [sources[0], targets[0]];
  let least = Infinity;
  for (const from of sources) {
    const to = cheapest(targets, (target) => costOf(from, target));
    const cost = costOf(from, to);
    if (cost < least - 1e-6) {
      best = [from, to];
      least = cost;
    }
  }
  return best;
}
