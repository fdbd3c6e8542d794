import {
  between,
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
import { compilePoints, POINT_FIELDS } from '../shapes/points.js';
import type { ConnectionPoint, Shape, ShapeLayout } from '../shapes/types.js';
import type { NodeType, NodeTypeDefinition } from './types.js';

/** Where a type finds what it refers to. */
export interface Lookup {
  shape(name: string): Shape | undefined;
  nodeType(name: string): NodeType | undefined;
}

const callable = expecting('a function', (value) => typeof value === 'function');
const limit = (value: unknown): void => (value === Infinity ? undefined : between(0, 1e6, true)(value));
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
  shape: name,
  width: size,
  height: size,
  label: text,
  data: record,
  classes: listOf(name),
  style: record,
  icon: (value) =>
    (isRecord(value) && 'image' in value ? fields({ image: name }) : fields({ shape: name }, 'shape'))(value),
  tool: flag,
  role: oneOf(['group', 'container']),
  obstacle: flag,
  resizable: flag,
  rotatable: flag,
  lineType: name,
  rules: fields({
    canStart: flag,
    canEnd: flag,
    maxOutgoing: limit,
    maxIncoming: limit,
    maxConnections: limit,
    maxPerPoint: limit,
    allow: callable,
  }),
  ...POINT_FIELDS,
  content: template,
  template,
  dialog: (value) => (typeof value === 'boolean' ? undefined : template(value)),
  toSvg: callable,
};

function merged(base: NodeType, own: NodeTypeDefinition): NodeTypeDefinition {
  const result: Record<string, unknown> = { ...base, displayName: undefined, category: undefined, tool: undefined };
  // What the new type states would be hidden or contradicted by these.
  if (own.content) delete result.template;
  if (own.connectionPointPositions) delete result.connectionPointCounts;
  if (own.connectionPointCounts) delete result.connectionPointPositions;
  for (const [key, value] of Object.entries(own)) {
    if (value === undefined) continue;
    const merges = ['data', 'style', 'rules', 'connectionPointCounts'].includes(key);
    result[key] = merges ? { ...(result[key] as object), ...(value as object) } : value;
  }
  return result as unknown as NodeTypeDefinition;
}

function pointsOf(definition: NodeTypeDefinition, lookup: Lookup): NodeType['points'] {
  if (!definition.connectionPointCounts && !definition.connectionPointPositions) return undefined;
  const place = compilePoints(definition);
  const placed = new WeakMap<ShapeLayout, ConnectionPoint[]>();
  return (width, height) => {
    // Looked up each time, as the shape may be defined after the type.
    const layout = (lookup.shape(definition.shape ?? '') ?? lookup.shape('Rectangle')!).layout(width, height);
    if (!placed.has(layout)) placed.set(layout, place({ width, height, pixel: 1 }, layout.outline.rings));
    return placed.get(layout)!;
  };
}

export function compileNodeType(given: NodeTypeDefinition, lookup: Lookup): NodeType {
  return inDefinition('Node type', given, () => {
    fields(NODE_TYPE_FIELDS, 'name')(given);
    const base = given.extends === undefined ? undefined : lookup.nodeType(given.extends);
    if (given.extends) inField('extends', () => expecting('a type that is already defined', () => base)(given.extends));
    const definition = base ? merged(base, given) : given;
    return {
      ...definition,
      displayName: definition.displayName ?? displayNameOf(definition.name),
      category: definition.category ?? 'Custom',
      points: pointsOf(definition, lookup),
    };
  });
}
