import { distance, lerp } from '../geometry/point.js';
import { crossingsOfRings, distanceToRings, ringsContain } from '../geometry/polygon.js';
import { centreOf, cornersOf } from '../geometry/rect.js';
import type { Diagram } from '../model/diagram.js';
import { outlineOf } from '../model/node-geometry.js';
import type { NodeRecord } from '../records/records.js';
import { leaveOutline, outlinePort, type Terminal } from './ends.js';
import { around, cheapest, headingOf, manhattan, near, passesThrough, signOf, step, STUB } from './plane.js';
import { toPair, toPoint, toRect, type Extent, type Pair } from './plane.js';
import { bestPair, freePorts, type Port } from './port.js';
import { outsideLabelOf } from './text-areas.js';

/** The distance between straight lines that join the same two nodes. */
const PARALLEL_SPACING = 16;
const LABEL_GAP = 2;
const STEPS_PER_CUBIC = 16;

function between(a: Pair, b: Pair): number {
  return distance(toPoint(a), toPoint(b));
}

function mix(a: Pair, b: Pair, fraction: number): Pair {
  return toPair(lerp(toPoint(a), toPoint(b), fraction));
}

/** Moves a point sideways to the line from `a` to `b`, the same way whichever comes first. */
function aside(point: Pair, a: Pair, b: Pair, offset: number): Pair {
  const scale = (offset * signOf(headingOf(a, b))) / (between(a, b) || 1);
  return [point[0] - (b[1] - a[1]) * scale, point[1] + (b[0] - a[0]) * scale];
}

/** Whether a port is a connection point inside its node's outline, which a line aims at but does not reach. */
function isInsideOutline(diagram: Diagram, { node }: Terminal, { at, name }: Port): boolean {
  const rings = node && name ? outlineOf(node, diagram.library) : [];
  return ringsContain(rings, toPoint(at)) && distanceToRings(rings, toPoint(at)) > 1;
}

/** A line that would strike its node's outside label starts past that, if enough of it is left before the `far` node. */
function beyondLabel(diagram: Diagram, node: NodeRecord, tip: Pair, towards: Pair, far: Extent | undefined): Pair {
  const label = outsideLabelOf(node, diagram.library);
  if (!label) return tip;
  const ring = cornersOf({ ...toRect(around([label], LABEL_GAP)), rotation: 0 });
  const exit =
    passesThrough([tip, towards].map(toPoint), label) &&
    crossingsOfRings([ring], toPoint(tip), toPoint(towards)).at(-1);
  return exit && !near(around([toPair(exit)]), far ?? around([towards]), STUB) ? toPair(exit) : tip;
}

/** Parallels alternate sides, further and further out. */
function offsetOf(parallels: number): number {
  return Math.ceil(parallels / 2) * (parallels % 2 ? 1 : -1);
}

/** `rank` is the line's place among the `count` that join the same two nodes; `clashes` of those have the same points. */
export function straight(
  diagram: Diagram,
  ends: [Terminal, Terminal],
  waypoints: Pair[],
  rank: number,
  count: number,
  clashes: number,
): Pair[] {
  const middleOf = ({ node, ports }: Terminal): Pair =>
    node && ports.length > 1 ? toPair(centreOf(node)) : ports[0].at;
  const ports = ends.map((end, i) => {
    const towards = waypoints.at(-i) ?? middleOf(ends[1 - i]);
    return cheapest(end.ports, ({ at }) => between(at, towards));
  });
  const slides = ends.map((end, i) => end.floats || isInsideOutline(diagram, end, ports[i]));
  let aims = ends.map((end, i) => (end.floats ? toPair(centreOf(end.node!)) : ports[i].at));
  const [a, b] = aims;
  if (count > 1 && !waypoints.length) {
    const spacingOn = ({ node }: Terminal): number =>
      Math.min(PARALLEL_SPACING, Math.min(node!.width, node!.height) / count);
    aims = aims.map((aim, i) => (slides[i] ? aside(aim, a, b, (rank - (count - 1) / 2) * spacingOn(ends[i])) : aim));
    if (clashes && !slides.includes(true))
      waypoints = [aside(mix(a, b, 0.5), a, b, offsetOf(clashes) * PARALLEL_SPACING)];
  }
  const [start, finish] = aims.map((aim, i) => {
    const towards = waypoints.at(-i) ?? aims[1 - i];
    if (!slides[i]) return aim;
    // When the line never leaves the node, it starts from the nearest point instead.
    const tip = leaveOutline(diagram, ends[i].node!, aim, towards) ?? ports[i].at;
    return ends[i].floats
      ? beyondLabel(diagram, ends[i].node!, tip, towards, waypoints.length ? undefined : ends[1 - i].box)
      : tip;
  });
  return [start, ...waypoints, finish];
}

