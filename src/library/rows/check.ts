import { describe, isObject } from '../../records/json.js';
import type { JsonObject } from '../../records/records.js';
import { between, fields, listOf, name, oneOf, text, type Check } from '../shapes/check.js';
import type { RowList } from './types.js';

const column = fields(
  { field: name, displayName: text, look: oneOf(['badge', 'faint']), align: oneOf(['left', 'right']) },
  'field',
);
const rowPoints = listOf(
  fields(
    { side: oneOf(['left', 'right']), direction: oneOf(['in', 'out']), kind: name, max: between(0, 1e6, true) },
    'side',
  ),
);
const points: Check = (value) => (/boolean|function/.test(typeof value) ? undefined : rowPoints(value));

/** Checks the `rows` of a node type. */
export const checkRowLists = listOf((value) => {
  fields({ field: name, columns: listOf(column), points }, 'field')(value);
  const list = value as RowList;
  if (list.columns?.length === 0) throw new Error('columns is empty; leave it out for rows that are strings');
  if (list.points && !list.columns) throw new Error('rows with points need columns, as a string has no id');
});

/** Throws a TypeError that names the field, unless a node's data holds rows as the lists describe them. */
export function checkRows(lists: readonly RowList[], data: JsonObject): void {
  const ids = new Set<string>();
  const refuse = (field: string, expected: string, value: unknown): never => {
    throw new TypeError(`data.${field} must be ${expected}, not ${describe(value)}`);
  };
  for (const { field, columns } of lists) {
    const rows: unknown = data[field] ?? [];
    if (!Array.isArray(rows)) return refuse(field, 'an array', rows);
    for (const [i, row] of (rows as unknown[]).entries()) {
      const path = `${field}[${i}]`;
      if (!columns) {
        if (typeof row !== 'string') refuse(path, 'a string', row);
        continue;
      }
      if (!isObject(row)) return refuse(path, 'an object', row);
      if (typeof row.id !== 'string' || !row.id) return refuse(`${path}.id`, 'a non-empty string', row.id);
      if (ids.has(row.id)) throw new TypeError(`data.${path}.id is ${describe(row.id)}, which another row has too`);
      ids.add(row.id);
      for (const { field: key } of columns) {
        if (row[key] && typeof row[key] === 'object') refuse(`${path}.${key}`, 'text or a number', row[key]);
      }
    }
  }
}
