import type { CellStyle } from '../cell-style.js';

/** One path of a figure, in pixels. `fill` and `stroke` take colours, `none`, or the words for the node's own. */
export interface Part {
  /** Absolute M, L, C and Z commands. */
  readonly d: string;
  readonly fill: string;
  readonly stroke: string;
  readonly strokeWidth?: number;
  readonly dash?: string;
  readonly opacity?: number;
  readonly outline?: boolean;
}

export interface Sheet {
  readonly w: number;
  readonly h: number;
  readonly style: CellStyle;
  /** The size of the cell being imported, for details that are to keep their size from then on. */
  readonly size: { readonly width: number; readonly height: number };
}

export interface Drawing {
  readonly parts: readonly Part[];
  /** The label's room, where it is not the whole box. */
  readonly text?: readonly [left: number, top: number, right: number, bottom: number];
}

/**
 * Draws a shape that faces east. Every x must be linear in `w` and every y in `h`: the figure is drawn at two sizes,
 * and the difference tells which share of a coordinate stretches with the node.
 */
export type Figure = (sheet: Sheet) => Drawing | readonly Part[];

export const partsOf = (drawn: ReturnType<Figure>): readonly Part[] => ('parts' in drawn ? drawn.parts : drawn);

/** How far a cubic's handles reach to make a quarter of a circle. */
const HANDLE = 0.5523;

export const solid = (d: string): Part => ({ d, fill: 'fill', stroke: 'stroke' });
/** A filled path that is also where lines end. */
export const body = (d: string): Part => ({ ...solid(d), outline: true });
export const ink = (d: string): Part => ({ d, fill: 'none', stroke: 'stroke' });
export const blot = (d: string): Part => ({ d, fill: 'stroke', stroke: 'stroke' });
export const wash = (d: string, fill = 'fill'): Part => ({ d, fill, stroke: 'none' });

export function line(...coordinates: number[]): string {
  return coordinates.map((value, i) => (i % 2 ? value : `${i ? 'L' : 'M'} ${value}`)).join(' ') + ' ';
}

export function polygon(...coordinates: number[]): string {
  return line(...coordinates) + 'Z ';
}

/** A quarter of an ellipse from the first point to the last, inside the corner between them. */
export function bend(x0: number, y0: number, cornerX: number, cornerY: number, x: number, y: number): string {
  const toCorner = (px: number, py: number): string =>
    `${px + (cornerX - px) * HANDLE} ${py + (cornerY - py) * HANDLE}`;
  return `L ${x0} ${y0} C ${toCorner(x0, y0)} ${toCorner(x, y)} ${x} ${y} `;
}

export function box(x: number, y: number, w: number, h: number, rx = 0): string {
  return rx === 0 ? polygon(x, y, x + w, y, x + w, y + h, x, y + h) : roundBox(x, y, x + w, y + h, rx, rx);
}

function roundBox(x: number, y: number, right: number, bottom: number, rx: number, ry: number): string {
  return (
    `M ${x + rx} ${y} ` +
    bend(right - rx, y, right, y, right, y + ry) +
    bend(right, bottom - ry, right, bottom, right - rx, bottom) +
    bend(x + rx, bottom, x, bottom, x, bottom - ry) +
    bend(x, y + ry, x, y, x + rx, y) +
    'Z '
  );
}

export const oval = (x: number, y: number, w: number, h: number): string => roundBox(x, y, x + w, y + h, w / 2, h / 2);
export const diamond = (w: number, h: number): string => polygon(w / 2, 0, w, h / 2, w / 2, h, 0, h / 2);

/** Half an ellipse from `left` to `right` at height `y`, which sags by `depth`. */
export function sag(left: number, right: number, y: number, depth: number): string {
  const middle = (left + right) / 2;
  return bend(left, y, left, y + depth, middle, y + depth) + bend(middle, y + depth, right, y + depth, right, y);
}

/** Maps every point of a path. */
export function mapPath(d: string, map: (x: number, y: number) => readonly (number | string)[]): string {
  return d.replace(/(-?[\d.][^\s,A-Z]*)[\s,]+(-?[\d.][^\s,A-Z]*)/g, (_, x, y) => map(Number(x), Number(y)).join(' '));
}

/** Fits a path that was drawn on a grid of 10 by 10 into a box. */
export function place(d: string, x: number, y: number, w: number, h: number): string {
  return mapPath(d, (column, row) => [x + (column * w) / 10, y + (row * h) / 10]) + ' ';
}

/** The radius of a rectangle's corners: `arcSize` is a percentage of the shorter side, or else a diameter. */
export function cornerRadius({ style, size }: Pick<Sheet, 'style' | 'size'>): number {
  if (!style.flag('rounded')) return 0;
  const side = Math.min(size.width, size.height);
  const radius = style.flag('absoluteArcSize')
    ? style.number('arcSize', 20) / 2
    : (side * style.number('arcSize', 15)) / 100;
  return Math.floor(Math.max(0, Math.min(radius, side / 2)));
}

/** A style value in pixels, kept within the room that there is. */
export function pixels({ style }: Sheet, key: string, fallback: number, room: number): number {
  return Math.max(0, Math.min(style.number(key, fallback), room));
}
