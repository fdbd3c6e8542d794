import { labelBoxOf } from '../drawing/bounds.js';
import { captionsOf } from '../drawing/captions.js';
import type { Point } from '../geometry/point.js';
import { distanceToRings, ringsContain } from '../geometry/polygon.js';
import { nearestStation } from '../geometry/polyline.js';
import { containsPoint, containsRect, inflate, toLocal, type Rect } from '../geometry/rect.js';
import { isNode, targetOf, type ConnectionRecord, type ItemRecord, type NodeRecord } from '../records/records.js';
import { layoutOf, mirror } from '../model/node-geometry.js';
import { ancestorsOf, inPaintOrder, isHidden, roleOf } from '../model/structure.js';
import { textBoxOf } from '../model/text-room.js';
import type { Route } from '../routing/route.js';
import type { Editor } from './editor.js';
import { LABEL_REACH, linesCaptionedIn } from './far-captions.js';
import { groupsAround, visibleNodesIn } from './items.js';
import { SKETCH_ZOOM } from './viewport.js';

interface Hit {
  readonly item: ItemRecord;
  /** Set on a connection's caption: an index into `labels`, or -1 for `label`. */
  readonly caption?: number;
}

const LINE_REACH_OVER_NODES = 8;
const STROKE_REACH = 3;
/** Closes the gap between a node and a label beside it. */
const LABEL_MARGIN = 4;

/** How far a pointer may miss, in diagram units. */
export function reachOf({ coarse, viewport }: Editor): number {
  return (coarse ? 16 : 8) / viewport.zoom;
}

function around({ x, y }: Point, radius: number): Rect {
  return inflate({ x, y, width: 0, height: 0 }, radius);
}

/** The nodes that can be seen near a point, front first. */
export function nodesNear({ diagram }: Editor, point: Point, radius: number): NodeRecord[] {
  const nodes = visibleNodesIn(diagram, around(point, radius)).filter((node) => roleOf(diagram, node) !== 'group');
  return inPaintOrder(diagram, nodes).reverse();
}

/** Zero inside the node's outline, or on a label that hangs outside its box. */
function gapTo({ diagram: { library } }: Editor, node: NodeRecord, point: Point): number {
  const local = toLocal(node, point);
  if (node.label) {
    const text = textBoxOf(node, library);
    const box = { x: -1, y: -1, width: node.width + 2, height: node.height + 2 };
    const label = containsRect(box, text) ? undefined : labelBoxOf(node, library);
    if (label && containsPoint(inflate({ ...label, x: 0, y: 0 }, LABEL_MARGIN), toLocal(label, point))) return 0;
  }
  const { rings } = layoutOf(node, library).outline;
  return ringsContain(rings, mirror(node, local)) ? 0 : distanceToRings(rings, mirror(node, local));
}

/** The frontmost node whose outline or stroke is at a point, or else the nearest that the pointer narrowly misses. */
export function nodeAt(
  editor: Editor,
  point: Point,
  accept: (node: NodeRecord) => boolean = () => true,
): NodeRecord | undefined {
  const reach = reachOf(editor) / 2;
  let nearest: NodeRecord | undefined;
  let least = reach;
  for (const node of nodesNear(editor, point, Math.max(reach, LABEL_REACH)).filter(accept)) {
    const gap = gapTo(editor, node, point);
    if (gap <= Math.min(reach, STROKE_REACH)) return node;
    if (gap < least) [nearest, least] = [node, gap];
  }
  return nearest;
}

/** Whether a point is on a container, but clear of its title and border. */
export function isOnFloor(editor: Editor, item: ItemRecord, point: Point): boolean {
  if (!isNode(item) || roleOf(editor.diagram, item) !== 'container') return false;
  const local = toLocal(item, point);
  const reach = reachOf(editor);
  return (
    containsPoint(inflate({ ...item, x: 0, y: 0 }, -reach), local) &&
    !containsPoint(inflate(textBoxOf(item, editor.diagram.library), reach), local)
  );
}

function connectionsNear({ diagram, routes }: Editor, point: Point, radius: number): ConnectionRecord[] {
  const all = routes.connectionsIn(around(point, radius)).flatMap((id) => diagram.getConnection(id) ?? []);
  return inPaintOrder(
    diagram,
    all.filter((connection) => !isHidden(diagram, connection)),
  ).reverse();
}

