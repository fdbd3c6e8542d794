// The current row is the one of the selected node that the keys act on. Like the selection, it belongs to one editor.
import { toLocal } from '../../../geometry/rect.js';
import type { Point } from '../../../geometry/point.js';
import type { PlacedList, PlacedRow, RowLayout } from '../../../library/rows/layout.js';
import type { Diagram } from '../../../model/diagram.js';
import { rowLayoutOf } from '../../../model/row-layout.js';
import type { NodeRecord } from '../../../records/records.js';
import type { Editor } from '../../editor.js';

/** Finds a row again after edits by others: by its id, or else by its text and its place. */
export interface RowAddress extends Pick<PlacedRow, 'index' | 'id' | 'value'> {
  readonly node: string;
  /** The `field` of its list. */
  readonly field: string;
}

export interface FoundList {
  readonly node: NodeRecord;
  readonly layout: RowLayout;
  readonly list: PlacedList;
}

export interface FoundRow extends FoundList {
  readonly row: PlacedRow;
}

const current = new WeakMap<Editor, { address: RowAddress; selection: ReadonlySet<string> }>();

export function addressOf(node: NodeRecord, { list, index, id, value }: PlacedRow): RowAddress {
  return { node: node.id, field: list.field, index, id, value };
}

export function findList(
  diagram: Diagram,
  { node: id, field }: Pick<RowAddress, 'node' | 'field'>,
): FoundList | undefined {
  const node = diagram.getNode(id);
  const layout = node && rowLayoutOf(node, diagram.library);
  const list = layout?.lists.find((each) => each.list.field === field);
  return list && { node: node!, layout: layout!, list };
}

export function findRow(diagram: Diagram, address: RowAddress): FoundRow | undefined {
  const found = findList(diagram, address);
  const rows = found?.list.rows ?? [];
  const gap = ({ index }: PlacedRow): number => Math.abs(index - address.index);
  const row =
    address.id === undefined
      ? (rows.filter(({ value }) => value === address.value).sort((a, b) => gap(a) - gap(b))[0] ?? rows[address.index])
      : rows.find(({ id }) => id === address.id);
  return row && { ...found!, row };
}

/** The list at a point of the diagram, and its nearest row unless it is empty. Undefined on the title. */
export function rowAt(diagram: Diagram, node: NodeRecord, point: Point): (FoundList & { row?: PlacedRow }) | undefined {
  const layout = rowLayoutOf(node, diagram.library);
  const { y } = toLocal(node, point);
  const list = layout?.lists.findLast((each) => each.y <= y);
  return list && { node, layout: layout!, list, row: list.rows.findLast((row) => row.y <= y) ?? list.rows[0] };
}

/** Any change of the selection leaves the rows. */
export function currentRowOf(editor: Editor): FoundRow | undefined {
  const known = current.get(editor);
  return known?.selection === editor.selection && editor.sole?.id === known.address.node
    ? findRow(editor.diagram, known.address)
    : undefined;
}

export function setCurrentRow(editor: Editor, address: RowAddress | undefined): void {
  if (address) {
    editor.select([address.node]);
    current.set(editor, { address, selection: editor.selection });
  } else current.delete(editor);
  // Asks for a frame.
  editor.feedback = { ...editor.feedback };
}
