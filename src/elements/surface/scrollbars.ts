import type { Editor } from '../../editor/editor.js';
import type { Gesture } from '../../editor/gestures/gesture.js';
import type { Point } from '../../geometry/point.js';
import { containsRect, enclose, inflate, type Rect } from '../../geometry/rect.js';

const SHORTEST_THUMB = 28;
const INSET = 8;
const MARGIN = 40;

type Axis = 'x' | 'y';

interface Thumb {
  readonly start: number;
  readonly length: number;
  /** Diagram units for each pixel that the thumb moves. */
  readonly ratio: number;
  /** The least and the most that the viewport can be scrolled to. */
  readonly range: readonly [number, number];
}

function thumbOf(editor: Editor, axis: Axis, fixedExtent?: Rect): (Thumb & { extent: Rect }) | undefined {
  const { diagram, visibleArea: view, size, viewport } = editor;
  const content = diagram.nodeBounds;
  if (!content || !editor.has('scrollbars') || !editor.has('pan')) return undefined;
  const side = axis === 'x' ? 'width' : 'height';
  const fits = containsRect(view, { ...view, [axis]: content[axis], [side]: content[side] });
  if (fits && !fixedExtent) return undefined;
  const extent = fixedExtent ?? enclose([inflate(content, MARGIN / viewport.zoom), view]);
  const track = size[side] - 2 * INSET;
  const length = Math.max(SHORTEST_THUMB, (track * view[side]) / extent[side]);
  const travel = extent[side] - view[side];
  const ratio = travel / Math.max(1, track - length);
  return {
    start: INSET + (view[axis] - extent[axis]) / ratio,
    length,
    ratio,
    range: [extent[axis], extent[axis] + travel],
    extent,
  };
}

/** Thumbs that show while some of the diagram is out of view. Native ones would need an element as large as it. */
export class Scrollbars {
  readonly #editor: Editor;
  readonly #thumbs: Readonly<Record<Axis, HTMLElement>>;
  /** Held still during a drag, or the thumb would slip from under the pointer. */
  #extent: { axis: Axis; rect: Rect } | undefined;

  constructor(editor: Editor, x: HTMLElement, y: HTMLElement) {
    this.#editor = editor;
    this.#thumbs = { x, y };
  }

  update(): void {
    for (const axis of ['x', 'y'] as const) {
      const thumb = thumbOf(this.#editor, axis, this.#extent?.axis === axis ? this.#extent.rect : undefined);
      const element = this.#thumbs[axis];
      element.hidden = !thumb;
      if (!thumb) continue;
      element.style.transform = `translate${axis}(${thumb.start}px)`;
      element.style[axis === 'x' ? 'width' : 'height'] = `${Math.round(thumb.length)}px`;
    }
  }

  axisOf(target: EventTarget | null): Axis | undefined {
    return (['x', 'y'] as const).find((axis) => this.#thumbs[axis] === target);
  }

  /** The gesture for a press on a thumb; undefined for a press on anything else. */
  dragging(target: EventTarget, start: Point): Gesture | undefined {
    const editor = this.#editor;
    const axis = this.axisOf(target);
    const thumb = axis && thumbOf(editor, axis);
    if (!thumb) return undefined;
    const before = editor.viewport;
    const [least, most] = thumb.range;
    this.#extent = { axis, rect: thumb.extent };
    return {
      cursor: 'default',
      scrolls: false,
      move({ screen }) {
        const wanted = before[axis] + (screen[axis] - start[axis]) * thumb.ratio;
        editor.viewport = { ...before, [axis]: Math.min(most, Math.max(least, wanted)) };
      },
      finish: () => (this.#extent = undefined),
      cancel: () => {
        this.#extent = undefined;
        editor.viewport = before;
      },
    };
  }
}
