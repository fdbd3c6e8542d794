import {
  isConnection,
  isNode,
  targetOf,
  type ConnectionRecord,
  type End,
  type ItemRecord,
  type NodeRecord,
} from '../records/records.js';
import type { Change } from '../model/change.js';
import type { Diagram } from '../model/diagram.js';
import { drawnConnection, isFolded } from '../model/structure.js';
import { compareZ } from '../model/table.js';
import { isDiamond, kindOf } from './end-kinds.js';
import { ENDS, namesPlace, terminalOf, type Terminal } from './ends.js';
import { middleOf, stackAt, MOST_LINES_ON_NODE } from './plain.js';
import { cheapest, covers, manhattan, toPair, type Extent, type Pair } from './plane.js';
import { bestPair, freePorts, type Port } from './port.js';

/** The detour that a line makes to keep off a point that a line between the same nodes has taken. */
const TAKEN = 400;
const MAX_PARALLELS = 12;
/** Ends closer than this have their arrowheads on each other. */
const SAME_POINT = 8;

function nodeOf(end: End): string | undefined {
  return 'node' in end ? end.node : undefined;
}

/**
 * Shares out a node's points among its lines. It goes by estimates, never by other routes, so that one route does not
 * wait on a chain of others.
 */
export class Sharing {
  readonly #diagram: Diagram;
  readonly #lines = new Map<string, ConnectionRecord[]>();
  readonly #crowded = new Map<NodeRecord, boolean>();
  /** The last place where nodes were found stacked, which spares the others there a look at them all. */
  #stack: Extent | undefined;
  #lastWrite: Change | undefined;

  constructor(diagram: Diagram) {
    this.#diagram = diagram;
  }

  /** To be called when the diagram changes. */
  forget(): void {
    this.#lines.clear();
    this.#stack = undefined;
    this.#crowded.clear();
  }

  isHub(id: string): boolean {
    return this.linesOn(id).length > MOST_LINES_ON_NODE;
  }

  /** Whether a node's lines are plain. Besides those lines, it depends on the nodes at its middle. */
  isCrowded(node: NodeRecord): boolean {
    let crowded = this.#crowded.get(node);
    if (crowded === undefined) this.#crowded.set(node, (crowded = this.isHub(node.id) || this.#isStacked(node)));
    return crowded;
  }

  #isStacked(node: NodeRecord): boolean {
    const middle = middleOf(node);
    if (this.#stack && covers(this.#stack, middle)) return true;
    const stack = stackAt(this.#diagram, middle);
    if (stack) this.#stack = stack;
    return stack !== undefined;
  }

  /** The lines that are drawn to or from a node, as they are drawn. */
  linesOn(id: string): ConnectionRecord[] {
    // Word of a transaction's writes has yet to come.
    const { journal } = this.#diagram;
    if (journal?.at(-1) !== this.#lastWrite) {
      this.#lastWrite = journal?.at(-1);
      this.#lines.clear();
    }
    let lines = this.#lines.get(id);
    // A copy has none of the spare capacity that `filter` leaves.
    if (!lines) this.#lines.set(id, (lines = this.#findLinesOn(id).slice()));
    return lines;
  }

  #findLinesOn(id: string): ConnectionRecord[] {
    const diagram = this.#diagram;
    if (diagram.folds.holders.size === 0) return diagram.dependantsOf(id).filter(isConnection);
    const all = new Set(
      [id, ...diagram.folds.hiddenBy(id)].flatMap((each) => diagram.dependantsOf(each).filter(isConnection)),
    );
    return [...all].filter((line) => !isFolded(diagram, line)).map((line) => drawnConnection(diagram, line));
  }

  limitOf(node: ItemRecord | undefined): number | undefined {
    return isNode(node) ? this.#diagram.library.nodeTypes.get(node.type)?.rules?.maxPerPoint : undefined;
  }

  /** The lines between the same two nodes, in either direction, that come before a connection (-1), after it (1) or either (0). */
  parallelsOf(connection: ConnectionRecord, sign = -1): ConnectionRecord[] {
    const a = nodeOf(connection.from);
    const b = nodeOf(connection.to);
    if (!a || !b) return [];
    const onA = this.linesOn(a);
    const onB = this.linesOn(b);
    return (onA.length > onB.length ? onB : onA).filter((other) => {
      const from = nodeOf(other.from);
      const to = nodeOf(other.to);
      return (
        ((from === a && to === b) || (from === b && to === a)) &&
        other.id !== connection.id &&
        compareZ(other, connection) * sign >= 0
      );
    });
  }

