import { enclose, type Rect } from '../../geometry/rect.js';
import { sameJson } from '../../records/json.js';
import type { RouteCache } from '../../routing/route-cache.js';
import type { Route } from '../../routing/route.js';

export interface Line {
  readonly route: Route;
  /** False for a sketch, and for a route that may be out of date. */
  settled: boolean;
}

/** The way that each connection runs in the picture, so that the picture can be mended when that changes. */
export class LineCache {
  readonly #lines = new Map<string, Line>();
  readonly #routes: RouteCache;
  readonly #onDamage: (area: Rect) => void;

  constructor(routes: RouteCache, onDamage: (area: Rect) => void) {
    this.#routes = routes;
    this.#onDamage = onDamage;
  }

  /** The best that is known without routing. */
  lineOf(id: string): Line {
    let line = this.#lines.get(id);
    if (line?.settled) return line;
    const route = this.#routes.peek(id);
    if (route && line) return this.#replace(id, route);
    if (!line) {
      line = { route: route ?? this.#routes.sketchedRouteOf(id), settled: route !== undefined };
      this.#lines.set(id, line);
    }
    return line;
  }

  isSettled(id: string): boolean {
    return this.#lines.get(id)?.settled ?? false;
  }

  /** Returns false if the deadline came first, or the connection is gone. */
  settle(id: string, deadline: number): boolean {
    const route = this.#routes.routeUnlessLate(id, () => performance.now() > deadline);
    if (route) this.#replace(id, route);
    return route !== undefined;
  }

  /** Keeps showing the line until it is settled again. */
  doubt(id: string): void {
    const line = this.#lines.get(id);
    if (line) line.settled = false;
  }

  /** Has the place where the line is now painted again. */
  damage(id: string): void {
    const area = enclose(this.#lines.get(id)?.route.trace ?? []);
    if (area) this.#onDamage(area);
  }

  forget(id: string): void {
    this.damage(id);
    this.#lines.delete(id);
  }

  clear(): void {
    this.#lines.clear();
  }

  #replace(id: string, route: Route): Line {
    const before = this.#lines.get(id)?.route;
    const moved =
      !before ||
      !sameJson([before.trace, before.labelAt, before.labelOffset], [route.trace, route.labelAt, route.labelOffset]);
    const line = { route, settled: true };
    if (moved) this.damage(id);
    this.#lines.set(id, line);
    if (moved) this.damage(id);
    return line;
  }
}
