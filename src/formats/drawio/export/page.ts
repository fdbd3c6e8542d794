// An imported item is written as its file had it. To find what has been edited since, those cells are imported once
// more and compared with the records; only what differs is translated, so keys that we do not understand stay.
import { lineTypeOf } from '../../../drawing/connection-drawing.js';
import { themeLooks } from '../../../drawing/palette.js';
import { tidy, type Point } from '../../../geometry/point.js';
import { definitionsOf } from '../../../model/definitions.js';
import type { Diagram } from '../../../model/diagram.js';
import { rowLayoutOf } from '../../../model/row-layout.js';
import { roleOf } from '../../../model/structure.js';
import { sameJson } from '../../../records/json.js';
import {
  isConnection,
  isNode,
  targetOf,
  type ConnectionRecord,
  type End,
  type ItemRecord,
  type JsonObject,
  type NodeRecord,
} from '../../../records/records.js';
import { RouteCache } from '../../../routing/route-cache.js';
import { CellStyle, OWN_KEY, withKeys, type StyleKeys } from '../cell-style.js';
import type { Kept, PlainCell } from '../kept.js';
import { ownFieldsText, ownShapesText } from '../own-fields.js';
import type { PageOptions } from '../page.js';
import { Drafts, relativeTo, type Draft } from './drafts.js';
import { fillsBox } from '../ruled-label.js';
import { courseOf, labelGeometryOf, type Terminals } from './edge-course.js';
import { captionKeysOf, edgeKeysOf } from './edge-style.js';
import { htmlOf } from './html.js';
import { nodeKeysOf } from './node-style.js';
import { asRead, reread } from './reread.js';
import { rowCellsOf, type RowCells } from './rows.js';
import { writable } from '../properties.js';

/** Fields that a cell states outright, so that they never need our own key. */
const STATED = new Set(['z', 'extras', 'shape', 'x', 'y', 'hidden', 'locked', 'rotation']);

const differ = <Item>(a: Item, b: Item | undefined, ...fields: (keyof Item)[]): boolean =>
  !b || fields.some((field) => !sameJson(a[field], b[field]));

function restyle(draft: Draft, keys: StyleKeys): void {
  draft.cell = { ...draft.cell, style: withKeys(draft.cell.style, keys) };
}

function setAttributes(draft: Draft, attributes: Record<string, string>): void {
  draft.cell = { ...draft.cell, attributes: { ...draft.cell.attributes, ...attributes } };
}

/** The spaces that set out a ruled label follow from the node's size, so a resize alone does not make it new. */
function hasNewLabel({ record, cell }: Draft, standing: ItemRecord | undefined): boolean {
  if (!differ(record, standing, 'label', 'marks')) return false;
  if (!standing || !fillsBox(new CellStyle(cell.style))) return true;
  const [now, before] = [record, standing].map(({ label, marks }) => [
    label.replace(/\s/g, ''),
    marks.map(({ from, to, ...format }) => [label.slice(from, to).replace(/\s/g, ''), format]),
  ]);
  return !sameJson(now, before);
}

