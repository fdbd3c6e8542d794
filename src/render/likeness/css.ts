import type { Figure, GroupFigure } from '../../drawing/figures.js';
import { tidy, type Point } from '../../geometry/point.js';
import { enclose, type Rect } from '../../geometry/rect.js';

/** A length for each side: top, right, bottom, left. */
export type Sides = readonly number[];

/** A rectangle with the two radii of each corner, clockwise from the top left. */
export interface Rounded extends Rect {
  readonly radii: readonly Point[];
}

/** Converts a box of the browser's to pixels of the item. */
export type Locate = (client: DOMRectReadOnly) => Rect;

export const SIDES = ['top', 'right', 'bottom', 'left'] as const;
const SQUARE: readonly Point[] = Array(4).fill({ x: 0, y: 0 });
export const CENTRE: Point = { x: 0.5, y: 0.5 };

/** A computed length in pixels. It may be a share of `whole`, or a sum of both in `calc()`. */
export function lengthOf(text = '', whole = 0): number {
  if (text.endsWith('px')) return parseFloat(text);
  const terms = text.replace(/([+-]) /g, '$1').matchAll(/([+-]?[\d.]+(?:e[+-]?\d+)?)(%?)/g);
  return [...terms].reduce((sum, [, value, percent]) => sum + Number(value) * (percent ? whole / 100 : 1), 0);
}

/** Splits a value at the spaces that are outside all brackets. */
export function wordsOf(text: string): string[] {
  return text.match(/(?:[^\s()]|\((?:[^()]|\([^()]*\))*\))+/g) ?? [];
}

export const isClear = (color: string): boolean => /^(transparent|rgba\(.*, 0\)|.*\/ 0\))?$/.test(color);

export function sidesOf(style: CSSStyleDeclaration, property: 'borderWidth' | 'padding' | 'margin'): Sides {
  const [top, right = top, bottom = top, left = right] = style[property].split(' ').map((word) => lengthOf(word));
  return [top, right, bottom, left];
}

export function roundedOf({ x, y, width, height }: Rect, style?: CSSStyleDeclaration): Rounded {
  if (!style || style.borderRadius === '0px') return { x, y, width, height, radii: SQUARE };
  const radii = ['top-left', 'top-right', 'bottom-right', 'bottom-left'].map((corner) => {
    const [across, down = across] = wordsOf(style.getPropertyValue(`border-${corner}-radius`));
    return { x: lengthOf(across, width), y: lengthOf(down, height) };
  });
  // Corners that would overlap shrink together, which is how a large radius makes a pill.
  const [a, b, c, d] = radii;
  const room = [width / (a.x + b.x), width / (c.x + d.x), height / (a.y + d.y), height / (b.y + c.y)];
  const factor = Math.min(1, ...room.filter((share) => share >= 0));
  return { x, y, width, height, radii: radii.map((radius) => ({ x: radius.x * factor, y: radius.y * factor })) };
}

/** Moves each side inwards, or with a negative length outwards. Square corners stay square. */
export function inset(box: Rounded, by: Sides | number): Rounded {
  const [top, right, bottom, left] = typeof by === 'number' ? [by, by, by, by] : by;
  const less = (radius: number, length: number): number => radius && Math.max(0, radius - length);
  return {
    x: box.x + left,
    y: box.y + top,
    width: Math.max(0, box.width - left - right),
    height: Math.max(0, box.height - top - bottom),
    radii: box.radii.map(({ x, y }, i) => ({ x: less(x, i % 3 ? right : left), y: less(y, i < 2 ? top : bottom) })),
  };
}

export function paddingBoxOf(box: Rounded, style: CSSStyleDeclaration): Rounded {
  return inset(box, sidesOf(style, 'borderWidth'));
}

export function contentBoxOf(box: Rounded, style: CSSStyleDeclaration): Rounded {
  return inset(paddingBoxOf(box, style), sidesOf(style, 'padding'));
}

export function rectOf({ x, y, width, height }: Rect): Rect {
  return { x, y, width, height };
}

export function polygonOf(points: readonly Point[]): string {
  return `M${points.map(({ x, y }) => `${tidy(x)} ${tidy(y)}`).join('L')}Z`;
}

export function outlineOf({ x, y, width, height, radii: [a, b, c, d] }: Rounded): string {
  const [right, bottom] = [x + width, y + height];
  const arc = (radius: Point, toX: number, toY: number): string =>
    radius.x || radius.y ? `A${tidy(radius.x)} ${tidy(radius.y)} 0 0 1 ${tidy(toX)} ${tidy(toY)}` : '';
  return (
    `M${tidy(x + a.x)} ${tidy(y)}H${tidy(right - b.x)}${arc(b, right, y + b.y)}` +
    `V${tidy(bottom - c.y)}${arc(c, right - c.x, bottom)}H${tidy(x + d.x)}${arc(d, x, bottom - d.y)}` +
    `V${tidy(y + a.y)}${arc(a, x + a.x, y)}Z`
  );
}

/** A group, or nothing for no figures. */
export function grouped(figures: readonly Figure[], how: Partial<GroupFigure>): Figure[] {
  return figures.length > 0 ? [{ kind: 'group', figures, box: enclose(figures.map(({ box }) => box))!, ...how }] : [];
}

export function clipped(figures: readonly Figure[], to: Rounded): Figure[] {
  return grouped(figures, { clip: outlineOf(to), box: rectOf(to) });
}
