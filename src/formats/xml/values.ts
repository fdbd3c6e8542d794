// How numbers, flags, JSON and styles are spelled in attributes and text.
import { DiagramError } from '../../records/error.js';
import type { Json, Style } from '../../records/records.js';
import { errorAt } from '../../model/file-error.js';
import { describe, isObject } from '../../records/json.js';
import { parseJson } from '../json/parse.js';
import { XmlElement } from './element.js';

const NUMBER = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;
/** Longer JSON takes a line for each value, which keeps diffs small. */
const ONE_LINE = 80;

export function refuse(element: XmlElement, message: string): never {
  const id = element.attributes.get('id');
  throw errorAt(element, 'invalid-field', `<${element.tag}${id === undefined ? '' : ` id="${id}"`}>: ${message}.`);
}

export function toNumber(element: XmlElement, name: string, text: string): number {
  if (NUMBER.test(text)) return Number(text);
  const hint = /\d,\d/.test(text) ? '; write decimals with a point, and use no comma' : '';
  return refuse(element, `${name} must be a number, not ${describe(text)}${hint}`);
}

export function takeNumber(element: XmlElement, name: string): number | undefined {
  const text = element.take(name);
  return text === undefined ? undefined : toNumber(element, name, text);
}

export function takeFlag(element: XmlElement, name: string): boolean | undefined {
  const text = element.take(name);
  if (text === undefined) return undefined;
  if (/^\s*(true|1)\s*$/i.test(text)) return true;
  return /^\s*(false|0)\s*$/i.test(text)
    ? false
    : refuse(element, `${name} must be true or false, not ${describe(text)}`);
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
  return key === 'fontWeight' && NUMBER.test(text) ? 'number' : 'string';
}

/** Attributes where they give every key and type back, and JSON text otherwise. */
export function styleElement(style: Style, depth: number): XmlElement {
  const plain = Object.entries(style).every(
    ([key, value]) => /^(?!xml)[a-z][\w-]*$/i.test(key) && typeof value === styleTypeOf(key, String(value)),
  );
  return plain ? new XmlElement('style', style) : jsonElement('style', style, depth);
}

export function takeStyle(element: XmlElement): Style {
  const entries = [...element.attributes]
    .filter(([key]) => !/:|^xmlns$/.test(key))
    .map(([key, text]) => {
      const type = styleTypeOf(key, text);
      return [key, type === 'string' ? element.take(key) : (type === 'number' ? takeNumber : takeFlag)(element, key)];
    });
  return { ...Object.fromEntries(entries), ...takeJson(element) } as Style;
}
