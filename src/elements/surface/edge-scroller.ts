import type { Editor } from '../../editor/editor.js';
import { panned } from '../../editor/viewport.js';
import { clamp, type Point } from '../../geometry/point.js';

const EDGE = 16;
/** Milliseconds at the edge before scrolling starts, so that a drop near it lands where it was aimed. */
const DWELL = 250;
const PIXELS_PER_MS = 0.025;
const DEEPEST = 48;

/** Scrolls the view while a drag rests at or beyond its edge. */
export class EdgeScroller {
  readonly #editor: Editor;
  readonly #onScroll: () => void;
  #push: Point = { x: 0, y: 0 };
  #frame = 0;

  constructor(editor: Editor, onScroll: () => void) {
    this.#editor = editor;
    this.#onScroll = onScroll;
  }

  /** An edge counts only if the drag has come nearer to it than where it started. */
  follow(start: Point, screen: Point): void {
    const editor = this.#editor;
    const depth = (from: number, at: number, length: number): number =>
      at < from ? -clamp(EDGE - at, 0, DEEPEST) : at > from ? clamp(at - length + EDGE, 0, DEEPEST) : 0;
    this.#push = { x: depth(start.x, screen.x, editor.size.width), y: depth(start.y, screen.y, editor.size.height) };
    if (!(this.#push.x || this.#push.y) || !editor.has('autoscroll') || !editor.has('pan')) return this.stop();
    if (this.#frame) return;
    let last = performance.now() + DWELL;
    const step = (): void => {
      if (!editor.gesture?.scrolls) return this.stop();
      this.#frame = requestAnimationFrame(step);
      const now = performance.now();
      if (now < last) return;
      const amount = Math.min(now - last, 50) * PIXELS_PER_MS;
      last = now;
      editor.act(() => {
        editor.viewport = panned(editor.viewport, this.#push.x * amount, this.#push.y * amount);
        this.#onScroll();
      });
    };
    this.#frame = requestAnimationFrame(step);
  }

  stop(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
  }
}
