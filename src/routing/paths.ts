// The path of each built-in kind of line, once its ends are known.
import type { Diagram } from '../model/diagram.js';
import { EMPTY_LIST } from '../records/json.js';
import type { ConnectionRecord } from '../records/records.js';
import { wallsOf } from './borders.js';
import { freeCurve, guidedCurve } from './curve-path.js';
import { curved, straight } from './direct.js';
import { elbowPath } from './elbow-path.js';
import { ENDS, type Terminal } from './ends.js';
import type { Guide } from './guide.js';
import type { Path } from './line.js';
import { loopPath, roundLoop } from './loops.js';
import type { Surroundings } from './obstacles.js';
import { plainPath } from './plain.js';
import { around, manhattan, near, passesThrough, toPoint, type Extent, type Pair } from './plane.js';
import { fitSegments } from './segments.js';
import { withStubs } from './shaping.js';

export interface Request extends Pick<Path, 'isPlain' | 'chosenEnds'> {
  readonly diagram: Diagram;
  readonly connection: ConnectionRecord;
  readonly ends: [Terminal, Terminal];
  readonly waypoints: Pair[];
  readonly surroundings: Surroundings;
  /** How many earlier lines join the same two nodes, and how many of those the same two points. */
  readonly rank: number;
  readonly clashes: number;
  /** The route that a layout planned, if it holds. */
  readonly guide: Guide | undefined;
}

/** Field by field, since spreading one object into another took a tenth of the time of a simple route. */
export function pathOf(points: readonly Pair[], more: Partial<Path>): Path {
  return {
    points,
    curve: more.curve,
    zones: more.zones ?? EMPTY_LIST,
    middle: more.middle ?? 0.5,
    isRigid: more.isRigid ?? false,
    isPlain: more.isPlain ?? false,
    hasParallel: more.hasParallel ?? false,
    chosenEnds: more.chosenEnds ?? EMPTY_LIST,
  };
}

function curveThrough(curve: Pair[], more?: Partial<Path>): Path {
  return pathOf(
    curve.filter((_, i) => i % 3 === 0),
    { ...more, curve },
  );
}

/** Zones in which no segment can move. */
function heldZones(points: Pair[]): Extent[] {
  return fitSegments(
    points,
    () => true,
    () => [],
  );
}

/** The loop that is one of the `nested` ones on its node. */
export function nestedLoopPath(request: Request, nested: readonly ConnectionRecord[], isCurved: boolean): Path {
  const { diagram, connection, ends, surroundings } = request;
  const obstaclesIn = (area: Extent): Extent[] => surroundings.obstaclesIn(area).filter((box) => box !== ends[0].box);
  const others = { ...surroundings, obstaclesIn };
  const { points, middle } = loopPath(diagram, ends[0].node!, nested, nested.indexOf(connection), others);
  if (isCurved) return curveThrough(roundLoop(points), { middle });
  return pathOf(points, { middle, zones: heldZones(points), isRigid: true });
}

/** `isFree` says that an end may be anywhere on its node. */
export function curvedPath(request: Request, isFree: boolean): Path {
  const { diagram, ends, waypoints, surroundings, isPlain, chosenEnds, rank, clashes, guide } = request;
  if (guide) {
    const { points, middle } = guide;
    return curveThrough(guidedCurve(diagram, ends, points, surroundings.obstaclesIn), { isPlain, middle });
  }
  const curve =
    isFree && !isPlain && waypoints.length === 0
      ? freeCurve(diagram, ends, clashes, surroundings)
      : curved(diagram, ends, waypoints, clashes);
  return curveThrough(curve, { isPlain, chosenEnds, hasParallel: rank > 0 });
}

/** `count` lines join the same two nodes. */
export function straightPath(request: Request, count: number): Path {
  const { diagram, connection, ends, waypoints, surroundings, isPlain, rank, clashes, guide } = request;
  const points = withStubs(straight(diagram, ends, waypoints, rank, count, clashes), ends, connection.style);
  // A layout has left a way round the nodes and containers that it put between the two ends.
  const isInTheWay = (box: Extent): boolean =>
    ends.every((end) => !near(box, end.box!)) && passesThrough(points.map(toPoint), box);
  const boxesIn = (area: Extent): Extent[] => [
    ...surroundings.obstaclesIn(area),
    ...surroundings.framesIn(area).map(({ box }) => box),
  ];
  if (guide && boxesIn(around(points)).some(isInTheWay)) return pathOf(guide.points, { isPlain, middle: guide.middle });
  // The captions of parallel lines are staggered along them.
  const way = Math.sign(points[1][0] - points[0][0] || points[1][1] - points[0][1]);
  const middle = points.length > 2 ? 0.5 : 0.5 + ((rank + 1) / (count + 1) - 0.5) * way;
  // An end that slides along the outline has made no choice that could be changed.
  const isOnPort = (i: number): boolean =>
    !ends[i].floats && ends[i].ports.some(({ at }) => !manhattan(at, points.at(-i)!));
  const chosenEnds = request.chosenEnds.filter((which) => isOnPort(ENDS.indexOf(which)));
  return pathOf(points, { isPlain, chosenEnds, hasParallel: rank > 0, middle });
}

export function orthogonalPath(request: Request): Path {
  const { diagram, connection, ends, waypoints, surroundings, isPlain, chosenEnds, rank, clashes, guide } = request;
  if (guide) {
    const { points, middle, isStretched } = guide;
    const walls = wallsOf(surroundings.obstaclesIn, surroundings.framesIn);
    const zones = isPlain ? [] : isStretched ? fitSegments(points, () => false, walls, false) : heldZones(points);
    return pathOf(points, { middle, isPlain, zones, isRigid: !isStretched });
  }
  const hasParallel = rank > 0;
  const isRigid = waypoints.length > 0;
  if (isPlain && !isRigid) return pathOf(plainPath(ends[0].ports, ends[1].ports), { isPlain, chosenEnds, hasParallel });
  const [points, zones] = elbowPath(diagram, connection, ends, waypoints, clashes, surroundings);
  // The first three parallel lines usually take different sides. Later ones run close, and stagger their captions.
  const middle = clashes || rank > 2 ? [0.3, 0.7, 0.5][rank % 3] : 0.5;
  return pathOf(points, { isPlain, chosenEnds, hasParallel, zones: isPlain ? [] : zones, middle, isRigid });
}
