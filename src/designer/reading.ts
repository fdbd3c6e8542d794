import { html } from 'lit';
import { codeOf, DiagramError } from '../records/error.js';
import type { Diagram } from '../model/diagram.js';
import type { Warning } from '../model/load.js';
import { failureAt, fetchOk, readPages, type Page } from '../elements/shared/open-file.js';
import { openDialog } from './dialog.js';
import type { Shell } from './shell.js';

const MOST_WARNINGS_SHOWN = 200;

export async function pagesOf(shell: Shell, file: File): Promise<Page[]> {
  return readPages(await file.arrayBuffer()).catch((cause: unknown) => {
    if (codeOf(cause) !== 'wrong-format') throw cause;
    const english = '"{name}" holds no diagram. Choose an XML or JSON file saved here, or a draw.io file.';
    throw new DiagramError('wrong-format', shell.text('open.wrong-format', english, { name: file.name }), { cause });
  });
}

export async function fetchFile(url: string): Promise<File> {
  const response = await fetchOk(url).catch((error: unknown) => {
    throw failureAt(url, error);
  });
  const name = /^https?:/.test(response.url) ? new URL(response.url).pathname.split('/').at(-1)! : '';
  return new File([await response.blob()], new URLSearchParams(`=${name.replaceAll('+', '%2B')}`).get('')!);
}

export function choosePage(shell: Shell, pages: Page[]): Promise<Page | undefined> {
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

export function showWarnings(shell: Shell, warnings: readonly Warning[]): void {
  const messages = [...new Set(warnings.map(({ message }) => message))];
  const count = messages.length - MOST_WARNINGS_SHOWN;
  const list = html`<ul class="warnings" tabindex="0">
    ${messages.slice(0, MOST_WARNINGS_SHOWN).map((message) => html`<li>${message}</li>`)}
    ${count > 0 ? html`<li>${shell.text('open.more-warnings', 'And {count} more.', { count })}</li>` : ''}
  </ul>`;
  if (messages.length === 0) return;
  shell.notify({
    text: shell.text('open.warned', 'Opened with warnings ({count}). {first}', {
      count: messages.length,
      first: messages[0],
    }),
    action: {
      label: shell.text('open.show-warnings', 'Show all'),
      run: () => openDialog(shell, shell.text('open.warnings', 'Warnings'), () => list),
    },
  });
}
