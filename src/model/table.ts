import { boundsOf } from '../geometry/rect.js';
import { SpatialIndex } from '../geometry/spatial-index.js';
import {
  isConnection,
  isNode,
  targetOf,
  type ConnectionRecord,
  type ItemRecord,
  type NodeRecord,
} from '../records/records.js';
import { MAX_NUMBER } from '../records/checks.js';
import { EMPTY_LIST } from '../records/json.js';
import { each, type Steps } from './steps.js';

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

/**
 * An id's place in the table. Entries point at each other, since in a large diagram a look-up by id costs more than
 * most of what is then done with the record. One is valid only until the next write.
 */
export interface Entry {
  readonly id: string;
  /** Undefined while the id is only referred to. */
  record: ItemRecord | undefined;
  /** To a node's parent, or to what a connection starts on. */
  from: Link | undefined;
  to: Link | undefined;
  /** The oldest of the links that lead here. */
  links: Link | undefined;
}

interface Link {
  readonly dependant: Entry;
  readonly support: Entry;
  /** For the first link, the last. */
  previous: Link | undefined;
  next: Link | undefined;
}

/** The records and the indexes over them. It checks nothing. */
export class Table {
  readonly entries = new Map<string, Entry>();
  /** The number of records. */
  size = 0;
  /** The ids of the nodes that are collapsed. */
  readonly collapsed = new Set<string>();
  /** Grows whenever what hangs on what changes, or anything else that decides what collapsed nodes hide. */
  structure = 0;
  /** No record has been higher than this. */
  #topZ = 0;
  #index: SpatialIndex<NodeRecord> | undefined;
  #unindexed: ReadonlyMap<string, unknown> = new Map();
  #nodes: readonly NodeRecord[] | undefined;
  #connections: readonly ConnectionRecord[] | undefined;

  /** The z that puts a new item in front. */
  get nextZ(): number {
    return Math.min(this.#topZ + 1, MAX_NUMBER);
  }

  get nodes(): readonly NodeRecord[] {
    return (this.#nodes ??= Object.freeze(this.items().filter(isNode).sort(compareZ)));
  }

  get connections(): readonly ConnectionRecord[] {
    return (this.#connections ??= Object.freeze(this.items().filter(isConnection).sort(compareZ)));
  }

  /** Built on first use, so a diagram that is only converted or saved never pays for it. */
  get nodeIndex(): SpatialIndex<NodeRecord> {
    if (!this.#index) {
      const index = (this.#index = new SpatialIndex());
      this.entries.forEach(({ record }) => isNode(record) && index.add(record, boundsOf(record)));
    }
    return this.#index;
  }

  /** `nodeIndex`, without the nodes that have these ids. It is quick while it is given the same map. */
  indexWithout(ids: ReadonlyMap<string, unknown>): SpatialIndex<NodeRecord> {
    const index = this.nodeIndex;
    const before = this.#unindexed;
    if (ids === before) return index;
    this.#unindexed = ids;
    for (const id of [...before.keys(), ...ids.keys()]) {
      const record = this.entries.get(id)?.record;
      if (!isNode(record) || before.has(id) === ids.has(id)) continue;
      if (ids.has(id)) index.delete(record, boundsOf(record));
      else index.add(record, boundsOf(record));
    }
    return index;
  }

  /** Builds `nodeIndex` ahead of its first use. Nothing may be written until it is done. */
  *indexNodes(): Steps<void> {
    if (this.#index) return;
    const index = new SpatialIndex<NodeRecord>();
    yield* each(this.items(), (record) => isNode(record) && index.add(record, boundsOf(record)));
    this.#index ??= index;
  }

  items(): ItemRecord[] {
    const items: ItemRecord[] = [];
    this.entries.forEach(({ record }) => record && items.push(record));
    return items;
  }

  /** The children of an item and the connections that hang on it. */
  dependantsOf(id: string): ItemRecord[] {
    const dependants: ItemRecord[] = [];
    for (let link = this.entries.get(id)?.links; link; link = link.next) {
      const { record, from } = link.dependant;
      // A loop has two links to its node.
      if (link === from || link.support !== from?.support) dependants.push(record!);
    }
    return dependants;
  }

  /** Returns the record that was there. */
  write(id: string, record: ItemRecord | undefined): ItemRecord | undefined {
    const entry = this.#entryFor(id);
    const old = entry.record;
    const index = this.#index && this.#unindexed.has(id) ? undefined : this.#index;
    let from: string | undefined;
    let to: string | undefined;
    if (isNode(old)) {
      index?.delete(old, boundsOf(old));
      this.#nodes = undefined;
    } else if (old) this.#connections = undefined;
    if (isNode(record)) {
      index?.add(record, boundsOf(record));
      this.#nodes = undefined;
      from = record.parent ?? undefined;
    } else if (record) {
      this.#connections = undefined;
      from = targetOf(record.from);
      to = targetOf(record.to);
    }
    if (record && record.z > this.#topZ) this.#topZ = record.z;
    this.size += (record ? 1 : 0) - (old ? 1 : 0);
    entry.record = record;
    const collapsed = isNode(record) && record.collapsed;
    if (collapsed) this.collapsed.add(id);
    else if (isNode(old) && old.collapsed) this.collapsed.delete(id);
    const relinked = from !== entry.from?.support.id || to !== entry.to?.support.id;
    if (relinked || old?.type !== record?.type || collapsed !== (isNode(old) && old.collapsed)) this.structure++;
    if (from !== entry.from?.support.id) entry.from = this.#relink(entry, entry.from, from);
    if (to !== entry.to?.support.id) entry.to = this.#relink(entry, entry.to, to);
    this.#dropIfUnused(entry);
    return old;
  }

  #entryFor(id: string): Entry {
    let entry = this.entries.get(id);
    if (!entry)
      this.entries.set(id, (entry = { id, record: undefined, from: undefined, to: undefined, links: undefined }));
    return entry;
  }

  #dropIfUnused({ id, record, links }: Entry): void {
    if (!record && !links) this.entries.delete(id);
  }

  #relink(dependant: Entry, old: Link | undefined, id: string | undefined): Link | undefined {
    if (old) {
      const { support, previous, next } = old;
      (next ?? support.links!).previous = previous;
      if (support.links === old) support.links = next;
      else previous!.next = next;
      this.#dropIfUnused(support);
    }
    if (id === undefined) return undefined;
    const support = this.#entryFor(id);
    const last = support.links?.previous;
    const link: Link = { dependant, support, previous: last, next: undefined };
    if (last) last.next = link;
    return ((support.links ??= link).previous = link);
  }
}
