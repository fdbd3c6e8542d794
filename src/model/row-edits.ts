// Edits of a node's rows. Each is one update of its data, so lines follow their rows and undo takes back all of it.
import { columnsOf } from '../library/rows/columns.js';
import { rowsIn } from '../library/rows/layout.js';
import type { RowList } from '../library/rows/types.js';
import { isObject } from '../records/json.js';
import type { Json, JsonObject } from '../records/records.js';
import { newId } from './create.js';
import type { Diagram } from './diagram.js';
import { rowLayoutOf } from './row-layout.js';

/** Replaces rows as an array's `splice` does, in one list after another, as one update. */
export function spliceRows(
  diagram: Diagram,
  id: string,
  ...splices: (readonly [list: RowList, index: number, count: number, ...rows: Json[]])[]
): void {
  const before = diagram.getNode(id)!;
  let node = before;
  for (const [list, index, count, ...added] of splices) {
    const rows = [...rowsIn(node, list)];
    rows.splice(index, count, ...added);
    node = { ...node, data: { ...node.data, [list.field]: rows } };
  }
  // A node that was sized by hand keeps its spare room, but has no use for the height of a row that has gone.
  const [old, needed] = [before, node].map((each) => rowLayoutOf(each, diagram.library)!.height);
  diagram.update(id, { data: node.data, height: Math.max(node.height + needed - old, Math.min(needed, node.height)) });
}

export function blankRow(list: RowList): Json {
  return list.columns ? { id: newId() } : '';
}

/** The row with other text in some of its columns. A cell that held a number or a flag keeps its type where it can. */
export function withCells(list: RowList, row: Json, cells: ReadonlyMap<number, string>): Json {
  if (!list.columns) return cells.get(0) ?? row;
  const changed: Record<string, Json> = isObject(row) ? { ...(row as JsonObject) } : { id: newId() };
  for (const [column, text] of cells) {
    const { field } = columnsOf(list)[column];
    const old = changed[field];
    if (text === '' && field !== 'id') delete changed[field];
    else if (typeof old === 'number' && Number.isFinite(Number(text))) changed[field] = Number(text);
    else if (typeof old === 'boolean' && /^(true|false)$/.test(text)) changed[field] = text === 'true';
    else changed[field] = text;
  }
  return changed;
}
