import { OUTWARD, type Point } from '../geometry/point.js';

export const ARROWS: ReadonlyMap<string, Point> = new Map([
  ['ArrowLeft', OUTWARD.left],
  ['ArrowRight', OUTWARD.right],
  ['ArrowUp', OUTWARD.top],
  ['ArrowDown', OUTWARD.bottom],
]);

/** Commands for each arrow key. `way` is `left`, `right`, `up` or `down`. */
export function forEachArrow<Value>(
  make: (way: string, key: string, direction: Point) => Record<string, Value>,
): Record<string, Value> {
  return Object.assign({}, ...[...ARROWS].map(([key, to]) => make(key.slice('Arrow'.length).toLowerCase(), key, to)));
}
