// Repairs and warnings for what a file names but nothing defines.
import type { Point } from '../geometry/point.js';
import { centreOf } from '../geometry/rect.js';
import { arrowheadNames } from '../library/lines/arrowheads.js';
import { checkRows } from '../library/rows/check.js';
import { withRowIds } from '../library/rows/typed.js';
import { messageOf } from '../records/error.js';
import { isObject } from '../records/json.js';
import type { RowList } from '../library/rows/types.js';
import {
  isNode,
  targetOf,
  type ConnectionRecord,
  type End,
  type ItemRecord,
  type JsonObject,
  type NodeEnd,
  type NodeRecord,
  type Style,
} from '../records/records.js';
import type { Fields } from '../records/schema.js';
import { nearest, respelled, suggesting } from '../records/spelling.js';
import { styleSlips } from '../records/style-keys.js';
import { nameOf, withChanges } from './create.js';
import type { Graph } from './graph.js';
import { namesMissingPoint } from './integrity.js';
import { localPointsOf } from './node-geometry.js';

/** How far from the other end a line ends when its own node is missing. */
const LOOSE_END = 80;
/** A search for the name that was meant reads all names, so a file full of unknown ones gets only so many. */
const MOST_SEARCHES = 200;
const COMPASS = /* @__PURE__ */ new Map(
  Object.entries({ north: 'top', east: 'right', south: 'bottom', west: 'left' }).flatMap(([word, side]) => [
    [word, side],
    [word[0], side],
  ]),
);
/** The fields that name a definition, with its kind and where such definitions are. */
export const NAMING = [
  ['shape', 'shape', 'shapes'],
  ['type', 'node type', 'nodeTypes'],
  ['lineType', 'line type', 'lineTypes'],
] as const;

function pointNames({ library, entries }: Graph, id: string): string[] {
  return localPointsOf(entries.get(id)!.record as NodeRecord, library).map(({ name }) => name);
}

/** The end on the point that its name stands for, such as `bottom` for `Bottom` or `south`; else the end as it is. */
export function endMeant(diagram: Graph, end: End): End {
  if (!('node' in end) || typeof end.point !== 'string' || !namesMissingPoint(diagram, end)) return end;
  const names = pointNames(diagram, end.node);
  const point =
    respelled(end.point, names) ?? respelled(COMPASS.get(end.point.trim().toLowerCase()) ?? end.point, names);
  return point === undefined ? end : { ...end, point };
}

export class Mender {
  readonly #diagram: Graph;
  readonly #warn: (code: string, message: string, id?: string) => void;
  readonly #expected: ReadonlySet<string>;
  readonly #meant = new Map<string, string | undefined>();
  readonly #reported = new Set<string>();
  readonly #checkedStyles = new Set<Style>();

  constructor(
    diagram: Graph,
    expected: ReadonlySet<string>,
    warn: (code: string, message: string, id?: string) => void,
  ) {
    this.#diagram = diagram;
    this.#expected = expected;
    this.#warn = warn;
  }

  /** Goes before the record is made, as its shape and type give it defaults. */
  withNamesRespelled(fields: Fields): Fields {
    for (const [field, , kind] of NAMING) {
      const name = fields?.[field];
      const registry = this.#diagram.library[kind];
      // A connection's type is any name.
      if (
        typeof name !== 'string' ||
        registry.get(name) ||
        this.#expected.has(name) ||
        (field === 'type' && 'from' in fields)
      )
        continue;
      const key = `${kind} ${name}`;
      if (!this.#meant.has(key) && this.#meant.size < MOST_SEARCHES) {
        this.#meant.set(key, respelled(name, registry.names()));
      }
      fields = { ...fields, [field]: this.#meant.get(key) ?? name };
    }
    const lists = this.#rowListsOf(fields?.type);
    if (lists && !('from' in fields) && isObject(fields.data))
      fields = { ...fields, data: withRowIds(lists, fields.data as JsonObject) };
    if ((fields?.style as Style | undefined)?.constructor !== Object) return fields;
    const style = { ...(fields.style as Style) };
    for (const key of ['startArrow', 'endArrow'] as const) {
      if (typeof style[key] === 'string') style[key] = respelled(style[key], arrowheadNames()) ?? style[key];
    }
    return { ...fields, style };
  }

  /** The record as it can stand among the others. */
  mend(record: ItemRecord, byHand: boolean): ItemRecord {
    this.#checkNames(record);
    this.#checkStyle(record.style, record.id, byHand);
    if (isNode(record)) {
      this.#checkRows(record);
      return this.#withParent(record);
    }
    for (const { style } of record.labels) if (style) this.#checkStyle(style, record.id, byHand);
    return this.#withEnd(this.#withEnd(record, 'from'), 'to');
  }

  /** None where the page is about to define a type of its own by that name. */
  #rowListsOf(type: unknown): readonly RowList[] | undefined {
    if (typeof type !== 'string' || this.#expected.has(type)) return undefined;
    return this.#diagram.library.nodeTypes.get(type)?.rows;
  }

  #checkRows(node: NodeRecord): void {
    const lists = this.#rowListsOf(node.type);
    try {
      if (lists) checkRows(lists, node.data);
    } catch (error) {
      this.#warn('bad-rows', `${nameOf(node)}: ${messageOf(error)}. The data is kept as it is.`, node.id);
    }
  }

