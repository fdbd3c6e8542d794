import type { Point } from '../../geometry/point.js';
import type { Rect } from '../../geometry/rect.js';
import { errorAt, type Place } from '../../model/file-error.js';
import { each, part, type Steps } from '../../model/steps.js';
import { describe } from '../../records/json.js';
import { MAX_DEPTH } from '../limits.js';
import type { XmlElement } from '../xml/parse.js';
import { CellStyle } from './cell-style.js';

export interface Geometry extends Rect {
  /** Whether x and y are shares of the parent, or a place along an edge. */
  readonly relative: boolean;
  readonly offset: Point;
  readonly points: readonly Point[];
  readonly sourcePoint?: Point;
  readonly targetPoint?: Point;
  /** The box that a container takes when it is next collapsed or expanded. */
  readonly alternate?: Rect;
}

export interface Cell {
  readonly id: string;
  /** A `label` is a vertex on an edge. A `layer` is any cell that only holds others, the root too. */
  kind: 'vertex' | 'edge' | 'label' | 'layer';
  readonly value: string;
  style: CellStyle;
  readonly geometry: Geometry;
  /** Those of the `mxCell`, such as `source` and `collapsed`. */
  readonly attributes: ReadonlyMap<string, string>;
  /** Those of the element around it: the user's own. */
  readonly properties: ReadonlyMap<string, string>;
  readonly place: Place;
  parent?: Cell;
  readonly children: Cell[];
  /** The cells that an edge names as its ends, where they exist. */
  terminals?: { readonly source?: Cell; readonly target?: Cell };
  /** The place in painting order. */
  z: number;
}

export type Warn = (code: string, message: string, id: string) => void;

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Far beyond any drawing, and small enough for sums through all levels of nesting. */
export const MAX_COORDINATE = 1e9;
const NO_GEOMETRY: Geometry = { x: 0, y: 0, width: 0, height: 0, relative: false, offset: { x: 0, y: 0 }, points: [] };
const NO_PROPERTIES: ReadonlyMap<string, string> = new Map();

export function isSet(cell: Pick<Cell, 'attributes'>, name: string, fallback = false): boolean {
  const value = cell.attributes.get(name)?.trim();
  return value === undefined ? fallback : value === '1' || value === 'true';
}

function numberIn(element: XmlElement, name: string, id: string, warn: Warn): number {
  const text = element.attributes.get(name)?.trim();
  if (!text) return 0;
  if (NUMBER.test(text) && Math.abs(Number(text)) <= MAX_COORDINATE) return Number(text);
  const problem = `Cell ${describe(id)} has ${name}=${describe(text)}`;
  // draw.io writes these itself after a bad calculation, and opens such a file again.
  if (NUMBER.test(text) || /^(NaN|-?Infinity|undefined|null)$/.test(text)) {
    warn('bad-number', `${problem}, which is read as 0.`, id);
    return 0;
  }
  const remedy = text.includes(',') ? ' Write a decimal point, and no comma.' : '';
  throw errorAt(element, 'bad-number', `${problem}, which is not a number.${remedy}`);
}

function readGeometry(element: XmlElement | undefined, id: string, warn: Warn): Geometry {
  if (!element) return NO_GEOMETRY;
  const geometry = {
    ...NO_GEOMETRY,
    x: numberIn(element, 'x', id, warn),
    y: numberIn(element, 'y', id, warn),
    width: Math.max(0, numberIn(element, 'width', id, warn)),
    height: Math.max(0, numberIn(element, 'height', id, warn)),
    relative: isSet(element, 'relative'),
  };
  if (element.content.length === 0) return geometry;
  const pointOf = (from: XmlElement): Point => ({ x: numberIn(from, 'x', id, warn), y: numberIn(from, 'y', id, warn) });
  const parts = new Map(element.children.map((child) => [child.attributes.get('as'), child]));
  const optional = (role: string): Point | undefined => (parts.has(role) ? pointOf(parts.get(role)!) : undefined);
  const other = parts.get('alternateBounds');
  const sizeOf = (name: string): number => Math.max(0, numberIn(other!, name, id, warn));
  return {
    ...geometry,
    offset: optional('offset') ?? geometry.offset,
    points: (parts.get('points')?.children ?? []).filter(({ name }) => name === 'mxPoint').map(pointOf),
    sourcePoint: optional('sourcePoint'),
    targetPoint: optional('targetPoint'),
    alternate: other && { ...pointOf(other), width: sizeOf('width'), height: sizeOf('height') },
  };
}

