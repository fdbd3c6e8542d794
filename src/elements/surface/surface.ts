import { ContextConsumer, ContextProvider } from '@lit/context';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { CommandRegistry } from '../../editor/commands.js';
import { Editor } from '../../editor/editor.js';
import type { Command, Feature } from '../../editor/extension.js';
import { builtInFeatures } from '../../editor/features/index.js';
import type { Strings } from '../../editor/strings.js';
import { fromScreen, toScreen, type Viewport } from '../../editor/viewport.js';
import type { Point } from '../../geometry/point.js';
import type { LayoutOptions } from '../../layout/index.js';
import { DiagramError } from '../../records/error.js';
import type { PathFinder } from '../../library/lines/types.js';
import { checkDiagram } from '../../model/check-diagram.js';
import type { Diagram } from '../../model/diagram.js';
import type { ReadOptions } from '../../model/load.js';
import type { ProgressOptions } from '../../model/steps.js';
import type { DiagramXmlSerializer } from '../../formats/xml/serializer.js';
import { dataDialogStyles } from '../data-dialog/data-dialog.js';
import {
  ensureContextRoot,
  providerContext,
  SURFACE_CONNECTED,
  surfaceContext,
  type SurfaceProvider,
} from '../shared/context.js';
import { isOn } from '../shared/flags.js';
import type { FileContent } from '../shared/open-file.js';
import { outsideZones } from '../shared/outside-zones.js';
import { StyleResolver } from '../../render/theme/style-resolver.js';
import { themeStyles } from '../../render/theme/theme.js';
import { checkViewport, namesIn, parseGrid } from './attributes.js';
import { isUncoveredAt } from './covering.js';
import { ExtensibleSurface } from './extensible.js';
import { Fitter } from './fitting.js';
import { popupMenuStyles } from './popup-menu.js';
import { labelOnAdd } from '../features/label-on-add.js';
import { shapePicker } from '../features/shape-picker.js';
import { shapeIconStyles } from '../../render/views/shape-icon.js';
import { typingFieldStyles } from './typing-field.js';
import { Markup } from './markup.js';
import type { HandleTemplate, Presence } from './overlay.js';
import { PageHost } from './page-host.js';
import { themeSlip } from './slips.js';
import { Sources } from './sources.js';
import { Stage } from './stage.js';
import { animate } from '../features/animate.js';
import { links } from '../features/links.js';
import { rowsOn } from '../features/rows.js';
import { labelEditorStyles } from '../label-editor/styles.js';
import { surfaceStyles } from './styles.js';
import { SystemClipboard } from './system-clipboard.js';

/** A command of your own, for `addCommand` or an extension. */
export interface CommandDefinition extends Command<DiagramSurfaceElement> {}

/** What `surface.use` takes. Each of its functions is handed the surface last. */
export interface Extension extends Feature<DiagramSurfaceElement> {}

const OWN_ACCESSOR = { attribute: false, noAccessor: true };
const SETTINGS = ['readonly', 'disable', 'enable', 'grid', 'lineType', 'strings', 'remoteImages', 'bridges'];