class PageWriter {
  readonly #diagram: Diagram;
  readonly #drafts: Drafts;
  readonly #routes: RouteCache;
  readonly #looks = themeLooks();
  readonly #rows = new Map<string, RowCells>();
  /** What the drafts give as they stand. */
  readonly #standing: Diagram | undefined;
  readonly #terminals: Terminals = {
    routeOf: (id) => this.#routes.routeOf(id),
    nodeOf: (id) => {
      const node = this.#diagram.getNode(id);
      return node && { node, style: new CellStyle(this.#drafts.items.get(id)!.cell.style) };
    },
  };

  constructor(diagram: Diagram, routes: RouteCache, options: Pick<PageOptions, 'settings' | 'variable'>) {
    this.#diagram = diagram;
    this.#routes = routes;
    this.#drafts = new Drafts(diagram);
    const hasImports = 'drawio' in diagram.extras || [...this.#drafts.items.values()].some(({ kept }) => kept.style);
    this.#standing = hasImports ? reread(this.#drafts.cells, options) : undefined;
  }

  write(): PlainCell[] {
    const drafts = [...this.#drafts.items.values()];
    for (const draft of drafts) if (isNode(draft.record)) this.#node(draft as Draft<NodeRecord>);
    for (const draft of drafts) if (isConnection(draft.record)) this.#edge(draft as Draft<ConnectionRecord>);
    this.#drafts.leaveRemovedLabels();
    this.#addOwnFields(drafts.filter((draft) => this.#isEdited(draft)));
    return this.#drafts.cells;
  }

  /** Undefined for an item that was drawn here. */
  #standingOf<Item extends ItemRecord>({ record, kept }: Draft<Item>): Item | undefined {
    const read = this.#standing?.get(record.id) as Item | undefined;
    return kept.style || sameJson(read?.style, record.style) ? read : undefined;
  }

  #isEdited(draft: Draft): boolean {
    const { record, kept } = draft;
    const fields = Object.keys(record).filter((field) => !STATED.has(field)) as (keyof ItemRecord)[];
    const hasOthers = Object.keys(record.extras).some((key) => key !== 'drawio' && key !== 'expanded');
    return (
      hasOthers ||
      differ(record, this.#standingOf(draft), ...fields) ||
      (isNode(record) && this.#isReshaped(record, kept))
    );
  }

  #isReshaped({ id, shape }: NodeRecord, { drawn }: Kept): boolean {
    return shape !== (drawn ?? this.#standing?.getNode(id)?.shape);
  }

  #common(draft: Draft, standing: ItemRecord | undefined): void {
    const { record } = draft;
    if (hasNewLabel(draft, standing)) {
      const isHtml = record.marks.length > 0;
      const properties = Object.entries(draft.cell.properties).filter(([name]) => !/^placeholders?$/.test(name));
      const value = isHtml ? htmlOf(record.label, record.marks) : writable(record.label);
      draft.cell = { ...draft.cell, value, properties: Object.fromEntries(properties) };
      restyle(draft, { html: isHtml ? 1 : undefined, noLabel: undefined });
    }
    if (record.locked !== (standing?.locked ?? false)) {
      restyle(draft, record.locked ? { locked: 1 } : { locked: undefined, movable: undefined, deletable: undefined });
    }
    const read = this.#standing?.get(record.id);
    if (record.hidden && !read?.hidden) setAttributes(draft, { visible: '0' });
    const isInLayer = !this.#diagram.getNode(draft.cell.attributes.parent);
    if (!record.hidden && read?.hidden && isInLayer) setAttributes(draft, { parent: this.#drafts.layerFor() });
  }

  #node(draft: Draft<NodeRecord>): void {
    const { record: node, kept } = draft;
    const standing = this.#standingOf(draft);
    const style = new CellStyle(draft.cell.style);
    const shape = style.get('shape') ?? '';
    const gainedImage = Boolean(node.style.image) && !standing?.style.image && shape !== 'image';
    const isReshaped =
      this.#isReshaped(node, kept) || gainedImage || node.style.cornerRadius !== standing?.style.cornerRadius;
    const role = roleOf(this.#diagram, node);
    if (role === 'group' && !standing) draft.cell = { ...draft.cell, style: 'group;' };
    else {
      // Formatting that covers a whole HTML label is imported as the node's, and goes when the label is replaced.
      const isRetyped = kept.value !== undefined && hasNewLabel(draft, standing);
      const before = standing && isRetyped ? withoutFont(standing) : standing;
      restyle(
        draft,
        nodeKeysOf(node, before && { node: before, shape, isReshaped }, this.#diagram.library, this.#looks),
      );
    }
    if (node.type !== standing?.type) this.#structure(draft);
    if (node.rotation !== (standing?.rotation ?? 0)) restyle(draft, { rotation: node.rotation });
    const read = this.#standing?.getNode(node.id);
    if (draft.cell.geometry.relative && differ(node, read, 'x', 'y')) {
      const corner = relativeTo(this.#drafts.originOf(draft.cell.attributes.parent), node);
      draft.cell = { ...draft.cell, geometry: { ...corner, width: node.width, height: node.height } };
    }
    this.#common(draft, standing);
  }

  /** Says how the node holds or stacks what is in it. */
  #structure(draft: Draft<NodeRecord>): void {
    const { record: node } = draft;
    const { library } = this.#diagram;
    const { role, stack } = library.nodeTypes.get(node.type) ?? {};
    if (role === 'container') restyle(draft, { container: 1 });
    if (stack)
      restyle(draft, {
        childLayout: 'stackLayout',
        horizontalStack: Number(stack === 'horizontal'),
        resizeParent: 1,
        resizeParentMax: 0,
      });
    const layout = rowLayoutOf(node, library);
    if (!layout) return;
    const style = new CellStyle(draft.cell.style);
    const font = { fontColor: style.get('fontColor'), fontFamily: style.get('fontFamily') };
    const rows = rowCellsOf(node, layout, font, (id) => this.#drafts.newId(id));
    draft.parts = rows.cells;
    this.#rows.set(node.id, rows);
  }

  /** The cell of the row that an end is on, and the keys that put the end on its side. */
  #rowEnd(end: End, prefix: string): { id: string; keys: StyleKeys } | undefined {
    const [, row, side] = /^([^]*):(left|right)$/.exec(('node' in end && end.point) || '') ?? [];
    const cell = this.#rows.get(targetOf(end) ?? '')?.byRow.get(row);
    if (!cell) return undefined;
    const node = this.#diagram.getNode(targetOf(end)!)!;
    const { y, height } = rowLayoutOf(node, this.#diagram.library)!.rows.find(({ id }) => id === row)!;
    const share = (y + height / 2 - cell.geometry!.y!) / (cell.geometry!.height || 1);
    return { id: cell.id, keys: { [`${prefix}X`]: Number(side === 'right'), [`${prefix}Y`]: tidy(share) } };
  }

  #edge(draft: Draft<ConnectionRecord>): void {
    const { record: connection, kept } = draft;
    const standing = this.#standingOf(draft);
    const lineType = lineTypeOf(connection, this.#diagram.library);
    const isRetyped = kept.value !== undefined && differ(connection, standing, 'label', 'marks');
    restyle(
      draft,
      edgeKeysOf(connection, standing && isRetyped ? withoutFont(standing) : standing, lineType, this.#looks),
    );
    this.#common(draft, standing);
    const isRecurved = (connection.style.corner === 'smooth') !== (standing?.style.corner === 'smooth');
    const isRerouted = isRecurved || differ(connection, standing, 'from', 'to', 'waypoints', 'lineType');
    const isMoved = differ(connection, standing, 'labelPosition');
    const hasNewLabels = differ(connection, standing, 'labels');
    if (!isRerouted && !isMoved && !hasNewLabels) return;

    const route = this.#routes.routeOf(connection.id)!;
    const course = courseOf(connection, route, lineType, this.#terminals);
    const origin = this.#drafts.originOf(draft.cell.attributes.parent);
    const placed = (point: Point): Point => relativeTo(origin, point);
    let { geometry } = draft.cell;
    if (isRerouted) {
      const ends = { source: targetOf(connection.from), target: targetOf(connection.to) };
      for (const [role, id] of Object.entries(ends)) if (id !== undefined) setAttributes(draft, { [role]: id });
      restyle(draft, standing || course.keys.curved ? course.keys : { ...course.keys, curved: undefined });
      for (const [end, role, prefix] of [
        [connection.from, 'source', 'exit'],
        [connection.to, 'target', 'entry'],
      ] as const) {
        const row = this.#rowEnd(end, prefix);
        if (!row) continue;
        setAttributes(draft, { [role]: row.id });
        restyle(draft, row.keys);
      }
      const [sourcePoint, targetPoint] = [connection.from, connection.to].map((end) =>
        'x' in end ? placed(end) : undefined,
      );
      geometry = { ...geometry, points: course.points.map(placed), sourcePoint, targetPoint };
    }
    if (connection.label && (isRerouted || isMoved)) {
      geometry = { ...geometry, ...labelGeometryOf(connection.labelPosition ?? { at: route.labelAt }, route, course) };
      if (standing)
        restyle(draft, {
          align: 'center',
          verticalAlign: 'middle',
          labelPosition: undefined,
          verticalLabelPosition: undefined,
        });
    }
    draft.cell = { ...draft.cell, geometry };
    if (!hasNewLabels) return;
    draft.parts = connection.labels.map((caption, index) => {
      const old: PlainCell | undefined = draft.parts[index];
      if (old && sameJson(caption, standing?.labels[index])) return old;
      return {
        id: old?.id ?? this.#drafts.newId(`${connection.id}-label`),
        value: writable(caption.text),
        style: withKeys(old?.style ?? 'edgeLabel;', {
          ...captionKeysOf(connection, caption.style, this.#looks),
          html: undefined,
        }),
        geometry: labelGeometryOf(caption, route, course),
        attributes: { vertex: '1', connectable: '0', parent: connection.id },
        properties: old?.properties,
      };
    });
  }

  #addOwnFields(edited: readonly Draft[]): void {
    if (edited.length === 0) return;
    const cells = asRead(this.#drafts.cells);
    for (const draft of edited) {
      const { record, kept, cell } = draft;
      const origin = this.#drafts.originOf(cell.attributes.parent);
      restyle(draft, {
        [OWN_KEY]: ownFieldsText(record, cells.get(record.id)!, origin, {
          isImported: Boolean(kept.style),
          hasRows: this.#rows.has(record.id),
        }),
      });
    }
    const used = new Set(edited.map(({ record }) => (isNode(record) ? record.shape : record.lineType)));
    const all = definitionsOf(this.#diagram, { embedDefinitions: true });
    const [shapes, lineTypes] = [all?.shapes, all?.lineTypes].map((list) =>
      ((list ?? []) as JsonObject[]).filter(({ name }) => used.has(String(name))),
    );
    if (shapes.length + lineTypes.length === 0) return;
    const { layers } = this.#drafts;
    const style = withKeys(layers[0].style ?? '', { [OWN_KEY]: ownShapesText({ ...all, shapes, lineTypes }) });
    layers[0] = { ...layers[0], style };
  }
}

/** The record with a font that no style has, so that a comparison finds all of it changed. */
function withoutFont<Item extends ItemRecord>(record: Item): Item {
  const unknown = { textColor: '', fontFamily: '', fontSize: NaN, fontWeight: NaN, labelBackground: '', textAlign: '' };
  return { ...record, style: { ...record.style, ...unknown } };
}

/** A diagram's cells, in the order of a file. */
export function cellsOf(diagram: Diagram, options: Pick<PageOptions, 'settings' | 'variable'>): PlainCell[] {
  const routes = new RouteCache(diagram);
  try {
    return new PageWriter(diagram, routes, options).write();
  } finally {
    routes.dispose();
  }
}
