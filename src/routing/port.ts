import {
  around,
  BEND,
  covers,
  HEADINGS,
  headingOf,
  manhattan,
  signOf,
  step,
  STUB,
  type Extent,
  type Pair,
} from './plane.js';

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
  /** Whether an end that is held to it may still slide a little along its side, to lose a kink. */
  maySlide?: boolean;
  /** For a curve that has to nest with others: how far out its control point is. */
  arm?: number;
}

/** The port that a route starts by. It faces out of the `box`, though a route to something inside that heads inwards. */
export function portAt(corners: readonly Pair[], box?: Extent): Port {
  const [at] = corners;
  const heading = headingOf(at, corners[1]);
  const isInwards =
    box &&
    covers(box, around(corners.slice(-1))) &&
    Math.abs(box[heading ^ 2] - at[heading & 1]) < Math.abs(box[heading] - at[heading & 1]);
  return { at, heading: isInwards ? heading ^ 2 : heading, stub: STUB, cost: 0, box };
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

/**
 * The cost of the best route to a point at the given offsets along and across a heading, if nothing is in the way but
 * that the last segment can be at most `run` long.
 */
export function leastCost(along: number, across: number, heading: number, arrival: number, run = Infinity): number {
  const ahead = along * signOf(heading);
  const aside = across * signOf(arrival);
  let bends: number;
  if (arrival === heading) bends = ahead < 0 ? 4 : across ? 2 : ahead <= run ? 0 : 4;
  else if (arrival === (heading ^ 2)) bends = across ? 2 : 4;
  else bends = ahead >= 0 && aside >= 0 && aside <= run ? 1 : 3;
  return Math.abs(along) + Math.abs(across) + bends * BEND;
}

/** What a route between two ports costs if nothing is in the way. */
export function estimate(from: Port, to: Port): number {
  const length = manhattan(from.at, to.at);
  const leaving = insetOf(from) + Math.min(from.stub, length / 4);
  const arriving = insetOf(to) + Math.min(to.stub, length / 4);
  const axis = from.heading & 1;
  let along = to.at[axis] - from.at[axis] - leaving * signOf(from.heading);
  let across = to.at[1 - axis] - from.at[1 - axis];
  if ((to.heading & 1) === axis) along += arriving * signOf(to.heading);
  else across += arriving * signOf(to.heading);
  // A hook just before the arrowhead looks worse than another bend, and leaves no room for a caption.
  const hooks = (to.heading & 1) !== axis && to.stub > 0 && Math.abs(across) < STUB;
  const between = leastCost(along, across, from.heading, to.heading ^ 2) + (hooks ? 2 * BEND : 0);
  // A line from a point to the same point would not show.
  return from.cost + to.cost + leaving + arriving + between + (length ? 0 : 1e6);
}

/** The two ports that are cheapest to join; by default, as if there were no obstacles. */
export function bestPair(sources: readonly Port[], targets: readonly Port[], costOf = estimate): [Port, Port] {
  let best: [Port, Port] = [sources[0], targets[0]];
  let least = Infinity;
  for (let i = 0; i < sources.length; i++) {
    for (let j = 0; j < targets.length; j++) {
      const from = sources[i];
      const to = targets[j];
      // No route is shorter than the distance, which rules out most pairs.
      if (costOf === estimate && from.cost + to.cost + manhattan(from.at, to.at) >= least) continue;
      const cost = costOf(from, to);
      if (cost < least - 1e-6) {
        best = [from, to];
        least = cost;
      }
    }
  }
  return best;
}

/**
 * Where both ends are free to choose, steers them so that a node's lines in and out rarely meet on one point.
 * Nodes that are nearly in line are joined by the sides that face each other; others, sideways first.
 */
export function favourFlow(sources: readonly Port[], targets: readonly Port[]): void {
  const [a, b] = [sources[0].box, targets[0].box];
  if (!a || !b || sources.length < 2 || targets.length < 2) return;
  const gaps = [Math.max(a[0] - b[2], b[0] - a[2]), Math.max(a[1] - b[3], b[1] - a[3])];
  const along = Number(gaps[1] > gaps[0]);
  if (gaps[along] < STUB) return;
  const inLine = gaps[1 - along] < STUB;
  const cost = inLine ? 2 * BEND : BEND / 5;
  for (const port of sources) if ((port.heading & 1) !== (inLine ? along : 0)) port.cost += cost;
  for (const port of targets) if ((port.heading & 1) !== (inLine ? along : 1)) port.cost += cost;
}
