import { clamp, distance, lerp, tidy, type Point } from '../../geometry/point.js';
import { stationAt } from '../../geometry/polyline.js';
import { estimateText } from '../../library/text/estimate.js';
import { layOutText } from '../../library/text/layout.js';
import type { Caption, Mark, Style } from '../../records/records.js';
import { describe } from '../../records/json.js';
import type { Cell } from './cells.js';
import { marksOf } from './marks.js';
import type { Page } from './page.js';
import { fontOf, labelOf, placementOf, spacingOf, textStyleOf } from './styles.js';

const NO_WRAP: Style = { wrap: false };

/** Where a label's anchor lies: `x` runs from -1 to 1 along the line, and `y` is a distance to its left. */
export function anchorOf(
  { geometry }: Cell,
  course: readonly Point[],
): { at: number; point: Point; dx: number; dy: number } {
  const { relative, x, y, offset } = geometry;
  const at = relative ? clamp((x + 1) / 2, 0, 1) : 0.5;
  const { point, segment } = stationAt(course, at);
  const [a, b] = [course[segment], course[segment + 1]];
  const scale = y / (distance(a, b) || 1);
  const base = relative
    ? { x: point.x + (b.y - a.y) * scale, y: point.y - (b.x - a.x) * scale }
    : lerp(course[0], course.at(-1)!, 0.5);
  const anchor = { x: base.x + offset.x, y: base.y + offset.y };
  return { at, point: anchor, dx: anchor.x - point.x, dy: anchor.y - point.y };
}

/** A caption is placed by its centre, and draw.io's label by the side that it is aligned to. */
export function captionOf(
  cell: Cell,
  course: readonly Point[],
  page: Page,
): Caption & { readonly style: Style; readonly marks: readonly Mark[] } {
  const label = labelOf(cell, page);
  const { at, point, dx, dy } = anchorOf(cell, course);
  const backdrop = page.backdropAt(point, cell.z);
  const marks = marksOf(cell.style, label, backdrop, page.memo);
  const style = page.styleOf(textStyleOf(cell.style, label, backdrop, cell.kind === 'edge', page.memo), NO_WRAP);
  if (label.image) page.warn('simplified', `The picture in the label of ${describe(cell.id)} is left out.`, cell.id);
  if (!label.text && cell.kind === 'edge') return { text: '', marks, at, style };
  const font = fontOf(cell.style, label);
  const room = {
    x: 0,
    y: 0,
    width: 0,
    height: 0,
    alignX: 0,
    alignY: 0,
    textAlign: 'left',
    wrap: false,
    rotation: 0,
  } as const;
  const text = layOutText(label.text, room, font, { marks, measure: estimateText });
  const [left, top, right, bottom] = spacingOf(cell.style);
  const box = cell.kind === 'label' ? cell.geometry : { width: 0, height: 0 };
  const centre = (align: string | undefined, size: number, length: number, before: number, after: number): number => {
    if (align === 'left' || align === 'top') return before + length / 2;
    return align === 'right' || align === 'bottom' ? size - after - length / 2 : (size + before - after) / 2;
  };
  const [moveX, moveY] = placementOf(cell.style);
  return {
    text: label.text,
    marks,
    at: Math.round(at * 1e4) / 1e4,
    dx: tidy(dx + moveX * box.width + centre(cell.style.get('align'), box.width, text.width, left, right)),
    dy: tidy(
      dy +
        moveY * box.height +
        centre(cell.style.get('verticalAlign'), box.height, text.height, top, bottom + (label.trail ?? 0)),
    ),
    style,
  };
}

/** A caption's own style lies over its connection's, so it has to undo what it does not share. */
export function ownStyleOf(caption: Style, line: Style): Style {
  const plain = { fontWeight: 'normal', fontStyle: 'normal', textDecoration: 'none', labelBackground: 'none' };
  const entries = Object.entries({ ...plain, ...caption }).filter(([key, value]) => value !== line[key]);
  return Object.fromEntries(entries.filter(([key]) => key in caption || key in line));
}
