import { partsOf } from '../../drawing/parts.js';
import type { Editor } from '../../editor/editor.js';
import { linesCaptionedIn } from '../../editor/far-captions.js';
import { hasBothEnds } from '../../editor/features/connect/connecting.js';
import { enclose, inflate, intersects, type Rect } from '../../geometry/rect.js';
import { isNode, type ConnectionRecord, type ItemRecord } from '../../records/records.js';
import { elementPlacesOf } from '../../model/element-places.js';
import { inPaintOrder, isFolded, isHidden } from '../../model/structure.js';
import type { Route } from '../../routing/route-cache.js';
import type { DiagramConnectionElement } from '../connection/connection.js';
import type { ShapeNodeElement } from '../shape-node/shape-node.js';
import { tagBeside } from '../shared/registry.js';
import type { ViewContext } from '../../render/views/view-context.js';
import type { AnyItemElement, ItemHost } from '../shared/item-element.js';
import type { Decorations } from '../../render/decorations.js';

/** More items than this in view are drawn on the canvas. Coming back takes fewer, so the view does not flip to and fro. */
const MOST_ELEMENTS = 500;
const RETURN_SHARE = 0.8;
/** Labels and arrowheads reach beyond their items, in diagram units. */
const OVERSCAN = 80;
/** Milliseconds of a frame to spend on new elements and routes; the rest wait. A first picture is better whole. */
const FRAME_BUDGET = 40;
const FIRST_FRAME_BUDGET = 150;
const MAX_Z_INDEX = 1e9;

/** Counted across surfaces, as an element may move from one to another. */
let slotCount = 0;

/** What the layer needs of its surface. */
export interface ItemSurface extends HTMLElement, ItemHost {
  readonly editor: Editor;
  readonly markup: ItemHost['markup'] & { readonly elements: ReadonlyMap<string, AnyItemElement> };
  readonly decorations: Decorations;
  readonly bridges: boolean;
}

interface Shown {
  readonly element: AnyItemElement;
  /** What the last paint was given. */
  inputs: unknown[];
  zIndex?: number;
}

/** Keeps an element for each item in view, and for no other. */
export class ItemLayer {
  /** Whether there is too much in view for elements. */
  crowded = false;
  readonly #surface: ItemSurface;
  readonly #editor: Editor;
  readonly #world: HTMLElement;
  readonly #context: ViewContext;
  readonly #shown = new Map<string, Shown>();
  /** An authored element has a slot to itself, which bears its parts: `::part()` cannot reach the page's own tree. */
  readonly #slots = new Map<AnyItemElement, HTMLSlotElement>();
  readonly #slotted = new WeakMap<HTMLSlotElement, string | undefined>();
  #replacesCanvas = false;
  #line: DiagramConnectionElement | undefined;
  /** Grows when every item has to be painted again. */
  #epoch = 0;

  constructor(surface: ItemSurface, world: HTMLElement, context: ViewContext) {
    this.#surface = surface;
    this.#editor = surface.editor;
    this.#world = world;
    this.#context = context;
  }

  elementOf(id: string): AnyItemElement | undefined {
    return this.#shown.get(id)?.element;
  }

  get ids(): Iterable<string> {
    return this.#shown.keys();
  }

  invalidate(): void {
    this.#epoch++;
  }