  /** Whether a route has put an end that names no point where another line's named end must be alone. */
  takesNamedPoint(connection: ConnectionRecord, route: readonly Pair[]): boolean {
    const diagram = this.#diagram;
    return ENDS.some((which, i) => {
      const end = connection[which];
      if (!('node' in end) || namesPlace(end)) return false;
      const isBranch = which === 'from' && isDiamond(diagram, diagram.getNode(end.node)!);
      const clashes = (line: ConnectionRecord, side: 'from' | 'to'): boolean =>
        nodeOf(line[side]) === end.node &&
        namesPlace(line[side]) &&
        (isBranch || kindOf(diagram, line, side) !== kindOf(diagram, connection, which)) &&
        manhattan(this.#portsOf(line, line[side])[0].at, route.at(-i)!) < SAME_POINT;
      return this.linesOn(end.node).some((line) => !line.hidden && ENDS.some((side) => clashes(line, side)));
    });
  }

  /** Narrows an end that names no point to one with room, on a node that limits the lines on each. */
  claimPoint(connection: ConnectionRecord, which: 'from' | 'to', terminal: Terminal): void {
    const { ports, node } = terminal;
    const limit = this.limitOf(node);
    if (limit === undefined || ports.length < 2 || !ports[0].name) return;
    const lines = [
      ...this.linesOn(node!.id)
        .filter((line) => compareZ(line, connection) < 0)
        .sort(compareZ),
      connection,
    ];
    const loads = new Map(ports.map((port) => [port, 0]));
    const take = (port: Port | undefined): unknown => port && loads.set(port, loads.get(port)! + 1);
    for (const end of this.linesOn(node!.id).flatMap(({ from, to }) => [from, to])) {
      if ('node' in end && end.node === node!.id) take(ports.find(({ name }) => name === end.point));
    }
    for (const line of lines) {
      for (const side of ENDS) {
        const end = line[side];
        if (!('node' in end) || end.node !== node!.id || namesPlace(end)) continue;
        const other = line[side === 'from' ? 'to' : 'from'];
        const towards = line.waypoints.at(side === 'from' ? 0 : -1);
        const fewest = Math.max(limit - 1, loads.get(cheapest(ports, (port) => loads.get(port)!))!);
        const open = ports.filter((port) => loads.get(port)! <= fewest);
        const [port] = bestPair(
          open,
          towards ? freePorts(toPair(towards)) : 'connection' in other ? open : this.#portsOf(line, other),
        );
        if (line === connection && side === which) return void (terminal.ports = [port]);
        take(port);
      }
    }
  }

  /**
   * Makes the points that earlier parallels are likely to use dearer: by much if the line can make `detours`, else by enough
   * to settle a tie. Returns how many parallels use the two points that are best even so.
   */
  avoidParallels(parallels: ConnectionRecord[], from: Terminal, to: Terminal, detours: boolean): number {
    const taken: Port[][] = [];
    const charge = (ports: Port[], used: Port[]): Port[] =>
      ports.map((port) => ({
        ...port,
        cost: (detours ? TAKEN : 1) * used.filter(({ at }) => !manhattan(at, port.at)).length,
      }));
    for (const parallel of parallels.sort(compareZ).slice(0, MAX_PARALLELS)) {
      if (parallel.hidden || parallel.waypoints.length) continue;
      const [sources, targets] = [parallel.from, parallel.to].map((end) =>
        charge(this.#portsOf(parallel, end), taken.flat()),
      );
      taken.push(bestPair(sources, targets));
    }
    from.ports = charge(from.ports, taken.flat());
    to.ports = charge(to.ports, taken.flat());
    const pair = bestPair(from.ports, to.ports);
    const uncounted = Math.max(0, parallels.length - MAX_PARALLELS);
    return uncounted + taken.filter((used) => charge(pair, used).every(({ cost }) => cost)).length;
  }

  #portsOf(line: ConnectionRecord, end: End): Port[] {
    return terminalOf(
      this.#diagram,
      end,
      targetOf(line.from) === targetOf(line.to),
      () => [],
      end === line.from ? 'from' : 'to',
    ).ports;
  }
}
