import { distance, lerp, type Point } from '../../geometry/point.js';
import type { Editor } from '../editor.js';
import { fromScreen, pinned } from '../viewport.js';
import type { Gesture } from './gesture.js';

export function panning(editor: Editor, start: Point): Gesture | undefined {
  if (!editor.has('pan')) return undefined;
  const before = editor.viewport;
  const grabbed = fromScreen(before, start);
  return {
    cursor: 'grabbing',
    scrolls: false,
    move: ({ screen }) => (editor.viewport = pinned(grabbed, screen, editor.viewport.zoom)),
    cancel: () => (editor.viewport = before),
  };
}

/** Two fingers pan and zoom together. */
export function pinching(editor: Editor, a: Point, b: Point): Gesture {
  const before = editor.viewport;
  const middle = lerp(a, b, 0.5);
  const spread = Math.max(1, distance(a, b));
  return {
    pinch(nextA, nextB) {
      const zoom = editor.has('zoom') ? (before.zoom * distance(nextA, nextB)) / spread : before.zoom;
      editor.viewport = pinned(fromScreen(before, middle), editor.has('pan') ? lerp(nextA, nextB, 0.5) : middle, zoom);
    },
    cancel: () => (editor.viewport = before),
  };
}
