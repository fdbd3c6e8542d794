// The dialog that shows a picture before it is exported. It is loaded when it is first opened.
import { html, type TemplateResult } from 'lit';
import type { Page } from '../../core.js';
import { exportPng } from '../../elements/index.js';
import { openDialog, type DialogControls } from '../dialog.js';
import { messageOf } from '../errors.js';
import { select, toggle, type Option } from '../inspector/fields.js';
import type { Shell } from '../shell.js';
import { downloadPicture, makePicture, type PictureFormat, type PictureOptions } from './pictures.js';

const SCALES = [0.5, 1, 2, 3, 4];
/** The preview's longer side, in pixels. */
const PREVIEW_SIZE = 960;
/** About what an export adds around the diagram. */
const MARGINS = 32;
/** The padding around the preview, on both sides together. */
const FRAME = 20;

interface Choices {
  readonly scale: number;
  readonly colorScheme: 'light' | 'dark';
  readonly transparent: boolean;
  readonly selectionOnly: boolean;
  readonly embeds: boolean;
}

/** The next export starts from the same choices. */
const lastChoices = new WeakMap<Shell, Choices>();

function schemeOnScreen({ layer }: Shell): Choices['colorScheme'] {
  const probe = layer.appendChild(document.createElement('span'));
  probe.style.color = 'light-dark(#000, #fff)';
  const isDark = getComputedStyle(probe).color.includes('255');
  probe.remove();
  return isDark ? 'dark' : 'light';
}

class Preview {
  readonly #shell: Shell;
  readonly #pages: readonly Page[];
  readonly #selection: string[];
  readonly #canvas = document.createElement('canvas');
  #choices: Choices;
  #size = '';
  #problem = '';
  #copied = false;
  #paints = 0;

