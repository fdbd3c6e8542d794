import { tidy } from '../geometry/point.js';
import { boundsOf, enclose, type Rect } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import type { NodeRecord } from '../records/records.js';
import type { EditableGraph } from './graph.js';
import { parentOf, roleOf } from './structure.js';
import { textBoxOf } from './text-room.js';

/** The room that a container leaves around what it has grown for. */
export const CONTAINER_MARGIN = 16;

/** How deep a container's title strip is, on the side that has one. */
export function titleInsetOf(node: NodeRecord, library: Library): { left: number; top: number } {
  // At a size at which no shape has to shrink its strip.
  const box = textBoxOf({ ...node, width: 1000, height: 1000, collapsed: false }, library);
  const [right, bottom] = [box.x + box.width, box.y + box.height];
  return {
    left: right < 250 && box.height > 500 ? Math.max(right, 0) : 0,
    top: bottom < 250 && box.width > 500 ? Math.max(bottom, 0) : 0,
  };
}

/** The part of a container that is not its title. */
export function floorOf(node: NodeRecord, library: Library): Rect {
  const { left, top } = titleInsetOf(node, library);
  return { x: node.x + left, y: node.y + top, width: node.width - left, height: node.height - top };
}

/** The container's box, made larger on each side on which something sticks out of its floor. */
export function boxHolding(container: NodeRecord, held: Rect, library: Library): Rect {
  const floor = floorOf(container, library);
  const by = (overhang: number): number => (overhang > 0.01 ? overhang + CONTAINER_MARGIN : 0);
  const [left, top] = [by(floor.x - held.x), by(floor.y - held.y)];
  const right = by(held.x + held.width - floor.x - floor.width);
  const bottom = by(held.y + held.height - floor.y - floor.height);
  const { x, y, width, height } = container;
  return {
    x: tidy(x - left),
    y: tidy(y - top),
    width: tidy(width + left + right),
    height: tidy(height + top + bottom),
  };
}

/** Grows the containers around these nodes until each holds them. A pool follows its lanes by itself. */
export function holdInContainers(diagram: EditableGraph, ids: Iterable<string>): void {
  const { library } = diagram;
  for (const id of ids) {
    const seen = new Set<string>();
    for (let node = diagram.getNode(id); node && !seen.has(node.id);) {
      seen.add(node.id);
      const parent = parentOf(diagram, node);
      const role = roleOf(diagram, parent);
      if (!parent || !role || parent.collapsed || parent.rotation !== 0) break;
      if (role === 'group') diagram.update(parent.id, enclose(diagram.childrenOf(parent.id).map(boundsOf))!);
      else if (
        library.nodeTypes.get(parent.type)?.stack &&
        (roleOf(diagram, node) === 'container' || library.nodeTypes.get(node.type)?.stacksIn)
      )
        break;
      else diagram.update(parent.id, boxHolding(parent, boundsOf(node), library));
      node = diagram.getNode(parent.id);
      if (node === parent && role !== 'group') break;
    }
  }
}
