import { LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { joinPages, type Diagram, type Page } from '../core.js';
import { controlStyles, type DiagramSurfaceElement, type Strings } from '../elements/index.js';
import { IndexedDbStore, type DiagramStore } from '../store/index.js';
import type { DiagramXmlSerializer, ReadPagesOptions } from '../xml.js';
import { App } from './app.js';
import { findStyles } from './extensions/find.js';
import { paletteStyles } from './extensions/palette.js';
import { styleBarStyles } from './extensions/style-bar.js';
import type { DesignerMenus } from './header.js';
import type { PanelSection } from './inspector/own-sections.js';
import { inspectorStyles } from './inspector/styles.js';
import { narrowStyles } from './narrow-styles.js';
import { tabStyles } from './pages/tabs.js';
import { popupStyles } from './popup-styles.js';
import type { ShapeSet } from './shape-sets.js';
import { designerStyles } from './styles.js';
import { View } from './view.js';
import { welcomeStyles } from './welcome.js';

// The published types hold only what the element's own refer to.
export type { DesignerEvents } from './events.js';

const OWN_ACCESSOR = { attribute: false, noAccessor: true };
const NO_ATTRIBUTE = { attribute: false };

/**
 * The whole application: toolbar, toolbox, surface, minimap, a panel for the selection, pages, files, export and
 * autosave. The events of its surface pass through it.
 *
 * @tag diagram-designer
 * @slot - Your own controls, in the top bar.
 * @slot toolbox - A `<diagram-toolbox>` of your own, in place of the one that lists everything.
 * @slot panel - Your own content, at the end of the panel.
 * @fires {CustomEvent<{ diagram: Diagram, name: string }>} diagram-open - A new, opened or restored diagram is on the surface.
 * @fires {CustomEvent<{ id: string, name: string }>} diagram-save - The user saved the diagram to the store.
 * @fires {CustomEvent<{ page: string, pages: readonly Page[] }>} diagram-page-change - Another page is showing, or pages were added, removed, renamed or reordered.
 * @csspart surface - The surface.
 * @csspart toolbox - The toolbox.
 * @csspart toolbar - The toolbar.
 * @csspart minimap - The minimap.
 * @csspart inspector - The panel for the selection.
 * @csspart pages - The strip of page tabs.
 * @csspart style-bar - The small bar by the selection.
 * @csspart welcome - The hints and templates on an empty page.
 * @csspart node - Every node.
 * @csspart connection - Every connection.
 * @csspart selected - A selected item.
 */
export class DiagramDesignerElement extends LitElement {
  static override properties = {
    diagram: OWN_ACCESSOR,
    pages: OWN_ACCESSOR,
    page: OWN_ACCESSOR,
    store: NO_ATTRIBUTE,
    strings: NO_ATTRIBUTE,
    serializer: NO_ATTRIBUTE,
    stencil: NO_ATTRIBUTE,
    image: NO_ATTRIBUTE,
    menus: NO_ATTRIBUTE,
    shapeSets: NO_ATTRIBUTE,
    sections: NO_ATTRIBUTE,
    src: {},
    shapes: {},
    commands: {},
    theme: { reflect: true },
    autosave: {},
    shared: { type: Boolean },
  };
  static override styles = [
    controlStyles,
    designerStyles,
    narrowStyles,
    inspectorStyles,
    popupStyles,
    tabStyles,
    findStyles,
    paletteStyles,
    styleBarStyles,
    welcomeStyles,
  ];

  /** Where Save puts diagrams. By default, the browser's IndexedDB. */
  declare store: DiagramStore;
  /** Replacements for UI strings, by key. */
  declare strings: Strings | undefined;
  /** Reads XML for `src` and Open, and writes it for Export, in place of a plain `DiagramXmlSerializer`. */
  declare serializer: DiagramXmlSerializer | undefined;
  /** Gives the XML of a stencil that a draw.io file only names, as for `importDrawio`. */
  declare stencil: ReadPagesOptions['stencil'];
  /** Gives a `data:` URL for a picture that a draw.io file only names, as for `importDrawio`. */
  declare image: ReadPagesOptions['image'];
  /** Icon sets and stencil libraries to offer under More shapes. Each is fetched only when the user chooses it. */
  declare shapeSets: readonly ShapeSet[] | undefined;
  /** Entries of your own for the File, Layout and Export menus. An extension on `surface` adds to the context menu. */
  declare menus: DesignerMenus | undefined;
  /** Sections of your own for the panel. */
  declare sections: readonly PanelSection[] | undefined;
  /** The address of the file to start with, unless there is work to restore. With `shared`, it only fills an empty diagram. */
  declare src: string | undefined;
  /** The addresses of shape files, separated by spaces. */
  declare shapes: string | undefined;
  /** The toolbar's commands, as for `<diagram-toolbar>`. A narrow designer shows only its four most needed. */
  declare commands: string | undefined;
  /** `default`, `gradient` or `high-contrast`. */
  declare theme: string | undefined;
  /** `off` keeps no drafts and restores none. */
  declare autosave: 'on' | 'off';
  /** For a diagram that is bound to something else: it has one page and no autosave, and New and Open replace its contents. */
  declare shared: boolean;

  readonly #app = new App(this, () => super.getUpdateComplete());
  readonly #view = new View(this, this.#app, () => this.performUpdate());
  #loading: Promise<unknown> | undefined;

  constructor() {
    super();
    this.store = new IndexedDbStore();
    this.autosave = 'on';
    this.shared = false;
  }

  /** The surface inside, for its selection, viewport, commands, extensions and settings. */
  get surface(): DiagramSurfaceElement {
    return this.#app.shell.surface;
  }

  /** The diagram of the page that is showing. Setting it replaces all pages, with those that the new one carries. */
  get diagram(): Diagram {
    return this.surface.diagram;
  }

  set diagram(diagram: Diagram) {
    this.surface.diagram = diagram;
    this.#app.adoptDiagram();
  }

  /** All pages of the open file, in order; can be replaced. */
  get pages(): readonly Page[] {
    return this.#app.pages.all;
  }

  set pages(pages: readonly Page[]) {
    // Frameworks pass nothing for a binding that is not ready.
    if (!pages || pages === this.pages) return;
    // It refuses what could not be saved.
    joinPages(pages);
    this.#app.replacePages(pages);
  }

  /** The id of the page that is showing. Setting an unknown one does nothing. */
  get page(): string {
    return this.#app.pages.current.id;
  }

  set page(id: string) {
    this.#app.pages.show(id);
  }

  /** Gives the surface the keyboard. */
  override focus(): void {
    this.surface.focus();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#app.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#app.disconnect();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#loading;
    await this.surface.updateComplete;
    return super.getUpdateComplete();
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { surface } = this;
    if (changed.has('theme')) for (const child of Object.values(this.#app.children)) child.theme = this.theme;
    if (changed.has('strings')) surface.strings = this.strings;
    if (changed.has('shapes')) surface.shapes = this.shapes;
    if (changed.has('serializer')) surface.serializer = this.serializer;
    if (!this.hasUpdated || changed.has('src')) this.#loading = this.#app.start(this.hasUpdated);
  }

  protected override render(): TemplateResult {
    return this.#view.render();
  }

  protected override updated(): void {
    this.#view.updated();
  }
}
