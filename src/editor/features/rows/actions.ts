// What the user does to whole rows. Each is one undo step, and says what it has done.
import { clamp } from '../../../geometry/point.js';
import { fromLocal, enclose } from '../../../geometry/rect.js';
import type { PlacedRow } from '../../../library/rows/layout.js';
import { spliceRows } from '../../../model/row-edits.js';
import { rowLayoutOf } from '../../../model/row-layout.js';
import { isNode, type ItemRecord, type NodeRecord } from '../../../records/records.js';
import { spokenRow } from '../../describe.js';
import type { Editor } from '../../editor.js';
import type { Gesture } from '../../gestures/gesture.js';
import { isLocked } from '../../items.js';
import { revealing } from '../../viewport.js';
import { addressOf, findList, findRow, rowAt, setCurrentRow, type FoundRow, type RowAddress } from './current-row.js';
import { rowString } from './strings.js';

export function mayEditRows(editor: Editor, item: ItemRecord | undefined): item is NodeRecord {
  const { diagram } = editor;
  return isNode(item) && !!rowLayoutOf(item, diagram.library) && editor.may('labels') && !isLocked(diagram, item);
}

/** Makes a row the current one, brings it into view and reads it out. */
export function goToRow(editor: Editor, node: NodeRecord, row: PlacedRow, more = ''): void {
  const address = addressOf(node, row);
  setCurrentRow(editor, address);
  const corners = [fromLocal(node, { x: 0, y: row.y }), fromLocal(node, { x: node.width, y: row.y + row.height })];
  editor.viewport = revealing(editor.viewport, editor.size, enclose(corners)!);
  const count = findList(editor.diagram, address)!.list.rows.length;
  editor.host.announce(
    `${rowString(editor, 'say.row', { row: spokenRow(row), number: row.index + 1, count })} ${more}`.trim(),
  );
}

function goToIndex(editor: Editor, address: RowAddress, index: number): void {
  const found = findList(editor.diagram, address);
  const row = found?.list.rows[Math.min(index, found.list.rows.length - 1)];
  if (row) goToRow(editor, found.node, row);
  else setCurrentRow(editor, undefined);
}

export function deleteRow(editor: Editor, { node, row }: FoundRow): void {
  if (!editor.edit(() => spliceRows(editor.diagram, node.id, [row.list, row.index, 1]))) return;
  goToIndex(editor, addressOf(node, row), row.index);
  editor.host.announce(rowString(editor, 'say.row-deleted', { row: spokenRow(row) }));
}

function putRow(editor: Editor, { node, row }: FoundRow, index: number): void {
  spliceRows(editor.diagram, node.id, [row.list, row.index, 1], [row.list, index, 0, row.value]);
}

export function moveRow(editor: Editor, found: FoundRow, by: number): void {
  const { node, list, row } = found;
  const index = clamp(row.index + by, 0, list.rows.length - 1);
  if (index === row.index) editor.say('say.dead-end');
  else if (editor.edit(() => putRow(editor, found, index))) goToIndex(editor, addressOf(node, row), index);
}

/** Drags a row up or down its list. The other rows and the lines follow as it goes. */
export function reordering(editor: Editor, address: RowAddress): Gesture {
  let { index } = address;
  return {
    subjects: [address.node],
    cursor: 'grabbing',
    edit({ point }) {
      const found = findRow(editor.diagram, address);
      if (!found) return;
      const under = rowAt(editor.diagram, found.node, point);
      const isAbove = !under || under.list.y < found.list.y;
      index = under?.list === found.list ? under.row!.index : isAbove ? 0 : found.list.rows.length - 1;
      putRow(editor, found, index);
    },
    move: () => setCurrentRow(editor, { ...address, index }),
    finish: () => goToIndex(editor, address, index),
  };
}
