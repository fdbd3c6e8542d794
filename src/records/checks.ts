// The checks that fields are made of.
import type { Point } from '../geometry/point.js';
import type { Caption, CaptionPosition, End, JsonObject, Style, Waypoint } from './records.js';
import { describe, EMPTY_LIST, frozenCopy, isObject } from './json.js';
import { isLink } from './links.js';
import { sharingStyles } from './shared-styles.js';

/** Turns what a caller gave into the stored value, or throws a TypeError that names the field. */
export type Check<Value> = (value: unknown, field: string) => Value;

/** Keeps sums and products of coordinates finite and exact enough to draw. */
export const MAX_NUMBER = 1e15;

export function refuse(field: string, expected: string, value: unknown): never {
  throw new TypeError(`${field} must be ${expected}, not ${describe(value)}`);
}

export const finite: Check<number> = (value, field) =>
  typeof value === 'number' && Math.abs(value) <= MAX_NUMBER
    ? value + 0
    : refuse(field, 'a finite number within ±1e15', value);

export const size: Check<number> = (value, field) =>
  finite(value, field) >= 0 ? (value as number) + 0 : refuse(field, 'zero or more', value);

export const fraction: Check<number> = (value, field) =>
  size(value, field) <= 1 ? finite(value, field) : refuse(field, 'between 0 and 1', value);

export const text: Check<string> = (value, field) =>
  typeof value === 'string' ? value : refuse(field, 'a string', value);

export const name: Check<string> = (value, field) => text(value, field) || refuse(field, 'a non-empty string', value);

export const flag: Check<boolean> = (value, field) =>
  typeof value === 'boolean' ? value : refuse(field, 'true or false', value);

export const object: Check<Readonly<Record<string, unknown>>> = (value, field) =>
  isObject(value) ? value : refuse(field, 'an object', value);

export const jsonObject: Check<JsonObject> = (value, field) => frozenCopy(object(value, field), field) as JsonObject;

export function orNull<Value>(read: Check<Value>): Check<Value | null> {
  return (value, field) => (value === null ? null : read(value, field));
}

export function listOf<Value>(read: Check<Value>): Check<readonly Value[]> {
  return (value, field) => {
    if (!Array.isArray(value)) refuse(field, 'an array', value);
    return value.length ? Object.freeze(Array.from(value, (item, i) => read(item, `${field}[${i}]`))) : EMPTY_LIST;
  };
}

export const className: Check<string> = (value, field) =>
  /\s/.test(name(value, field)) ? refuse(field, 'a name without spaces', value) : (value as string);

export const style = sharingStyles((value, field) => {
  const copy = jsonObject(value, field);
  for (const [key, item] of Object.entries(copy)) {
    if (typeof item === 'object') refuse(`${field}.${key}`, 'a string, a number or a boolean', item);
  }
  return copy as Style;
});

const point: Check<Point> = (value, field) => {
  const { x, y } = object(value, field);
  return Object.freeze({ x: finite(x, `${field}.x`), y: finite(y, `${field}.y`) });
};

export const waypoint: Check<Waypoint> = (value, field) => {
  const { pin } = object(value, field);
  if (pin === undefined) return point(value, field);
  if (pin !== 'x' && pin !== 'y') refuse(`${field}.pin`, '"x" or "y"', pin);
  return Object.freeze({ ...point(value, field), pin });
};

export const end: Check<End> = (value, field) => {
  if (typeof value === 'string') return Object.freeze({ node: name(value, field) });
  if (!isObject(value)) refuse(field, 'a node id or an end', value);
  if (value.connection !== undefined) {
    const connection = name(value.connection, `${field}.connection`);
    return Object.freeze({ connection, at: fraction(value.at, `${field}.at`) });
  }
  if (value.node === undefined) {
    if (value.id === undefined && value.x === undefined && value.y === undefined)
      refuse(field, 'a node id, { node, point }, { connection, at } or { x, y }', value);
    // A record has x and y too, and would otherwise pass for a free end.
    return typeof value.id === 'string' ? end(value.id, field) : point(value, field);
  }
  const node = name(value.node, `${field}.node`);
  if (value.point !== undefined && value.at !== undefined) throw new TypeError(`${field} has both point and at`);
  if (value.point !== undefined) return Object.freeze({ node, point: name(value.point, `${field}.point`) });
  return Object.freeze(value.at === undefined ? { node } : { node, at: point(value.at, `${field}.at`) });
};

export const captionPosition: Check<CaptionPosition> = (value, field) => {
  const { at = 0.5, dx = 0, dy = 0 } = object(value, field);
  return Object.freeze({
    at: fraction(at, `${field}.at`),
    ...(dx !== 0 && { dx: finite(dx, `${field}.dx`) }),
    ...(dy !== 0 && { dy: finite(dy, `${field}.dy`) }),
  });
};

export const caption: Check<Caption> = (value, field) => {
  const given = object(value, field);
  const own = style(given.style ?? {}, `${field}.style`);
  return Object.freeze({
    text: text(given.text, `${field}.text`),
    ...captionPosition(value, field),
    ...(Object.keys(own).length > 0 && { style: own }),
  });
};

export const positive: Check<number> = (value, field) =>
  finite(value, field) > 0 ? (value as number) : refuse(field, 'more than zero', value);

export const count: Check<number> = (value, field) =>
  Number.isInteger(size(value, field)) ? (value as number) + 0 : refuse(field, 'a whole number', value);

export function oneOf<Value extends string>(choices: readonly Value[]): Check<Value> {
  const expected = `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`;
  return (value, field) => (choices.includes(value as Value) ? (value as Value) : refuse(field, expected, value));
}

export const link: Check<string> = (value, field) =>
  isLink(value) ? value : refuse(field, 'a web address (https://…), a mail address (mailto:…) or #page=ID', value);
