import { isNode, type ItemRecord } from '../records/records.js';
import type { Change } from './change.js';
import { withChanges } from './create.js';
import { isObject, sameJson } from '../records/json.js';

type Fields = Readonly<Record<string, unknown>>;

function own(fields: Fields, key: string): unknown {
  return Object.hasOwn(fields, key) ? fields[key] : undefined;
}

function textOf({ label, marks }: ItemRecord): Fields {
  return { label, marks };
}

/** Takes back what went from `before` to `after`, key by key, and keeps what someone else has changed since. */
function revertValue(before: unknown, after: unknown, current: unknown, depth: number): unknown {
  if (sameJson(current, after)) return before;
  if (depth === 0 || !isObject(before) || !isObject(after) || !isObject(current)) return current;
  const keys = new Set([...Object.keys(before), ...Object.keys(current)]);
  return Object.fromEntries(
    [...keys].map((key) => {
      // An end is one value: half of one end and half of another is no end.
      const inner = key === 'data' || key === 'style' ? depth - 1 : 0;
      return [key, revertValue(own(before, key), own(after, key), own(current, key), inner)];
    }),
  );
}

/** What a record should be once a change is taken back; undefined to remove it. */
export function reverted({ before, after }: Change, current: ItemRecord | undefined): ItemRecord | undefined {
  if (current === after) return before;
  if (!after || !current || isNode(after) !== isNode(current)) return current;
  if (!before || isNode(before) !== isNode(after)) return before;
  // Marks count characters of one label, so the two go back together or not at all.
  const { label, marks } = revertValue(textOf(before), textOf(after), textOf(current), 0) as Fields;
  return withChanges(current, { ...(revertValue(before, after, current, 2) as Fields), label, marks } as Fields);
}
