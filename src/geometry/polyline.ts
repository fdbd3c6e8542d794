import { clamp, distance, lerp, type Point } from './point.js';

/** A place on a polyline. */
export interface Station {
  readonly point: Point;
  /** The share of the whole length that lies before the place. */
  readonly at: number;
  /** The index of the point that starts the place's segment. */
  readonly segment: number;
}

export function lengthOf(points: readonly Point[]): number {
  let length = 0;
  for (let i = 1; i < points.length; i++) length += distance(points[i - 1], points[i]);
  return length;
}

export function stationAt(points: readonly Point[], at: number): Station {
  let remaining = lengthOf(points) * clamp(at, 0, 1);
  for (let segment = 0; segment < points.length - 1; segment++) {
    const length = distance(points[segment], points[segment + 1]);
    if (length > 0 && remaining <= length) {
      return { point: lerp(points[segment], points[segment + 1], remaining / length), at, segment };
    }
    remaining -= length;
  }
  return { point: points[points.length - 1], at, segment: Math.max(0, points.length - 2) };
}

export function nearestStation(points: readonly Point[], target: Point): Station & { readonly distance: number } {
  let best = { point: points[0], at: 0, segment: 0, distance: distance(points[0], target) };
  const total = lengthOf(points);
  let travelled = 0;
  for (let segment = 0; segment < points.length - 1; segment++) {
    const a = points[segment];
    const b = points[segment + 1];
    const length = distance(a, b);
    if (length === 0) continue;
    const along = clamp(((target.x - a.x) * (b.x - a.x) + (target.y - a.y) * (b.y - a.y)) / length, 0, length);
    const point = lerp(a, b, along / length);
    const gap = distance(point, target);
    if (gap < best.distance) best = { point, at: clamp((travelled + along) / total, 0, 1), segment, distance: gap };
    travelled += length;
  }
  return best;
}
