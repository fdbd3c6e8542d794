import { DiagramError, messageOf } from '../library/error.js';
import type { Library } from '../library/library.js';
import { isNode, type ConnectionRecord, type End, type ItemRecord, type NodeRecord } from '../library/records.js';
import { CONNECTION_FIELDS, NODE_FIELDS, type Readers } from './fields.js';
import { describe, EMPTY_LIST, EMPTY_OBJECT, isObject, sameJson } from './json.js';

export type NodeInit = Partial<NodeRecord>;
/** A node's id stands for `{ node: id }`. */
export type EndInit = End | string;
export type ConnectionInit = Partial<Omit<ConnectionRecord, 'from' | 'to'>>;
export type ConnectionChanges = ConnectionInit & { readonly from?: EndInit; readonly to?: EndInit };

export const DEFAULT_SHAPE = 'Rectangle';
export const DEFAULT_LINE_TYPE = 'ElbowArrow';

/** Equal to no end, and quickly seen to be so. */
const NOWHERE = null as unknown as End;

/** Random, so that replicas and pasted items do not collide. */
export function newId(): string {
  return Math.random().toString(36).slice(2, 12).padEnd(10, '0');
}

export function nameOf(record: ItemRecord): string {
  return `${isNode(record) ? 'Node' : 'Connection'} "${record.id}"`;
}

/** Checks each given field and writes it to the draft. Returns whether any value differs from the draft's. */
function assign(draft: ItemRecord, given: unknown, readers: Readers): boolean {
  const fields = draft as unknown as Record<string, unknown>;
  let changed = false;
  try {
    if (!isObject(given)) throw new TypeError(`the fields must be an object, not ${describe(given)}`);
    for (const field of Object.keys(given)) {
      const read = readers.get(field);
      if (!read) throw new TypeError(`there is no field "${field}"; keep your own values in data`);
      if (given[field] === undefined) continue;
      const value = read(given[field], field);
      if (sameJson(value, fields[field])) continue;
      fields[field] = value;
      changed = true;
    }
  } catch (error) {
    throw new DiagramError('invalid-field', `${nameOf(draft)}: ${messageOf(error)}.`);
  }
  return changed;
}

export function createNode(init: NodeInit, z: number, library: Library): NodeRecord {
  const type = library.nodeTypes.get(init?.type ?? null);
  const shapeName = init?.shape ?? type?.shape ?? DEFAULT_SHAPE;
  const shape = library.shapes.get(shapeName);
  const node: NodeRecord = {
    id: init?.id ?? newId(),
    type: null,
    shape: shapeName,
    x: 0,
    y: 0,
    width: type?.width ?? shape?.width ?? 120,
    height: type?.height ?? shape?.height ?? 60,
    rotation: 0,
    z,
    parent: null,
    label: '',
    data: EMPTY_OBJECT,
    classes: EMPTY_LIST,
    style: EMPTY_OBJECT,
    locked: false,
    hidden: false,
    extras: EMPTY_OBJECT,
  };
  if (type) assign(node, { label: type.label, data: type.data, classes: type.classes, style: type.style }, NODE_FIELDS);
  assign(node, init, NODE_FIELDS);
  return Object.freeze(node);
}

export function createConnection(from: EndInit, to: EndInit, init: ConnectionInit, z: number): ConnectionRecord {
  const connection: ConnectionRecord = {
    id: init?.id ?? newId(),
    type: null,
    from: NOWHERE,
    to: NOWHERE,
    lineType: DEFAULT_LINE_TYPE,
    waypoints: EMPTY_LIST,
    z,
    label: '',
    labelPosition: null,
    labels: EMPTY_LIST,
    data: EMPTY_OBJECT,
    classes: EMPTY_LIST,
    style: EMPTY_OBJECT,
    locked: false,
    hidden: false,
    extras: EMPTY_OBJECT,
  };
  assign(connection, init, CONNECTION_FIELDS);
  assign(connection, { from: from ?? null, to: to ?? null }, CONNECTION_FIELDS);
  return Object.freeze(connection);
}

/** The record with the changes made, or the same record where they change nothing. */
export function withChanges<Item extends ItemRecord>(record: Item, changes: NodeInit | ConnectionChanges): Item {
  const draft = { ...record };
  if (!assign(draft, changes, isNode(record) ? NODE_FIELDS : CONNECTION_FIELDS)) return record;
  if (draft.id !== record.id) throw new DiagramError('invalid-field', `${nameOf(record)}: an id cannot be changed.`);
  return Object.freeze(draft);
}
