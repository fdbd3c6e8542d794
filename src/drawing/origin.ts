// Browsers and SVG readers place things in single precision, which is a pixel off at some millions, and browsers stop at
// 33 million. So what lies far out is drawn relative to an origin near it.
import { clamp, type Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';
import type { Route } from '../routing/route.js';

const STEP = 2 ** 19;

export const NO_ORIGIN: Point = { x: 0, y: 0 };

/** The origin for what lies around a point. It is `NO_ORIGIN` for all but very distant ones. */
export function originNear(point: Point): Point {
  const [x, y] = [point.x, point.y].map((value) => Math.round(value / STEP) * STEP + 0);
  return x || y ? { x, y } : NO_ORIGIN;
}

export function from<Place extends Point>(origin: Point, place: Place): Place {
  return origin.x || origin.y ? { ...place, x: place.x - origin.x, y: place.y - origin.y } : place;
}

export function routeFrom(origin: Point, route: Route): Route {
  if (!origin.x && !origin.y) return route;
  const [points, trace, curve] = [route.points, route.trace, route.curve].map((list) =>
    list?.map((point) => from(origin, point)),
  );
  return { ...route, points: points!, trace: trace!, curve };
}

/** The point that a line is measured from: the corner of its box, or for a very long one, its part nearest the origin. */
export function anchorOf(box: Rect, origin: Point): Point {
  if (box.width < STEP && box.height < STEP) return box;
  return { x: clamp(origin.x, box.x, box.x + box.width), y: clamp(origin.y, box.y, box.y + box.height) };
}
