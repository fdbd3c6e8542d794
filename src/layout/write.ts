import { SIDES, tidy, type Point, type Side } from '../geometry/point.js';
import { isConnection, targetOf, type ConnectionRecord, type End } from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import { fitGroupsAround, mapPlaces } from '../model/move.js';
import type { Cell } from './cells.js';

const STILL: Point = { x: 0, y: 0 };

function isPlainPoint(diagram: Diagram, end: End): end is { node: string } {
  if (!('node' in end) || !SIDES.includes(end.point as Side)) return false;
  const type = diagram.library.nodeTypes.get(diagram.getNode(end.node)!.type);
  return !type?.points && type?.rules?.maxPerPoint === undefined;
}

/** A line whose ends moved as one comes along. Any other loses the bends that were made for the old places. */
function follow(diagram: Diagram, line: ConnectionRecord, moves: ReadonlyMap<string, Point>, release: boolean): void {
  const targets = [line.from, line.to].flatMap((end) => targetOf(end) ?? []);
  const [by, other = by] = targets.map((id) => moves.get(id) ?? STILL);
  if (by.x === other.x && by.y === other.y) {
    diagram.update(
      line.id,
      mapPlaces(line, ({ x, y }) => ({ x: tidy(x + by.x), y: tidy(y + by.y) })),
    );
    return;
  }
  const freed = (end: End): End => (release && isPlainPoint(diagram, end) ? { node: end.node } : end);
  if (release || line.waypoints.length > 0) {
    diagram.update(line.id, {
      waypoints: [],
      labelPosition: release ? null : undefined,
      from: freed(line.from),
      to: freed(line.to),
    });
  }
}

/** Writes the boxes that changed, and mends the lines on them. */
export function writeCells(diagram: Diagram, cells: Iterable<Cell>, releasePoints: boolean): void {
  const moves = new Map<string, Point>();
  for (const { node, box } of cells) {
    if (box.x === node.x && box.y === node.y && box.width === node.width && box.height === node.height) continue;
    const [x, y] = [tidy(box.x), tidy(box.y)];
    diagram.update(node.id, { x, y, width: box.width, height: box.height });
    if (diagram.get(node.id) !== node) moves.set(node.id, { x: tidy(x - node.x), y: tidy(y - node.y) });
  }
  fitGroupsAround(diagram, moves.keys());
  const lines = new Set([...moves.keys()].flatMap((id) => diagram.dependantsOf(id).filter(isConnection)));
  for (const line of lines) if (!line.locked) follow(diagram, line, moves, releasePoints);
}
