import { html, type TemplateResult } from 'lit';
import type { MenuEntry } from '../elements/index.js';
import { commandItems } from './context-menu.js';
import { askName } from './dialog.js';
import type { Files } from './files/files.js';
import { showSavedList } from './files/saved-list.js';
import type { Session } from './files/session.js';
import { icon } from './icons.js';
import { menuButton, type MenuItem } from './menu.js';
import type { Shell } from './shell.js';

const FILE_TYPES = '.xml,.json,.drawio,.svg,.png,.mmd,.mermaid,.md,.txt';

/** Entries of your own, at the end of the designer's menus. */
export type DesignerMenus = Partial<Record<'file' | 'layout' | 'export', readonly MenuEntry[]>>;

type MenuName = keyof DesignerMenus;

/** Where the menus' items come from, besides the files. */
export interface HeaderHost {
  ownMenus(): DesignerMenus | undefined;
  /** Further items of the File menu. */
  file(): MenuItem[];
  layout(): MenuItem[][];
  export(): MenuItem[][];
}

const TITLES = { file: 'File', layout: 'Layout', export: 'Export' };

/** The file menu, the diagram's name, and the Layout, Export and Save buttons. */
export class Header {
  readonly #shell: Shell;
  readonly #session: Session;
  readonly #files: Files;
  readonly #host: HeaderHost;

  constructor(shell: Shell, session: Session, files: Files, host: HeaderHost) {
    this.#shell = shell;
    this.#session = session;
    this.#files = files;
    this.#host = host;
  }

  pickFile(): void {
    (this.#shell.layer.getRootNode() as ShadowRoot).querySelector<HTMLElement>('.start [type=file]')!.click();
  }

  /** The items of all three menus, for the palette. Those of Layout and Export bear their menu's name. */
  allItems(): MenuItem[] {
    const named = (name: MenuName): MenuItem[] =>
      this.#items(name)
        .flat()
        .map((item) => ({
          ...item,
          label: this.#shell.text('palette.in-menu', '{menu}: {item}', { menu: this.#title(name), item: item.label }),
        }));
    return [...this.#items('file').flat(), ...named('layout'), ...named('export')];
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
      ${menuButton(shell, 'menu', icon('menu'), this.#title('file'), () => this.#items('file'))}
      <button class="text name" title=${label} @click=${rename}><b dir="auto">${title}</b></button>
      <small class=${dirty ? 'dirty' : ''}
        >${dirty ? text('file.edited', 'Edited') : saved && text('file.saved', 'Saved')}</small
      >
      <input type="file" hidden accept=${matchMedia('(pointer: coarse)').matches ? '' : FILE_TYPES} @change=${picked} />
    </div>`;
  }

  renderEnd(): TemplateResult {
    const button = (name: MenuName): TemplateResult => {
      const title = this.#title(name);
      return menuButton(this.#shell, `${name} text`, html`${icon(name)}<span>${title}</span>`, title, () =>
        this.#items(name),
      );
    };
    return html`${button('layout')} ${button('export')}
      <button class="text main" @click=${() => this.#files.save()}>${this.#shell.text('action.save', 'Save')}</button>`;
  }

  #title(name: MenuName): string {
    return this.#shell.text(`menu.${name}`, TITLES[name]);
  }

  #items(name: MenuName): MenuItem[][] {
    const { surface } = this.#shell;
    const own = (this.#host.ownMenus()?.[name] ?? [])
      .filter(({ viewing }) => viewing || !surface.readonly)
      .map((entry) => ({ ...entry, run: () => (entry.viewing ? entry.run() : surface.edit(() => entry.run())) }));
    return [...(name === 'file' ? this.#fileItems() : this.#host[name]()), own];
  }

  #fileItems(): MenuItem[][] {
    const shell = this.#shell;
    const { surface } = shell;
    const files = this.#files;
    const disabled = surface.readonly;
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
        item('saved', 'Saved diagrams', 'saved', () => showSavedList(shell, this.#session, files), { disabled }),
      ],
      [
        item('save', 'Save', 'save', () => files.save(), { key: 'Mod+S' }),
        item('save-copy', 'Save as a copy', 'duplicate', () => files.save(true)),
      ],
      this.#host.file(),
      commandItems(surface, 'find command-palette shortcuts'),
    ];
  }
}
