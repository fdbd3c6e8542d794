import { SKETCH_ZOOM } from '../../editor/viewport.js';
import type { Rect } from '../../geometry/rect.js';
import type { OverviewSource } from './overview-source.js';
import { watchPixelRatio } from './pixel-ratio.js';
import { Scene } from './scene.js';
import { isPending, TileLayer, type Tile } from './tile-layer.js';

export type { OverviewSource };

const TILE_SIZE = 256;
/** While the zoom changes, a picture within this factor of it is finished and stretched rather than begun again. */
const STRETCH = 1.6;
/**
 * Milliseconds of work in a frame: on what is out of view or only refines the picture; on the view while it moves;
 * and on the view while the user waits for it.
 */
const SPARE_MS = 3;
const MOVING_MS = 8;
const WAITING_MS = 30;
/** An edit is taken to be over when the diagram has been still for this long. */
const PAUSE_MS = 120;
/** Zoomed far out among more lines than this, sketches are left as they are. */
const SKETCH_LINES = 3000;
/** While more lines than this wait for routes, the picture is mended only this often. */
const MANY_UNSETTLED = 200;
const SETTLING_MS = 500;

/** The canvas tier: a picture of the diagram that is painted in slices, mended where it changes and moved to pan. */
export class Overview {
  /** Whether the whole view shows something, if only a stretched or sketched picture. */
  covered = false;
  readonly #context: CanvasRenderingContext2D;
  readonly #source: OverviewSource;
  readonly #scene: Scene;
  readonly #stopWatching: () => void;
  /** The last one is being painted. The others stand in for its missing tiles. */
  #layers: TileLayer[] = [];
  readonly #pool: CanvasRenderingContext2D[] = [];
  #view = '';
  #scale = 0;
  #options = '';
  #turn = 0;
  #paintedAt = 0;
  #isComplete = false;
  /** The lines in view that are still to be routed; undefined until they have been listed. */
  #unsettled: string[] | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(canvas: HTMLCanvasElement, source: OverviewSource) {
    this.#context = canvas.getContext('2d')!;
    this.#source = source;
    this.#scene = new Scene(source);
    this.#stopWatching = watchPixelRatio(() => source.requestFrame());
  }

  /** Returns true once the picture is complete; until then, call again in the next frame. */
  paint(
    { x, y, zoom }: { readonly x: number; readonly y: number; readonly zoom: number },
    size: { readonly width: number; readonly height: number },
    selection: ReadonlySet<string>,
  ): boolean {
    const scale = zoom * devicePixelRatio;
    const area = { x, y, width: size.width / zoom, height: size.height / zoom };
    if (!(scale > 0 && area.width > 0 && area.height > 0 && Number.isFinite(x + y + area.width))) return true;
    const view = [x, y, zoom, scale, size.width, size.height].join();
    const moved = view !== this.#view;
    const edited = this.#scene.damage.update(selection);
    const start = performance.now();
    if (moved || edited) this.#unsettled = undefined;
    if (edited && this.covered) this.#keep(this.#layers.slice(-1));
    const options = [this.#source.remoteImages, this.#source.bridges].join();
    if (options !== this.#options) this.#layers.at(-1)?.invalidate();
    this.#options = options;

    // Among many lines, each slice of routes would have most of the view painted again.
    if (this.#isComplete && (this.#unsettled?.length ?? 0) > MANY_UNSETTLED && start < this.#paintedAt + SETTLING_MS) {
      this.#settle(area, zoom, start + WAITING_MS);
      this.#source.requestFrame();
      return true;
    }
    this.#takeDamage();
    const layer = this.#layerFor(scale, area);
    const sharp = layer.scale === scale;
    const visible = layer.tilesIn(area);
    const nearby = layer.tilesIn(area, 1);
    layer.trim(nearby);
    const painted = this.#work(visible, layer, start + (moved ? MOVING_MS : WAITING_MS));
    const complete = sharp && !visible.some(isPending);
    this.covered = visible.every((tile) => tile.ready);
    if (painted || moved) this.#show(x * scale, y * scale, scale, size);
    if (painted) this.#paintedAt = performance.now();
    this.#view = view;
    this.#scale = scale;
    clearTimeout(this.#timer);
    this.#isComplete = complete;
    if (!complete) return false;

    const pause = this.#scene.damage.sketchedAt + PAUSE_MS - start;
    if (pause > 0) this.#timer = setTimeout(() => this.#source.requestFrame(), pause);
    else if (this.#settle(area, zoom, start + (moved ? SPARE_MS : WAITING_MS))) this.#source.requestFrame();
    else if (this.#scene.likenesses.work(area, moved || edited)) this.#source.requestFrame();
    else this.#prepare(nearby, visible, layer, edited ? PAUSE_MS : 0);
    return true;
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#stopWatching();
    this.#scene.dispose();
    this.#layers.length = this.#pool.length = 0;
  }

  #takeDamage(): void {
    const layer = this.#layers.at(-1);
    const damage = this.#scene.damage.take();
    if (damage?.length !== 0) layer?.invalidate(damage, this.#scene.marginAt(layer.scale));
  }

  #layerFor(scale: number, area: Rect): TileLayer {
    const current = this.#layers.at(-1);
    if (current?.scale === scale) return current;
    const zooming = scale !== this.#scale;
    if (current && zooming && Math.max(scale / current.scale, current.scale / scale) < STRETCH) {
      if (current.tilesIn(area).some((tile) => !tile.ready)) return current;
    }
    const layer = new TileLayer(scale, TILE_SIZE * Math.min(2, Math.ceil(devicePixelRatio)), this.#pool);
    // The widest picture is kept, since it has something for the edges when the view zooms out again.
    const [widest] = [...this.#layers].sort((a, b) => a.scale - b.scale);
    this.#keep(widest ? [widest, ...this.#layers.slice(this.covered ? -1 : -2), layer] : [layer]);
    return layer;
  }

  #keep(layers: readonly TileLayer[]): void {
    for (const layer of this.#layers) if (!layers.includes(layer)) layer.trim();
    this.#layers = [...new Set(layers)];
  }

  /** Paints at least one piece, if there is any, and goes on until the deadline. Returns whether it painted. */
  #work(tiles: readonly Tile[], layer: TileLayer, deadline: number): boolean {
    let painted = false;
    const pending = tiles.filter(isPending).sort((a, b) => a.turn - b.turn);
    this.#scene.begin(layer, pending);
    for (const tile of pending) {
      const { pieces } = tile;
      if (pieces.length === 0) {
        pieces.push(tile.dirty!);
        tile.dirty = undefined;
      }
      while (pieces.length > 0 && !(painted && performance.now() > deadline)) {
        const piece = pieces.pop()!;
        if (this.#scene.paint(layer, tile, piece)) painted = true;
        else pieces.push(...halvesOf(piece));
      }
      if (pieces.length > 0) break;
      tile.ready = true;
      tile.turn = ++this.#turn;
      // A canvas only records its calls. Using it has them carried out now, within the time that is being counted.
      if (tile.context) this.#context.drawImage(tile.context.canvas, -2, -2, 1, 1);
      if (performance.now() > deadline) break;
    }
    this.#takeDamage();
    return painted;
  }

  #show(x: number, y: number, scale: number, size: { readonly width: number; readonly height: number }): void {
    const context = this.#context;
    const { canvas } = context;
    const [width, height] = [size.width, size.height].map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.clearRect(0, 0, width, height);
    const origin = { x: Math.round(x), y: Math.round(y) };
    context.save();
    this.#layers.findLast((layer) => !layer.show(context, origin, scale));
    context.restore();
  }

  /** Replaces some of the sketches in view with routes. Returns whether it did. */
  #settle(area: Rect, zoom: number, deadline: number): boolean {
    const { routes, bridges } = this.#source;
    const { lines } = this.#scene.damage;
    if (!this.#unsettled) {
      const most = zoom < SKETCH_ZOOM ? SKETCH_LINES : Infinity;
      const ids = this.#scene.estimate(area) > most * 3 ? [] : routes.connectionsIn(area);
      this.#unsettled = ids.length > most ? [] : ids.filter((id) => !lines.isSettled(id));
    }
    if (this.#unsettled.length === 0) return false;
    do {
      const id = this.#unsettled.pop()!;
      if (!lines.settle(id, deadline) && this.#source.diagram.get(id)) this.#unsettled.push(id);
      if (bridges) lines.damage(id);
    } while (this.#unsettled.length > 0 && performance.now() < deadline);
    return true;
  }

  /** Paints the tiles that a pan would bring in. It does so between frames, since nobody is waiting for them. */
  #prepare(tiles: readonly Tile[], visible: readonly Tile[], layer: TileLayer, delay: number): void {
    if (!tiles.some(isPending)) return;
    this.#timer = setTimeout(() => {
      this.#work(tiles, layer, performance.now() + SPARE_MS);
      // A label out there may reach into the view.
      if (visible.some(isPending)) this.#source.requestFrame();
      else this.#prepare(tiles, visible, layer, 0);
    }, delay);
  }
}

function halvesOf(piece: Rect): Rect[] {
  const [start, length] = piece.width > piece.height ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const half = Math.ceil(piece[length] / 2);
  return [
    { ...piece, [length]: half },
    { ...piece, [start]: piece[start] + half, [length]: piece[length] - half },
  ];
}