/**
 * Shows a diagram and lets people edit it.
 *
 * @tag diagram-surface
 * @slot - `<shape-node>` and `<diagram-connection>` elements, and templates that define shapes and types for it alone.
 * @slot overlay - Elements that float over the view, such as a toolbar or a minimap.
 * @fires {CustomEvent<ChangeSet>} diagram-change - The user changed the diagram; once for each undo step.
 * @fires {CustomEvent<{ selection: string[] }>} diagram-selection-change - The user changed the selection.
 * @fires {CustomEvent<{ viewport: Viewport }>} diagram-viewport-change - The user panned or zoomed.
 * @fires {CustomEvent<{ from: End, to: End, id: string | null }>} diagram-before-connect - The user is about to connect, or to move an end of the connection `id`. Cancelable.
 * @fires {CustomEvent<{ ids: string[] }>} diagram-before-delete - The user is about to delete or cut these items, and the lines on them. Cancelable.
 * @fires {CustomEvent<ItemEventDetail>} diagram-item-click - The user clicked or tapped an item, or pressed Space on it.
 * @fires {CustomEvent<ItemEventDetail>} diagram-item-dblclick - The user double-clicked an item. Cancel it to keep the label editor or dialog shut.
 * @fires {CustomEvent<ItemEventDetail>} diagram-item-contextmenu - The user asked for an item's context menu. Cancel it to show none.
 * @fires {CustomEvent<ItemEventDetail>} diagram-item-enter - The pointer came onto an item.
 * @fires {CustomEvent<ItemEventDetail>} diagram-item-leave - The pointer left an item.
 * @fires {CustomEvent<Drop>} diagram-drag - The user is dragging items; once for each move.
 * @fires {CustomEvent<Drop>} diagram-before-drop - The user is dropping items. Cancelable. A listener's edits join the undo step.
 * @fires {CustomEvent<ConnectEnd>} diagram-connect-end - The user let go of a new line. A listener's edits join the undo step.
 * @fires {CustomEvent<{ id: string, text: string | null, changes: object | null }>} diagram-label-input - The user is typing a label. `text` is null when the editor closes.
 * @fires {CustomEvent<{ id: string, link: string, page: string | null }>} diagram-link-open - The user is opening a link. Cancelable.
 * @fires {CustomEvent<{ error: Error, message: string }>} diagram-error - A load, definition or template failed. Cancel it to keep it out of the console.
 * @csspart node - Every node. It also has the parts `shape-…`, `type-…` and `class-…`.
 * @csspart connection - Every connection. It also has the parts `line-…`, `type-…` and `class-…`.
 * @csspart selected - A selected item.
 * @csspart drawing - The line that is being drawn.
 * @csspart point - A connection point under the pointer. It also has the parts `point-in` or `point-out`, `point-kind-…` and `point-name-…`.
 * @csspart port - A connection point that always shows, with further parts as for `point`.
 * @csspart port-label - Its label.
 * @csspart accepting - A point that would take the line that is being drawn.
 * @csspart halo - The glow around such a point, if it has a label or a rule.
 * @csspart border-point - The place on a node's border where a line would start.
 * @csspart refusal - The reason why a target refuses a line.
 * @csspart cell - The text in one column of a row. It also has the part `cell-…`, with the column's field.
 * @csspart current-row - The mark on the row that keys act on.
 * @csspart target - The outline of the node that would take a line or a dropped node.
 * @csspart target-point - The point that would take a line.
 * @csspart refused - A target that the rules refuse.
 * @csspart handle - Every handle. It also has one of `resize-handle`, `rotate-handle`, `end-handle`, `segment-handle`, `waypoint-handle`, `bend-handle`, `link-handle`, `row-handle`, `add-row-handle`, `add-handle`, `add-lane-handle`, `fold-handle` and `delete-handle`.
 * @csspart frame - The frame around the selection.
 * @csspart outline - The outlines of selected nodes.
 * @csspart band - The rubber band.
 * @csspart guide - Alignment guides.
 * @csspart presence - Another person's cursor and selection.
 * @csspart label-editor - The field in which a label is edited.
 * @csspart format-bar - The buttons that format the label being edited.
 * @csspart dialog - A node's data dialog.
 * @csspart dialog-ok - Its OK button.
 * @csspart dialog-cancel - Its Cancel button.
 * @csspart fold-badge - The circle on a collapsed branch.
 * @csspart fold-count - The number of hidden nodes in it.
 * @csspart menu - The menu of the extensions' entries, and the shape picker.
 * @csspart menu-item - One of its entries.
 * @csspart scrollbar - A scrollbar's thumb.
 */
export class DiagramSurfaceElement extends ExtensibleSurface {
  static override styles = [
    themeStyles,
    dataDialogStyles,
    surfaceStyles,
    labelEditorStyles,
    popupMenuStyles,
    shapeIconStyles,
    typingFieldStyles,
  ];

