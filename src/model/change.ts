import type { ItemRecord } from '../library/records.js';
import { sameJson } from './json.js';

/** `before` is undefined for an added item, and `after` for a removed one. */
export interface Change {
  readonly id: string;
  readonly before: ItemRecord | undefined;
  readonly after: ItemRecord | undefined;
}

export interface ChangeSet {
  readonly changes: readonly Change[];
  /** `api`, `user`, `markup`, `undo`, `redo`, `layout`, `remote`, or what was passed to `transact`. */
  readonly origin: string;
}

/** What each id held before a write, oldest first. */
export type Journal = (readonly [id: string, before: ItemRecord | undefined])[];

/** The net effect of a journal: one change for each id that now differs from its first entry. */
export function netChanges(journal: Journal, records: ReadonlyMap<string, ItemRecord>): Change[] {
  const seen = new Set<string>();
  const changes: Change[] = [];
  for (const [id, before] of journal) {
    if (seen.has(id)) continue;
    seen.add(id);
    const after = records.get(id);
    if (!sameJson(before, after)) changes.push({ id, before, after });
  }
  return changes;
}
