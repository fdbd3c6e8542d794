// A layout leaves each line the route that it planned, in `extras.layout`. The guide counts only while both nodes have
// the sizes and the distance that it was made for, so nothing has to clear it when one of them is moved.
import { tidy } from '../geometry/point.js';
import { nearestStation } from '../geometry/polyline.js';
import type { Diagram } from '../model/diagram.js';
import { isObject } from '../records/json.js';
import type { ConnectionRecord, Json, JsonObject } from '../records/records.js';
import { outlinePort, type Terminal } from './ends.js';
import type { ObstaclesIn } from './obstacles.js';
import { around, headingOf, near, toPoint, withCoordinate, type Extent, type Pair } from './plane.js';

export interface Guide {
  /** The corners, from the edge of one node's bounds to that of the other's. */
  readonly points: Pair[];
  /** Where the caption has room, as a fraction of the length. */
  readonly middle: number;
}

/** Stored coordinates are rounded. */
const TOLERANCE = 0.05;
const MAX_CORNERS = 1000;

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

/** The route that a layout planned for a line, if it still fits its nodes and nothing is in its way. */
export function guideOf(
  diagram: Diagram,
  connection: ConnectionRecord,
  [from, to]: readonly Terminal[],
  obstaclesIn: ObstaclesIn,
): Guide | undefined {
  const stored = connection.extras.layout;
  if (!stored || !from.box || !to.box || connection.waypoints.length > 0 || !fitsBoxes(stored, from.box, to.box))
    return undefined;
  const { corners, caption } = stored;
  if (!isNumberList(corners) || corners.length < 4 || corners.length % 2) return undefined;

  const points: Pair[] = [];
  for (let i = 0; i < corners.length; i += 2) points.push([from.box[0] + corners[i], from.box[1] + corners[i + 1]]);
  if (!attach(points.reverse(), diagram, to) || !attach(points.reverse(), diagram, from)) return undefined;
  for (let i = 1; i < points.length; i++) {
    if ((points[i][0] === points[i - 1][0]) === (points[i][1] === points[i - 1][1])) return undefined;
    const run = around([points[i - 1], points[i]]);
    const isOwn = (box: Extent): boolean =>
      (i === 1 && box === from.box) || (i === points.length - 1 && box === to.box);
    if (obstaclesIn(around([run], 1)).some((box) => !isOwn(box) && near(run, box, 1))) return undefined;
  }
  if (!isNumberList(caption) || caption.length !== 2) return { points, middle: 0.5 };
  return {
    points,
    middle: nearestStation(points.map(toPoint), { x: from.box[0] + caption[0], y: from.box[1] + caption[1] }).at,
  };
}
