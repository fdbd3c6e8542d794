// Format version 1. Everything is in one root map, which every replica has without creating it.
// A key is a JSON array and a value is JSON text, since Yjs's own encoding loses `__proto__` keys and lone surrogates.
//
//   ["version", 1]                    true
//   ["item", id]                      the record as it was created
//   ["item", id, field]               a later value of one field
//   ["item", id, "position"]          [x, y]; a later "x" or "y" lies on top of it
//   ["item", id, "data" | "style", key]   [value], or [] for a key that was removed
//   ["item", id, "removed"]           true for a deleted item
//   ["item", id, "exempt"]            true for a line that already broke the rules when it was shared
//   ["shape" | "lineType", name]      a definition
//   ["extras", name]                  what a file held beside its items
//
// Edits lie over the created record and never replace it, so a second creation of the same id undoes nobody's work.
import { isNode, type ItemRecord } from '../records/records.js';
import type { Library } from '../library/library.js';
import { createConnection, createNode, withChanges, type ConnectionChanges, type NodeInit } from '../model/create.js';
import { CONNECTION, NODE, schemaOf } from '../records/schema.js';
import { isObject, sameJson } from '../records/json.js';

export const ROOT = 'diagram-surface';
export const VERSION = 1;

export type Path = readonly unknown[];
/** An undefined value deletes the entry. */
export type Entry = readonly [path: Path, value: unknown];
type Fields = Record<string, unknown>;

/** What the document says about one id. */
export interface Stored {
  readonly record: ItemRecord;
  readonly removed: boolean;
  readonly exempt: boolean;
}

const KEYED = ['data', 'style'];
const COMMON = {
  type: null,
  z: 0,
  label: '',
  data: {},
  classes: [],
  style: {},
  locked: false,
  hidden: false,
  extras: {},
  marks: [],
  link: null,
};
/** What a created record leaves out. These belong to the format, whatever the model's defaults become. */
const NODE_DEFAULTS: Fields = {
  ...COMMON,
  x: 0,
  y: 0,
  width: 120,
  height: 60,
  rotation: 0,
  parent: null,
  autoSize: 'none',
  points: null,
  collapsed: false,
};
const LINE_DEFAULTS: Fields = { ...COMMON, lineType: 'ElbowArrow', waypoints: [], labelPosition: null, labels: [] };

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

export function creationOf(record: ItemRecord): Entry {
  const defaults = isNode(record) ? NODE_DEFAULTS : LINE_DEFAULTS;
  const fields = Object.entries(record).filter(([field, value]) => field !== 'id' && !sameJson(value, defaults[field]));
  return [['item', record.id], Object.fromEntries(fields)];
}

/** The entries that turn one record into another of the same kind. */
export function* editsBetween(before: ItemRecord, after: ItemRecord): Generator<Entry> {
  const [was, is] = [before, after] as unknown as Fields[];
  const at = (...path: string[]): Path => ['item', after.id, ...path];
  const changed = Object.keys(is).filter((field) => !sameJson(was[field], is[field]));
  // Yjs folds a run of writes to one key into a few bytes, but not writes that alternate between two.
  const moved = changed.includes('x') && changed.includes('y');
  if (moved) yield [at('position'), [is.x, is.y]];
  for (const field of changed) {
    if (!KEYED.includes(field)) {
      yield [at(field), moved && (field === 'x' || field === 'y') ? undefined : is[field]];
      continue;
    }
    const [old, now] = [was, is].map((fields) => new Map(Object.entries(fields[field] as Fields)));
    for (const key of new Set([...old.keys(), ...now.keys()])) {
      if (!sameJson(old.get(key), now.get(key))) yield [at(field, key), now.has(key) ? [now.get(key)] : []];
    }
  }
}

function readCreation(id: string, fields: unknown, library: Library): ItemRecord {
  if (!isObject(fields) || 'shape' in fields === 'from' in fields) throw new TypeError('it is no node or connection');
  const [defaults, fieldNames] =
    'shape' in fields ? [NODE_DEFAULTS, NODE.namesIn()] : [LINE_DEFAULTS, CONNECTION.namesIn()];
  const known = Object.fromEntries(Object.entries(fields).filter(([field]) => fieldNames.has(field)));
  const init: NodeInit & ConnectionChanges = { ...defaults, ...known, id };
  return 'shape' in fields ? createNode(init, 0, library) : createConnection(init.from!, init.to!, init, 0);
}

function withEdit(record: ItemRecord, field: unknown, value: unknown): ItemRecord {
  if (field === 'position' && isNode(record)) {
    if (!Array.isArray(value)) throw new TypeError('a position is two numbers');
    return withChanges(record, { x: value[0] ?? null, y: value[1] ?? null });
  }
  const fieldNames = schemaOf(record).namesIn();
  return typeof field === 'string' && fieldNames.has(field) ? withChanges(record, { [field]: value }) : record;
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
  const rank = ([path]: Entry): number => (path.length === 2 ? 0 : path[2] === 'position' ? 1 : path.length);
  for (const [path, text] of entries.toSorted((a, b) => rank(a) - rank(b))) {
    const [, , field, key] = path as readonly string[];
    try {
      const value = parseValue(text);
      if (path.length === 2) record = readCreation(id, value, library);
      else if (!record) break;
      else if (path.length === 3 && (field === 'removed' || field === 'exempt')) flags[field] = value === true;
      else if (path.length === 3) record = withEdit(record, field, value);
      else if (path.length === 4 && KEYED.includes(field) && typeof key === 'string') {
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
  return { record, ...flags };
}
