// The user's own attributes on a cell, which are a record's `data`.
import type { Json } from '../../records/records.js';
import { isName } from '../xml/write.js';
import type { Cell } from './cells.js';

/** Attributes of a cell's wrapper that are draw.io's own, and not the user's. */
const RESERVED = /^(id|label|placeholders?|as|xmlns(:.*)?)$/;

export function propertiesOf(cell: Cell): Record<string, string> {
  return Object.fromEntries([...cell.properties].filter(([name]) => !RESERVED.test(name)));
}

/** Whether a key of `data` can be written as a property. `link` is left out: draw.io would follow it. */
export function isPropertyName(name: string): boolean {
  return isName(name) && !name.includes(':') && !RESERVED.test(name) && name !== 'link';
}

/** A text as it will be read back: XML cannot hold most control characters, and a line ends in one way. */
export const writable = (text: string): string =>
  text.replace(/\r\n?/g, '\n').replace(/[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');

export function propertyText(value: Json): string {
  return writable(typeof value === 'string' ? value : JSON.stringify(value));
}