  #checkNames(record: ItemRecord): void {
    for (const [field, what, kind] of NAMING) {
      const name = (record as NodeRecord & ConnectionRecord)[field];
      const registry = this.#diagram.library[kind];
      if (!name || registry.get(name) || this.#expected.has(name) || (field === 'type' && !isNode(record))) continue;
      if (this.#reported.has(`${kind} ${name}`)) continue;
      this.#reported.add(`${kind} ${name}`);
      const hint = this.#reported.size < MOST_SEARCHES ? suggesting(nearest(name, registry.names())) : '';
      const message = `The ${what} "${name}" is not defined; a placeholder shows.${hint}`;
      this.#warn(`unknown-${what.replace(' ', '-')}`, message, record.id);
    }
  }

  #checkStyle(style: Style, id: string, byHand: boolean): void {
    if (this.#checkedStyles.has(style)) return;
    this.#checkedStyles.add(style);
    for (const message of styleSlips(style, byHand)) this.#warn('unknown-style', message, id);
    for (const name of [style.startArrow, style.endArrow]) {
      if (typeof name !== 'string' || arrowheadNames().includes(name)) continue;
      const hint = suggesting(nearest(name, arrowheadNames()));
      this.#warn('unknown-style', `There is no arrowhead "${name}".${hint}`, id);
    }
  }

  #withParent(node: NodeRecord): NodeRecord {
    if (node.parent === null || this.#diagram.getNode(node.parent)) return node;
    this.#warn('missing-parent', `${nameOf(node)}: its parent "${node.parent}" is missing.`, node.id);
    return withChanges(node, { parent: null });
  }

  #withEnd(line: ConnectionRecord, which: 'from' | 'to'): ConnectionRecord {
    const diagram = this.#diagram;
    const end = line[which];
    if ('x' in end || ('node' in end ? diagram.getNode(end.node) : diagram.getConnection(end.connection))) {
      return namesMissingPoint(diagram, end) ? this.#onPointMeant(line, which) : line;
    }
    this.#warn(
      'missing-end',
      `${nameOf(line)}: "${targetOf(end)}" is missing, so its "${which}" end is now free.`,
      line.id,
    );
    return withChanges(line, { [which]: which === 'to' ? this.#beside(line.from, 1) : this.#beside(line.to, -1) });
  }

  #onPointMeant(line: ConnectionRecord, which: 'from' | 'to'): ConnectionRecord {
    const meant = endMeant(this.#diagram, line[which]);
    if (meant !== line[which]) return withChanges(line, { [which]: meant });
    const { node, point } = meant as Required<NodeEnd>;
    const names = pointNames(this.#diagram, node);
    const hint =
      suggesting(nearest(point, names)) || (names.length > 0 ? ` It has ${names.slice(0, 12).join(', ')}.` : '');
    this.#warn('unknown-point', `${nameOf(line)}: node "${node}" has no connection point "${point}".${hint}`, line.id);
    return line;
  }

  #beside(other: End, direction: number): Point {
    const node = 'node' in other ? this.#diagram.getNode(other.node) : undefined;
    const { x, y } = node ? centreOf(node) : 'x' in other ? other : { x: 0, y: 0 };
    return { x: x + direction * ((node?.width ?? 0) / 2 + LOOSE_END), y };
  }
}
