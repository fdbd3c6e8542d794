import { render } from 'lit';
import { listFrom } from '../../editor/check-extension.js';
import type { Editor } from '../../editor/editor.js';
import { fromScreen, revealing, toScreen } from '../../editor/viewport.js';
import type { Point } from '../../geometry/point.js';
import { enclose, intersects } from '../../geometry/rect.js';
import { outsideZones } from '../shared/outside-zones.js';
import { Backdrop } from './backdrop.js';
import { CanvasTier } from './canvas-tier.js';
import { ItemLayer, type ItemSurface } from './item-layer.js';
import { ItemLender } from './item-lender.js';
import { emit } from './events.js';
import { lendPageMeasures, sizeToChildren } from './page-sizing.js';
import { commandFor, listenToKeys } from './keyboard-input.js';
import { LabelEditor } from './label-editor.js';
import { overlayOf, type HandleTemplate, type Presence } from './overlay.js';
import { Pointers } from './pointer-input.js';
import { Scrollbars } from './scrollbars.js';
import { checkOverlay, handleTemplateOf } from './page-marks.js';
import { followFocusRing } from './focus-ring.js';
import { TypingField } from './typing-field.js';
import { WarmUp } from './warm-up.js';
import { AnchoredElements } from './anchored.js';
import { listenForContextMenu } from './context-menu.js';
import type { Fitter } from './fitting.js';
import { ItemEvents } from './item-events.js';
import type { PageHost } from './page-host.js';
import { openPopupMenu, type PopupMenu } from './popup-menu.js';
import type { SystemClipboard } from './system-clipboard.js';
import type { CommandRegistry } from '../../editor/commands.js';
import type { OverlayElement, OverlayShape } from '../../editor/extension.js';
import type { StyleResolver } from '../../render/theme/style-resolver.js';
import { ChildMeasures } from '../../render/views/child-measures.js';
import type { ViewContext } from '../../render/views/view-context.js';

/** What a stage needs of its surface. */
interface StagedSurface extends ItemSurface {
  readonly renderRoot: HTMLElement | DocumentFragment;
  readonly commands: CommandRegistry;
  readonly page: PageHost;
  readonly clipboard: SystemClipboard;
  readonly fitter: Fitter;
  readonly styles: StyleResolver;
  readonly markup: ItemSurface['markup'] & { flush(): void; reportWaiting(): void };
  readonly sources: { readonly busy: boolean; watchTemplates(signal: AbortSignal): void; readTemplates(): void };
  readonly remoteImages: boolean;
  readonly wheel: string;
  readonly presence: readonly Presence[];
  readonly handleTemplates: Readonly<Record<string, HandleTemplate>> | undefined;
  canExecute(command: string): boolean;
  execute(command: string): boolean;
}

/** The ruler's width and height in the style sheet. */
const RULER = 1000;

/** A surface while it is on a page: it takes input and draws frames, and leaves nothing behind when it is disposed of. */
export class Stage {
  readonly view: HTMLElement;
  readonly world: HTMLElement;
  readonly items: ItemLayer;
  readonly lender: ItemLender;
  readonly labels: LabelEditor;
  readonly scrollbars: Scrollbars;
  readonly pointers: Pointers;
  readonly events: ItemEvents;
  readonly #typing: TypingField;
  readonly #anchored: AnchoredElements;
  readonly #surface: StagedSurface;
  readonly #editor: Editor;
  readonly #canvas: CanvasTier;
  readonly #warmUp: WarmUp;
  readonly #overlay: SVGSVGElement;
  readonly #ruler: HTMLElement;
  readonly #live: HTMLElement;
  readonly #children = new ChildMeasures(() => this.requestFrame());
  readonly #life = new AbortController();
  readonly #backdrop: Backdrop;
  #frame: { id: number; timer: number | undefined } | undefined;
  #whenDrawn: (() => void)[] = [];
  #drawing = false;
  #closeMenu: (() => void) | undefined;

