// Takes the known fields out of an item's element. The model checks their values.
import type { Point } from '../../geometry/point.js';
import type { Caption, CaptionPosition, JsonObject, Style, Waypoint } from '../../records/records.js';
import type { ConnectionChanges, ConnectionInit, EndInit, NodeInit } from '../../model/create.js';
import type { XmlElement } from './element.js';
import type { Parts } from './unknown.js';
import { refuse, takeFlag, takeJson, takeNumber, takeOnlyChild, takeStyle, toNumber } from './values.js';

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

/** Goes last, since messages name the item by the id that it takes. */
function readCommon(element: XmlElement, parts: Parts, load?: DataLoader): NodeInit & ConnectionInit {
  return {
    type: element.take('type') || null,
    z: takeNumber(element, 'z'),
    label: element.take('label') ?? '',
    classes: element.take('class')?.match(/\S+/g) ?? [],
    locked: takeFlag(element, 'locked'),
    hidden: takeFlag(element, 'hidden'),
    style: readStyle(element, parts, 'style'),
    data: readData(element, parts, load),
    extras: readExtras(element),
    id: element.take('id'),
  };
}

export function readNode(element: XmlElement, parts: Parts, load?: DataLoader): NodeInit {
  const labelled = element.attributes.has('label');
  const node = {
    shape: element.take('shape'),
    x: takeNumber(element, 'x'),
    y: takeNumber(element, 'y'),
    width: takeNumber(element, 'width'),
    height: takeNumber(element, 'height'),
    rotation: takeNumber(element, 'rotation'),
    parent: element.take('parent') || null,
    ...readCommon(element, parts, load),
  };
  // We always write the shape. A node without one was written by hand, and starts from its type's defaults.
  if (node.shape === undefined) {
    if (!labelled) node.label = undefined;
    for (const field of ['classes', 'style', 'data'] as const) {
      if (Object.keys(node[field]!).length === 0) node[field] = undefined;
    }
  }
  return node;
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
    return { node, point: element.take(`${which}-point`), at: at && { x: at[0], y: at[1] } };
  }
  const connection = element.take(`${which}-connection`);
  if (connection !== undefined) return { connection, at: takeNumber(element, `${which}-at`) ?? 0.5 };
  const point = { x: takeNumber(element, `${which}-x`), y: takeNumber(element, `${which}-y`) };
  if (point.x !== undefined && point.y !== undefined) return point as Point;
  return fallback ?? refuse(element, `it needs ${which}, ${which}-connection, or ${which}-x and ${which}-y`);
}

function readPosition(element: XmlElement, prefix: string): CaptionPosition | null {
  const [at, dx, dy] = ['at', 'dx', 'dy'].map((name) => takeNumber(element, prefix + name));
  return (at ?? dx ?? dy) === undefined ? null : { at: at ?? 0.5, dx, dy };
}

/** `own` holds what a subclass has read, which may stand in for an end. */
export function readConnection(
  element: XmlElement,
  parts: Parts,
  load?: DataLoader,
  own: ConnectionChanges = {},
): ConnectionChanges {
  return {
    from: readEnd(element, 'from', own.from),
    to: readEnd(element, 'to', own.to),
    lineType: element.take('line-type'),
    labelPosition: readPosition(element, 'label-'),
    waypoints: element.takeChildren('waypoint').map((child, i) => {
      parts.set(`waypoint ${i}`, child);
      return { x: takeNumber(child, 'x'), y: takeNumber(child, 'y'), pin: child.take('pin') } as Waypoint;
    }),
    labels: element.takeChildren('caption').map((child, i) => {
      parts.set(`caption ${i}`, child);
      const style = readStyle(child, parts, `caption ${i} style`);
      return { text: child.take('text') ?? '', ...readPosition(child, ''), style } as Caption;
    }),
    ...readCommon(element, parts, load),
  };
}
