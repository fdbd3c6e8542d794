// Checking and copying every field is the largest cost of a large import. What the importer makes itself is sound, so a
// record is a copy of a checked one with the same look, in which only the fields that differ from cell to cell are set.
import type { Library } from '../../library/library.js';
import { createConnection, createNode, type ConnectionInit, type NodeInit } from '../../model/create.js';
import { EMPTY_LIST, EMPTY_OBJECT } from '../../records/json.js';
import type { ConnectionRecord, End, NodeRecord } from '../../records/records.js';
import type { Memo } from './memo.js';

export type ReadNode = NodeInit &
  Pick<NodeRecord, 'id' | 'z' | 'x' | 'y' | 'width' | 'height' | 'parent' | 'label' | 'marks'>;
export type ReadConnection = ConnectionInit & Pick<ConnectionRecord, 'id' | 'z' | 'from' | 'to' | 'label' | 'marks'>;

function frozen<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  for (const key in value) frozen(value[key]);
  return Object.freeze(value);
}

const extrasOf = ({ extras }: NodeInit): NodeRecord['extras'] =>
  extras?.drawio || extras?.expanded ? frozen(extras) : EMPTY_OBJECT;

export function nodeOf(read: ReadNode, library: Library, memo: Memo): NodeRecord {
  if (read.data || read.link) return createNode(read, read.z, library);
  const { style, type, shape, rotation, hidden, locked, collapsed } = read;
  const node = {
    ...memo.get([nodeOf, style, type, shape, rotation, hidden, locked, collapsed], () =>
      createNode(read, read.z, library),
    ),
  };
  node.id = read.id;
  node.z = read.z;
  node.x = read.x;
  node.y = read.y;
  node.width = read.width;
  node.height = read.height;
  node.parent = read.parent;
  node.label = read.label;
  node.marks = read.marks.length > 0 ? frozen(read.marks) : EMPTY_LIST;
  node.extras = extrasOf(read);
  return Object.freeze(node);
}

export function connectionOf(read: ReadConnection, memo: Memo): ConnectionRecord {
  const checked = (): ConnectionRecord => createConnection(read.from, read.to, read, read.z);
  if (read.data || read.link || read.label || read.labels?.length) return checked();
  const connection = { ...memo.get([connectionOf, read.style, read.lineType, read.hidden, read.locked], checked) };
  connection.id = read.id;
  connection.z = read.z;
  connection.from = frozen<End>(read.from);
  connection.to = frozen<End>(read.to);
  connection.waypoints = read.waypoints?.length ? frozen(read.waypoints) : EMPTY_LIST;
  connection.extras = extrasOf(read);
  return Object.freeze(connection);
}
