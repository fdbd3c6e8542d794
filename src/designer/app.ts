import type { LitElement } from 'lit';
import { splitPages, type Diagram, type Page } from '../core.js';
import type { DiagramToolboxElement, Topic } from '../elements/index.js';
import { createChildren, type Children } from './children.js';
import { listenForContextMenu } from './context-menu.js';
import { withLabels } from './errors.js';
import type { DesignerEvents } from './events.js';
import { exportItems } from './export/menu.js';
import { Find } from './extensions/find.js';
import { mermaid } from './extensions/mermaid.js';
import { palette } from './extensions/palette.js';
import { shortcuts } from './extensions/shortcuts.js';
import { styleBar } from './extensions/style-bar.js';
import { copyStyle, lastStyle } from './extensions/style-memory.js';
import { Files, type FileSettings } from './files/files.js';
import { resume } from './files/resume.js';
import { Session } from './files/session.js';
import { Fitting } from './fitting.js';
import { Header, type DesignerMenus } from './header.js';
import { listenToKeys } from './input.js';
import { Layouts } from './layout.js';
import type { MenuItem } from './menu.js';
import { pageCommands } from './pages/commands.js';
import { Pages } from './pages/pages.js';
import { Tabs } from './pages/tabs.js';
import { ShapeSets, type ShapeSet } from './shape-sets.js';
import type { Shell } from './shell.js';
import { Status } from './status.js';
import { listenForTyping } from './typing.js';
import { templateItems } from './welcome.js';

/** What the application reads from its element. */
export interface AppHost extends LitElement, FileSettings {
  readonly src: string | undefined;
  readonly autosave: string;
  readonly shapeSets: readonly ShapeSet[] | undefined;
  readonly menus: DesignerMenus | undefined;
}

/** Makes the parts of a designer, and passes on to each what happens in the others. */
export class App {
  readonly children: Children;
  readonly shell: Shell;
  readonly status: Status;
  readonly pages: Pages;
  readonly tabs: Tabs;
  readonly files: Files;
  readonly header: Header;
  readonly fitting: Fitting;
  readonly find: Find;
  readonly shapeSets: ShapeSets;
  /** Grows with each change of the selection. */
  selections = 0;
  readonly #host: AppHost;
  readonly #session: Session;
  readonly #layouts: Layouts;
  readonly #lastStyle = lastStyle();
  readonly #firstDiagram: Diagram;
  #place = '';
  #waitsForGesture = false;
  #connection: AbortController | undefined;

