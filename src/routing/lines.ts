import {
  isConnection,
  targetOf,
  type ConnectionRecord,
  type End,
  type ItemRecord,
  type NodeRecord,
} from '../records/records.js';
import { sameJson } from '../records/json.js';
import type { Diagram } from '../model/diagram.js';
import type { Entry } from '../model/table.js';
import { UnindexedLines, joinsBoxes } from './unindexed.js';
import { drawnConnection, isHidden } from '../model/structure.js';
import { Captions, hasFreeCaption } from './caption.js';
import { flatten } from './direct.js';
import { EndChoice } from './end-choice.js';
import { boxOf, ENDS, placeOn } from './ends.js';
import { fitsBoxes } from './guide.js';
import { Line, LineIndex, VICINITY, type Path, type Plan } from './line.js';
import { INFLUENCE, Nudger, DETOUR_RANGE } from './nudge.js';
import { surroundingsOf } from './obstacles.js';
import { isTangle, middleOfLongLine } from './plain.js';
import { planFrom } from './plan.js';
import { around, near, STUB, toPair, toPoint, type Extent, type Pair } from './plane.js';
import { Planner } from './planner.js';
import { smoothCurve } from './shaping.js';
import type { Route, RouteOptions } from './route.js';

const NO_AREAS: Extent[] = [];
const LATE = new Error('Out of time');

function toRoute(corners: readonly Pair[], curve: readonly Pair[] | undefined, labelAt: number): Route {
  const points = corners.map(toPoint);
  return curve
    ? { points, curve: curve.map(toPoint), trace: flatten(curve).map(toPoint), labelAt }
    : { points, trace: points, labelAt };
}

function sameRoute(a: Route, b: Route): boolean {
  const [mine, theirs] = [a.curve ?? a.points, b.curve ?? b.points];
  const sameCaption =
    a.labelAt === b.labelAt && a.labelOffset?.x === b.labelOffset?.x && a.labelOffset?.y === b.labelOffset?.y;
  const alike = sameCaption && !a.curve === !b.curve && mine.length === theirs.length;
  return alike && mine.every(({ x, y }, i) => x === theirs[i].x && y === theirs[i].y);
}

