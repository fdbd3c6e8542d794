import { from, NO_ORIGIN, originNear } from '../../drawing/origin.js';
import type { Viewport } from '../../editor/viewport.js';
import type { Point } from '../../geometry/point.js';
import { outsideZones } from '../shared/outside-zones.js';

const CLOSEST_DOTS = 8;
/** A pan is taken to be over when the view has been still for this long. */
const PAUSE_MS = 250;

/** Moves the items' parent and the grid's dots to where the viewport says. */
export class Backdrop {
  /** The point of the diagram that elements are placed from. */
  origin = NO_ORIGIN;
  readonly #view: HTMLElement;
  readonly #world: HTMLElement;
  #last: Viewport | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(view: HTMLElement, world: HTMLElement) {
    this.#view = view;
    this.#world = world;
  }

  /** Returns whether the origin has changed, so that every item has to be placed again. */
  draw(viewport: Viewport, grid: Point): boolean {
    const { x, y, zoom } = viewport;
    // On whole device pixels, lines stay as crisp after a pan as before it.
    const snap = (value: number): number => Math.round(-value * zoom * devicePixelRatio) / devicePixelRatio;
    const before = this.origin;
    const origin = (this.origin = originNear(viewport));
    const corner = from(origin, viewport);
    this.#world.style.transform = `translate(${snap(corner.x)}px, ${snap(corner.y)}px) scale(${zoom})`;
    if (viewport !== this.#last) this.#setPanning(zoom === this.#last?.zoom);
    this.#last = viewport;
    this.#drawDots(grid, zoom, { x: snap(x), y: snap(y) });
    return origin.x !== before.x || origin.y !== before.y;
  }

  dispose(): void {
    this.#setPanning(false);
  }

  /** A layer of its own is moved without being painted again. It must not stay, as a zoom would only stretch it. */
  #setPanning(panning: boolean): void {
    clearTimeout(this.#timer);
    this.#world.style.willChange = panning ? 'transform' : '';
    if (panning) this.#timer = outsideZones(() => setTimeout(() => this.#setPanning(false), PAUSE_MS));
  }

  #drawDots(grid: Point, zoom: number, shift: Point): void {
    const steps = [grid.x || grid.y, grid.y || grid.x];
    const { classList, style } = this.#view;
    classList.toggle('grid', steps[0] > 0);
    if (steps[0] === 0) return;
    const [across, down] = steps.map(
      (step) => step * zoom * 2 ** Math.max(0, Math.ceil(Math.log2((2 * CLOSEST_DOTS) / (step * zoom)))),
    );
    style.backgroundSize = `${across}px ${down}px`;
    style.backgroundPosition = `${(shift.x % across) - across / 2}px ${(shift.y % down) - down / 2}px`;
  }
}
