import { EMPTY_LIST } from '../records/json.js';
import { compareZ } from '../model/table.js';
import { arrange } from './channel.js';
import type { ObstaclesIn } from './obstacles.js';
import type { Line, Plan, Segment } from './line.js';
import {
  around,
  cheapest,
  headingOf,
  manhattan,
  near,
  signOf,
  simplify,
  SPACING,
  step,
  STUB,
  type Extent,
  type Pair,
} from './plane.js';

/** A line's route can depend on segments this far from its own. */
export const INFLUENCE = 20;
/** Long detours make room for each other if their vicinities are this close. */
export const DETOUR_RANGE = 600;
/** Lines closer than this look like one. */
const TOUCHING = 2;
/** A channel with this many pairs of neighbours has no room to part them, and is left as it is. */
const MAX_LINKS = 400_000;

function shareEnd(a: Plan, b: Plan): boolean {
  return [0, -1].some((i) => [0, -1].some((j) => !manhattan(a.points.at(i)!, b.points.at(j)!)));
}

/** Moves parallel segments apart, one channel at a time and on demand. */
export class Nudger {
  readonly #linesIn: (area: Extent) => Line[];
  readonly #planOf: (line: Line) => Plan | undefined;

  constructor(linesIn: (area: Extent) => Line[], planOf: (line: Line) => Plan | undefined) {
    this.#linesIn = linesIn;
    this.#planOf = planOf;
  }

