import type { Point } from '../geometry/point.js';
import { checkDiagram } from '../model/check-diagram.js';
import type { Diagram } from '../model/diagram.js';
import { RouteCache } from './route-cache.js';
import type { RouteOptions } from './route.js';

/** The settled corner points of every connection, ends included, by id. */
export function routeConnections(diagram: Diagram, options?: RouteOptions): Map<string, Point[]> {
  checkDiagram(diagram, 'routeConnections');
  const cache = new RouteCache(diagram, options);
  try {
    cache.indexAll();
    return new Map(diagram.connections.map(({ id }) => [id, cache.routeOf(id)!.points.map(({ x, y }) => ({ x, y }))]));
  } finally {
    cache.dispose();
  }
}
