import type { Point, Side } from '../../geometry/point.js';
import type { Rect } from '../../geometry/rect.js';
import type { ConnectionRecord, NodeRecord, Waypoint } from '../../records/records.js';
import type { ConnectionRules } from '../rules.js';
import type { Template } from '../template.js';

/** One end of a route that is asked for, in diagram coordinates. */
export interface PathEnd extends Point {
  /** The way the end faces; null for a free end. */
  readonly side: Side | null;
  /** The node that it is on; null for a free end, or one on another line. */
  readonly node: NodeRecord | null;
}

/** What a path finder is asked. Its answer is kept, so it should depend on this alone. */
export interface PathRequest {
  /** Where the route starts. */
  readonly from: PathEnd;
  /** Where the route ends. */
  readonly to: PathEnd;
  /** The connection's waypoints, in order. */
  readonly waypoints: readonly Waypoint[];
  /** Null while a new line is being drawn. */
  readonly connection: ConnectionRecord | null;
  /** The boxes to keep clear of in an area. The finder is asked again when any of them changes. */
  obstaclesIn(area: Rect): Rect[];
}

/** Returns the corners of a route, both ends included. */
export type PathFinder = (request: PathRequest) => readonly Point[];

/** A mark at the end of a line, in pixels, with its tip at 0,0 and the line arriving from the left. */
export interface Arrowhead {
  /** SVG path data. */
  readonly d: string;
  /** True by default. */
  readonly filled?: boolean;
  /** How far before the tip the line stops. By default, where the path begins. */
  readonly inset?: number;
}

/** What `defineLineType` takes: how connections of the type are routed and drawn, and what they may connect. */
export interface LineTypeDefinition {
  /** What connections name in `lineType`. CSS reaches them as the part `line-NAME`. */
  readonly name: string;
  /** The name that people see. By default it is made from `name`. */
  readonly displayName?: string;
  /** The built-in line type that supplies what this one leaves out; `Elbow` by default. */
  readonly extends?: string;
  /** How the route is found. Only `elbow` avoids nodes and other lines. */
  readonly pathFinder?: 'straight' | 'elbow' | 'curved' | PathFinder;
  /** How the corners of the route are drawn. */
  readonly corner?: 'sharp' | 'rounded' | 'bevelled';
  /** How far from a corner its rounding or bevel starts, in pixels. */
  readonly cornerRadius?: number;
  /** Lengths of dashes and gaps, such as `'6 4'`. */
  readonly dash?: string;
  /** The name of a built-in arrowhead, or a path of your own. */
  readonly startArrow?: string | Arrowhead;
  /** As `startArrow`, for the `to` end. */
  readonly endArrow?: string | Arrowhead;
  /** What lines of this type may connect. The rules of the nodes at its ends apply too. */
  readonly rules?: ConnectionRules;
  /** Shown in place of the label. */
  readonly caption?: Template<ConnectionRecord>;
  /** Shown in place of the line, its arrowheads and its text. */
  readonly template?: Template<ConnectionRecord>;
  /** SVG markup that stands for the whole connection in exports, in diagram coordinates. */
  readonly toSvg?: (connection: ConnectionRecord, points: readonly Point[]) => string;
}

/** A checked definition, with its defaults filled in. */
export interface LineType extends Omit<LineTypeDefinition, 'extends'> {
  /** The name that people see. */
  readonly displayName: string;
  /** How the route is found. */
  readonly pathFinder: 'straight' | 'elbow' | 'curved' | PathFinder;
  /** How the corners of the route are drawn. */
  readonly corner: 'sharp' | 'rounded' | 'bevelled';
  readonly cornerRadius: number;
  /** A custom path holds only absolute M, L, C and Z commands. */
  readonly startArrow: string | Required<Arrowhead>;
  /** As `startArrow`, for the `to` end. */
  readonly endArrow: string | Required<Arrowhead>;
  /** What the type was made from. */
  readonly definition: LineTypeDefinition;
}
