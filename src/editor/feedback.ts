import type { Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';
import type { ConnectionPoint } from '../library/shapes/types.js';
import type { ConnectionRecord, End } from '../records/records.js';
import type { Drop } from './extension.js';

export type Guide = readonly Point[];

/** A connection point, with the id of its node. */
export type NodesPoint = ConnectionPoint & { readonly node: string };

/** What a gesture shows besides its edit, in diagram coordinates. */
export interface Feedback {
  readonly band?: Rect;
  readonly guides?: readonly Guide[];
  /** The container that would take what is dragged. */
  readonly container?: string;
  /** A line being drawn. It stands in for the connection of the same id. */
  readonly line?: ConnectionRecord;
  /** Where the dragged end of the line would attach, and why it may not. */
  readonly target?: { readonly end: End; readonly at: Point; readonly refusal?: string };
  /** The points that would take the dragged end. */
  readonly accepting?: readonly NodesPoint[];
  /** Where the dragged end is held. */
  readonly pointer?: Point;
  /** What is being dragged, and over what. */
  readonly drop?: Drop;
  /** Where the line that it is over ran before the drag. */
  readonly trace?: readonly Point[];
  /** Keeps the selection's frame in view. */
  readonly frame?: boolean;
}
