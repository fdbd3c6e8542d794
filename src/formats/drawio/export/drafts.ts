// The first step of an export: each item's cell as the file that it came from had it, in the item's present place.
import { tidy, type Point } from '../../../geometry/point.js';
import type { Rect } from '../../../geometry/rect.js';
import type { Diagram } from '../../../model/diagram.js';
import { ancestorsOf, inPaintOrder } from '../../../model/structure.js';
import { isObject } from '../../../records/json.js';
import { isNode, targetOf, type ConnectionRecord, type ItemRecord, type NodeRecord } from '../../../records/records.js';
import { withKeys } from '../cell-style.js';
import { freeId } from '../free-id.js';
import { keptIn, keptPageIn, type Kept, type PlainCell } from '../kept.js';
import { addressOf, linkOf } from '../links.js';
import { isPropertyName, propertyText } from '../properties.js';
import { imageValueOf } from './node-style.js';

/** An item on its way out. */
export interface Draft<Item extends ItemRecord = ItemRecord> {
  readonly record: Item;
  readonly kept: Kept;
  cell: Required<PlainCell>;
  /** Cells that are part of the item: an edge's labels, or a node's rows. */
  parts: readonly PlainCell[];
}

const ORIGIN: Point = { x: 0, y: 0 };

export const relativeTo = (origin: Point, { x, y }: Point): Point => ({ x: tidy(x - origin.x), y: tidy(y - origin.y) });

function propertiesOf({ data, link }: ItemRecord, kept: Kept): Record<string, string> {
  const entries = Object.entries(data).filter(([name]) => isPropertyName(name));
  // A link that runs one of draw.io's actions has no field here, and goes back only into the cell that it came from.
  const isAction = kept.style && typeof data.link === 'string' && data.link.startsWith('data:') && !linkOf(data.link);
  const address = link ? addressOf(link) : isAction ? data.link : undefined;
  if (address) entries.push(['link', address]);
  return { ...Object.fromEntries(entries.map(([name, value]) => [name, propertyText(value)])), ...kept.properties };
}

/** The box that draw.io gives a container when it is next opened or folded. */
function alternateOf(node: NodeRecord, { geometry }: Kept, corner: Partial<Point>): Rect | undefined {
  const { expanded } = node.extras;
  const { x = 0, y = 0 } = corner;
  if (node.collapsed && isObject(expanded))
    return { x, y, width: Number(expanded.width) || 0, height: Number(expanded.height) || 0 };
  return geometry?.alternate && geometry.alternate.height < node.height ? geometry.alternate : undefined;
}

/** The cells of one page, in painting order. */
export class Drafts {
  readonly items = new Map<string, Draft>();
  /** The root, then the layers. */
  readonly layers: PlainCell[];
  readonly #diagram: Diagram;
  readonly #ids: Set<string>;
  /** The id of the edge that each label is on. */
  readonly #carriers = new Map<string, string>();
  readonly #layerIds: Set<string>;

