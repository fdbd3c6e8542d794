// What an import leaves in `extras.drawio`, so that an export can write a cell back as the file had it.
import type { Point } from '../../geometry/point.js';
import { isObject } from '../../records/json.js';
import type { JsonObject } from '../../records/records.js';
import { withKeys } from './cell-style.js';
import type { Cell, Geometry } from './cells.js';

export type Texts = Readonly<Record<string, string>>;

/** A cell as plain data, as it is written to a file. */
export interface PlainCell {
  readonly id: string;
  readonly value?: string;
  readonly style?: string;
  readonly geometry?: Partial<Geometry>;
  /** Those of the `mxCell`, such as `parent`, `vertex` and `source`. */
  readonly attributes?: Texts;
  /** The user's own, on an element around the cell. */
  readonly properties?: Texts;
}

/** An item's `extras.drawio`. A cell with no style and nothing else of note leaves none. */
export interface Kept extends Omit<PlainCell, 'id'> {
  /** The shape that the node was given, to tell whether it has been changed since. */
  readonly drawn?: string;
  /** The cells of an edge's further labels. */
  readonly children?: readonly PlainCell[];
  /** The name of the layer, where the page has several. */
  readonly layer?: string;
  /** The name of a shape that is drawn as a box. */
  readonly shape?: string;
  /** A label that the style hides. */
  readonly label?: string;
  /** Labels of an edge that are hidden or have properties. */
  readonly labels?: readonly object[];
}

/** A diagram's `extras.drawio`. */
export interface KeptPage {
  readonly settings?: Texts;
  readonly variables?: Texts;
  /** The root and the layers. */
  readonly layers?: readonly PlainCell[];
}

/** Attributes that an export works out from the record. */
const DERIVED = new Set(['id', 'value', 'style', 'vertex', 'edge', 'visible', 'collapsed', 'as']);
const PLACEHOLDERS = ['placeholders', 'placeholder'];

/** Without what is undefined or empty; undefined if that leaves nothing. */
export function withoutGaps(fields: object): JsonObject | undefined {
  let result: Record<string, unknown> | undefined;
  for (const key in fields) {
    const value = (fields as Record<string, unknown>)[key];
    if (value && (value as unknown[]).length !== 0) (result ??= {})[key] = value;
  }
  return result as JsonObject | undefined;
}

function textsOf(map: ReadonlyMap<string, string>, wanted: (name: string) => boolean): Texts | undefined {
  let entries: [string, string][] | undefined;
  for (const name of map.keys()) if (wanted(name)) (entries ??= []).push([name, map.get(name)!]);
  return entries && Object.fromEntries(entries);
}

const unlessZero = (point: Point): Point | undefined => (point.x || point.y ? point : undefined);

function geometryOf({ kind, geometry }: Cell): Partial<Geometry> | undefined {
  const offset = unlessZero(geometry.offset);
  const { x, y, relative, points, sourcePoint, targetPoint, alternate } = geometry;
  const isUsual = kind === 'edge' ? relative && !x && !y : kind === 'vertex' && !relative;
  if (isUsual && !offset && !alternate && !sourcePoint && !targetPoint && points.length === 0) return undefined;
  if (kind === 'vertex' && !geometry.relative) return withoutGaps({ offset, alternate: geometry.alternate });
  if (kind !== 'edge') return withoutGaps({ ...geometry, offset });
  // Nearly every edge is relative, so only the exception is noted.
  const kept = withoutGaps({ ...geometry, offset, relative: undefined });
  return geometry.relative ? kept : { ...kept, relative: false };
}

function plainCellOf(cell: Cell): PlainCell {
  return {
    id: cell.id,
    ...withoutGaps({
      value: cell.value,
      style: cell.style.plain,
      geometry: geometryOf(cell),
      attributes: textsOf(cell.attributes, (name) => !/^(id|value|style)$/.test(name)),
      properties: textsOf(cell.properties, (name) => !/^(id|label|as|xmlns(:.*)?)$/.test(name)),
    }),
  };
}

/** Whether an export would come to the same parent, source or target by itself. */
function isEvident(cell: Cell, name: string): boolean {
  const { parent } = cell;
  if (name !== 'parent') return (name === 'source' || name === 'target') && cell.terminals?.[name]?.kind === 'vertex';
  return !parent || (parent.kind === 'vertex' ? cell.kind === 'vertex' : parent === parent.parent?.children[0]);
}

