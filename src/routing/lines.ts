import {
  isConnection,
  targetOf,
  type ConnectionRecord,
  type End,
  type ItemRecord,
  type NodeRecord,
} from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import type { Entry } from '../model/table.js';
import { UnindexedLines, joinsBoxes } from './unindexed.js';
import { placeCaption } from './caption.js';
import { flatten } from './direct.js';
import { boxOf, placeOn } from './ends.js';
import { Line, LineIndex, type Plan } from './line.js';
import { INFLUENCE, Nudger, DETOUR_RANGE } from './nudge.js';
import { obstaclesFor } from './obstacles.js';
import { around, near, STUB, toPair, toPoint, type Extent, type Pair } from './plane.js';
import { Planner } from './planner.js';
import type { Route, RouteOptions } from './route.js';

/** How far beyond its ends a line may go, around a node of ordinary size and nudged, before it is a long detour. */
const VICINITY = 160;

const LATE = new Error('Out of time');

function toRoute(corners: readonly Pair[], curve: readonly Pair[] | undefined, labelAt: number): Route {
  const points = corners.map(toPoint);
  return curve
    ? { points, curve: curve.map(toPoint), trace: flatten(curve).map(toPoint), labelAt }
    : { points, trace: points, labelAt };
}

function sameRoute(a: Route, b: Route): boolean {
  const [mine, theirs] = [a.curve ?? a.points, b.curve ?? b.points];
  const alike = a.labelAt === b.labelAt && !a.curve === !b.curve && mine.length === theirs.length;
  return alike && mine.every(({ x, y }, i) => x === theirs[i].x && y === theirs[i].y);
}

/**
 * The lines of a diagram, each worked out in steps and only when asked: its vicinity from its ends, its plan from the
 * nodes around it, its route from the plans around it. No step looks further, so none depends on the order of asking.
 */
