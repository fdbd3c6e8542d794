import { captionsOf } from '../drawing/captions.js';
import { distance, lerp, OUTWARD, type Point } from '../geometry/point.js';
import { nearestStation, stationAt } from '../geometry/polyline.js';
import { containsPoint, fromLocal, inflate, type Box } from '../geometry/rect.js';
import { isConnection, isNode, type ConnectionRecord, type NodeRecord } from '../records/records.js';
import { connectionPointsOf } from '../model/node-geometry.js';
import { isHidden, roleOf } from '../model/structure.js';
import type { Route } from '../routing/route-cache.js';
import type { Editor } from './editor.js';
import { hitAt, nodesNear, reachOf } from './hit-test.js';
import { editableNodes, isLocked } from './items.js';
import { allowedFor, frameOf } from './transform.js';
import { SKETCH_ZOOM } from './viewport.js';

/** Something to grab. `at` is where it is drawn; `also` is a second place that catches a precise pointer. */
export type Handle = { readonly at: Point; readonly also?: Point } & (
  | { readonly kind: 'point'; readonly id: string; readonly name: string }
  /** `dx` and `dy` are -1, 0 or 1: the sides of the frame that it moves. */
  | { readonly kind: 'resize'; readonly dx: number; readonly dy: number; readonly rotation: number }
  | { readonly kind: 'rotate' | 'delete' }
  | { readonly kind: 'end'; readonly id: string; readonly which: 'from' | 'to' }
  | { readonly kind: 'segment'; readonly id: string; readonly index: number; readonly vertical: boolean }
  /** A `bend` adds a waypoint before the one at `index`. */
  | { readonly kind: 'waypoint' | 'bend'; readonly id: string; readonly index: number }
);

/** Below this many pixels on screen, a node's points move outward so that it can still be grabbed. */
const SMALL_NODE = 20;
const SHORTEST_HANDLED_SEGMENT = 24;

/** The frame stands off the nodes, which leaves their connection points within reach. */
export function framePadding({ coarse, viewport }: Editor): number {
  return (coarse ? 24 : 10) / viewport.zoom;
}

export function padded(box: Box, by: number): Box {
  return { ...inflate(box, by), rotation: box.rotation };
}

const frames = new WeakMap<Editor, { revision: number; nodes: NodeRecord[]; frame: Box | undefined }>();

/** The selected nodes that can be edited, and their frame. Kept, as every pointer move asks and selections get large. */
export function selectionFrame(editor: Editor): { nodes: NodeRecord[]; frame: Box | undefined } {
  let known = frames.get(editor);
  if (known?.revision !== editor.revision) {
    const nodes = editableNodes(editor).filter((node) => !isHidden(editor.diagram, node));
    frames.set(editor, (known = { revision: editor.revision, nodes, frame: frameOf(nodes) }));
  }
  return known;
}

function screenSize({ viewport }: Editor, { width, height }: Box): number {
  return Math.min(width, height) * viewport.zoom;
}

function pointHandles(editor: Editor, node: NodeRecord): Handle[] {
  const { diagram } = editor;
  if (!editor.may('connect') || diagram.library.nodeTypes.get(node.type)?.rules?.canStart === false) return [];
  const out = screenSize(editor, node) < SMALL_NODE * (editor.coarse ? 2 : 1) ? framePadding(editor) : 0;
  return connectionPointsOf(node, diagram).map(({ name, side, x, y }) => ({
    kind: 'point',
    id: node.id,
    name,
    at: { x: x + OUTWARD[side].x * out, y: y + OUTWARD[side].y * out },
    also: screenSize(editor, node) >= SMALL_NODE / 2 ? { x, y } : undefined,
  }));
}

function frameHandles(editor: Editor): Handle[] {
  if (editor.settings.readonly) return [];
  const { nodes, frame } = selectionFrame(editor);
  const { zoom } = editor.viewport;
  // Zoomed out, the handles of a speck would cover its neighbours.
  if (!frame || (zoom < 0.5 && Math.max(frame.width, frame.height) * zoom < SMALL_NODE)) return [];
  const padding = framePadding(editor);
  const place = (dx: number, dy: number, out: number): Point =>
    fromLocal(frame, { x: (frame.width * (dx + 1)) / 2 + dx * out, y: (frame.height * (dy + 1)) / 2 + dy * out });
  const handles: Handle[] = [];
  if (editor.has('resize') && allowedFor(editor.diagram, nodes, 'resizable')) {
    const cornersOnly = nodes.length === 1 && screenSize(editor, frame) < SMALL_NODE * (editor.coarse ? 2 : 1);
    for (const dy of [-1, 0, 1]) {
      for (const dx of [-1, 0, 1]) {
        if (dx * dy === 0 && (cornersOnly || dx === dy)) continue;
        const also = dx * dy !== 0 && !cornersOnly ? place(dx, dy, 0) : undefined;
        handles.push({ kind: 'resize', dx, dy, rotation: frame.rotation, at: place(dx, dy, padding), also });
      }
    }
  }
  const beyond = padding + (editor.coarse ? 40 : 22) / zoom;
  // These two go to another side where they would be out of view.
  const inView = (...places: Point[]): Point =>
    places.find((at) => containsPoint(inflate(editor.visibleArea, -8 / zoom), at)) ?? places[0];
  if (editor.has('rotate') && allowedFor(editor.diagram, nodes, 'rotatable')) {
    handles.push({ kind: 'rotate', at: inView(place(0, -1, beyond), place(0, 1, beyond)) });
  }
  // A finger has no Delete key.
  if (editor.coarse && editor.has('delete')) {
    const corners = [-1, 1].flatMap((dy) => [1, -1].map((dx) => place(dx, dy, beyond * 0.85)));
    handles.push({ kind: 'delete', at: inView(...corners) });
  }
  return handles;
}

