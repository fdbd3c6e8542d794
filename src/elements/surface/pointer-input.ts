import type { Editor } from '../../editor/editor.js';
import type { PointerInput } from '../../editor/gestures/gesture.js';
import { panning, pinching } from '../../editor/gestures/panning.js';
import { activateAt, clickedItem, cursorAt, dragThreshold, pressing } from '../../editor/gestures/pressing.js';
import { handleAt, hoverAt } from '../../editor/handles.js';
import { hitAt } from '../../editor/hit-test.js';
import { fromScreen, panned, zoomedAbout } from '../../editor/viewport.js';
import { clamp, distance, type Point } from '../../geometry/point.js';
import { clickableLinkAt } from '../features/links.js';
import { EdgeScroller } from './edge-scroller.js';
import type { ItemEvents } from './item-events.js';
import { isForControl, isInPopup, scrollerUnder } from './live-controls.js';
import type { Scrollbars } from './scrollbars.js';

const DOUBLE_TAP_MS = 400;
const DOUBLE_TAP_DISTANCE = 24;
const WHEEL_LINE = 20;
const MIDDLE_PASTE_MS = 200;

type Modifiers = Pick<MouseEvent, 'shiftKey' | 'altKey' | 'ctrlKey' | 'metaKey'>;

interface PointedView {
  readonly view: HTMLElement;
  readonly events: ItemEvents;
  readonly scrollbars: Scrollbars;
  readonly labels: { commit(): void };
  fromClient(client: Point): Point;
  focus(): void;
  requestFrame(): void;
}

interface Press {
  readonly id: number;
  readonly type: string;
  readonly start: Point;
  screen: Point;
  modifiers: Modifiers;
  dragged: boolean;
  /** The item that it clicks, if it stays where it is. */
  item: string | undefined;
}

/** Turns the pointer and wheel events of a view into the editor's gestures. */
export class Pointers {
  /** Whether Space is held, which makes a drag pan. */
  space = false;
  readonly #editor: Editor;
  readonly #stage: PointedView;
  readonly #scroller: EdgeScroller;
  readonly #fingers = new Map<number, Point>();
  #press: Press | undefined;
  #middleReleased = -Infinity;
  #opened = false;
  #pressedButton = false;
  #wasOnHandle = false;
  #clicked: { id: string | undefined; point: Point } | undefined;
  #tap: { time: number; screen: Point } | undefined;

