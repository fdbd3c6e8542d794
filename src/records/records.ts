import type { Point, Side } from '../geometry/point.js';

export type Json = string | number | boolean | null | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json;
}

/** One item's own look. It wins over the theme and the page's CSS. Unknown keys are kept, and have no effect. */
export interface Style {
  readonly fill?: string;
  /** A second colour, which turns the fill into a gradient. */
  readonly fillTo?: string;
  readonly fillDirection?: 'down' | 'right';
  /** False paints a shape's shaded faces with its plain fill. */
  readonly shaded?: boolean;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  /** Lengths of dashes and gaps, such as `'6 4'`. */
  readonly dash?: string;
  readonly lineJoin?: 'miter' | 'round' | 'bevel';
  readonly opacity?: number;
  readonly shadow?: boolean;
  readonly textColor?: string;
  readonly fontFamily?: string;
  readonly fontSize?: number;
  readonly fontWeight?: number | 'normal' | 'bold';
  readonly fontStyle?: 'normal' | 'italic';
  /** A multiple of the font size. */
  readonly lineHeight?: number;
  readonly textDecoration?: 'none' | 'underline' | 'line-through';
  readonly textAlign?: 'left' | 'center' | 'right';
  readonly verticalAlign?: 'top' | 'middle' | 'bottom';
  /** False breaks lines only where the label does. */
  readonly wrap?: boolean;
  /** What becomes of a node's label that does not fit: it is cut off, or set smaller. By default it spills out. */
  readonly textOverflow?: 'visible' | 'ellipsis' | 'shrink';
  readonly labelPlacement?: 'inside' | 'above' | 'below' | 'left' | 'right';
  readonly labelBackground?: string;
  /** Replaces the shape's content margin, in the same notation. */
  readonly contentMargin?: string;
  /** Turns the text within the node, in degrees: 0, 90 or -90. */
  readonly textRotation?: number;
  /** A picture in the node's box: a `data:` URL, or an address if the host allows remote images. */
  readonly image?: string;
  readonly imageFit?: 'contain' | 'fill';
  /** Mirrors the shape and its connection points, but not the text. */
  readonly flipX?: boolean;
  readonly flipY?: boolean;
  /** Rounds the corners of `Rectangle`, `RoundedRectangle`, `Process` and `AlternateProcess`, in pixels. */
  readonly cornerRadius?: number;
  /** True always shows a node's connection points, and false never. By default those with a label or a direction show. */
  readonly showPoints?: boolean;
  readonly startArrow?: string;
  readonly endArrow?: string;
  /** Scales the arrowheads. */
  readonly arrowSize?: number;
  /** Replaces the line type's. `smooth` turns the whole line into a curve that leans towards each corner. */
  readonly corner?: 'sharp' | 'rounded' | 'bevelled' | 'smooth';
  /** Makes a straight line without waypoints first leave its connection points squarely, by up to 60 pixels. */
  readonly stub?: number;
  /** Draws the line as a block arrow: the outline of a band of this many pixels, filled if the style has a `fill`. */
  readonly bodyWidth?: number;
  /** The width of a block arrow's heads; 20 pixels more than its body by default. */
  readonly headWidth?: number;
  /** The length of a block arrow's heads; 18 pixels by default. */
  readonly headLength?: number;
  readonly [key: string]: string | number | boolean | undefined;
}

/**
 * Formatting for part of a label, from the UTF-16 offset `from` up to `to`. It covers at least one character.
 * Marks may overlap, and where two set the same property the later one wins.
 */
export interface Mark {
  readonly from: number;
  readonly to: number;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strike?: boolean;
  /** Sets the text in a fixed-width font. */
  readonly code?: boolean;
  readonly color?: string;
  readonly background?: string;
  /** In pixels. */
  readonly fontSize?: number;
  /** Takes the same addresses as an item's `link`. */
  readonly link?: string;
}

