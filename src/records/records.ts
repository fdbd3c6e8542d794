import type { Point, Side } from '../geometry/point.js';

/** A value that JSON can hold. Numbers are finite. */
export type Json = string | number | boolean | null | readonly Json[] | JsonObject;

/** An object of JSON values. A record keeps a frozen copy of the one that it is given. */
export interface JsonObject {
  readonly [key: string]: Json;
}

/** One item's own look. It wins over the theme and the page's CSS. Unknown keys are kept, and have no effect. */
export interface Style {
  /** A CSS colour, or `none`. */
  readonly fill?: string;
  /** A second colour, which turns the fill into a gradient. */
  readonly fillTo?: string;
  /** The way that a gradient runs, from `fill` to `fillTo`. */
  readonly fillDirection?: 'down' | 'right';
  /** False paints a shape's shaded faces with its plain fill. */
  readonly shaded?: boolean;
  /** The CSS colour of a node's outline, or of a line. */
  readonly stroke?: string;
  /** In pixels. */
  readonly strokeWidth?: number;
  /** Lengths of dashes and gaps, such as `'6 4'`. */
  readonly dash?: string;
  /** How the stroke turns a corner. */
  readonly lineJoin?: 'miter' | 'round' | 'bevel';
  /** From 0 to 1. */
  readonly opacity?: number;
  /** Gives the item a drop shadow. */
  readonly shadow?: boolean;
  /** A CSS colour. */
  readonly textColor?: string;
  /** A CSS list of fonts. */
  readonly fontFamily?: string;
  /** In pixels. */
  readonly fontSize?: number;
  /** As in CSS, from 100 to 900. */
  readonly fontWeight?: number | 'normal' | 'bold';
  /** For the whole label; use `marks` for a part. */
  readonly fontStyle?: 'normal' | 'italic';
  /** A multiple of the font size. */
  readonly lineHeight?: number;
  /** For the whole label; use `marks` for a part. */
  readonly textDecoration?: 'none' | 'underline' | 'line-through';
  /** Where each line of text sits across its room. */
  readonly textAlign?: 'left' | 'center' | 'right';
  /** Where the text sits in the height of a node's room for it. */
  readonly verticalAlign?: 'top' | 'middle' | 'bottom';
  /** False breaks lines only where the label does. */
  readonly wrap?: boolean;
  /** What becomes of a node's label that does not fit: it is cut off, or set smaller. By default it spills out. */
  readonly textOverflow?: 'visible' | 'ellipsis' | 'shrink';
  /** Puts a node's label outside its box, on this side. */
  readonly labelPlacement?: 'inside' | 'above' | 'below' | 'left' | 'right';
  /** A CSS colour behind the text. */
  readonly labelBackground?: string;
  /** Replaces the shape's content margin, in the same notation. */
  readonly contentMargin?: string;
  /** Turns the text within the node, in degrees: 0, 90 or -90. */
  readonly textRotation?: number;
  /** A picture in the node's box: a `data:` URL, or an address if the host allows remote images. */
  readonly image?: string;
  /** `contain` keeps the picture's proportions, and `fill` stretches it. */
  readonly imageFit?: 'contain' | 'fill';
  /** Mirrors the shape and its connection points, but not the text. */
  readonly flipX?: boolean;
  /** As `flipX`, from top to bottom. */
  readonly flipY?: boolean;
  /** Rounds the corners of `Rectangle`, `RoundedRectangle`, `Process` and `AlternateProcess`, in pixels. */
  readonly cornerRadius?: number;
  /** Where the labels of points stand. By default inside if there is room, and outside on a node with a template. */
  readonly pointLabels?: 'inside' | 'outside';
  /** True always shows a node's connection points, and false never. By default those with a label or a direction show. */
  readonly showPoints?: boolean;
  /** The name of the arrowhead at `from`, in place of the line type's; `none` for none. */
  readonly startArrow?: string;
  /** The same at `to`. */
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
  /** The offset of the first character. */
  readonly from: number;
  /** The offset after the last character; at most the label's length. */
  readonly to: number;
  /** False takes the weight off text that is otherwise bold. */
  readonly bold?: boolean;
  /** False sets text upright that is otherwise italic. */
  readonly italic?: boolean;
  /** A line below the text. */
  readonly underline?: boolean;
  /** A line through the text. */
  readonly strike?: boolean;
  /** Sets the text in a fixed-width font. */
  readonly code?: boolean;
  /** The CSS colour of the text. */
  readonly color?: string;
  /** A CSS colour behind the text. */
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
  /** Text shown beside the point. */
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
  /** Unique among a diagram's nodes and connections, and never changes. */
  readonly id: string;
  /** For a node, the name of its node type. For a connection, any name of your own. */
  readonly type: string | null;
  /** Higher values are painted later. Nodes and connections share one scale. */
  readonly z: number;
  /** Plain text: markup in it is never interpreted. */
  readonly label: string;
  /** Formatting within the label. A new label that comes without marks clears them. */
  readonly marks: readonly Mark[];
  /** An `http:`, `https:` or `mailto:` address, or a page of the diagram as `#page=ID`. */
  readonly link: string | null;
  /** Your own values. An edit replaces the whole object. */
  readonly data: JsonObject;
  /** Names without spaces, for `::part(class-…)`. */
  readonly classes: readonly string[];
  /** The item's own look. */
  readonly style: Style;
  /** The editor leaves a locked item as it is; code can still change it. */
  readonly locked: boolean;
  /** A hidden item is saved but not drawn, and neither is anything inside it or attached to it. */
  readonly hidden: boolean;
  /** What a file held for this item beyond the known fields, by format, to be written back unchanged. */
  readonly extras: JsonObject;
}