  constructor(editor: Editor, stage: PointedView, takesWheel: () => boolean, signal: AbortSignal) {
    this.#editor = editor;
    this.#stage = stage;
    this.#scroller = new EdgeScroller(editor, () => this.repeat());
    const { view } = stage;
    const on = <Name extends keyof HTMLElementEventMap>(
      target: EventTarget,
      name: Name,
      handle: (event: HTMLElementEventMap[Name]) => unknown,
      options?: AddEventListenerOptions,
    ): void =>
      target.addEventListener(name, (event) => editor.act(() => handle(event as HTMLElementEventMap[Name])), {
        signal,
        ...options,
      });
    on(view, 'pointerdown', (event) => this.#down(event));
    on(view, 'pointermove', (event) => this.#press ?? this.#hover(event));
    on(view, 'pointerleave', (event) => this.#press ?? this.#leave(event));
    on(view, 'click', (event) => this.#click(event));
    // Captured on the document, so that a page which stops these events cannot leave a gesture hanging.
    on(view.ownerDocument, 'pointermove', (event) => this.#move(event), { capture: true });
    on(view.ownerDocument, 'pointerup', (event) => this.#up(event), { capture: true });
    on(view.ownerDocument, 'pointercancel', (event) => this.#up(event), { capture: true });
    on(view, 'dblclick', (event) => editor.coarse || this.#activate(event));
    on(view, 'wheel', (event) => this.#wheel(event, takesWheel()), { passive: false });
    // Left alone, these would select text or drag a picture.
    for (const name of ['mousedown', 'dragstart'] as const) {
      on(view, name, (event) => this.#isForeign(event) || event.preventDefault());
    }
    // The click that follows a tap would land in the field that the tap has opened, and move the caret or the focus.
    on(view, 'touchend', (event) => this.#opened && event.cancelable && event.preventDefault());
    signal.addEventListener('abort', () => this.#scroller.stop());
  }

  /** Whether a pointer is at work. On Linux, letting go of the middle button also sends a paste, which nobody meant. */
  get busy(): boolean {
    return this.#editor.gesture !== undefined || performance.now() - this.#middleReleased < MIDDLE_PASTE_MS;
  }

  /** Runs the drag again where the pointer is, after the view or a modifier key has changed. */
  repeat(modifiers?: Modifiers): void {
    const press = this.#press;
    if (!press) return;
    if (modifiers) press.modifiers = modifiers;
    this.#editor.moveGesture(this.#input(press.screen, press.modifiers));
  }

  #isForeign(event: Event): boolean {
    return isForControl(event, this.#stage.view);
  }

  #screenOf({ clientX, clientY }: MouseEvent): Point {
    return this.#stage.fromClient({ x: clientX, y: clientY });
  }

  #input(screen: Point, { shiftKey, altKey, ctrlKey, metaKey }: Modifiers): PointerInput {
    const point = fromScreen(this.#editor.viewport, screen);
    return { point, screen, shift: shiftKey, alt: altKey, command: ctrlKey || metaKey };
  }

  #setCursor(cursor: string): void {
    this.#stage.view.style.cursor = cursor;
  }

  #setCoarse({ pointerType }: PointerEvent): void {
    if (this.#editor.coarse === (pointerType === 'touch')) return;
    this.#editor.coarse = pointerType === 'touch';
    this.#stage.requestFrame();
  }

  #hover(event: PointerEvent): void {
    if (event.pointerType === 'touch') return;
    const editor = this.#editor;
    const { view, events } = this.#stage;
    if (isInPopup(event, view)) return this.#leave(event);
    const point = (editor.pointer = fromScreen(editor.viewport, this.#screenOf(event)));
    this.#setCoarse(event);
    editor.hover = hoverAt(editor, point);
    const link = clickableLinkAt(editor, point);
    this.#setCursor(this.space ? 'grab' : link ? 'pointer' : cursorAt(editor, point));
    const handle = handleAt(editor, point);
    // A handle may follow the pointer.
    if (handle || this.#wasOnHandle) this.#stage.requestFrame();
    this.#wasOnHandle = handle !== undefined;
    const tip = handle?.label ?? link ?? '';
    if (view.title !== tip) view.title = tip;
    events.follow(point, event);
  }

  #leave(event: PointerEvent): void {
    const editor = this.#editor;
    editor.hover = undefined;
    // Paste in a context menu still means the place where the menu was opened.
    if (!(event.relatedTarget as Element | null)?.closest?.('[role=menu]')) editor.pointer = undefined;
    this.#setCursor('');
    this.#stage.events.follow(fromScreen(editor.viewport, this.#screenOf(event)), event, false);
  }

  #click(event: MouseEvent): void {
    const clicked = this.#clicked;
    this.#clicked = undefined;
    if (clicked && this.#editor.diagram.get(clicked.id ?? ''))
      this.#stage.events.tell('click', clicked.id, clicked.point, event);
  }

  #down(event: PointerEvent): void {
    const editor = this.#editor;
    const stage = this.#stage;
    const screen = this.#screenOf(event);
    this.#opened = false;
    this.#clicked = undefined;
    const pans = event.button === 1 || this.space;
    if (event.button > 1 || (this.#isForeign(event) && event.button !== 1)) return;
    if (event.pointerType === 'touch') {
      // A hand that rests on the screen while it holds the pen.
      if (this.#press?.type === 'pen') return;
      // The first finger of a touch comes alone, whatever became of the ones before.
      if (event.isPrimary) this.#fingers.clear();
      this.#fingers.set(event.pointerId, screen);
    }
    editor.cancelGesture();
    this.#press = undefined;
    if (this.#fingers.size > 1) return this.#regrip();

    stage.labels.commit();
    // A finger aims at the points of an unselected node as precisely as a mouse, or it could hardly grab the node.
    editor.coarse &&= editor.selection.size > 0;
    const point = fromScreen(editor.viewport, screen);
    editor.hover = hoverAt(editor, point);
    this.#setCoarse(event);
    stage.focus();
    const handle = handleAt(editor, point);
    this.#pressedButton = handle?.click !== undefined;
    const onItem = !pans && !handle?.click && !stage.scrollbars.axisOf(event.target);
    this.#press = {
      id: event.pointerId,
      type: event.pointerType,
      start: screen,
      screen,
      modifiers: event,
      dragged: false,
      item: onItem ? clickedItem(editor, point, handle)?.id : undefined,
    };
    editor.startGesture(
      stage.scrollbars.dragging(event.target!, screen) ??
        (pans ? panning(editor, screen) : pressing(editor, this.#input(screen, event))),
    );
  }

  #regrip(): void {
    const [a, b] = this.#fingers.values();
    this.#editor.startGesture(b && pinching(this.#editor, a, b));
  }

  #move(event: PointerEvent): void {
    const editor = this.#editor;
    const press = this.#press;
    if (this.#fingers.has(event.pointerId)) this.#fingers.set(event.pointerId, this.#screenOf(event));
    const [a, b] = this.#fingers.values();
    if (b) editor.gesture?.pinch?.(a, b);
    if (press?.id !== event.pointerId) return;
    // A context menu swallows the release.
    if (event.isTrusted && press.type === 'mouse' && event.buttons === 0) return this.#up(event);
    press.screen = this.#screenOf(event);
    if (distance(press.start, press.screen) >= dragThreshold(editor)) press.item = undefined;
    this.repeat(event);
    const { gesture } = editor;
    if (!gesture?.cursor && !gesture?.scrolls) return this.#setCursor('');
    // Not before it is a drag: capturing would take clicks away from what is inside the nodes.
    if (!press.dragged && event.isTrusted) this.#stage.view.setPointerCapture(event.pointerId);
    press.dragged = true;
    this.#setCursor(editor.feedback.target?.refusal ? 'not-allowed' : (gesture.cursor ?? ''));
    this.#scroller.follow(press.start, press.screen);
  }

  #up(event: PointerEvent): void {
    const editor = this.#editor;
    const press = this.#press;
    if (this.#fingers.delete(event.pointerId) && editor.gesture?.pinch) this.#regrip();
    if (press?.id !== event.pointerId) return;
    // The page may have changed the view since the last move.
    if (press.dragged) this.repeat();
    this.#press = undefined;
    this.#scroller.stop();
    if (event.button === 1) this.#middleReleased = performance.now();
    editor.hover = undefined;
    this.#setCursor('');
    if (event.type !== 'pointerup') return editor.cancelGesture();
    if (editor.gesture) this.#clicked = { id: press.item, point: fromScreen(editor.viewport, press.start) };
    editor.finishGesture();
    if (event.pointerType !== 'touch') return this.#hover(event);

    this.#opened = this.#pressedButton;
    const last = this.#tap;
    this.#tap = press.dragged ? undefined : { time: event.timeStamp, screen: press.screen };
    if (!last || press.dragged || event.timeStamp - last.time > DOUBLE_TAP_MS) return;
    if (distance(last.screen, press.screen) < DOUBLE_TAP_DISTANCE) this.#activate(event);
  }

  #activate(event: MouseEvent): void {
    const toggling = event.shiftKey || event.ctrlKey || event.metaKey;
    if (toggling || this.space || this.#isForeign(event) || this.#stage.scrollbars.axisOf(event.target)) return;
    this.#tap = undefined;
    const editor = this.#editor;
    const point = fromScreen(editor.viewport, this.#screenOf(event));
    // Two quick clicks on a handle that acts as a button are two uses of it.
    if (this.#pressedButton) return;
    this.#opened = true;
    if (this.#stage.events.tell('dblclick', hitAt(editor, point)?.item.id, point, event)) activateAt(editor, point);
  }

  #wheel(event: WheelEvent, takesWheel: boolean): void {
    const editor = this.#editor;
    const { viewport } = editor;
    const unit = [1, WHEEL_LINE, editor.size.height][event.deltaMode];
    const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
    if (isInPopup(event, this.#stage.view)) return;
    if (event.ctrlKey || event.metaKey) {
      if (!editor.has('zoom')) return;
      // A trackpad's pinch sends small steps and a wheel large ones, which would jump without the limit.
      editor.viewport = zoomedAbout(
        viewport,
        this.#screenOf(event),
        viewport.zoom * Math.exp(-clamp(dy, -22, 22) / 100),
      );
    } else if (takesWheel && editor.has('pan') && !this.#isForeign(event)) {
      const scroller = scrollerUnder(event, this.#stage.view);
      if (scroller?.room) return;
      // At the end of a list the view stays, or it would jump away in the middle of a turn of the wheel.
      if (!scroller) editor.viewport = event.shiftKey && dx === 0 ? panned(viewport, dy, 0) : panned(viewport, dx, dy);
    } else return;
    event.preventDefault();
    this.repeat();
  }
}
