// Rows as people type them and scripts write them.
import { isObject } from '../../records/json.js';
import type { Json, JsonObject } from '../../records/records.js';
import { mainColumnOf } from './columns.js';
import type { RowList } from './types.js';

/** The data with an id of text for each row. One that has none is known by its main cell, or else by its place. */
export function withRowIds(lists: readonly RowList[], data: JsonObject): JsonObject {
  const rowsOf = ({ field }: RowList): readonly Json[] => (Array.isArray(data[field]) ? data[field] : []);
  const taken = new Set(lists.flatMap(rowsOf).map((row) => String(isObject(row) && row.id)));
  const mended = { ...data };
  for (const list of lists) {
    if (!list.columns || rowsOf(list).length === 0) continue;
    const main = list.columns[mainColumnOf(list)].field;
    mended[list.field] = rowsOf(list).map((given, index) => {
      const row = typeof given === 'string' ? { [main]: given } : given;
      if (!isObject(row)) return given;
      if (typeof row.id === 'number') return { ...row, id: String(row.id) };
      if (row.id !== undefined && row.id !== null) return given;
      const name = row[main];
      let id = typeof name === 'string' && name && !taken.has(name) ? name : `${list.field}-${index + 1}`;
      while (taken.has(id)) id += '_';
      taken.add(id);
      return { ...row, id };
    });
  }
  return mended;
}
