// draw.io has no words for node types, named points or "follow the theme", so an exported cell carries such fields in
// one style key. Digests tell which parts of the cell have been edited in draw.io since: there the cell itself counts.
import { tidy, type Point } from '../../geometry/point.js';
import { defineFromJson } from '../../library/shapes/file.js';
import { createConnection, createNode, withChanges, type NodeInit } from '../../model/create.js';
import type { Diagram } from '../../model/diagram.js';
import { namesMissingPoint } from '../../model/integrity.js';
import { DiagramError } from '../../records/error.js';
import { isObject } from '../../records/json.js';
import { targetOf, type ConnectionRecord, type ItemRecord, type Json, type JsonObject } from '../../records/records.js';
import { OWN_KEY } from './cell-style.js';
import { isSet, type Cell } from './cells.js';
import { digestOf } from './digest.js';
import type { Memo } from './memo.js';
import { isPropertyName, propertyText } from './properties.js';
import { connectionOf, nodeOf, type ReadConnection, type ReadNode } from './records.js';

const VERSION = 1;
const FORM_KEYS = ['shape', 'rounded', 'direction', 'size', 'startSize', 'double'];
const COURSE_KEYS = ['edgeStyle', 'curved', 'exitX', 'exitY', 'entryX', 'entryY'];

/** Each part of a cell, and the fields that are restored, with these defaults, while it is unchanged. */
const PARTS = {
  look: { style: {}, lineType: undefined },
  form: { shape: undefined },
  text: { label: undefined, marks: [] },
  course: { from: undefined, to: undefined, waypoints: [], labelPosition: null },
  labels: { labels: [] },
} as const;
/** No edit in draw.io touches these. */
const ALWAYS = { type: null, classes: [], autoSize: 'none', points: null } as const;
/** The place in `PARTS` of the digest of a cell's own children. */
const CHILDREN = 4;

type Fields = Record<string, unknown>;
type Target = { readonly diagram: Diagram; readonly memo: Memo };

/** In the order of `PARTS`. `origin` is what an edge's coordinates count from. */
function digestsOf(cell: Cell, origin: Point = { x: 0, y: 0 }, hasRows = false): string[] {
  const { style, geometry, attributes } = cell;
  const labelPlace = ({ geometry: { x, y, offset } }: Cell): number[] => [x, y, offset.x, offset.y];
  const isEdge = cell.kind === 'edge';
  const points = [geometry.sourcePoint, ...geometry.points, geometry.targetPoint];
  const ends = [attributes.get('source'), attributes.get('target'), ...COURSE_KEYS.map((key) => style.get(key))];
  return [
    style.plain,
    FORM_KEYS.map((key) => style.get(key)),
    [cell.value, style.get('html')],
    isEdge && [ends, labelPlace(cell), points.map((at) => at && [tidy(origin.x + at.x), tidy(origin.y + at.y)])],
    isEdge
      ? cell.children.map((child) => [child.value, child.style.written, labelPlace(child)])
      : hasRows && cell.children.map((child) => [child.value, child.children.length]),
  ].map((part) => (part ? digestOf(JSON.stringify(part)) : ''));
}

const encode = (fields: object): string => encodeURIComponent(JSON.stringify({ version: VERSION, ...fields }));

function decode({ style }: Cell): Fields | undefined {
  const text = style.get(OWN_KEY);
  if (text === undefined) return undefined;
  try {
    const fields: unknown = JSON.parse(decodeURIComponent(text));
    return isObject(fields) && fields.version === VERSION ? fields : undefined;
  } catch {
    return undefined;
  }
}

/** The value of the key for a record that is written as `cell`. */
export function ownFieldsText(
  record: ItemRecord,
  cell: Cell,
  origin: Point,
  { isImported, hasRows }: { isImported: boolean; hasRows: boolean },
): string {
  const given: Fields = { ...record };
  const fields: Fields = {
    digests: digestsOf(cell, origin, hasRows),
    imported: isImported || undefined,
    rows: hasRows || undefined,
  };
  for (const [name, usual] of [ALWAYS, ...Object.values(PARTS)].flatMap((part) => Object.entries(part))) {
    if (JSON.stringify(given[name]) !== JSON.stringify(usual)) fields[name] = given[name];
  }
  if (cell.value === record.label && !cell.style.flag('html')) delete fields.label;
  // The cell has the picture already.
  if (record.style.image && cell.style.get('image')?.startsWith('data:'))
    fields.style = { ...record.style, image: true };
  const data = Object.entries(record.data).filter(([name, value]) => cell.properties.get(name) !== value);
  if (data.length > 0) fields.data = Object.fromEntries(data);
  const extras = Object.entries(record.extras).filter(([format]) => format !== 'drawio' && format !== 'expanded');
  if (extras.length > 0) fields.extras = Object.fromEntries(extras);
  return encode(fields);
}

/** The value of the key on a page's root: the shapes and line types that its cells name. */
export const ownShapesText = (definitions: JsonObject): string => encode({ definitions });

