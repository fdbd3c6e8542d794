import type { Point } from '../../geometry/point.js';
import type { Rect } from '../../geometry/rect.js';
import { errorAt, type Place } from '../../model/file-error.js';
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
const MAX_COORDINATE = 1e9;
const NO_PROPERTIES: ReadonlyMap<string, string> = new Map();

export function isSet(cell: Pick<Cell, 'attributes'>, name: string, fallback = false): boolean {
  const value = cell.attributes.get(name)?.trim();
  return value === undefined ? fallback : value === '1' || value === 'true';
}

function readGeometry(element: XmlElement | undefined, id: string, warn: Warn): Geometry {
  const number = (from: XmlElement | undefined, name: string): number => {
    const text = from?.attributes.get(name)?.trim() || '0';
    if (NUMBER.test(text) && Math.abs(Number(text)) <= MAX_COORDINATE) return Number(text);
    const problem = `Cell ${describe(id)} has ${name}=${describe(text)}`;
    // draw.io writes these itself after a bad calculation, and opens such a file again.
    if (NUMBER.test(text) || /^(NaN|-?Infinity|undefined|null)$/.test(text)) {
      warn('bad-number', `${problem}, which is read as 0.`, id);
      return 0;
    }
    const remedy = text.includes(',') ? ' Write a decimal point, and no comma.' : '';
    throw errorAt(from, 'bad-number', `${problem}, which is not a number.${remedy}`);
  };
  const pointOf = (from: XmlElement | undefined): Point => ({ x: number(from, 'x'), y: number(from, 'y') });
  const parts = new Map(element?.children.map((child) => [child.attributes.get('as'), child]));
  const optional = (role: string): Point | undefined => (parts.has(role) ? pointOf(parts.get(role)) : undefined);
  const other = parts.get('alternateBounds');
  return {
    x: number(element, 'x'),
    y: number(element, 'y'),
    width: Math.max(0, number(element, 'width')),
    height: Math.max(0, number(element, 'height')),
    relative: element ? isSet(element, 'relative') : false,
    offset: pointOf(parts.get('offset')),
    points: (parts.get('points')?.children ?? []).filter(({ name }) => name === 'mxPoint').map(pointOf),
    sourcePoint: optional('sourcePoint'),
    targetPoint: optional('targetPoint'),
    alternate: other && { ...pointOf(other), width: number(other, 'width'), height: number(other, 'height') },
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
    children: [],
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

function linkParents(cells: ReadonlyMap<string, Cell>, warn: Warn): Cell[] {
  const tops: Cell[] = [];
  for (const cell of cells.values()) {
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
  }
  return tops;
}

/** A page's cells by id, in painting order: each comes after its parent. */
export function readCells(model: XmlElement | undefined, warn: Warn): Map<string, Cell> {
  const elements = (model?.children.find(({ name }) => name === 'root') ?? model)?.children ?? [];
  const cells = new Map<string, Cell>();
  const styles = new Map<string, CellStyle>();
  for (const element of elements) {
    const cell = readCell(element, styles, warn);
    if (!cell) continue;
    if (cells.has(cell.id)) throw errorAt(element, 'duplicate-id', `Two cells have the id ${describe(cell.id)}.`);
    cells.set(cell.id, cell);
  }
  return arrangeCells(cells, warn);
}

/** Links the cells to their parents, and returns them in painting order. */
export function arrangeCells(cells: ReadonlyMap<string, Cell>, warn: Warn): Map<string, Cell> {
  const ordered = new Map<string, Cell>();
  const visit = (cell: Cell, depth: number): void => {
    // The root and a layer lie above the outermost node.
    if (depth > MAX_DEPTH + 2) throw errorAt(cell.place, 'too-deep', `Cells are nested more than ${MAX_DEPTH} deep.`);
    cell.z = ordered.size;
    ordered.set(cell.id, cell);
    cell.style = cell.style.within(cell.parent?.style);
    for (const child of cell.children) visit(child, depth + 1);
    if (cell.style.get('shape') === 'table') ruleTable(cell);
  };
  for (const top of linkParents(cells, warn)) visit(top, 0);
  for (const { z, id, place } of cells.values()) {
    if (z < 0) throw errorAt(place, 'cycle', `The parents of cell ${describe(id)} form a cycle.`);
  }
  return ordered;
}