  constructor(diagram: Diagram) {
    this.#diagram = diagram;
    const records = inPaintOrder(diagram, diagram.items());
    this.#ids = new Set(records.map(({ id }) => id));
    this.layers = this.#layersOf(keptPageIn(diagram.extras).layers ?? []);
    this.#layerIds = new Set(this.layers.slice(1).map(({ id }) => id));
    const drafts = records.map((record) => {
      const kept = keptIn(record.extras);
      // A copy of an edge has the same labels, which then need ids of their own.
      const parts = (isNode(record) ? [] : (kept.children ?? [])).map((child) => ({
        ...child,
        id: this.newId(child.id || 'label'),
        attributes: { ...child.attributes, vertex: '1', parent: record.id },
      }));
      for (const { id } of parts) this.#carriers.set(id, record.id);
      return { record, kept, parts };
    });
    for (const draft of drafts)
      this.items.set(draft.record.id, { ...draft, cell: this.#cellOf(draft.record, draft.kept) });
  }

  get cells(): PlainCell[] {
    return [...this.layers, ...[...this.items.values()].flatMap(({ cell, parts }) => [cell, ...parts])];
  }

  newId(wanted: string): string {
    return freeId(wanted, this.#ids);
  }

  /** What the coordinates of a cell with this parent count from. */
  originOf(parent: string): Point {
    return this.#diagram.getNode(parent) ?? ORIGIN;
  }

  /** The layer with the name, or else the first that shows. */
  layerFor(name?: string): string {
    const layers = this.layers.slice(1);
    const named = layers.find(({ value }) => (value || 'Background') === name);
    return (named ?? layers.find(({ attributes }) => attributes?.visible !== '0') ?? layers[0]).id;
  }

  /** The innermost node around both ends, so that the edge's points move with it. */
  holderOf({ from, to }: ConnectionRecord): string | undefined {
    const [first, second] = [from, to].map((end) => {
      const node = 'node' in end ? this.#diagram.getNode(end.node) : undefined;
      return node ? ancestorsOf(this.#diagram, node) : [];
    });
    return first.find((node) => second.includes(node))?.id;
  }

  /** Attaches an edge that ends on a label that is gone to that label's edge. */
  leaveRemovedLabels(): void {
    for (const draft of this.items.values()) {
      for (const role of ['source', 'target']) {
        const label = draft.cell.attributes[role];
        const carrier = this.#carriers.get(label);
        if (!carrier || this.items.get(carrier)!.parts.some(({ id }) => id === label)) continue;
        draft.cell = { ...draft.cell, attributes: { ...draft.cell.attributes, [role]: carrier } };
      }
    }
  }

  #layersOf(kept: readonly PlainCell[]): PlainCell[] {
    const [root = { id: '0' }, ...others] = kept;
    const rootId = this.newId(root.id || '0');
    const layers = (others.length > 0 ? others : [{ id: '1' }]).map((layer: PlainCell) => {
      const { visible } = layer.attributes ?? {};
      return { ...layer, id: this.newId(layer.id || '1'), attributes: { parent: rootId, ...(visible && { visible }) } };
    });
    return [{ ...root, id: rootId, attributes: {} }, ...layers];
  }

  #cellOf(record: ItemRecord, kept: Kept): Draft['cell'] {
    const { parent: stated = '', source, target, ...others } = kept.attributes ?? {};
    const layer = this.#layerIds.has(stated) ? stated : this.layerFor(kept.layer);
    const common = {
      id: record.id,
      value: kept.value ?? record.label,
      style: kept.style ?? '',
      properties: propertiesOf(record, kept),
    };
    if (isNode(record))
      return this.#vertexOf(record, kept, {
        ...common,
        attributes: { ...others, vertex: '1', parent: record.parent ?? layer },
      });
    const holder = this.#diagram.getNode(stated)?.id ?? (kept.style ? undefined : this.holderOf(record));
    const attributes: Record<string, string> = { ...others, edge: '1', parent: holder ?? layer };
    for (const [role, end, named] of [
      ['source', record.from, source],
      ['target', record.to, target],
    ] as const) {
      const id = targetOf(end);
      if (id !== undefined) attributes[role] = named && this.#carriers.get(named) === id ? named : id;
    }
    return { ...common, attributes, geometry: { relative: true, ...kept.geometry } };
  }

  #vertexOf(node: NodeRecord, kept: Kept, cell: Omit<Draft['cell'], 'geometry'>): Draft['cell'] {
    const { width, height, style } = node;
    const isPlaced = kept.geometry?.relative && node.parent !== null;
    const place = isPlaced ? {} : { ...relativeTo(this.originOf(cell.attributes.parent), node), relative: false };
    const lacksImage =
      kept.style && style.image?.startsWith('data:') && !/(^|;)image=/.test(kept.style) && node.shape === 'Image';
    return {
      ...cell,
      style: lacksImage ? withKeys(cell.style, { image: imageValueOf(style.image!) }) : cell.style,
      geometry: { ...kept.geometry, ...place, width, height, alternate: alternateOf(node, kept, place) },
      attributes: node.collapsed ? { ...cell.attributes, collapsed: '1' } : cell.attributes,
    };
  }
}
