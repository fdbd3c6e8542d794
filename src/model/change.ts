import type { ItemRecord } from '../records/records.js';
import { sameJson } from '../records/json.js';

/** `before` is undefined for an added item, and `after` for a removed one. */
export interface Change {
  /** The item's id. */
  readonly id: string;
  /** The record before the transaction. */
  readonly before: ItemRecord | undefined;
  /** The record after it. */
  readonly after: ItemRecord | undefined;
}

/** The net effect of one transaction. */
export interface ChangeSet {
  /** One for each item that ends up different. */
  readonly changes: readonly Change[];
  /** `api`, `user`, `markup`, `undo`, `redo`, `layout`, `remote`, or what was passed to `transact`. */
  readonly origin: string;
}

/** Every write, oldest first. */
export type Journal = Change[];

export function inverseOf({ id, before, after }: Change): Change {
  return { id, before: after, after: before };
}

/** The net effect of a journal: one change for each id that ends up differing from how it began. */
export function netChanges(journal: Journal): Change[] {
  // Loading, deleting and undoing either write each id once, and are the longest journals by far.
  if (
    journal.every(({ before, after }) => !before && after) ||
    journal.every(({ before, after }) => before && !after)
  ) {
    return [...journal];
  }
  const net = new Map<string, Change>();
  for (const change of journal) {
    const first = net.get(change.id);
    net.set(change.id, first ? { id: change.id, before: first.before, after: change.after } : change);
  }
  return [...net.values()].filter(({ before, after }) => !sameJson(before, after));
}