export function isElbow({ diagram }: Editor, connection: ConnectionRecord): boolean {
  return (diagram.library.lineTypes.get(connection.lineType)?.pathFinder ?? 'elbow') === 'elbow';
}

function routeHandles(editor: Editor, connection: ConnectionRecord, route: Route): Handle[] {
  const { id, waypoints } = connection;
  const captions = captionsOf(connection, route);
  const clear = (point: Point): boolean => captions.every(({ box }) => !containsPoint(inflate(box, 6), point));
  const elbow = isElbow(editor, connection);
  const corners = elbow ? route.points : [route.points[0], ...waypoints, route.points.at(-1)!];
  const handles: Handle[] = elbow ? [] : waypoints.map((at, index) => ({ kind: 'waypoint', id, index, at }));
  for (let index = 0; index < corners.length - 1; index++) {
    const [a, b] = [corners[index], corners[index + 1]];
    if (distance(a, b) * editor.viewport.zoom < SHORTEST_HANDLED_SEGMENT) continue;
    const along = (share: number): Point => {
      if (!route.curve) return lerp(a, b, share);
      const [start, end] = [a, b].map((corner) => nearestStation(route.trace, corner).at);
      return stationAt(route.trace, start + (end - start) * share).point;
    };
    const at = [0.5, 0.25, 0.75].map(along).find(clear);
    const vertical = Math.abs(a.x - b.x) < Math.abs(a.y - b.y);
    if (at) handles.push(elbow ? { kind: 'segment', id, index, at, vertical } : { kind: 'bend', id, index, at });
  }
  return handles;
}

function connectionHandles(editor: Editor, connection: ConnectionRecord): Handle[] {
  const { id } = connection;
  const sketched = editor.viewport.zoom < SKETCH_ZOOM && !editor.selection.has(id);
  const route = sketched ? editor.routes.peek(id) : editor.routes.routeOf(id);
  if (!route || isLocked(editor.diagram, connection)) return [];
  const [start, end] = [route.points[0], route.points.at(-1)!];
  // The handles of a line this short on screen would cover the nodes at its ends.
  if (editor.viewport.zoom < 0.25 && distance(start, end) * editor.viewport.zoom < SMALL_NODE) return [];
  const handles = editor.may('reroute') ? routeHandles(editor, connection, route) : [];
  if (editor.may('reconnect')) {
    handles.unshift({ kind: 'end', id, which: 'from', at: start }, { kind: 'end', id, which: 'to', at: end });
  }
  if (editor.coarse && editor.may('delete') && editor.selection.has(id)) {
    const { x, y } = stationAt(route.trace, 0.5).point;
    const out = 2 * framePadding(editor);
    handles.push({ kind: 'delete', at: { x: x + out, y: y - out } });
  }
  return handles;
}

/** Every handle on show, those that win a tie first. */
export function handlesOf(editor: Editor): Handle[] {
  const { diagram, sole } = editor;
  const hovered = diagram.get(editor.hover ?? '');
  // A finger cannot hover, so the selected node shows its points.
  const pointed = isNode(hovered) ? hovered : editor.coarse && isNode(sole) ? sole : undefined;
  return [
    ...[...new Set([sole, hovered])]
      .filter(isConnection)
      .flatMap((line) => (isHidden(diagram, line) ? [] : connectionHandles(editor, line))),
    ...(pointed && roleOf(diagram, pointed) !== 'group' ? pointHandles(editor, pointed) : []),
    ...frameHandles(editor),
  ];
}

export function handleAt(editor: Editor, point: Point): Handle | undefined {
  let best: Handle | undefined;
  let least = editor.coarse ? 22 / editor.viewport.zoom : reachOf(editor);
  for (const handle of handlesOf(editor)) {
    let gap = Math.min(distance(handle.at, point), handle.also ? 2 * distance(handle.also, point) : Infinity);
    // A point's reach shrinks with its node, whose middle has to stay free for dragging.
    if (handle.kind === 'point') {
      const size = screenSize(editor, editor.diagram.getNode(handle.id)!);
      if (gap * editor.viewport.zoom > Math.max(size / 3, editor.coarse ? 16 : 6)) gap = Infinity;
    }
    if (gap < least) [best, least] = [handle, gap];
  }
  return best;
}

/** The item to show handles for: the same while the pointer is on one of them, else the one at or beside the pointer. */
export function hoverAt(editor: Editor, point: Point): string | undefined {
  const handle = handleAt(editor, point);
  if (handle && 'id' in handle) return handle.id;
  const hit = hitAt(editor, point)?.item;
  const reach = reachOf(editor);
  const beside = nodesNear(editor, point, reach).find(
    (node) =>
      screenSize(editor, node) >= SMALL_NODE &&
      connectionPointsOf(node, editor.diagram).some((own) => distance(own, point) <= reach),
  );
  if (beside && (!isNode(hit) || roleOf(editor.diagram, hit))) return beside.id;
  const last = editor.diagram.getNode(editor.hover ?? '');
  return hit?.id ?? (last && containsPoint(inflate(last, 1.5 * reach), point) ? last.id : undefined);
}
