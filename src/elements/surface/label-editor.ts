import type { Looks } from '../../drawing/look.js';
import type { Editor } from '../../editor/editor.js';
import { panned } from '../../editor/viewport.js';
import type { Point } from '../../geometry/point.js';
import { cssFontOf, styledFont } from '../../library/text/font.js';
import type { Draft } from '../../model/writer.js';
import { sameJson } from '../../records/json.js';
import { isNode, type ItemRecord } from '../../records/records.js';
import { FormatBar } from '../label-editor/format-bar.js';
import { isForField, shortcutOf } from '../label-editor/keys.js';
import { changesFor, labelOf, writeLabel, type LabelChanges } from '../label-editor/label-edit.js';
import type { MarkedText } from '../label-editor/marked-text.js';
import { coveredHeight, placeBar, placeField } from '../label-editor/placement.js';
import { RichField } from '../label-editor/rich-field.js';

/** What the label editor needs of the stage. */
interface LabelStage {
  readonly view: HTMLElement;
  readonly world: HTMLElement;
  focus(): void;
  reveal(field: Element): void;
  fromClient(client: Point): Point;
}

/** What it needs of the surface. */
interface LabelHost {
  readonly looks: Looks;
  /** Both are null when the editor closes. */
  typed(id: string, text: string | null, changes: LabelChanges | null): void;
  /** The surface's command for a key, if it has one. */
  commandFor(event: KeyboardEvent): { readonly viewing: boolean; run(): void } | undefined;
}

interface Editing {
  readonly id: string;
  /** An index into a connection's `labels`, or -1 for `label`. */
  readonly caption: number;
  readonly field: RichField;
  readonly initial: MarkedText;
  readonly life: AbortController;
  bar?: FormatBar;
  /** Shows the node at the size that it will have. */
  draft?: Draft;
}

/** Edits a label in place, in a field laid over it. */
export class LabelEditor {
  readonly #editor: Editor;
  readonly #stage: LabelStage;
  readonly #host: LabelHost;
  #editing: Editing | undefined;

  constructor(editor: Editor, stage: LabelStage, host: LabelHost) {
    this.#editor = editor;
    this.#stage = stage;
    this.#host = host;
  }

  get editing(): { readonly id: string; readonly caption: number } | undefined {
    return this.#editing;
  }

