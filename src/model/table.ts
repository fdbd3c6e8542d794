import { boundsOf } from '../geometry/rect.js';
import { SpatialIndex } from '../geometry/spatial-index.js';
import {
  isConnection,
  isNode,
  targetOf,
  type ConnectionRecord,
  type ItemRecord,
  type NodeRecord,
} from '../library/records.js';
import { MAX_NUMBER } from './fields.js';
import { EMPTY_LIST } from './json.js';

export function compareZ(a: ItemRecord, b: ItemRecord): number {
  return a.z - b.z || (a.id < b.id ? -1 : a.id > b.id ? 1 : 0);
}

/** The ids that a record cannot exist without: a node's parent, or what a connection hangs on. */
export function supportsOf(record: ItemRecord | undefined): readonly string[] {
  if (!record) return EMPTY_LIST;
  if (isNode(record)) return record.parent === null ? EMPTY_LIST : [record.parent];
  const from = targetOf(record.from);
  const to = targetOf(record.to);
  if (from === undefined) return to === undefined ? EMPTY_LIST : [to];
  return to === undefined || to === from ? [from] : [from, to];
}

/** Most items have a handful of dependants, for which an array takes far less memory than a set. */
const SMALL = 16;

/** The records and the indexes over them. It checks nothing. */
export class Table {
  readonly records = new Map<string, ItemRecord>();
  /** No record has been higher than this. */
  topZ = 0;
  readonly #dependants = new Map<string, string[] | Set<string>>();
  #index: SpatialIndex<NodeRecord> | undefined;
  #nodes: readonly NodeRecord[] | undefined;
  #connections: readonly ConnectionRecord[] | undefined;

  /** The z that puts a new item in front. */
  get nextZ(): number {
    return Math.min(this.topZ + 1, MAX_NUMBER);
  }

  get nodes(): readonly NodeRecord[] {
    return (this.#nodes ??= Object.freeze([...this.records.values()].filter(isNode).sort(compareZ)));
  }

  get connections(): readonly ConnectionRecord[] {
    return (this.#connections ??= Object.freeze([...this.records.values()].filter(isConnection).sort(compareZ)));
  }

  /** Built on first use, so a diagram that is only converted or saved never pays for it. */
  get nodeIndex(): SpatialIndex<NodeRecord> {
    if (!this.#index) {
      this.#index = new SpatialIndex();
      for (const record of this.records.values()) if (isNode(record)) this.#index.add(record, boundsOf(record));
    }
    return this.#index;
  }

  /** The children of an item and the connections that hang on it. */
  dependantsOf(id: string): ItemRecord[] {
    const dependants: ItemRecord[] = [];
    for (const dependant of this.#dependants.get(id) ?? EMPTY_LIST) dependants.push(this.records.get(dependant)!);
    return dependants;
  }

  /** Returns the record that was there. */
  write(id: string, record: ItemRecord | undefined): ItemRecord | undefined {
    const old = this.records.get(id);
    if (record) {
      this.records.set(id, record);
      this.topZ = Math.max(this.topZ, record.z);
    } else this.records.delete(id);

    const was = supportsOf(old);
    const is = supportsOf(record);
    for (const support of was) if (!is.includes(support)) this.#unlink(support, id);
    for (const support of is) if (!was.includes(support)) this.#link(support, id);

    if (isNode(old)) this.#index?.delete(old, boundsOf(old));
    if (isNode(record)) this.#index?.add(record, boundsOf(record));
    if (isNode(record) || isNode(old)) this.#nodes = undefined;
    if (isConnection(record) || isConnection(old)) this.#connections = undefined;
    return old;
  }

  #link(support: string, id: string): void {
    const ids = this.#dependants.get(support);
    if (!ids) this.#dependants.set(support, [id]);
    else if (ids instanceof Set) ids.add(id);
    else if (ids.push(id) > SMALL) this.#dependants.set(support, new Set(ids));
  }

  #unlink(support: string, id: string): void {
    const ids = this.#dependants.get(support)!;
    if (ids instanceof Set) ids.delete(id);
    else ids.splice(ids.indexOf(id), 1);
    if ((ids instanceof Set ? ids.size : ids.length) === 0) this.#dependants.delete(support);
  }
}
