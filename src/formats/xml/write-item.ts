// Adds the known fields to an item's element. What is left out is empty, never the default of a shape or type.
import { DiagramError } from '../../records/error.js';
import { isNode, type CaptionPosition, type End, type ItemRecord, type JsonObject } from '../../records/records.js';
import { CONNECTION, fieldsOf, NODE, schemaOf, type Field } from '../../records/schema.js';
import { nameOf } from '../../model/create.js';
import { attributeOf, entryElements, xmlNameOf, type Attributes } from './attributes.js';
import { XmlElement } from './element.js';
import { ItemReader } from './read-item.js';
import { restoreUnknown, survives, type Parts } from './unknown.js';
import { jsonElement, styleElement } from './values.js';

interface ExtrasOptions {
  /** Whether `extras.xml` would be read back from attributes and elements. */
  readonly native: boolean;
  /** The children that a subclass wrote. */
  readonly written: readonly XmlElement[];
  readonly depth: number;
}

function endAttributes(end: End, which: string): Attributes {
  if ('connection' in end) return { [`${which}-connection`]: end.connection, [`${which}-at`]: end.at };
  if ('x' in end) return { [`${which}-x`]: end.x, [`${which}-y`]: end.y };
  return { [which]: end.node, [`${which}-point`]: end.point, [`${which}-at`]: end.at && `${end.at.x} ${end.at.y}` };
}

/** The id and type, then what only this kind of item has, then what both kinds have. */
function inXmlOrder({ fields }: typeof NODE | typeof CONNECTION): Field[] {
  const rank = ({ name, only }: Field): number => (name === 'id' || name === 'type' ? 0 : only ? 1 : 2);
  return [...fields].sort((a, b) => rank(a) - rank(b));
}

const NODE_ORDER = /* @__PURE__ */ inXmlOrder(NODE);
const CONNECTION_ORDER = /* @__PURE__ */ inXmlOrder(CONNECTION);

function attributesOf(record: ItemRecord): Attributes {
  const attributes: Attributes = {};
  for (const field of isNode(record) ? NODE_ORDER : CONNECTION_ORDER) {
    const { name } = field;
    const value = fieldsOf(record)[name];
    if (name === 'from' || name === 'to') Object.assign(attributes, endAttributes(value as End, name));
    else if (name === 'labelPosition') {
      const { at, dx, dy }: Partial<CaptionPosition> = value ?? {};
      Object.assign(attributes, { 'label-at': at, 'label-dx': dx, 'label-dy': dy });
    } else if (field.form !== 'structure' && (field.since === 1 || value !== field.default)) {
      attributes[xmlNameOf(field)] = attributeOf(field, value);
    }
  }
  return attributes;
}

function writeFields(record: ItemRecord, element: XmlElement, customData?: XmlElement): Parts {
  const attributes = attributesOf(record);
  for (const [name, value] of element.attributes) {
    if (Object.hasOwn(attributes, name) && String(attributes[name] ?? '') !== value) {
      throw new DiagramError('invalid-name', `${nameOf(record)}: the attribute "${name}" belongs to a common field.`);
    }
  }
  for (const name in attributes) element.set(name, attributes[name]);

  const parts: Parts = new Map([['self', element]]);
  const add = (key: string, child: XmlElement, parent = element): XmlElement => {
    parts.set(key, child);
    parent.content.push(child);
    return child;
  };
  /** An empty part is still written when something unknown was kept from it. */
  const needed = (key: string, value: object = {}): boolean =>
    Object.keys(value).length > 0 || (record.extras.xml as JsonObject | undefined)?.[key] !== undefined;

  if (!isNode(record)) {
    record.waypoints.forEach((waypoint, i) => add(`waypoint ${i}`, new XmlElement('waypoint', { ...waypoint })));
    record.labels.forEach(({ style, ...fields }, i) => {
      const caption = add(`caption ${i}`, new XmlElement('caption', fields));
      if (needed(`caption ${i} style`, style)) add(`caption ${i} style`, styleElement(style ?? {}, 3), caption);
    });
  }
  for (const field of schemaOf(record).fields) {
    if (field.entry)
      entryElements(field, fieldsOf(record)[field.name]).forEach((child, i) => add(`${child.tag} ${i}`, child));
  }
  if (needed('style', record.style)) add('style', styleElement(record.style, 2));
  if (customData) element.content.push(customData);
  else if (needed('data', record.data)) add('data', jsonElement('data', record.data, 2));
  return parts;
}

/** `extras.xml` goes back as the attributes and elements that it came from, where it can. The rest is JSON. */
export function writeExtras(extras: JsonObject, parts: Parts, { native, written, depth }: ExtrasOptions): void {
  const { xml, ...others } = extras;
  const json = native ? others : extras;
  if (Object.keys(json).length > 0) parts.get('self')!.content.push(jsonElement('extras', json, depth));
  if (native) restoreUnknown(parts, xml as JsonObject, new Set(written.map(({ tag }) => tag)));
}

function keepsUnknownNatively(record: ItemRecord, version: number): boolean {
  const trial = new XmlElement('trial');
  return survives(record.extras.xml, writeFields(record, trial), () => {
    const parts: Parts = new Map([['self', trial]]);
    new ItemReader(isNode(record) ? 'node' : 'connection', version).read(trial, parts);
    return parts;
  });
}

export function writeItem(
  record: ItemRecord,
  element: XmlElement,
  version: number,
  customData?: XmlElement,
): XmlElement {
  const written = element.children;
  const parts = writeFields(record, element, customData);
  if (Object.keys(record.extras).length > 0) {
    writeExtras(record.extras, parts, {
      native: 'xml' in record.extras && keepsUnknownNatively(record, version),
      written,
      depth: 2,
    });
  }
  return element;
}
