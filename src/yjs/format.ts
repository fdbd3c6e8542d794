// Everything is in one root map, which every replica has without creating it.
// A key is a JSON array and a value is JSON text, since Yjs's own encoding loses `__proto__` keys and lone surrogates.
//
//   ["version", 1 | 2]                true; 2 is added with the first entry that needs it
//   ["item", id]                      the record as it was created
//   ["item", id, field]               a later value of one field
//   ["item", id, "position"]          [x, y]; a later "x" or "y" lies on top of it
//   ["item", id, "data" | "style", key]   [value], or [] for a key that was removed
//   ["item", id, "removed"]           true for a deleted item
//   ["item", id, "exempt"]            true for a line that already broke the rules when it was shared
//   ["shape" | "lineType", name]      a definition
//   ["shape" | "lineType", name, "redefined"]   a later definition, which wins over the first
//   ["extras", name]                  what a file held beside its items
//
// Version 2 adds the later fields of records, and:
//
//   ["item", id, "marks", label]      the marks for as long as the item has that label
//   ["item", id, "list", key, entry, "value"]       a row or a line of text that was added to a list in data
//   ["item", id, "list", key, entry, "place"]       the number that orders it; the first entries have their indexes
//   ["item", id, "list", key, entry, "key", name]   [value], or [] for a key that was removed from a row
//   ["item", id, "list", key, entry, "removed"]     true
//
// Edits lie over the created record and never replace it, so a second creation of the same id undoes nobody's work.
import { isNode, type ItemRecord, type Json } from '../records/records.js';
import type { Library } from '../library/library.js';
import { createConnection, createNode, withChanges, type ConnectionChanges, type NodeInit } from '../model/create.js';
import { FIELDS } from '../records/fields.js';
import { mergeLists, mergesByEntry } from '../records/lists.js';
import { CONNECTION, fieldsOf, NODE, schemaOf, versionFor } from '../records/schema.js';
import { isObject, sameJson } from '../records/json.js';
import { checkListEdit, listEdits, readList, type ListEdit } from './lists.js';

export const ROOT = 'diagram-surface';

export type Path = readonly unknown[];
/** An undefined value deletes the entry. */
export type Entry = readonly [path: Path, value: unknown];
type Fields = Record<string, unknown>;

/** What the document says about one id. */
export interface Stored {
  readonly record: ItemRecord;
  readonly removed: boolean;
  readonly exempt: boolean;
  /** For each key of the data that is edited entry by entry, the value underneath and the edits on it. */
  readonly lists: ReadonlyMap<string, { readonly base: unknown; readonly edits: readonly ListEdit[] }>;
}

const NO_LISTS: Stored['lists'] = /* @__PURE__ */ new Map();

/** Undefined for a key that this library cannot have written. */
export function pathOf(key: string): Path | undefined {
  try {
    const path: unknown = JSON.parse(key);
    return Array.isArray(path) && JSON.stringify(path) === key ? path : undefined;
  } catch {
    return undefined;
  }
}

export function parseValue(text: unknown): unknown {
  if (typeof text !== 'string') throw new TypeError('it is not JSON text');
  return JSON.parse(text);
}

/** The entry that says which version is needed to read the document. */
export function versionEntry(version: number): Entry {
  return [['version', version], true];
}

export function* creationOf(record: ItemRecord): Generator<Entry> {
  const values = fieldsOf(record);
  // A shape is what tells a node from a connection.
  const stated = schemaOf(record).fields.filter(
    (field) => field.name === 'shape' || (field.name !== 'id' && !sameJson(values[field.name], field.default)),
  );
  yield [['item', record.id], Object.fromEntries(stated.map(({ name }) => [name, values[name]]))];
  yield versionEntry(versionFor([record]));
}

function own(object: object, key: string): unknown {
  return Object.hasOwn(object, key) ? (object as Fields)[key] : undefined;
}

function* dataEdits(
  key: string,
  was: unknown,
  is: unknown,
  { record, lists }: Stored,
  library: Library,
): Generator<Entry> {
  const at = (...path: unknown[]): Path => ['item', record.id, ...path];
  const current = own(record.data, key);
  const { base, edits } = lists.get(key) ?? { base: current, edits: [] };
  const versions = [was ?? [], is, current ?? []] as (readonly Json[])[];
  const { rows } = library.nodeTypes.get(record.type) ?? {};
  // An empty list has no entry that could stand for it.
  const byEntry =
    isNode(record) && mergesByEntry(key, record.type, versions, rows) && (current || versions[1].length > 0);
  const entries = byEntry && current !== null && readList(base, edits);
  if (entries) {
    const list = mergeLists(versions[0], versions[1], versions[2]);
    for (const [path, value] of listEdits(entries, list, edits)) yield [at('list', key, ...path), value];
    yield versionEntry(2);
  } else {
    for (const [path] of edits) yield [at('list', key, ...path), undefined];
    yield [at('data', key), is === undefined ? [] : [is]];
  }
}

