import { SIDES, type Point } from '../geometry/point.js';
import { crossingsOfRings } from '../geometry/polygon.js';
import { stationAt } from '../geometry/polyline.js';
import { boundsOf, centreOf, fromLocal } from '../geometry/rect.js';
import type { End, NodeEnd, NodeRecord } from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import { connectionPointsOf, outlineOf } from '../model/node-geometry.js';
import { generalPoints, hasOwnPoints } from '../model/node-points.js';
import { around, HEADINGS, headingOf, step, STUB, toExtent, toPair, toPoint, type Extent, type Pair } from './plane.js';
import { freePorts, type Port } from './port.js';

export const ENDS = ['from', 'to'] as const;

/** An end of a connection, with every way that a route may leave it. */
export interface Terminal {
  ports: Port[];
  readonly node?: NodeRecord;
  /** The node's bounds. */
  readonly box?: Extent;
  /** Whether the end may be anywhere on the outline: it names no place, and the node's type has no say in it. */
  readonly floats?: boolean;
  /** Whether it may slide to lose a kink, though it no longer floats. */
  readonly slides?: boolean;
  /** Whether the end is on a node and leaves the place to the router. */
  readonly isChosen?: boolean;
}

/** Whether an end says where on its node it is. */
export function namesPlace(end: End): boolean {
  return 'node' in end && !!(end.point || end.at);
}

export function boxOf(node: NodeRecord): Extent {
  return toExtent(boundsOf(node));
}

export function placeOn(node: NodeRecord, at: Point): Pair {
  return toPair(fromLocal(node, { x: at.x * node.width, y: at.y * node.height }));
}

/** Where a line from inside a node last crosses its outline on the way to a point; undefined if it never does. */
export function leaveOutline(diagram: Diagram, node: NodeRecord, from: Pair, to: Pair): Pair | undefined {
  const crossing = crossingsOfRings(outlineOf(node, diagram.library), toPoint(from), toPoint(to)).at(-1);
  return crossing && toPair(crossing);
}

/** The port on the outline that faces a heading, in line with a point. */
export function outlinePort(diagram: Diagram, node: NodeRecord, box: Extent, through: Pair, heading: number): Port {
  const axis = heading & 1;
  const edgeAt = (side: number): Pair => (axis ? [through[0], box[side]] : [box[side], through[1]]);
  const at = edgeAt(heading);
  at[axis] = (leaveOutline(diagram, node, edgeAt(heading ^ 2), step(at, heading, 1)) ?? at)[axis];
  return { at, heading, stub: STUB, cost: 0, box };
}

function portsOn(
  diagram: Diagram,
  node: NodeRecord,
  box: Extent,
  { at, point }: NodeEnd,
  loops: boolean,
  which: 'from' | 'to',
): Port[] {
  const port = (place: Pair, heading: number, name?: string): Port => ({
    at: place,
    heading,
    stub: STUB,
    cost: 0,
    box,
    name,
  });
  if (at) {
    const depths = [at.x * node.width, at.y * node.height, (1 - at.x) * node.width, (1 - at.y) * node.height];
    const nearest = HEADINGS.filter((side) => depths[side] - Math.min(...depths) < 0.5);
    return nearest.map((side) => port(placeOn(node, at), (side + Math.round((node.rotation % 360) / 90)) & 3));
  }
  const all = connectionPointsOf(node, diagram);
  const named = all.filter(({ name }) => name === point);
  const general = node.type === null && node.points === null ? all : generalPoints(all, which);
  const points = named.length ? named : general.length > Number(loops) ? general : [];
  if (points.length) return points.map((own) => port(toPair(own), SIDES.indexOf(own.side), own.name));
  return HEADINGS.map((heading) => outlinePort(diagram, node, box, toPair(centreOf(node)), heading));
}

/** `traceOf` gives the settled line of a connection. `loops` says that the other end is on the same node. */
export function terminalOf(
  diagram: Diagram,
  end: End,
  loops: boolean,
  traceOf: (id: string) => readonly Point[],
  which: 'from' | 'to',
): Terminal {
  if ('node' in end) {
    const node = diagram.getNode(end.node)!;
    const box = boxOf(node);
    const type = diagram.library.nodeTypes.get(node.type);
    const floats =
      !end.at && !end.point && !type?.pointsAt && !hasOwnPoints(node, type) && type?.rules?.maxPerPoint === undefined;
    return {
      ports: portsOn(diagram, node, box, end, loops, which),
      node,
      box,
      floats,
      isChosen: !end.at && !end.point,
    };
  }
  if ('x' in end) return { ports: freePorts(toPair(end)) };
  const trace = traceOf(end.connection);
  const { point, segment } = stationAt(trace, end.at);
  const along = headingOf(toPair(trace[segment]), toPair(trace[segment + 1]));
  return { ports: freePorts(toPair(point), [along ^ 1, along ^ 3], STUB) };
}

/** The area that an end's ports take up. */
export function spotOf({ ports }: Terminal): Extent {
  return around(ports.map(({ at }) => at));
}
