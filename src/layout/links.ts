import type { Diagram } from '../model/diagram.js';
import { drawnConnection, drawnEnd, isFolded } from '../model/structure.js';
import type { ConnectionRecord, End } from '../records/records.js';
import { isFreeLoop } from '../routing/loops.js';
import type { Cell, Cells } from './cells.js';

/** A line as one level sees it: between the two siblings that hold its ends. */
export interface Link {
  readonly from: Cell;
  readonly to: Cell;
  readonly connection: ConnectionRecord;
  /** Its place among the diagram's connections. */
  readonly order: number;
  /** For each end, the cells from `from` or `to` down to the one that the line is on. */
  readonly paths: readonly [readonly Cell[], readonly Cell[]];
}

export interface Links {
  /** Those inside each parent; the ones at the top of the diagram are under undefined. */
  readonly within: ReadonlyMap<Cell | undefined, readonly Link[]>;
  /** The parents whose border a line crosses. */
  readonly crossed: ReadonlySet<Cell>;
  readonly loops: ReadonlyMap<Cell, readonly ConnectionRecord[]>;
}

/** From the top of the diagram down to the cell. */
function pathTo(cell: Cell | undefined): Cell[] {
  const path: Cell[] = [];
  for (; cell; cell = cell.parent) path.unshift(cell);
  return path;
}

/** A hidden line counts only if it has one of the `lengths`. */
export function linksOf(diagram: Diagram, { byId }: Cells, lengths: ReadonlyMap<string, number>): Links {
  // A line that ends on another line belongs near where that one starts.
  const cellAt = (end: End): Cell | undefined =>
    'connection' in end
      ? cellAt(drawnEnd(diagram, diagram.getConnection(end.connection)!.from))
      : 'node' in end
        ? byId.get(end.node)
        : undefined;
  const within = new Map<Cell | undefined, Link[]>();
  const crossed = new Set<Cell>();
  const loops = new Map<Cell, ConnectionRecord[]>();
  diagram.connections.forEach((stored, order) => {
    if (isFolded(diagram, stored)) return;
    const connection = drawnConnection(diagram, stored);
    const [starts, ends] = [pathTo(cellAt(connection.from)), pathTo(cellAt(connection.to))];
    if (isFreeLoop(connection)) loops.set(starts.at(-1)!, [...(loops.get(starts.at(-1)!) ?? []), connection]);
    const fork = starts.findIndex((cell, depth) => cell !== ends[depth]);
    const [from, to] = [starts[fork], ends[fork]];
    if ((connection.hidden && !lengths.has(connection.id)) || !from || !to) return;
    if (starts.at(-1)!.isHidden || ends.at(-1)!.isHidden) return;
    const paths = [starts.slice(fork), ends.slice(fork)] as const;
    for (const path of paths) for (const cell of path.slice(0, -1)) crossed.add(cell);
    if (!within.has(from.parent)) within.set(from.parent, []);
    within.get(from.parent)!.push({ from, to, connection, order, paths });
  });
  return { within, crossed, loops };
}
