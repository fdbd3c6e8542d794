import type { Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';
import type { Editor } from './editor.js';
import type { Guide } from './feedback.js';

export function snapTo(value: number, step: number): number {
  return step > 0 ? Math.round(value / step) * step : value;
}

export function snapToGrid({ settings: { grid } }: Editor, { x, y }: Point): Point {
  return { x: snapTo(x, grid.x), y: snapTo(y, grid.y) };
}

/** Where a moved rectangle lands: on the grid along an axis that has one, else where an extension pulls it. */
export function snapRect(
  editor: Editor,
  rect: Rect,
  moving: ReadonlySet<string>,
): Point & { guides: readonly Guide[] } {
  const { grid } = editor.settings;
  const box = { ...snapToGrid(editor, rect), width: rect.width, height: rect.height };
  const pulled = editor.extensions.first('snap', ({ extension, host }) => extension.snap!(box, moving, host));
  const along = (axis: 'x' | 'y'): number => (grid[axis] > 0 || !pulled ? box[axis] : pulled[axis]);
  return { x: along('x'), y: along('y'), guides: pulled?.guides ?? [] };
}