/** A connection point that a node has in place of its shape's. */
export interface NodePoint {
  /** What ends refer to it by. No two points of a node have the same. */
  readonly name: string;
  /** The side that lines leave by. */
  readonly side: Side;
  /** A fraction of the node's width. Points without `x` and `y` spread along their side, in order. */
  readonly x?: number;
  /** A fraction of the node's height. */
  readonly y?: number;
  readonly label?: string;
  /** Lines only end at an `in` point, and only start at an `out` point. */
  readonly direction?: 'in' | 'out';
  /** Two points that both have a kind connect only if it is the same. */
  readonly kind?: string;
  /** The most lines that the point takes. */
  readonly max?: number;
}

/** `grow` keeps a node at least as large as its content, and `fit` exactly as large. */
export type AutoSize = 'none' | 'grow' | 'fit';

/** What nodes and connections have in common. */
export interface BaseRecord {
  readonly id: string;
  readonly type: string | null;
  /** Higher values are painted later. Nodes and connections share one scale. */
  readonly z: number;
  /** Plain text: markup in it is never interpreted. */
  readonly label: string;
  /** Formatting within the label. A new label that comes without marks clears them. */
  readonly marks: readonly Mark[];
  /** An `http:`, `https:` or `mailto:` address, or a page of the diagram as `#page=ID`. */
  readonly link: string | null;
  readonly data: JsonObject;
  readonly classes: readonly string[];
  readonly style: Style;
  /** The editor leaves a locked item as it is; code can still change it. */
  readonly locked: boolean;
  /** A hidden item is saved but not drawn, and neither is anything inside it or attached to it. */
  readonly hidden: boolean;
  /** What a file held for this item beyond the known fields, by format, to be written back unchanged. */
  readonly extras: JsonObject;
}

export interface NodeRecord extends BaseRecord {
  readonly shape: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Degrees clockwise about the centre. */
  readonly rotation: number;
  /** The id of the group or container that holds the node. Coordinates stay absolute. */
  readonly parent: string | null;
  /** Whether an edit of the content also sets the size. Opening a file, undo and remote edits never do. */
  readonly autoSize: AutoSize;
  /** The node's own connection points. Null gives it those of its type or shape. */
  readonly points: readonly NodePoint[] | null;
  /** Hides a container's contents, or the branch below a node whose type has `collapsible: 'branch'`. */
  readonly collapsed: boolean;
}

/** On a named point, at fractions of the node's box, or with neither, wherever the route is best. */
export interface NodeEnd {
  readonly node: string;
  readonly point?: string;
  readonly at?: Point;
}

/** At a fraction of another connection's length. */
export interface ConnectionEnd {
  readonly connection: string;
  readonly at: number;
}

export type End = NodeEnd | ConnectionEnd | Point;

export interface Waypoint extends Point {
  /** For elbow lines: fixes only this coordinate, so `'x'` holds a vertical segment and lets it grow and shrink. */
  readonly pin?: 'x' | 'y';
}

/** Where a caption's centre is: a fraction along the line, then an offset in pixels. */
export interface CaptionPosition {
  readonly at: number;
  readonly dx?: number;
  readonly dy?: number;
}

export interface Caption extends CaptionPosition {
  readonly text: string;
  readonly style?: Style;
}

export interface ConnectionRecord extends BaseRecord {
  readonly from: End;
  readonly to: End;
  readonly lineType: string;
  readonly waypoints: readonly Waypoint[];
  /** Null puts the label near the middle, clear of nodes. */
  readonly labelPosition: CaptionPosition | null;
  /** Captions besides `label`. */
  readonly labels: readonly Caption[];
}

export type ItemRecord = NodeRecord | ConnectionRecord;

export function isNode(record: ItemRecord | undefined): record is NodeRecord {
  return record !== undefined && 'shape' in record;
}

export function isConnection(record: ItemRecord | undefined): record is ConnectionRecord {
  return record !== undefined && 'from' in record;
}

/** The id of the node or connection that an end hangs on; undefined for a free end. */
export function targetOf(end: End): string | undefined {
  return 'node' in end ? end.node : 'connection' in end ? end.connection : undefined;
}
