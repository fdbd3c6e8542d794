import { distance, type Point } from '../../../geometry/point.js';
import { nearestOnRings, ringsContain } from '../../../geometry/polygon.js';
import { cornersOf } from '../../../geometry/rect.js';
import { connectionPointsOf, outlineOf } from '../../../model/node-geometry.js';
import { roleOf } from '../../../model/structure.js';
import { isConnection, type NodeEnd, type NodeRecord } from '../../../records/records.js';
import type { BuiltIn, Editor } from '../../editor.js';
import type { Gesture } from '../../gestures/gesture.js';
import { screenSize, SMALL_NODE } from '../../handles.js';
import { hitAt, nodesNear } from '../../hit-test.js';
import { canStartAt, connecting, newLine } from './connecting.js';
import { targetsOn } from './targets.js';

/** How far the border reaches out of a node and into it, in screen pixels. The rest is for dragging the node. */
const OUTSIDE = 6;
const INSIDE = 4;
/** Around a connection point, a line's end or a selected node's corner, the handle that is there has the border. */
const CLEARANCE = 7;

function isLeftToHandles(editor: Editor, node: NodeRecord, at: Point): boolean {
  const { diagram, routes, selection, sole, viewport } = editor;
  const route = isConnection(sole) ? routes.routeOf(sole.id)?.points : undefined;
  const taken = [
    ...(editor.hover === node.id ? connectionPointsOf(node, diagram) : []),
    ...(selection.has(node.id) ? cornersOf(node) : []),
    ...(route ? [route[0], route.at(-1)!] : []),
  ];
  return taken.some((place) => distance(place, at) * viewport.zoom < CLEARANCE);
}

/** The node whose border is at a point, the place on it, and the end that a line from there gets. */
function borderAt(editor: Editor, point: Point): { node: NodeRecord; at: Point; end: NodeEnd } | undefined {
  const { diagram, viewport } = editor;
  if (!editor.may('connect')) return undefined;
  for (const node of nodesNear(editor, point, OUTSIDE / viewport.zoom)) {
    // A container is moved and resized by its border.
    if (roleOf(diagram, node)) continue;
    const outline = outlineOf(node, diagram.library);
    const at = nearestOnRings(outline, point);
    const inside = ringsContain(outline, point);
    if (!at || distance(at, point) * viewport.zoom > (inside ? INSIDE : OUTSIDE)) {
      if (inside) return undefined;
      continue;
    }
    if (screenSize(editor, node) < SMALL_NODE || isLeftToHandles(editor, node, at)) return undefined;
    const end = targetsOn(diagram, node, at)[0].end as NodeEnd;
    return canStartAt(diagram, end) && !isConnection(hitAt(editor, point)?.item) ? { node, at, end } : undefined;
  }
  return undefined;
}

function drawFrom(editor: Editor, end: NodeEnd): Gesture {
  return connecting(editor, newLine(editor, end), 'to');
}

/** Starts a line anywhere on a node's border: from the row or the nearest port there, or else from the whole node. */
export const borderConnect: BuiltIn = {
  name: 'border-connect',
  optional: true,
  handles(editor) {
    const border = editor.pointer && !editor.coarse && borderAt(editor, editor.pointer);
    if (!border) return [];
    const { node, at, end } = border;
    return [{ kind: 'border', id: node.id, at, width: 7, reach: OUTSIDE + 1, cursor: 'crosshair', drag: () => drawFrom(editor, end) }];
  },
  // A finger does not hover, so it gets no handle.
  drag({ point, touch }, editor) {
    const border = touch ? borderAt(editor, point) : undefined;
    return border && drawFrom(editor, border.end);
  },
};