/** What the record's own fields do not say about a cell. `text` and `drawn` are the label and shape that it got. */
export function keep(
  cell: Cell,
  text: string,
  drawn: string | undefined,
  notes: Pick<Kept, 'shape' | 'label' | 'labels'>,
): Kept {
  const { style, value, properties } = cell;
  const isPlain = cell.parent?.kind !== 'label' && cell.children.every(({ kind }) => kind !== 'label');
  const geometry = geometryOf(cell);
  if (!style.written && isPlain && !geometry && value === text) return notes;
  // A picture that the node holds as it is would double the size of the file.
  const holdsImage = style.get('shape') === 'image' && style.get('image')?.startsWith('data:image/');
  return {
    shape: notes.shape,
    label: notes.label,
    labels: notes.labels,
    style: (holdsImage ? withKeys(style.plain, { image: undefined }) : style.plain) || ';',
    drawn,
    value: value === text && !(style.flag('html') && /[<&]/.test(value)) ? undefined : value,
    geometry,
    attributes: textsOf(cell.attributes, (name) => !DERIVED.has(name) && !isEvident(cell, name)),
    properties: properties.size > 0 ? textsOf(properties, (name) => PLACEHOLDERS.includes(name)) : undefined,
    children: isPlain ? undefined : cell.children.filter(({ kind }) => kind === 'label').map(plainCellOf),
  };
}

/** The diagram's `extras`. */
export function keepPage(
  cells: ReadonlyMap<string, Cell>,
  settings: ReadonlyMap<string, string>,
  variables: ReadonlyMap<string, string>,
): JsonObject {
  const layers: PlainCell[] = [];
  for (const cell of cells.values()) {
    if (cell.kind === 'layer' && (!cell.parent || cell.parent.kind === 'layer')) layers.push(plainCellOf(cell));
  }
  const usesVariables = variables.size > 0 && [...cells.values()].some((cell) => cell.properties.has('placeholders'));
  const drawio = withoutGaps({
    settings: textsOf(settings, (name) => !name.startsWith('xmlns')),
    variables: usesVariables ? Object.fromEntries(variables) : undefined,
    layers,
  });
  return drawio ? { drawio } : {};
}

// Anyone can write to `extras`, so what is read from there is checked.

const textIn = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const numberIn = (value: unknown): number => (typeof value === 'number' ? value : 0);
const listIn = (value: unknown): Readonly<Record<string, unknown>>[] =>
  Array.isArray(value) ? value.filter(isObject) : [];
const textsIn = (value: unknown): Texts =>
  Object.fromEntries(Object.entries(isObject(value) ? value : {}).map(([name, text]) => [name, textIn(text) ?? '']));
const pointIn = (value: unknown): Point | undefined =>
  isObject(value) ? { x: numberIn(value.x), y: numberIn(value.y) } : undefined;

function geometryIn(value: unknown): Partial<Geometry> {
  if (!isObject(value)) return {};
  const boxIn = (box: Readonly<Record<string, unknown>>): NonNullable<Geometry['alternate']> => ({
    ...pointIn(box)!,
    width: numberIn(box.width),
    height: numberIn(box.height),
  });
  return {
    ...boxIn(value),
    ...(typeof value.relative === 'boolean' && { relative: value.relative }),
    offset: pointIn(value.offset),
    points: listIn(value.points).map((point) => pointIn(point)!),
    sourcePoint: pointIn(value.sourcePoint),
    targetPoint: pointIn(value.targetPoint),
    alternate: isObject(value.alternate) ? boxIn(value.alternate) : undefined,
  };
}

function cellIn(given: Readonly<Record<string, unknown>>): PlainCell {
  return {
    id: textIn(given.id) ?? '',
    value: textIn(given.value),
    style: textIn(given.style),
    geometry: geometryIn(given.geometry),
    attributes: textsIn(given.attributes),
    properties: textsIn(given.properties),
  };
}

export function keptIn({ drawio }: JsonObject): Kept {
  if (!isObject(drawio)) return {};
  const children = listIn(drawio.children).map(cellIn);
  return { ...cellIn(drawio), drawn: textIn(drawio.drawn), layer: textIn(drawio.layer), children };
}

export function keptPageIn({ drawio }: JsonObject): KeptPage {
  if (!isObject(drawio)) return {};
  const layers = listIn(drawio.layers).map(cellIn);
  return { settings: textsIn(drawio.settings), variables: textsIn(drawio.variables), layers };
}
