import { css, html, render } from 'lit';
import type { NodeRecord } from '../../records/records.js';
import type { Template } from '../../library/template.js';
import { sameJson } from '../../records/json.js';
import { NO_DECORATION } from '../../render/decorations.js';
import { TemplateHost } from '../../render/templates/template-host.js';
import { generatedForm } from './generated-form.js';

export interface DataDialogOptions {
  readonly host: ShadowRoot;
  readonly node: NodeRecord;
  /** True generates a form from the data's fields. */
  readonly template: Template<NodeRecord> | true;
  readonly strings: { readonly title: string; readonly ok: string; readonly cancel: string };
  /** Called on OK with the fields that differ, if any do. If it throws, the dialog stays open. */
  apply(changes: Partial<NodeRecord>): void;
  onError(error: unknown): void;
}

export const dataDialogStyles = css`
  .data-dialog {
    box-sizing: border-box;
    width: min(360px, 100vw - 32px);
    padding: 20px;
    border: 1px solid var(--_panel-border);
    border-radius: 12px;
    background: var(--_panel);
    color: var(--_panel-text);
    box-shadow: var(--_panel-shadow);
    font: var(--_ui-font);
    cursor: auto;
    user-select: text;
    &::backdrop {
      background: #0006;
    }
    h2 {
      margin: 0 0 16px;
      font-size: 1.2em;
      overflow-wrap: anywhere;
    }
    > div,
    label {
      display: grid;
      gap: 12px;
    }
    label {
      gap: 4px;
      &:has([type='checkbox'], [type='radio']) {
        display: flex;
        align-items: center;
        gap: 8px;
      }
    }
    input:not([type='checkbox'], [type='radio'], [type='range'], [type='color']),
    select,
    textarea,
    button {
      padding: 7px 10px;
      border: 1px solid var(--_panel-border);
      border-radius: 6px;
      background: var(--_panel);
      color: inherit;
      font: inherit;
    }
    footer {
      display: flex;
      justify-content: end;
      gap: 8px;
      margin-top: 20px;
      button {
        min-width: 76px;
      }
      [part='dialog-ok'] {
        border-color: var(--_selection);
        background: var(--_selection);
        color: var(--_panel);
      }
    }
  }
`;

/** What happens in the dialog must not reach the surface around it as a gesture or a shortcut. */
const CONTAINED_EVENTS = ['keydown', 'pointerdown', 'dblclick', 'contextmenu', 'wheel', 'cut', 'copy', 'paste'];

/** Whether every control is valid; points out the first that is not. */
function reportValidity(root: ParentNode): boolean {
  return [...root.querySelectorAll<Element & Partial<HTMLInputElement>>('*')].every(
    (element) => element.reportValidity?.() !== false && (!element.shadowRoot || reportValidity(element.shadowRoot)),
  );
}

/** Opens a modal dialog that edits a copy of the node. Returns a function that closes it as Cancel does. */
export function openDataDialog({ host, node, template, strings, apply, onError }: DataDialogOptions): () => void {
  const dialog = document.createElement('dialog');
  const body = document.createElement('div');
  const form = new TemplateHost<NodeRecord>(body, onError);
  const source = template === true ? generatedForm(node) : template;
  let copy = node;

  const show = (): void =>
    form.render(source, {
      get item() {
        return copy;
      },
      readonly: false,
      points: [],
      decoration: NO_DECORATION,
      update(changes) {
        if (!dialog.isConnected) return;
        copy = { ...copy, ...changes };
        // A template may call this while it renders.
        queueMicrotask(() => dialog.open && show());
      },
      openDialog() {},
    });

  const close = (): void => {
    dialog.close();
    dialog.remove();
    form.dispose();
  };

  const accept = (): void => {
    // Leaving a field makes it report what was typed.
    dialog.querySelector<HTMLElement>('[part=dialog-ok]')!.focus();
    if (!reportValidity(body)) return;
    const changed = Object.entries(copy).filter(([field, value]) => !sameJson(value, node[field as keyof NodeRecord]));
    try {
      if (changed.length > 0) apply(Object.fromEntries(changed));
      close();
    } catch (error) {
      onError(error);
    }
  };

  render(
    html`<h2>${strings.title}</h2>
      ${body}
      <footer>
        <button part="dialog-cancel" @click=${close}>${strings.cancel}</button
        ><button part="dialog-ok" @click=${accept}>${strings.ok}</button>
      </footer>`,
    dialog,
  );
  dialog.className = 'data-dialog';
  dialog.part.add('dialog');
  dialog.ariaLabel = strings.title;
  dialog.addEventListener('close', close);
  dialog.addEventListener('keydown', (event) => {
    const [target] = event.composedPath();
    if (event.key !== 'Enter' || event.isComposing || !(target instanceof HTMLInputElement)) return;
    if (/^(button|file|color)$/.test(target.type)) return;
    event.preventDefault();
    accept();
  });
  for (const type of CONTAINED_EVENTS) dialog.addEventListener(type, (event) => event.stopPropagation());
  host.append(dialog);
  show();
  dialog.showModal();
  return close;
}
