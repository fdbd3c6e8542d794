import type { Rect } from '../core.js';
import type { DiagramSurfaceElement, Viewport } from '../elements/index.js';
import { centreOf, centreOn, contains, overlaps, visibleArea } from './controls.js';

const MARGIN = 32;
const GAP = 12;

type Sides = Partial<Record<'left' | 'right' | 'bottom', number>>;

/** Fits the diagram to what the minimap and the panels leave free. */
export class Fitting {
  readonly #surface: DiagramSurfaceElement;
  readonly #minimap: HTMLElement;
  /** The view as the last fit left it, until the diagram is edited. */
  #fitted: Viewport | undefined;

  constructor(surface: DiagramSurfaceElement, minimap: HTMLElement) {
    this.#surface = surface;
    this.#minimap = minimap;
    // Measuring a large diagram takes a while, so one fit does it once.
    let sides: Sides | undefined;
    const padding = (): Sides => {
      if (!sides) queueMicrotask(() => (sides = undefined));
      return (sides ??= this.#padding());
    };
    surface.subscribe(() => (sides = undefined));
    // Getters, as the better side depends on the diagram's proportions at the time of the fit.
    surface.fitPadding = {
      get left() {
        return padding().left;
      },
      get right() {
        return padding().right;
      },
      get bottom() {
        return padding().bottom;
      },
    };
    surface.addEventListener('diagram-change', () => (this.#fitted = undefined));
  }

  /** A designer in a hidden tab fits its diagram once it is shown. */
  async fit(duration = 0): Promise<void> {
    const surface = this.#surface;
    const arrived = surface.fit({ duration });
    if (!duration) this.#fitted = surface.viewport;
    await arrived;
    if (duration)
      surface.dispatchEvent(
        new CustomEvent('diagram-viewport-change', {
          detail: { viewport: surface.viewport },
          bubbles: true,
          composed: true,
        }),
      );
  }

  /** Keeps in sight what the user was looking at, while `resize` opens or closes a panel. */
  around(resize: () => void): void {
    const surface = this.#surface;
    const whole = surface.boundsOf();
    const before = visibleArea(surface);
    const isFitted = surface.viewport === this.#fitted;
    resize();
    surface.edit(() => {
      centreOn(surface, centreOf(before));
      const selected = surface.boundsOf(surface.selection);
      const isCutOff = (area: Rect | undefined): area is Rect =>
        !!area && contains(before, area) && !contains(visibleArea(surface), area);
      if (isFitted || isCutOff(whole)) {
        void surface.fit({ maxZoom: isFitted ? 1 : surface.viewport.zoom });
        this.#fitted = surface.viewport;
      } else if (isCutOff(selected)) centreOn(surface, centreOf(selected));
    });
  }

  /** None if the fitted diagram clears the minimap anyway, and else on the side that costs less zoom. */
  #padding(): Sides {
    const { clientWidth: width, clientHeight: height } = this.#surface;
    const { offsetLeft: x, offsetTop: y, offsetWidth, offsetHeight } = this.#minimap;
    const area = offsetWidth ? this.#surface.boundsOf() : undefined;
    if (!area) return {};
    const zoomWith = (across: number, down: number): number =>
      Math.min((width - MARGIN - across) / area.width, (height - MARGIN - down) / area.height, 1);
    const [drawnWidth, drawnHeight] = [area.width, area.height].map((length) => length * zoomWith(MARGIN, MARGIN));
    const drawn = {
      x: (width - drawnWidth) / 2,
      y: (height - drawnHeight) / 2,
      width: drawnWidth,
      height: drawnHeight,
    };
    if (!overlaps(drawn, { x: x - GAP, y: y - GAP, width: offsetWidth + 2 * GAP, height: offsetHeight + GAP }))
      return {};
    const isLeft = x + offsetWidth / 2 < width / 2;
    const beside = (isLeft ? x + offsetWidth : width - x) + GAP;
    const bottom = height - y + GAP;
    return zoomWith(beside, MARGIN) > zoomWith(MARGIN, bottom) ? { [isLeft ? 'left' : 'right']: beside } : { bottom };
  }
}
