import type { OverlayElement } from '../../editor/extension.js';
import { toScreen, type Size, type Viewport } from '../../editor/viewport.js';
import { clamp } from '../../geometry/point.js';

const EDGE = 4;
const CENTRE = { x: 0.5, y: 0.5 };

/** Keeps the elements that extensions put over the diagram in the surface's overlay slot, each at its point. */
export class AnchoredElements {
  readonly #parent: HTMLElement;
  #shown = new Set<HTMLElement>();

  constructor(parent: HTMLElement) {
    this.#parent = parent;
  }

  show(overlays: readonly OverlayElement[], viewport: Viewport, size: Size): void {
    const wanted = new Set(overlays.map(({ element }) => element));
    for (const element of this.#shown) if (!wanted.has(element)) element.remove();
    this.#shown = wanted;
    for (const element of wanted) {
      if (element.parentNode === this.#parent) continue;
      element.slot = 'overlay';
      Object.assign(element.style, { position: 'absolute', inset: '0 auto auto 0' });
      this.#parent.append(element);
    }
    // All are measured before any is moved, which costs one layout.
    const sizes = overlays.map(({ element }) => [element.offsetWidth, element.offsetHeight]);
    overlays.forEach(({ element, at, origin = CENTRE, offset }, index) => {
      const [width, height] = sizes[index];
      const { x, y } = toScreen(viewport, at);
      const wantedX = x + (offset?.x ?? 0) - origin.x * width;
      const wantedY = y + (offset?.y ?? 0) - origin.y * height;
      const inView = x >= 0 && y >= 0 && x <= size.width && y <= size.height;
      const left = inView ? clamp(wantedX, EDGE, size.width - width - EDGE) : wantedX;
      const top = inView ? clamp(wantedY, EDGE, size.height - height - EDGE) : wantedY;
      element.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
    });
  }
}
