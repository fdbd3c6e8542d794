import type { Rect } from './rect.js';

/** The items that start in one square, and their edges, four numbers each, so that a search touches no item in vain. */
interface Cell<Item> {
  readonly items: Item[];
  readonly edges: number[];
}

interface Grid<Item> {
  readonly size: number;
  readonly cells: Map<number, Cell<Item>>;
  /** The most that any item has reached from its top left corner. */
  width: number;
  height: number;
}

const SMALLEST_CELL = 512;
/** Cells this many columns or rows apart share a key, which keeps keys small integers. */
const PERIOD = 0x8000;

function keyOf(column: number, row: number): number {
  return ((column & (PERIOD - 1)) << 15) | (row & (PERIOD - 1));
}

function collect<Item>(
  cell: Cell<Item> | undefined,
  left: number,
  top: number,
  right: number,
  bottom: number,
  found: Item[],
): void {
  if (!cell) return;
  const { items, edges } = cell;
  for (let i = 0; i < edges.length; i += 4) {
    if (edges[i] <= right && edges[i + 2] >= left && edges[i + 1] <= bottom && edges[i + 3] >= top)
      found.push(items[i >> 2]);
  }
}

/**
 * Finds items by area, with a loose grid for each size of item. Unlike a tree it needs no packing, and an item moves
 * in constant time. It does not remember where an item is: `delete` takes the rectangle that `add` was given.
 */
export class SpatialIndex<Item> {
  readonly #grids: Grid<Item>[] = [];
  /** Null while it has to be worked out again. */
  #bounds: Rect | undefined | null;

  add(item: Item, rect: Rect): void {
    const { x, y, width, height } = rect;
    const grid = this.#gridFor(rect);
    const key = keyOf(Math.floor(x / grid.size), Math.floor(y / grid.size));
    let cell = grid.cells.get(key);
    if (!cell) grid.cells.set(key, (cell = { items: [], edges: [] }));
    cell.items.push(item);
    cell.edges.push(x, y, x + width, y + height);
    if (width > grid.width) grid.width = width;
    if (height > grid.height) grid.height = height;
    this.#noteEdges(rect);
  }

  delete(item: Item, rect: Rect): void {
    const { size, cells } = this.#gridFor(rect);
    const key = keyOf(Math.floor(rect.x / size), Math.floor(rect.y / size));
    const { items, edges } = cells.get(key)!;
    const index = items.indexOf(item);
    items[index] = items[items.length - 1];
    items.pop();
    for (let i = 0; i < 4; i++) edges[4 * index + i] = edges[4 * items.length + i];
    for (let i = 0; i < 4; i++) edges.pop();
    if (items.length === 0) cells.delete(key);
    this.#noteEdges(rect);
  }

  /** The items that touch the area, in no particular order. With a limit, it stops soon after finding more than that. */
  search({ x, y, width, height }: Rect, limit = Infinity): Item[] {
    const right = x + width;
    const bottom = y + height;
    const found: Item[] = [];
    for (const grid of this.#grids) {
      const { size, cells } = grid;
      // The extra pixel allows for rounding in the sums.
      const column = Math.floor((x - grid.width - 1) / size);
      const row = Math.floor((y - grid.height - 1) / size);
      const columns = Math.floor(right / size) - column + 1;
      const rows = Math.floor(bottom / size) - row + 1;
      if (columns * rows < Math.min(cells.size, PERIOD)) {
        for (let i = 0; i < columns && found.length <= limit; i++) {
          for (let j = 0; j < rows; j++) collect(cells.get(keyOf(column + i, row + j)), x, y, right, bottom, found);
        }
      } else {
        for (const cell of cells.values()) {
          if (found.length > limit) break;
          collect(cell, x, y, right, bottom, found);
        }
      }
    }
    return found;
  }

  /** The rectangle around every item. */
  get bounds(): Rect | undefined {
    if (this.#bounds !== null) return this.#bounds;
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const { cells } of this.#grids) {
      for (const { edges } of cells.values()) {
        for (let i = 0; i < edges.length; i += 4) {
          if (edges[i] < left) left = edges[i];
          if (edges[i + 1] < top) top = edges[i + 1];
          if (edges[i + 2] > right) right = edges[i + 2];
          if (edges[i + 3] > bottom) bottom = edges[i + 3];
        }
      }
    }
    return (this.#bounds = left > right ? undefined : { x: left, y: top, width: right - left, height: bottom - top });
  }

  /** What comes or goes well inside the bounds leaves them as they are. */
  #noteEdges({ x, y, width, height }: Rect): void {
    const all = this.#bounds;
    const inside =
      all && x > all.x && y > all.y && x + width + 1 < all.x + all.width && y + height + 1 < all.y + all.height;
    if (!inside) this.#bounds = null;
  }

  /** The finest grid in which the rectangle is at most two cells across. */
  #gridFor({ width, height }: Rect): Grid<Item> {
    let size = SMALLEST_CELL;
    while (2 * size < width || 2 * size < height) size *= 2;
    for (const grid of this.#grids) if (grid.size === size) return grid;
    const grid = { size, cells: new Map<number, Cell<Item>>(), width: 0, height: 0 };
    this.#grids.push(grid);
    return grid;
  }
}