  /** The corners of a planned line with a bend, clear of other lines. */
  cornersOf(plan: Plan, obstaclesIn: ObstaclesIn): Pair[] {
    const { segments } = plan;
    const corners = segments.map((segment) => this.#runOf(segment)[0]);
    const [first, last] = [segments[0], segments[segments.length - 1]];
    corners.push(plan.points[segments.length]);
    if (!plan.isRigid) {
      this.#sidestep(corners, first, obstaclesIn);
      this.#sidestep(corners.reverse(), last, obstaclesIn);
      corners.reverse();
    }
    return simplify(corners);
  }

  /** Where segments have ended up. The reader is unsettled when that changes. */
  runsOf(segments: readonly Segment[], reader: Line): Extent[] {
    return segments.map((segment) => around(this.#runOf(segment, reader)));
  }

  beside(segment: Segment): readonly Segment[] {
    return (segment.beside ??= this.#parallelTo(segment, SPACING));
  }

  #parallelTo({ line, plan, axis, zone }: Segment, gap: number): readonly Segment[] {
    const found: Segment[] = [];
    const scope = plan.isLongDetour ? around([zone, around([line.vicinity], DETOUR_RANGE)]) : zone;
    for (const other of this.#linesIn(around([scope], gap))) {
      // A deeper line may hang on this one, so it cannot be planned first.
      if (other === line || other.depth > line.depth) continue;
      const inVicinity = near(zone, other.vicinity, gap);
      const withinRange = plan.isLongDetour && near(line.vicinity, other.vicinity, DETOUR_RANGE);
      if (!inVicinity && !withinRange) continue;
      const otherPlan = this.#planOf(other);
      // Two long detours have to agree on whether they know of each other.
      if (!otherPlan || !(otherPlan.isLongDetour && plan.isLongDetour ? withinRange : inVicinity)) continue;
      if (!near(zone, otherPlan.bounds, gap)) continue;
      for (const segment of otherPlan.segments)
        if (segment.axis === axis && near(zone, segment.zone, gap)) found.push(segment);
    }
    return found.length ? found.slice() : EMPTY_LIST;
  }

  #runOf(segment: Segment, reader?: Line): [Pair, Pair] {
    const { points, segments } = segment.plan;
    const cornerAt = (i: number): Pair => {
      const corner: Pair = [points[i][0], points[i][1]];
      for (const side of [segments[Math.max(0, i - 1)], segments[Math.min(i, segments.length - 1)]])
        if (side.movable) corner[side.axis] = this.#place(side, reader);
      return corner;
    };
    return [cornerAt(segment.index), cornerAt(segment.index + 1)];
  }

  #place(segment: Segment, reader?: Line): number {
    if (!segment.channel) {
      const links = new Map<Segment, readonly Segment[]>();
      const members = new Set([segment]);
      const { tier } = segment.plan;
      let count = 0;
      for (const member of members) {
        const others = this.beside(member);
        links.set(member, others);
        count += others.length;
        for (const other of others) {
          if (!other.movable) continue;
          if (other.plan.tier === tier) members.add(other);
          else if (other.plan.tier < tier) this.#place(other, member.line);
        }
      }
      if (count > 0 && count < MAX_LINKS) arrange(links, tier);
      else for (const member of members) member.position = member.at;
      const channel = { segments: [...members] };
      for (const member of members) member.channel = channel;
    }
    if (reader) (segment.channel!.readers ??= new Set()).add(reader);
    return segment.position;
  }

  /**
   * An end segment cannot move. Where it still lies on another line, as between two rows of aligned nodes, it steps
   * aside for the stretch that they share. `corners` starts at that end.
   */
  #sidestep(corners: Pair[], segment: Segment, obstaclesIn: ObstaclesIn): void {
    const { line, plan, axis } = segment;
    const [end, corner, next] = corners;
    const heading = headingOf(end, corner);
    const sign = signOf(heading);
    const hasRightOfWay = (other: Segment): boolean => {
      const older = other.line.depth < line.depth;
      if ((other.movable && !older) || !near(segment.zone, other.zone, TOUCHING) || shareEnd(plan, other.plan))
        return false;
      const { connection } = other.line;
      const rigid = other.plan.segments.length === 1 || other.plan.isRigid;
      return older || rigid || compareZ(connection, line.connection) < 0;
    };
    /** How far from the end the first of the runs starts to lie on this one. */
    const firstOverlap = (run: Extent, runs: Extent[], gap: number): number =>
      runs.reduce((least, other) => {
        const shared = Math.min(run[3 - axis], other[3 - axis]) - Math.max(run[1 - axis], other[1 - axis]);
        const overlaps = shared > -TOUCHING && Math.abs(other[axis] - run[axis]) < gap;
        return overlaps ? Math.min(least, (other[heading ^ 2] - end[1 - axis]) * sign) : least;
      }, Infinity);

    const rivals = this.beside(segment).filter(hasRightOfWay);
    if (!rivals.length) return;
    const free = firstOverlap(around([end, corner]), this.runsOf(rivals, line), TOUCHING);
    if (free === Infinity || !next) return;
    const across = this.runsOf(this.#parallelTo({ ...segment, axis: 1 - axis }, INFLUENCE), line);
    const latest = Math.max(free - SPACING, Math.min(STUB - SPACING, free - 3), 3);
    const turn = cheapest(
      [0, 3, -3, 5, -5].map((earlier) => step(end, heading, Math.max(3, latest - earlier))),
      (point) =>
        across.filter((run) => near(around([step(point, axis, 12), step(point, axis + 2, 12)]), run, TOUCHING)).length,
    );
    const runs = this.runsOf(this.#parallelTo(segment, INFLUENCE), line);
    const obstacles = obstaclesIn(around([end, corner], INFLUENCE));
    const inward = next[axis] < corner[axis] ? axis : axis + 2;
    // Lines that step aside do not know of each other's steps, so those from opposite ends take different ones.
    for (const offset of sign > 0 ? [10, -10, 5, -5] : [12, 8, -12, -8, 3, -3]) {
      const aside = [step(turn, inward, offset), step(corner, inward, offset)];
      const run = around(aside);
      if (
        offset <= manhattan(corner, next) &&
        manhattan(end, turn) < manhattan(end, corner) &&
        firstOverlap(run, runs, Math.abs(offset) / 2) === Infinity &&
        !obstacles.some((box) => near(around([turn, run]), box, 2))
      ) {
        corners.splice(1, 1, turn, ...aside);
        return;
      }
    }
  }
}