/** The entries that make, in what is stored, the changes from one record to another of the same kind. */
export function* editsBetween(
  before: ItemRecord,
  after: ItemRecord,
  stored: Stored,
  library: Library,
): Generator<Entry> {
  const [was, is] = [before, after].map(fieldsOf);
  const at = (...path: string[]): Path => ['item', after.id, ...path];
  const changed = schemaOf(after).fields.filter(({ name }) => !sameJson(was[name], is[name]));
  // Yjs folds a run of writes to one key into a few bytes, but not writes that alternate between two.
  const moved = was.x !== is.x && was.y !== is.y;
  if (moved) yield [at('position'), [is.x, is.y]];
  for (const { name, byKey, since } of changed) {
    if (name === 'marks') yield* marksOf(after);
    else if (!byKey) {
      yield [at(name), moved && (name === 'x' || name === 'y') ? undefined : is[name]];
      yield versionEntry(since);
    } else {
      for (const key of new Set([was, is].flatMap((fields) => Object.keys(fields[name] as Fields)))) {
        const [old, now] = [was, is].map((fields) => own(fields[name] as Fields, key));
        if (sameJson(old, now)) continue;
        if (name === 'data') yield* dataEdits(key, old, now, stored, library);
        else yield [at(name, key), now === undefined ? [] : [now]];
      }
    }
  }
}

/** Marks are kept under the label that they count in, so that they never meet a label which someone else has typed. */
export function marksOf({ id, label, marks }: ItemRecord): Entry[] {
  return [[['item', id, 'marks', label], marks], versionEntry(FIELDS.marks.since!)];
}

function readCreation(id: string, fields: unknown, library: Library): ItemRecord {
  if (!isObject(fields) || 'shape' in fields === 'from' in fields) throw new TypeError('it is no node or connection');
  const schema = 'shape' in fields ? NODE : CONNECTION;
  const known = Object.fromEntries(Object.entries(fields).filter(([field]) => schema.field(field)));
  // What is left out is at the field's default, and not at that of a type or shape.
  const init: NodeInit & ConnectionChanges = { ...schema.blank, ...known, id };
  return 'shape' in fields ? createNode(init, 0, library) : createConnection(init.from!, init.to!, init, 0);
}

function withEdit(record: ItemRecord, field: unknown, value: unknown): ItemRecord {
  if (field === 'position' && isNode(record)) {
    if (!Array.isArray(value)) throw new TypeError('a position is two numbers');
    return withChanges(record, { x: value[0] ?? null, y: value[1] ?? null });
  }
  return typeof field === 'string' && field !== 'marks' && schemaOf(record).field(field)
    ? withChanges(record, { [field]: value })
    : record;
}

/**
 * Reads the entries of one id; undefined while it has no sound created record.
 * A malformed entry is reported and skipped. One that a later release may have written is skipped in silence.
 */
export function readItem(
  id: string,
  entries: readonly Entry[],
  library: Library,
  report: (path: Path, error: unknown) => void,
): Stored | undefined {
  let record: ItemRecord | undefined;
  const flags = { removed: false, exempt: false };
  const keyed = new Map<string, Map<string, unknown>>();
  const listEditsByKey = new Map<string, ListEdit[]>();
  const rank = ([path]: Entry): number => (path.length === 2 ? 0 : path[2] === 'position' ? 1 : path.length);
  for (const [path, text] of entries.toSorted((a, b) => rank(a) - rank(b))) {
    const [, , field, key] = path as readonly string[];
    try {
      const value = parseValue(text);
      if (path.length === 2) record = readCreation(id, value, library);
      else if (!record) break;
      else if (path.length === 3 && (field === 'removed' || field === 'exempt')) flags[field] = value === true;
      else if (path.length === 3) record = withEdit(record, field, value);
      else if (typeof key !== 'string') continue;
      else if (path.length === 4 && field === 'marks') {
        if (key === record.label) record = withChanges(record, { marks: value as ItemRecord['marks'] });
      } else if (path.length > 5 && field === 'list') {
        const edit = [path.slice(4), value] as unknown as ListEdit;
        checkListEdit(edit);
        (listEditsByKey.get(key) ?? listEditsByKey.set(key, []).get(key)!).push(edit);
      } else if (path.length === 4 && schemaOf(record).field(field)?.byKey) {
        if (!Array.isArray(value)) throw new TypeError('it is not a list of one value or none');
        withChanges(record, { [field]: { [key]: value[0] } });
        keyed.set(field, (keyed.get(field) ?? new Map()).set(key, value[0]));
      }
    } catch (error) {
      report(path, error);
    }
  }
  if (!record) return undefined;
  for (const [field, values] of keyed) {
    // Sorted, so that the order of the keys does not depend on the order in which they arrived.
    const edits = Object.fromEntries([...values].sort(([a], [b]) => (a < b ? -1 : 1)));
    record = withChanges(record, { [field]: { ...record[field as 'data'], ...edits } });
  }
  if (listEditsByKey.size === 0) return { record, ...flags, lists: NO_LISTS };
  const { data } = record;
  const lists = new Map([...listEditsByKey].map(([key, edits]) => [key, { base: own(data, key), edits }]));
  for (const key of [...lists.keys()].sort()) {
    const { base, edits } = lists.get(key)!;
    const list = readList(base, edits)?.map(({ value }) => value);
    try {
      if (list) record = withChanges(record, { data: { ...record.data, [key]: list } });
    } catch (error) {
      report(['item', id, 'list', key], error);
    }
  }
  return { record, ...flags, lists };
}