export class Lines {
  /** These two hold only the lines that have been asked about, or that an edit has touched. */
  readonly byId = new Map<string, Line>();
  readonly index = new LineIndex();
  readonly planner: Planner;
  readonly #diagram: Diagram;
  readonly #unindexed: UnindexedLines;
  readonly #nudger = new Nudger(
    (area) => this.search(area),
    (line) => line.plan ?? this.#planNeighbour(line),
  );
  #isLate: (() => boolean) | undefined;

  constructor(diagram: Diagram, options: RouteOptions) {
    this.#diagram = diagram;
    this.planner = new Planner(diagram, options, (id) => this.routeOf(this.lineOf(id)!).trace);
    this.#unindexed = new UnindexedLines(diagram.entries);
    for (const id of this.#unindexed.others.splice(0)) this.lineOf(id);
  }

  /** Every line whose bounds touch the area, in no particular order. */
  search(area: Extent): Line[] {
    if (!this.#unindexed.isEmpty) this.indexWithin(area);
    return this.index.search(area);
  }

  indexWithin(area: Extent): void {
    for (const id of this.#unindexed.take(around([area], VICINITY + 1))) {
      const entry = this.#diagram.entries.get(id);
      // One that no longer does has been edited, perhaps only halfway, and is indexed when word of that comes.
      if (entry && joinsBoxes(entry)) this.lineAt(entry);
    }
  }

  /** The connections whose sketches or settled routes may touch the area. Some may be gone. */
  idsAround(area: Extent): string[] {
    const ids = this.#unindexed.idsIn(area).filter((id) => !this.byId.has(id));
    for (const { connection } of this.index.search(area)) ids.push(connection.id);
    return ids;
  }

  /** The line of a connection, with its vicinity up to date. */
  lineOf(id: string): Line | undefined {
    return this.lineAt(this.#diagram.entries.get(id));
  }

  lineAt(entry: Entry | undefined): Line | undefined {
    const connection = entry?.record;
    if (!isConnection(connection)) return undefined;
    let line = this.byId.get(connection.id);
    if (!line) this.byId.set(connection.id, (line = new Line(connection)));
    if (line.depth < 0) {
      line.connection = connection;
      this.index.add(
        line,
        (line.vicinity = this.#vicinityOf(line, entry!.from?.support.record, entry!.to?.support.record)),
      );
    }
    return line;
  }

  /** False inside a transaction that has changed the connection: its nodes may be gone, and word has yet to come. */
  isCurrent({ connection }: Line): boolean {
    return this.#diagram.get(connection.id) === connection;
  }

  planOf(line: Line): Plan {
    if (line.plan) return line.plan;
    const areas: Extent[] = [];
    const plan = this.planner.plan(line, (area) => areas.push(area));
    if (plan.isLongDetour) {
      const zones = plan.segments.map(({ zone }) => zone);
      const scope = around([line.vicinity], zones.length && DETOUR_RANGE);
      this.index.extend(line, around([...(plan.curve ?? plan.points), ...zones, scope], INFLUENCE));
    }
    for (const area of areas) this.index.extend(line, area);
    // A copy has none of the spare capacity that `push` leaves.
    line.planAreas = areas.slice();
    return (line.plan = plan);
  }

  routeOf(line: Line): Route {
    if (!this.isCurrent(line)) return this.preview(this.#diagram.getConnection(line.connection.id)!);
    if (line.routeAreas) return line.route!;
    const { connection } = line;
    const plan = this.planOf(line);
    const areas: Extent[] = [];

    const obstaclesIn = obstaclesFor(this.#diagram, [], (area) => areas.push(area));
    const tips = [plan.points[0], plan.points[plan.points.length - 1]];
    // A node with an end of the line well inside it is background.
    const foregroundIn = (area: Extent): Extent[] =>
      obstaclesIn(area).filter((box) => !tips.some((tip) => near(around([tip]), box, -STUB)));
    const corners = plan.segments.length ? this.#nudger.cornersOf(plan, foregroundIn) : plan.points;
    let route = toRoute(corners, plan.curve, connection.labelPosition?.at ?? plan.middle);
    if (connection.label && !connection.labelPosition) {
      const others = plan.segments.flatMap((segment) => this.#nudger.runsOf(this.#nudger.beside(segment), line));
      route = { ...route, labelAt: placeCaption(connection, route.trace, plan.middle, foregroundIn, others) };
    }
    for (const area of areas) this.index.extend(line, area);
    line.routeAreas = areas;
    return line.route && sameRoute(route, line.route) ? line.route! : (line.route = route);
  }

  /** Stops between the plans of two neighbours once it is late. Those made so far are kept for the next call. */
  routeUnlessLate(line: Line, isLate: () => boolean): Route | undefined {
    this.#isLate = isLate;
    try {
      return this.routeOf(line);
    } catch (error) {
      if (error === LATE) return undefined;
      throw error;
    } finally {
      this.#isLate = undefined;
    }
  }

  /** The route of a connection that is not in the diagram. It avoids nodes, but not other lines. */
  preview(connection: ConnectionRecord): Route {
    const line = new Line(connection);
    const [source, target] = [connection.from, connection.to].map((end) => this.#diagram.get(targetOf(end) ?? ''));
    line.vicinity = this.#vicinityOf(line, source, target);
    const { points, curve, middle } = this.planner.plan(line, () => {});
    return toRoute(points, curve, middle);
  }

  #planNeighbour(line: Line): Plan | undefined {
    if (!this.isCurrent(line)) return undefined;
    const plan = this.planOf(line);
    if (this.#isLate?.()) throw LATE;
    return plan;
  }

  /** Sets the depth on the way. */
  #vicinityOf(line: Line, source: ItemRecord | undefined, target: ItemRecord | undefined): Extent {
    const { from, to, waypoints } = line.connection;
    line.depth = 0;
    const areas = [this.#areaOf(line, from, source), this.#areaOf(line, to, target)];
    return around(waypoints.length ? areas.concat(waypoints.map(toPair)) : areas, VICINITY);
  }

  #areaOf(line: Line, end: End, support: ItemRecord | undefined): Pair | Extent {
    if ('x' in end) return toPair(end);
    if ('node' in end) {
      const node = support as NodeRecord;
      return end.at ? around([boxOf(node), placeOn(node, end.at)]) : boxOf(node);
    }
    const host = this.lineOf(end.connection)!;
    line.depth = Math.max(line.depth, host.depth + 1);
    return around([host.vicinity], STUB - VICINITY);
  }
}