  constructor(shell: Shell, pages: readonly Page[]) {
    this.#shell = shell;
    this.#pages = pages;
    this.#selection = shell.surface.selection;
    const usual = { scale: 2, colorScheme: schemeOnScreen(shell), transparent: false, embeds: false };
    this.#choices = { ...usual, ...lastChoices.get(shell), selectionOnly: false };
    Object.assign(this.#canvas, {
      role: 'img',
      ariaLabel: shell.text('export.picture', 'Preview'),
      width: 1,
      height: 1,
    });
  }

  /** A picture of a part holds no diagram, which would give away the rest. */
  get options(): PictureOptions {
    const { scale, colorScheme, transparent, selectionOnly, embeds } = this.#choices;
    return {
      scale,
      colorScheme,
      background: transparent ? 'transparent' : undefined,
      ids: selectionOnly ? this.#selection : undefined,
      embedded: embeds && !selectionOnly ? this.#pages : undefined,
    };
  }

  render({ close, refresh }: DialogControls<PictureFormat>): TemplateResult {
    const shell = this.#shell;
    const { text } = shell;
    const { scale, colorScheme, transparent, selectionOnly, embeds } = this.#choices;
    if (this.#paints === 0) queueMicrotask(() => this.#paints === 0 && this.#paint(refresh));
    const choose = (changes: Partial<Choices>): void => {
      lastChoices.set(shell, (this.#choices = { ...this.#choices, ...changes }));
      this.#copied = false;
      refresh();
      void this.#paint(refresh);
    };
    const scales = SCALES.map((scale): Option => [String(scale), text('export.times', '{scale}×', { scale })]);
    const schemes: Option[] = [
      ['light', text('scheme.light', 'Light')],
      ['dark', text('scheme.dark', 'Dark')],
    ];
    return html`<div class="preview">
        <div class="picture ${colorScheme}">${this.#canvas}</div>
        <div class="options">
          ${select(shell, text('export.scale', 'Scale'), String(scale), scales, (value) => choose({ scale: Number(value) }))}
          ${select(shell, text('settings.scheme', 'Colours'), colorScheme, schemes, (value) => choose({ colorScheme: value as Choices['colorScheme'] }))}
          ${toggle(text('export.transparent', 'Transparent background'), transparent, (transparent) => choose({ transparent }))}
          <fieldset ?disabled=${this.#selection.length === 0}>
            ${toggle(text('export.selection', 'Selection only'), selectionOnly, (selectionOnly) => choose({ selectionOnly }))}
          </fieldset>
          <fieldset ?disabled=${selectionOnly}>
            ${toggle(text('export.embed', 'Keep the diagram inside, to open it again'), embeds && !selectionOnly, (embeds) => choose({ embeds }))}
          </fieldset>
          <p role="status">${this.#copied ? text('export.copied', 'Copied to the clipboard.') : this.#size}</p>
        </div>
      </div>
      <div role="alert" class="error">${this.#problem}</div>
      <div class="buttons">
        <button class="text" @click=${() => this.#copy().then(refresh)}>
          ${text('export.copy', 'Copy to the clipboard')}
        </button>
        <button class="text" @click=${() => close('svg')}>${text('export.download-svg', 'Download SVG')}</button>
        <button class="text main" @click=${() => close('png')}>${text('export.download-png', 'Download PNG')}</button>
      </div>`;
  }

  /** On a canvas, as a strict content security policy allows no picture from a blob. */
  async #paint(refresh: () => void): Promise<void> {
    const { surface, text } = this.#shell;
    const turn = ++this.#paints;
    const { embedded: _, scale: chosen = 1, ...options } = this.options;
    const { width = 0, height = 0 } = surface.boundsOf(options.ids) ?? {};
    const fitting = PREVIEW_SIZE / (Math.max(width, height) + MARGINS);
    // Up to a point it is drawn at full size, which makes the size that it states exact.
    let scale = fitting > 0.5 ? 1 : fitting;
    try {
      const bitmap = await createImageBitmap(
        await exportPng(surface, { ...options, scale, onShrink: (less) => (scale = less) }),
      );
      if (turn !== this.#paints) return;
      this.#show(bitmap);
      const [across, down] = [bitmap.width, bitmap.height].map((length) => Math.round((length / scale) * chosen));
      this.#size = text('export.size', 'PNG: about {width} × {height} pixels', { width: across, height: down });
      this.#problem = '';
    } catch (error) {
      this.#problem = messageOf(error);
    }
    refresh();
  }

  /** CSS would scale a canvas down coarsely. */
  #show(bitmap: ImageBitmap): void {
    const { clientWidth, clientHeight } = this.#canvas.parentElement!;
    const share = Math.min(
      1,
      devicePixelRatio * Math.min((clientWidth - FRAME) / bitmap.width, (clientHeight - FRAME) / bitmap.height),
    );
    const [width, height] = [bitmap.width, bitmap.height].map((length) => Math.max(1, Math.round(length * share)));
    const context = Object.assign(this.#canvas, { width, height }).getContext('2d')!;
    context.imageSmoothingQuality = 'high';
    context.drawImage(bitmap, 0, 0, width, height);
  }

  async #copy(): Promise<void> {
    try {
      // Safari wants the clipboard to be written during the click, so it is given the picture as a promise.
      const png = makePicture(this.#shell, 'png', { ...this.options, embedded: undefined });
      await navigator.clipboard.write([new ClipboardItem({ 'image/png': png })]);
      this.#copied = true;
      this.#problem = '';
    } catch {
      this.#problem = this.#shell.text(
        'export.no-clipboard',
        'The browser does not allow copying here. Download it instead.',
      );
    }
  }
}

export async function showPreview(shell: Shell, name: string, pages: readonly Page[]): Promise<void> {
  const preview = new Preview(shell, pages);
  const title = shell.text('export.title', 'Export a picture');
  const format = await openDialog<PictureFormat>(shell, title, (controls) => preview.render(controls), 'wide');
  if (format)
    await shell.work(shell.text('export.busy', 'Exporting'), () =>
      downloadPicture(shell, name, format, preview.options),
    );
}