  constructor(host: AppHost, rendered: Shell['rendered']) {
    const { surface, toolbox, minimap } = (this.children = createChildren(host));
    const shell: Shell = (this.shell = {
      surface,
      layer: document.createElement('div'),
      text: (key, english, values) => surface.text(key, english, values),
      notify: (notice) => this.status.notify(notice),
      work: (label, task, cancel) => this.status.work(label, task, cancel),
      typing: (typed) => this.#session.typing(typed),
      findTools: (query) => (this.#ownToolbox ?? toolbox).find(query),
      requestUpdate: () => host.requestUpdate(),
      rendered,
    });
    this.#host = host;
    this.#firstDiagram = surface.diagram;
    this.status = new Status(shell);
    this.fitting = new Fitting(surface, minimap);
    this.pages = new Pages(shell, { edited: () => this.#pagesEdited(), turned: (seen) => this.#turned(seen) });
    this.tabs = new Tabs(shell, this.pages, () => this.hasPages);
    this.find = new Find(shell, this.pages);
    this.shapeSets = new ShapeSets(shell, () => host.shapeSets);
    this.#layouts = new Layouts(shell, (duration) => this.fitting.fit(duration));
    this.#session = new Session(shell, this.pages, { place: () => this.#place, autosaves: () => this.#autosaves });
    this.files = new Files(shell, this.#session, host, {
      take: (file) => this.shapeSets.take(file),
      opened: () => this.#opened(),
      stored: (id, name) => this.#emit('diagram-save', { id, name }),
    });
    this.header = new Header(shell, this.#session, this.files, {
      ownMenus: () => host.menus,
      file: () => this.#addPageItems(),
      layout: () => this.#layouts.items(),
      export: () => exportItems(shell, this.#session, host.serializer),
    });
    this.#extendSurface();
    this.#listen();
  }

  /** Whether the user can add and manage pages. */
  get hasPages(): boolean {
    return !this.#host.shared && this.shell.surface.allows('pages');
  }

  /** Added shapes only show in a toolbox that lists everything. */
  get offersShapes(): boolean {
    const { surface } = this.shell;
    return !surface.readonly && surface.allows('more-shapes') && !this.#ownToolbox?.firstElementChild;
  }

  get #ownToolbox(): DiagramToolboxElement | null {
    return this.#host.querySelector(`:scope > ${this.children.toolbox.localName}[slot=toolbox]`);
  }

  get #autosaves(): boolean {
    return !/^(off|false)$/.test(this.#host.autosave) && !this.#host.shared;
  }

  templates(): MenuItem[] {
    const { surface } = this.shell;
    const isOffered = !surface.readonly && surface.allows('add') && surface.allows('templates');
    return isOffered ? templateItems(this.shell) : [];
  }

  connect(): void {
    const session = this.#session;
    const { signal } = (this.#connection = new AbortController());
    const leave = (event: Event): void => {
      session.flush();
      if (session.atRisk) event.preventDefault();
    };
    addEventListener('beforeunload', leave, { signal });
    document.addEventListener('visibilitychange', () => session.flush(), { signal });
    session.follow();
  }

  disconnect(): void {
    this.#connection?.abort();
    this.#layouts.cancel();
    this.#session.pause();
    for (const popup of [...this.shell.layer.children]) popup.dispatchEvent(new Event('close'));
  }

  /** Restores unsaved work, or else opens `src`. `started` means that `src` has changed since. */
  async start(started: boolean): Promise<void> {
    const host = this.#host;
    const siblings = [...(host.getRootNode() as ParentNode).querySelectorAll(host.localName)];
    this.#place = JSON.stringify([location.pathname + location.search, host.id || siblings.indexOf(host), host.src]);
    const isVacant = (): boolean => this.shell.surface.diagram === this.#firstDiagram && !this.#session.touched;
    if (!started && this.#autosaves && (await resume(this.shell, this.#session, this.files, isVacant))) return;
    if (host.src && host.shared) await this.files.seed(host.src);
    else if (host.src && (started || isVacant())) await this.files.open(host.src);
  }

  /** Takes over a diagram that code has put on the surface, with the pages that it carries. */
  adoptDiagram(): void {
    const { diagram } = this.shell.surface;
    if (diagram === this.pages.current.diagram) return;
    if (this.pages.show(this.pages.all.find((page) => page.diagram === diagram)?.id)) return;
    const pages = splitPages(diagram);
    this.replacePages(this.#host.shared ? [{ ...pages[0], diagram }] : pages);
  }

  replacePages(pages: readonly Page[]): void {
    this.status.clear();
    this.#session.replace(pages);
    this.#follow();
  }

  #extendSurface(): void {
    const { shell } = this;
    const paletteItems = (): MenuItem[] => [
      ...this.header.allItems(),
      ...(this.hasPages ? this.tabs.items().flat() : []),
      ...(this.offersShapes ? this.shapeSets.items() : []),
      ...this.templates().map((item) => ({
        ...item,
        label: shell.text('palette.template', 'Template: {name}', { name: item.label }),
      })),
    ];
    const extensions = [
      this.find.extension,
      palette(shell, paletteItems),
      shortcuts(shell),
      pageCommands(shell, this.pages),
      mermaid(shell),
      copyStyle(),
      this.#lastStyle,
      styleBar(shell),
    ];
    for (const extension of extensions) shell.surface.use(extension);
  }

  #listen(): void {
    const { shell } = this;
    const { surface } = shell;
    surface.subscribe((topic) => this.#heard(topic));
    surface.addEventListener('diagram-error', ({ detail }) =>
      shell.notify({ text: withLabels(detail.message, surface.diagram, shell.text), error: true }),
    );
    listenForTyping(shell);
    listenToKeys(this.#host, shell, this.files, () => this.header.pickFile());
    listenForContextMenu(shell);
  }

  #heard(topic: Topic): void {
    const { activity } = this.shell.surface;
    // Not at once, as it may give the surface another diagram while that is still taking this one.
    if (topic === 'diagram') queueMicrotask(() => this.adoptDiagram());
    if (topic === 'selection') {
      this.selections++;
      if (!activity) this.#session.typing(undefined);
    }
    if (topic === 'viewport' || topic === 'items' || (topic === 'feedback' && !this.#waitsForGesture)) return;
    // A rubber band changes the selection with every move.
    this.#waitsForGesture = activity === 'gesture';
    if (!this.#waitsForGesture) this.#host.requestUpdate();
  }

  #addPageItems(): MenuItem[] {
    const { surface, text } = this.shell;
    const item = {
      label: text('page.add', 'Add a page'),
      icon: 'add',
      disabled: surface.readonly,
      run: () => this.pages.add(),
    };
    return this.hasPages ? [item] : [];
  }

  #follow(): void {
    if (this.#host.isConnected) this.#session.follow();
  }

  #fitAfresh(): void {
    this.shell.surface.viewport = { x: 0, y: 0, zoom: 1 };
    void this.fitting.fit();
  }

  #opened(): void {
    this.status.clear();
    this.#lastStyle.forget();
    this.#follow();
    this.#fitAfresh();
    this.#emit('diagram-open', { diagram: this.shell.surface.diagram, name: this.#session.title });
  }

  #pagesEdited(): void {
    this.#follow();
    this.#session.touched = true;
    this.#session.changed();
    this.#tellOfPages();
  }

  #turned(seen: boolean): void {
    if (!seen) this.#fitAfresh();
    this.#session.remember();
    this.#tellOfPages();
  }

  #tellOfPages(): void {
    this.#emit('diagram-page-change', { page: this.pages.current.id, pages: this.pages.all });
  }

  #emit<Name extends keyof DesignerEvents>(name: Name, detail: DesignerEvents[Name]['detail']): void {
    this.#host.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }
}
