import { OUTWARD, SIDES, type Point } from '../geometry/point.js';
import { inflate, type Rect } from '../geometry/rect.js';
import { SpatialIndex } from '../geometry/spatial-index.js';

/** Less than the precision of stored coordinates: boxes this much too close are not in each other's way. */
const SLACK = 0.005;

/** Rectangles that only touch do not overlap. */
export function overlaps(a: Rect, b: Rect): boolean {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  return across > SLACK && Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > SLACK;
}

/** Keeps track of the room that is taken, and finds room that is not. */
export class Clearing {
  readonly #taken = new SpatialIndex<Rect>();
  readonly #gap: number;

  constructor(gap: number) {
    this.#gap = gap;
  }

  take({ x, y, width, height }: Rect): void {
    const rect = { x, y, width, height };
    this.#taken.add(rect, rect);
  }

  isFree(rect: Rect): boolean {
    return this.#inTheWayOf(rect).length === 0;
  }

  /** The shortest straight move that takes a rectangle to free room. */
  wayOut(rect: Rect): Point {
    let best = { x: 0, y: 0 };
    if (this.isFree(rect)) return best;
    let shortest = Infinity;
    for (const side of SIDES.toReversed()) {
      const { x, y } = OUTWARD[side];
      const [axis, size] = x ? (['x', 'width'] as const) : (['y', 'height'] as const);
      for (let length = 0; length < shortest;) {
        const blockers = this.#inTheWayOf({ ...rect, x: rect.x + x * length, y: rect.y + y * length });
        if (blockers.length === 0) [best, shortest] = [{ x: x * length, y: y * length }, length];
        for (const other of blockers) {
          const past = x + y > 0 ? other[axis] + other[size] - rect[axis] : rect[axis] + rect[size] - other[axis];
          length = Math.max(length, Math.ceil(past + this.#gap));
        }
        // Far from the origin, rounding can swallow the slack.
        if (blockers.length > 0 && Math.abs(rect[axis]) + rect[size] + length > 1e11) length++;
      }
    }
    return best;
  }

  #inTheWayOf(rect: Rect): Rect[] {
    return this.#taken.search(inflate(rect, this.#gap - SLACK));
  }
}
