// What the dragged end of a line would attach to.
import { distance, type Point } from '../../../geometry/point.js';
import { distanceToRings } from '../../../geometry/polygon.js';
import { centreOf, fromLocal, toLocal } from '../../../geometry/rect.js';
import type { ConnectionPoint } from '../../../library/shapes/types.js';
import type { Diagram } from '../../../model/diagram.js';
import { connectionPointsOf, outlineOf } from '../../../model/node-geometry.js';
import { isPort } from '../../../model/node-points.js';
import { rowLayoutOf } from '../../../model/row-layout.js';
import { refusalOf } from '../../../model/rules.js';
import { ancestorsOf, roleOf } from '../../../model/structure.js';
import { targetOf, type ConnectionRecord, type End, type NodeEnd, type NodeRecord } from '../../../records/records.js';
import type { Editor } from '../../editor.js';
import type { Feedback } from '../../feedback.js';
import { lineAt, nodeAt, nodesNear, reachOf } from '../../hit-test.js';
import { otherEnd, reasonAgainst, rightWayRound, type Which } from './attempts.js';

export type Target = NonNullable<Feedback['target']>;

/** A line that is let go within this many screen pixels of a node takes it. */
const NEAR_NODE = 20;

export function onPoint(node: NodeRecord, point: ConnectionPoint): Target {
  return { end: { node: node.id, point: point.name }, at: point };
}

export function onWhole(node: NodeRecord): Target {
  return { end: { node: node.id }, at: centreOf(node) };
}

/** Where an end is, roughly. Undefined on another line. */
export function placeOfEnd(diagram: Diagram, end: End): Point | undefined {
  if (!('node' in end)) return 'x' in end ? end : undefined;
  const node = diagram.getNode(end.node);
  return node && (connectionPointsOf(node, diagram).find(({ name }) => name === end.point) ?? centreOf(node));
}

export function nearestFirst<Place extends Point>(places: readonly Place[], to: Point): Place[] {
  return places.toSorted((a, b) => distance(a, to) - distance(b, to));
}

/**
 * What a place on or beside a node stands for, the likeliest first: the points of the row there, else the node's
 * ports, else the node as a whole. `facing` is where the line's other end is.
 */
export function targetsOn(diagram: Diagram, node: NodeRecord, point: Point, facing = point): Target[] {
  const points = connectionPointsOf(node, diagram);
  const { y } = toLocal(node, point);
  const row = rowLayoutOf(node, diagram.library)?.rows.find((each) => y >= each.y && y < each.y + each.height);
  const ofRow = points.filter((each) => each.row !== undefined && each.row === row?.id);
  if (ofRow.length > 0) return nearestFirst(ofRow, facing).map((each) => onPoint(node, each));
  const own = points.filter((each) => each.row === undefined);
  const ports = nearestFirst(own.filter(isPort), point).map((each) => onPoint(node, each));
  // A line to the whole of a node that has only ports would get round their rules.
  return ports.length > 0 && ports.length === own.length ? ports : [...ports, onWhole(node)];
}

/** A connection and every one that hangs on it, none of which it may attach to. */
function branchesOf(diagram: Diagram, id: string): Set<string> {
  const ids = new Set([id]);
  for (const next of ids) for (const branch of diagram.dependantsOf(next)) ids.add(branch.id);
  return ids;
}

function pointNear(editor: Editor, point: Point, under: NodeRecord | undefined): Target | undefined {
  const reach = 1.25 * reachOf(editor);
  let nearest: Target | undefined;
  for (const node of nodesNear(editor, point, 2 * reach)) {
    for (const own of connectionPointsOf(node, editor.diagram)) {
      const limit = nearest ? distance(nearest.at, point) : Math.min(reach, Math.max(node.width, node.height) / 4);
      if (distance(own, point) < limit) nearest = onPoint(node, own);
    }
    // The points of what lies behind are covered.
    if (node === under && editor.viewport.zoom > 0.25) break;
  }
  return nearest;
}

function nodeNear(editor: Editor, point: Point, accept: (node: NodeRecord) => boolean): NodeRecord | undefined {
  let least = NEAR_NODE / editor.viewport.zoom + 1;
  let nearest: NodeRecord | undefined;
  for (const node of nodesNear(editor, point, least).filter(accept)) {
    const gap = distanceToRings(outlineOf(node, editor.diagram.library), point);
    if (gap < least) [nearest, least] = [node, gap];
  }
  return nearest;
}

/** In this order: a connection point, a node under or near the pointer, another line, and a container. */
export function targetAt(editor: Editor, point: Point, line: ConnectionRecord, which: Which): Target | undefined {
  const { diagram } = editor;
  const fixed = otherEnd(line, which);
  const origin = diagram.getNode(targetOf(fixed) ?? '');
  const isFixed = ({ end }: Target): boolean =>
    targetOf(end) === origin?.id && (end as NodeEnd).point === (fixed as NodeEnd).point;
  const best = (targets: readonly Target[]): Target | undefined =>
    targets.find(({ end }) => !reasonAgainst(editor, { ...line, [which]: end })) ?? targets[0];
  const on = (node: NodeRecord): Target[] => targetsOn(diagram, node, point, placeOfEnd(diagram, fixed));

  const under = nodeAt(editor, point);
  const exact = pointNear(editor, point, under);
  if (exact) return isFixed(exact) ? undefined : exact;
  if (under && under === origin) {
    // The line's own node is empty space, except for its other rows.
    const rows = on(under).filter(({ at }) => (at as ConnectionPoint).row !== undefined);
    if (!roleOf(diagram, under)) return rows.some(isFixed) ? undefined : best(rows);
  }
  if (under && !roleOf(diagram, under)) return best(on(under));
  // To a line that starts inside it, a container is empty space too.
  const around = origin ? [origin, ...ancestorsOf(diagram, origin)] : [];
  const near = nodeNear(editor, point, (node) => !around.includes(node) && !roleOf(diagram, node));
  if (near) return best(on(near));
  const excluded = branchesOf(diagram, line.id);
  const hit = editor.has('branch') && lineAt(editor, point, ({ id }) => !excluded.has(id) && id !== targetOf(fixed));
  if (hit) return { end: { connection: hit.connection.id, at: Math.round(hit.at * 1e4) / 1e4 }, at: hit.point };
  const container =
    under && !around.includes(under) ? under : nodeNear(editor, point, (node) => !around.includes(node));
  return container && best(on(container));
}

/** A line that no pointer has aimed, with each end that names only a node moved to a port of it that accepts. */
export function onPorts(editor: Editor, line: ConnectionRecord): ConnectionRecord {
  const { diagram } = editor;
  const choices = (end: End): End[] => {
    const node = 'node' in end && !end.point && !end.at ? diagram.getNode(end.node) : undefined;
    return node
      ? targetsOn(diagram, node, fromLocal(node, { x: node.width / 2, y: 0 })).map((each) => each.end)
      : [end];
  };
  const lines = choices(line.from).flatMap((from) => choices(line.to).map((to) => ({ ...line, from, to })));
  const forwards = lines.find((each) => !refusalOf(diagram, each));
  return forwards ?? rightWayRound(diagram, lines.find((each) => !reasonAgainst(editor, each)) ?? lines[0]);
}
