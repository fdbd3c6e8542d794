import type { Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';
import { Listeners } from '../library/listeners.js';
import type { End } from '../records/records.js';
import { inverseOf, type Change } from '../model/change.js';
import { createConnection } from '../model/create.js';
import type { Diagram } from '../model/diagram.js';
import { MAX_NUMBER } from '../records/checks.js';
import { EMPTY_LIST } from '../records/json.js';
import { drawnConnection, isHidden } from '../model/structure.js';
import { compareZ } from '../model/table.js';
import { crossingsAlong } from './crossings.js';
import { boxOf } from './ends.js';
import { invalidate } from './invalidate.js';
import { Lines } from './lines.js';
import { INFLUENCE } from './nudge.js';
import { isObstacle } from './obstacles.js';
import { around, covers, HEADINGS, near, STUB, toExtent, toPair, toRect, type Extent } from './plane.js';
import type { Route, RouteOptions } from './route.js';
import { sketch } from './sketch.js';

export type { Route, RouteOptions };

/** Past this many changes, and a quarter of the diagram, working out what they affect costs more than it saves. */
const MANY_CHANGES = 2000;

/** The routes of a diagram's connections, worked out on demand and kept until an edit affects them. */
export class RouteCache {
  readonly #diagram: Diagram;
  readonly #options: RouteOptions;
  readonly #listeners = new Listeners<ReadonlySet<string>>();
  readonly #stops: (() => void)[];
  /** The writes of unfinished transactions that answers were based on. */
  readonly #unconfirmed = new Set<Change>();
  #known: Lines | undefined;
  #bridged = false;

  constructor(diagram: Diagram, options: RouteOptions = {}) {
    this.#diagram = diagram;
    this.#options = options;
    this.#stops = [
      diagram.observe((changes) => this.#apply(changes)),
      // A definition can change any line, as an edit of each would.
      diagram.library.subscribe(() =>
        this.#apply([...(this.#known?.byId.keys() ?? [])].map((id) => ({ id, before: undefined, after: undefined }))),
      ),
    ];
  }

  get #lines(): Lines {
    this.#mindJournal();
    return (this.#known ??= new Lines(this.#diagram, this.#options));
  }

  /** The settled route: the same object until it really changes. */
  routeOf(id: string): Route | undefined {
    const line = this.#lines.lineOf(id);
    return line && this.#lines.routeOf(line);
  }

  /** For a caller that will ask for every route, which is quicker with all lines indexed first. */
  indexAll(): void {
    this.#lines.indexWithin(around([[0, 0]], 2 * MAX_NUMBER));
  }

  /** The settled route, or undefined if it got late first. Each call makes progress. */
  routeUnlessLate(id: string, isLate: () => boolean): Route | undefined {
    const line = this.#lines.lineOf(id);
    return line && this.#lines.routeUnlessLate(line, isLate);
  }

  /** Whether a line is sure to stay out of an area. That takes its own plan, where its route takes its neighbours' too. */
  passesBy(id: string, rect: Rect): boolean {
    const lines = this.#lines;
    const line = lines.lineOf(id);
    if (!line || line.depth > 0 || !lines.isCurrent(line)) return false;
    return !near(lines.planOf(line).bounds, toExtent(rect), INFLUENCE);
  }

  /** The sketch, in the form of a route. */
  sketchedRouteOf(id: string): Route {
    const points = this.#sketchOf(id);
    return { points, trace: points, labelAt: 0.5 };
  }

  /** The route, if it is settled already. */
  peek(id: string): Route | undefined {
    this.#mindJournal();
    const line = this.#known?.byId.get(id);
    return line?.isSettled ? line.route : undefined;
  }

  /** A very cheap stand-in for the route, which ignores obstacles. */
  sketchOf(id: string): readonly Point[] {
    return this.#sketchOf(id);
  }

  /** Every connection whose route may cross the area. Does no routing. */
  connectionsIn(rect: Rect): string[] {
    const lines = this.#lines;
    const area = toExtent(rect);
    const found = lines.search(area);
    // A line that is blocked by a large node far away may come this way around it.
    const detouring = new Set<string>();
    for (const side of HEADINGS) {
      const edge: Extent = [...area];
      edge[side ^ 2] = area[side];
      for (const node of this.#diagram.nodesIn(toRect(around([edge], 3 * STUB)))) {
        if (Math.max(node.width, node.height) < 10 * STUB || !isObstacle(this.#diagram, node)) continue;
        const box = boxOf(node);
        for (const { bounds, vicinity, plan, connection } of lines.search(box)) {
          if (!plan && !covers(box, vicinity) && !near(bounds, area, 1e-9)) detouring.add(connection.id);
        }
      }
    }
    return found.map(({ connection }) => connection.id).concat([...detouring]);
  }

  /** For a picture of sketches: far cheaper than `connectionsIn`, but it lists more, and some that are gone. */
  connectionsAround(rect: Rect): string[] {
    return this.#lines.idsAround(toExtent(rect));
  }

  /** Where a line crosses the visible lines that are painted before it, in order along it. */
  crossingsOf(id: string): readonly Point[] {
    const lines = this.#lines;
    const line = lines.lineOf(id);
    if (!line) return EMPTY_LIST;
    this.#bridged = true;
    if (!line.crossings) {
      const route = lines.routeOf(line);
      const area = around(route.trace.map(toPair));
      const others = lines
        .search(area)
        .filter(({ vicinity, connection }) => near(vicinity, area) && compareZ(connection, line.connection) < 0)
        .filter((other) => lines.isCurrent(other) && !isHidden(this.#diagram, other.connection));
      line.crossings = crossingsAlong(
        route,
        others.map((other) => lines.courseOf(other)),
      );
    }
    return line.crossings;
  }

  /** The route of a line that is being drawn. */
  preview(from: End, to: End, lineType: string): Route {
    return this.#lines.preview({ ...createConnection(from, to, { lineType }, 0), id: '', z: Infinity });
  }

  /** Tells of routes, and crossings, that were handed out before and may now differ. */
  subscribe(listener: (ids: ReadonlySet<string>) => void): () => void {
    return this.#listeners.add(listener);
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
    this.#known = undefined;
  }

  /** `made` keeps a tangle of lines that hang on lines from being sketched over and over. */
  #sketchOf(id: string, made?: Map<string, readonly Point[]>): readonly Point[] {
    const connection = this.#diagram.getConnection(id);
    if (!connection) return EMPTY_LIST;
    return sketch(this.#diagram, drawnConnection(this.#diagram, connection), (host) => {
      made ??= new Map();
      if (!made.has(host)) made.set(host, this.#sketchOf(host, made));
      return made.get(host)!;
    });
  }

  /** Nobody is told of a write that is rolled back, so what was worked out from any is forgotten afterwards. */
  #mindJournal(): void {
    const { journal } = this.#diagram;
    const seen = this.#unconfirmed;
    if (journal) for (let i = journal.length - 1; i >= 0 && !seen.has(journal[i]); i--) seen.add(journal[i]);
    else if (seen.size > 0) {
      const reversed = Array.from(seen, inverseOf);
      seen.clear();
      this.#apply(reversed);
    }
  }

  #startOver(): void {
    const settled = [...this.#known!.byId.values()].filter(({ isSettled }) => isSettled);
    this.#known = undefined;
    if (settled.length > 0) this.#listeners.emit(new Set(settled.map(({ connection }) => connection.id)));
  }

  #apply(changes: readonly Change[]): void {
    const lines = this.#known;
    if (!lines) return;
    if (changes.length > Math.max(MANY_CHANGES, this.#diagram.size / 4)) return this.#startOver();
    const [unsettled, areas] = invalidate(lines, this.#diagram, changes);
    const bridging = this.#bridged ? areas.flatMap((area) => lines.index.search(area)) : [];
    const ids = new Set<string>();
    for (const line of unsettled.concat(bridging.filter(({ crossings }) => crossings))) {
      line.crossings = undefined;
      ids.add(line.connection.id);
    }
    if (ids.size > 0) this.#listeners.emit(ids);
  }
}
