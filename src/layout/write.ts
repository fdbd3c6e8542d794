import { SIDES, tidy, type Point, type Side } from '../geometry/point.js';
import { isConnection, targetOf, type ConnectionRecord, type End } from '../records/records.js';
import type { Diagram } from '../model/diagram.js';
import { fitGroupsAround, mapPlaces } from '../model/move.js';
import { settlePools } from '../model/pools.js';
import { drawnEnd } from '../model/structure.js';
import { boxOf } from '../routing/ends.js';
import { fitsBoxes } from '../routing/guide.js';
import { moveCell, type Cell } from './cells.js';
import type { Plan } from './settle.js';

const STILL: Point = { x: 0, y: 0 };

/** Whether an end is on the middle of a side, on a node whose points mean nothing special. */
export function isPlainPoint(diagram: Diagram, end: End): end is { node: string } {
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

/**
 * Gives a line the route that was planned for it, if its nodes have ended up as planned. An earlier plan stays only on
 * a line that was not laid out again, and only if it still fits.
 */
function writeGuide(diagram: Diagram, id: string, guides: Plan['guides']): void {
  const line = diagram.getConnection(id);
  if (!line || line.locked) return;
  const { layout: old, ...others } = line.extras;
  const [from, to] = [line.from, line.to].map((end) => diagram.getNode(targetOf(drawnEnd(diagram, end)) ?? ''));
  const latest = guides.has(id) ? guides.get(id) : old;
  const guide = from && to && fitsBoxes(latest, boxOf(from), boxOf(to)) ? latest : undefined;
  if (guide !== old) diagram.update(id, { extras: guide ? { ...others, layout: guide } : others });
}

/** Moves the nodes that are folded away below a collapsed node as far as that has moved. */
function bringFoldedBranches(diagram: Diagram, cells: ReadonlyMap<string, Cell>): void {
  for (const [id, holderId] of diagram.folds.holders) {
    const [cell, holder] = [cells.get(id)!, cells.get(holderId)!];
    if (cell.parent === holder || cell.parent?.isHidden || cell.pinned) continue;
    const lagOf = (axis: 'x' | 'y'): number =>
      holder.box[axis] - holder.node[axis] - (cell.box[axis] - cell.node[axis]);
    moveCell(cell, { x: lagOf('x'), y: lagOf('y') });
  }
}

/** Writes the boxes that changed, and mends the lines on them. */
export function writeCells(
  diagram: Diagram,
  cells: ReadonlyMap<string, Cell>,
  guides: Plan['guides'],
  releasePoints: boolean,
): void {
  const moves = new Map<string, Point>();
  bringFoldedBranches(diagram, cells);
  for (const { node, box } of cells.values()) {
    if (box.x === node.x && box.y === node.y && box.width === node.width && box.height === node.height) continue;
    const [x, y] = [tidy(box.x), tidy(box.y)];
    diagram.update(node.id, { x, y, width: box.width, height: box.height });
    if (diagram.get(node.id) !== node) moves.set(node.id, { x: tidy(x - node.x), y: tidy(y - node.y) });
  }
  fitGroupsAround(diagram, moves.keys());
  // A lane that has grown around a few arranged nodes moves the others of its pool.
  settlePools(diagram, diagram.journal!);
  const lines = new Set([...moves.keys()].flatMap((id) => diagram.dependantsOf(id).filter(isConnection)));
  for (const line of lines) if (!line.locked) follow(diagram, line, moves, releasePoints);
  for (const id of new Set([...guides.keys(), ...[...lines].map((line) => line.id)])) writeGuide(diagram, id, guides);
}