/** A smooth line through the waypoints that leaves both ends square: the start, then three points for each cubic. */
export function curved(diagram: Diagram, ends: [Terminal, Terminal], waypoints: Pair[], clashes: number): Pair[] {
  const pair = bestPair(ends[0].ports, ends[1].ports);
  const [from, to] = ends.map((end, i) => {
    const waypoint = waypoints.at(-i);
    const towards = waypoint ?? pair[1 - i].at;
    const port = waypoint ? bestPair(end.ports, freePorts(waypoint))[0] : pair[i];
    if (!port.stub) return { ...port, heading: headingOf(port.at, towards) };
    if (!isInsideOutline(diagram, end, port)) return port;
    return outlinePort(diagram, end.node!, end.box!, port.at, headingOf(port.at, towards));
  });
  const loops = ends[0].node !== undefined && ends[0].node === ends[1].node;
  const guided = waypoints.length > 0;
  if (clashes && !loops) {
    waypoints = [aside(mix(from.at, to.at, 0.5), from.at, to.at, offsetOf(clashes) * 2 * PARALLEL_SPACING)];
  }
  const knots = [from.at, ...waypoints, to.at];
  /** The control beside a knot, on the side of its neighbour at `i + sign`. */
  const control = (i: number, sign: number): Pair => {
    const length = between(knots[i], knots[i + sign]);
    const behind = knots[i - sign];
    if (behind) {
      const scale = length / 3 / (between(behind, knots[i + sign]) || 1);
      return knots[i].map((value, axis) => value + (knots[i + sign][axis] - behind[axis]) * scale) as Pair;
    }
    const { at, heading, name, arm } = i ? to : from;
    // Waypoints decide how the line leaves an end, unless that is on a connection point of the user's choice.
    if (guided && (!name || ends[i && 1].floats)) return mix(at, knots[i + sign], 1 / 3);
    const ahead = (knots[i + sign][heading & 1] - at[heading & 1]) * signOf(heading);
    if (loops) {
      const size = (3 + clashes) * STUB;
      return step(step(at, heading, size), (heading + 2 + sign) % 4, manhattan(from.at, to.at) ? 0 : size / 2);
    }
    const usual =
      ahead > 0 ? Math.max(ahead / 2, Math.min(2 * STUB, length / 3)) : Math.min(6 * STUB, STUB + length / 3);
    return step(at, heading, arm ?? usual);
  };
  return [from.at, ...knots.slice(1).flatMap((knot, i) => [control(i, 1), control(i + 1, -1), knot])];
}

/** A polyline along the cubics. */
export function flatten(curve: readonly Pair[]): Pair[] {
  const trace = [curve[0]];
  for (let i = 3; i < curve.length; i += 3) {
    for (let steps = 1; steps < STEPS_PER_CUBIC; steps++) {
      let hull = curve.slice(i - 3, i + 1);
      while (hull.length > 1) hull = hull.slice(1).map((next, j) => mix(hull[j], next, steps / STEPS_PER_CUBIC));
      trace.push(hull[0]);
    }
    trace.push(curve[i]);
  }
  return trace;
}
