// Takes the known fields out of an item's element. The model checks their values.
import type { Point } from '../../geometry/point.js';
import type { Caption, CaptionPosition, JsonObject, Style, Waypoint } from '../../records/records.js';
import type { ConnectionChanges, EndInit } from '../../model/create.js';
import { unknownFieldHint, type FoundItem } from '../../model/load.js';
import { FORMAT_VERSION } from '../../records/fields.js';
import { CONNECTION, NODE, type Field } from '../../records/schema.js';
import { hyphenated, nearest, suggesting } from '../../records/spelling.js';
import { respellAttributes, takeField, xmlNameOf } from './attributes.js';
import type { XmlElement } from './element.js';
import type { Hint } from './slips.js';
import type { Parts } from './unknown.js';
import { refuse, takeJson, takeNumber, takeOnlyChild, takeStyle, toNumber } from './values.js';

/** Turns a `<data>` element into data, or declines with null or undefined. */
export type DataLoader = (element: XmlElement, id: string | undefined) => JsonObject | null | undefined;

function readStyle(element: XmlElement, parts: Parts, key: string): Style {
  const style = takeOnlyChild(element, 'style');
  if (style) parts.set(key, style);
  return style ? takeStyle(style) : {};
}

/** Custom data that no callback takes stays in the element, to be kept like any unknown child. */
function readData(element: XmlElement, parts: Parts, load?: DataLoader): JsonObject {
  let data: JsonObject = {};
  for (const child of element.takeChildren('data')) {
    const loaded = load?.(child, element.attributes.get('id'));
    if (loaded) data = { ...loaded, ...data };
    else if (child.attributes.has('format')) element.content.push(child);
    else if (parts.has('data')) refuse(child, `<${element.tag}> has more than one`);
    else {
      parts.set('data', child);
      data = { ...takeJson(child), ...data };
    }
  }
  return data;
}

export function readExtras(element: XmlElement): JsonObject | undefined {
  const extras = takeOnlyChild(element, 'extras');
  return extras && takeJson(extras);
}

function readEnd(element: XmlElement, which: 'from' | 'to', fallback?: EndInit): EndInit {
  const node = element.take(which);
  if (node !== undefined) {
    const name = `${which}-at`;
    const at = element
      .take(name)
      ?.trim()
      .split(/\s+/)
      .map((text) => toNumber(element, name, text));
    if (at && at.length !== 2) refuse(element, `${name} must be two fractions, such as "0.5 1"`);
    return { node, point: element.take(`${which}-point`) || undefined, at: at && { x: at[0], y: at[1] } };
  }
  const connection = element.take(`${which}-connection`);
  if (connection !== undefined) return { connection, at: takeNumber(element, `${which}-at`) ?? 0.5 };
  const point = { x: takeNumber(element, `${which}-x`, 'px'), y: takeNumber(element, `${which}-y`, 'px') };
  if (point.x !== undefined && point.y !== undefined) return point as Point;
  return fallback ?? refuse(element, `it needs ${which}, ${which}-connection, or ${which}-x and ${which}-y`);
}

function readPosition(element: XmlElement, prefix: string): CaptionPosition | null {
  const [at, dx, dy] = ['at', 'dx', 'dy'].map((name) =>
    takeNumber(element, prefix + name, name === 'at' ? undefined : 'px'),
  );
  return (at ?? dx ?? dy) === undefined ? null : { at: at ?? 0.5, dx, dy };
}

const END_NAMES = ['', '-point', '-at', '-connection', '-x', '-y'].flatMap((part) => [`from${part}`, `to${part}`]);
const PART_NAMES: Readonly<Record<string, readonly string[]>> = {
  waypoint: ['x', 'y', 'pin'],
  caption: ['text', 'at', 'dx', 'dy'],
};

function readParts<Part>(
  element: XmlElement,
  tag: string,
  parts: Parts,
  read: (child: XmlElement, key: string) => Part,
): Part[] {
  return element.takeChildren(tag).map((child, i) => {
    parts.set(`${tag} ${i}`, child);
    return read(child, `${tag} ${i}`);
  });
}

