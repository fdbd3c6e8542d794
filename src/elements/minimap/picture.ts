import type { Size, Viewport } from '../../editor/viewport.js';
import { centreOf, enclose } from '../../geometry/rect.js';
import { Overview } from '../../render/canvas/overview.js';
import { watchPixelRatio } from '../../render/canvas/pixel-ratio.js';
import type { DiagramSurfaceElement } from '../surface/surface.js';

/** The picture is redrawn at most this often, so that it costs a drag or a pan next to nothing. */
const PAUSE_MS = 160;
/** From this many items on, it is redrawn only once the view and the diagram are still. */
const LARGE = 2000;
const MARGIN = 8;
const NOTHING: ReadonlySet<string> = new Set();

/** The whole of a surface's diagram on a small canvas. It does no work until something changes. */
export class Picture {
  /** What the canvas shows. */
  viewport: Viewport = { x: 0, y: 0, zoom: 1 };
  size: Size = { width: 0, height: 0 };
  /** Keeps the scale, while the view box is dragged. */
  held = false;
  readonly #surface: DiagramSurfaceElement;
  readonly #canvas: HTMLCanvasElement;
  readonly #onFit: () => void;
  readonly #overview: Overview;
  readonly #resizes = new ResizeObserver(([{ contentRect }]) => {
    this.size = { width: contentRect.width, height: contentRect.height };
    this.#redraw();
  });
  readonly #stopWatching = watchPixelRatio(() => this.#redraw());
  #stale = true;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(surface: DiagramSurfaceElement, canvas: HTMLCanvasElement, onFit: () => void) {
    const { diagram, routes } = surface.editor;
    this.#surface = surface;
    this.#canvas = canvas;
    this.#onFit = onFit;
    this.#overview = new Overview(canvas, { diagram, routes, styles: surface.styles!, requestFrame: this.#redraw });
    this.#resizes.observe(canvas);
  }

  /** Soon makes room for both the diagram and the view. */
  refit(): void {
    if (this.#timer !== undefined && this.#surface.editor.diagram.size < LARGE) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#paint, PAUSE_MS);
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#stopWatching();
    this.#resizes.disconnect();
    this.#overview.dispose();
    this.#canvas.width = 0;
  }

  readonly #redraw = (): void => {
    this.#stale = true;
    this.refit();
  };

  #fit(): void {
    const { diagram, visibleArea } = this.#surface.editor;
    const { width, height } = this.size;
    const area = enclose([visibleArea, diagram.nodeBounds ?? visibleArea]);
    const zoom = Math.min(
      Math.max(1, width - 2 * MARGIN) / (area.width || 1),
      Math.max(1, height - 2 * MARGIN) / (area.height || 1),
    );
    const { x, y } = centreOf(area);
    const fitted = { x: x - width / 2 / zoom, y: y - height / 2 / zoom, zoom };
    const old = this.viewport;
    if (old.x === fitted.x && old.y === fitted.y && old.zoom === zoom) return;
    this.viewport = fitted;
    this.#stale = true;
    this.#onFit();
  }

  readonly #paint = (): void => {
    this.#timer = undefined;
    if (!this.size.width || !this.size.height) return;
    if (!this.held) this.#fit();
    if (!this.#stale) return;
    this.#stale = false;
    if (this.#overview.paint(this.viewport, this.size, NOTHING)) return;
    this.#stale = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#paint);
  };
}
