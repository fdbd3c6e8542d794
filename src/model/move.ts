import { tidy, type Point } from '../geometry/point.js';
import { boundsOf, enclose } from '../geometry/rect.js';
import { isNode, targetOf, type ConnectionRecord, type End } from '../records/records.js';
import type { EditableGraph } from './graph.js';
import { ancestorsOf, itemsWithin, roleOf } from './structure.js';

/** Maps the places that a connection stores itself: its waypoints and free ends. */
export function mapPlaces(connection: ConnectionRecord, map: (point: Point) => Point): Partial<ConnectionRecord> {
  const mapEnd = (end: End): End => (targetOf(end) === undefined ? map(end as Point) : end);
  return {
    from: mapEnd(connection.from),
    to: mapEnd(connection.to),
    waypoints: connection.waypoints.map((waypoint) => ({ ...waypoint, ...map(waypoint) })),
  };
}

/** Makes the groups around the given nodes hug their children again, from the inside out. */
export function fitGroupsAround(diagram: EditableGraph, ids: Iterable<string>): void {
  const depths = new Map<string, number>();
  for (const id of ids) {
    const node = diagram.getNode(id);
    if (!node || (node.parent === null && node.type === null)) continue;
    [node, ...ancestorsOf(diagram, node)].forEach((ancestor, index, chain) => {
      if (roleOf(diagram, ancestor) === 'group') depths.set(ancestor.id, chain.length - index);
    });
  }
  for (const [id] of [...depths].sort((a, b) => b[1] - a[1])) {
    const bounds = enclose(diagram.childrenOf(id).map(boundsOf));
    if (bounds) diagram.update(id, { ...bounds, rotation: 0 });
  }
}

/** Moves items with everything inside them, and the waypoints of the lines between them. */
export function moveItems(diagram: EditableGraph, ids: Iterable<string>, dx: number, dy: number): void {
  if (dx === 0 && dy === 0) return;
  const shift = ({ x, y }: Point): Point => ({ x: tidy(x + dx), y: tidy(y + dy) });
  diagram.transact(() => {
    let moved = itemsWithin(diagram, ids);
    // A folded branch goes along, so that it opens beside its node.
    const folded = diagram.folds.holders.size > 0 ? moved.flatMap(({ id }) => diagram.folds.hiddenBy(id)) : [];
    if (folded.length > 0) moved = itemsWithin(diagram, [...moved.map(({ id }) => id), ...folded]);
    for (const record of moved) {
      if (isNode(record)) diagram.update(record.id, shift(record));
      else if (record.waypoints.length > 0 || 'x' in record.from || 'x' in record.to) {
        diagram.update(record.id, mapPlaces(record, shift));
      }
    }
    fitGroupsAround(
      diagram,
      moved.map(({ id }) => id),
    );
  });
}
