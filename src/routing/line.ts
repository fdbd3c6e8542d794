import type { Point } from '../geometry/point.js';
import { SpatialIndex } from '../geometry/spatial-index.js';
import type { ConnectionRecord } from '../records/records.js';
import { around, covers, toRect, type Extent, type Pair } from './plane.js';
import type { Route } from './route.js';

/** How far beyond its ends a line may go, around a node of ordinary size and nudged, before it is a long detour. */
export const VICINITY = 160;

/** A way between a line's ends, as the nodes around it allow. */
export interface Path {
  readonly points: readonly Pair[];
  readonly curve: readonly Pair[] | undefined;
  /** Where each segment may be nudged to. Empty for a line that takes no part in nudging. */
  readonly zones: readonly Extent[];
  /** Where the caption would best go. */
  readonly middle: number;
  /** Whether the ends keep their course though another line lies on them. */
  readonly isRigid: boolean;
  readonly isPlain: boolean;
  /** Whether an earlier line joins the same two nodes. */
  readonly hasParallel: boolean;
  /** The ends whose places the router chose, and may change. */
  readonly chosenEnds: readonly ('from' | 'to')[];
}

/** A place for a line's main caption. */
export interface CaptionPlace {
  readonly at: number;
  readonly offset: Point | undefined;
  readonly box: Extent;
  /** The area whose nodes and lines the place depends on. */
  readonly area: Extent;
}

/** Where a line goes before it makes room for others. */
export interface Plan {
  readonly points: readonly Pair[];
  readonly curve?: readonly Pair[];
  /** Empty for a line that takes no part in nudging. */
  readonly segments: Segment[];
  /** Around all its zones, which rules out most lines nearby without a look at their segments. */
  readonly bounds: Extent;
  /** Whether the plan leaves the line's vicinity, where other lines cannot know of it. */
  readonly isLongDetour: boolean;
  /** Lines of one tier make room for each other; towards a lower tier, they give way. */
  readonly tier: number;
  /** Where the caption would best go. */
  readonly middle: number;
  readonly isRigid: boolean;
}

/** The part of a plan from `points[index]` to the next point. */
export interface Segment {
  readonly line: Line;
  readonly plan: Plan;
  readonly index: number;
  /** The axis across the segment, on which `at` is measured. */
  readonly axis: number;
  readonly at: number;
  /** Everywhere that the segment may be once it and its neighbours are nudged. */
  readonly zone: Extent;
  readonly movable: boolean;
  /** The nudged place; valid while there is a channel. */
  position: number;
  channel: Channel | undefined;
  /** The parallel segments of other lines whose zones are within `SPACING`, once they have been looked for. */
  beside: readonly Segment[] | undefined;
}

/** Segments whose positions were worked out together. */
export interface Channel {
  readonly segments: readonly Segment[];
  /** Other lines that have relied on those positions. */
  readers?: Set<Line>;
}

/** What is known about one connection. Most lines of a large diagram never get further than `vicinity`. */
export class Line {
  /** As it is drawn: an end on a node that is folded away is on the collapsed one. */
  connection: ConnectionRecord;
  /** Holds the route, unless that is a long detour. Follows from the ends and waypoints alone. */
  vicinity!: Extent;
  /** The vicinity and all that the route depends on; the line is indexed by this. */
  bounds!: Extent;
  /** The length of the chain of connections that the line hangs on; -1 while the vicinity is out of date. */
  depth = -1;
  /** The path that the line would take if its nodes had no other lines. */
  draft: Path | undefined;
  /** The areas whose nodes the draft depends on. */
  draftAreas: Extent[] | undefined;
  /** For a long line: its middle, and whether the draft took that to be in a tangle. */
  tangle: { readonly middle: Extent; readonly isIn: boolean } | undefined;
  plan: Plan | undefined;
  /** The further areas whose nodes the plan depends on. */
  planAreas: Extent[] | undefined;
  /** The route, but for its caption. */
  course: Route | undefined;
  /** The areas whose nodes any sidestep depends on. Defined while there is a course. */
  courseAreas: Extent[] | undefined;
  /** The caption's place in each round. */
  captions: CaptionPlace[] | undefined;
  isSettled = false;
  /** Outlives being settled, so that an equal route can stay the same object. */
  route: Route | undefined;
  crossings: readonly Point[] | undefined;

  constructor(connection: ConnectionRecord) {
    this.connection = connection;
  }
}

/** Finds lines by their bounds. */
export class LineIndex {
  readonly #index = new SpatialIndex<Line>();

  add(line: Line, bounds: Extent): void {
    this.#index.add(line, toRect((line.bounds = bounds)));
  }

  delete(line: Line): void {
    this.#index.delete(line, toRect(line.bounds));
  }

  /** Widens a line's bounds to hold an area. */
  extend(line: Line, area: Extent): void {
    if (covers(line.bounds, area)) return;
    this.delete(line);
    this.add(line, around([line.bounds, area]));
  }

  /** The lines whose bounds touch the area, in no particular order. */
  search(area: Extent): Line[] {
    return this.#index.search(toRect(area));
  }
}
