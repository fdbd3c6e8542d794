import { rotatePoint, type Point } from './point.js';

/** An upright rectangle. */
export interface Rect {
  /** The left edge. */
  readonly x: number;
  /** The top edge. */
  readonly y: number;
  /** Zero or more. */
  readonly width: number;
  /** Zero or more. */
  readonly height: number;
}

/** A rectangle turned clockwise about its centre, in degrees. */
export interface Box extends Rect {
  readonly rotation: number;
}

export function centreOf(rect: Rect): Point {
  return { x: rect.x + rect.width / 2, y: rect.y + rect.height / 2 };
}

export function inflate(rect: Rect, by: number): Rect {
  return { x: rect.x - by, y: rect.y - by, width: rect.width + 2 * by, height: rect.height + 2 * by };
}

export function containsPoint(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
}

export function containsRect(outer: Rect, inner: Rect): boolean {
  return containsPoint(outer, inner) && containsPoint(outer, { x: inner.x + inner.width, y: inner.y + inner.height });
}

/** Rectangles that only touch count as intersecting. */
export function intersects(a: Rect, b: Rect): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}

/** The smallest rectangle around points and rectangles; undefined when there are none. */
export function enclose(parts: readonly [Point | Rect, ...(Point | Rect)[]]): Rect;
export function enclose(parts: Iterable<Point | Rect>): Rect | undefined;
export function enclose(parts: Iterable<Point & Partial<Rect>>): Rect | undefined {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const { x, y, width = 0, height = 0 } of parts) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return left > right ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
}

/** Converts pixels from the box's own top left corner to diagram coordinates. */
export function fromLocal(box: Box, local: Point): Point {
  return rotatePoint({ x: box.x + local.x, y: box.y + local.y }, centreOf(box), box.rotation);
}

export function toLocal(box: Box, point: Point): Point {
  const upright = rotatePoint(point, centreOf(box), -box.rotation);
  return { x: upright.x - box.x, y: upright.y - box.y };
}

/** Clockwise from the top left. */
export function cornersOf(box: Box): [Point, Point, Point, Point] {
  const corner = (x: number, y: number): Point => fromLocal(box, { x, y });
  return [corner(0, 0), corner(box.width, 0), corner(box.width, box.height), corner(0, box.height)];
}

/** The upright rectangle around a turned box. An upright box is its own bounds. */
export function boundsOf(box: Box): Rect {
  return box.rotation === 0 ? box : enclose(cornersOf(box));
}
