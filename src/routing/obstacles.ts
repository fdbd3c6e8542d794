import type { NodeRecord } from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import { isHidden } from '../model/structure.js';
import type { ObstaclesIn } from './elbow.js';
import { boxOf } from './ends.js';
import { covers, toRect, type Extent } from './plane.js';

export function isObstacle(diagram: Diagram, node: NodeRecord): boolean {
  const type = diagram.library.nodeTypes.get(node.type);
  return type?.obstacle !== false && type?.role !== 'group' && !isHidden(diagram, node);
}

/**
 * The obstacles as one line sees them: `own`, and every other but those that enclose one of the `spots`.
 * `onRead` hears of each area that the answers depend on.
 */
export function obstaclesFor(
  diagram: Diagram,
  spots: readonly Extent[],
  onRead: (area: Extent) => void,
  own: readonly Extent[] = [],
  skipped: readonly (NodeRecord | undefined)[] = [],
): ObstaclesIn {
  let known: Extent | undefined;
  let boxes: Extent[];
  return (area) => {
    if (known && covers(known, area)) return boxes;
    onRead((known = area));
    boxes = [...own];
    for (const node of diagram.nodesIn(toRect(area))) {
      if (skipped.includes(node) || !isObstacle(diagram, node)) continue;
      const box = boxOf(node);
      if (!spots.some((spot) => covers(box, spot))) boxes.push(box);
    }
    return boxes;
  };
}
