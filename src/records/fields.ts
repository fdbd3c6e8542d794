// The table of record fields. Checks, defaults, undo, XML, JSON, Yjs and the elements' attributes follow from it.
// So does repainting: a change of any field makes a new record, and views tell records apart by identity.
// To add a field, give it its type in `records.ts`; the compiler then asks for its line here.
import * as checks from './checks.js';
import { EMPTY_LIST, EMPTY_OBJECT } from './json.js';
import type { ConnectionRecord, End, NodeRecord } from './records.js';
import * as types from './value-types.js';

/** The newest version of the XML, JSON and Yjs formats. */
export const FORMAT_VERSION = 2;

export interface Declaration<Value = unknown> extends types.ValueType<Value> {
  /** Stored files and documents leave defaults out, so a default can never change. */
  readonly default: Value;
  /** The kind of record that has the field, unless both do. */
  readonly only?: 'node' | 'connection';
  /** The first format version that holds the field, unless that is 1. */
  readonly since?: number;
  /** Files and shared documents state it even at its default. */
  readonly always?: true;
  /** A node type can give the default. */
  readonly fromType?: true;
  /** An object whose keys are undone and shared one by one. */
  readonly byKey?: true;
  /** Its name in XML, unless that is the field's with hyphens. */
  readonly xmlName?: string;
  /** Its name on the elements, unless that is the field's. False where they do not have it. */
  readonly property?: string | false;
}

type AllFields = NodeRecord & ConnectionRecord;

const { ANGLE, FLAG, LENGTH, LINK, MARKS, NAME, NUMBER, POINTS, SIZE, TEXT, choice, nullable, structure } = types;
const NODE = { only: 'node' } as const;
const LINE = { only: 'connection' } as const;
/** An end has no default. This stands in until a connection is given its own. */
const NO_END = null as unknown as End;

/** In the order in which JSON files list them. */
// prettier-ignore
export const FIELDS: { readonly [Name in keyof AllFields]: Declaration<AllFields[Name]> } = {
  id:            { ...NAME, default: '', always: true, property: false },
  type:          { ...nullable(NAME), default: null },
  shape:         { ...NODE, ...NAME, default: 'Rectangle', always: true, fromType: true },
  x:             { ...NODE, ...LENGTH, default: 0, always: true },
  y:             { ...NODE, ...LENGTH, default: 0, always: true },
  width:         { ...NODE, ...SIZE, default: 120, always: true, fromType: true },
  height:        { ...NODE, ...SIZE, default: 60, always: true, fromType: true },
  rotation:      { ...NODE, ...ANGLE, default: 0 },
  from:          { ...LINE, ...structure(checks.end), default: NO_END, always: true },
  to:            { ...LINE, ...structure(checks.end), default: NO_END, always: true },
  lineType:      { ...LINE, ...NAME, default: 'ElbowArrow', always: true },
  waypoints:     { ...LINE, ...structure(checks.listOf(checks.waypoint)), default: EMPTY_LIST },
  z:             { ...NUMBER, default: 0, always: true },
  parent:        { ...NODE, ...nullable(NAME), default: null },
  label:         { ...TEXT, default: '', fromType: true },
  labelPosition: { ...LINE, ...nullable(structure(checks.captionPosition)), default: null, property: false },
  labels:        { ...LINE, ...structure(checks.listOf(checks.caption)), default: EMPTY_LIST, property: false },
  data:          { ...structure(checks.jsonObject), default: EMPTY_OBJECT, fromType: true, byKey: true },
  classes:       { check: checks.listOf(checks.className), form: 'words', default: EMPTY_LIST, fromType: true, xmlName: 'class' },
  style:         { ...structure(checks.style), default: EMPTY_OBJECT, fromType: true, byKey: true, property: 'itemStyle' },
  locked:        { ...FLAG, default: false },
  hidden:        { ...FLAG, default: false, property: false },
  extras:        { ...structure(checks.jsonObject), default: EMPTY_OBJECT, property: false },
  autoSize:      { ...NODE, ...choice(['none', 'grow', 'fit']), default: 'none', since: 2, fromType: true },
  marks:         { ...MARKS, default: EMPTY_LIST, since: 2 },
  points:        { ...NODE, ...nullable(POINTS), default: null, since: 2 },
  collapsed:     { ...NODE, ...FLAG, default: false, since: 2 },
  link:          { ...nullable(LINK), default: null, since: 2 },
};

// Only a literal gives every record one compact layout: in some versions of V8, each frozen copy made by spreading gets
// a layout of its own. The compiler refuses these two if they miss a field.

// prettier-ignore
export const copyNode = (r: NodeRecord): NodeRecord => ({
  id: r.id, type: r.type, shape: r.shape, x: r.x, y: r.y, width: r.width, height: r.height, rotation: r.rotation,
  z: r.z, parent: r.parent, label: r.label, data: r.data, classes: r.classes, style: r.style, locked: r.locked,
  hidden: r.hidden, extras: r.extras, autoSize: r.autoSize, marks: r.marks, points: r.points, collapsed: r.collapsed,
  link: r.link,
});

// prettier-ignore
export const copyConnection = (r: ConnectionRecord): ConnectionRecord => ({
  id: r.id, type: r.type, from: r.from, to: r.to, lineType: r.lineType, waypoints: r.waypoints, z: r.z,
  label: r.label, labelPosition: r.labelPosition, labels: r.labels, data: r.data, classes: r.classes, style: r.style,
  locked: r.locked, hidden: r.hidden, extras: r.extras, marks: r.marks, link: r.link,
});
