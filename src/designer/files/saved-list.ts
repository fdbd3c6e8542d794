import { html, type TemplateResult } from 'lit';
import { messageOf } from '../errors.js';
import type { DiagramSummary } from '../../store/index.js';
import { iconButton } from '../controls.js';
import { ask, askName, openDialog, type DialogControls } from '../dialog.js';
import type { Draft } from './drafts.js';
import type { Files } from './files.js';
import type { Session } from './session.js';
import type { Shell } from '../shell.js';

type Entry = DiagramSummary | Draft;

function timeText(shell: Shell, time: number): string {
  const format: Intl.DateTimeFormatOptions = { dateStyle: 'medium', timeStyle: 'short' };
  try {
    const host = (shell.layer.getRootNode() as ShadowRoot).host;
    return new Date(time).toLocaleString(host.closest<HTMLElement>('[lang]')?.lang, format);
  } catch {
    // The page's language tag is malformed.
    return new Date(time).toLocaleString(undefined, format);
  }
}

/** The saved diagrams, to open, rename or delete, and any unsaved work that closed tabs have left. */
export async function showSavedList(shell: Shell, session: Session, files: Files): Promise<void> {
  const { text } = shell;
  const { store } = files;
  const list = async (): Promise<Entry[]> => [
    ...(await session.drafts.abandoned().catch(() => [])),
    ...(await store.list()),
  ];
  let entries = await shell.work(text('open.busy', 'Opening'), list);
  let problem = '';

  const row = (entry: Entry, { close, refresh }: DialogControls<Entry>): TemplateResult => {
    const name = entry.name || text('file.untitled', 'Untitled');
    const isDraft = 'place' in entry;
    const isOpen = (): boolean => entry.id === session.saved?.id;
    const time = timeText(shell, entry.savedAt);
    const change = (action: () => Promise<void>) => async () => {
      try {
        problem = '';
        await action();
        entries = await list();
      } catch (error) {
        problem = messageOf(error);
      }
      refresh();
      shell.requestUpdate();
    };
    const rename = change(async () => {
      const label = text('action.rename', 'Rename');
      const chosen = await askName(shell, label, name, label);
      if (!chosen) return;
      await store.rename(entry.id, chosen);
      if (isOpen()) session.name = chosen;
    });
    const remove = change(async () => {
      const message = text('delete.text', '"{name}" will be deleted for good.', { name });
      const choices = { delete: text('action.delete', 'Delete') };
      if (!(await ask(shell, text('delete.title', 'Delete the diagram?'), message, choices))) return;
      await (isDraft ? session.drafts : store).delete(entry.id);
      if (!isOpen()) return;
      // What is on the surface is now the only copy.
      session.saved = undefined;
      session.changed();
    });
    return html`<li>
      <button class="entry" aria-current=${isOpen()} @click=${() => close(entry)}>
        <b>${name}</b><small>${isDraft ? text('saved.draft', 'Unsaved work, {time}', { time }) : time}</small>
      </button>
      ${isDraft ? '' : iconButton('edit-label', text('saved.rename', 'Rename {name}', { name }), rename)}
      ${iconButton('delete', text('saved.delete', 'Delete {name}', { name }), remove)}
    </li>`;
  };

  if (!entries) return;
  const chosen = await openDialog<Entry>(
    shell,
    text('action.saved', 'Saved diagrams'),
    (controls) =>
      html`${
          entries!.length > 0
            ? html`<ul class="rows">
                ${entries!.map((entry) => row(entry, controls))}
              </ul>`
            : html`<p>${text('saved.empty', 'Nothing is saved yet.')}</p>`
        }
        <div role="alert" class="error">${problem}</div>`,
  );
  if (chosen) await ('place' in chosen ? files.restore(chosen) : files.openSaved(chosen.id));
}
