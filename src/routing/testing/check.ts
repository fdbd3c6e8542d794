import assert from 'node:assert/strict';
import { distance, type Point } from '../../geometry/point.js';
import { boundsOf, inflate, type Rect } from '../../geometry/rect.js';
import type { NodeRecord } from '../../records/records.js';
import type { ConnectionInit, EndInit, NodeInit } from '../../model/create.js';
import { Diagram } from '../../model/diagram.js';
import { RouteCache, type Route, type RouteOptions } from '../route-cache.js';

/** A diagram of 100 by 60 nodes, to be routed from scratch. */
export class Scene {
  readonly diagram = new Diagram();

  constructor(nodes: Record<string, [x: number, y: number, more?: NodeInit]> = {}) {
    for (const [id, [x, y, more]] of Object.entries(nodes))
      this.diagram.addNode({ id, x, y, width: 100, height: 60, ...more });
  }

  /** An end such as `a.right` is on that point. */
  connect(from: EndInit, to: EndInit, init?: ConnectionInit): string {
    const [start, end] = [from, to].map((given) =>
      typeof given === 'string' ? { node: given.split('.')[0], point: given.split('.')[1] } : given,
    );
    return this.diagram.connect(start, end, init).id;
  }

  route(id: string, options?: RouteOptions): Route {
    const cache = new RouteCache(this.diagram, options);
    const route = cache.routeOf(id)!;
    cache.dispose();
    return route;
  }

  points(id: string): readonly Point[] {
    return this.route(id).points;
  }

  /** Connects, and returns the corners as text. */
  path(from: EndInit, to: EndInit, init?: ConnectionInit): string {
    return textOf(this.points(this.connect(from, to, init)));
  }
}

export function textOf(points: readonly Point[]): string {
  return points.map(({ x, y }) => `${+x.toFixed(1)},${+y.toFixed(1)}`).join(' ');
}

export function runsOf(points: readonly Point[]): Rect[] {
  return points.slice(1).map((b, i) => {
    const a = points[i];
    return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
  });
}

export function enters(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function assertOrthogonal(points: readonly Point[]): void {
  assert.ok(points.length > 1 && points.every(({ x, y }) => Number.isFinite(x + y)), textOf(points));
  assert.ok(
    runsOf(points).every(({ width, height }) => width === 0 || height === 0),
    textOf(points),
  );
}

export function assertClear(points: readonly Point[], nodes: readonly NodeRecord[], clearance = 0): void {
  assertOrthogonal(points);
  for (const node of nodes) {
    const box = inflate(boundsOf(node), clearance - 0.01);
    assert.ok(!runsOf(points).some((run) => enters(run, box)), `${textOf(points)} is too near ${node.id}`);
  }
}

/** Whether two routes run along each other anywhere. */
export function overlap(a: readonly Point[], b: readonly Point[]): boolean {
  return runsOf(a).some((p) => runsOf(b).some((q) => !p.width === !q.width && enters(inflate(p, 0.9), q)));
}

/** No route starts where one ends, which would have it leave through an arrowhead. */
export function assertEndsApart(routes: readonly (readonly Point[])[]): void {
  for (const a of routes) {
    for (const b of routes) assert.ok(distance(a[0], b.at(-1)!) > 2, `${textOf(a)} starts where ${textOf(b)} ends`);
  }
}

/** How many of a diamond's corners the routes start from. */
export function cornersUsedBy({ x, y, width, height }: Rect, routes: readonly (readonly Point[])[]): number {
  const corners = [0, 0.5, 1, 0.5].map((share, i, all) => ({ x: x + share * width, y: y + all.at(i - 1)! * height }));
  return corners.filter((corner) => routes.some(([start]) => distance(start, corner) < 0.5)).length;
}

export function countCrossings(diagram: Diagram): number {
  const cache = new RouteCache(diagram);
  const traces = diagram.connections.map(({ id }) => cache.routeOf(id)!.trace);
  cache.dispose();
  const sideOf = (a: Point, b: Point, c: Point): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const parts = ([a, b]: Point[], [c, d]: Point[]): boolean => sideOf(a, b, c) * sideOf(a, b, d) < -1e-6;
  const segments = traces.map((trace) => trace.slice(1).map((point, i) => [trace[i], point]));
  return segments.flatMap((own, i) =>
    segments.slice(0, i).flatMap((others) => others.flatMap((p) => own.filter((q) => parts(p, q) && parts(q, p)))),
  ).length;
}
