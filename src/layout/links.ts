import { enclose } from '../geometry/rect.js';
import type { ConnectionRecord, End } from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import { extentOf, sizeOfText, type Cell, type Cells } from './cells.js';
import type { Vertex } from './graph.js';

const CAPTION_WIDTH = 160;

/** A line as one level sees it: between the two siblings that hold its ends. */
export interface Link {
  readonly from: Cell;
  readonly to: Cell;
  readonly connection: ConnectionRecord;
  /** The same line between the children of those two, if both ends lie deeper. */
  readonly inner?: Link;
}

/** From the top of the diagram down to the cell. */
function pathTo(cell: Cell | undefined): Cell[] {
  const path: Cell[] = [];
  for (; cell; cell = cell.parent) path.unshift(cell);
  return path;
}

/** The links inside each parent; those at the top of the diagram are under undefined. */
export function linksOf(diagram: Diagram, { byId }: Cells): Map<Cell | undefined, Link[]> {
  // A line that ends on another line belongs near where that one starts.
  const cellAt = (end: End): Cell | undefined =>
    'connection' in end
      ? cellAt(diagram.getConnection(end.connection)!.from)
      : 'node' in end
        ? byId.get(end.node)
        : undefined;
  const links = new Map<Cell | undefined, Link[]>();
  for (const connection of diagram.connections) {
    const [starts, ends] = [pathTo(cellAt(connection.from)), pathTo(cellAt(connection.to))];
    const fork = starts.findIndex((cell, depth) => cell !== ends[depth]);
    const [from, to] = [starts[fork], ends[fork]];
    if (connection.hidden || !from || !to) continue;
    if (!links.has(from.parent)) links.set(from.parent, []);
    const inner = starts[fork + 1] && ends[fork + 1] && { from: starts[fork + 1], to: ends[fork + 1], connection };
    links.get(from.parent)!.push({ from, to, connection, inner });
  }
  return links;
}

/** A vertex for each unit of cells that move as one, at its present size. Links to other cells are left out. */
export function verticesOf(units: readonly (readonly Cell[])[], links: readonly Link[]): Vertex[] {
  const vertices = new Map<Cell, Vertex>();
  for (const unit of units) {
    const { width, height } = enclose(unit.map(extentOf))!;
    const lines = { targets: new Set<Vertex>(), sources: new Set<Vertex>(), caption: { width: 0, height: 0 } };
    const vertex = { id: unit[0].node.id, x: 0, y: 0, width, height, ...lines };
    for (const cell of unit) vertices.set(cell, vertex);
  }
  for (const link of links) {
    const [from, to] = [vertices.get(link.from), vertices.get(link.to)];
    if (!from || !to || from === to) continue;
    from.targets.add(to);
    to.sources.add(from);
    const { width, height } = sizeOfText(link.connection.label, link.connection.style, CAPTION_WIDTH);
    from.caption = { width: Math.max(width, from.caption.width), height: Math.max(height, from.caption.height) };
  }
  return [...new Set(vertices.values())];
}
