import { spokenName } from '../../editor/describe.js';
import type { ConnectEnd, Editor, EditorHost, Outcome } from '../../editor/editor.js';
import type { Drop } from '../../editor/extension.js';
import { messageOf } from '../../records/error.js';
import type { End, JsonObject } from '../../records/records.js';
import { sameJson } from '../../records/json.js';
import { openDataDialog } from '../data-dialog/data-dialog.js';
import { emit } from './events.js';
import type { SystemClipboard } from './system-clipboard.js';

interface HostedSurface extends HTMLElement {
  readonly editor: Editor;
  readonly clipboard: SystemClipboard;
  readonly stage:
    { announce(text: string): void; readonly labels: { open(id: string, caption: number): void } } | undefined;
}

/** Takes over only the keys that the user changed, so that what others changed meanwhile stays. */
function withEditedKeys(current: JsonObject, shown: JsonObject, edited: JsonObject): object {
  const keys = Object.keys({ ...shown, ...edited }).filter((key) => !sameJson(shown[key], edited[key]));
  return { ...current, ...Object.fromEntries(keys.map((key) => [key, edited[key]])) };
}

/** The editor's way out to the page: events, announcements and dialogs. */
export class PageHost implements EditorHost {
  readonly #surface: HostedSurface;
  #closeDialog: (() => void) | undefined;

  constructor(surface: HostedSurface) {
    this.#surface = surface;
  }

  acted({ changeSets, selection, viewport }: Outcome): void {
    const surface = this.#surface;
    for (const changeSet of changeSets) emit(surface, 'diagram-change', changeSet);
    if (selection) emit(surface, 'diagram-selection-change', { selection: [...surface.editor.selection] });
    if (viewport) emit(surface, 'diagram-viewport-change', { viewport: surface.editor.viewport });
  }

  mayConnect(from: End, to: End, id: string | null): boolean {
    return emit(this.#surface, 'diagram-before-connect', { from, to, id }, true);
  }

  mayDelete(ids: string[]): boolean {
    return emit(this.#surface, 'diagram-before-delete', { ids }, true);
  }

  dragged(drop: Drop): void {
    emit(this.#surface, 'diagram-drag', drop);
  }

  mayDrop(drop: Drop): boolean {
    return emit(this.#surface, 'diagram-before-drop', drop, true);
  }

  connectEnded(end: ConnectEnd): void {
    emit(this.#surface, 'diagram-connect-end', end);
  }

  announce(text: string): void {
    this.#surface.stage?.announce(text);
  }

  reportError(cause: unknown): void {
    const error = cause instanceof Error ? cause : new Error(messageOf(cause));
    if (emit(this.#surface, 'diagram-error', { error, message: error.message }, true)) console.warn(error);
  }

  editLabel(id: string, caption: number): void {
    this.#surface.stage?.labels.open(id, caption);
  }

  openDialog(id: string): void {
    const { editor, shadowRoot } = this.#surface;
    const node = editor.diagram.getNode(id);
    if (!node || !editor.may('dialogs')) return;
    this.closeDialog();
    this.#closeDialog = openDataDialog({
      host: shadowRoot!,
      node,
      template: editor.diagram.library.nodeTypes.get(node.type)?.dialog || true,
      strings: {
        title: editor.string('dialog.title', { name: spokenName(editor, node) }),
        ok: editor.string('dialog.ok'),
        cancel: editor.string('dialog.cancel'),
      },
      apply: ({ data, ...changes }) => {
        const current = editor.diagram.getNode(id)?.data ?? {};
        this.update(id, { ...changes, data: data && withEditedKeys(current, node.data, data) });
      },
      onError: (error) => this.reportError(error),
    });
  }

  closeDialog(): void {
    this.#closeDialog?.();
    this.#closeDialog = undefined;
  }

  /** An edit from a template or a dialog. */
  update(id: string, changes: object): void {
    const { editor } = this.#surface;
    if (!editor.settings.readonly) editor.edit(() => editor.diagram.update(id, changes));
  }

  writeClipboard(text: string): void {
    this.#surface.clipboard.write(text);
  }

  readClipboard(use: (text: string) => void): void {
    this.#surface.clipboard.read(use);
  }
}
