// What an elbow line does besides finding a way: meeting its waypoints, dropping a kink, and minding containers.
import type { Diagram } from '../model/diagram.js';
import type { ConnectionRecord } from '../records/records.js';
import { bordersAlong, bordersOf, offBorders, wallsOf } from './borders.js';
import { isDiamond } from './end-kinds.js';
import { dividerOn, elbow } from './elbow.js';
import { outlinePort, spotOf, type Terminal } from './ends.js';
import type { ObstaclesIn, Surroundings } from './obstacles.js';
import { pinnedElbow } from './pinned.js';
import {
  around,
  BEND,
  CLEARANCE,
  covers,
  HEADINGS,
  headingOf,
  manhattan,
  near,
  runsOf,
  signOf,
  snap,
  withCoordinate,
  type Extent,
  type Pair,
} from './plane.js';
import { favourFlow } from './port.js';
import { fitSegments } from './segments.js';

/** Ends that are out of line by no more than this are joined straight. */
const KINK = 8;
/** A way round a container is short if it adds no more than this, or than the direct way costs. */
const SHORT_DETOUR = 8 * BEND;

function costOf(points: readonly Pair[]): number {
  return points.slice(1).reduce((sum, point, i) => sum + manhattan(points[i], point) + BEND, -BEND);
}

/** Prepares an end for the waypoint that is next to it. */
function meetWaypoint(
  diagram: Diagram,
  { node, ports, floats }: Terminal,
  waypoint: Pair,
  pin: 'x' | 'y' | undefined,
): void {
  const { box } = ports[0];
  snap(
    waypoint,
    ports.map(({ at }) => at),
    1,
  );
  for (const port of ports) {
    const ahead = (waypoint[port.heading & 1] - port.at[port.heading & 1]) * signOf(port.heading);
    if (ahead >= CLEARANCE) port.stub = Math.min(port.stub, ahead);
  }
  if (!floats || !box) return;
  // An end that may be anywhere on the outline slides into line with a waypoint that lies straight off a side.
  for (const heading of HEADINGS) {
    const across = 1 - (heading & 1);
    const faces = pin ? pin === 'xy'[across] : (waypoint[1 - across] - box[heading]) * signOf(heading) > 0;
    if (faces && waypoint[across] > box[across] && waypoint[across] < box[across + 2]) {
      ports.push(outlinePort(diagram, node!, box, waypoint, heading));
    }
  }
}

/** A straight line in place of one with a small step, if an end can slide along its side. */
function withoutKink(diagram: Diagram, points: Pair[], ends: readonly Terminal[], obstaclesIn: ObstaclesIn): Pair[] {
  if (points.length !== 4 || manhattan(points[1], points[2]) > KINK) return points;
  const heading = headingOf(points[0], points[1]);
  if (heading !== headingOf(points[2], points[3])) return points;
  const across = 1 - (heading & 1);
  const tips = [points[0], points[3]];
  const canSlide = (i: number): boolean => {
    const { floats, slides, ports } = ends[i];
    const { box } = ports[0];
    return !!(floats || slides) && !!box && tips[1 - i][across] > box[across] && tips[1 - i][across] < box[across + 2];
  };
  const sliders = [1, 0].filter(canSlide);
  const slider = sliders.find((i) => !isDiamond(diagram, ends[i].node!)) ?? sliders.at(0);
  if (slider === undefined) return points;
  const { node, box } = ends[slider];
  const through = withCoordinate(tips[slider], across, tips[1 - slider][across]);
  tips[slider] = outlinePort(diagram, node!, box!, through, slider ? heading ^ 2 : heading).at;
  const run = around(tips);
  const isOwn = (other: Extent): boolean => ends.some((end) => end.box === other);
  return obstaclesIn(around([run], 1)).some((other) => !isOwn(other) && near(run, other, 1)) ? points : tips;
}

/** The corners of an elbow line, and the zone of each segment. `clashes` earlier lines join the same two points. */
export function elbowPath(
  diagram: Diagram,
  connection: ConnectionRecord,
  ends: readonly Terminal[],
  waypoints: Pair[],
  clashes: number,
  { obstaclesIn, framesIn }: Surroundings,
): [Pair[], Extent[]] {
  if (waypoints.length)
    ends.forEach((end, i) => meetWaypoint(diagram, end, waypoints.at(-i)!, connection.waypoints.at(-i)!.pin));
  const [sources, targets] = ends.map(({ ports }) => ports);
  if (!waypoints.length) {
    favourFlow(sources, targets);
    // Fractions of a box rarely line up to the pixel, and connection points only suffer from rounding.
    const [loose, firm] = targets[0].name ? [sources, targets] : [targets, sources];
    const places = firm.map(({ at }) => at);
    for (const { at, name } of loose) snap(at, places, name ? 0.01 : 1);
  }
  if (connection.waypoints.some(({ pin }) => pin)) {
    const points = pinnedElbow(sources, targets, connection.waypoints);
    return [points, fitSegments(points, () => true, obstaclesIn)];
  }

  let avoided: Extent[] = [];
  const allIn: ObstaclesIn = (area) => (avoided.length ? [...obstaclesIn(area), ...avoided] : obstaclesIn(area));
  const isClear = (route: Pair[]): boolean =>
    !runsOf(route)
      .slice(1, -1)
      .some((run) => allIn(run).some((box) => near(run, box)));
  let points = elbow(sources, targets, waypoints, obstaclesIn);
  const limit = costOf(points) + Math.max(SHORT_DETOUR, costOf(points));
  // The way round one container may lead through the next.
  for (let round = 0; round < 3 && !waypoints.length; round++) {
    const frames = framesIn(around(points, CLEARANCE));
    if (frames.length === 0) break;
    const runs = runsOf(points);
    const cut = frames.filter(
      ({ box, isLane }) =>
        !isLane && !ends.some((end) => near(box, spotOf(end), 1)) && runs.some((run) => near(run, box, CLEARANCE / 2)),
    );
    if (cut.length === 0) break;
    const before = avoided;
    avoided = [...avoided, ...cut.map(({ box }) => box)];
    const detour = elbow(sources, targets, waypoints, allIn);
    if (isClear(detour) && costOf(detour) <= limit) points = detour;
    else {
      avoided = before;
      break;
    }
  }
  if (clashes && points.length < 4) {
    avoided.push(dividerOn(points, clashes & 1));
    points = elbow(sources, targets, waypoints, allIn);
  }
  if (!waypoints.length && !clashes) points = withoutKink(diagram, points, ends, obstaclesIn);
  const isHeld = (run: Extent): boolean => waypoints.some((waypoint) => covers(run, around([waypoint])));
  const bordersNear = (route: Pair[]): Extent[] => bordersOf(framesIn(around(route, 3 * CLEARANCE)));
  points = offBorders(points, bordersNear(points), isHeld, allIn);
  // A segment at an end cannot move, so the line needs another way.
  const along = waypoints.length ? [] : bordersAlong(points, bordersNear(points));
  if (along.length > 0) {
    const found = elbow(sources, targets, waypoints, (area) => [...allIn(area), ...along]);
    const other = offBorders(found, bordersNear(found), isHeld, allIn);
    const isShort = costOf(other) <= costOf(points) + SHORT_DETOUR / 2;
    if (isShort && isClear(other) && bordersAlong(other, bordersNear(other)).length === 0) points = other;
  }
  if (points.length === 2) return [points, [around(points)]];
  return [points, fitSegments(points, isHeld, wallsOf(allIn, framesIn))];
}
