// Where good routes would cost too much and show too little, lines are plain: they mind neither nodes nor each other.
import type { Diagram } from '../model/diagram.js';
import { isHidden } from '../model/structure.js';
import { targetOf, type ConnectionRecord, type NodeRecord } from '../records/records.js';
import { boxOf } from './ends.js';
import { VICINITY, type Line } from './line.js';
import { isObstacle } from './obstacles.js';
import { around, near, signOf, simplify, toRect, withCoordinate, type Extent, type Pair } from './plane.js';
import { bestPair, favourFlow, tipOf, type Port } from './port.js';

/** The lines of a node that has more than this many are plain. */
export const MOST_LINES_ON_NODE = 150;
/** So are those of a node whose middle lies in more than this many nodes, as it does before a first layout. */
const MOST_STACKED = 16;
/** So is a long line in a tangle: one whose middle lies in the boxes that more than this many other lines span. */
const MOST_SPANNING = 100;
/** A line is long if its nodes' middles are further apart than this, across and down together. */
const LONG = 300;

export function middleOf({ x, y, width, height }: NodeRecord): Extent {
  return [x + width / 2, y + height / 2, x + width / 2, y + height / 2];
}

/** If too many nodes lie on a place, an area around it of which the same is true. */
export function stackAt(diagram: Diagram, place: Extent): Extent | undefined {
  const nodes = diagram.nodesIn(toRect(place));
  if (nodes.length <= MOST_STACKED) return undefined;
  let shared: Extent = [-Infinity, -Infinity, Infinity, Infinity];
  let count = 0;
  for (const node of nodes) {
    if (!isObstacle(diagram, node)) continue;
    const box = node.rotation === 0 ? boxOf(node) : place;
    shared = shared.map((edge, side) => (side < 2 ? Math.max : Math.min)(edge, box[side])) as Extent;
    if (++count > MOST_STACKED) return shared;
  }
  return undefined;
}

/** Half way between two nodes, if a line between them is long. */
export function middleOfLongLine(from: NodeRecord, to: NodeRecord): Extent | undefined {
  const a = middleOf(from);
  const b = middleOf(to);
  if (Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) <= LONG) return undefined;
  return around([[(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]]);
}

/** Whether too many of the `lines` span a connection's middle. Those on its own nodes are a fan, and do not count. */
export function isTangle(diagram: Diagram, { from, to }: ConnectionRecord, middle: Extent, lines: Line[]): boolean {
  if (lines.length <= MOST_SPANNING) return false;
  const own = [targetOf(from), targetOf(to)];
  let count = 0;
  return lines.some(
    ({ connection, vicinity }) =>
      near(vicinity, middle, -VICINITY) &&
      !own.includes(targetOf(connection.from)) &&
      !own.includes(targetOf(connection.to)) &&
      !isHidden(diagram, connection) &&
      ++count > MOST_SPANNING,
  );
}

/** An elbow between the two best ports, made without a search. */
export function plainPath(sources: readonly Port[], targets: readonly Port[]): Pair[] {
  favourFlow(sources, targets);
  const [from, to] = bestPair(sources, targets);
  const [start, end] = [tipOf(from), tipOf(to)];
  const isAhead = (point: Pair, { at, heading }: Port): boolean =>
    (point[heading & 1] - at[heading & 1]) * signOf(heading) > 0;
  const axis = from.heading & 1;
  if ((to.heading & 1) !== axis) {
    const corner = withCoordinate(from.at, axis, to.at[axis]);
    if (isAhead(corner, from) && isAhead(corner, to)) return [from.at, corner, to.at];
    return simplify([from.at, start, withCoordinate(end, axis, start[axis]), end, to.at]);
  }
  const outermost = (from.heading < 2 ? Math.min : Math.max)(start[axis], end[axis]);
  const turn = from.heading === to.heading ? outermost : (from.at[axis] + to.at[axis]) / 2;
  const corners = [from, to].map(({ at }) => withCoordinate(at, axis, turn));
  if (isAhead(corners[0], from) && isAhead(corners[1], to)) return simplify([from.at, ...corners, to.at]);
  const between = (start[1 - axis] + end[1 - axis]) / 2;
  return simplify([from.at, start, ...[start, end].map((tip) => withCoordinate(tip, 1 - axis, between)), end, to.at]);
}