  static override properties = {
    diagram: OWN_ACCESSOR,
    viewport: OWN_ACCESSOR,
    selection: OWN_ACCESSOR,
    src: {},
    serializer: { attribute: false },
    shapes: {},
    theme: { reflect: true },
    readonly: { type: Boolean, reflect: true },
    grid: {},
    disable: {},
    enable: {},
    handleTemplates: { attribute: false },
    lineType: { attribute: 'line-type' },
    wheel: {},
    bridges: { type: Boolean },
    remoteImages: { type: Boolean, attribute: 'remote-images' },
    layout: {},
    layoutDirection: { attribute: 'layout-direction' },
    strings: { attribute: false },
    pathFinder: { attribute: false },
    presence: { attribute: false },
  };

  /** The address of a file to load: XML, JSON, or the first page of a draw.io file. */
  declare src: string | undefined;
  /** Reads XML for `src` and `load`, in place of a plain serializer. Setting it loads `src` again, unless the diagram has been edited or replaced since. */
  declare serializer: DiagramXmlSerializer | undefined;
  /** The addresses of shape files, separated by spaces. Their definitions apply to this surface's diagram. */
  declare shapes: string | undefined;
  /** `default`, `gradient` or `high-contrast`. */
  declare theme: string | undefined;
  /** Allows panning, zooming, selecting and copying, but no editing. */
  declare readonly: boolean;
  /** The snap step, or one for each axis such as `"20 0"`. Off by default. */
  declare grid: number | string | undefined;
  /** Features and commands to switch off, separated by spaces. */
  declare disable: string | undefined;
  /** Features that are off by default to switch on, separated by spaces, or `all`. `disable` wins. */
  declare enable: string | undefined;
  /** Templates by kind of handle, such as `point`, `segment` or `end`. A `<template data-handle="…">` child does the same. */
  declare handleTemplates: Readonly<Record<string, HandleTemplate>> | undefined;
  /** The line type of the connections that the user draws. */
  declare lineType: string | undefined;
  /** When a plain wheel pans the view instead of scrolling the page. */
  declare wheel: 'focus' | 'always';
  /** Draws a bridge where lines cross. */
  declare bridges: boolean;
  /** Lets a diagram show images from other addresses than `data:` URLs. */
  declare remoteImages: boolean;
  /** Lays out the `<shape-node>` children that have no coordinates, by this algorithm. */
  declare layout: LayoutOptions['algorithm'];
  /** The direction for `layout`. */
  declare layoutDirection: LayoutOptions['direction'];
  /** Replacements for UI strings, by key. */
  declare strings: Strings | undefined;
  /** Routes every line on this surface. */
  declare pathFinder: PathFinder | undefined;
  /** Other people, whose cursors and selections are shown. */
  declare presence: readonly Presence[];

  /** @internal */
  readonly page: PageHost = new PageHost(this);
  /** @internal */
  readonly editor: Editor = new Editor(this.page);
  /** @internal */
  readonly commands: CommandRegistry = new CommandRegistry(this.editor);
  /** @internal */
  readonly clipboard: SystemClipboard = new SystemClipboard();
  /** @internal */
  readonly fitter: Fitter = new Fitter(this.editor);
  /** @internal */
  readonly sources: Sources = new Sources(this);
  /** @internal */
  readonly markup: Markup = new Markup(this);
  /** @internal */
  stage: Stage | undefined;

  readonly #firstDiagram = this.editor.diagram;
  #unchosenViewport = this.editor.viewport;
  #styles: StyleResolver | undefined;
  #provider: SurfaceProvider | undefined;
  /** A selection that was set before the markup had added its items. */
  #earlySelection: readonly string[] | undefined;

