import type { Point } from '../geometry/point.js';
import { nearestStation } from '../geometry/polyline.js';
import { netChanges } from '../model/change.js';
import { reverted } from '../model/history.js';
import { ancestorsOf, isHidden, roleOf } from '../model/structure.js';
import { isNode, targetOf, type ItemRecord } from '../records/records.js';
import type { Editor } from './editor.js';
import type { Drop } from './extension.js';
import { nodeAt } from './hit-test.js';
import { MOST_ROUTED_AT_ONCE } from './items.js';

/** In screen pixels. The dragged node hides the line, so the aim is rough. */
const LINE_REACH = 16;

/** Tells the item under a point, and for a line, its course. */
export type DropTargets = (point: Point) => { readonly id: string; readonly trace?: readonly Point[] } | undefined;

/**
 * Returns what tells the item under a drag, leaving out what is dragged. A line counts where it ran at the start, since
 * it gives way to the node that is dragged onto it.
 */
export function dropTargets(editor: Editor, ids: readonly string[]): DropTargets {
  const { diagram, routes } = editor;
  const moved = new Set(ids);
  const isMoved = (item: ItemRecord | undefined): boolean => {
    if (!item) return false;
    if (isNode(item)) return [item, ...ancestorsOf(diagram, item)].some(({ id }) => moved.has(id));
    return moved.has(item.id) || [item.from, item.to].some((end) => isMoved(diagram.getNode(targetOf(end) ?? '')));
  };
  const crowded = diagram.hasMoreNodesIn(editor.visibleArea, 10 * MOST_ROUTED_AT_ONCE);
  const inView = crowded ? [] : routes.connectionsIn(editor.visibleArea);
  const lines = inView.flatMap((id) => {
    const line = diagram.get(id);
    if (!line || isMoved(line) || isHidden(diagram, line)) return [];
    const route = inView.length <= MOST_ROUTED_AT_ONCE ? routes.routeOf(id) : routes.peek(id);
    return route ? [{ id, trace: route.trace }] : [];
  });
  return (point) => {
    const node = nodeAt(editor, point, (other) => !isMoved(other));
    if (node && !roleOf(diagram, node)) return node;
    let nearest: ReturnType<DropTargets> = node;
    let least = LINE_REACH / editor.viewport.zoom;
    for (const { id, trace } of lines) {
      const { distance } = nearestStation(trace, point);
      if (distance <= least && diagram.get(id)) [nearest, least] = [{ id, trace }, distance];
    }
    return nearest;
  };
}

/** Adds to the feedback what is dragged over what, and returns that. */
export function showDrop(editor: Editor, ids: string[], point: Point, targets: DropTargets): Drop {
  const target = targets(point);
  const drop = { ids, point, target: target?.id ?? null };
  editor.feedback = { ...editor.feedback, drop, trace: target?.trace };
  return drop;
}

/** Asks the page about a drop that the running edit has made. If it says no, the drop is taken back and its own edits stay. */
export function offerDrop(editor: Editor, drop: Drop): void {
  const { diagram } = editor;
  const made = netChanges([...diagram.journal!]);
  if (editor.host.mayDrop(drop))
    return void editor.extensions.collect('dropped', ({ extension, host }) => void extension.dropped!(drop, host));
  for (const change of made) {
    const now = diagram.get(change.id);
    const before = now && reverted(change, now, diagram.library);
    if (before) diagram.update(change.id, before);
    else if (now) diagram.remove(change.id);
  }
}
