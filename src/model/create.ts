import { DiagramError, messageOf } from '../records/error.js';
import type { Library } from '../library/library.js';
import { isNode, type ConnectionRecord, type End, type ItemRecord, type NodeRecord } from '../records/records.js';
import { readConnection, readNode, type Fields } from '../records/fields.js';
import { describe, EMPTY_LIST, EMPTY_OBJECT, isObject } from '../records/json.js';

export type NodeInit = Partial<NodeRecord>;
/** A node's id stands for `{ node: id }`. */
export type EndInit = End | string;
export type ConnectionInit = Partial<Omit<ConnectionRecord, 'from' | 'to'>>;
export type ConnectionChanges = ConnectionInit & { readonly from?: EndInit; readonly to?: EndInit };

export const DEFAULT_SHAPE = 'Rectangle';
export const DEFAULT_LINE_TYPE = 'ElbowArrow';

const COMMON = {
  id: '',
  type: null,
  z: 0,
  label: '',
  data: EMPTY_OBJECT,
  classes: EMPTY_LIST,
  style: EMPTY_OBJECT,
  locked: false,
  hidden: false,
  extras: EMPTY_OBJECT,
};
/**
 * A first node without values has V8 keep every field open to any. Otherwise it settles on whole numbers, and after the
 * first fraction converts each node of a large diagram as it is next read, which stalls that frame.
 */
const BLANK_NODE: NodeRecord = readNode(
  { ...COMMON, id: 'blank', shape: DEFAULT_SHAPE, x: 0, y: 0, width: 120, height: 60, rotation: 0, parent: null },
  readNode({}, {} as NodeRecord),
);
/** Equal to no end, and quickly seen to be so. */
const NOWHERE = null as unknown as End;
const BLANK_CONNECTION: ConnectionRecord = {
  ...COMMON,
  from: NOWHERE,
  to: NOWHERE,
  lineType: DEFAULT_LINE_TYPE,
  waypoints: EMPTY_LIST,
  labelPosition: null,
  labels: EMPTY_LIST,
};

export const NODE_FIELDS: ReadonlySet<string> = new Set(Object.keys(BLANK_NODE));
export const CONNECTION_FIELDS: ReadonlySet<string> = new Set(Object.keys(BLANK_CONNECTION));

/** Random, so that replicas and pasted items do not collide. */
export function newId(): string {
  return Math.random().toString(36).slice(2, 12).padEnd(10, '0');
}

export function nameOf(record: ItemRecord): string {
  return `${isNode(record) ? 'Node' : 'Connection'} "${record.id}"`;
}

function checked(given: unknown, known: ReadonlySet<string>): Fields {
  if (!isObject(given)) throw new TypeError(`the fields must be an object, not ${describe(given)}`);
  for (const field in given) {
    if (!known.has(field) && Object.hasOwn(given, field)) {
      throw new TypeError(`there is no field "${field}"; keep your own values in data`);
    }
  }
  return given;
}

function refusal(record: ItemRecord, id: string, error: unknown): DiagramError {
  return new DiagramError('invalid-field', `${nameOf({ ...record, id })}: ${messageOf(error)}.`);
}

export function createNode(init: NodeInit, z: number, library: Library): NodeRecord {
  const id = init?.id ?? newId();
  try {
    const given = checked(init, NODE_FIELDS);
    const type = library.nodeTypes.get(init.type ?? null);
    const node = readNode(given, type ? readNode(type as unknown as Fields, BLANK_NODE) : BLANK_NODE);
    node.id = id;
    if (init.z === undefined) node.z = z;
    if (init.width === undefined || init.height === undefined) {
      const shape = library.shapes.get(node.shape);
      if (init.width === undefined) node.width = type?.width ?? shape?.width ?? node.width;
      if (init.height === undefined) node.height = type?.height ?? shape?.height ?? node.height;
    }
    return Object.freeze(node);
  } catch (error) {
    throw refusal(BLANK_NODE, id, error);
  }
}

export function createConnection(from: EndInit, to: EndInit, init: ConnectionInit, z: number): ConnectionRecord {
  const id = init?.id ?? newId();
  try {
    const connection = readConnection(checked(init, CONNECTION_FIELDS), BLANK_CONNECTION, from ?? null, to ?? null);
    connection.id = id;
    if (init.z === undefined) connection.z = z;
    return Object.freeze(connection);
  } catch (error) {
    throw refusal(BLANK_CONNECTION, id, error);
  }
}

/** The record with the changes made, or the same record where they change nothing. */
export function withChanges<Item extends ItemRecord>(record: Item, changes: NodeInit | ConnectionChanges): Item {
  try {
    const given = checked(changes, isNode(record) ? NODE_FIELDS : CONNECTION_FIELDS);
    const changed = (isNode(record) ? readNode(given, record) : readConnection(given, record)) as Item;
    if (changed.id !== record.id) throw new TypeError('an id cannot be changed');
    for (const field in given as Item) if (changed[field] !== record[field]) return Object.freeze(changed);
    return record;
  } catch (error) {
    throw refusal(record, record.id, error);
  }
}
