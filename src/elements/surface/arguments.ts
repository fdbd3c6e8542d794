// Checks on what pages hand to the surface's methods, where a slip would otherwise give a wrong answer in silence.
import type { Point } from '../../geometry/point.js';
import type { Rect } from '../../geometry/rect.js';
import { DiagramError } from '../../records/error.js';

function hasNumbers(value: unknown, fields: readonly string[]): boolean {
  return fields.every((field) => typeof (value as Record<string, unknown> | undefined)?.[field] === 'number');
}

export function checkPoint(point: Point, method: string): Point {
  if (hasNumbers(point, ['x', 'y'])) return point;
  throw new DiagramError('invalid-argument', `${method}() takes a point, as { x, y }.`);
}

export function checkRect(rect: Rect, method: string): Rect {
  if (hasNumbers(rect, ['x', 'y', 'width', 'height'])) return rect;
  throw new DiagramError('invalid-argument', `${method}() takes a rectangle, as { x, y, width, height }.`);
}

export function checkId(id: string, method: string): string {
  if (!id || typeof id !== 'object') return id;
  throw new DiagramError('invalid-argument', `${method}() takes the id of an item, not the item.`);
}

/** A single id stands for itself, not for its letters. */
export function checkIds(ids: Iterable<string>, method: string): string[] {
  return typeof ids === 'string' ? [ids] : Array.from(ids, (id) => checkId(id, method));
}
