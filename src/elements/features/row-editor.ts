import { spokenName } from '../../editor/describe.js';
import type { Editor } from '../../editor/editor.js';
import type { OverlayElement } from '../../editor/extension.js';
import { deleteRow, goToRow, moveRow } from '../../editor/features/rows/actions.js';
import {
  addressOf,
  currentRowOf,
  findList,
  setCurrentRow,
  type FoundList,
  type FoundRow,
} from '../../editor/features/rows/current-row.js';
import { RowDraft } from '../../editor/features/rows/row-draft.js';
import type { RowTyping } from '../../editor/features/rows/rows.js';
import { rowString } from '../../editor/features/rows/strings.js';
import type { Gesture } from '../../editor/gestures/gesture.js';
import { panned, revealing } from '../../editor/viewport.js';
import { fromLocal } from '../../geometry/rect.js';
import { coveredHeight } from '../label-editor/placement.js';
import { createRowFields, type RowFields } from './row-fields.js';

/** The least font size, in screen pixels. A phone zooms the page in on a field with less than 16. */
const LEAST_FONT = 12;
const LEAST_TOUCH_FONT = 16;
/** In ems. */
const WIDTH_PER_COLUMN = 5;
const WIDTH_BESIDE = 7;
/** The fields share the width by the length of their texts, counted as at least this. */
const LEAST_LETTERS = 12;
/** In screen pixels. */
const GAP = 8;

interface Open extends RowFields {
  readonly draft: RowDraft;
  readonly gesture: Gesture;
  readonly life: AbortController;
}

/** Types a row in place, in fields that lie over it. While it is open it is the editor's gesture. */
export class RowEditor implements RowTyping {
  readonly #editor: Editor;
  readonly #surface: HTMLElement;
  #open: Open | undefined;

  constructor(editor: Editor, surface: HTMLElement) {
    this.#editor = editor;
    this.#surface = surface;
  }

  edit(found: FoundRow, column?: number): void {
    this.#show(found, found.row.index, false, column);
  }

  add(found: FoundList, index: number): void {
    this.#show(found, index, true);
  }

  /** Sizes the fields to their row, and says where they go. */
  overlay(): OverlayElement[] {
    const open = this.#open;
    const found = open?.draft.found;
    if (!found) return [];
    const { node, layout, row } = found;
    const { viewport, coarse, size } = this.#editor;
    const em = Math.max(layout.font.fontSize * viewport.zoom, coarse ? LEAST_TOUCH_FONT : LEAST_FONT);
    const least = (open.inputs.length * WIDTH_PER_COLUMN + WIDTH_BESIDE) * em;
    // The button stands beside the text, so the fields are that much wider than the node.
    const width = Math.min(size.width - 8, Math.max(least, node.width * viewport.zoom + 3 * em));
    Object.assign(open.element.style, {
      width: `${width}px`,
      height: `${Math.max(row.height * viewport.zoom, em * (coarse ? 2.4 : 1.8))}px`,
      font: `${em}px ${layout.font.fontFamily}`,
    });
    for (const input of open.inputs) {
      if (!input.matches('.badge')) input.style.flexGrow = String(Math.max(input.value.length + 2, LEAST_LETTERS));
    }
    return [{ element: open.element, at: fromLocal(node, { x: node.width / 2, y: row.y + row.height / 2 }) }];
  }

  /** Returns false if what was typed is refused. `next` is true where other fields take the focus at once. */
  close(keep = true, next = false): boolean {
    const editor = this.#editor;
    const open = this.#open;
    if (!open) return true;
    this.#open = undefined;
    open.life.abort();
    if (!next && open.element.matches(':focus-within')) this.#surface.focus();
    // Taking a focused field away would close a phone's keyboard between two rows.
    if (next) queueMicrotask(() => open.element.remove());
    else open.element.remove();
    if (editor.gesture === open.gesture) editor.finishGesture();
    const shown = open.draft.found;
    const done = keep ? open.draft.commit() : (open.draft.cancel(), true);
    const list = shown && findList(editor.diagram, addressOf(shown.node, shown.row));
    if (list && editor.sole?.id === list.node.id) {
      const isGone = list.list.rows.length < shown.list.rows.length;
      const row = list.list.rows[Math.max(0, shown.row.index - Number(isGone))];
      if (row) goToRow(editor, list.node, row);
      else setCurrentRow(editor, undefined);
    }
    return done;
  }

  #show(found: FoundList, index: number, isNew: boolean, column?: number): void {
    const editor = this.#editor;
    const { node, list } = found;
    editor.cancelGesture();
    editor.select([node.id]);
    setCurrentRow(editor, undefined);
    const fields = createRowFields(list.list, {
      title: rowString(editor, 'rows.editor', { name: spokenName(editor, node) }),
      delete: rowString(editor, 'rows.delete'),
      text: (key, english) => editor.text(key, english),
    });
    const draft = new RowDraft(editor, found, index, isNew);
    // As during a drag, no handles show.
    // A press elsewhere, or a command, cancels the gesture. That keeps the text, as it does for a label.
    const gesture: Gesture = { subjects: [node.id], scrolls: true, cancel: () => void this.close() };
    const open = (this.#open = { ...fields, draft, gesture, life: new AbortController() });
    const { element, inputs, stops } = open;
    inputs.forEach((input, i) => (input.value = draft.initial[i]));
    element.slot = 'overlay';
    Object.assign(element.style, { position: 'absolute', inset: '0 auto auto 0' });
    this.#surface.append(element);
    this.#reveal();
    const first = column === undefined ? stops[0] : inputs[column];
    first.focus({ preventScroll: true });
    first.select();
    editor.startGesture(gesture);
    this.#listen(open);
  }

