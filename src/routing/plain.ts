// Where good routes would cost too much and show too little, lines are plain: they mind neither nodes nor each other.
import type { Diagram } from '../model/diagram.js';
import type { NodeRecord } from '../records/records.js';
import { isObstacle } from './obstacles.js';
import { around, signOf, simplify, toRect, withCoordinate, type Extent, type Pair } from './plane.js';
import { bestPair, favourFlow, tipOf, type Port } from './port.js';

/** The lines of a node that has more than this many are plain. */
export const MOST_LINES_ON_NODE = 150;
/** So are those of a node whose middle lies in more than this many nodes, as it does before a first layout. */
const MOST_STACKED = 16;

export function middleOf({ x, y, width, height }: NodeRecord): Extent {
  return around([[x + width / 2, y + height / 2]]);
}

export function isStacked(diagram: Diagram, node: NodeRecord): boolean {
  const nodes = diagram.nodesIn(toRect(middleOf(node)));
  let count = 0;
  return nodes.length > MOST_STACKED && nodes.some((other) => isObstacle(diagram, other) && ++count > MOST_STACKED);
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
