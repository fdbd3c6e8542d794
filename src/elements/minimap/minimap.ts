import { html, LitElement, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Editor } from '../../editor/editor.js';
import { fromScreen, panned, pinned, toScreen, zoomedAbout, type Viewport } from '../../editor/viewport.js';
import type { Point } from '../../geometry/point.js';
import { centreOf } from '../../geometry/rect.js';
import { SurfaceLink } from '../shared/surface-link.js';
import { themeStyles } from '../../render/theme/theme.js';
import { zoomText } from '../toolbar/zoom-text.js';
import { joinOverlay } from '../toolbox/overlay.js';
import { controlStyles, panelStyles } from '../toolbox/styles.js';
import { boxStyle, write } from '../../render/views/dom.js';
import { Picture } from './picture.js';
import { sliderStyles } from './slider-styles.js';
import { minimapStyles } from './styles.js';

/** The smallest view box that can still be seen and grabbed. */
const MIN_BOX = 8;
const KEY_STEP = 0.1;
const KEYS: Record<string, readonly [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function show(editor: Editor, viewport: Viewport): void {
  editor.act(() => (editor.viewport = viewport));
}

/**
 * The whole diagram in small, with a box for what is in view, and a zoom slider. Dragging or arrow keys move the box.
 *
 * @tag diagram-minimap
 * @csspart map - The picture.
 * @csspart view - The box for what is in view.
 * @csspart zoom - The row with the slider.
 */
export class DiagramMinimapElement extends LitElement {
  static override properties = { for: {}, theme: { reflect: true } };
  static override styles = [themeStyles, controlStyles, panelStyles, sliderStyles, minimapStyles];

  /** The id of the surface. Not needed inside a surface or a provider. */
  declare for: string | undefined;
  /** The theme, as on the surface. */
  declare theme: 'default' | 'gradient' | 'high-contrast' | undefined;

  #picture: Picture | undefined;
  /** `offset` leads from the pointer to the middle of the view. */
  #drag: { readonly pointerId: number; readonly offset: Point; readonly start: Viewport } | undefined;
  readonly #link = new SurfaceLink(this, ['diagram', 'viewport', 'settings'], (topic) => {
    if (topic === 'diagram') {
      this.#picture?.dispose();
      this.#picture = this.#drag = undefined;
    }
    this.#picture?.refit();
    this.requestUpdate();
  });

  override connectedCallback(): void {
    joinOverlay(this);
    super.connectedCallback();
  }

  protected override render(): TemplateResult | undefined {
    const { editor } = this.#link;
    if (!editor) return undefined;
    const { nodeBounds } = editor.diagram;
    const whole = nodeBounds
      ? Math.min(editor.size.width / nodeBounds.width, editor.size.height / nodeBounds.height)
      : 1;
    // The slider counts doublings, and reaches far enough out to show everything.
    const least = Math.max(-9, Math.min(-3, Math.floor(Math.log2(whole || 1))));
    return html`<div
        part="map"
        role="application"
        tabindex="0"
        aria-label=${editor.text('minimap.name', 'Minimap. Arrow keys move the view.')}
        @pointerdown=${this.#press}
        @pointermove=${this.#move}
        @lostpointercapture=${this.#release}
        @keydown=${this.#keyDown}
      >
        <canvas></canvas>
        <div part="view"></div>
      </div>
      <div part="zoom" ?hidden=${!editor.has('zoom')}>
        <input
          type="range"
          min=${least}
          max="2"
          step="0.0625"
          aria-label=${editor.text('minimap.zoom', 'Zoom')}
          aria-valuetext=${zoomText(editor)}
          .value=${live(String(Math.log2(editor.viewport.zoom)))}
          @input=${({ target }: Event) =>
            show(editor, zoomedAbout(editor.viewport, editor.screenCentre, 2 ** +(target as HTMLInputElement).value))}
        />
        <span aria-hidden="true">${zoomText(editor)}</span>
      </div>`;
  }

  protected override updated(): void {
    const { surface } = this.#link;
    if (!surface?.styles) return;
    const canvas = this.renderRoot.querySelector('canvas')!;
    const { viewport, size } = (this.#picture ??= new Picture(surface, canvas, () => this.requestUpdate()));
    const area = surface.editor.visibleArea;
    const { x, y } = toScreen(viewport, centreOf(area));
    const [width, height] = [area.width, area.height].map((length) => Math.max(MIN_BOX, length * viewport.zoom));
    write(canvas.nextElementSibling as HTMLElement, {
      ...boxStyle({ x: x - width / 2, y: y - height / 2, width, height }),
      display: !size.width && 'none',
    });
  }

  #pointAt({ clientX, clientY, currentTarget }: PointerEvent): Point {
    const { viewport, size } = this.#picture!;
    const { left, top, width } = (currentTarget as Element).getBoundingClientRect();
    const scale = size.width / width;
    return fromScreen(viewport, { x: (clientX - left) * scale, y: (clientY - top) * scale });
  }

  #press(event: PointerEvent): void {
    const { editor } = this.#link;
    if (event.button !== 0 || this.#drag || !this.#picture || !editor?.has('pan')) return;
    const map = event.currentTarget as Element;
    const point = this.#pointAt(event);
    const middle = event.target === map.lastElementChild ? centreOf(editor.visibleArea) : point;
    const offset = { x: middle.x - point.x, y: middle.y - point.y };
    this.#drag = { pointerId: event.pointerId, offset, start: editor.viewport };
    this.#picture.held = true;
    map.setPointerCapture(event.pointerId);
    this.#move(event);
  }

  #move(event: PointerEvent): void {
    const { editor } = this.#link;
    if (!editor || this.#drag?.pointerId !== event.pointerId) return;
    const { x, y } = this.#pointAt(event);
    const { offset } = this.#drag;
    show(editor, pinned({ x: x + offset.x, y: y + offset.y }, editor.screenCentre, editor.viewport.zoom));
  }

  #release(): void {
    this.#drag = undefined;
    if (!this.#picture) return;
    this.#picture.held = false;
    this.#picture.refit();
  }

  #keyDown(event: KeyboardEvent): void {
    const editor = this.#link.editor!;
    const way = KEYS[event.key];
    if (event.key === 'Escape' && this.#drag) {
      show(editor, this.#drag.start);
      this.#release();
    } else if (way && !event.altKey && editor.has('pan')) {
      const { width, height } = editor.size;
      show(editor, panned(editor.viewport, way[0] * width * KEY_STEP, way[1] * height * KEY_STEP));
    } else return;
    event.preventDefault();
  }
}
