// Turns an item of a JSON file into fields for the model to check.
import { coerce, coerceMembers } from '../records/coerce.js';
import { isObject } from '../records/json.js';
import type { ItemRecord } from '../records/records.js';
import type { Fields, Schema } from '../records/schema.js';
import { nearest, respelled, suggesting } from '../records/spelling.js';
import { respelledStyle } from '../records/style-keys.js';
import { choice, LENGTH, NUMBER, structure, TEXT } from '../records/value-types.js';
import { unknownFieldHint, type FoundItem, type Warn } from './load.js';

const AS_IT_IS = structure((value) => value);
const PLACE = { x: LENGTH, y: LENGTH };
/** The members of ends, waypoints and captions. */
const INNER = {
  ...PLACE,
  node: TEXT,
  point: TEXT,
  connection: TEXT,
  at: NUMBER,
  pin: choice(['x', 'y']),
  text: TEXT,
  dx: LENGTH,
  dy: LENGTH,
  style: AS_IT_IS,
};
const WITH_INNER = new Set(['from', 'to', 'waypoints', 'labelPosition', 'labels']);

/** The object with its unknown fields in `extras.json`, and names that have one clear meaning spelled our way. */
export function withUnknownKept(
  given: Fields,
  known: ReadonlySet<string>,
  respell: boolean,
  report: (key: string) => void,
): Fields {
  if (Object.keys(given).every((key) => known.has(key))) return given;
  const fields: Record<string, unknown> = {};
  const unknown: [string, unknown][] = [];
  for (const [key, value] of Object.entries(given)) {
    const name = known.has(key) ? key : respell ? respelled(key, known) : undefined;
    if (name === key || (name && !(name in given) && !(name in fields))) fields[name] = value;
    else unknown.push([key, value]);
  }
  const extras = fields.extras ?? {};
  if (unknown.length === 0 || !isObject(extras)) return fields;
  for (const [key] of unknown) report(key);
  const json = { ...(isObject(extras.json) && extras.json), ...Object.fromEntries(unknown) };
  return { ...fields, extras: { ...extras, json } };
}

function readInner(given: unknown, byHand: boolean, warn: Warn): unknown {
  if (Array.isArray(given)) return given.map((entry) => readInner(entry, byHand, warn));
  if (!isObject(given)) return coerce(given, TEXT);
  // Most ends are just this.
  if (typeof given.node === 'string' && Object.keys(given).length === 1) return given;
  const inner = coerceMembers(given, INNER) as Record<string, unknown>;
  for (const key of Object.keys(inner).filter((key) => !Object.hasOwn(INNER, key))) {
    const hint = suggesting(nearest(key, Object.keys(INNER)));
    warn(
      'dropped-field',
      `The field "${key}" of an end, waypoint or caption is not understood, and is left out.${hint}`,
    );
  }
  if (inner.at) inner.at = coerceMembers(inner.at, { x: NUMBER, y: NUMBER });
  if (inner.style && byHand) inner.style = respelledStyle(inner.style);
  return inner;
}

/** As in XML and markup, an end's point may stand beside it, as `fromPoint`. */
function withPointsInEnds(given: Fields): Fields {
  const fields = { ...given };
  for (const key of Object.keys(given)) {
    const which = respelled(key, ['fromPoint', 'toPoint'])?.replace('Point', '');
    if (!which || typeof coerce(fields[which], TEXT) !== 'string') continue;
    fields[which] = { node: fields[which], point: fields[key] };
    delete fields[key];
  }
  return fields;
}

/** What is no object is left for the model to refuse. `version` is undefined where the file states none. */
export function readJsonItem(
  item: unknown,
  schema: Pick<Schema<ItemRecord>, 'fields' | 'field' | 'namesIn'>,
  version: number | undefined,
  warn: Warn,
): FoundItem {
  if (!isObject(item)) return { fields: (item ?? null) as unknown as Fields, byHand: true };
  const byHand = item.z === undefined || item.extras === undefined;
  const given = byHand && schema.field('from') ? withPointsInEnds(item) : item;
  let known = schema.namesIn(version);
  if (version === undefined) {
    // Such a file may be older than a field, and mean something else by its name: `"points": 5`.
    const own = schema.fields.filter(
      ({ name, form }) => form === 'list' && name in given && !Array.isArray(given[name] ?? []),
    );
    if (own.length > 0) known = new Set([...known].filter((name) => own.every((field) => field.name !== name)));
  }
  const id = coerce(given.id, TEXT);
  const report = (key: string): void => {
    const message = `The field "${key}" is not understood. It is kept as it is.${unknownFieldHint(key, known, schema, version)}`;
    warn('unknown-field', message, typeof id === 'string' ? id : undefined);
  };
  const fields: Record<string, unknown> = { ...withUnknownKept(given, known, byHand, report) };
  for (const field of schema.fields) {
    const { name } = field;
    const value = fields[name];
    if (value === undefined) {
      // A saved item leaves out what is at its default, and that does not mean its type's.
      if (!byHand && field.fromType && field.since > 1) fields[name] = field.default;
    } else if (value === null) fields[name] = undefined;
    else if (WITH_INNER.has(name)) fields[name] = readInner(value, byHand, warn);
    else fields[name] = name === 'style' && byHand ? respelledStyle(value) : coerce(value, field);
  }
  return { fields, byHand };
}
