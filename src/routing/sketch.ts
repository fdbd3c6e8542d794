import { SIDES, type Point, type Side } from '../geometry/point.js';
import { stationAt } from '../geometry/polyline.js';
import { centreOf } from '../geometry/rect.js';
import type { ConnectionRecord, End, NodeRecord } from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import { facing } from '../model/node-geometry.js';
import { placeOn } from './ends.js';
import { STUB, toPoint } from './plane.js';

function middleOfSide(node: NodeRecord, centre: Point, heading: number): Point {
  const sign = (heading & 2) - 1;
  return heading & 1
    ? { x: centre.x, y: centre.y + (sign * node.height) / 2 }
    : { x: centre.x + (sign * node.width) / 2, y: centre.y };
}

/** The side that a point's name gives away, or -1. */
function namedHeading(node: NodeRecord | undefined, end: End): number {
  const side = node && 'point' in end && (end.point!.split('-')[0] as Side);
  return side && SIDES.includes(side) ? SIDES.indexOf(facing(node, side)) : -1;
}

/** A likeness of a route from the boxes of its nodes alone. `traceOf` gives the line that an end hangs on. */
export function sketch(
  diagram: Diagram,
  connection: ConnectionRecord,
  traceOf: (id: string) => readonly Point[],
): Point[] {
  const { from, to, waypoints } = connection;
  const nodeOf = (end: End): NodeRecord | undefined =>
    'node' in end && !end.at ? diagram.getNode(end.node) : undefined;
  const placeOf = (end: End, node: NodeRecord | undefined): Point => {
    if (node) return centreOf(node);
    if ('node' in end) return toPoint(placeOn(diagram.getNode(end.node)!, end.at!));
    return 'x' in end ? end : stationAt(traceOf(end.connection), end.at).point;
  };
  const source = nodeOf(from);
  const target = nodeOf(to);
  let a = placeOf(from, source);
  let b = placeOf(to, target);
  const gapX = Math.abs(b.x - a.x) - ((source?.width ?? 0) + (target?.width ?? 0)) / 2;
  const gapY = Math.abs(b.y - a.y) - ((source?.height ?? 0) + (target?.height ?? 0)) / 2;
  const kind = diagram.library.lineTypes.get(connection.lineType)?.pathFinder ?? 'elbow';
  const across = b.x < a.x ? 0 : 2;
  const down = b.y < a.y ? 1 : 3;
  // Close diagonal neighbours tend to have a node where the one bend would be.
  const bends = kind === 'elbow' && gapX > 0 && gapY > 0 && gapX + gapY > 8 * STUB;
  let leaving = namedHeading(source, from);
  let arriving = namedHeading(target, to);
  if (leaving < 0) leaving = bends || gapX > gapY ? across : down;
  if (arriving < 0) arriving = (!bends && gapX > gapY ? across : down) ^ 2;
  if (source) a = middleOfSide(source, a, leaving);
  if (target) b = middleOfSide(target, b, arriving);

  if (kind !== 'elbow' || waypoints.length) {
    if (kind !== 'elbow') return [a, ...waypoints, b];
    const points = [a];
    for (const { x, y, pin } of [...waypoints, { x: b.x, y: b.y, pin: undefined }]) {
      const last = points[points.length - 1];
      if (pin) points.push(pin === 'x' ? { x, y: last.y } : { x: last.x, y });
      else points.push(waypoints.at(-1)!.pin === 'x' ? { x: last.x, y } : { x, y: last.y }, { x, y });
    }
    return points;
  }
  if (a.x === b.x || a.y === b.y) return [a, b];
  if ((leaving ^ arriving) & 1) return [a, leaving & 1 ? { x: a.x, y: b.y } : { x: b.x, y: a.y }, b];
  const x = (a.x + b.x) / 2;
  const y = (a.y + b.y) / 2;
  return leaving & 1 ? [a, { x: a.x, y }, { x: b.x, y }, b] : [a, { x, y: a.y }, { x, y: b.y }, b];
}