  constructor() {
    super();
    this.readonly = this.bridges = this.remoteImages = false;
    this.wheel = 'focus';
    this.presence = [];
    this.editor.extensions.add([...builtInFeatures, shapePicker(this), labelOnAdd(this)], this.editor);
    this.editor.extensions.add([rowsOn(this, this.editor)], this.editor);
    this.use(links);
    this.use(animate());
    new ContextProvider(this, { context: surfaceContext, initialValue: this });
    new ContextConsumer(this, {
      context: providerContext,
      subscribe: true,
      callback: (provider) => {
        this.#provider?.leave(this);
        this.#provider = undefined;
        provider.join(this, this.editor.diagram !== this.#firstDiagram);
        this.#provider = provider;
      },
    });
    this.editor.subscribe((topic) => {
      if (topic === 'commit') this.markup.retry();
      if (topic === 'commit') this.sources.showsOnlySrc = false;
      if (topic === 'library') this.markup.definitionsChanged();
    });
    outsideZones(() => this.addEventListener('focusin', () => this.#provider?.activate(this)));
  }

  /** The model; can be replaced. */
  get diagram(): Diagram {
    this.markup.flush();
    return this.editor.diagram;
  }

  set diagram(diagram: Diagram) {
    const old = this.editor.diagram;
    // Frameworks pass nothing for a binding that is not ready.
    if (!diagram || diagram === old) return;
    checkDiagram(diagram, 'A surface');
    this.editor.diagram = diagram;
    this.sources.diagramReplaced();
    this.markup.diagramReplaced();
    this.#provider?.replace(old, diagram);
  }

  /** The diagram point at the top left corner, and the scale. */
  get viewport(): Viewport {
    return this.editor.viewport;
  }

  set viewport(viewport: Partial<Viewport>) {
    this.editor.viewport = checkViewport({ ...this.editor.viewport, ...viewport });
  }

  /** The selected ids. */
  get selection(): string[] {
    return [...this.editor.selection];
  }

  set selection(ids: Iterable<string>) {
    const wanted = [...(ids ?? [])];
    this.markup.flush();
    this.editor.select(wanted);
    this.#earlySelection = this.editor.selection.size < wanted.length ? wanted : undefined;
    // Frameworks set properties before they add children, but in the same task.
    if (this.#earlySelection) this.requestUpdate();
  }

  /** @internal */
  get styles(): StyleResolver {
    if (!this.shadowRoot) throw new DiagramError('not-attached', 'The surface has to be on a page first.');
    return (this.#styles ??= new StyleResolver(
      this.shadowRoot.querySelector('.probes')!,
      (id) => this.markup.elements.get(id),
      () => this.stage?.requestFrame(),
      this.decorations,
    ));
  }

  /** Runs a named command. Returns false if it is disabled. */
  execute(command: string): boolean {
    this.catchUp();
    this.stage?.labels.commit();
    const ran = this.commands.execute(command);
    // A command that goes on with keys needs the focus, which a button would keep.
    if (this.editor.gesture?.key) this.focus();
    return ran;
  }

  /** Whether a named command would run now. */
  canExecute(command: string): boolean {
    this.markup.flush();
    if (this.stage) this.performUpdate();
    return this.commands.isEnabled(command);
  }

  /**
   * Opens any file that `readPages` knows, and shows its first page. If that fails, `diagram-error` says why, the
   * diagram stays, and the result is false. The same goes for a cancelled load, but with no error.
   */
  load(content: FileContent | Blob, options: ReadOptions & ProgressOptions = {}): Promise<boolean> {
    return this.sources.load(content, options);
  }

  /** Converts diagram coordinates to client coordinates. */
  toClient(point: Point): Point {
    const screen = toScreen(this.editor.viewport, point);
    return this.stage?.toClient(screen) ?? screen;
  }

  /** Converts client coordinates to diagram coordinates. */
  toDiagram(point: Point): Point {
    return fromScreen(this.editor.viewport, this.stage?.fromClient(point) ?? point);
  }

  /** Gives the view the keyboard. */
  override focus(): void {
    this.stage?.focus();
  }

  /**
   * The diagram point at a client point, unless something else covers the view there.
   * @internal
   */
  dropPointAt(client: Point): Point | undefined {
    return isUncoveredAt(this, client) ? this.toDiagram(client) : undefined;
  }

  /**
   * Brings the diagram into view, unless the page or the user has chosen a view.
   * @internal
   */
  fitIfUntouched(): void {
    this.stage?.measure();
    if (this.editor.viewport !== this.#unchosenViewport) return;
    void this.fitter.fit({});
    this.#unchosenViewport = this.editor.viewport;
  }

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'aria-label', 'fit'];
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'fit') this.fitter.keep(isOn(value));
    this.requestUpdate();
  }

  override connectedCallback(): void {
    ensureContextRoot(this);
    outsideZones(() => {
      super.connectedCallback();
      // At once, so that coordinates convert as soon as the element is on the page.
      this.performUpdate();
      if (!this.isConnected || this.stage) return;
      this.editor.connect();
      this.stage = new Stage(this);
      this.markup.review();
      this.markup.definitionsChanged();
    });
    this.ownerDocument.dispatchEvent(new Event(SURFACE_CONNECTED));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stage?.dispose();
    this.stage = undefined;
    this.editor.disconnect();
    this.#provider?.leave(this);
    this.#provider = undefined;
    this.ownerDocument.dispatchEvent(new Event(SURFACE_CONNECTED));
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    do {
      await super.getUpdateComplete();
      this.markup.flush();
      await this.sources.settled();
      await this.clipboard.reading;
      await this.stage?.drawn();
    } while (this.sources.busy || this.isUpdatePending);
    return true;
  }

  protected override update(changed: PropertyValues): void {
    if (SETTINGS.some((name) => changed.has(name))) this.#applySettings();
    super.update(changed);
    this.editor.pathFinder = this.pathFinder ?? undefined;
    const slip = changed.has('theme') && themeSlip(this.theme);
    if (slip) console.warn(slip);
    if (changed.has('shapes')) this.sources.loadShapes(this.shapes ?? '');
    if (this.src && (changed.has('src') || (changed.has('serializer') && this.sources.showsOnlySrc))) {
      this.sources.loadUrl(this.src);
    }
    if (changed.has('layout') || changed.has('layoutDirection')) this.sources.place([]);
    if (this.#earlySelection) queueMicrotask(() => this.#selectAgain());
    this.stage?.requestFrame();
  }

  protected override render(): TemplateResult {
    const { editor } = this;
    return html`<div
        class="view"
        role="application"
        tabindex="0"
        aria-label=${this.ariaLabel ?? editor.string('surface.name')}
        aria-description=${editor.string(editor.enabled('type-to-edit') ? 'surface.help-typing' : 'surface.help')}
      >
        <div class="ruler"></div>
        <div class="probes" aria-hidden="true"></div>
        <canvas hidden></canvas>
        <div class="world"><slot></slot></div>
        <svg class="overlay" aria-hidden="true"></svg>
        <div class="thumb x" part="scrollbar" hidden></div>
        <div class="thumb y" part="scrollbar" hidden></div>
      </div>
      <div class="chrome"><slot name="overlay"></slot></div>
      <div class="live" role="status"></div>`;
  }

  #selectAgain(): void {
    const wanted = this.#earlySelection;
    this.#earlySelection = undefined;
    this.markup.flush();
    if (wanted) this.editor.select(wanted);
  }

  /** @internal */
  catchUp(): void {
    if (this.stage) this.performUpdate();
    this.markup.flush();
    this.stage?.measure();
  }

  #applySettings(): void {
    const { editor } = this;
    let { grid } = editor.settings;
    try {
      grid = parseGrid(this.grid);
    } catch (error) {
      this.page.reportError(error);
    }
    editor.settings = {
      readonly: Boolean(this.readonly),
      disabled: namesIn(this.disable),
      enabled: namesIn(this.enable),
      grid,
      lineType: this.lineType || undefined,
      strings: this.strings ?? {},
    };
    for (const slip of editor.extensions.newSlips()) console.warn(slip);
  }
}
