// A scratch copy of the diagram's nesting, in which boxes can be moved at no cost before any is written.
import type { Point } from '../geometry/point.js';
import { boundsOf, centreOf, enclose, type Rect } from '../geometry/rect.js';
import type { NodeRecord, Style } from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import { roleOf } from '../model/structure.js';

export interface Cell {
  readonly node: NodeRecord;
  readonly role: 'group' | 'container' | undefined;
  readonly box: { x: number; y: number; width: number; height: number; readonly rotation: number };
  readonly children: Cell[];
  parent: Cell | undefined;
  /** Asked for, or inside a node that was. */
  chosen: boolean;
  /** Has to stay where it is, or holds a node that has to. */
  pinned: boolean;
  /** The room that it took before it was fitted to its children. */
  former?: Rect;
}

export interface Cells {
  readonly byId: ReadonlyMap<string, Cell>;
  /** The visible children of each parent, inner levels first and the top of the diagram last. */
  readonly levels: readonly Level[];
}

export interface Level {
  readonly parent: Cell | undefined;
  readonly cells: readonly Cell[];
}

/** `ids` undefined chooses every node. `held` are to stay where they are, as locked nodes do. */
export function cellsOf(diagram: Diagram, ids: ReadonlySet<string> | undefined, held?: ReadonlySet<string>): Cells {
  const byId = new Map<string, Cell>();
  for (const node of diagram.nodes) {
    const { id, x, y, width, height, rotation } = node;
    byId.set(id, {
      node,
      role: roleOf(diagram, node),
      box: { x, y, width, height, rotation },
      children: [],
      parent: undefined,
      chosen: ids ? ids.has(id) : node.parent === null,
      pinned: node.locked || !!held?.has(id),
    });
  }
  const top: Cell[] = [];
  for (const cell of byId.values()) {
    if (cell.node.parent !== null) cell.parent = byId.get(cell.node.parent);
    (cell.parent?.children ?? top).push(cell);
  }
  const levels: Level[] = [];
  const visit = (parent: Cell | undefined, children: readonly Cell[]): void => {
    const cells = children.filter(({ node }) => !node.hidden);
    for (const cell of cells) {
      cell.chosen ||= !!parent?.chosen && !parent.node.locked;
      if (cell.children.length > 0) visit(cell, cell.children);
    }
    if (parent && children.some(({ pinned }) => pinned)) parent.pinned = true;
    if (cells.length > 0) levels.push({ parent, cells });
  };
  visit(undefined, top);
  return { byId, levels };
}

/** A guess: there is no font to measure with. */
export function sizeOfText(text: string, { fontSize }: Style, maxWidth = Infinity): Pick<Rect, 'width' | 'height'> {
  const size = typeof fontSize === 'number' && fontSize > 0 ? Math.min(fontSize, 1000) : 14;
  let width = 0;
  let lines = 0;
  for (const line of text ? text.split('\n') : []) {
    width = Math.max(width, line.length * size * 0.55);
    lines += Math.max(1, Math.ceil((line.length * size * 0.55) / maxWidth));
  }
  return { width: Math.min(width, maxWidth), height: lines * size * 1.25 };
}

function withOutsideLabel(bounds: Rect, { label, style }: NodeRecord): Rect {
  const place = style.labelPlacement;
  if (!label || !place || place === 'inside') return bounds;
  const { width, height } = sizeOfText(label, style, Math.max(bounds.width, 160));
  const centre = centreOf(bounds);
  const x = place === 'left' ? bounds.x - width : place === 'right' ? bounds.x + bounds.width : centre.x - width / 2;
  const y =
    place === 'above' ? bounds.y - height : place === 'below' ? bounds.y + bounds.height : centre.y - height / 2;
  return enclose([bounds, { x, y, width, height }]);
}

/** The room that a node takes: turned, with a label outside it and children that stick out. */
export function extentOf({ box, node, children }: Cell): Rect {
  const own = withOutsideLabel(boundsOf(box), node);
  return enclose([own, ...children.filter((child) => !child.node.hidden).map(extentOf)]);
}

export function moveCell(cell: Cell, by: Point): void {
  cell.box.x += by.x;
  cell.box.y += by.y;
  for (const child of cell.children) moveCell(child, by);
}
