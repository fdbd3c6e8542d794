// The kinds of value that fields hold: how each is checked, and how it is spelled as text.
import { SIDES } from '../geometry/point.js';
import * as checks from './checks.js';
import { describe } from './json.js';
import type { Mark, NodePoint } from './records.js';

/**
 * How a value is spelled in an attribute or a file. `words` are separated by spaces. `list` holds flat objects.
 * Each format has a notation of its own for a `structure`.
 */
export type Form = 'text' | 'number' | 'flag' | 'words' | 'list' | 'structure';

export interface ValueType<Value = unknown> {
  readonly check: checks.Check<Value>;
  readonly form: Form;
  /** The unit that a number may be written with. */
  readonly unit?: 'px' | 'deg';
  /** The only values, where there is a fixed set. */
  readonly choices?: readonly string[];
  /** For a list, what one of its objects is called, and the types of that object's members. */
  readonly entry?: { readonly name: string; readonly members: Readonly<Record<string, ValueType>> };
}

export const TEXT: ValueType<string> = { check: checks.text, form: 'text' };
export const NAME: ValueType<string> = { check: checks.name, form: 'text' };
export const LINK: ValueType<string> = { check: checks.link, form: 'text' };
export const NUMBER: ValueType<number> = { check: checks.finite, form: 'number' };
export const LENGTH: ValueType<number> = { ...NUMBER, unit: 'px' };
export const ANGLE: ValueType<number> = { ...NUMBER, unit: 'deg' };
export const SIZE: ValueType<number> = { ...LENGTH, check: checks.size };
export const FLAG: ValueType<boolean> = { check: checks.flag, form: 'flag' };
const COUNT: ValueType<number> = { check: checks.count, form: 'number' };

export function choice<Value extends string>(choices: readonly Value[]): ValueType<Value> {
  return { check: checks.oneOf(choices), form: 'text', choices };
}

export function structure<Value>(check: checks.Check<Value>): ValueType<Value> {
  return { check, form: 'structure' };
}

export function nullable<Value>(type: ValueType<Value>): ValueType<Value | null> {
  return { ...type, check: checks.orNull(type.check) };
}

function list<Entry extends object>(
  name: string,
  members: { readonly [Member in keyof Entry]-?: ValueType },
  required: readonly (keyof Entry)[],
  checkWhole: (entries: readonly Entry[], field: string) => void,
): ValueType<readonly Entry[]> {
  const types = Object.entries<ValueType>(members);
  const checkEntries = checks.listOf((value, field) => {
    const given = checks.object(value, field);
    const unknown = Object.keys(given).find((key) => !Object.hasOwn(members, key));
    if (unknown !== undefined) {
      throw new TypeError(`${field} has no field ${describe(unknown)}; it takes ${Object.keys(members).join(', ')}`);
    }
    const entry: Record<string, unknown> = {};
    for (const [key, { check }] of types) {
      if (given[key] !== undefined || required.includes(key as keyof Entry)) {
        entry[key] = check(given[key], `${field}.${key}`);
      }
    }
    return Object.freeze(entry) as Entry;
  });
  const check: checks.Check<readonly Entry[]> = (value, field) => {
    const entries = checkEntries(value, field);
    checkWhole(entries, field);
    return entries;
  };
  return { check, form: 'list', entry: { name, members } };
}

export const MARKS = list<Mark>(
  'mark',
  {
    from: COUNT,
    to: COUNT,
    bold: FLAG,
    italic: FLAG,
    underline: FLAG,
    strike: FLAG,
    code: FLAG,
    color: NAME,
    background: NAME,
    fontSize: { ...LENGTH, check: checks.positive },
    link: LINK,
  },
  ['from', 'to'],
  (marks, field) =>
    marks.forEach(({ from, to }, i) => {
      if (to <= from) checks.refuse(`${field}[${i}].to`, `more than its from (${from})`, to);
    }),
);

export const POINTS = list<NodePoint>(
  'point',
  {
    name: NAME,
    side: choice(SIDES),
    x: NUMBER,
    y: NUMBER,
    label: TEXT,
    direction: choice(['in', 'out']),
    kind: NAME,
    max: COUNT,
  },
  ['name', 'side'],
  (points, field) => {
    const names = new Set<string>();
    points.forEach(({ name }, i) => {
      if (names.has(name)) throw new TypeError(`${field}[${i}].name is ${describe(name)}, which another point has too`);
      names.add(name);
    });
  },
);
