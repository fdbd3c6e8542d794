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
export function frozenCopy(value: unknown, name: string): Json {
  return copyAt(value, name, []);
}

/** `keys` lead from `name` to the value. They are put into words only for an error. */
function copyAt(value: unknown, name: string, keys: (string | number)[]): Json {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number' && Number.isFinite(value)) return value + 0;
  if (keys.length > MAX_DEPTH) {
    throw new TypeError(`${name.split(/[.[]/)[0]} is circular or nested more than ${MAX_DEPTH} deep`);
  }
  const copyOf = (item: unknown, key: string | number): Json => {
    keys.push(key);
    const copy = copyAt(item, name, keys);
    keys.pop();
    return copy;
  };
  if (Array.isArray(value)) return Object.freeze(Array.from(value, copyOf));
  if (Object.prototype.toString.call(value) !== '[object Object]') {
    const path = keys.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
    throw new TypeError(`${name}${path} must be a JSON value, not ${describe(value)}`);
  }
  // Spreading, unlike assigning, keeps a key named `__proto__` an ordinary one.
  const copy: Record<string, unknown> = { ...(value as object) };
  for (const symbol of Object.getOwnPropertySymbols(copy)) Reflect.deleteProperty(copy, symbol);
  let size = 0;
  for (const key of Object.keys(copy)) {
    if (copy[key] === undefined) delete copy[key];
    else {
      copy[key] = copyOf(copy[key], key);
      size++;
    }
  }
  return size === 0 ? EMPTY_OBJECT : (Object.freeze(copy) as Json);
}

/** A short account of a wrong value, for messages. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (typeof value === 'function' || (typeof value === 'object' && value !== null)) {
    return `a value of type ${Object.prototype.toString.call(value).slice(8, -1)}`;
  }
  return String(value);
}