  /** The items in view, or none if there are too many. */
  survey(): string[] {
    const { diagram, routes, visibleArea, size } = this.#editor;
    if (size.width === 0 || size.height === 0) return [];
    const area: Rect = inflate(visibleArea, OVERSCAN);
    const limit = MOST_ELEMENTS * (this.crowded ? RETURN_SHARE : 1);
    this.#replacesCanvas = this.crowded;
    this.crowded = diagram.hasMoreNodesIn(area, limit);
    if (this.crowded) return [];
    const nodes = diagram.nodesIn(area).map(({ id }) => id);
    const lines = routes.connectionsIn(area).filter((id) => !isFolded(diagram, diagram.get(id)!));
    this.crowded = nodes.length + lines.length > limit;
    return this.crowded ? [] : [...nodes, ...lines, ...linesCaptionedIn(this.#editor, visibleArea, OVERSCAN)];
  }

  /** Shows these items and no others. Returns false if some are left for another frame. */
  show(ids: Iterable<string>, editing: { id: string; caption: number } | undefined): boolean {
    const { diagram, feedback, routes } = this.#editor;
    const records = [...new Set(ids)]
      .flatMap((id) => diagram.get(id) ?? [])
      .filter((record) => !isHidden(diagram, record) && record.id !== feedback.line?.id);
    const wanted = new Map(records.map((record) => [record.id, record]));
    for (const [id, { element }] of this.#shown) {
      const record = wanted.get(id);
      const authored = record && this.#authoredFor(record);
      if (!record || (authored ? element !== authored : !element.maker) || isNode(record) !== 'shape' in element) {
        this.#drop(id, element);
      }
    }
    this.#syncSlots();
    const deadline =
      performance.now() + (this.#shown.size === 0 && !this.#replacesCanvas ? FIRST_FRAME_BUDGET : FRAME_BUDGET);
    const isLate = (): boolean => performance.now() > deadline;
    let complete = true;
    let zIndex = -MAX_Z_INDEX;
    for (const record of inPaintOrder(diagram, records)) {
      // Following `z` where it can keeps the numbers steady as items come and go.
      zIndex = Math.max(zIndex + 1, Math.min(Math.round(record.z * 4), MAX_Z_INDEX));
      const known = this.#shown.get(record.id);
      if (!known && isLate() && record.id !== editing?.id) {
        complete = false;
        continue;
      }
      let route: Route | undefined;
      if (!isNode(record)) {
        // The router offers every line that might come this way. Many turn out not to.
        const area = known ? undefined : this.#areaToReach(record);
        route = routes.peek(record.id);
        if (area && !route && !isLate() && routes.passesBy(record.id, area)) continue;
        route ??= isLate() ? undefined : routes.routeUnlessLate(record.id, isLate);
        complete &&= route !== undefined;
        if (area && route && !intersects(enclose(route.trace)!, area)) continue;
        route ??= routes.sketchedRouteOf(record.id);
      }
      const shown = known ?? this.#add(record);
      if (shown.zIndex !== zIndex) shown.element.style.zIndex = String((shown.zIndex = zIndex));
      this.#paint(shown, record, route, editing?.id === record.id ? editing.caption : undefined);
    }
    this.#showLine(feedback.line);
    return complete;
  }

  /** Gives these items elements at once, and paints them as neither selected nor edited, until the next `show`. */
  showPlainly(records: readonly ItemRecord[]): Map<ItemRecord, HTMLElement> {
    this.#syncSlots();
    const views = records.map((record): [ItemRecord, HTMLElement] => {
      const shown = this.#shown.get(record.id) ?? this.#add(record);
      this.#paint(shown, record, isNode(record) ? undefined : this.#editor.routes.routeOf(record.id), undefined, false);
      return [record, shown.element];
    });
    return new Map(views);
  }

  hide(ids: readonly string[]): void {
    for (const id of ids) if (this.#shown.has(id)) this.#drop(id, this.#shown.get(id)!.element);
  }

  clear(): void {
    for (const [id, { element }] of this.#shown) this.#drop(id, element);
    for (const element of this.#surface.markup.elements.values()) element.release();
    this.#showLine(undefined);
  }

  removeSlots(): void {
    for (const element of this.#slots.keys()) this.#removeSlot(element);
  }

  #removeSlot(element: AnyItemElement): void {
    const slot = this.#slots.get(element)!;
    this.#slots.delete(element);
    if (element.slot === slot.name) element.removeAttribute('slot');
    slot.remove();
    if (!element.isConnected) element.release();
  }

  /** Where a line has to come for any of it to be seen; undefined if its captions or handles may be anywhere. */
  #areaToReach({ id, label, labels, labelPosition }: ConnectionRecord): Rect | undefined {
    const { visibleArea, selection } = this.#editor;
    if (labels.length > 0 || labelPosition || selection.has(id)) return undefined;
    return inflate(visibleArea, label ? OVERSCAN : OVERSCAN / 4);
  }

  #authoredFor(record: ItemRecord): AnyItemElement | undefined {
    const element = this.#surface.markup.elements.get(record.id);
    return element && 'shape' in element === isNode(record) ? element : undefined;
  }

  #syncSlots(): void {
    const { elements } = this.#surface.markup;
    for (const element of this.#slots.keys())
      if (elements.get(element.itemId ?? '') !== element) this.#removeSlot(element);
    for (const [id, element] of elements) {
      const slot = this.#slots.get(element) ?? this.#addSlot(element);
      // The canvas and exports read the look of an element that is out of view, too.
      const record = this.#shown.get(id)?.element === element ? undefined : this.#editor.diagram.get(id);
      const parts = record && this.#surface.decorations.partsOf(record);
      if (parts && this.#slotted.get(slot) !== parts) slot.setAttribute('part', parts);
      this.#slotted.set(slot, parts);
    }
  }

  #addSlot(element: AnyItemElement): HTMLSlotElement {
    const slot = this.#world.appendChild(document.createElement('slot'));
    slot.name = `item-${++slotCount}`;
    // Only a child can be slotted. One inside a wrapper shows through the wrapper.
    if (element.parentNode === this.#surface) element.slot = slot.name;
    element.hidden = true;
    this.#slots.set(element, slot);
    return slot;
  }

  #make(tag: string): AnyItemElement {
    const element = document.createElement(tagBeside(this.#surface, tag)) as AnyItemElement;
    element.maker = this.#surface;
    return element;
  }

  #add(record: ItemRecord): Shown {
    let element = this.#authoredFor(record);
    if (element) element.hidden = false;
    else {
      element = this.#make(isNode(record) ? 'shape-node' : 'diagram-connection');
      element.id = element.itemId = record.id;
      this.#world.append(element);
    }
    const shown = { element, inputs: [] };
    this.#shown.set(record.id, shown);
    return shown;
  }

  #drop(id: string, element: AnyItemElement): void {
    this.#shown.delete(id);
    if (element.maker) {
      element.release();
      element.remove();
    } else if (element.surface === this.#surface) {
      element.hidden = true;
      element.removeAttribute('selected');
    }
  }

  #paint(
    shown: Shown,
    record: ItemRecord,
    route: Route | undefined,
    editing: number | undefined,
    selectable = true,
  ): void {
    const { diagram, routes, selection } = this.#editor;
    const { element } = shown;
    const { decorations } = this.#surface;
    const selected = selectable && selection.has(record.id);
    const crossings = this.#surface.bridges && routes.peek(record.id) ? routes.crossingsOf(record.id) : [];
    const inputs = [
      record,
      route,
      decorations.get(record.id),
      diagram.folds.hiddenBy(record.id).length,
      selected,
      editing,
      isNode(record) && elementPlacesOf(record, diagram.library),
      this.#epoch,
      crossings.length && JSON.stringify(crossings),
    ];
    if (inputs.every((input, index) => input === shown.inputs[index])) return;
    shown.inputs = inputs;
    const bearer = this.#slots.get(element) ?? element;
    const parts = decorations.partsOf(record) + (selected ? ' selected' : '');
    if (bearer.getAttribute('part') !== parts) bearer.setAttribute('part', parts);
    element.toggleAttribute('selected', selected);
    if (isNode(record)) (element as ShapeNodeElement).view.paint(record, this.#context, editing !== undefined);
    else (element as DiagramConnectionElement).view.paint(record, route as Route, crossings, this.#context, editing);
  }

  #showLine(line: ConnectionRecord | undefined): void {
    const { routes, diagram } = this.#editor;
    if (!line) {
      this.#line?.release();
      this.#line?.remove();
      this.#line = undefined;
      return;
    }
    if (!hasBothEnds(diagram, line)) return;
    const element = (this.#line ??= this.#world.appendChild(
      this.#make('diagram-connection') as DiagramConnectionElement,
    ));
    element.setAttribute('part', `${partsOf(line)} drawing`);
    element.style.zIndex = String(2 * MAX_Z_INDEX);
    element.view.paint(line, routes.preview(line.from, line.to, line.lineType), [], this.#context, undefined);
  }
}
