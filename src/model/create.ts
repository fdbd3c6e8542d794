import { DiagramError, messageOf } from '../records/error.js';
import type { Library } from '../library/library.js';
import { isNode, type ConnectionRecord, type End, type ItemRecord, type NodeRecord } from '../records/records.js';
import type { NodeType } from '../library/nodes/types.js';
import { FIELDS } from '../records/fields.js';
import { CONNECTION, NODE } from '../records/schema.js';

/** The fields of a new node, or those to change. What is left out comes from its type, its shape or the defaults. */
export type NodeInit = Partial<NodeRecord>;
/** A node's id stands for `{ node: id }`. */
export type EndInit = End | string;
/** The fields of a new connection besides its ends. */
export type ConnectionInit = Partial<Omit<ConnectionRecord, 'from' | 'to'>>;
/** The fields of a connection to change, which may include its ends. */
export type ConnectionChanges = ConnectionInit & { readonly from?: EndInit; readonly to?: EndInit };

export const DEFAULT_SHAPE = FIELDS.shape.default;
export const DEFAULT_LINE_TYPE = FIELDS.lineType.default;

/** Random, so that replicas and pasted items do not collide. */
export function newId(): string {
  return Math.random().toString(36).slice(2, 12).padEnd(10, '0');
}

export function nameOf(record: ItemRecord): string {
  return `${isNode(record) ? 'Node' : 'Connection'} "${record.id}"`;
}

function refusal(record: ItemRecord, id: string | undefined, error: unknown): DiagramError {
  // An id that was made up here would mean nothing to the reader.
  const name = id === undefined ? `A new ${isNode(record) ? 'node' : 'connection'}` : nameOf({ ...record, id });
  return new DiagramError('invalid-field', `${name}: ${messageOf(error)}.`);
}

const typeDefaults = /* @__PURE__ */ new WeakMap<NodeType, NodeRecord>();

/** A node that has nothing but what its type gives it. */
function defaultsOf(type: NodeType): NodeRecord {
  let node = typeDefaults.get(type);
  if (!node) {
    const given = NODE.fields
      .filter(({ fromType }) => fromType)
      .map(({ name }) => [name, type[name as keyof NodeType]]);
    typeDefaults.set(type, (node = NODE.read(Object.fromEntries(given))));
  }
  return node;
}

export function createNode(init: NodeInit, z: number, library: Library): NodeRecord {
  const id = init?.id ?? newId();
  try {
    const type = library.nodeTypes.get(init?.type ?? null);
    const node = NODE.read(init, type && defaultsOf(type));
    node.id = id;
    if (init.z === undefined) node.z = z;
    if (init.width === undefined || init.height === undefined) {
      const shape = library.shapes.get(node.shape);
      if (init.width === undefined) node.width = type?.width ?? shape?.width ?? node.width;
      if (init.height === undefined) node.height = type?.height ?? shape?.height ?? node.height;
    }
    return Object.freeze(node);
  } catch (error) {
    throw refusal(NODE.blank, init?.id ?? undefined, error);
  }
}

export function createConnection(from: EndInit, to: EndInit, init: ConnectionInit, z: number): ConnectionRecord {
  const id = init?.id ?? newId();
  try {
    const connection = CONNECTION.read(init);
    connection.from = FIELDS.from.check(from ?? null, 'from');
    connection.to = FIELDS.to.check(to ?? null, 'to');
    connection.id = id;
    if (init.z === undefined) connection.z = z;
    return Object.freeze(connection);
  } catch (error) {
    throw refusal(CONNECTION.blank, init?.id ?? undefined, error);
  }
}

/** The record with the changes made, or the same record where they change nothing. */
export function withChanges<Item extends ItemRecord>(record: Item, changes: NodeInit | ConnectionChanges): Item {
  try {
    const changed = (isNode(record) ? NODE.read(changes, record) : CONNECTION.read(changes, record)) as Item;
    if (changed.id !== record.id) throw new TypeError('an id cannot be changed');
    for (const field in changes as Item) if (changed[field] !== record[field]) return Object.freeze(changed);
    return record;
  } catch (error) {
    throw refusal(record, record.id, error);
  }
}
