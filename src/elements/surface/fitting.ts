import type { Editor } from '../../editor/editor.js';
import { drawnBounds } from '../../editor/drawn-bounds.js';
import { fitted, pinned, fromScreen, type Padding, type Viewport } from '../../editor/viewport.js';
import { lerp } from '../../geometry/point.js';
import { drawnAs } from '../../model/structure.js';
import { DiagramError } from '../../records/error.js';
import { outsideZones } from '../shared/outside-zones.js';
import { checkIds } from './arguments.js';

/** What to fit, and how. */
export interface FitOptions {
  /** The items to bring into view; all by default. Unknown ids are passed over. */
  readonly ids?: Iterable<string>;
  /** Screen pixels to leave free: one number, or one for each side. By default the surface's `fitPadding`. */
  readonly padding?: Padding;
  /** The most that it zooms in; 1 by default. */
  readonly maxZoom?: number;
  /** Milliseconds that the view takes to get there. It jumps by default, and when the user prefers reduced motion. */
  readonly duration?: number;
}

/** A page's options, checked, with the ids as a list. */
export function checkFit(options: FitOptions): FitOptions {
  if (typeof options !== 'object' || Symbol.iterator in options) {
    throw new DiagramError('invalid-argument', 'fit() takes its options as an object, such as { ids }.');
  }
  const { ids, maxZoom = 1, duration = 0 } = options;
  const padding = options.padding ?? undefined;
  const sides = typeof padding === 'object' ? Object.values(padding) : [padding];
  if ([...sides, duration].every((value = 0) => value >= 0 && value < Infinity) && maxZoom > 0) {
    return { ids: ids && checkIds(ids, 'fit'), padding, maxZoom, duration };
  }
  throw new DiagramError(
    'invalid-viewport',
    'fit() needs a padding and a duration of zero or more, and a maxZoom above 0.',
  );
}

/** Fits an editor's view: once, or again after each change for as long as nobody else moves it. */
export class Fitter {
  readonly #editor: Editor;
  /** The view as the last fit left it, while it is kept fitted. */
  #kept: Viewport | undefined;
  #stale = false;
  /** A fit that was asked for while the view had no size. */
  #waiting: FitOptions | undefined;
  #flights = 0;

  constructor(editor: Editor) {
    this.#editor = editor;
    let size = editor.size;
    editor.subscribe((topic) => {
      if (topic === 'commit' || topic === 'diagram' || topic === 'library' || size !== editor.size) this.#stale = true;
      size = editor.size;
    });
  }

  keep(on: boolean): void {
    this.#kept = on ? this.#editor.viewport : undefined;
    this.#stale = true;
  }

  /** Called before each frame. */
  update(busy: boolean): void {
    const editor = this.#editor;
    if (this.#waiting) void this.fit({ ...this.#waiting, duration: 0 });
    if (this.#kept !== editor.viewport) this.#kept = undefined;
    if (!this.#kept || !this.#stale || busy || editor.size.width === 0) return;
    this.#stale = false;
    editor.viewport = this.#targetOf({}) ?? editor.viewport;
    this.#kept = editor.viewport;
  }

  /** Resolves when the view has arrived, or something else has moved it. */
  fit(options: FitOptions): Promise<void> {
    const editor = this.#editor;
    const flight = ++this.#flights;
    this.#waiting = editor.size.width > 0 ? undefined : options;
    const to = this.#waiting ? undefined : this.#targetOf(options);
    const { duration = 0 } = options;
    if (to && duration > 0 && !document.hidden && !matchMedia('(prefers-reduced-motion: reduce)').matches) {
      return outsideZones(() => this.#fly(to, duration, flight));
    }
    if (to) editor.viewport = to;
    return Promise.resolve();
  }

  #targetOf({ ids, padding = this.#editor.fitPadding, maxZoom = 1 }: FitOptions): Viewport | undefined {
    const editor = this.#editor;
    const { diagram } = editor;
    const items = ids && [...ids].flatMap((id) => drawnAs(diagram, diagram.get(id)) ?? []);
    const area = drawnBounds(editor, items);
    return area && fitted(area, editor.size, maxZoom, padding);
  }

  async #fly(to: Viewport, duration: number, flight: number): Promise<void> {
    const editor = this.#editor;
    const { viewport: from, screenCentre } = editor;
    const start = performance.now();
    for (let last = from, share = 0; share < 1; last = editor.viewport) {
      await new Promise(requestAnimationFrame);
      if (flight !== this.#flights || editor.viewport !== last) return;
      share = Math.min(1, (performance.now() - start) / duration);
      const eased = share * share * (3 - 2 * share);
      const centre = lerp(fromScreen(from, screenCentre), fromScreen(to, screenCentre), eased);
      // By the width in view, so that the place flown to moves evenly across the screen.
      const zoom = 1 / (1 / from.zoom + (1 / to.zoom - 1 / from.zoom) * eased);
      editor.viewport = share < 1 ? pinned(centre, screenCentre, zoom) : to;
    }
  }
}
