import type { Point } from '../geometry/point.js';
import type {
  Caption,
  CaptionPosition,
  ConnectionRecord,
  End,
  JsonObject,
  NodeRecord,
  Style,
  Waypoint,
} from './records.js';
import { describe, EMPTY_LIST, frozenCopy, isObject, sameJson } from './json.js';
import { sharingStyles } from './shared-styles.js';

/** Turns what a caller gave into the stored value, or throws a TypeError that names the field. */
type Reader<Value> = (value: unknown, field: string) => Value;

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
  finite(value, field) >= 0 ? (value as number) + 0 : refuse(field, 'zero or more', value);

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

const style = sharingStyles((value, field) => {
  const copy = jsonObject(value, field);
  for (const [key, item] of Object.entries(copy)) {
    if (typeof item === 'object') refuse(`${field}.${key}`, 'a string, a number or a boolean', item);
  }
  return copy as Style;
});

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

export type Fields = Readonly<Record<string, unknown>>;
type Unfrozen<Item> = { -readonly [Field in keyof Item]: Item[Field] };

const nameOrNull = orNull(name);
const classes = listOf(className);
const waypoints = listOf(waypoint);
const labelPosition = orNull(captionPosition);
const labels = listOf(caption);

/** The old value itself, unless a different one is given. */
function take<Value>(value: unknown, old: Value, read: Reader<Value>, field: string): Value {
  if (value === undefined) return old;
  const fresh = read(value, field);
  return typeof fresh === 'object' && sameJson(fresh, old) ? old : fresh;
}

// Loads run these two most. Each is one whole literal, so that a record is made in one step and all have one layout.

/** A new node with the given fields, checked, and the rest from the old one. */
export function readNode(given: Fields, old: NodeRecord): Unfrozen<NodeRecord> {
  return {
    id: take(given.id, old.id, name, 'id'),
    type: take(given.type, old.type, nameOrNull, 'type'),
    shape: take(given.shape, old.shape, name, 'shape'),
    x: take(given.x, old.x, finite, 'x'),
    y: take(given.y, old.y, finite, 'y'),
    width: take(given.width, old.width, size, 'width'),
    height: take(given.height, old.height, size, 'height'),
    rotation: take(given.rotation, old.rotation, finite, 'rotation'),
    z: take(given.z, old.z, finite, 'z'),
    parent: take(given.parent, old.parent, nameOrNull, 'parent'),
    label: take(given.label, old.label, text, 'label'),
    data: take(given.data, old.data, jsonObject, 'data'),
    classes: take(given.classes, old.classes, classes, 'classes'),
    style: take(given.style, old.style, style, 'style'),
    locked: take(given.locked, old.locked, flag, 'locked'),
    hidden: take(given.hidden, old.hidden, flag, 'hidden'),
    extras: take(given.extras, old.extras, jsonObject, 'extras'),
  };
}

export function readConnection(
  given: Fields,
  old: ConnectionRecord,
  from = given.from,
  to = given.to,
): Unfrozen<ConnectionRecord> {
  return {
    id: take(given.id, old.id, name, 'id'),
    type: take(given.type, old.type, nameOrNull, 'type'),
    from: take(from, old.from, end, 'from'),
    to: take(to, old.to, end, 'to'),
    lineType: take(given.lineType, old.lineType, name, 'lineType'),
    waypoints: take(given.waypoints, old.waypoints, waypoints, 'waypoints'),
    z: take(given.z, old.z, finite, 'z'),
    label: take(given.label, old.label, text, 'label'),
    labelPosition: take(given.labelPosition, old.labelPosition, labelPosition, 'labelPosition'),
    labels: take(given.labels, old.labels, labels, 'labels'),
    data: take(given.data, old.data, jsonObject, 'data'),
    classes: take(given.classes, old.classes, classes, 'classes'),
    style: take(given.style, old.style, style, 'style'),
    locked: take(given.locked, old.locked, flag, 'locked'),
    hidden: take(given.hidden, old.hidden, flag, 'hidden'),
    extras: take(given.extras, old.extras, jsonObject, 'extras'),
  };
}