/** A node as it is at one moment. It is frozen: edit it with `diagram.update`. */
export interface NodeRecord extends BaseRecord {
  /** The name of the shape. An unknown one shows as a placeholder. */
  readonly shape: string;
  /** The left edge before rotation, in diagram coordinates, also inside a parent. */
  readonly x: number;
  /** The top edge before rotation. */
  readonly y: number;
  /** In pixels; zero or more. */
  readonly width: number;
  /** In pixels; zero or more. */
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
  /** The node's id. */
  readonly node: string;
  /** The name of one of its connection points. */
  readonly point?: string;
  /** Fractions of its width and height. An end has this or `point`, never both. */
  readonly at?: Point;
}

/** At a fraction of another connection's length. */
export interface ConnectionEnd {
  /** The other connection's id. */
  readonly connection: string;
  /** From 0 at its start to 1 at its end. */
  readonly at: number;
}

/** Where a connection starts or ends: on a node, on another connection, or free at a point of the diagram. */
export type End = NodeEnd | ConnectionEnd | Point;

/** A point in diagram coordinates that a line has to pass through. */
export interface Waypoint extends Point {
  /** For elbow lines: fixes only this coordinate, so `'x'` holds a vertical segment and lets it grow and shrink. */
  readonly pin?: 'x' | 'y';
}

/** Where a caption's centre is: a fraction along the line, then an offset in pixels. */
export interface CaptionPosition {
  /** From 0 at the line's start to 1 at its end. */
  readonly at: number;
  /** Pixels to the right. */
  readonly dx?: number;
  /** Pixels down. */
  readonly dy?: number;
}

/** A piece of text on a connection, beside its label. */
export interface Caption extends CaptionPosition {
  /** Plain text. */
  readonly text: string;
  /** Wins over the connection's style, for this caption. */
  readonly style?: Style;
}

/** A connection as it is at one moment. It is frozen, and its route is derived, not stored. */
export interface ConnectionRecord extends BaseRecord {
  /** Where the line starts. */
  readonly from: End;
  /** Where the line ends. */
  readonly to: End;
  /** The name of the line type. An unknown one shows as a placeholder. */
  readonly lineType: string;
  /** In order from the start. */
  readonly waypoints: readonly Waypoint[];
  /** Null puts the label near the middle, clear of nodes. */
  readonly labelPosition: CaptionPosition | null;
  /** Captions besides `label`. */
  readonly labels: readonly Caption[];
}

/** A node or a connection. Tell them apart with `isNode` and `isConnection`. */
export type ItemRecord = NodeRecord | ConnectionRecord;

/** Whether a record is a node. It takes the undefined that `diagram.get` may give. */
export function isNode(record: ItemRecord | undefined): record is NodeRecord {
  return record !== undefined && 'shape' in record;
}

/** Whether a record is a connection. It takes the undefined that `diagram.get` may give. */
export function isConnection(record: ItemRecord | undefined): record is ConnectionRecord {
  return record !== undefined && 'from' in record;
}

/** The id of the node or connection that an end hangs on; undefined for a free end. */
export function targetOf(end: End): string | undefined {
  return 'node' in end ? end.node : 'connection' in end ? end.connection : undefined;
}
