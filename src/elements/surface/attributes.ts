import type { Viewport } from '../../editor/viewport.js';
import type { Point } from '../../geometry/point.js';
import { DiagramError } from '../../records/error.js';

/** One step for both axes, or one for each, such as `"20 0"`. */
export function parseGrid(grid: number | string | null | undefined): Point {
  const steps = String(grid || 0)
    .trim()
    .split(/\s+/)
    .map(Number);
  if (steps.length > 2 || steps.some((step) => !(step >= 0 && step < Infinity))) {
    throw new DiagramError(
      'invalid-attribute',
      `grid must be one step or two, such as "10" or "20 10", not "${grid}".`,
    );
  }
  return { x: steps[0], y: steps[1] ?? steps[0] };
}

export function checkViewport(viewport: Viewport): Viewport {
  const { x, y, zoom } = viewport;
  if ([x, y, zoom].every(Number.isFinite) && zoom > 0) return viewport;
  throw new DiagramError(
    'invalid-viewport',
    `A viewport needs finite x and y and a zoom above 0, not ${x}, ${y}, ${zoom}.`,
  );
}

export function namesIn(list: string | null | undefined): Set<string> {
  return new Set(String(list ?? '').split(/[\s,]+/));
}
