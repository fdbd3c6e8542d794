// Where the cells of rows lie from left to right, and how large a node has to be to show them.
import type { NodeRecord } from '../../records/records.js';
import type { Font } from '../text/font.js';
import { layOutText, type TextRoom } from '../text/layout.js';
import { measureText } from '../text/measure.js';
import type { PlacedList, RowLayout } from './layout.js';
import type { RowColumn, RowList } from './types.js';

export interface PlacedColumn extends RowColumn {
  readonly x: number;
  /** Zero for a column that is empty in every row. */
  readonly width: number;
  readonly font: Font;
}

/** Between the node's sides and its text, and between columns, in pixels. */
export const ROW_PADDING = 16;
const GAP = 10;
const MIN_WIDTH = 140;
const BADGE_SIZE = 0.8;

/** A list of strings has one column, with no field. */
export function columnsOf({ columns }: RowList): readonly RowColumn[] {
  return columns ?? [{ field: '' }];
}

/** The index of the column that names a row. */
export function mainColumnOf(list: RowList): number {
  return Math.max(
    0,
    columnsOf(list).findIndex(({ look }) => !look),
  );
}

function fontOf({ look }: RowColumn, font: Font): Font {
  return look === 'badge' ? { ...font, fontSize: Math.round(font.fontSize * BADGE_SIZE), fontWeight: '700' } : font;
}

function widthsOf({ list, rows }: PlacedList, font: Font): number[] {
  return columnsOf(list).map((column, i) => {
    const own = fontOf(column, font);
    return rows.reduce((most, { cells }) => Math.max(most, Math.ceil(measureText(cells[i], own))), 0);
  });
}

function totalOf(widths: readonly number[]): number {
  return widths.reduce((sum, width) => (width ? sum + width + GAP : sum), 2 * ROW_PADDING - GAP);
}

/** The main column takes what is spare. In a node that is too narrow, all but badges give way alike. */
export function placeColumns(placed: PlacedList, font: Font, nodeWidth: number): PlacedColumn[] {
  const columns = columnsOf(placed.list);
  const main = mainColumnOf(placed.list);
  const widths = widthsOf(placed, font);
  widths[main] ||= 1;
  const spare = nodeWidth - totalOf(widths);
  const flexible = widths.reduce((sum, width, i) => (columns[i].look === 'badge' ? sum : sum + width), 0);
  let next = ROW_PADDING;
  return columns.map((column, i) => {
    let width = widths[i];
    if (spare >= 0) width += i === main ? spare : 0;
    else if (column.look !== 'badge') width *= Math.max(0, 1 + spare / flexible);
    const x = next;
    if (widths[i]) next += width + GAP;
    return { ...column, x, width, font: fontOf(column, font) };
  });
}

const ENDLESS_ROOM: TextRoom = {
  x: 0,
  y: 0,
  width: 0,
  height: 0,
  alignX: 0,
  alignY: 0,
  textAlign: 'left',
  wrap: false,
  rotation: 0,
};

/** The size at which a node shows its title and all its rows whole. */
export function sizeForRows(
  node: NodeRecord,
  layout: RowLayout,
  fontFamily: string,
): { width: number; height: number } {
  const title = layOutText(node.label, ENDLESS_ROOM, { ...layout.titleFont, fontFamily }, { marks: node.marks });
  const widths = layout.lists.map((list) => totalOf(widthsOf(list, { ...layout.font, fontFamily })));
  // Rounding up leaves some room for a reader whose font is a little wider.
  const width = Math.ceil((Math.max(title.width + 2 * ROW_PADDING, ...widths) + 4) / 10) * 10;
  return { width: Math.max(MIN_WIDTH, width), height: layout.height };
}
