import { distance, lerp, type Point } from './point.js';
import { nearestStation } from './polyline.js';

/** Closed polygons; the last point of each joins its first. */
export type Rings = readonly (readonly Point[])[];

/** Whether the point is inside any of the rings. */
export function ringsContain(rings: Rings, { x, y }: Point): boolean {
  return rings.some((ring) => {
    let winding = 0;
    let a = ring[ring.length - 1];
    for (const b of ring) {
      if (a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x)) winding += b.y > y ? 1 : -1;
      a = b;
    }
    return winding !== 0;
  });
}

/** The closest point on an edge; undefined without rings. */
export function nearestOnRings(rings: Rings, point: Point): Point | undefined {
  return rings
    .filter((ring) => ring.length > 0)
    .map((ring) => nearestStation([...ring, ring[0]], point))
    .sort((a, b) => a.distance - b.distance)[0]?.point;
}

/** The distance to the closest edge, from inside too. */
export function distanceToRings(rings: Rings, point: Point): number {
  const nearest = nearestOnRings(rings, point);
  return nearest ? distance(nearest, point) : Infinity;
}

/** Keeps a crossing exactly at a corner or an end from slipping through by rounding. */
const SLACK = 1e-9;

/** Where the segment from a to b meets an edge, in that order. */
export function crossingsOfRings(rings: Rings, a: Point, b: Point): Point[] {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const fractions: number[] = [];
  for (const ring of rings) {
    let p = ring[ring.length - 1];
    for (const q of ring) {
      const cross = dx * (q.y - p.y) - dy * (q.x - p.x);
      const along = ((p.x - a.x) * (q.y - p.y) - (p.y - a.y) * (q.x - p.x)) / cross;
      const onEdge = ((p.x - a.x) * dy - (p.y - a.y) * dx) / cross;
      if (Math.abs(along - 0.5) <= 0.5 + SLACK && Math.abs(onEdge - 0.5) <= 0.5 + SLACK) fractions.push(along);
      p = q;
    }
  }
  return fractions
    .sort((first, second) => first - second)
    .filter((fraction, i) => i === 0 || fraction - fractions[i - 1] > SLACK)
    .map((fraction) => lerp(a, b, fraction));
}