/**
 * The lines of a diagram, each worked out in steps and only when asked: vicinity, draft, plan, course, caption. A step
 * looks only at earlier steps of the lines nearby, so no result depends on the order of asking.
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
  readonly #captions: Captions;
  readonly #ends: EndChoice;
  readonly #takingPart = new Map<Line, boolean>();
  #isLate: (() => boolean) | undefined;

  constructor(diagram: Diagram, options: RouteOptions) {
    this.#diagram = diagram;
    this.planner = new Planner(diagram, options, (id) => this.courseOf(this.lineOf(id)!).trace);
    this.#ends = new EndChoice(diagram, this.planner, {
      lineOf: (id) => this.lineOf(id),
      draftOf: (line) => this.#draftOf(line),
      isCurrent: (line) => this.isCurrent(line),
      takesPart: (line) => this.#takesPart(line),
      stopIfLate: () => this.#stopIfLate(),
    });
    this.#captions = new Captions(diagram, {
      linesAt: (area) => this.search(area).filter((line) => near(line.vicinity, area) && this.#takesPart(line)),
      courseOf: (line) => this.courseOf(line),
      onRead: (line, area) => this.index.extend(line, area),
    });
    this.#unindexed = new UnindexedLines(diagram);
    for (const id of this.#unindexed.others.splice(0)) this.lineOf(id);
  }

  /** To be called when the diagram changes. */
  forget(): void {
    this.planner.sharing.forget();
    this.#ends.forget();
    this.#takingPart.clear();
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
    const record = entry?.record;
    if (!isConnection(record)) return undefined;
    let line = this.byId.get(record.id);
    if (!line) this.byId.set(record.id, (line = new Line(record)));
    if (line.depth < 0) {
      const connection = (line.connection = drawnConnection(this.#diagram, record));
      const [source, target] =
        connection === record ? [entry!.from?.support.record, entry!.to?.support.record] : this.#supportsOf(connection);
      this.index.add(line, (line.vicinity = this.#vicinityOf(line, source, target)));
    }
    return line;
  }

  /** False inside a transaction that has changed the connection: its nodes may be gone, and word has yet to come. */
  isCurrent({ connection }: Line): boolean {
    const record = this.#diagram.getConnection(connection.id);
    // Writes that cancel out leave an equal record in its place, and nobody is told of those.
    return record !== undefined && sameJson(drawnConnection(this.#diagram, record), connection);
  }

  planOf(line: Line): Plan {
    if (line.plan) return line.plan;
    const draft = this.#draftOf(line);
    const areas: Extent[] = [];
    const plan = planFrom(
      line,
      this.#ends.pathOf(line, draft, (area) => areas.push(area)),
    );
    if (plan.isLongDetour) {
      const zones = plan.segments.map(({ zone }) => zone);
      const scope = around([line.vicinity], zones.length && DETOUR_RANGE);
      this.index.extend(line, around([...(plan.curve ?? plan.points), ...zones, scope], INFLUENCE));
    }
    line.planAreas = this.#noteRead(line, areas);
    return (line.plan = plan);
  }

  courseOf(line: Line): Route {
    if (!this.isCurrent(line))
      return this.preview(drawnConnection(this.#diagram, this.#diagram.getConnection(line.connection.id)!));
    if (line.course) return line.course;
    const plan = this.planOf(line);
    const areas: Extent[] = [];
    let corners = plan.points;
    if (plan.segments.length > 1) {
      const { obstaclesIn } = surroundingsOf(this.#diagram, [], (area) => areas.push(area));
      const tips = [plan.points[0], plan.points[plan.points.length - 1]];
      // A node with an end of the line well inside it is background.
      corners = this.#nudger.cornersOf(plan, (area) =>
        obstaclesIn(area).filter((box) => !tips.some((tip) => near(around([tip]), box, -STUB))),
      );
    }
    line.courseAreas = this.#noteRead(line, areas);
    return (line.course = toRoute(
      corners,
      plan.curve ?? smoothCurve(corners, line.connection.style),
      line.connection.labelPosition?.at ?? plan.middle,
    ));
  }

  routeOf(line: Line): Route {
    let route = this.courseOf(line);
    if (!this.isCurrent(line)) return route;
    if (line.isSettled) return line.route!;
    if (hasFreeCaption(line.connection) && !line.draft!.isPlain) {
      const { at, offset } = this.#captions.placeOf(line);
      route = { ...route, labelAt: at, ...(offset && { labelOffset: offset }) };
    }
    line.isSettled = true;
    return line.route && sameRoute(route, line.route) ? line.route : (line.route = route);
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
    const [source, target] = this.#supportsOf(connection);
    line.vicinity = this.#vicinityOf(line, source, target);
    const ignore = (): void => {};
    const draft = this.planner.pathOf(connection, ignore);
    const { points, curve, middle } = connection.id ? draft : this.#ends.allottedPathOf(line, draft, ignore);
    return toRoute(points, curve ?? smoothCurve(points, connection.style), middle);
  }

  /** Undefined for a line that no tangle makes plain: a short or cheap one, or one that a layout or the user shaped. */
  tangleOf(connection: ConnectionRecord): Line['tangle'] {
    const { from, to, waypoints, extras } = connection;
    if (!('node' in from && 'node' in to) || waypoints.length > 0) return undefined;
    const kind = this.#diagram.library.lineTypes.get(connection.lineType)?.pathFinder;
    if ((kind === 'straight' || kind === 'curved') && !hasFreeCaption(connection)) return undefined;
    const source = this.#diagram.getNode(from.node)!;
    const target = this.#diagram.getNode(to.node)!;
    const middle = middleOfLongLine(source, target);
    const { sharing } = this.planner;
    if (!middle || sharing.isHub(from.node) || sharing.isHub(to.node)) return undefined;
    if (extras.layout && fitsBoxes(extras.layout, boxOf(source), boxOf(target))) return undefined;
    return { middle, isIn: isTangle(this.#diagram, connection, middle, this.search(middle)) };
  }

  #supportsOf({ from, to }: ConnectionRecord): (ItemRecord | undefined)[] {
    return [from, to].map((end) => this.#diagram.get(targetOf(end) ?? ''));
  }

  #noteRead(line: Line, areas: Extent[]): Extent[] {
    for (const area of areas) this.index.extend(line, area);
    // A copy has none of the spare capacity that `push` leaves.
    return areas.length > 0 ? areas.slice() : NO_AREAS;
  }

  #draftOf(line: Line): Path {
    if (line.draft) return line.draft;
    line.tangle = this.tangleOf(line.connection);
    const areas: Extent[] = [];
    const draft = this.planner.pathOf(line.connection, (area) => areas.push(area), line.tangle?.isIn);
    line.draftAreas = this.#noteRead(line, areas);
    return (line.draft = draft);
  }

  /** Whether other lines make room for a line's ends and captions. */
  #takesPart(line: Line): boolean {
    if (!this.isCurrent(line)) return false;
    let takesPart = this.#takingPart.get(line);
    if (takesPart === undefined) {
      const { connection } = line;
      const isOnHub = ENDS.some((which) => this.planner.sharing.isHub(targetOf(connection[which]) ?? ''));
      this.#takingPart.set(line, (takesPart = !isOnHub && !isHidden(this.#diagram, connection)));
    }
    return takesPart;
  }

  #planNeighbour(line: Line): Plan | undefined {
    if (!this.isCurrent(line)) return undefined;
    const plan = this.planOf(line);
    this.#stopIfLate();
    return plan;
  }

  #stopIfLate(): void {
    if (this.#isLate?.()) throw LATE;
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