/** Reads the items of one kind in a file of one version. */
export class ItemReader {
  readonly #schema: typeof NODE | typeof CONNECTION;
  readonly #version: number;
  readonly #load: DataLoader | undefined;
  /** The fields that are spelled as declared. */
  readonly #declared: readonly Field[];
  readonly #names: readonly string[];

  constructor(kind: 'node' | 'connection', version = FORMAT_VERSION, load?: DataLoader) {
    this.#schema = kind === 'node' ? NODE : CONNECTION;
    this.#version = version;
    this.#load = load;
    this.#declared = this.#schema.fields.filter(
      ({ name, form, since }) => form !== 'structure' && since <= version && name !== 'id',
    );
    const ofLines = kind === 'node' ? [] : [...END_NAMES, 'label-at', 'label-dx', 'label-dy'];
    this.#names = ['id', ...this.#declared.filter(({ entry }) => !entry).map(xmlNameOf), ...ofLines];
  }

  /** `own` holds what a subclass has read, which may stand in for an end. */
  read(element: XmlElement, parts: Parts, own: ConnectionChanges = {}): FoundItem {
    const byHand = !element.attributes.has('z');
    if (byHand) {
      respellAttributes(element, this.#names);
      for (const child of element.children) {
        if (Object.hasOwn(PART_NAMES, child.tag)) respellAttributes(child, PART_NAMES[child.tag]);
      }
    }
    const fields: Record<string, unknown> = this.#schema === NODE ? {} : this.#readLine(element, parts, own);
    // We always write a node's shape. One without it starts from its type's defaults, and any other from nothing.
    const fromType = this.#schema === NODE && !element.attributes.has('shape');
    for (const field of this.#declared) {
      const value = takeField(element, field, parts, byHand);
      if (value !== undefined) fields[field.name] = value;
    }
    const style = readStyle(element, parts, 'style');
    const data = readData(element, parts, this.#load);
    if (Object.keys(style).length > 0) fields.style = style;
    if (Object.keys(data).length > 0) fields.data = data;
    if (!fromType && (fields.type || 'type' in own)) {
      for (const field of this.#schema.fields)
        if (field.fromType && !field.always) fields[field.name] ??= field.default;
    }
    fields.extras = readExtras(element);
    // Last, since messages name the item by this attribute.
    fields.id = element.take('id');
    return { fields, byHand };
  }

  readonly hint: Hint = (name, child, { tag }) => {
    const isElement = child !== undefined;
    const entries = this.#declared.flatMap(({ entry }) => entry ?? []);
    const members = entries.find((entry) => entry.name === tag)?.members;
    const ofPart = members ? Object.keys(members).map(hyphenated) : Object.hasOwn(PART_NAMES, tag) && PART_NAMES[tag];
    if (ofPart) return suggesting(nearest(name, isElement ? ['style'] : ofPart));
    const children = ['style', 'data', ...Object.keys(PART_NAMES), ...entries.map((entry) => entry.name)];
    if (isElement && name === 'node') return ' A node is put in another with its parent attribute.';
    if (!isElement && children.includes(name)) return ` Write it as an element, <${name}>.`;
    if (isElement && this.#names.includes(name)) return ` Write it as an attribute, ${name}="…".`;
    return unknownFieldHint(name, isElement ? children : this.#names, this.#schema, this.#version);
  };

  #readLine(element: XmlElement, parts: Parts, own: ConnectionChanges): Record<string, unknown> {
    return {
      from: readEnd(element, 'from', own.from),
      to: readEnd(element, 'to', own.to),
      labelPosition: readPosition(element, 'label-'),
      waypoints: readParts(element, 'waypoint', parts, (child) => {
        const [x, y] = [takeNumber(child, 'x', 'px'), takeNumber(child, 'y', 'px')];
        return { x, y, pin: child.take('pin')?.toLowerCase() } as Waypoint;
      }),
      labels: readParts(element, 'caption', parts, (child, key) => {
        const style = readStyle(child, parts, `${key} style`);
        return { text: child.take('text') ?? '', ...readPosition(child, ''), style } as Caption;
      }),
    };
  }
}
