import { html, type TemplateResult } from 'lit';
import { defineShape, type ShapeDefinition } from '../core.js';
import { messageOf } from './errors.js';
import { fetchFile } from './files/reading.js';
import { icon } from './icons.js';
import { menuButton, type MenuItem } from './menu.js';
import type { Shell } from './shell.js';

/** Shapes that the designer offers under More shapes, and fetches when the user chooses them. */
export interface ShapeSet {
  /** The name that people see. */
  readonly name: string;
  /** The address of an Iconify JSON set, or of a draw.io stencil library. */
  readonly src: string;
}

/** Shapes are defined this many at a time, so that the page keeps answering. */
const SLICE = 150;
const SNIFFED_BYTES = 4096;

async function kindOf(file: Blob): Promise<'stencils' | 'icons' | undefined> {
  const start = await file.slice(0, SNIFFED_BYTES).text();
  if (/^\s*(<[?!][^>]*>\s*)*<shapes[\s>]/.test(start)) return 'stencils';
  return /^\s*\{\s*"(prefix|icons|info|lastModified)"/.test(start) ? 'icons' : undefined;
}

async function shapesIn(file: Blob): Promise<ShapeDefinition[]> {
  const bytes = await file.arrayBuffer();
  return /^\s*</.test(await file.slice(0, SNIFFED_BYTES).text())
    ? (await import('../formats/drawio/index.js')).readStencils(bytes)
    : (await import('../formats/icons/index.js')).iconShapes(bytes);
}

/** Adds icon sets and stencil libraries to the toolbox. They last until the page closes; a file keeps those that it uses. */
export class ShapeSets {
  readonly #shell: Shell;
  readonly #offered: () => readonly ShapeSet[] | undefined;
  readonly #added = new Set<string>();

  constructor(shell: Shell, offered: () => readonly ShapeSet[] | undefined) {
    this.#shell = shell;
    this.#offered = offered;
  }

  /** Takes a file that was opened or dropped, if it holds shapes and no diagram. */
  async take(file: File): Promise<boolean> {
    const isSet = (await kindOf(file).catch(() => undefined)) !== undefined;
    if (isSet) void this.#add(file.name, () => file);
    return isSet;
  }

  items(): MenuItem[] {
    const { text } = this.#shell;
    const sets = (this.#offered() ?? []).map(({ name, src }) => ({
      label: text('shapes.add', 'Add {name}', { name }),
      icon: 'shapes',
      disabled: this.#added.has(src),
      run: async () => (await this.#add(name, (signal) => fetchFile(src, signal))) && this.#added.add(src),
    }));
    const pick = (): void => {
      const input = Object.assign(document.createElement('input'), { type: 'file' });
      input.onchange = () => input.files?.[0] && this.#add(input.files[0].name, () => input.files![0]);
      input.click();
    };
    return [...sets, { label: text('shapes.from-file', 'Add icons or stencils from a file'), icon: 'open', run: pick }];
  }

  render(): TemplateResult {
    const label = this.#shell.text('shapes.more', 'More shapes');
    return menuButton(this.#shell, 'text more-shapes', html`${icon('add')}<span>${label}</span>`, label, () => [
      this.items(),
    ]);
  }

  #add(name: string, load: (signal: AbortSignal) => Blob | Promise<Blob>): Promise<true | undefined> {
    const { text, work, notify } = this.#shell;
    const cancel = new AbortController();
    const add = async (onProgress: (fraction: number) => void): Promise<true> => {
      const shapes = await shapesIn(await load(cancel.signal));
      for (let start = 0; start < shapes.length; start += SLICE) {
        onProgress(start / shapes.length);
        await new Promise((resolve) => setTimeout(resolve));
        cancel.signal.throwIfAborted();
        for (const shape of shapes.slice(start, start + SLICE)) defineShape(shape);
      }
      notify({
        text: text('shapes.added', 'Shapes added: {count}. Search for them in the toolbox.', { count: shapes.length }),
      });
      return true;
    };
    const explain = (cause: unknown): never => {
      throw new Error(
        text('open.failed', '"{name}" could not be opened. {reason}', { name, reason: messageOf(cause) }),
        { cause },
      );
    };
    return work(text('open.busy', 'Opening'), (onProgress) => add(onProgress).catch(explain), cancel);
  }
}
