import type { Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';
import type { Font } from '../library/text/font.js';
import type { ItemRecord } from '../records/records.js';

/** A linear gradient runs from `from` to `to`. A radial one has its centre in `from`, and its two radii in `to`. */
export interface Gradient {
  readonly radial: boolean;
  readonly from: Point;
  readonly to: Point;
  readonly stops: readonly { readonly offset: number; readonly color: string }[];
}

/** Filled by the even-odd rule. `box` holds all that it paints. */
export interface PathFigure {
  readonly kind: 'path';
  readonly d: string;
  readonly box: Rect;
  readonly fill?: string | Gradient;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  readonly dash?: readonly number[];
  /** The standard deviation of a blur, which makes the path a shadow. */
  readonly blur?: number;
}

/** One line of text in one style. */
export interface TextFigure {
  readonly kind: 'text';
  readonly text: string;
  readonly box: Rect;
  readonly baseline: number;
  readonly font: Font;
  readonly color: string;
  readonly letterSpacing: number;
  readonly rtl: boolean;
  /** Empty, or the words of `text-decoration-line`. */
  readonly decoration: string;
}

export interface ImageFigure {
  readonly kind: 'image';
  readonly src: string;
  readonly box: Rect;
  readonly fit: 'fill' | 'contain' | 'cover';
  /** Where the picture lies in its box on each axis, from 0 to 1. */
  readonly align: Point;
  /** For SVG that was written in the template: the elements that `src` holds, ready to go into another SVG. */
  readonly markup?: string;
}

export interface GroupFigure {
  readonly kind: 'group';
  readonly figures: readonly Figure[];
  /** Holds the figures as they are transformed and clipped. */
  readonly box: Rect;
  readonly matrix?: readonly [number, number, number, number, number, number];
  /** Path data, by the even-odd rule, inside the transform. */
  readonly clip?: string;
  readonly opacity?: number;
  readonly link?: string;
}

/** A piece of a picture, which SVG and a canvas can both draw. */
export type Figure = PathFigure | TextFigure | ImageFigure | GroupFigure;

/**
 * What the HTML of an item looks like, from back to front, in pixels from the top left of the item's box. It stands in
 * for the item's label or captions, and with `whole` for its shape or line too.
 */
export interface Likeness {
  readonly figures: readonly Figure[];
  readonly whole: boolean;
}

export type LikenessOf = (item: ItemRecord) => Likeness | undefined;

/** Every figure that is not a group, at any depth. */
export function leavesOf(figures: readonly Figure[]): Exclude<Figure, GroupFigure>[] {
  return figures.flatMap((figure) => (figure.kind === 'group' ? leavesOf(figure.figures) : figure));
}
