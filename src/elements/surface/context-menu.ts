import type { Editor } from '../../editor/editor.js';
import type { Point } from '../../geometry/point.js';
import { menuEntries, menuTarget, type ItemEvents } from './item-events.js';
import { isForControl } from './live-controls.js';
import type { PopupMenu } from './popup-menu.js';

const LONG_PRESS_MS = 500;
const LONG_PRESS_SLOP = 8;

interface MenuView {
  readonly view: HTMLElement;
  readonly events: ItemEvents;
  takesKeys(target: EventTarget | null): boolean;
  toDiagram(client: Point): Point;
  diagramToClient(point: Point): Point;
  showMenu(menu: Omit<PopupMenu, 'restoreFocus'>): void;
}

/** Not every browser sends a context menu for a long press, so with `long-press` the surface sends its own. */
function listenForLongPress(editor: Editor, view: HTMLElement, signal: AbortSignal): void {
  view.addEventListener(
    'pointerdown',
    (down) => {
      if (down.pointerType !== 'touch' || !down.isPrimary || !editor.enabled('long-press') || isForControl(down, view))
        return;
      const { clientX, clientY } = down;
      const touching = new AbortController();
      const options = { signal: AbortSignal.any([signal, touching.signal]), capture: true };
      const timer = setTimeout(() => {
        const init = { clientX, clientY, pointerType: 'touch', bubbles: true, composed: true, cancelable: true };
        view.dispatchEvent(new PointerEvent('contextmenu', init));
        // The click at the end of the touch would land on the menu.
        view.addEventListener('touchend', (end) => end.cancelable && end.preventDefault(), { once: true, signal });
      }, LONG_PRESS_MS);
      const on = <Name extends keyof WindowEventMap>(
        name: Name,
        listener: (event: WindowEventMap[Name]) => unknown,
      ): void => addEventListener(name, listener, options);
      options.signal.addEventListener('abort', () => clearTimeout(timer));
      on('contextmenu', (event) => event.isTrusted && (event.preventDefault(), event.stopPropagation()));
      on(
        'pointermove',
        (move) => Math.hypot(move.clientX - clientX, move.clientY - clientY) > LONG_PRESS_SLOP && clearTimeout(timer),
      );
      for (const name of ['pointerdown', 'pointerup', 'pointercancel'] as const) on(name, () => touching.abort());
    },
    { signal },
  );
}

/** Tells the page of a context menu on an item, and shows the extensions' entries unless the page shows a menu itself. */
export function listenForContextMenu(editor: Editor, stage: MenuView, signal: AbortSignal): void {
  const { view } = stage;
  listenForLongPress(editor, view, signal);
  const listener = (event: MouseEvent): void => {
    if (isForControl(event, view) && !stage.takesKeys(event.composedPath()[0])) return;
    const byPointer = event.button === 2 || event.ctrlKey || /touch|pen/.test((event as PointerEvent).pointerType);
    const target = menuTarget(editor, byPointer ? stage.toDiagram({ x: event.clientX, y: event.clientY }) : undefined);
    editor.act(() => editor.cancelGesture());
    if (!stage.events.tell('contextmenu', target.item?.id, target.point, event)) return event.preventDefault();
    const open = (last: Event): void => {
      const entries = last === event && !event.defaultPrevented ? menuEntries(editor, target) : [];
      if (entries.length === 0) return;
      event.preventDefault();
      stage.showMenu({ label: editor.string('menu.name'), entries, at: stage.diagramToClient(target.point) });
    };
    // On the window, so that every listener of the page has had its turn.
    addEventListener('contextmenu', open, { once: true, signal });
  };
  view.addEventListener('contextmenu', listener, { signal });
}
