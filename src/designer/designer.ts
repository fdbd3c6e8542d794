import { html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import type { Topic } from '../editor/editor.js';
import type { Strings } from '../editor/strings.js';
import { pinned } from '../editor/viewport.js';
import { centreOf } from '../geometry/rect.js';
import type { Diagram } from '../model/diagram.js';
import { IndexedDbStore, type DiagramStore } from '../store/index.js';
import { iconStyles } from '../elements/icons/styles.js';
import { sliderStyles } from '../elements/minimap/slider-styles.js';
import type { DiagramSurfaceElement } from '../elements/surface/surface.js';
import { themeStyles } from '../render/theme/theme.js';
import { controlStyles } from '../elements/toolbox/styles.js';
import { write } from '../render/views/dom.js';
import { createChildren } from './children.js';
import { iconButton } from './controls.js';
import { Files } from './files.js';
import { Header, menuButton } from './header.js';
import { listenForContextMenu, listenForDrops, listenToKeys } from './input.js';
import { inspector } from './inspector/inspector.js';
import { settings } from './inspector/settings.js';
import { inspectorStyles } from './inspector/styles.js';
import { contextItems } from './menus.js';
import { popupStyles } from './popup-styles.js';
import { resume } from './resume.js';
import { Session } from './session.js';
import type { Shell } from './shell.js';
import { Splitter } from './splitter.js';
import { Status } from './status.js';
import { designerStyles } from './styles.js';

type Panel = 'shapes' | 'properties';

interface DesignerEvents {
  'diagram-open': CustomEvent<{ diagram: Diagram; name: string }>;
  'diagram-save': CustomEvent<{ id: string; name: string }>;
}

declare global {
  interface GlobalEventHandlersEventMap extends DesignerEvents {}
}

/**
 * The whole application: toolbar, toolbox, surface, minimap, a panel for the selection, files, export and autosave.
 * The events of its surface pass through it.
 *
 * @tag diagram-designer
 * @slot - Your own controls, in the top bar.
 * @fires {CustomEvent<{ diagram: Diagram, name: string }>} diagram-open - A new, opened or restored diagram is on the surface.
 * @fires {CustomEvent<{ id: string, name: string }>} diagram-save - The user saved the diagram to the store.
 * @csspart surface - The surface.
 * @csspart toolbox - The toolbox.
 * @csspart toolbar - The toolbar.
 * @csspart minimap - The minimap.
 * @csspart inspector - The panel for the selection.
 * @csspart node - Every node.
 * @csspart connection - Every connection.
 * @csspart selected - A selected item.
 */
export class DiagramDesignerElement extends LitElement {
  static override properties = {
    diagram: { attribute: false, noAccessor: true },
    store: { attribute: false },
    strings: { attribute: false },
    src: {},
    shapes: {},
    theme: { reflect: true },
    autosave: {},
    shared: { type: Boolean },
    colorScheme: { state: true },
    showsMinimap: { state: true },
  };
  static override styles = [
    themeStyles,
    controlStyles,
    iconStyles,
    sliderStyles,
    designerStyles,
    inspectorStyles,
    popupStyles,
  ];

  /** Where Save puts diagrams. By default, the browser's IndexedDB. */
  declare store: DiagramStore;
  /** Replacements for UI strings, by key. */
  declare strings: Strings | undefined;
  /** The address of the file to start with, unless there is work to restore. */
  declare src: string | undefined;
  /** The addresses of shape files, separated by spaces. */
  declare shapes: string | undefined;
  /** `default`, `gradient` or `high-contrast`. */
  declare theme: string | undefined;
  /** `off` keeps no drafts and restores none. */
  declare autosave: 'on' | 'off';
  /** For a diagram that is bound to something else: there is no autosave, and New and Open replace its contents. */
  declare shared: boolean;
  /** @internal */
  declare colorScheme: string;
  /** @internal */
  declare showsMinimap: boolean;

  readonly #children = createChildren(this);
  readonly #shell: Shell = {
    surface: this.#children.surface,
    layer: document.createElement('div'),
    text: (key, english, values) => this.surface.editor.text(key, english, values),
    notify: (notice) => this.#status.notify(notice),
    work: (label, task, cancel) => this.#status.work(label, task, cancel),
    typing: (typed) => this.#session.typing(typed),
    requestUpdate: () => this.requestUpdate(),
  };
  readonly #status = new Status(this.#shell);
  readonly #splitter = new Splitter(this.#shell);
  readonly #session = new Session(this.#shell, { place: () => this.#place, autosaves: () => this.#autosaves });
  readonly #files = new Files(this.#shell, this.#session, this);
  readonly #header = new Header(this.#shell, this.#session, this.#files);
  readonly #firstDiagram = this.diagram;
  #place = '';
  #loading: Promise<unknown> | undefined;
  /** The panel that is open where there is no room for both. */
  #panel: Panel | undefined;
  #fileOver = false;
  #waitsForGesture = false;
  #waitsForSize = false;
  #connection: AbortController | undefined;

  constructor() {
    super();
    this.store = new IndexedDbStore();
    this.autosave = 'on';
    this.shared = false;
    this.colorScheme = '';
    this.showsMinimap = true;
    this.surface.editor.subscribe((topic) => this.#heard(topic));
    this.surface.addEventListener('diagram-error', ({ detail }) =>
      this.#status.notify({ text: detail.message, error: true }),
    );
    listenToKeys(this, this.#shell, this.#files, this.#header);
    listenForContextMenu(this.#shell);
    listenForDrops(this, this.#shell, this.#files, (over) => {
      this.#fileOver = over;
      this.requestUpdate();
    });
  }

  /** The surface inside, for its selection, viewport, commands and settings. */
  get surface(): DiagramSurfaceElement {
    return this.#children.surface;
  }

  /** The open diagram; can be replaced. */
  get diagram(): Diagram {
    return this.surface.diagram;
  }

  set diagram(diagram: Diagram) {
    this.surface.diagram = diagram;
  }

  get #autosaves(): boolean {
    return this.autosave !== 'off' && !this.shared;
  }

  override focus(): void {
    this.surface.focus();
  }

  /** @internal */
  opened(): void {
    this.#status.clear();
    this.surface.viewport = { x: 0, y: 0, zoom: 1 };
    this.#fit();
    this.#emit('diagram-open', { diagram: this.diagram, name: this.#session.title });
  }

  /** @internal */
  stored(id: string, name: string): void {
    this.#emit('diagram-save', { id, name });
  }

  override connectedCallback(): void {
    super.connectedCallback();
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

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
    this.#status.cancelAll();
    this.#session.pause();
    for (const popup of [...this.#shell.layer.children]) popup.dispatchEvent(new Event('close'));
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#loading;
    await this.surface.updateComplete;
    return super.getUpdateComplete();
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { surface } = this;
    if (changed.has('theme')) for (const child of Object.values(this.#children)) child.theme = this.theme;
    if (changed.has('strings')) surface.strings = this.strings;
    if (changed.has('shapes')) surface.shapes = this.shapes;
    if (!this.hasUpdated || changed.has('src')) {
      const siblings = [...(this.getRootNode() as ParentNode).querySelectorAll(this.localName)];
      this.#place = JSON.stringify([location.pathname + location.search, this.id || siblings.indexOf(this), this.src]);
      this.#loading = this.#load(this.hasUpdated);
    }
  }

  protected override render(): TemplateResult {
    const shell = this.#shell;
    const { text } = shell;
    const { surface, toolbox, toolbar, minimap, compact, arrange } = this.#children;
    const { selection, diagram, settings: state } = surface.editor;
    const properties = text('inspector.name', 'Properties');
    const toggle = (panel: Panel, label: string): TemplateResult =>
      html`<div class=${panel}>${iconButton(panel, label, () => this.#toggle(panel), this.#panel === panel)}</div>`;
    return html`<div class="app" data-panel=${this.#panel ?? ''}>
      <div class="bar">
        ${this.#header.renderStart()} ${toolbar}
        <div class="end"><slot></slot>${this.#header.renderEnd()}${toggle('properties', properties)}</div>
      </div>
      ${toolbox} ${this.#splitter.render()}
      <div class="stage">
        ${surface} ${this.showsMinimap ? minimap : ''}
        ${diagram.size || state.readonly ? '' : html`<p class="hint">${text('designer.empty', 'Add a shape from the toolbox, or drop a diagram file here.')}</p>`}
        ${this.#status.render()}
      </div>
      <div part="inspector" role="group" aria-label=${properties} @click=${this.#returnFocus}>
        ${selection.size > 0 ? inspector(shell, arrange) : settings(shell, this)}
      </div>
      <div class="dock">
        ${toggle('shapes', text('toolbox.name', 'Shapes'))} ${compact}
        ${menuButton(shell, 'more', text('menu.context', 'Commands'), () => contextItems(shell))}
        ${toggle('properties', properties)}
      </div>
      <div class="drop" ?hidden=${!this.#fileOver}>${text('designer.drop', 'Drop the file to open it')}</div>
      ${shell.layer}
    </div>`;
  }

  protected override updated(): void {
    const app = this.renderRoot.firstElementChild as HTMLElement;
    write(app, { '--_toolbox': `${this.#splitter.width}px`, 'color-scheme': this.colorScheme });
  }

  async #load(started: boolean): Promise<void> {
    const session = this.#session;
    const isVacant = (): boolean => this.diagram === this.#firstDiagram && !session.touched;
    if (!started && this.#autosaves && (await resume(this.#shell, session, this.#files, isVacant))) return;
    if (this.src && this.shared) await this.#files.seed(this.src);
    else if (this.src && (started || isVacant())) await this.#files.open(this.src);
  }

  #heard(topic: Topic): void {
    const { gesture } = this.surface.editor;
    if (topic === 'diagram' && this.isConnected) {
      this.#status.clear();
      this.#session.follow();
    }
    if (topic === 'selection') this.#session.typing(undefined);
    if (topic === 'viewport' && this.#waitsForSize) queueMicrotask(() => this.#waitsForSize && this.#fit());
    if (topic === 'viewport' || topic === 'items' || (topic === 'feedback' && !this.#waitsForGesture)) return;
    // A rubber band changes the selection with every move.
    this.#waitsForGesture = gesture !== undefined;
    if (!gesture) this.requestUpdate();
  }

  /** A designer in a hidden tab fits its diagram once it is shown. */
  #fit(): void {
    const { surface } = this;
    surface.stage?.measure();
    this.#waitsForSize = !surface.editor.size.width;
    surface.commands.all.get('zoom-to-fit')!.run(surface.editor);
  }

  #emit<Name extends keyof DesignerEvents>(name: Name, detail: DesignerEvents[Name]['detail']): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }

  /** The middle of the view stays in the middle of what the panel leaves. */
  #toggle(panel: Panel): void {
    const { editor, stage } = this.surface;
    const middle = centreOf(editor.visibleArea);
    this.#panel = this.#panel === panel ? undefined : panel;
    this.requestUpdate();
    this.performUpdate();
    stage?.measure();
    editor.act(() => (editor.viewport = pinned(middle, editor.screenCentre, editor.viewport.zoom)));
  }

  /** After a click on a button of the panel, keys go on working on the diagram. */
  #returnFocus({ target, detail }: MouseEvent): void {
    if (detail > 0 && (target as Element).closest('button')) this.surface.focus();
  }
}
