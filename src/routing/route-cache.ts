import { distance, type Point } from '../geometry/point.js';
import { stationAt } from '../geometry/polyline.js';
import { centreOf, enclose, fromLocal, intersects, type Rect } from '../geometry/rect.js';
import type { PathFinder } from '../library/lines/types.js';
import { Listeners } from '../library/listeners.js';
import type { End } from '../library/records.js';
import type { Diagram } from '../model/diagram.js';
import { sameJson } from '../model/json.js';
import { connectionPointsOf } from '../model/node-geometry.js';
import type { Route } from './route.js';

export type { Route };

export interface RouteOptions {
  readonly pathFinder?: PathFinder;
  onError?(error: unknown): void;
}

export class RouteCache {
  readonly #diagram: Diagram;
  readonly #routes = new Map<string, Route>();
  readonly #listeners = new Listeners<ReadonlySet<string>>();
  readonly dispose: () => void;

  constructor(diagram: Diagram, _options: RouteOptions = {}) {
    this.#diagram = diagram;
    this.dispose = diagram.observe(() => this.#listeners.emit(new Set(this.#routes.keys())));
  }

  routeOf(id: string): Route | undefined {
    const line = this.#diagram.getConnection(id);
    if (!line) return undefined;
    const route = this.preview(line.from, line.to, line.lineType);
    if (!sameJson(route, this.#routes.get(id))) this.#routes.set(id, route);
    return this.#routes.get(id);
  }

  peek(id: string): Route | undefined {
    return this.#routes.has(id) ? this.routeOf(id) : undefined;
  }

  sketchOf(id: string): readonly Point[] {
    return this.routeOf(id)?.points ?? [];
  }

  connectionsIn(area: Rect): string[] {
    return this.#diagram.connections.map(({ id }) => id).filter((id) => intersects(enclose(this.sketchOf(id))!, area));
  }

  crossingsOf(_id: string): readonly Point[] {
    return [];
  }

  preview(from: End, to: End, lineType: string): Route {
    const pairs = this.#placesOf(from).flatMap((a) => this.#placesOf(to).map((b) => [a, b]));
    const [[a, b]] = pairs.sort((p, q) => distance(p[0], p[1]) - distance(q[0], q[1]));
    const x = (a.x + b.x) / 2;
    const points = lineType.startsWith('Elbow') && a.y !== b.y ? [a, { x, y: a.y }, { x, y: b.y }, b] : [a, b];
    return { points, trace: points, labelAt: 0.5 };
  }

  subscribe(listener: (ids: ReadonlySet<string>) => void): () => void {
    return this.#listeners.add(listener);
  }

  #placesOf(end: End): Point[] {
    if ('connection' in end) return [stationAt(this.routeOf(end.connection)!.trace, end.at).point];
    if (!('node' in end)) return [end];
    const node = this.#diagram.getNode(end.node)!;
    if (end.at) return [fromLocal(node, { x: end.at.x * node.width, y: end.at.y * node.height })];
    const points = connectionPointsOf(node, this.#diagram).filter(({ name }) => name === (end.point ?? name));
    return points.length > 0 ? points.map(({ x, y }) => ({ x, y })) : [centreOf(node)];
  }
}
