// How numbers, flags, JSON and styles are spelled in attributes and text.
import { flagIn, numberIn } from '../../records/coerce.js';
import { respelledStyle } from '../../records/style-keys.js';
import { DiagramError } from '../../records/error.js';
import type { Json, Style } from '../../records/records.js';
import { errorAt } from '../../model/file-error.js';
import { describe, isObject } from '../../records/json.js';
import { parseJson } from '../json/parse.js';
import { XmlElement } from './element.js';

/** Longer JSON takes a line for each value, which keeps diffs small. */
const ONE_LINE = 80;

export function refuse(element: XmlElement, message: string): never {
  const id = element.attributes.get('id');
  throw errorAt(element, 'invalid-field', `<${element.tag}${id === undefined ? '' : ` id="${id}"`}>: ${message}.`);
}

export function toNumber(element: XmlElement, name: string, text: string, unit?: string): number {
  const number = numberIn(text, unit);
  if (number !== undefined) return number;
  const hint = /\d,\d/.test(text) ? '; write decimals with a point, and use no comma' : '';
  return refuse(element, `${name} must be a number, not ${describe(text)}${hint}`);
}

export function takeNumber(element: XmlElement, name: string, unit?: string): number | undefined {
  const text = element.take(name);
  return text === undefined ? undefined : toNumber(element, name, text, unit);
}

export function takeFlag(element: XmlElement, name: string): boolean | undefined {
  const text = element.take(name);
  if (text === undefined) return undefined;
  return flagIn(text) ?? refuse(element, `${name} must be true or false, not ${describe(text)}`);
}

export function takeOnlyChild(element: XmlElement, tag: string): XmlElement | undefined {
  const [child, second] = element.takeChildren(tag);
  return second ? refuse(second, `<${element.tag}> has more than one`) : child;
}

/** The JSON object that is an element's text; undefined where it has no text. */
export function takeJson(element: XmlElement): Record<string, Json> | undefined {
  const { text } = element;
  element.content = element.children;
  if (!text.trim()) return undefined;
  let value: unknown;
  try {
    value = parseJson(text);
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    refuse(element, error.message.replace(/^Line.*?: |\.$/g, ''));
  }
  return isObject(value) ? (value as Record<string, Json>) : refuse(element, 'the text must be a JSON object');
}

/** `depth` is the number of elements around the new one. */
export function jsonElement(tag: string, value: object, depth: number): XmlElement {
  const line = JSON.stringify(value);
  const text =
    line.length <= ONE_LINE ? line : JSON.stringify(value, null, 2).replaceAll('\n', `\n${'  '.repeat(depth)}`);
  return new XmlElement(tag, {}, line === '{}' ? [] : [text]);
}

/** Fixed for version 1 of the format. Any other style attribute is a string. */
function styleTypeOf(key: string, text: string): string {
  if (/^(strokeWidth|opacity|fontSize|textRotation)$/.test(key)) return 'number';
  if (/^(shadow|wrap|flipX|flipY)$/.test(key)) return 'boolean';
  return key === 'fontWeight' && numberIn(text) !== undefined ? 'number' : 'string';
}

/** Attributes where they give every key and type back, and JSON text otherwise. */
export function styleElement(style: Style, depth: number): XmlElement {
  const plain = Object.entries(style).every(
    ([key, value]) => /^(?!xml)[a-z][\w-]*$/i.test(key) && typeof value === styleTypeOf(key, String(value)),
  );
  return plain && respelledStyle(style) === style ? new XmlElement('style', style) : jsonElement('style', style, depth);
}

/** Attributes may be spelled loosely. JSON text is exact, and so holds the keys that only look like ours. */
export function takeStyle(element: XmlElement): Style {
  const entries = [...element.attributes]
    .filter(([key]) => !/:|^xmlns$/.test(key))
    .map(([key, text]) => {
      const type = styleTypeOf(key, text);
      if (type === 'string') return [key, element.take(key)];
      const unit = /Width|Size/.test(key) ? 'px' : key === 'textRotation' ? 'deg' : undefined;
      return [key, type === 'number' ? takeNumber(element, key, unit) : takeFlag(element, key)];
    });
  return { ...respelledStyle(Object.fromEntries(entries)), ...takeJson(element) } as Style;
}
