import type { Library } from '../library/library.js';
import { sameJson } from '../records/json.js';
import { mergeLists, mergesByEntry } from '../records/lists.js';
import { isNode, type ItemRecord, type Json } from '../records/records.js';
import { fieldsOf, schemaOf, type Fields } from '../records/schema.js';
import type { Change } from './change.js';
import { withChanges } from './create.js';

/** A value before a change, after it, and now. */
type Versions<Value> = readonly [before: Value, after: Value, current: Value];

function pick<From, To>([before, after, current]: Versions<From>, read: (from: From) => To): Versions<To> {
  return [read(before), read(after), read(current)];
}

/** Takes a change back, unless someone else has changed the value since. */
function revertValue<Value>([before, after, current]: Versions<Value>): Value {
  return sameJson(current, after) ? before : current;
}

function revertByKey(objects: Versions<Fields>, isList: (key: string, values: unknown[]) => boolean): Fields {
  const [before, after, current] = objects;
  if (sameJson(current, after)) return before;
  const reverted = [...new Set([...Object.keys(before), ...Object.keys(current)])].map((key) => {
    const values = pick(objects, (object) => (Object.hasOwn(object, key) ? object[key] : undefined));
    const [was = [], became, is] = values as Versions<readonly Json[]>;
    const byEntry = !sameJson(became, is) && isList(key, [was, became, is]);
    return [key, byEntry ? mergeLists(became, was, is) : revertValue(values)];
  });
  return Object.fromEntries(reverted);
}

/** What a record should be once a change is taken back; undefined to remove it. Others' later changes stay. */
export function reverted(
  { before, after }: Change,
  current: ItemRecord | undefined,
  library: Library,
): ItemRecord | undefined {
  if (current === after) return before;
  if (!after || !current || isNode(after) !== isNode(current)) return current;
  if (!before || isNode(before) !== isNode(after)) return before;
  const records: Versions<ItemRecord> = [before, after, current];
  const fields = schemaOf(current).fields.map(({ name, byKey }) => {
    const values = pick(records, (record) => fieldsOf(record)[name]);
    const isList = (key: string, lists: unknown[]): boolean =>
      name === 'data' && mergesByEntry(key, current.type, lists, library.nodeTypes.get(current.type)?.rows);
    return [name, byKey ? revertByKey(values as Versions<Fields>, isList) : revertValue(values)];
  });
  // Marks count characters of one label, so the two go back together or not at all.
  const text = revertValue(pick(records, ({ label, marks }) => ({ label, marks })));
  return withChanges(current, { ...Object.fromEntries(fields), ...text });
}
