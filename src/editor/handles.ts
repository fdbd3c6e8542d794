import { distance, type Point } from '../geometry/point.js';
import { containsPoint, fromLocal, inflate, toLocal, type Box } from '../geometry/rect.js';
import { connectionPointsOf } from '../model/node-geometry.js';
import { isHidden, roleOf } from '../model/structure.js';
import { isConnection, isNode, type ConnectionRecord, type NodeRecord } from '../records/records.js';
import type { Route } from '../routing/route-cache.js';
import { listFrom } from './check-extension.js';
import type { Editor } from './editor.js';
import type { Handle } from './extension.js';
import { hitAt, nodesNear, reachOf } from './hit-test.js';
import { editableNodes, isLocked } from './items.js';
import { frameOf } from './transform.js';
import { SKETCH_ZOOM } from './viewport.js';

export type { Handle };

/** Below this many pixels on screen, a node's handles move outward so that it can still be grabbed. */
export const SMALL_NODE = 20;
/** Handles on a node's border reach at most this share of its size into it. The rest is for dragging the node. */
const BORDER_SHARE = 0.2;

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

/** The shorter side, in screen pixels. */
export function screenSize({ viewport }: Editor, { width, height }: Box): number {
  return Math.min(width, height) * viewport.zoom;
}

/** The selection's frame, if it is to have handles. */
export function handledFrame(editor: Editor): { nodes: NodeRecord[]; frame: Box } | undefined {
  if (editor.settings.readonly) return undefined;
  const { nodes, frame } = selectionFrame(editor);
  const { zoom } = editor.viewport;
  // Zoomed out, the handles of a speck would cover its neighbours.
  return frame && (zoom >= 0.5 || Math.max(frame.width, frame.height) * zoom >= SMALL_NODE)
    ? { nodes, frame }
    : undefined;
}

/** A side or corner of a frame, `out` beyond it. `dx` and `dy` are -1, 0 or 1. */
export function placeOn(frame: Box, dx: number, dy: number, out: number): Point {
  return fromLocal(frame, { x: (frame.width * (dx + 1)) / 2 + dx * out, y: (frame.height * (dy + 1)) / 2 + dy * out });
}

export function isInView({ visibleArea, viewport }: Editor, point: Point): boolean {
  return containsPoint(inflate(visibleArea, -8 / viewport.zoom), point);
}

/** The selected line and the one under the pointer, if they are to have handles. */
export function handledLines(editor: Editor): { line: ConnectionRecord; route: Route }[] {
  const { diagram, routes, sole, selection, viewport, settings } = editor;
  if (settings.readonly) return [];
  return [...new Set([sole, diagram.get(editor.hover ?? '')])].filter(isConnection).flatMap((line) => {
    if (isHidden(diagram, line) || isLocked(diagram, line)) return [];
    const route =
      viewport.zoom < SKETCH_ZOOM && !selection.has(line.id) ? routes.peek(line.id) : routes.routeOf(line.id);
    if (!route) return [];
    // The handles of a line this short on screen would cover the nodes at its ends.
    const speck = viewport.zoom < 0.25 && distance(route.points[0], route.points.at(-1)!) * viewport.zoom < SMALL_NODE;
    return speck ? [] : [{ line, route }];
  });
}

/** Every handle on show, those that win a tie first. */
export function handlesOf(editor: Editor): Handle[] {
  return editor.extensions.collect('handles', ({ extension, host }) =>
    listFrom('handles', extension.handles!(host)).filter(({ at }) => {
      if (!at) throw new TypeError('A handle needs a point `at`.');
      return Number.isFinite(at.x + at.y);
    }),
  );
}

function isOnBody(node: NodeRecord, point: Point): boolean {
  const border = Math.min(node.width, node.height) * BORDER_SHARE;
  return containsPoint(inflate({ ...node, x: 0, y: 0 }, -border), toLocal(node, point));
}

export function handleAt(editor: Editor, point: Point): Handle | undefined {
  const { diagram, sole, coarse, viewport } = editor;
  const bodies = [sole, diagram.get(editor.hover ?? '')]
    .filter(isNode)
    .filter((node) => node.width * node.height > 0 && isOnBody(node, point));
  const usual = coarse ? 22 : reachOf(editor) * viewport.zoom;
  let best: Handle | undefined;
  let least = Infinity;
  for (const handle of handlesOf(editor)) {
    const { at, also, width = 0, reach = Math.max(usual, width / 2) } = handle;
    const gap = Math.min(distance(at, point), also ? 2 * distance(also, point) : Infinity) * viewport.zoom;
    if (gap >= reach || gap >= least) continue;
    if (bodies.every((node) => isOnBody(node, at) || (also && isOnBody(node, also)))) [best, least] = [handle, gap];
  }
  return best;
}

/** The item to show handles for: the same while the pointer is on one of them, else the one at or beside the pointer. */
export function hoverAt(editor: Editor, point: Point): string | undefined {
  const own = handleAt(editor, point)?.id;
  if (own !== undefined) return own;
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
