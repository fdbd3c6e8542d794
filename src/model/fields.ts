import type { Point } from '../geometry/point.js';
import type { Caption, CaptionPosition, End, JsonObject, Style, Waypoint } from '../library/records.js';
import { describe, EMPTY_LIST, frozenCopy, isObject } from './json.js';

/** Turns what a caller gave into the stored value, or throws a TypeError that names the field. */
export type Reader<Value> = (value: unknown, field: string) => Value;

/** Keeps sums and products of coordinates finite and exact enough to draw. */
export const MAX_NUMBER = 1e15;

function refuse(field: string, expected: string, value: unknown): never {
  throw new TypeError(`${field} must be ${expected}, not ${describe(value)}`);
}

const finite: Reader<number> = (value, field) =>
  typeof value === 'number' && Math.abs(value) <= MAX_NUMBER
    ? value + 0
    : refuse(field, 'a finite number within ±1e15', value);

const size: Reader<number> = (value, field) =>
  finite(value, field) >= 0 ? finite(value, field) : refuse(field, 'zero or more', value);

const fraction: Reader<number> = (value, field) =>
  size(value, field) <= 1 ? finite(value, field) : refuse(field, 'between 0 and 1', value);

const text: Reader<string> = (value, field) => (typeof value === 'string' ? value : refuse(field, 'a string', value));

const name: Reader<string> = (value, field) => text(value, field) || refuse(field, 'a non-empty string', value);

const flag: Reader<boolean> = (value, field) =>
  typeof value === 'boolean' ? value : refuse(field, 'true or false', value);

const object: Reader<Readonly<Record<string, unknown>>> = (value, field) =>
  isObject(value) ? value : refuse(field, 'an object', value);

export const jsonObject: Reader<JsonObject> = (value, field) => frozenCopy(object(value, field), field) as JsonObject;

function orNull<Value>(read: Reader<Value>): Reader<Value | null> {
  return (value, field) => (value === null ? null : read(value, field));
}

function listOf<Value>(read: Reader<Value>): Reader<readonly Value[]> {
  return (value, field) => {
    if (!Array.isArray(value)) refuse(field, 'an array', value);
    return value.length ? Object.freeze(Array.from(value, (item, i) => read(item, `${field}[${i}]`))) : EMPTY_LIST;
  };
}

const className: Reader<string> = (value, field) =>
  /\s/.test(name(value, field)) ? refuse(field, 'a name without spaces', value) : (value as string);

const style: Reader<Style> = (value, field) => {
  const copy = jsonObject(value, field);
  for (const [key, item] of Object.entries(copy)) {
    if (typeof item === 'object') refuse(`${field}.${key}`, 'a string, a number or a boolean', item);
  }
  return copy as Style;
};

const point: Reader<Point> = (value, field) => {
  const { x, y } = object(value, field);
  return Object.freeze({ x: finite(x, `${field}.x`), y: finite(y, `${field}.y`) });
};

const waypoint: Reader<Waypoint> = (value, field) => {
  const { pin } = object(value, field);
  if (pin === undefined) return point(value, field);
  if (pin !== 'x' && pin !== 'y') refuse(`${field}.pin`, '"x" or "y"', pin);
  return Object.freeze({ ...point(value, field), pin });
};

const end: Reader<End> = (value, field) => {
  if (typeof value === 'string') return Object.freeze({ node: name(value, field) });
  if (!isObject(value)) refuse(field, 'a node id or an end', value);
  if (value.connection !== undefined) {
    const connection = name(value.connection, `${field}.connection`);
    return Object.freeze({ connection, at: fraction(value.at, `${field}.at`) });
  }
  if (value.node === undefined) {
    // A record has x and y too, and would otherwise pass for a free end.
    return typeof value.id === 'string' ? end(value.id, field) : point(value, field);
  }
  const node = name(value.node, `${field}.node`);
  if (value.point !== undefined && value.at !== undefined) throw new TypeError(`${field} has both point and at`);
  if (value.point !== undefined) return Object.freeze({ node, point: name(value.point, `${field}.point`) });
  return Object.freeze(value.at === undefined ? { node } : { node, at: point(value.at, `${field}.at`) });
};

const captionPosition: Reader<CaptionPosition> = (value, field) => {
  const { at = 0.5, dx = 0, dy = 0 } = object(value, field);
  return Object.freeze({
    at: fraction(at, `${field}.at`),
    ...(dx !== 0 && { dx: finite(dx, `${field}.dx`) }),
    ...(dy !== 0 && { dy: finite(dy, `${field}.dy`) }),
  });
};

const caption: Reader<Caption> = (value, field) => {
  const given = object(value, field);
  const own = style(given.style ?? {}, `${field}.style`);
  return Object.freeze({
    text: text(given.text, `${field}.text`),
    ...captionPosition(value, field),
    ...(Object.keys(own).length > 0 && { style: own }),
  });
};

export type Readers = ReadonlyMap<string, Reader<unknown>>;

const common = {
  id: name,
  type: orNull(name),
  z: finite,
  label: text,
  data: jsonObject,
  classes: listOf(className),
  style,
  locked: flag,
  hidden: flag,
  extras: jsonObject,
};

export const NODE_FIELDS: Readers = new Map(
  Object.entries({
    ...common,
    shape: name,
    x: finite,
    y: finite,
    width: size,
    height: size,
    rotation: finite,
    parent: orNull(name),
  }),
);

export const CONNECTION_FIELDS: Readers = new Map(
  Object.entries({
    ...common,
    from: end,
    to: end,
    lineType: name,
    waypoints: listOf(waypoint),
    labelPosition: orNull(captionPosition),
    labels: listOf(caption),
  }),
);
