import type { Point, Side } from '../../geometry/point.js';
import type { Rect } from '../../geometry/rect.js';

/** Paint that a path states for itself. What it leaves out comes from the node. */
export interface PathPaint {
  readonly fill?: string;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  readonly dash?: string;
  readonly opacity?: number;
}

export type PaintUse = 'node' | 'toolbox' | 'cursor';

export interface ShapePath {
  /** Absolute M, L, C and Z commands, in pixels from the node's top left corner. */
  readonly d: string;
  readonly fillRule: 'nonzero' | 'evenodd';
  /**
   * Final for each use. Besides colours and `none`, `fill` and `stroke` may be a word that follows the theme:
   * `fill` and `stroke` are the node's own, and `shade` is its fill mixed with some of its stroke.
   */
  readonly paint: Readonly<Record<PaintUse, PathPaint>>;
}

export interface ConnectionPoint extends Point {
  readonly name: string;
  readonly side: Side;
}

/** The room for text, and how the space that the text leaves is shared: 0 puts it at the start, 1 at the end. */
export interface ContentBox extends Rect {
  readonly alignX: number;
  readonly alignY: number;
}

/** A shape at one size, in pixels from its top left corner. */
export interface ShapeLayout {
  readonly paths: readonly ShapePath[];
  /** The area that can be hit and that lines end on, as a path and as polygons. */
  readonly outline: { readonly d: string; readonly rings: readonly (readonly Point[])[] };
  readonly points: readonly ConnectionPoint[];
  readonly content: ContentBox;
}

/** A checked definition, ready to draw. */
export interface Shape {
  readonly name: string;
  readonly displayName: string;
  readonly category: string;
  readonly width: number;
  readonly height: number;
  layout(width: number, height: number): ShapeLayout;
}
