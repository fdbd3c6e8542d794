import { distance, lerp, type Point } from '../geometry/point.js';
import type { Route } from './route.js';

/** A line that ends on another, or turns onto it, touches it and does not cross. */
const TOUCH = 1;

/** The places around a segment of a route where its line really turns or ends. */
function stopsAt({ trace, curve }: Route, segment: number): Point[] {
  return curve ? [trace[0], trace[trace.length - 1]] : trace.slice(segment, segment + 2);
}

/** Where a route crosses others, in order along it. */
export function crossingsAlong(route: Route, others: readonly Route[]): Point[] {
  const { trace } = route;
  return trace.slice(1).flatMap((b, i) => {
    const a = trace[i];
    const fractions: number[] = [];
    for (const other of others) {
      for (let j = 1; j < other.trace.length; j++) {
        const c = other.trace[j - 1];
        const d = other.trace[j];
        const cross = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
        const along = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / cross;
        const alongOther = ((c.x - a.x) * (b.y - a.y) - (c.y - a.y) * (b.x - a.x)) / cross;
        if (!(along >= 0 && along <= 1 && alongOther >= 0 && alongOther <= 1)) continue;
        const point = lerp(a, b, along);
        const stops = [...stopsAt(route, i), ...stopsAt(other, j - 1)];
        if (stops.every((stop) => distance(stop, point) > TOUCH)) fractions.push(along);
      }
    }
    // Lines that share a trunk are bridged once.
    fractions.sort((p, q) => p - q);
    return fractions.filter((along, k) => !(along - fractions[k - 1] < 1e-9)).map((along) => lerp(a, b, along));
  });
}