/** Runs an edit that rests on what a file says, and returns whether the diagram took it. */
function attempt(edit: () => void): boolean {
  try {
    edit();
    return true;
  } catch (error) {
    if (error instanceof DiagramError) return false;
    throw error;
  }
}

export function defineOwnShapes(root: Cell, diagram: Diagram): void {
  const definitions = decode(root)?.definitions;
  if (definitions) attempt(() => defineFromJson(definitions, diagram));
}

/** Takes the cells that only show a node's rows out of a page, unless they have been edited. Edges go to the node. */
export function dropRowCells(cells: Map<string, Cell>): void {
  const owners = new Map<Cell | undefined, Cell>();
  for (const cell of cells.values()) {
    const own = cell.kind === 'vertex' && cell.children.length > 0 ? decode(cell) : undefined;
    if (!own?.rows || (own.digests as unknown[])?.[CHILDREN] !== digestsOf(cell, undefined, true)[CHILDREN]) continue;
    if (cell.children.some(({ kind, children }) => kind !== 'vertex' || children.length > 0)) continue;
    for (const row of cell.children.splice(0)) {
      owners.set(row, cell);
      cells.delete(row.id);
    }
  }
  for (const cell of owners.size > 0 ? cells.values() : []) {
    const { source, target } = cell.terminals ?? {};
    if (cell.terminals) cell.terminals = { source: owners.get(source) ?? source, target: owners.get(target) ?? target };
  }
}

/** The properties as draw.io has them, with the true value of each that is not a text and has not been edited. */
function dataOf(properties: JsonObject, own: unknown, hasLink: boolean): JsonObject {
  const entries = Object.entries(isObject(own) ? (own as JsonObject) : {}).filter(
    ([name, value]) => !isPropertyName(name) || properties[name] === propertyText(value),
  );
  const rest: [string, Json][] = Object.entries(properties).filter(([name]) => !(hasLink && name === 'link'));
  return Object.fromEntries([...rest, ...entries]);
}

/** The item's fields with those that the cell carries; undefined if it carries none. */
function restored<Init extends NodeInit | ReadConnection>(
  cell: Cell,
  read: Init,
  { library }: Diagram,
  origin?: Point,
): Init | undefined {
  const own = decode(cell);
  // Rows that are still here have been edited in draw.io, so the cell is now the stack that it is there.
  if (!own || !Array.isArray(own.digests) || (own.rows && cell.children.length > 0)) return undefined;
  const { digests } = own;
  const unchanged = digestsOf(cell, origin).map((digest, part) => digest === digests[part]);
  const fields: Fields = { ...read };
  const isEdge = cell.kind === 'edge';
  for (const part of [ALWAYS, ...Object.values(PARTS).filter((_, index) => unchanged[index])]) {
    for (const [name, usual] of Object.entries(part)) {
      const applies = name in read || name === 'classes' || name === 'type' || (!isEdge && name in ALWAYS);
      if (applies) fields[name] = own[name] ?? (usual === undefined ? fields[name] : usual);
    }
  }
  if (isObject(fields.style) && fields.style.image === true)
    fields.style = { ...fields.style, image: read.style?.image };
  if ('shape' in read && !library.shapes.get(String(fields.shape))) fields.shape = read.shape;
  if ('lineType' in read && !library.lineTypes.get(String(fields.lineType))) fields.lineType = read.lineType;
  fields.data = dataOf(read.data ?? {}, own.data, !own.imported && Boolean(read.link));
  const isFromHere = !own.imported && unchanged[0];
  fields.extras = { ...(isObject(own.extras) && own.extras), ...(!isFromHere && read.extras) };
  if (!isEdge) fields.collapsed = isSet(cell, 'collapsed');
  if (read.extras?.expanded) fields.extras = { ...(fields.extras as JsonObject), expanded: read.extras.expanded };
  return fields as Init;
}

export function addNodeWithOwnFields(cell: Cell, { diagram, memo }: Target, read: ReadNode): void {
  const own = restored(cell, read, diagram);
  if (own && attempt(() => diagram.restore(createNode(own, cell.z, diagram.library)))) return;
  diagram.restore(nodeOf(read, diagram.library, memo));
}

/** An end that is not on what the cell's is on, or that names a point that is not there, gives way to the cell's. */
function withSoundEnds(connection: ConnectionRecord, read: ReadConnection, diagram: Diagram): ConnectionRecord {
  const [from, to] = (['from', 'to'] as const).map((which) => {
    const end = connection[which];
    const isSame = 'node' in end === 'node' in read[which] && targetOf(end) === targetOf(read[which]);
    return isSame && !namesMissingPoint(diagram, end) ? end : read[which];
  });
  return withChanges(connection, { from, to });
}

export function connectWithOwnFields(cell: Cell, { diagram, memo }: Target, origin: Point, read: ReadConnection): void {
  const own = restored(cell, read, diagram, origin);
  const add = (): void =>
    diagram.restore(withSoundEnds(createConnection(own!.from, own!.to, own!, cell.z), read, diagram));
  if (!own || !attempt(add)) diagram.restore(connectionOf(read, memo));
}
