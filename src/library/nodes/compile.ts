import { FIELDS } from '../../records/fields.js';
import { checkRowLists } from '../rows/check.js';
import { checkRules } from '../rules.js';
import {
  displayNameOf,
  expecting,
  fields,
  flag,
  inDefinition,
  inField,
  isRecord,
  listOf,
  name,
  oneOf,
  record,
  size,
  text,
  type Check,
} from '../shapes/check.js';
import { compilePoints, placePoints, POINT_FIELDS, type PointSlot } from '../shapes/points.js';
import type { ConnectionPoint, Shape, ShapeLayout } from '../shapes/types.js';
import { templatePointsOf } from './template-points.js';
import type { NodeType, NodeTypeDefinition } from './types.js';

/** Where a type finds what it refers to. */
export interface Lookup {
  shape(name: string): Shape | undefined;
  nodeType(name: string): NodeType | undefined;
}

const callable = expecting('a function', (value) => typeof value === 'function');
const template = expecting(
  'a <template>, a function or an object with mount',
  (value) =>
    typeof value === 'function' ||
    (isRecord(value) && (typeof value.mount === 'function' || value.localName === 'template')),
);

export const NODE_TYPE_FIELDS: Readonly<Record<string, Check>> = {
  name,
  extends: name,
  displayName: text,
  category: text,
  keywords: listOf(text),
  shape: name,
  width: size,
  height: size,
  autoSize: oneOf(['none', 'grow', 'fit']),
  contentSize: callable,
  label: text,
  data: record,
  classes: listOf(name),
  style: record,
  icon: (value) =>
    (isRecord(value) && 'image' in value ? fields({ image: name }) : fields({ shape: name }, 'shape'))(value),
  tool: flag,
  role: oneOf(['group', 'container']),
  collapsible: (value) => (typeof value === 'boolean' ? undefined : oneOf(['branch'])(value)),
  stack: oneOf(['vertical', 'horizontal']),
  stacksIn: oneOf(['vertical', 'horizontal']),
  obstacle: flag,
  resizable: flag,
  rotatable: flag,
  lineType: name,
  rules: checkRules,
  ...POINT_FIELDS,
  points: (value) => typeof value === 'function' || FIELDS.points.check(value, 'points'),
  rows: checkRowLists,
  content: template,
  template,
  dialog: (value) => (typeof value === 'boolean' ? undefined : template(value)),
  toSvg: callable,
};

function merged(base: NodeType, own: NodeTypeDefinition): NodeTypeDefinition {
  const result: Record<string, unknown> = { ...base };
  // A type under a new name is a tool of its own.
  if (own.name !== base.name) result.displayName = result.category = result.keywords = result.tool = undefined;
  if (own.connectionPointCounts ?? own.connectionPointPositions) result.points = undefined;
  // The base's whole template would hide the new content.
  if (own.content) result.template = undefined;
  for (const [key, value] of Object.entries(own)) {
    if (value === undefined) continue;
    result[key] = /^(data|style|rules)$/.test(key) ? { ...(result[key] as object), ...(value as object) } : value;
  }
  return result as unknown as NodeTypeDefinition;
}

function pointsOf(shape = '', slots: readonly PointSlot[], lookup: Lookup): NodeType['pointsAt'] {
  const placed = new WeakMap<ShapeLayout, ConnectionPoint[]>();
  return (width, height) => {
    // Looked up each time, as the shape may be defined after the type.
    const layout = (lookup.shape(shape) ?? lookup.shape('Rectangle')!).layout(width, height);
    if (!placed.has(layout)) placed.set(layout, placePoints(slots, { width, height, pixel: 1 }, layout.outline.rings));
    return placed.get(layout)!;
  };
}

export function compileNodeType(given: NodeTypeDefinition, lookup: Lookup): NodeType {
  return inDefinition('Node type', given, () => {
    fields(NODE_TYPE_FIELDS, 'name')(given);
    const base = given.extends === undefined ? undefined : lookup.nodeType(given.extends);
    if (given.extends) inField('extends', () => expecting('a type that is already defined', () => base)(given.extends));
    const definition = base ? merged(base, given) : given;
    const statesPoints = given.connectionPointCounts ?? given.connectionPointPositions;
    const slots = statesPoints ? compilePoints(given, base?.slots) : base?.slots;
    return {
      ...definition,
      displayName: definition.displayName ?? displayNameOf(definition.name),
      category: definition.category ?? 'Custom',
      autoSize: definition.autoSize ?? (definition.rows && 'fit'),
      templatePoints: templatePointsOf(definition),
      slots,
      pointsAt: slots && pointsOf(definition.shape, slots, lookup),
    };
  });
}
