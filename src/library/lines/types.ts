import type { Point, Side } from '../../geometry/point.js';
import type { Rect } from '../../geometry/rect.js';
import type { ConnectionRecord, NodeRecord, Waypoint } from '../records.js';
import type { Template } from '../template.js';

export interface PathEnd extends Point {
  /** The way the end faces; null for a free end. */
  readonly side: Side | null;
  readonly node: NodeRecord | null;
}

export interface PathRequest {
  readonly from: PathEnd;
  readonly to: PathEnd;
  readonly waypoints: readonly Waypoint[];
  /** Null while a new line is being drawn. */
  readonly connection: ConnectionRecord | null;
  /** The boxes to keep clear of in an area. The finder is asked again when any of them changes. */
  obstaclesIn(area: Rect): Rect[];
}

/** Returns the corners of a route, both ends included. */
export type PathFinder = (request: PathRequest) => readonly Point[];

/** A checked definition, with its defaults filled in. */
export interface LineType {
  readonly name: string;
  readonly displayName: string;
  readonly pathFinder: 'straight' | 'elbow' | 'curved' | PathFinder;
  readonly corner: 'sharp' | 'rounded' | 'bevelled';
  readonly caption?: Template<ConnectionRecord>;
  readonly template?: Template<ConnectionRecord>;
}
