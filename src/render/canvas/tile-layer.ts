import type { Point } from '../../geometry/point.js';
import { enclose, inflate, intersects, type Rect } from '../../geometry/rect.js';

/** A square of the picture. Its rectangles are in whole device pixels from the diagram's origin. */
export interface Tile extends Rect {
  /** Undefined while there is nothing on the tile. */
  context?: CanvasRenderingContext2D;
  /** Whether it has been painted whole once, and so can be shown. */
  ready: boolean;
  /** The parts being painted now. */
  readonly pieces: Rect[];
  /** What to paint after those. */
  dirty?: Rect;
  /** When it was last finished, so that a long drag serves every tile in turn. */
  turn: number;
}

/** Out of view, this many tiles are kept for panning back. */
const SPARE_TILES = 40;
/** Sorting more areas than this among the tiles takes longer than painting all that lies between them. */
const MOST_AREAS = 4000;

export function overlapOf(a: Rect, b: Rect): Rect | undefined {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

export function scaled({ x, y, width, height }: Rect, scale: number): Rect {
  return { x: x * scale, y: y * scale, width: width * scale, height: height * scale };
}

export const isPending = (tile: Tile): boolean => tile.pieces.length > 0 || tile.dirty !== undefined;

/** The picture of a diagram at one scale, in tiles that are made as they come near the view. */
export class TileLayer {
  /** Device pixels for each of the diagram's. */
  readonly scale: number;
  readonly tileSize: number;
  readonly #tiles = new Map<string, Tile>();

  readonly #pool: CanvasRenderingContext2D[];

  /** `pool` holds the canvases of tiles that were let go, since making one costs more than painting it. */
  constructor(scale: number, tileSize: number, pool: CanvasRenderingContext2D[]) {
    this.#pool = pool;
    this.scale = scale;
    this.tileSize = tileSize;
  }

  /** The tiles under an area of the diagram and in `rings` around it. Makes the ones that are missing. */
  tilesIn(area: Rect, rings = 0): Tile[] {
    const size = this.tileSize;
    const { x, y, width, height } = scaled(area, this.scale / size);
    const tiles: Tile[] = [];
    const [left, top] = [Math.floor(x) - rings, Math.floor(y) - rings];
    // Counting from zero ends even where coordinates are too large to add one to.
    for (let row = 0; row < y - top + height + rings; row++) {
      for (let column = 0; column < x - left + width + rings; column++) {
        const key = `${left + column} ${top + row}`;
        let tile = this.#tiles.get(key);
        if (!tile) {
          const square = { x: (left + column) * size, y: (top + row) * size, width: size, height: size };
          this.#tiles.set(key, (tile = { ...square, ready: false, pieces: [], dirty: square, turn: 0 }));
        }
        tiles.push(tile);
      }
    }
    return tiles;
  }

  /** Lets go of the oldest tiles that are not among these, or with none given, of all. */
  trim(wanted?: readonly Tile[]): void {
    for (const [key, tile] of this.#tiles) {
      if (wanted && this.#tiles.size <= wanted.length + SPARE_TILES) break;
      if (wanted?.includes(tile)) continue;
      this.#tiles.delete(key);
      if (tile.context && this.#pool.length < SPARE_TILES) this.#pool.push(tile.context);
    }
  }

  contextOf(tile: Tile): CanvasRenderingContext2D {
    if (tile.context) return tile.context;
    const { width, height } = tile;
    let context = this.#pool.pop();
    if (context?.canvas.width === width) context.clearRect(0, 0, width, height);
    else context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d')!;
    return (tile.context = context);
  }

  /** Marks areas of the diagram, and `margin` device pixels around each, to be painted again. With none, marks all. */
  invalidate(given?: readonly Rect[], margin = 0): void {
    const all = given && enclose(given);
    const areas = all && given.length > MOST_AREAS ? [all] : given;
    for (const tile of this.#tiles.values()) {
      const reach = scaled(inflate(tile, margin), 1 / this.scale);
      const near = areas && all && intersects(all, reach) && enclose(areas.filter((area) => intersects(area, reach)));
      if (areas && !near) continue;
      const touched = near ? inflate(scaled(near, this.scale), margin) : tile;
      const [x, y] = [Math.floor(touched.x), Math.floor(touched.y)];
      const dirty = overlapOf(tile, {
        x,
        y,
        width: Math.ceil(touched.width) + 1,
        height: Math.ceil(touched.height) + 1,
      });
      if (dirty) tile.dirty = enclose([dirty, tile.dirty ?? dirty]);
    }
  }

  /**
   * Puts the finished tiles on the screen, and clips the context to the rest of it. `origin` is in device pixels at
   * `scale`. Returns whether any of the screen is left.
   */
  show(context: CanvasRenderingContext2D, origin: Point, scale: number): boolean {
    const ratio = scale / this.scale;
    const screen = { x: 0, y: 0, width: context.canvas.width, height: context.canvas.height };
    let left = screen.width * screen.height;
    context.beginPath();
    context.rect(0, 0, screen.width, screen.height);
    for (const tile of this.#tiles.values()) {
      const x = Math.round(tile.x * ratio - origin.x);
      const y = Math.round(tile.y * ratio - origin.y);
      const width = Math.round((tile.x + tile.width) * ratio - origin.x) - x;
      const height = Math.round((tile.y + tile.height) * ratio - origin.y) - y;
      const shown = tile.ready && overlapOf(screen, { x, y, width, height });
      if (!shown) continue;
      left -= shown.width * shown.height;
      context.rect(x, y, width, height);
      if (tile.context) context.drawImage(tile.context.canvas, x, y, width, height);
    }
    if (left > 0) context.clip('evenodd');
    return left > 0;
  }
}
