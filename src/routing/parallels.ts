// Lines between the same two nodes choose their ends one by one, and so may cross. Once all have chosen, they swap
// ends until they lie in the same order around both nodes.
import { centreOf } from '../geometry/rect.js';
import type { Diagram } from '../model/diagram.js';
import { targetOf, type ConnectionRecord, type NodeRecord } from '../records/records.js';
import { flatten } from './direct.js';
import { isDiamond } from './end-kinds.js';
import { boxOf, ENDS, terminalOf } from './ends.js';
import type { Path } from './line.js';
import { around, STUB, toPair, type Pair } from './plane.js';
import { portAt, type Port } from './port.js';

/** More lines than this between two nodes keep the ends that they chose. */
export const MOST_SORTED = 8;
/** How much further a curve swings out for each one that it has to go round. */
const SWING = 24;

/** One line, from the first node to the second, whichever way it leads. */
interface Strand {
  readonly connection: ConnectionRecord;
  readonly isReversed: boolean;
  readonly ports: Port[];
  /** For each node: the angle around it of the line's end there, from the way to the other node. */
  readonly angles: readonly number[];
}

/** It follows the line, so that an end at the back counts as being on the side that the line comes round. */
function angleOf(trace: readonly Pair[], node: NodeRecord, other: NodeRecord): number {
  const { x, y } = centreOf(node);
  const angles = [toPair(centreOf(other)), ...trace.toReversed()].map((at) => Math.atan2(at[1] - y, at[0] - x));
  return angles.slice(1).reduce((sum, angle, i) => {
    const turn = angle - angles[i];
    return sum + turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
  }, 0);
}

function strandOf(connection: ConnectionRecord, { points, curve }: Path, nodes: readonly NodeRecord[]): Strand {
  const isReversed = targetOf(connection.from) !== nodes[0].id;
  const from = (end: number, all: readonly Pair[]): readonly Pair[] => (!!end === isReversed ? all : all.toReversed());
  return {
    connection,
    isReversed,
    ports: nodes.map((node, end) => portAt(from(end, curve ?? points), boxOf(node))),
    angles: nodes.map((node, end) => angleOf(from(end, curve ? flatten(curve) : points), node, nodes[1 - end])),
  };
}

/** Curves that leave both nodes the same way swing out further, the further apart their ends are. */
function nested(own: Strand, strands: readonly Strand[]): Port[] | undefined {
  const { heading } = own.ports[0];
  const axis = heading & 1;
  const spanOf = ({ ports: [a, b] }: Strand): number => Math.abs(a.at[1 - axis] - b.at[1 - axis]);
  const bows = strands.filter(({ ports }) => ports.every((port) => port.heading === heading));
  if (bows.length < 2 || !bows.includes(own)) return undefined;
  bows.sort((a, b) => spanOf(a) - spanOf(b));
  const edge = around(own.ports.map(({ box }) => box!))[heading];
  const swing = Math.min(6 * STUB, STUB + spanOf(bows[0]) / 3) + SWING * bows.indexOf(own);
  return own.ports.map((port) => ({ ...port, arm: Math.abs(edge - port.at[axis]) + swing }));
}

/**
 * The ports of a connection's two ends, if they are to be other than in its path. `paths` has all the lines that may
 * swap with each other, from back to front.
 */
export function sortedEnds(
  diagram: Diagram,
  connection: ConnectionRecord,
  paths: ReadonlyMap<ConnectionRecord, Path>,
): Port[][] | undefined {
  const [first] = paths.keys();
  const ends = ENDS.map((which) => terminalOf(diagram, first[which], false, () => [], which));
  const nodes = ends.map(({ node }) => node!);
  const strands = [...paths].map(([line, path]) => strandOf(line, path, nodes));
  const own = strands.find((strand) => strand.connection === connection)!;
  const before = [...own.ports];
  // A node's own points may each have a meaning, and a decision's corners are for its branches.
  const isOneWay = strands.every(({ isReversed }) => !isReversed);
  const end = [1, 0].find((i) => ends[i].floats && (isOneWay || !isDiamond(diagram, nodes[i])));
  if (end !== undefined) {
    const ports = strands.toSorted((a, b) => a.angles[end] - b.angles[end]).map((strand) => strand.ports[end]);
    strands
      .sort((a, b) => b.angles[1 - end] - a.angles[1 - end])
      .forEach((strand, i) => (strand.ports[end] = ports[i]));
  }

  const ports = (paths.get(connection)!.curve && nested(own, strands)) ?? own.ports;
  if (ports.every((port, i) => port === before[i])) return undefined;
  return (own.isReversed ? ports.toReversed() : ports).map((port) => [{ ...port, at: [...port.at] }]);
}
