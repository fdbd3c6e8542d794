import { html } from 'lit';
import { DiagramError, type Diagram, type Page, type Warning } from '../../core.js';
import { readPages, type ReadPagesOptions } from '../../xml.js';
import { openDialog } from '../dialog.js';
import { codeOf, messageOf } from '../errors.js';
import type { Shell } from '../shell.js';

const MOST_WARNINGS_SHOWN = 200;

/** A failure names the file. A mistake within it keeps the reader's words, which give its place. */
export function pagesOf(shell: Shell, file: File, options: ReadPagesOptions): ReturnType<typeof readPages> {
  const { name } = file;
  return readPages(file, options).catch((cause: unknown) => {
    const values = { name, reason: messageOf(cause) };
    const message =
      codeOf(cause) === 'wrong-format'
        ? shell.text('open.wrong-format', '"{name}" holds no diagram that can be opened. {reason}', values)
        : shell.text('open.failed', '"{name}" could not be opened. {reason}', values);
    throw new Error(message, { cause });
  });
}

export async function fetchFile(url: string, signal: AbortSignal): Promise<File> {
  const failure = (reason: string, cause?: unknown): DiagramError =>
    new DiagramError('load-failed', `Could not load ${url}: ${reason}`, { cause });
  const response = await fetch(url, { signal }).catch((cause: unknown) => {
    const fromDisk = location.protocol === 'file:';
    throw failure(fromDisk ? 'a page opened from disk cannot fetch files; serve it' : messageOf(cause), cause);
  });
  if (!response.ok) throw failure(`the server answered ${response.status} ${response.statusText}`.trim());
  const name = /^https?:/.test(response.url) ? new URL(response.url).pathname.split('/').at(-1)! : '';
  return new File([await response.blob()], new URLSearchParams(`=${name.replaceAll('+', '%2B')}`).get('')!);
}

export function choosePage(shell: Shell, pages: readonly Page[]): Promise<Page | undefined> {
  return openDialog<Page>(
    shell,
    shell.text('open.choose-page', 'Choose a page'),
    ({ close }) =>
      html`<ul class="rows">
        ${pages.map(
          (page) =>
            html`<li>
              <button class="entry" @click=${() => close(page)}>
                <b>${page.name}</b><small>${countsOf(shell, page.diagram)}</small>
              </button>
            </li>`,
        )}
      </ul>`,
  );
}

function countsOf(shell: Shell, { nodes, connections }: Diagram): string {
  const counts = { nodes: nodes.length, connections: connections.length };
  return shell.text('file.counts', 'Nodes: {nodes}, connections: {connections}', counts);
}

/** The warnings speak in the terms of their file format, so they wait behind the notice's button. */
export function showWarnings(
  shell: Shell,
  warnings: readonly Pick<Warning, 'message'>[],
  [key, english] = ['open.warned', 'Some parts of the file may look different here.'],
): void {
  const messages = [...new Set(warnings.map(({ message }) => message))];
  const count = messages.length - MOST_WARNINGS_SHOWN;
  const list = html`<ul class="warnings" tabindex="0">
    ${messages.slice(0, MOST_WARNINGS_SHOWN).map((message) => html`<li>${message}</li>`)}
    ${count > 0 ? html`<li>${shell.text('open.more-warnings', 'And {count} more.', { count })}</li>` : ''}
  </ul>`;
  if (messages.length === 0) return;
  shell.notify({
    text: shell.text(key, english, { count: messages.length, first: messages[0] }),
    action: {
      label: shell.text('open.show-warnings', 'Show all'),
      run: () => openDialog(shell, shell.text('open.warnings', 'Warnings'), () => list),
    },
  });
}