  constructor(surface: StagedSurface) {
    const find = <Found extends Element>(selector: string): Found => surface.renderRoot.querySelector(selector)!;
    const { editor, page } = surface;
    const { signal } = this.#life;
    this.#surface = surface;
    this.#editor = editor;
    this.view = find('.view');
    this.world = find('.world');
    this.#backdrop = new Backdrop(this.view, this.world);
    this.#overlay = find('.overlay');
    this.#ruler = find('.ruler');
    this.#live = find('.live');
    const context: ViewContext & { styles: StyleResolver } = {
      styles: surface.styles,
      decorations: surface.decorations,
      get diagram() {
        return editor.diagram;
      },
      get readonly() {
        return editor.settings.readonly;
      },
      get remoteImages() {
        return surface.remoteImages;
      },
      origin: () => this.#backdrop.origin,
      watchChildren: (id, slot) => surface.markup.elements.has(id) && this.#children.watch(id, slot),
      update: (id, changes) => page.update(id, changes),
      openDialog: (id) => page.openDialog(id),
      reportError: (error) => page.reportError(error),
    };
    this.items = new ItemLayer(surface, this.world, context);
    this.#warmUp = new WarmUp(editor, () => this.items.survey());
    this.lender = new ItemLender(editor, this, surface.markup);
    this.#canvas = new CanvasTier(find('canvas'), editor, {
      source: () => {
        const { styles, remoteImages, bridges } = surface;
        return { styles, remoteImages, bridges, lender: this.lender };
      },
      requestFrame: () => this.requestFrame(),
      reportError: (error) => page.reportError(error),
    });
    lendPageMeasures(editor, find('.probes'), context, this.#children, signal);
    this.events = new ItemEvents(surface, editor);
    this.#anchored = new AnchoredElements(surface);
    this.labels = new LabelEditor(editor, this, {
      looks: surface.styles,
      typed: (id, text, changes) => emit(surface, 'diagram-label-input', { id, text, changes }),
      commandFor: (event) => {
        const name = commandFor(editor, surface.commands, event);
        if (name === undefined) return undefined;
        return { viewing: surface.commands.all.get(name)!.viewing === true, run: () => surface.execute(name) };
      },
    });
    this.scrollbars = new Scrollbars(editor, find('.thumb.x'), find('.thumb.y'));
    const takesWheel = (): boolean => surface.wheel === 'always' || this.view.matches(':focus-within');
    this.pointers = new Pointers(editor, this, takesWheel, signal);
    listenToKeys(editor, surface.commands, this, signal);
    listenForContextMenu(editor, this, signal);
    const takesClipboard = (): boolean => this.hasKeys && editor.has('keyboard') && !this.pointers.busy;
    surface.clipboard.listen(surface, takesClipboard, signal);
    surface.sources.watchTemplates(signal);
    this.#typing = new TypingField(editor, this.view, (id, typed) => this.labels.open(id, -1, typed), signal);
    followFocusRing(this.view, signal);
    this.world.addEventListener('focusin', (event) => this.reveal(event.composedPath()[0] as Element, true), {
      signal,
    });
    for (const type of ['focusin', 'focusout']) this.view.addEventListener(type, () => this.requestFrame(), { signal });
    surface.ownerDocument.addEventListener(
      'DOMContentLoaded',
      () => {
        surface.sources.readTemplates();
        this.requestFrame();
      },
      { signal },
    );

    const observer = new ResizeObserver(() => this.measure());
    observer.observe(this.view);
    const stop = editor.subscribe((topic) => {
      if (topic === 'diagram') this.#restart();
      if (topic === 'settings') this.#canvas.drop();
      if (topic === 'library' || topic === 'settings') this.items.invalidate();
      this.#canvas.prepare();
      this.requestFrame();
    });
    signal.addEventListener('abort', () => (observer.disconnect(), stop()));
    this.#canvas.prepare();
    this.requestFrame();
  }

  dispose(): void {
    this.#closeMenu?.();
    this.#anchored.show([], this.#editor.viewport, this.#editor.size);
    this.labels.commit();
    this.#life.abort();
    this.#cancelFrame();
    this.#restart();
    this.#backdrop.dispose();
    this.items.removeSlots();
    this.#surface.styles.dispose();
    this.#settle();
  }

  /** Resolves when no frame is left to draw. */
  drawn(): Promise<void> {
    return this.#frame ? new Promise((resolve) => this.#whenDrawn.push(resolve)) : Promise.resolve();
  }

  focus(): void {
    this.view.focus({ preventScroll: true });
    this.#typing.update();
  }

  /** Whether keys that go to this element are meant for the surface itself. */
  takesKeys(target: EventTarget | null): boolean {
    return target === this.view || target === this.#typing.element;
  }

  get hasKeys(): boolean {
    return this.takesKeys((this.view.getRootNode() as ShadowRoot).activeElement);
  }

  showMenu(menu: Omit<PopupMenu, 'restoreFocus'>): void {
    this.#closeMenu?.();
    this.#closeMenu = openPopupMenu(this.#surface.renderRoot, { ...menu, restoreFocus: () => this.focus() });
  }

  toDiagram(client: Point): Point {
    return fromScreen(this.#editor.viewport, this.fromClient(client));
  }

  diagramToClient(point: Point): Point {
    return this.toClient(toScreen(this.#editor.viewport, point));
  }

  /** The view cannot be scrolled, so the browser does not bring a field into it. `partly` is content with a part. */
  reveal(field: Element, partly = false): void {
    const editor = this.#editor;
    // The world may not have followed the viewport yet.
    this.#drawBackdrop();
    const { left, top, right, bottom } = field.getBoundingClientRect();
    const area = enclose([this.toDiagram({ x: left, y: top }), this.toDiagram({ x: right, y: bottom })]);
    if (partly && intersects(editor.visibleArea, area)) return;
    editor.act(() => (editor.viewport = revealing(editor.viewport, editor.size, area)));
    this.#drawBackdrop();
  }

  announce(text: string): void {
    // The same text twice would not be read out again.
    this.#live.textContent = text === this.#live.textContent ? `${text}\u00a0` : text;
  }

  measure(): void {
    this.#editor.size = { width: this.view.clientWidth, height: this.view.clientHeight };
  }

  /** The ruler's box on the page tells both where the view is and by how much CSS scales it. */
  fromClient({ x, y }: Point): Point {
    const { left, top, width, height } = this.#ruler.getBoundingClientRect();
    return { x: ((x - left) * RULER) / (width || RULER), y: ((y - top) * RULER) / (height || RULER) };
  }

  toClient({ x, y }: Point): Point {
    const { left, top, width, height } = this.#ruler.getBoundingClientRect();
    return { x: left + (x * width) / RULER, y: top + (y * height) / RULER };
  }

  /** Zero while the surface is not displayed. */
  pageScale(): number {
    return this.#life.signal.aborted ? 0 : this.#ruler.getBoundingClientRect().width / RULER;
  }

  requestFrame(): void {
    if (this.#frame || this.#life.signal.aborted) return;
    const draw = (): void => this.draw();
    // A tab in the background gets no frames, and `updateComplete` should not wait for it to come forward.
    this.#frame = outsideZones(() => ({
      id: requestAnimationFrame(draw),
      timer: document.hidden ? setTimeout(draw) : undefined,
    }));
  }

  draw(): void {
    if (this.#drawing) return this.requestFrame();
    const { markup, sources, ownerDocument } = this.#surface;
    this.#drawing = true;
    try {
      markup.flush();
      if (this.#editor.size.width === 0) this.measure();
      this.#surface.fitter.update(this.#editor.gesture !== undefined || this.labels.editing !== undefined);
      this.#cancelFrame();
      if (!sources.busy && ownerDocument.readyState !== 'loading') markup.reportWaiting();
      this.#drawBackdrop();
      if (!this.#drawItems()) this.requestFrame();
      sizeToChildren(this.#editor, this.#children);
      this.labels.update();
      this.#typing.update();
      this.scrollbars.update();
      this.#drawOverlay();
    } finally {
      this.#drawing = false;
      if (!this.#frame) this.#settle();
    }
  }

  #drawOverlay(): void {
    const editor = this.#editor;
    const surface = this.#surface;
    const overlays = editor.extensions
      .collect('overlay', ({ extension, host }) =>
        listFrom('overlay', extension.overlay!(host)).map(checkOverlay).reverse(),
      )
      .reverse();
    const templates = new Map<string, HandleTemplate | undefined>();
    const templateOf = (kind: string): HandleTemplate | undefined => {
      if (!templates.has(kind)) templates.set(kind, handleTemplateOf(surface, kind, editor.host));
      return templates.get(kind);
    };
    const shapes = overlays.filter((each): each is OverlayShape => 'path' in each);
    const quiet = this.labels.editing !== undefined;
    render(
      overlayOf(editor, { shown: this.items.ids, people: surface.presence ?? [], quiet, shapes, templateOf }),
      this.#overlay,
    );
    this.#anchored.show(
      overlays.filter((each): each is OverlayElement => 'element' in each),
      editor.viewport,
      editor.size,
    );
  }

  #drawBackdrop(): void {
    const { viewport, settings } = this.#editor;
    if (this.#backdrop.draw(viewport, settings.grid)) this.items.invalidate();
  }

  /** Each tier stays until the other has its whole picture, so changing between them never shows a gap. */
  #drawItems(): boolean {
    if (!this.#warmUp.advance() && this.#inUse().length === 0) return false;
    const { items } = this;
    const inView = items.survey();
    const { editing } = this.labels;
    const canvas = this.#canvas;
    if (items.crowded) {
      const complete = canvas.paint();
      return items.show(canvas.covers ? this.#inUse() : [...items.ids], editing) && complete;
    }
    const complete = items.show([...inView, ...this.#inUse()], editing);
    if (complete) canvas.drop();
    else if (canvas.covers) canvas.paint();
    return complete;
  }

  /** The items that keep their elements out of view: one that holds the focus, or is being edited, dragged or read. */
  #inUse(): string[] {
    const { gesture, sole } = this.#editor;
    const { items, labels } = this;
    const focused = this.view.matches(':focus-within');
    return [
      labels.editing?.id,
      ...this.lender.ids,
      ...(items.crowded ? [] : [gesture?.subjects?.[0], focused ? sole?.id : undefined]),
      focused && !this.hasKeys ? [...items.ids].find((id) => items.elementOf(id)!.matches(':focus-within')) : undefined,
    ].filter((id) => id !== undefined);
  }

  #restart(): void {
    this.labels.close();
    this.#surface.page.closeDialog();
    this.#canvas.drop();
    this.items.clear();
    this.#warmUp.restart();
  }

  #cancelFrame(): void {
    if (!this.#frame) return;
    cancelAnimationFrame(this.#frame.id);
    clearTimeout(this.#frame.timer);
    this.#frame = undefined;
  }

  #settle(): void {
    for (const resolve of this.#whenDrawn.splice(0)) resolve();
  }
}
