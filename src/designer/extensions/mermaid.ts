// Pastes Mermaid text as nodes and lines, and copies a page as Mermaid text.
import { html } from 'lit';
import type { Point } from '../../core.js';
import type { Extension } from '../../elements/index.js';
import type { MermaidImport } from '../../formats/mermaid/index.js';
import { isMermaid } from '../../xml.js';
import { openDialog } from '../dialog.js';
import { messageOf } from '../errors.js';
import { showWarnings } from '../files/reading.js';
import { ICONS } from '../icons.js';
import { insertDiagram } from '../inserting.js';
import type { Shell } from '../shell.js';

/** A single word such as "graph" or "journey" is meant as text. */
const SEVERAL_STATEMENTS = /\S[ \t]*[\r\n;]\s*\S/;

async function paste(shell: Shell, source: string, point: Point | undefined): Promise<void> {
  const { surface, text } = shell;
  const { diagram } = surface;
  const cancel = new AbortController();
  const read = async (onProgress: (fraction: number) => void): Promise<MermaidImport> =>
    (await import('../../formats/mermaid/index.js')).importMermaid(source, { signal: cancel.signal, onProgress });
  const refuse = (error: unknown): void =>
    shell.notify({
      text: text('mermaid.failed', 'The Mermaid text could not be read. {reason}', { reason: messageOf(error) }),
      error: true,
      action: {
        label: text('mermaid.as-text', 'Paste as text'),
        run: () =>
          surface.addNodeAt(
            { shape: 'Text', label: source.trim(), autoSize: 'fit', style: { textAlign: 'left' } },
            point,
          ),
      },
    });
  const attempt = (onProgress: (fraction: number) => void): Promise<MermaidImport | void> =>
    read(onProgress).catch((error: unknown) => (cancel.signal.aborted ? undefined : refuse(error)));
  const result = await shell.work(text('open.busy', 'Opening'), attempt, cancel);
  if (!result || diagram !== surface.diagram) return;
  insertDiagram(surface, result.diagram, point);
  showWarnings(shell, result.warnings, ['mermaid.pasted-warned', 'Some parts of the Mermaid text are left out.']);
}

async function copy(shell: Shell): Promise<void> {
  const { surface, text } = shell;
  const { text: source, warnings } = (await import('../../formats/mermaid/index.js')).toMermaid(surface.diagram);
  try {
    await navigator.clipboard.writeText(source);
  } catch {
    // The browser refuses, so the user copies it.
    const title = text('command.copy-mermaid', 'Copy as Mermaid');
    const field = html`<textarea class="source" readonly dir="ltr" aria-label=${title} .value=${source}></textarea>`;
    return void openDialog(shell, title, () => field);
  }
  shell.notify({ text: text('export.copied', 'Copied to the clipboard.') });
  showWarnings(shell, warnings, [
    'mermaid.copied-warned',
    'Copied to the clipboard, without what Mermaid cannot show.',
  ]);
}

export function mermaid(shell: Shell): Extension {
  let pointer: Point | undefined;
  return {
    name: 'mermaid',
    optional: true,
    commands: {
      'copy-mermaid': {
        label: 'Copy as Mermaid',
        icon: ICONS.code,
        viewing: true,
        enabled: ({ diagram }) => diagram.size > 0,
        run: () => void shell.work(shell.text('export.busy', 'Exporting'), () => copy(shell)),
      },
    },
    setup(surface) {
      const listening = new AbortController();
      const options = { signal: listening.signal };
      surface.addEventListener('pointermove', ({ clientX: x, clientY: y }) => (pointer = { x, y }), options);
      surface.addEventListener('pointerleave', () => (pointer = undefined), options);
      return () => listening.abort();
    },
    paste(source, surface) {
      const taken = isMermaid(source) && SEVERAL_STATEMENTS.test(source);
      if (taken) void paste(shell, source, pointer && surface.toDiagram(pointer));
      return taken;
    },
  };
}
