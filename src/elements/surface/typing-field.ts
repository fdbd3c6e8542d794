import { css } from 'lit';
import type { Editor } from '../../editor/editor.js';
import { typingTarget } from '../../editor/features/type-to-edit.js';
import { boundsOfItems } from '../../editor/items.js';
import { toScreen } from '../../editor/viewport.js';
import { centreOf } from '../../geometry/rect.js';

export const typingFieldStyles = css`
  [data-surface-keys] {
    position: absolute;
    top: 0;
    left: 0;
    width: 1px;
    height: 1px;
    padding: 0;
    border: 0;
    outline: none;
    opacity: 0;
    font: var(--_ui-font);
    pointer-events: none;
    -webkit-user-select: text;
    user-select: text;
  }
  [data-surface-keys].composing {
    width: 10em;
    height: auto;
    padding: 2px 4px;
    border-radius: 3px;
    outline: 1.5px solid var(--_selection);
    background: var(--_panel);
    color: var(--_panel-text);
    text-align: center;
    opacity: 1;
  }
`;

/**
 * Holds the focus in place of the view while typing would edit a label. An input method works only in a text field,
 * and moving the focus ends what it is composing, so the first word is composed here and then handed on.
 */
export class TypingField {
  readonly element = document.createElement('input');
  readonly #editor: Editor;
  readonly #view: HTMLElement;
  #tabbing = false;

  constructor(editor: Editor, view: HTMLElement, startLabel: (id: string, typed: string) => void, signal: AbortSignal) {
    this.#editor = editor;
    this.#view = view;
    const field = this.element;
    Object.assign(field, { tabIndex: -1, autocomplete: 'off', spellcheck: false });
    field.toggleAttribute('data-surface-keys', true);
    const handOn = (): void => {
      const [id, typed] = [typingTarget(editor), field.value];
      field.value = '';
      field.classList.remove('composing');
      if (id !== undefined && typed && !editor.gesture) editor.act(() => startLabel(id, typed));
    };
    field.addEventListener('compositionstart', () => field.classList.add('composing'));
    field.addEventListener('compositionend', handOn);
    field.addEventListener('input', (event) => (event as InputEvent).isComposing || handOn());
    field.addEventListener('keydown', ({ key, isComposing }) => {
      if (key !== 'Tab' || isComposing) return;
      // The browser then moves on from the view, which is the stop that this field stands in for.
      this.#tabbing = true;
      view.focus({ preventScroll: true });
      setTimeout(() => (this.#tabbing = false));
    });
    signal.addEventListener('abort', () => field.remove());
  }

  /** Takes the focus from the view or gives it back, and follows the item. */
  update(): void {
    const editor = this.#editor;
    const view = this.#view;
    const field = this.element;
    // After a touch, a focused field would bring up the on-screen keyboard.
    const wanted = !editor.coarse && typingTarget(editor) !== undefined;
    if (!wanted && !field.isConnected) return;
    const { activeElement } = view.getRootNode() as ShadowRoot;
    if (!wanted) {
      if (activeElement === field) view.focus({ preventScroll: true });
      return field.remove();
    }
    if (editor.gesture?.scrolls || (activeElement !== view && activeElement !== field)) return;
    if (!field.isConnected) view.append(field);
    field.ariaLabel = view.ariaLabel;
    const { x, y } = toScreen(editor.viewport, centreOf(boundsOfItems(editor, editor.selected) ?? editor.visibleArea));
    field.style.translate = `calc(${x}px - 50%) calc(${y}px - 50%)`;
    if (activeElement === view && !this.#tabbing) field.focus({ preventScroll: true });
  }
}
