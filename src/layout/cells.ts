// A scratch copy of the diagram's nesting, in which boxes can be moved at no cost before any is written.
import type { Point } from '../geometry/point.js';
import { boundsOf, enclose, type Rect } from '../geometry/rect.js';
import type { NodeRecord } from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import { isHidden, roleOf } from '../model/structure.js';
import { toRect } from '../routing/plane.js';
import { labelAreaOf, labelSideOf } from '../routing/text-areas.js';

export interface Cell {
  readonly node: NodeRecord;
  readonly role: 'group' | 'container' | undefined;
  readonly box: { x: number; y: number; width: number; height: number; readonly rotation: number };
  /** A label outside the node, from the box's corner. */
  readonly label: Rect | undefined;
  readonly isHidden: boolean;
  /** For a pool, the way that its lanes are stacked. For a lane, the way that it is stacked with others. */
  readonly stack: 'vertical' | 'horizontal' | undefined;
  readonly stacksIn: 'vertical' | 'horizontal' | undefined;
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
    const type = diagram.library.nodeTypes.get(node.type);
    const label =
      labelSideOf(node, diagram.library) === undefined ? undefined : toRect(labelAreaOf(node, diagram.library));
    byId.set(id, {
      node,
      role: roleOf(diagram, node),
      box: { x, y, width, height, rotation },
      label: label && { ...label, x: label.x - x, y: label.y - y },
      isHidden: isHidden(diagram, node),
      stack: type?.stack,
      stacksIn: type?.stacksIn,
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
    const cells = children.filter((cell) => !cell.isHidden);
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

/** The room that a node takes: turned, with a label outside it and children that stick out. */
export function extentOf({ box, label, children }: Cell): Rect {
  const rects = [boundsOf(box), ...children.filter(({ isHidden }) => !isHidden).map(extentOf)];
  if (label) rects.push({ ...label, x: box.x + label.x, y: box.y + label.y });
  return enclose(rects)!;
}

export function moveCell(cell: Cell, by: Point): void {
  cell.box.x += by.x;
  cell.box.y += by.y;
  for (const child of cell.children) moveCell(child, by);
}