/** A cell is an `mxCell`, or any element around one that carries its label and the user's properties. */
function readCell(element: XmlElement, styles: Map<string, CellStyle>, warn: Warn): Cell | undefined {
  const inner = element.name === 'mxCell' ? element : element.children.find(({ name }) => name === 'mxCell');
  if (!inner) return undefined;
  const { attributes, children } = inner;
  const { line, column } = element;
  const holder = inner === element ? children.find((child) => child.attributes.get('as') === 'value') : element;
  const id = element.attributes.get('id') || attributes.get('id') || `cell-${line}-${column}`;
  const source = attributes.get('style') ?? '';
  if (!styles.has(source)) styles.set(source, new CellStyle(source));
  return {
    id,
    kind: isSet(inner, 'edge') ? 'edge' : isSet(inner, 'vertex') ? 'vertex' : 'layer',
    value: holder?.attributes.get('label') ?? attributes.get('value') ?? '',
    style: styles.get(source)!,
    geometry: readGeometry(
      children.find(({ name }) => name === 'mxGeometry'),
      id,
      warn,
    ),
    attributes,
    properties: holder?.attributes ?? NO_PROPERTIES,
    place: { line, column },
    parent: undefined,
    children: [],
    terminals: undefined,
    z: -1,
  };
}

/** A table draws the lines between its rows and cells. Here each row and cell draws those before it. */
function ruleTable(table: Cell): void {
  const rule = (cell: Cell, side: string): void => {
    if (!cell.style.flag(side)) cell.style = cell.style.with(`${side}=1;strokeColor=inherit`).within(table.style);
  };
  table.children
    .filter(({ kind }) => kind === 'vertex')
    .forEach((row, rowIndex) => {
      const cells = row.children.filter(({ kind }) => kind === 'vertex');
      const hasHeader = row.style.number('startSize') > 0;
      if (rowIndex > 0 && table.style.flag('rowLines', true)) {
        for (const cell of hasHeader ? [row, ...cells] : cells) rule(cell, 'top');
      }
      if (table.style.flag('columnLines', true)) for (const cell of cells.slice(1)) rule(cell, 'left');
    });
}

function* linkParents(cells: ReadonlyMap<string, Cell>, warn: Warn): Steps<Cell[]> {
  const tops: Cell[] = [];
  yield* each([...cells.values()], (cell) => {
    const parentId = cell.attributes.get('parent');
    cell.parent = cells.get(parentId ?? '');
    (cell.parent?.children ?? tops).push(cell);
    if (cell.kind === 'edge') {
      const [source, target] = ['source', 'target'].map((role) => cells.get(cell.attributes.get(role) ?? ''));
      cell.terminals = { source, target };
    }
    if (cell.kind === 'vertex' && cell.parent?.kind === 'edge') cell.kind = 'label';
    // Files that programs write often leave out the root and the first layer.
    if (!cell.parent && parentId && parentId !== '0' && parentId !== '1') {
      warn('missing-parent', `Cell ${describe(cell.id)} lies in ${describe(parentId)}, which is not there.`, cell.id);
    }
  });
  return tops;
}

/** A page's cells by id, in painting order: each comes after its parent. */
export function* readCells(model: XmlElement | undefined, warn: Warn): Steps<Map<string, Cell>> {
  const elements = (model?.children.find(({ name }) => name === 'root') ?? model)?.children ?? [];
  const cells = new Map<string, Cell>();
  const styles = new Map<string, CellStyle>();
  const readAll = each(elements, (element) => {
    const cell = readCell(element, styles, warn);
    if (!cell) return;
    if (cells.has(cell.id)) throw errorAt(element, 'duplicate-id', `Two cells have the id ${describe(cell.id)}.`);
    cells.set(cell.id, cell);
  });
  yield* part(0, 0.6, readAll);
  return yield* part(0.6, 1, arrangeCells(cells, warn));
}

/** Links the cells to their parents, and returns them in painting order. */
export function* arrangeCells(cells: ReadonlyMap<string, Cell>, warn: Warn): Steps<Map<string, Cell>> {
  const ordered = new Map<string, Cell>();
  const tables: Cell[] = [];
  const levels = [(yield* part(0, 0.5, linkParents(cells, warn))).values()];
  while (levels.length > 0) {
    const cell = levels.at(-1)!.next().value;
    if (!cell) {
      levels.pop();
      continue;
    }
    // The root and a layer lie above the outermost node.
    if (levels.length > MAX_DEPTH + 3)
      throw errorAt(cell.place, 'too-deep', `Cells are nested more than ${MAX_DEPTH} deep.`);
    cell.z = ordered.size;
    ordered.set(cell.id, cell);
    cell.style = cell.style.within(cell.parent?.style);
    if (cell.children.length > 0) levels.push(cell.children.values());
    if (cell.children.length > 0 && cell.style.get('shape') === 'table') tables.push(cell);
    if (cell.z % 1000 === 0) yield 0.5 + (0.5 * cell.z) / cells.size;
  }
  yield* part(1, 1, each(tables, ruleTable));
  const lost = ordered.size < cells.size && [...cells.values()].find(({ z }) => z < 0);
  if (lost) throw errorAt(lost.place, 'cycle', `The parents of cell ${describe(lost.id)} form a cycle.`);
  return ordered;
}
