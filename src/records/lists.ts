// Lists whose entries keep their identity through edits: rows, which have ids, and lines of text, which have none.
import { isObject, sameJson } from './json.js';
import type { Json, JsonObject } from './records.js';

export interface ListEntry {
  readonly id: string;
  readonly value: Json;
}

/** Objects with ids that differ. */
export function isRowList(value: unknown): value is readonly JsonObject[] {
  if (!Array.isArray(value) || !value.every((row) => isObject(row) && typeof row.id === 'string')) return false;
  return new Set(value.map((row: JsonObject) => row.id)).size === value.length;
}

export function isTextList(value: unknown): value is readonly string[] {
  return Array.isArray(value) && value.every((line) => typeof line === 'string');
}

/**
 * Whether the values, which are versions of one key of a node's data, are merged entry by entry. `lists` are the rows
 * that the node's type declares.
 */
export function mergesByEntry(
  key: string,
  type: string | null,
  values: readonly unknown[],
  lists: readonly { readonly field: string }[] = [],
): boolean {
  if (lists.some(({ field }) => field === key)) return values.every(isRowList) || values.every(isTextList);
  if (key === 'rows') return values.every(isRowList);
  return type !== null && (key === 'attributes' || key === 'methods') && values.every(isTextList);
}

/** A line of text is known by its place in the list that it first appeared in. */
export function entriesOf(list: readonly Json[]): ListEntry[] {
  return list.map((value, index) => ({ id: isObject(value) ? (value.id as string) : `#${index}`, value }));
}

/** The entries of a later version of a list. A new line of text that stands where an old one has gone is that one, edited. */
export function identify(old: readonly ListEntry[], list: readonly Json[], newId: () => string): ListEntry[] {
  if (!isTextList(list)) return entriesOf(list);
  const sources: (number | undefined)[] = list.map(() => undefined);
  const free = new Set(old.keys());
  const match = (index: number, source: number | undefined): void => {
    if (source !== undefined && sources[index] === undefined && free.delete(source)) sources[index] = source;
  };
  // The unchanged start and end go first, so that equal lines do not change places.
  for (let i = 0; i < list.length && list[i] === old[i]?.value; i++) match(i, i);
  for (let i = list.length - 1, j = old.length - 1; i >= 0 && list[i] === old[j]?.value; i--, j--) match(i, j);
  const byText = new Map<Json, number[]>();
  for (const source of free) {
    const { value } = old[source];
    (byText.get(value) ?? byText.set(value, []).get(value)!).push(source);
  }
  list.forEach((line, i) => sources[i] === undefined && match(i, byText.get(line)?.shift()));
  let previous = -1;
  return list.map((value, i) => {
    match(i, previous + 1);
    previous = sources[i] ?? previous;
    return { id: sources[i] === undefined ? newId() : old[sources[i]].id, value };
  });
}

/** The ids of the most entries that are in the same order in both lists. All others in `now` were added or moved. */
export function unmoved(old: readonly ListEntry[], now: readonly ListEntry[]): Set<string> {
  interface Run {
    readonly place: number;
    readonly before: Run | undefined;
  }
  const places = new Map(old.map(({ id }, place) => [id, place]));
  /** For each length, the rising run that ends lowest. */
  const runs: Run[] = [];
  for (const { id } of now) {
    const place = places.get(id);
    if (place === undefined) continue;
    const length = runs.findLastIndex((run) => run.place < place) + 1;
    runs[length] = { place, before: runs[length - 1] };
  }
  const ids = new Set<string>();
  for (let run = runs.at(-1); run; run = run.before) ids.add(old[run.place].id);
  return ids;
}

function mergeValue(base: Json | undefined, ours: Json | undefined, theirs: Json | undefined): Json | undefined {
  if (sameJson(base, theirs)) return ours;
  if (!isObject(base) || !isObject(ours) || !isObject(theirs)) return theirs;
  const [was, mine, other] = [base, ours, theirs].map((row) => new Map(Object.entries(row as JsonObject)));
  const merged = [...new Set([...other.keys(), ...mine.keys()])].map((key) => [
    key,
    (sameJson(was.get(key), other.get(key)) ? mine : other).get(key),
  ]);
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
}

/** Makes the changes from `base` to `ours` in `theirs`. Where both changed one value, theirs stays. */
export function mergeLists(base: readonly Json[], ours: readonly Json[], theirs: readonly Json[]): readonly Json[] {
  if (sameJson(base, theirs)) return ours;
  let count = 0;
  const old = entriesOf(base);
  const [mine, other] = [ours, theirs].map((list) => identify(old, list, () => `+${count++}`));
  const [was, is, values] = [old, mine, other].map((entries) => new Map(entries.map(({ id, value }) => [id, value])));
  const staying = unmoved(old, mine);
  const order = [...values.keys()].filter((id) => (is.has(id) ? staying.has(id) : !was.has(id)));
  let previous: string | undefined;
  for (const { id, value } of mine) {
    if (was.has(id) && !values.has(id)) continue;
    values.set(id, mergeValue(was.get(id), value, values.get(id))!);
    if (!staying.has(id)) order.splice(previous === undefined ? 0 : order.indexOf(previous) + 1, 0, id);
    previous = id;
  }
  return order.map((id) => values.get(id)!);
}
