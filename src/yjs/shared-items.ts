import type { Map as YMap } from 'yjs';
import type { Library } from '../library/library.js';
import { sameJson } from '../records/json.js';
import { isNode, type ItemRecord } from '../records/records.js';
import { supportsOf } from '../model/table.js';
import { creationOf, editsBetween, marksOf, readItem, type Entry, type Path, type Stored } from './format.js';

/** Leaves an entry that already has the value alone, so that it cannot beat a concurrent edit. */
export function writeEntry(root: YMap<unknown>, [path, value]: Entry): string {
  const key = JSON.stringify(path);
  if (value === undefined) root.delete(key);
  else if (root.get(key) !== JSON.stringify(value)) root.set(key, JSON.stringify(value));
  return key;
}

/** The document's items as they are written, which need not make a valid diagram. */
export class SharedItems {
  readonly #root: YMap<unknown>;
  readonly #library: Library;
  readonly #report: (path: Path, error: unknown) => void;
  readonly #paths = new Map<string, Map<string, Path>>();
  readonly #stored = new Map<string, Stored>();
  readonly #dependants = new Map<string, Set<string>>();

  constructor(root: YMap<unknown>, library: Library, report: (path: Path, error: unknown) => void) {
    this.#root = root;
    this.#library = library;
    this.#report = report;
  }

  get ids(): Iterable<string> {
    return this.#stored.keys();
  }

  stored(id: string): Stored | undefined {
    return this.#stored.get(id);
  }

  /** The record, unless it is deleted. */
  get(id: string): ItemRecord | undefined {
    const stored = this.#stored.get(id);
    return stored?.removed ? undefined : stored?.record;
  }

  /** The undeleted items that name an id as their parent or at an end. */
  dependantsOf(id: string): Iterable<string> {
    return this.#dependants.get(id) ?? [];
  }

  /** Notes that an item has an entry under this key. `reread` makes it count. */
  track(id: string, key: string, path: Path): void {
    this.#paths.set(id, (this.#paths.get(id) ?? new Map()).set(key, path));
  }

  reread(id: string): void {
    const entries: Entry[] = [];
    for (const [key, path] of this.#paths.get(id) ?? []) {
      if (this.#root.has(key)) entries.push([path, this.#root.get(key)]);
    }
    for (const support of supportsOf(this.get(id))) this.#dependants.get(support)!.delete(id);
    const stored = readItem(id, entries, this.#library, this.#report);
    if (stored) this.#stored.set(id, stored);
    else this.#stored.delete(id);
    for (const support of supportsOf(this.get(id))) {
      this.#dependants.set(support, (this.#dependants.get(support) ?? new Set<string>()).add(id));
    }
  }

  setFlag(id: string, flag: 'removed' | 'exempt', on: boolean): void {
    this.#write(id, [[['item', id, flag], on || undefined]]);
  }

  /** Writes what differs between two records of one kind. */
  edit(before: ItemRecord, after: ItemRecord): void {
    const entries = [...editsBetween(before, after, this.#stored.get(after.id)!, this.#library)];
    const reconnected = entries.some(([[, , field]]) => field === 'from' || field === 'to');
    if (reconnected) entries.push([['item', after.id, 'exempt'], undefined]);
    this.#write(after.id, entries);
    // The new label may have no marks yet, or those from when the item had it before.
    const { label, marks } = this.#stored.get(after.id)!.record;
    if (before.label !== label && after.label === label && !sameJson(marks, after.marks))
      this.#write(after.id, marksOf(after));
  }

  /** Makes the id hold this record, whatever it held before. */
  add(record: ItemRecord): void {
    const { id } = record;
    const old = this.#stored.get(id)?.record;
    if (!old || isNode(old) !== isNode(record)) this.#write(id, [...creationOf(record)]);
    const stored = this.#stored.get(id)!;
    if (stored.removed) this.setFlag(id, 'removed', false);
    this.edit(stored.record, record);
  }

  #write(id: string, entries: readonly Entry[]): void {
    for (const entry of entries) {
      const key = writeEntry(this.#root, entry);
      if (entry[0][0] === 'item' && entry[1] !== undefined) this.track(id, key, entry[0]);
    }
    if (entries.length > 0) this.reread(id);
  }
}
