import type { Point } from '../../geometry/point.js';

const SLOP = 5;
const HOLD_MS = 300;

export interface ToolDrag {
  /** Whether a finger that moves up or down means to scroll. */
  readonly scrolls: boolean;
  move(client: Point): void;
  /** Called once. There is no point if the press did not become a drag, or was cancelled. */
  end(client?: Point): void;
}

/**
 * Follows a press on a tool, and returns the function that cancels it. In a list that scrolls, a finger or a pen
 * drags by setting off sideways or by resting first.
 */
export function followPress(down: PointerEvent, button: HTMLElement, drag: ToolDrag): () => void {
  const view = button.ownerDocument.defaultView!;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true, passive: false };
  const mayScroll = drag.scrolls && down.pointerType !== 'mouse';
  let state: 'pressed' | 'held' | 'dragging' | 'cancelled' = mayScroll ? 'pressed' : 'held';
  const pointOf = (event: PointerEvent): Point => ({ x: event.clientX, y: event.clientY });
  const hold = setTimeout(() => {
    if (state !== 'pressed') return;
    state = 'held';
    drag.move(pointOf(down));
  }, HOLD_MS);

  const stop = (client?: Point): void => {
    clearTimeout(hold);
    listening.abort();
    drag.end(client);
  };
  const on = (type: 'pointermove' | 'pointerup' | 'pointercancel', listener: (event: PointerEvent) => void): void =>
    view.addEventListener(type, (event) => event.pointerId === down.pointerId && listener(event), options);

  on('pointermove', (event) => {
    const across = Math.abs(event.clientX - down.clientX);
    const along = Math.abs(event.clientY - down.clientY);
    if (state === 'cancelled' || (state !== 'dragging' && Math.hypot(across, along) < SLOP)) return;
    if (state === 'pressed' && along > 2 * across) return stop();
    // Keeps the surface from reacting to the pointer, and frames from swallowing it.
    if (state !== 'dragging' && event.isTrusted) button.setPointerCapture(down.pointerId);
    state = 'dragging';
    drag.move(pointOf(event));
  });
  on('pointerup', (event) => {
    if (state === 'dragging' || state === 'cancelled') {
      // The click that follows would add a second node.
      const swallow = (click: Event): void => click.stopPropagation();
      view.addEventListener('click', swallow, true);
      setTimeout(() => view.removeEventListener('click', swallow, true));
    }
    stop(state === 'dragging' ? pointOf(event) : undefined);
  });
  on('pointercancel', () => stop());
  view.addEventListener('contextmenu', (event) => down.pointerType !== 'mouse' && event.preventDefault(), options);
  view.addEventListener(
    'keydown',
    (event) => {
      if (event.key !== 'Escape' || state !== 'dragging') return;
      // A dialog around the toolbox stays open.
      event.preventDefault();
      event.stopPropagation();
      state = 'cancelled';
      drag.end();
    },
    options,
  );
  return stop;
}
