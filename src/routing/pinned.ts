import type { Waypoint } from '../records/records.js';
import {
  around,
  BEND,
  headingOf,
  manhattan,
  near,
  signOf,
  simplify,
  snap,
  STUB,
  toPair,
  withCoordinate,
  type Pair,
} from './plane.js';
import { bestPair, tipOf, type Port } from './port.js';

/** A segment held at `at[axis]`. */
interface Pin {
  readonly axis: number;
  readonly at: Pair;
}

/** From a port to where a run along the pin's axis meets the pinned segment. */
function approach(port: Port, { axis, at }: Pin, beyond: Pair): Pair[] {
  const tip = tipOf(port);
  if ((port.heading & 1) !== axis) return [port.at, tip];
  if ((at[axis] - port.at[axis]) * signOf(port.heading) > 0) return [port.at];
  // The segment is behind the port, so the route goes around the node, on the side where it carries on.
  const side = 1 - axis + (beyond[1 - axis] < tip[1 - axis] ? 0 : 2);
  return [port.at, tip, withCoordinate(tip, 1 - axis, (port.box?.[side] ?? tip[1 - axis]) + signOf(side) * STUB)];
}

function join(from: Port, to: Port, pins: readonly Pin[]): Pair[] {
  const last = pins[pins.length - 1];
  const points = approach(from, pins[0], pins[1]?.at ?? to.at);
  const tail = approach(to, last, pins[pins.length - 2]?.at ?? from.at).reverse();
  const runTo = (axis: number, at: Pair): number =>
    points.push(withCoordinate(points[points.length - 1], axis, at[axis]));
  pins.forEach(({ axis, at }, i) => {
    if (pins[i - 1]?.axis === axis) runTo(1 - axis, at);
    runTo(axis, at);
  });
  runTo(1 - last.axis, tail[0]);
  return simplify([...points, ...tail]);
}

/** The user's own segments, joined to the ports that suit them best. */
export function pinnedElbow(sources: Port[], targets: Port[], waypoints: readonly Waypoint[]): Pair[] {
  const pins: Pin[] = [];
  const places = sources.concat(targets).map(({ at }) => at);
  for (const waypoint of waypoints) {
    const at = snap(toPair(waypoint), places, 0.5);
    // A plain waypoint among pinned ones is a corner: it holds a segment on each axis.
    const axis = waypoint.pin ? Number(waypoint.pin === 'y') : 1 - (pins[pins.length - 1]?.axis ?? 1);
    pins.push({ axis, at });
    if (!waypoint.pin) pins.push({ axis: 1 - axis, at });
  }
  const [from, to] = bestPair(sources, targets, (from, to) => {
    const points = join(from, to, pins);
    // A route with just the pinned segments is the one that the user drew.
    let cost = from.cost + to.cost + Math.abs(points.length - pins.length - 3) * 4 * BEND;
    for (let i = 1; i < points.length; i++) {
      const run = around([points[i - 1], points[i]]);
      const entersNode =
        (i > 1 && from.box && near(run, from.box)) || (i < points.length - 1 && to.box && near(run, to.box));
      const reverses = i > 1 && headingOf(points[i - 1], points[i - 2]) === headingOf(points[i - 1], points[i]);
      cost += manhattan(points[i - 1], points[i]) + (entersNode || reverses ? 1e5 : 0);
    }
    return cost;
  });
  return join(from, to, pins);
}
