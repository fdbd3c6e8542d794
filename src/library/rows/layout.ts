// Where rows lie from top to bottom. No text is measured for that, so a row's points are the same on every machine.
import { isObject } from '../../records/json.js';
import type { Json, NodeRecord } from '../../records/records.js';
import { styledFont, type Font } from '../text/font.js';
import type { RowList } from './types.js';

/** A stretch of a node's height, in pixels from its top. */
export interface Band {
  readonly y: number;
  readonly height: number;
}

export interface PlacedRow extends Band {
  readonly list: RowList;
  readonly index: number;
  readonly value: Json;
  /** Undefined for a row that is a string. */
  readonly id: string | undefined;
  /** The text in each column. */
  readonly cells: readonly string[];
}

export interface PlacedList extends Band {
  readonly list: RowList;
  readonly rows: readonly PlacedRow[];
}

export interface RowLayout {
  readonly titleFont: Font;
  readonly font: Font;
  readonly titleHeight: number;
  readonly lists: readonly PlacedList[];
  /** Of all lists, from the top. */
  readonly rows: readonly PlacedRow[];
  /** What the title and all rows need, which the node may not have. */
  readonly height: number;
}

/** The weight of a title, unless the node's style states one. */
export const TITLE_WEIGHT = '700';
/** In ems of the node's font. */
const ROW_FONT = 13 / 14;
const ROW_HEIGHT = 24 / 14;
const TITLE_PADDING = 1;
const LIST_PADDING = 3 / 14;
const EMPTY_LIST_HEIGHT = 1;
const LEAST_LINE_HEIGHT = 1.2;

/**
 * Rows close up in a node that is too low for them. When two people add a row at once, each stores a height for one
 * more, and both rows have to show until the next edit sizes the node again.
 */
function rowHeightIn({ autoSize }: NodeRecord, usual: number, available: number): number {
  if (!(available < usual)) return usual;
  if (autoSize !== 'none') return Math.max(available, usual / 4);
  return available >= (usual * 2) / 3 ? available : usual;
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value.replace(/[\t\r\n]+/g, ' ');
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
}

/** The rows of one list. A file may hold anything there, and still has to open. */
export function rowsIn({ data }: NodeRecord, { field }: RowList): readonly Json[] {
  const rows = data[field];
  return Array.isArray(rows) ? (rows as readonly Json[]) : [];
}

function cellsOf({ columns }: RowList, value: Json): string[] {
  return columns ? columns.map(({ field }) => textOf(isObject(value) ? value[field] : undefined)) : [textOf(value)];
}

const layouts = /* @__PURE__ */ new WeakMap<NodeRecord, readonly [readonly RowList[], RowLayout]>();

export function layOutRows(node: NodeRecord, definitions: readonly RowList[]): RowLayout {
  if (layouts.get(node)?.[0] !== definitions) layouts.set(node, [definitions, compute(node, definitions)]);
  return layouts.get(node)![1];
}

function compute(node: NodeRecord, definitions: readonly RowList[]): RowLayout {
  const own = styledFont(node.style, 'node');
  const em = node.marks.reduce((most, { fontSize = 0 }) => Math.max(most, fontSize), own.fontSize);
  const titleLines = node.label.replace(/\n$/, '').split('\n').length;
  const titleHeight = Math.ceil(titleLines * em * own.lineHeight + TITLE_PADDING * own.fontSize);
  const usual = Math.round(ROW_HEIGHT * own.fontSize);
  const padding = Math.round(LIST_PADDING * own.fontSize);
  const counts = definitions.map((list) => rowsIn(node, list).length);
  const count = counts.reduce((sum, each) => sum + each, 0);
  const empty = Math.round(EMPTY_LIST_HEIGHT * own.fontSize);
  const fixed = counts.reduce((sum, each) => sum + 2 * padding + (each ? 0 : empty), titleHeight);
  const height = rowHeightIn(node, usual, (node.height - fixed) / count);
  const fontSize = Math.min(ROW_FONT * own.fontSize, height / LEAST_LINE_HEIGHT);
  let top = titleHeight;
  const lists = definitions.map((list): PlacedList => {
    const y = top;
    const rows = rowsIn(node, list).map((value, index): PlacedRow => {
      const id = list.columns && isObject(value) && typeof value.id === 'string' ? value.id : undefined;
      return { list, index, value, id, cells: cellsOf(list, value), y: y + padding + index * height, height };
    });
    top += 2 * padding + (rows.length * height || empty);
    return { list, rows, y, height: top - y };
  });
  return {
    titleFont: node.style.fontWeight ? own : { ...own, fontWeight: TITLE_WEIGHT },
    font: { ...own, fontSize: Math.round(fontSize * 2) / 2, fontWeight: '400', fontStyle: 'normal' },
    titleHeight,
    lists,
    rows: lists.flatMap(({ rows }) => rows),
    height: fixed + count * usual,
  };
}
