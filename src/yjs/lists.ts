// How a list in a node's data is shared entry by entry. The keys are listed in `format.ts`.
import { newId } from '../model/create.js';
import { finite } from '../records/checks.js';
import { frozenCopy, isObject, sameJson } from '../records/json.js';
import { entriesOf, identify, isRowList, isTextList, unmoved, type ListEntry } from '../records/lists.js';
import type { Json } from '../records/records.js';

/** An entry with the number that orders it. */
export interface PlacedEntry extends ListEntry {
  readonly place: number;
}

/** What lies over a list: the end of a key, from the entry's id on, and its value. Undefined deletes it. */
export type ListEdit = readonly [path: readonly [id: string, part: string, key?: string], value: unknown];

/** Throws if an edit is malformed. */
export function checkListEdit([[id, part, key], value]: ListEdit): void {
  if (typeof id !== 'string') throw new TypeError('its entry has no id');
  frozenCopy(value, part);
  if (part === 'place') finite(value, 'a place');
  else if (part === 'value' && typeof value !== 'string' && !(isObject(value) && value.id === id)) {
    throw new TypeError('it is neither text nor a row with that id');
  } else if (part === 'key' && (typeof key !== 'string' || key === 'id' || !Array.isArray(value))) {
    throw new TypeError('it is not a list of one value or none, for a key of a row');
  }
}

/** A list with its edits made. Undefined where the value is no such list, and so has replaced them all. */
export function readList(base: unknown = [], edits: readonly ListEdit[]): PlacedEntry[] | undefined {
  if (!isRowList(base) && !isTextList(base)) return undefined;
  const entries = new Map<string, Partial<PlacedEntry>>(
    entriesOf(base).map((entry, place) => [entry.id, { ...entry, place }]),
  );
  const rank = ([[, part, key]]: ListEdit): string => `${['value', 'place', 'key', 'removed'].indexOf(part)}${key}`;
  for (const [[id, part, key], value] of edits.toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1))) {
    const entry = entries.get(id);
    if (part === 'value' || part === 'place') entries.set(id, { ...entry, id, [part]: value });
    else if (part === 'removed' && value === true) entries.delete(id);
    else if (part === 'key' && isObject(entry?.value)) {
      const row = { ...entry.value, [key!]: (value as Json[])[0] };
      entries.set(id, { ...entry, value: frozenCopy(row, key!) });
    }
  }
  return [...entries.values()]
    .filter((entry): entry is PlacedEntry => entry.value !== undefined && entry.place !== undefined)
    .sort((a, b) => a.place - b.place || (a.id < b.id ? -1 : 1));
}

/** Numbers that put the entries in order. As many as can keep the ones that they have. */
function placesOf(old: readonly PlacedEntry[], now: readonly ListEntry[]): number[] {
  const staying = unmoved(old, now);
  const kept = new Map(old.filter(({ id }) => staying.has(id)).map(({ id, place }) => [id, place]));
  const places: number[] = [];
  for (let start = 0, end = 0; end <= now.length; end++) {
    const high = end < now.length ? kept.get(now[end].id) : Infinity;
    if (high === undefined) continue;
    const count = end - start;
    const low = places.at(-1) ?? Math.min(0, high - count) - 1;
    const step = high === Infinity ? 1 : (high - low) / (count + 1);
    // Entries that two people added at one place, or many halvings, leave no room between two numbers.
    if (count > 0 && step < 1e-9) return now.map((_, index) => index);
    for (let i = 1; i <= count; i++) places.push(low + i * step);
    if (end < now.length) places.push(high);
    start = end + 1;
  }
  return places;
}

/** The edits that turn a list into another. `earlier` are those that the document has. */
export function* listEdits(
  old: readonly PlacedEntry[],
  list: readonly Json[],
  earlier: readonly ListEdit[],
): Generator<ListEdit> {
  const now = identify(old, list, newId);
  const places = placesOf(old, now);
  const gone = new Map(old.map((entry) => [entry.id, entry]));
  for (const [index, { id, value }] of now.entries()) {
    const was = gone.get(id);
    gone.delete(id);
    if (places[index] !== was?.place) yield [[id, 'place'], places[index]];
    if (isObject(was?.value) && isObject(value)) {
      const [before, after] = [was.value, value].map((row) => new Map(Object.entries(row)));
      for (const key of new Set([...before.keys(), ...after.keys()])) {
        if (!sameJson(before.get(key), after.get(key)))
          yield [[id, 'key', key], after.has(key) ? [after.get(key)] : []];
      }
    } else if (was?.value !== value) {
      // A row that comes back must not be covered by what was written of it before.
      for (const [path] of earlier)
        if (path[0] === id && (path[1] === 'key' || path[1] === 'removed')) yield [path, undefined];
      yield [[id, 'value'], value];
    }
  }
  for (const id of gone.keys()) yield [[id, 'removed'], true];
}
