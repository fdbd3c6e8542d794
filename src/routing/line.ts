import type { Point } from '../geometry/point.js';
import type { ConnectionRecord } from '../library/records.js';
import { around, covers, type Extent, type Pair } from './plane.js';
import type { Route } from './route.js';

/** Where a line goes before it makes room for others. It depends on nodes, and on the lines that it hangs on. */
export interface Plan {
  readonly points: readonly Pair[];
  readonly curve?: readonly Pair[];
  /** Empty for a line that takes no part in nudging. */
  readonly segments: Segment[];
  /** Whether the plan leaves the line's reach, where other lines cannot know of it. */
  readonly strays: boolean;
  /** Lines of one tier make room for each other; towards a lower tier, they give way. */
  readonly tier: number;
  /** Where the caption would best go. */
  readonly middle: number;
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

/** What is known about one connection. Most lines of a large diagram never get further than `reach`. */
export class Line {
  connection: ConnectionRecord;
  /** Holds the route unless it strays. Follows from the ends and waypoints alone. */
  reach!: Extent;
  /** The reach and all that the route depends on; the line is indexed by this. */
  bounds!: Extent;
  /** The length of the chain of connections that the line hangs on; -1 while the reach is out of date. */
  depth = -1;
  plan: Plan | undefined;
  /** The areas whose nodes the plan depends on. */
  planAreas: Extent[] | undefined;
  /** The areas whose nodes the caption and any sidestep depend on. Defined while the route is settled. */
  routeAreas: Extent[] | undefined;
  /** Outlives being settled, so that an equal route can stay the same object. */
  route: Route | undefined;
  crossings: readonly Point[] | undefined;

  constructor(connection: ConnectionRecord) {
    this.connection = connection;
  }
}

/** A line of ordinary length is found in a few cells, however many lines there are. */
const SMALLEST_CELL = 256;

function keyOf(column: number, row: number): number {
  return ((column & 0x7fff) << 15) | (row & 0x7fff);
}

/** Loose grids, one for each size of line. Unlike a tree, they need no packing, and a line moves in constant time. */
export class LineIndex {
  readonly #grids = new Map<number, Map<number, Line[]>>();

  add(line: Line, bounds: Extent): void {
    line.bounds = bounds;
    const [cells, key] = this.#cellOf(bounds);
    const lines = cells.get(key);
    if (lines) lines.push(line);
    else cells.set(key, [line]);
  }

  delete(line: Line): void {
    const [cells, key] = this.#cellOf(line.bounds);
    const lines = cells.get(key)!;
    lines[lines.indexOf(line)] = lines[lines.length - 1];
    lines.pop();
    if (lines.length === 0) cells.delete(key);
  }

  /** Widens a line's bounds to hold an area. */
  extend(line: Line, area: Extent): void {
    if (covers(line.bounds, area)) return;
    this.delete(line);
    this.add(line, around([line.bounds, area]));
  }

  /** The lines whose bounds touch the area, in no particular order. */
  search([left, top, right, bottom]: Extent): Line[] {
    const found: Line[] = [];
    const visit = (lines: Line[] | undefined): void => {
      if (!lines) return;
      for (const line of lines) {
        const { bounds } = line;
        if (bounds[0] <= right && bounds[2] >= left && bounds[1] <= bottom && bounds[3] >= top) found.push(line);
      }
    };
    for (const [size, cells] of this.#grids) {
      const column = Math.floor(left / size) - 2;
      const row = Math.floor(top / size) - 2;
      const columns = Math.floor(right / size) - column + 1;
      const rows = Math.floor(bottom / size) - row + 1;
      // Keys repeat after 0x8000 cells.
      if (columns * rows < Math.min(cells.size, 0x8000)) {
        for (let i = 0; i < columns; i++) for (let j = 0; j < rows; j++) visit(cells.get(keyOf(column + i, row + j)));
      } else cells.forEach(visit);
    }
    return found;
  }

  /** A line is filed under its top left corner, in the grid where it is at most two cells across. */
  #cellOf(bounds: Extent): [Map<number, Line[]>, number] {
    let size = SMALLEST_CELL;
    while (2 * size < Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1])) size *= 2;
    if (!this.#grids.has(size)) this.#grids.set(size, new Map());
    return [this.#grids.get(size)!, keyOf(Math.floor(bounds[0] / size), Math.floor(bounds[1] / size))];
  }
}