/** Far out, lines are drawn as sketches, and a pointer that passes by should not set off their routing. */
function routeShown({ routes, viewport }: Editor, id: string): Route {
  return viewport.zoom < SKETCH_ZOOM ? (routes.peek(id) ?? routes.sketchedRouteOf(id)) : routes.routeOf(id)!;
}

/** The nearest line within reach of a point, and the place on it. */
export function lineAt(
  editor: Editor,
  point: Point,
  accept: (connection: ConnectionRecord) => boolean = () => true,
): (ReturnType<typeof nearestStation> & { connection: ConnectionRecord }) | undefined {
  // Bounded, so that a zoomed-out view does not route a whole district for one pointer move.
  const reach = Math.min(reachOf(editor), LABEL_REACH);
  return connectionsNear(editor, point, reach)
    .filter(accept)
    .map((connection) => ({ connection, ...nearestStation(routeShown(editor, connection.id).trace, point) }))
    .filter(({ distance }) => distance <= reach)
    .sort((a, b) => a.distance - b.distance)[0];
}

export function captionAt(editor: Editor, point: Point): Hit | undefined {
  const { diagram } = editor;
  const far = linesCaptionedIn(editor, around(point, 0), LABEL_REACH)
    .flatMap((id) => diagram.getConnection(id) ?? [])
    .filter((line) => !isHidden(diagram, line));
  const near = connectionsNear(editor, point, LABEL_REACH);
  for (const item of far.length > 0 ? inPaintOrder(diagram, new Set([...near, ...far])).reverse() : near) {
    if (!item.label && item.labels.length === 0) continue;
    const found = captionsOf(item, routeShown(editor, item.id), diagram.library).find(({ box }) =>
      containsPoint(box, point),
    );
    if (found) return { item, caption: found.index };
  }
  return undefined;
}

/** What is under a point, by the model's geometry. */
export function hitAt(editor: Editor, point: Point): Hit | undefined {
  const { diagram } = editor;
  const node = nodeAt(editor, point);
  const inFront = (item: ItemRecord): boolean => !node || inPaintOrder(diagram, [node, item])[1] === item;
  const caption = captionAt(editor, point);
  if (caption && inFront(caption.item)) return caption;
  const line = lineAt(editor, point);
  if (line && node) {
    const { connection } = line;
    const own = [connection.from, connection.to].some((end) => targetOf(end) === node.id);
    if (own || line.distance > LINE_REACH_OVER_NODES || !inFront(connection)) return { item: node };
  }
  const item = line?.connection ?? node;
  return item && { item };
}

/**
 * What a press on an item selects, from the outside in: its outermost group first. A group counts as entered,
 * and is passed over, while something inside it is selected.
 */
export function selectableChain({ diagram, selection }: Editor, item: ItemRecord): ItemRecord[] {
  const groups = groupsAround(diagram, item);
  if (groups.length === 0) return [item];
  const entered = new Set<string>();
  for (const id of selection) {
    const selected = diagram.getNode(id);
    if (selected) for (const ancestor of ancestorsOf(diagram, selected)) entered.add(ancestor.id);
  }
  return [...groups.filter(({ id }) => !entered.has(id) || selection.has(id)).reverse(), item];
}

/** Whether no item, other than a container's floor, can be pressed within so many screen pixels of a point. */
export function isClearAround(editor: Editor, point: Point, pixels: number): boolean {
  const radius = pixels / editor.viewport.zoom;
  const nodes = nodesNear(editor, point, radius + LABEL_REACH).filter((node) => !isOnFloor(editor, node, point));
  if (nodes.some((node) => gapTo(editor, node, point) <= radius + reachOf(editor) / 2)) return false;
  const lines = connectionsNear(editor, point, Math.min(radius, LABEL_REACH));
  if (lines.some(({ id }) => nearestStation(routeShown(editor, id).trace, point).distance <= radius)) return false;
  const { x, y } = point;
  return [-radius, 0, radius].every(
    (by) => !captionAt(editor, { x: x + by, y }) && !captionAt(editor, { x, y: y + by }),
  );
}
