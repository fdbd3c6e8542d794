// Values as people type them and scripts write them. What has no one clear meaning is left for the checks to refuse.
import { isObject } from './json.js';
import { respelled } from './spelling.js';
import type { ValueType } from './value-types.js';

const NUMBER = /^\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(px|deg)?\s*$/i;

export function numberIn(text: string, unit?: string): number | undefined {
  const [, digits, written] = NUMBER.exec(text) ?? [];
  return digits && (!written || written.toLowerCase() === unit) ? Number(digits) : undefined;
}

export function flagIn(text: string): boolean | undefined {
  return /^\s*(true|1)\s*$/i.test(text) ? true : /^\s*(false|0)\s*$/i.test(text) ? false : undefined;
}

/** An object with its members coerced, and their names respelled. Null members are left out. */
export function coerceMembers(given: unknown, members: Readonly<Record<string, ValueType>>): unknown {
  if (!isObject(given)) return given;
  const entries = Object.entries(given).flatMap(([key, value]) => {
    const name = Object.hasOwn(members, key) ? key : respelled(key, Object.keys(members));
    if (name === undefined || (name !== key && name in given)) return [[key, value]];
    return value === null ? [] : [[name, coerce(value, members[name])]];
  });
  return Object.fromEntries(entries);
}

/** The value of a type that another stands for, such as 120 for `"120px"`; otherwise the value as it is. */
export function coerce(value: unknown, { form, unit, choices, entry }: ValueType): unknown {
  if (typeof value === 'string') {
    if (form === 'number') return numberIn(value, unit) ?? value;
    if (form === 'flag') return flagIn(value) ?? value;
    if (form === 'words') return value.match(/\S+/g) ?? [];
    return (choices && respelled(value, choices)) ?? value;
  }
  if (typeof value === 'number' || typeof value === 'boolean') {
    // A longer number has lost digits by now, which could make two ids one.
    if (form === 'text' && Math.abs(Number(value)) <= Number.MAX_SAFE_INTEGER) return String(value);
    return form === 'flag' ? (flagIn(String(value)) ?? value) : value;
  }
  return entry && Array.isArray(value) ? value.map((item) => coerceMembers(item, entry.members)) : value;
}
