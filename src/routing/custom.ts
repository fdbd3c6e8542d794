import { SIDES, type Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';
import { DiagramError, messageOf } from '../records/error.js';
import type { PathEnd, PathFinder } from '../library/lines/types.js';
import type { ConnectionRecord } from '../records/records.js';
import type { ObstaclesIn } from './obstacles.js';
import type { Terminal } from './ends.js';
import { near, toExtent, toPair, toPoint, toRect, type Extent, type Pair } from './plane.js';
import { bestPair, freePorts } from './port.js';

/** Beyond any coordinate that a diagram can hold. */
const FAR = 1e16;

function isPlace(point: Partial<Point> | undefined): boolean {
  return [point?.x, point?.y].every((value) => typeof value === 'number' && Math.abs(value) < FAR);
}

/** Asks a user's path finder for a route. Throws a DiagramError if it fails or answers with anything but points. */
export function askPathFinder(
  finder: PathFinder,
  connection: ConnectionRecord,
  ends: [Terminal, Terminal],
  obstaclesIn: ObstaclesIn,
): Pair[] {
  const { id, waypoints } = connection;
  const pair = bestPair(ends[0].ports, ends[1].ports);
  const [from, to] = ends.map(({ ports, node = null }, i): PathEnd => {
    const port = waypoints.length ? bestPair(ports, freePorts(toPair(waypoints.at(-i)!)))[0] : pair[i];
    return { ...toPoint(port.at), side: port.stub ? SIDES[port.heading] : null, node };
  });
  const boxesIn = (rect: Rect): Rect[] => {
    // An endless area has edges that are not numbers.
    const area = toExtent(rect).map((edge, side) => (Math.abs(edge) < FAR ? edge : side < 2 ? -FAR : FAR)) as Extent;
    const boxes = obstaclesIn(area).filter((box) => near(box, area, 1e-9));
    return boxes.sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3]).map(toRect);
  };
  try {
    const points = finder({ from, to, waypoints, connection: id ? connection : null, obstaclesIn: boxesIn });
    if (Array.isArray(points) && points.length > 1 && [...points].every(isPlace)) return points.map(toPair);
    throw new TypeError('it must return an array of two or more points with finite x and y');
  } catch (cause) {
    const subject = id ? `connection "${id}"` : 'a new connection';
    throw new DiagramError('path-finder-failed', `The path finder failed for ${subject}: ${messageOf(cause)}`, {
      cause,
    });
  }
}
