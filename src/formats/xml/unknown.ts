// What a reader has not taken from an element is kept in `extras.xml`, and written back from there.
import type { Json, JsonObject } from '../../records/records.js';
import { isObject, sameJson } from '../../records/json.js';
import { XmlElement } from './element.js';
import { isName } from './write.js';

/** The attributes as an object, then the content: text, and elements as `[tag, attributes, ...content]`. */
type Rest = readonly Json[];

/** The elements of ours that make up an item, by a key such as `self`, `style` or `waypoint 2`. */
export type Parts = Map<string, XmlElement>;

function keepElement(element: XmlElement, defaultNamespace: string, inText: boolean): Json {
  const attributes = Object.fromEntries(element.attributes);
  // The declaration may be on an element of ours, which is written with our own.
  if (!element.prefix && element.namespace && element.namespace !== defaultNamespace) {
    defaultNamespace = attributes.xmlns = element.namespace;
  }
  inText ||=
    attributes['xml:space'] === 'preserve' ||
    element.children.length === 0 ||
    element.content.some((part) => typeof part === 'string' && !/^[ \t]*\n[ \t\n]*$/.test(part));
  const content = (inText ? element.content : element.children).map((part) =>
    typeof part === 'string' ? part : keepElement(part, defaultNamespace, inText),
  );
  return [element.tag, attributes, ...content];
}

function restOf(element: XmlElement): Rest | undefined {
  element.take('xmlns');
  if (element.attributes.size + element.content.length === 0) return undefined;
  const content = element.children.map((child) => keepElement(child, element.namespace, false));
  const text = element.text.trim();
  if (text) content.push(text);
  return element.attributes.size + content.length > 0
    ? [Object.fromEntries(element.attributes), ...content]
    : undefined;
}

/** What is left in the parts, or undefined when nothing is. */
export function keepUnknown(parts: Parts): JsonObject | undefined {
  let kept: Record<string, Rest> | undefined;
  for (const [key, element] of parts) {
    const rest = restOf(element);
    if (rest) (kept ??= {})[key] = rest;
  }
  return kept;
}

function isRest(value: unknown): value is Rest {
  if (!Array.isArray(value) || !isObject(value[0])) return false;
  const isContent = (part: unknown, i: number): boolean =>
    typeof part === 'string'
      ? part !== '' && typeof value[i] !== 'string'
      : Array.isArray(part) && typeof part[0] === 'string' && isName(part[0]) && isRest(part.slice(1));
  return (
    Object.entries(value[0]).every(([name, text]) => isName(name) && typeof text === 'string') &&
    value.slice(1).every(isContent)
  );
}

/** What the element has already stays: a subclass wrote it from newer values. */
function restore(element: XmlElement, [attributes, ...content]: Rest, written?: ReadonlySet<string>): XmlElement {
  for (const [name, value] of Object.entries(attributes as Record<string, string>)) {
    if (!element.attributes.has(name)) element.set(name, value);
  }
  element.namespace = element.attributes.get('xmlns') ?? '';
  for (const part of content as (string | [string, ...Json[]])[]) {
    if (typeof part === 'string') element.content.push(part);
    else if (!written?.has(part[0])) element.content.push(restore(new XmlElement(part[0]), part.slice(1)));
  }
  return element;
}

/** Puts back what `keepUnknown` returned. What belonged to a part that is gone, such as a waypoint, goes with it. */
export function restoreUnknown(parts: Parts, kept: JsonObject, written?: ReadonlySet<string>): void {
  for (const [key, element] of parts)
    if (kept[key]) restore(element, kept[key] as Rest, key === 'self' ? written : undefined);
}

/**
 * Whether `kept`, which code or a JSON file may have set to anything, would be read back as it is.
 * `read` takes the known fields from the parts.
 */
export function survives(kept: unknown, parts: Parts, read: () => Parts): kept is JsonObject {
  if (!isObject(kept) || !Object.values(kept).every(isRest)) return false;
  const keys = Object.keys(kept);
  if (keys.length === 0 || !keys.every((key) => parts.has(key) || /^(waypoint|caption|mark|point) \d/.test(key)))
    return false;
  restoreUnknown(parts, kept as JsonObject);
  const expected = Object.fromEntries(Object.entries(kept).filter(([key]) => parts.has(key)));
  try {
    return sameJson(keepUnknown(read()) ?? {}, expected);
  } catch {
    return false;
  }
}
