import { html, type TemplateResult } from 'lit';
import { icon } from '../elements/icons/icons.js';
import { askName } from './dialog.js';
import type { Files } from './files.js';
import { openMenu, type MenuItem } from './menu.js';
import { exportItems, layoutItems } from './menus.js';
import { showSavedList } from './saved-list.js';
import type { Session } from './session.js';
import type { Shell } from './shell.js';
import { showShortcuts } from './shortcuts.js';

const FILE_TYPES = '.xml,.json,.drawio,.svg,.png';

export function menuButton(
  shell: Shell,
  name: string,
  label: string,
  items: () => MenuItem[][],
  labelled = false,
): TemplateResult {
  return html`<button
    class="${name} ${labelled ? 'text' : ''}"
    title=${label}
    aria-label=${label}
    aria-haspopup="menu"
    aria-expanded="false"
    @click=${({ currentTarget, detail }: MouseEvent) => openMenu(shell, label, items(), currentTarget as HTMLElement, !detail)}
  >
    ${icon(name)}${labelled ? html`<span>${label}</span>` : ''}
  </button>`;
}

/** The file menu, the diagram's name, and the Layout, Export and Save buttons. */
export class Header {
  readonly #shell: Shell;
  readonly #session: Session;
  readonly #files: Files;
  #layout: AbortController | undefined;

  constructor(shell: Shell, session: Session, files: Files) {
    this.#shell = shell;
    this.#session = session;
    this.#files = files;
  }

  pickFile(): void {
    (this.#shell.layer.getRootNode() as ShadowRoot).querySelector<HTMLElement>('.start [type=file]')!.click();
  }

  renderStart(): TemplateResult {
    const shell = this.#shell;
    const { text } = shell;
    const { title, dirty, saved } = this.#session;
    const label = text('action.rename', 'Rename');
    const rename = async (): Promise<void> => {
      const name = await askName(shell, label, title, label);
      if (name) await this.#files.rename(name);
    };
    const picked = ({ target }: Event): void => {
      const input = target as HTMLInputElement;
      const [file] = input.files!;
      // Choosing the same file again is a change too.
      input.value = '';
      if (file) void this.#files.open(file);
    };
    return html`<div class="start">
      ${menuButton(shell, 'menu', text('menu.file', 'File'), () => this.#fileItems())}
      <button class="text name" title=${label} @click=${rename}><b dir="auto">${title}</b></button>
      <small class=${dirty ? 'dirty' : ''}
        >${dirty ? text('file.edited', 'Edited') : saved && text('file.saved', 'Saved')}</small
      >
      <input type="file" hidden accept=${matchMedia('(pointer: coarse)').matches ? '' : FILE_TYPES} @change=${picked} />
    </div>`;
  }

  renderEnd(): TemplateResult {
    const shell = this.#shell;
    const { text } = shell;
    const startLayout = (): AbortController => {
      this.#layout?.abort();
      return (this.#layout = new AbortController());
    };
    return html` ${menuButton(shell, 'layout', text('menu.layout', 'Layout'), () => layoutItems(shell, startLayout), true)}
      ${menuButton(shell, 'export', text('menu.export', 'Export'), () => exportItems(shell, this.#session.title), true)}
      <button class="text main" @click=${() => this.#files.save()}>${text('action.save', 'Save')}</button>`;
  }

  #fileItems(): MenuItem[][] {
    const shell = this.#shell;
    const files = this.#files;
    const { paged } = files;
    const disabled = shell.surface.readonly;
    const item = (
      name: string,
      english: string,
      icon: string,
      run: () => unknown,
      rest?: Partial<MenuItem>,
    ): MenuItem => ({
      label: shell.text(`action.${name}`, english),
      icon,
      run,
      ...rest,
    });
    return [
      [
        item('new', 'New', 'new', () => files.create(), { disabled }),
        item('open', 'Open a file', 'open', () => this.pickFile(), { key: 'Mod+O', disabled }),
        ...(paged
          ? [item('other-page', 'Another page of this file', 'copy', () => files.open(paged), { disabled })]
          : []),
        item('saved', 'Saved diagrams', 'saved', () => showSavedList(shell, this.#session, files), { disabled }),
      ],
      [
        item('save', 'Save', 'save', () => files.save(), { key: 'Mod+S' }),
        item('save-copy', 'Save as a copy', 'duplicate', () => files.save(true)),
      ],
      [item('shortcuts', 'Keyboard shortcuts', 'help', () => showShortcuts(shell), { key: '?' })],
    ];
  }
}
