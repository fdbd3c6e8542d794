import type { Point } from '../geometry/point.js';
import type { PathFinder } from '../library/lines/types.js';

export interface Route {
  /** The corners, ends included. */
  readonly points: readonly Point[];
  /** For curved lines: the start, then two controls and an end for each cubic. */
  readonly curve?: readonly Point[];
  /** The polyline to measure and hit test along: `points` itself unless the line is curved. */
  readonly trace: readonly Point[];
  /** Where the main caption goes, as a fraction of `trace`. */
  readonly labelAt: number;
  /** How far the main caption lies from that place, where it fits nowhere on the line. */
  readonly labelOffset?: Point;
}

/** What `routeConnections` takes. */
export interface RouteOptions {
  /** Routes every line whose type has no path finder function of its own. */
  readonly pathFinder?: PathFinder;
  /** Hears of a path finder that failed; the line gets a built-in route instead. */
  onError?(error: unknown): void;
}