  /**
   * Opens with the text selected, or with `typed` in its place. Called during a key press that is not cancelled, the
   * key goes to the field, and so does a composition that it starts.
   */
  open(id: string, caption: number, typed?: string): void {
    this.commit();
    const editor = this.#editor;
    const item = editor.diagram.get(id);
    const initial = labelOf(item, caption);
    if (!item || !initial) return;

    const style = isNode(item) ? item.style : { ...item.style, ...item.labels[caption]?.style };
    const font = styledFont(style, isNode(item) ? 'node' : 'connection', this.#host.looks.lookOf(item));
    const life = new AbortController();
    const { signal } = life;
    const formats = caption < 0 && editor.has('formatting');
    const base = {
      bold: font.fontWeight === 'bold' || Number(font.fontWeight) > 500,
      italic: font.fontStyle === 'italic',
      underline: style.textDecoration?.includes?.('underline'),
      strike: style.textDecoration?.includes?.('through'),
    };
    const moved = (): void => editing.bar?.update();
    const field = new RichField(initial, { formats, base, moved, changed: () => this.#changed(editing) }, signal);
    const editing: Editing = (this.#editing = { id, caption, field, initial, life });
    const { element } = field;
    element.ariaLabel = editor.string('surface.label-editor');
    element.setAttribute('part', 'label-editor');
    Object.assign(element.style, { font: cssFontOf(font), lineHeight: font.lineHeight });
    element.addEventListener('keydown', (event) => this.#onKey(editing, event));
    this.#stage.world.append(element);
    if (formats && editor.enabled('format-bar')) {
      editing.bar = new FormatBar(
        field,
        font.fontSize,
        (key) => editor.string(key),
        () => this.update(),
      );
      element.ariaKeyShortcuts = 'Alt+F10';
      this.#stage.view.append(editing.bar.element);
    }
    for (const part of [element, editing.bar?.element]) {
      part?.addEventListener('focusout', (event) => this.#onLeave(editing, event), { signal });
    }
    element.ownerDocument.defaultView?.visualViewport?.addEventListener('resize', () => this.#keepInView(), { signal });
    // Some phones make room for their keyboard by making the page, and with it the view, shorter.
    let { size } = editor;
    const followSize = (): void => {
      if (size === editor.size) return;
      size = editor.size;
      if (size.height > 0) this.#keepInView();
    };
    signal.addEventListener('abort', editor.subscribe(followSize));

    this.#tell();
    this.#keepInView();
    field.focus();
    if (typed) field.replace(field.selection, typed);
  }

  /** Follows the item, and closes if it has gone. */
  update(): void {
    if (!this.#editing) return;
    const { id, caption, field, bar } = this.#editing;
    const editor = this.#editor;
    const item = editor.diagram.get(id);
    if (!item || !labelOf(item, caption) || editor.settings.readonly) return this.close();
    placeField(field.element, editor, item, caption);
    if (bar) placeBar(bar.element, field.element, editor, item, (point) => this.#stage.fromClient(point));
  }

  /** Closes, and makes what was typed one undo step, together with the size that it gave the node. */
  commit(): void {
    const editor = this.#editor;
    const editing = this.#editing;
    this.close();
    if (!editing || sameJson(editing.field.marked, editing.initial)) return;
    const { id, caption, field } = editing;
    if (!labelOf(editor.diagram.get(id), caption)) return;
    if (editor.edit(() => writeLabel(editor, id, caption, field.marked))) {
      editor.say('say.labelled', { label: field.marked.text });
    }
  }

  /** Closes, and drops what was typed. */
  close(): void {
    const editing = this.#editing;
    if (!editing) return;
    this.#editing = undefined;
    editing.life.abort();
    const parts = [editing.field.element, editing.bar?.element];
    if (parts.some((part) => part?.matches(':focus-within'))) this.#stage.focus();
    for (const part of parts) part?.remove();
    editing.draft?.cancel();
    this.#tell();
    this.#host.typed(editing.id, null, null);
  }

  /** Opening and closing change the surface's `activity`, which its subscribers and the next frame show. */
  #tell(): void {
    this.#editor.feedback = { ...this.#editor.feedback };
  }

  #changed(editing: Editing): void {
    const editor = this.#editor;
    const { diagram } = editor;
    const { id, caption, field } = editing;
    const item: ItemRecord | undefined = diagram.get(id);
    if (editing !== this.#editing || !item) return;
    // A draft cannot be made within the edit that opened the editor.
    if (diagram.journal) return queueMicrotask(() => this.#changed(editing));
    const { marked } = field;
    if (isNode(item) && item.autoSize !== 'none') {
      (editing.draft ??= diagram.openDraft('user')).update(() =>
        editor.filtered(() => writeLabel(editor, id, caption, marked)),
      );
    }
    editing.bar?.update();
    this.#keepInView();
    this.#host.typed(id, marked.text, changesFor(item, caption, marked));
  }

  #keepInView(): void {
    const editor = this.#editor;
    const stage = this.#stage;
    this.update();
    const field = this.#editing?.field.element;
    if (!field) return;
    stage.reveal(field);
    const covered = coveredHeight(field, (point) => stage.fromClient(point));
    if (covered > 0) editor.act(() => (editor.viewport = panned(editor.viewport, 0, covered)));
  }

  #onLeave({ field, bar }: Editing, { target, relatedTarget }: FocusEvent): void {
    if (relatedTarget === field.element || bar?.element.contains(relatedTarget as Node | null)) return;
    // A window that loses the focus, to an input method's own window for one, leaves the field active.
    if ((field.element.getRootNode() as ShadowRoot).activeElement !== target) this.commit();
  }

  #onKey({ field, bar }: Editing, event: KeyboardEvent): void {
    // Safari ends the composition before it sends the key, and marks that key with the code 229.
    if (event.isComposing || event.keyCode === 229) return;
    const editor = this.#editor;
    const shortcut = shortcutOf(event);
    const command = shortcut || isForField(event) ? undefined : this.#host.commandFor(event);
    if (shortcut === 'undo' || shortcut === 'redo') field[shortcut]();
    else if (shortcut === 'bar') bar?.focus();
    else if (shortcut) field.toggle(shortcut);
    else if (command) {
      editor.act(() => {
        if (!command.viewing) this.commit();
        command.run();
      });
    } else if (event.key === 'Escape' && !editor.enabled('keep-typing')) this.close();
    else if (event.key === 'Escape' || event.key === 'Tab' || (event.key === 'Enter' && !event.shiftKey)) this.commit();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