  /** Keeps the row in view as its node grows. */
  #reveal(): void {
    const editor = this.#editor;
    const [place] = this.overlay();
    if (!place) return;
    const { zoom } = editor.viewport;
    const [width, height] = [place.element.offsetWidth / zoom, place.element.offsetHeight / zoom];
    const area = { x: place.at.x - width / 2, y: place.at.y - height / 2, width, height };
    editor.viewport = revealing(editor.viewport, editor.size, area);
  }

  /** Moves the view until the fields are above an on-screen keyboard, and above a panel such as the minimap. */
  #uncover(element: HTMLElement): void {
    const editor = this.#editor;
    const { top } = this.#surface.getBoundingClientRect();
    const box = element.getBoundingClientRect();
    const root = element.getRootNode() as Document | ShadowRoot;
    const panels = [box.left + 4, box.right - 4, (box.left + box.right) / 2]
      .flatMap((x) => root.elementFromPoint(x, box.bottom - 4) ?? [])
      .filter((over) => !over.contains(element))
      .map((over) => box.bottom + GAP - over.getBoundingClientRect().top)
      .filter((overlap) => overlap < box.top - top);
    const covered = Math.max(
      ...panels,
      coveredHeight(element, ({ x, y }) => ({ x, y: y - top })),
    );
    if (covered > 0) editor.viewport = panned(editor.viewport, 0, covered);
  }

  #listen({ element, inputs, deleteButton, draft, life: { signal } }: Open): void {
    const editor = this.#editor;
    const on = (
      target: EventTarget,
      type: string,
      listener: (event: KeyboardEvent) => unknown,
      capture = false,
    ): void =>
      target.addEventListener(type, (event) => editor.act(() => listener(event as KeyboardEvent)), { signal, capture });
    on(element, 'input', () => {
      draft.type(inputs.map(({ value }) => value));
      this.#reveal();
      view.requestAnimationFrame(uncover);
    });
    const view = element.ownerDocument.defaultView!;
    const uncover = (): unknown => signal.aborted || editor.act(() => this.#uncover(element));
    // An on-screen keyboard comes up later, or is there already once the next frame has placed the fields.
    view.visualViewport?.addEventListener('resize', uncover, { signal });
    view.requestAnimationFrame(uncover);
    on(deleteButton, 'click', () => this.#delete());
    // A window that loses the focus, to an input method's own window for one, leaves the field active.
    on(element, 'focusout', () => (element.getRootNode() as Document).activeElement === element || this.close());
    // On the window, as the surface takes Escape from a gesture on the document.
    on(
      view,
      'keydown',
      (event) => {
        if (!element.matches(':focus-within')) return;
        // Safari ends the composition before it sends the key, and marks that key with the code 229.
        const composing = event.isComposing || event.keyCode === 229;
        const taken = !composing && this.#take(event);
        if (taken) event.preventDefault();
        if (taken || event.key === 'Escape') event.stopPropagation();
      },
      true,
    );
    const stop = editor.subscribe(
      (topic) => topic === 'commit' && queueMicrotask(() => signal.aborted || draft.found || this.close(false)),
    );
    signal.addEventListener('abort', stop);
  }

  #take({ key, shiftKey, altKey, ctrlKey, metaKey, repeat }: KeyboardEvent): boolean {
    const { draft, inputs, stops, element } = this.#open!;
    const active = element.shadowRoot!.activeElement as HTMLInputElement;
    const step = key === 'ArrowUp' || (key === 'Tab' && shiftKey) ? -1 : 1;
    if (key === 'Escape') this.close(this.#editor.enabled('keep-typing'));
    else if (key === 'Enter' && (shiftKey || ctrlKey || metaKey || draft.isBlank)) this.close();
    else if (key === 'Enter') this.#then((found) => this.add(found, found.row.index + 1));
    else if (key === 'Backspace' && draft.isBlank && !repeat) this.#step(-1);
    else if (key === 'Tab') {
      const next = stops[stops.indexOf(active) + step];
      if (!next) this.#step(step);
      next?.focus();
      next?.select();
    } else if (key !== 'ArrowUp' && key !== 'ArrowDown') return false;
    else if (!altKey) this.#step(step, inputs.indexOf(active));
    else if (!draft.isBlank) {
      this.#then((found) => {
        moveRow(this.#editor, found, step);
        this.edit(currentRowOf(this.#editor) ?? found, inputs.indexOf(active));
      });
    }
    return true;
  }

  /** Keeps what was typed, and goes on from its row. */
  #then(next: (found: FoundRow) => void): void {
    const found = this.close(true, true) && currentRowOf(this.#editor);
    if (found) next(found);
    else this.#surface.focus();
  }

  /** Goes to the row above or below. An empty list counts as a row, which is the keyboard's way into it. */
  #step(by: number, column?: number): void {
    const { draft } = this.#open!;
    const shown = draft.found;
    const kept = this.close(true, true);
    const now = shown && kept && findList(this.#editor.diagram, addressOf(shown.node, shown.row));
    if (!now) return this.#surface.focus();
    const isGone = now.list.rows.length < shown.list.rows.length;
    const row = now.list.rows[shown.row.index + (isGone && by > 0 ? 0 : by)];
    const list = now.layout.lists[now.layout.lists.indexOf(now.list) + by];
    if (row) this.edit({ ...now, row }, column);
    else if (!list) this.#surface.focus();
    else if (list.rows.length === 0) this.add({ ...now, list }, 0);
    else this.edit({ ...now, list, row: list.rows.at(by > 0 ? 0 : -1)! });
  }

  #delete(): void {
    const shown = this.#open!.draft.found;
    this.close(false);
    const found = currentRowOf(this.#editor);
    // A new row has gone with its draft.
    if (found && found.list.rows.length === shown?.list.rows.length) deleteRow(this.#editor, found);
  }
}
