// A layout leaves each line the route that it planned, in `extras.layout`. The guide counts only while both nodes have
// the sizes that it was made for, and nearly the distance, so nothing has to clear it when one of them is moved.
import { tidy } from '../geometry/point.js';
import { nearestStation } from '../geometry/polyline.js';
import type { Diagram } from '../model/diagram.js';
import { isObject } from '../records/json.js';
import type { ConnectionRecord, Json, JsonObject } from '../records/records.js';
import { bordersAlong, bordersOf } from './borders.js';
import { outlinePort, type Terminal } from './ends.js';
import type { Surroundings } from './obstacles.js';
import { around, CLEARANCE, headingOf, near, toPoint, withCoordinate, type Extent, type Pair } from './plane.js';

export interface Guide {
  /** The corners, from the edge of one node's bounds to that of the other's. */
  readonly points: Pair[];
  /** Where the caption has room, as a fraction of the length. */
  readonly middle: number;
  /** Whether a node has moved since, so that the route may have come too near to others. */
  readonly isStretched?: boolean;
}

/** Stored coordinates are rounded. */
const TOLERANCE = 0.05;
const MAX_CORNERS = 1000;
/** A route stretches to follow a node that has moved up to this far, as long as its segments keep this length. */
const MOST_STRETCH = 80;
const LEAST_SEGMENT = 14;

/** The source's size, then the target's edges, from the source's top left corner. */
function relativeBoxes(from: Extent, to: Extent): number[] {
  return [from[2], from[3], ...to].map((edge, i) => edge - from[i & 1]);
}

/** The form in which a guide is stored. `caption` is that caption's middle; `from` and `to` are the nodes' bounds. */
export function storedGuide(points: readonly Pair[], caption: Pair | undefined, from: Extent, to: Extent): JsonObject {
  const relative = ([x, y]: Pair): number[] => [tidy(x - from[0]), tidy(y - from[1])];
  return {
    boxes: relativeBoxes(from, to).map(tidy),
    corners: points.flatMap(relative),
    ...(caption && { caption: relative(caption) }),
  };
}

/** Whether a stored guide was made for nodes of these sizes, this far apart. */
export function fitsBoxes(stored: Json | undefined, from: Extent, to: Extent): stored is JsonObject {
  const boxes = isObject(stored) && stored.boxes;
  return isNumberList(boxes) && relativeBoxes(from, to).every((edge, i) => Math.abs(edge - boxes[i]) < TOLERANCE);
}

function isNumberList(value: unknown): value is number[] {
  return (
    Array.isArray(value) &&
    value.length <= 2 * MAX_CORNERS &&
    value.every((item) => typeof item === 'number' && Math.abs(item) < 1e15)
  );
}

/** Moves the first of the points onto its node. False if the end names another place. */
function attach(points: Pair[], diagram: Diagram, { node, box, ports, isChosen }: Terminal): boolean {
  const heading = headingOf(points[0], points[1]);
  const across = 1 - (heading & 1);
  const at = points[0][across];
  const port = ports.find((own) => own.heading === heading && Math.abs(own.at[across] - at) < TOLERANCE);
  if (!port) {
    points[0] = outlinePort(diagram, node!, box!, points[0], heading).at;
    return !!isChosen && ports.length > 1 && at >= box![across] && at <= box![across + 2];
  }
  points[0] = port.at;
  points[1] = withCoordinate(points[1], across, port.at[across]);
  return true;
}

/** The corners that a layout planned, and how far the target has since moved from the source. */
export function plannedCorners(stored: Json | undefined, from: Extent, to: Extent): [Pair[], Pair] | undefined {
  if (!isObject(stored)) return undefined;
  const { boxes, corners } = stored;
  if (!isNumberList(boxes) || !isNumberList(corners) || corners.length < 4 || corners.length % 2) return undefined;
  const moved = [0, 1].map((axis) => to[axis] - from[axis] - boxes[axis + 2]) as Pair;
  const before = to.map((edge, i) => edge - moved[i & 1]) as Extent;
  if (!moved.every((by) => Math.abs(by) <= MOST_STRETCH) || !fitsBoxes(stored, from, before)) return undefined;
  const points: Pair[] = [];
  for (let i = 0; i < corners.length; i += 2) points.push([from[0] + corners[i], from[1] + corners[i + 1]]);
  return [points, moved.map((by) => (Math.abs(by) < TOLERANCE ? 0 : by)) as Pair];
}

/** The ways to move a route's end along an axis, by changing the length of its last or its first segment there. */
function stretched(points: Pair[], axis: number, by: number): Pair[][] {
  if (by === 0) return [points];
  const along = [...points.keys()].filter((i) => i > 0 && points[i][axis] !== points[i - 1][axis]);
  return [...new Set([along.at(-1), along.at(0)])].flatMap((first) => {
    if (first === undefined) return [];
    const length = points[first][axis] - points[first - 1][axis];
    if ((length + by) * Math.sign(length) < Math.min(LEAST_SEGMENT, Math.abs(length))) return [];
    return [points.map((point, i) => (i < first ? point : withCoordinate(point, axis, point[axis] + by)))];
  });
}

/** The route that a layout planned for a line, if it still fits its nodes and nothing is in its way. */
export function guideOf(
  diagram: Diagram,
  connection: ConnectionRecord,
  [from, to]: readonly Terminal[],
  { obstaclesIn, framesIn }: Surroundings,
): Guide | undefined {
  const stored = connection.extras.layout;
  if (!isObject(stored) || !from.box || !to.box || connection.waypoints.length > 0) return undefined;
  const [planned, moved] = plannedCorners(stored, from.box, to.box) ?? [];
  if (!planned || !moved) return undefined;
  const isStretched = moved.some((by) => by !== 0);
  const fits = (points: Pair[]): boolean => {
    if (!attach(points.reverse(), diagram, to) || !attach(points.reverse(), diagram, from)) return false;
    for (let i = 1; i < points.length; i++) {
      if ((points[i][0] === points[i - 1][0]) === (points[i][1] === points[i - 1][1])) return false;
      const run = around([points[i - 1], points[i]]);
      const isOwn = (box: Extent): boolean =>
        (i === 1 && box === from.box) || (i === points.length - 1 && box === to.box);
      const gap = isStretched ? CLEARANCE / 2 : 1;
      if (obstaclesIn(around([run], gap)).some((box) => !isOwn(box) && near(run, box, gap))) return false;
    }
    return !isStretched || bordersAlong(points, bordersOf(framesIn(around(points, CLEARANCE)))).length === 0;
  };
  const points = stretched(planned, 0, moved[0])
    .flatMap((each) => stretched(each, 1, moved[1]))
    .map((each) => [...each])
    .find(fits);
  if (!points) return undefined;
  const { caption } = stored;
  if (!isNumberList(caption) || caption.length !== 2) return { points, middle: 0.5, isStretched };
  const place = { x: from.box[0] + caption[0], y: from.box[1] + caption[1] };
  return { points, middle: nearestStation(points.map(toPoint), place).at, isStretched };
}
