import type { Point } from '../../geometry/point.js';
import { enclose, type Rect } from '../../geometry/rect.js';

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

  constructor(scale: number, tileSize: number) {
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

  /** Lets go of the oldest tiles that are not among these. */
  trim(wanted: readonly Tile[]): void {
    for (const [key, tile] of this.#tiles) {
      if (this.#tiles.size <= wanted.length + SPARE_TILES) break;
      if (!wanted.includes(tile)) this.#tiles.delete(key);
    }
  }

  /** Marks areas of the diagram, and `margin` device pixels around each, to be painted again. With none, marks all. */
  invalidate(areas?: readonly Rect[], margin = 0): void {
    const { scale } = this;
    for (const tile of this.#tiles.values()) {
      let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
      for (const area of areas ?? []) {
        const x = area.x * scale - margin;
        const y = area.y * scale - margin;
        const farX = (area.x + area.width) * scale + margin;
        const farY = (area.y + area.height) * scale + margin;
        if (x > tile.x + tile.width || y > tile.y + tile.height || farX < tile.x || farY < tile.y) continue;
        left = Math.min(left, Math.floor(x));
        top = Math.min(top, Math.floor(y));
        right = Math.max(right, Math.ceil(farX));
        bottom = Math.max(bottom, Math.ceil(farY));
      }
      const touched = areas
        ? left < right && overlapOf(tile, { x: left, y: top, width: right - left, height: bottom - top })
        : tile;
      if (touched) tile.dirty = enclose([touched, tile.dirty ?? touched]);
    }
  }

  /** Puts the finished tiles on the screen in place of what is there. `origin` is in device pixels at `scale`. */
  show(context: CanvasRenderingContext2D, origin: Point, scale: number): void {
    const ratio = scale / this.scale;
    const { width, height } = context.canvas;
    for (const tile of this.#tiles.values()) {
      const x = Math.round(tile.x * ratio - origin.x);
      const y = Math.round(tile.y * ratio - origin.y);
      const across = Math.round((tile.x + tile.width) * ratio - origin.x) - x;
      const down = Math.round((tile.y + tile.height) * ratio - origin.y) - y;
      if (!tile.ready || x >= width || y >= height || x + across <= 0 || y + down <= 0) continue;
      context.clearRect(x, y, across, down);
      if (tile.context) context.drawImage(tile.context.canvas, x, y, across, down);
    }
  }
}
