import { enclose, type Rect } from '../geometry/rect.js';
import { SpatialIndex } from '../geometry/spatial-index.js';
import { isConnection, isNode, type End, type ItemRecord, type NodeRecord } from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import { drawnConnection } from '../model/structure.js';
import type { Entry } from '../model/table.js';
import { around, toRect, type Extent } from './plane.js';

/** Connections that start near each other, and the area of all their nodes. */
interface Batch {
  readonly ids: string[];
  readonly bounds: Extent;
}

const CELL = 512;

function isOnBox(end: End, support: ItemRecord | undefined): boolean {
  return isNode(support) && support.rotation === 0 && !('at' in end);
}

export function joinsBoxes({ record: line, from, to }: Entry): boolean {
  return (
    isConnection(line) &&
    line.waypoints.length === 0 &&
    isOnBox(line.from, from?.support.record) &&
    isOnBox(line.to, to?.support.record)
  );
}

function isRedirected(diagram: Diagram, { record }: Entry): boolean {
  return isConnection(record) && drawnConnection(diagram, record) !== record;
}

/** The box around a connection's nodes, if they alone say where it is. */
export function spanOf(diagram: Diagram, entry: Entry): Rect | undefined {
  return joinsBoxes(entry) && !isRedirected(diagram, entry)
    ? enclose([entry.from!.support.record as Rect, entry.to!.support.record as Rect])
    : undefined;
}

function isFarFrom(a: Rect, b: Rect): boolean {
  return Math.abs(a.x - b.x) + a.width + b.width > 4 * CELL || Math.abs(a.y - b.y) + a.height + b.height > 4 * CELL;
}

function widen(bounds: Extent, { x, y, width, height }: Rect): void {
  if (x < bounds[0]) bounds[0] = x;
  if (y < bounds[1]) bounds[1] = y;
  if (x + width > bounds[2]) bounds[2] = x + width;
  if (y + height > bounds[3]) bounds[3] = y + height;
}

/**
 * The connections that nobody has asked about yet, filed roughly by place. That is several times cheaper than indexing
 * each, and most of a large diagram is never looked at closely. It does not follow edits: whoever hears of one indexes
 * the lines that it moves.
 */
export class UnindexedLines {
  /** Not filed: those whose place does not follow from two boxes, and long ones, which would stretch their batch. */
  readonly others: string[] = [];
  readonly #batches = new SpatialIndex<Batch>();
  #count: number;

  constructor(diagram: Diagram) {
    const batches = new Map<number, Batch>();
    diagram.entries.forEach((entry) => {
      if (!isConnection(entry.record)) return;
      if (!joinsBoxes(entry) || isRedirected(diagram, entry)) return void this.others.push(entry.id);
      const source = entry.from!.support.record as NodeRecord;
      const target = entry.to!.support.record as NodeRecord;
      if (isFarFrom(source, target)) return void this.others.push(entry.id);
      // Cells that share a key only make a wider batch.
      const key = ((source.x / CELL) << 15) ^ (source.y / CELL);
      let batch = batches.get(key);
      if (!batch) batches.set(key, (batch = { ids: [], bounds: around([]) }));
      batch.ids.push(entry.id);
      widen(batch.bounds, source);
      widen(batch.bounds, target);
    });
    this.#count = batches.size;
    for (const batch of batches.values()) this.#batches.add(batch, toRect(batch.bounds));
  }

  /** The connections whose nodes span a box that touches the area, and some more. */
  idsIn(area: Extent): string[] {
    const found: string[] = [];
    for (const { ids } of this.#batches.search(toRect(area))) for (const id of ids) found.push(id);
    return found;
  }

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  /** Like `idsIn`, and forgets them. */
  take(area: Extent): string[] {
    const batches = this.#batches.search(toRect(area));
    for (const batch of batches) this.#batches.delete(batch, toRect(batch.bounds));
    this.#count -= batches.length;
    return batches.flatMap(({ ids }) => ids);
  }
}
