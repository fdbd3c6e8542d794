import type { Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';

/**
 * The router treats both axes alike, so it keeps coordinates in tuples. Axis 0 is x and 1 is y. A heading is an index
 * into `SIDES`: `heading & 1` is its axis, `heading ^ 2` its opposite, and `extent[heading]` the edge that faces it.
 */
export type Pair = [x: number, y: number];
export type Extent = [left: number, top: number, right: number, bottom: number];

export const HEADINGS: readonly number[] = [0, 1, 2, 3];

/** The distance that a route keeps from nodes. */
export const CLEARANCE = 10;
/** The straight run at an end: room for an arrowhead and a rounded corner. */
export const STUB = 20;
/** The detour, in pixels, that is worth one bend. */
export const BEND = 50;
/** The distance between parallel lines. */
export const SPACING = 8;

export function signOf(heading: number): number {
  return (heading & 2) - 1;
}

/** Along the axis on which the points differ most. */
export function headingOf(from: Pair, to: Pair): number {
  const axis = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1;
  return to[axis] < from[axis] ? axis : axis + 2;
}

export function withCoordinate(pair: Pair, axis: number, value: number): Pair {
  return axis ? [pair[0], value] : [value, pair[1]];
}

export function step(from: Pair, heading: number, length: number): Pair {
  return withCoordinate(from, heading & 1, from[heading & 1] + signOf(heading) * length);
}

export function manhattan(a: Pair, b: Pair): number {
  return Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);
}

export function toPair({ x, y }: Point): Pair {
  return [x, y];
}

export function toPoint(pair: Pair): Point {
  return { x: pair[0], y: pair[1] };
}

export function toExtent({ x, y, width, height }: Rect): Extent {
  return [x, y, x + width, y + height];
}

export function toRect(extent: Extent): Rect {
  return { x: extent[0], y: extent[1], width: extent[2] - extent[0], height: extent[3] - extent[1] };
}

export function around(parts: readonly (Pair | Extent)[], margin = 0): Extent {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  // An index is several times quicker than an iterator until the engine has compiled this, as on a first load.
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    const last = part.length - 1;
    if (part[0] < left) left = part[0];
    if (part[1] < top) top = part[1];
    if (part[last - 1] > right) right = part[last - 1];
    if (part[last] > bottom) bottom = part[last];
  }
  return [left - margin, top - margin, right + margin, bottom + margin];
}

/** Whether less than `gap` lies between them on both axes. With no gap, touching does not count. */
export function near(a: Extent, b: Extent, gap = 0): boolean {
  return a[0] - b[2] < gap && b[0] - a[2] < gap && a[1] - b[3] < gap && b[1] - a[3] < gap;
}

export function sharedArea(a: Extent, b: Extent): number {
  if (!near(a, b)) return 0;
  return (Math.min(a[2], b[2]) - Math.max(a[0], b[0])) * (Math.min(a[3], b[3]) - Math.max(a[1], b[1]));
}

export function covers(outer: Extent, inner: Extent): boolean {
  return outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];
}

/** The segments of an orthogonal route. */
export function runsOf(points: readonly Pair[]): Extent[] {
  return points.slice(1).map((point, i) => around([points[i], point]));
}

/** Whether any stretch of a line, level or not, enters a box. */
export function passesThrough(trace: readonly Point[], box: Extent): boolean {
  for (let i = 1; i < trace.length; i++) {
    const [a, b] = [trace[i - 1], trace[i]];
    if (Math.max(a.x, b.x) <= box[0] || Math.min(a.x, b.x) >= box[2]) continue;
    if (Math.max(a.y, b.y) <= box[1] || Math.min(a.y, b.y) >= box[3]) continue;
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const distance = Math.abs(dx * (box[1] + box[3] - 2 * a.y) - dy * (box[0] + box[2] - 2 * a.x));
    if (distance <= Math.abs(dx) * (box[3] - box[1]) + Math.abs(dy) * (box[2] - box[0])) return true;
  }
  return false;
}

/** Drops repeated points, and those that an orthogonal route runs straight through. Both ends stay. */
export function simplify(points: readonly Pair[]): Pair[] {
  const corners = [points[0]];
  for (const point of points) {
    const last = corners[corners.length - 1];
    if (manhattan(last, point) === 0) continue;
    if (corners.length > 1 && headingOf(corners[corners.length - 2], last) === headingOf(last, point)) corners.pop();
    corners.push(point);
  }
  return corners.length > 1 ? corners : [points[0], points[0]];
}

export function cheapest<Item>(items: readonly Item[], costOf: (item: Item) => number): Item {
  let best = items[0];
  let least = Infinity;
  for (const item of items) {
    const cost = costOf(item);
    // Rounding noise must not settle a tie, or the choice would flicker during a drag.
    if (cost < least - 1e-6) {
      best = item;
      least = cost;
    }
  }
  return best;
}

/** Moves a point into line with any of the others that it misses by less than the tolerance. */
export function snap(point: Pair, others: readonly Pair[], tolerance: number): Pair {
  for (const other of others) {
    for (let axis = 0; axis < 2; axis++) if (Math.abs(other[axis] - point[axis]) < tolerance) point[axis] = other[axis];
  }
  return point;
}
