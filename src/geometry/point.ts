/** A place, in diagram coordinates unless something else is said: pixels at a zoom of 1. */
export interface Point {
  /** Grows to the right. */
  readonly x: number;
  /** Grows downwards. */
  readonly y: number;
}

/** A side of a box. */
export type Side = 'left' | 'top' | 'right' | 'bottom';

/** Clockwise from the left, so a quarter turn is one step along the list. */
export const SIDES: readonly Side[] = ['left', 'top', 'right', 'bottom'];

export const OUTWARD: Readonly<Record<Side, Point>> = {
  left: { x: -1, y: 0 },
  top: { x: 0, y: -1 },
  right: { x: 1, y: 0 },
  bottom: { x: 0, y: 1 },
};

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

export function lerp(a: Point, b: Point, fraction: number): Point {
  return { x: a.x + (b.x - a.x) * fraction, y: a.y + (b.y - a.y) * fraction };
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** Turns clockwise, as the screen shows it. */
export function rotatePoint(point: Point, pivot: Point, degrees: number): Point {
  if (degrees === 0) return point;
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  const dx = point.x - pivot.x;
  const dy = point.y - pivot.y;
  return { x: pivot.x + dx * cos - dy * sin, y: pivot.y + dx * sin + dy * cos };
}

/** Drops the noise of floating-point arithmetic, which would otherwise end up in files. */
export function tidy(value: number): number {
  return Math.round(value * 100) / 100 + 0;
}
