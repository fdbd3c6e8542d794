import type { Point, Side } from '../../geometry/point.js';
import type { Rect } from '../../geometry/rect.js';
import type { NodePoint } from '../../records/records.js';

/** Paint that a path states for itself. What it leaves out comes from the node. */
export interface PathPaint {
  /** A colour, `none`, or a word that follows the node: `fill`, `stroke` or `shade`. A path with a fill of its own has no stroke unless it states one. */
  readonly fill?: string;
  /** As `fill`. */
  readonly stroke?: string;
  /** In pixels, whatever the node's size. */
  readonly strokeWidth?: number;
  /** Lengths of dashes and gaps, such as `'6 4'`, or `none`. */
  readonly dash?: string;
  /** How the stroke turns a corner. A shape file that states it has version 2. */
  readonly lineJoin?: 'miter' | 'round' | 'bevel';
  /** From 0 to 1. */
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

/** A place on a node where lines can end, with whatever the node's `points` say about it. */
export interface ConnectionPoint extends Point, Omit<NodePoint, 'x' | 'y'> {
  /** The id of the row that the point belongs to, if any. */
  readonly row?: string;
  /**
   * Whether an element of the node's template stands for the point, and so draws it.
   * @internal
   */
  readonly element?: boolean;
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

/** One path of a shape that has several. */
export interface PathDefinition extends PathPaint, UseStyles {
  /** SVG path data, in the shape's `viewBox`. */
  readonly d: string;
  /** Makes the path the area that can be hit and that lines end on. */
  readonly outline?: boolean;
}

/** Paint for one use only. */
export interface UseStyles {
  /** For nodes on a surface, and in exports. */
  readonly nodeStyle?: PathPaint;
  /** For the icon in a toolbox. */
  readonly toolboxStyle?: PathPaint;
  /** For the preview that follows the pointer during a drag from the toolbox. */
  readonly cursorStyle?: PathPaint;
}

/** One connection point of a shape. */
export interface PointPosition {
  /** The side that lines leave the point towards. */
  readonly side: Side;
  /** A fraction, or text such as `'1 - 30'`. */
  readonly x: number | string;
  /** As `x`, from the top. */
  readonly y: number | string;
  /** By default the side's name, then `bottom-2` and so on. */
  readonly name?: string;
}

/** Where lines can end on a shape. By default it has a point on each side. */
export interface PointsDefinition {
  /** How many points are spread evenly along each side. */
  readonly connectionPointCounts?: Readonly<Partial<Record<Side, number>>>;
  /** Such as `'L 0,0.5 B 0+16,1; 1-16,1'`. */
  readonly connectionPointPositions?: string | readonly PointPosition[];
}

/** What `defineShape` takes, and a shape file holds. It needs `geometry` or `paths`. */
export interface ShapeDefinition extends PointsDefinition, UseStyles {
  /** What a node's `shape` says to get it. */
  readonly name: string;
  /** The name that people see; by default made from `name`. */
  readonly displayName?: string;
  /** Its group in a toolbox that lists everything. */
  readonly category?: string;
  /** Further words that find it in a search, such as `database` for a cylinder. The first ones count most. */
  readonly keywords?: readonly string[];
  /** The size of a new node. */
  readonly width?: number;
  /** The height of a new node. */
  readonly height?: number;
  /** The box that the path data is drawn in; by default `'0 0 1 1'`. */
  readonly viewBox?: string | readonly number[];
  /** SVG path data for a shape of one path, in `viewBox`. It stretches with the node. */
  readonly geometry?: string;
  /** For a shape of several paths, from back to front. */
  readonly paths?: readonly PathDefinition[];
  /** Left, top, right, bottom, such as `'8,8,15%,*'`. */
  readonly contentMargin?: string;
  /** The node has no fill and no stroke until its own style gives it one. */
  readonly transparent?: boolean;
  /** False leaves the shape out of a toolbox that lists everything. */
  readonly tool?: boolean;
  /**
   * Draws the paths as a picture is drawn: they keep their proportions in the node's box, and stroke widths are in units
   * of the view box. The label goes below, unless there is a `contentMargin`.
   */
  readonly icon?: boolean;
  /** A `data:` URL of a picture that is drawn over any paths, unless the node's style has its own. */
  readonly image?: string;
  /** Saves the definition in each file that uses the shape, also when it was defined for the whole page. */
  readonly embed?: boolean;
}

/** A checked definition, ready to draw. */
export interface Shape {
  /** What a node's `shape` says to get it. */
  readonly name: string;
  /** The name that people see. */
  readonly displayName: string;
  /** Its group in a toolbox. */
  readonly category: string;
  /** The width of a new node. */
  readonly width: number;
  /** The height of a new node. */
  readonly height: number;
  /** Whether a node has no fill and no stroke until its own style gives it one. */
  readonly transparent: boolean;
  /** Whether a toolbox that lists everything shows it. */
  readonly tool: boolean;
  /** What it was made from. */
  readonly definition: ShapeDefinition;
  /** @internal */
  layout(width: number, height: number): ShapeLayout;
  /**
   * The layout's `content` alone, which is far cheaper.
   * @internal
   */
  content(width: number, height: number): ContentBox;
}
