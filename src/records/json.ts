import type { Json } from './records.js';

export const MAX_DEPTH = 200;
export const EMPTY_OBJECT: Readonly<Record<string, never>> = Object.freeze({});
export const EMPTY_LIST: readonly never[] = Object.freeze([]);

export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function sameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => sameJson(item, b[i]));
  if (!isObject(a) || !isObject(b)) return false;
  const keys = Object.keys(a);
  return (
    keys.every((key) => Object.hasOwn(b, key) && sameJson(a[key], b[key])) && keys.length === Object.keys(b).length
  );
}

/**
 * A frozen deep copy, which also unwraps the proxies of reactive frameworks.
 * Throws a TypeError for what JSON cannot hold, since saving would lose it.
 */
export function frozenCopy(value: unknown, path: string, depth = 0): Json {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number' && Number.isFinite(value)) return value + 0;
  if (depth > MAX_DEPTH) {
    throw new TypeError(`${path.split(/[.[]/)[0]} is circular or nested more than ${MAX_DEPTH} deep`);
  }
  if (Array.isArray(value)) {
    return Object.freeze(Array.from(value, (item, i) => frozenCopy(item, `${path}[${i}]`, depth + 1)));
  }
  if (Object.prototype.toString.call(value) !== '[object Object]') {
    throw new TypeError(`${path} must be a JSON value, not ${describe(value)}`);
  }
  const entries = Object.entries(value as object).filter(([, item]) => item !== undefined);
  if (entries.length === 0) return EMPTY_OBJECT;
  return Object.freeze(
    Object.fromEntries(entries.map(([key, item]) => [key, frozenCopy(item, `${path}.${key}`, depth + 1)])),
  );
}

/** A short account of a wrong value, for messages. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (typeof value === 'function' || (typeof value === 'object' && value !== null)) {
    return `a value of type ${Object.prototype.toString.call(value).slice(8, -1)}`;
  }
  return String(value);
}
