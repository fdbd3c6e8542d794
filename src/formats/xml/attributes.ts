// The fields whose XML follows from their declaration: an attribute each, or for a list, a child for each entry.
import { coerce } from '../../records/coerce.js';
import type { Field, Fields } from '../../records/schema.js';
import { hyphenated, respelled } from '../../records/spelling.js';
import type { ValueType } from '../../records/value-types.js';
import { XmlElement } from './element.js';
import type { Parts } from './unknown.js';
import { takeFlag, takeNumber } from './values.js';

export type Attributes = Record<string, string | number | boolean | null | undefined>;

/** Tells an empty list from none at all, where a field can be either. */
const EMPTY = 'none';
const names = /* @__PURE__ */ new Map<Field, string>();

export function xmlNameOf(field: Field): string {
  return names.get(field) ?? names.set(field, field.xmlName ?? hyphenated(field.name)).get(field)!;
}

/** Gives our spelling to the attributes that differ from one of the names only in case or separators. */
export function respellAttributes({ attributes }: XmlElement, known: readonly string[]): void {
  for (const [name, value] of attributes) {
    const meant = known.includes(name) ? undefined : respelled(name, known);
    if (!meant || attributes.has(meant)) continue;
    attributes.delete(name);
    attributes.set(meant, value);
  }
}

function takeValue(element: XmlElement, name: string, type: ValueType): unknown {
  if (type.form === 'number') return takeNumber(element, name, type.unit);
  return type.form === 'flag' ? takeFlag(element, name) : coerce(element.take(name), type);
}

/** Undefined where the element does not state the field. */
export function takeField(element: XmlElement, field: Field, parts: Parts, byHand: boolean): unknown {
  const name = xmlNameOf(field);
  const { entry } = field;
  if (!entry) {
    const value = takeValue(element, name, field);
    return value === '' && field.default === null ? null : value;
  }
  const entries = element.takeChildren(entry.name).map((child, i) => {
    parts.set(`${entry.name} ${i}`, child);
    const members = Object.entries(entry.members);
    if (byHand) respellAttributes(child, Object.keys(entry.members).map(hyphenated));
    return Object.fromEntries(members.map(([key, type]) => [key, takeValue(child, hyphenated(key), type)]));
  });
  if (entries.length > 0) return entries;
  return field.default === null && element.attributes.get(name) === EMPTY ? (element.take(name), entries) : undefined;
}

/** Null where the attribute is left out. */
export function attributeOf(field: Field, value: unknown): Attributes[string] {
  if (value === field.default && !field.always) return null;
  if (field.entry) return (value as readonly unknown[]).length === 0 ? EMPTY : null;
  return field.form === 'words' ? (value as readonly string[]).join(' ') : (value as Attributes[string]);
}

export function entryElements({ entry }: Field, value: unknown): XmlElement[] {
  if (!entry || !value) return [];
  return (value as readonly Fields[]).map((members) => {
    const attributes = Object.entries(members).map(([key, member]) => [hyphenated(key), member]);
    return new XmlElement(entry.name, Object.fromEntries(attributes));
  });
}
