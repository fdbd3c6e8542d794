import { distance, lerp, type Point } from '../geometry/point.js';

/** A line that ends on another, or turns onto it, touches it and does not cross. */
const TOUCH = 1;

/** Where a polyline crosses others, in order along it. */
export function crossingsAlong(
  trace: readonly Point[],
  others: readonly (readonly Point[])[],
  curved: boolean,
): Point[] {
  return trace.slice(1).flatMap((b, i) => {
    const a = trace[i];
    const fractions: number[] = [];
    for (const other of others) {
      for (let j = 1; j < other.length; j++) {
        const c = other[j - 1];
        const d = other[j];
        const cross = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
        const along = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / cross;
        const alongOther = ((c.x - a.x) * (b.y - a.y) - (c.y - a.y) * (b.x - a.x)) / cross;
        if (!(along >= 0 && along <= 1 && alongOther >= 0 && alongOther <= 1)) continue;
        const point = lerp(a, b, along);
        const stops = [c, d, ...(curved ? [trace[0], trace[trace.length - 1]] : [a, b])];
        if (stops.every((stop) => distance(stop, point) > TOUCH)) fractions.push(along);
      }
    }
    // Lines that share a trunk are bridged once.
    fractions.sort((p, q) => p - q);
    return fractions.filter((along, k) => !(along - fractions[k - 1] < 1e-9)).map((along) => lerp(a, b, along));
  });
}
