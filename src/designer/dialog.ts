import { html, render, type TemplateResult } from 'lit';
import { iconButton } from './controls.js';
import type { Shell } from './shell.js';

export interface DialogControls<Answer> {
  close(answer?: Answer): void;
  /** Renders the body again. */
  refresh(): void;
}

/** Shows a modal dialog. Escape, its close button and a click outside answer undefined. */
export function openDialog<Answer>(
  shell: Shell,
  title: string,
  body: (controls: DialogControls<Answer>) => unknown,
  className = '',
): Promise<Answer | undefined> {
  const dialog = shell.layer.appendChild(document.createElement('dialog'));
  dialog.className = className;
  dialog.ariaLabel = title;
  return new Promise((resolve) => {
    const close = (answer?: Answer): void => {
      dialog.close();
      dialog.remove();
      resolve(answer);
    };
    const refresh = (): void => {
      render(
        html`<div class="sheet">
          <h2>${title}</h2>
          ${body({ close, refresh })} ${iconButton('close', shell.text('action.close', 'Close'), () => close())}
        </div>`,
        dialog,
      );
      // The control that had the focus may have gone.
      if (dialog.open && !dialog.matches(':focus-within')) dialog.querySelector('button')!.focus();
    };
    dialog.addEventListener('close', () => close());
    // Selecting text in a field may end outside too.
    let pressedOutside = false;
    dialog.addEventListener('pointerdown', ({ target }) => (pressedOutside = target === dialog));
    dialog.addEventListener('click', ({ target }) => pressedOutside && target === dialog && close());
    refresh();
    dialog.showModal();
    dialog.querySelector<HTMLInputElement>('input:not([type]), textarea')?.select();
  });
}

/** Offers Cancel and the choices, of which the last is the main one. The focus starts on Cancel, which loses nothing. */
export function ask<Answer extends string>(
  shell: Shell,
  title: string,
  message: string,
  choices: Record<Answer, string>,
): Promise<Answer | undefined> {
  const entries = Object.entries(choices) as [Answer, string][];
  return openDialog<Answer>(
    shell,
    title,
    ({ close }) =>
      html`<p>${message}</p>
        ${buttons(
          shell,
          close,
          entries.map(
            ([answer, label], index) =>
              html`<button class="text ${index === entries.length - 1 ? 'main' : ''}" @click=${() => close(answer)}>
                ${label}
              </button>`,
          ),
        )}`,
  );
}

export function askName(shell: Shell, title: string, name: string, confirm: string): Promise<string | undefined> {
  return openDialog<string>(shell, title, ({ close }) => {
    const submit = (event: SubmitEvent): void => {
      event.preventDefault();
      close((event.target as HTMLFormElement).querySelector('input')!.value.trim() || name);
    };
    return html`<form @submit=${submit}>
      <input dir="auto" aria-label=${shell.text('file.name', 'Name')} .value=${name} />
      ${buttons(shell, close, html`<button class="text main">${confirm}</button>`)}
    </form>`;
  });
}

function buttons(shell: Shell, close: () => void, others: unknown): TemplateResult {
  return html`<div class="buttons">
    <button type="button" class="text" @click=${() => close()}>${shell.text('action.cancel', 'Cancel')}</button
    >${others}
  </div>`;
}
