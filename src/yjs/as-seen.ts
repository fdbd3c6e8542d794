// An edit does what its author saw, and no more. These write down what the repair would otherwise decide differently.
import { isConnection, isNode, type ItemRecord } from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import { namesMissingPoint } from '../model/integrity.js';
import { sameJson } from '../records/json.js';
import { refusalAt } from '../model/rules.js';
import type { Changed, Repair } from './repair.js';
import type { SharedItems } from './shared-items.js';

type Seen = ReadonlyMap<string, ItemRecord>;

/** What an item hangs on. */
function holdsOf(record: ItemRecord | undefined): object | undefined {
  return isNode(record) ? { parent: record.parent } : record && { from: record.from, to: record.to };
}

/** Deleting the line that won a point does not bring out the one that lost it, nor does opening a cycle move a node. */
export function dropWhatWasUnseen(items: SharedItems, repair: Repair, seen: Seen, ids: readonly string[]): Changed {
  const crowded = ids.some((id) => seen.has(id) && repair.isRefused(id));
  const unseen = ids.filter((id) => {
    const [record, shown] = [seen.get(id), repair.get(id)];
    if (!record) return isConnection(shown) || (crowded && repair.competes(id));
    if (!(isNode(record) ? isNode : isConnection)(items.get(id))) return false;
    // The document names a parent or a point that the author did not see, and the repair no longer hides it.
    return [items.get(id), shown].every((other) => !sameJson(holdsOf(record), holdsOf(other)));
  });
  const changed: Changed = new Map(unseen.map((id) => [id, items.stored(id)]));
  for (const id of unseen) {
    const [record, stored] = [seen.get(id), items.get(id)];
    if (record) items.edit(stored!, { ...stored!, ...holdsOf(record) });
    else items.setFlag(id, 'removed', true);
  }
  return changed;
}

/** A diagram may hold lines that today's definitions refuse, as when it comes from a file. Sharing it keeps them. */
export function exemptBrokenLines(items: SharedItems, repair: Repair, seen: Seen, ids: readonly string[]): void {
  const broken = ids.filter((id) => {
    const [line, stored] = [seen.get(id), items.get(id)];

    if (!isConnection(line) || !sameJson(holdsOf(line), holdsOf(stored))) return false;
    return repair.isRefused(id) || !sameJson(holdsOf(line), holdsOf(repair.get(id) ?? line));
  });
  for (const id of broken) items.setFlag(id, 'exempt', true);
}

/** The ids of the lines that break a rule in their own diagram, before it meets any other. */
export function linesBrokenIn(diagram: Diagram, records: readonly ItemRecord[]): string[] {
  const ends = ['from', 'to'] as const;
  return records
    .filter(isConnection)
    .filter((line) => ends.some((which) => namesMissingPoint(diagram, line[which]) || refusalAt(diagram, line, which)))
    .map(({ id }) => id);
}
