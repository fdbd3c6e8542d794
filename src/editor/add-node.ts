import { tidy, type Point } from '../geometry/point.js';
import { centreOf, containsRect, inflate, type Rect } from '../geometry/rect.js';
import { createNode, newId, type NodeInit } from '../model/create.js';
import { roleOf } from '../model/structure.js';
import { isNode, type NodeRecord } from '../records/records.js';
import { spokenName } from './describe.js';
import { dropTargets, offerDrop, showDrop } from './dropping.js';
import type { Editor } from './editor.js';
import type { Guide } from './feedback.js';
import { visibleNodesIn } from './items.js';
import { snapRect, snapToGrid } from './snapping.js';
import { revealing } from './viewport.js';

const GAP = 40;
const RINGS = 8;

/** The free place nearest to the middle of the view, by choice one in view, so that nodes added in turn do not pile up. */
function freePlace(editor: Editor, node: NodeRecord): Point {
  const { diagram, visibleArea } = editor;
  const { width, height } = node;
  const middle = centreOf(visibleArea);
  const steps = Array.from({ length: 2 * RINGS + 1 }, (_, i) => RINGS - i);
  const places = steps
    .flatMap((row) => steps.map((column) => ({ x: column * (width + GAP), y: row * (height + GAP) })))
    .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y))
    .map(({ x, y }): Rect => ({ x: middle.x + x - width / 2, y: middle.y + y - height / 2, width, height }));
  // A plain node may go on a container's floor, but not across its edge.
  const mayLieOn = (other: NodeRecord, place: Rect): boolean =>
    !roleOf(diagram, node) &&
    roleOf(diagram, other) !== undefined &&
    !other.collapsed &&
    containsRect(inflate(other, -GAP / 4), place);
  const isFree = (place: Rect): boolean =>
    visibleNodesIn(diagram, inflate(place, GAP / 2)).every((other) => mayLieOn(other, place));
  // Lanes or containers that are added in turn come in that order.
  const last = editor.sole;
  if (isNode(last) && last.type === node.type && roleOf(diagram, node) === 'container') {
    const after = width > height ? { y: last.y + last.height + GAP } : { x: last.x + last.width + GAP };
    const next = { x: last.x, y: last.y, width, height, ...after };
    if (isFree(next)) return centreOf(next);
  }
  const free = places.find((place) => containsRect(visibleArea, place) && isFree(place)) ?? places.find(isFree);
  const all = diagram.nodeBounds;
  return free ? centreOf(free) : { x: middle.x, y: all!.y + all!.height + GAP + height / 2 };
}

/** Where the corner of a new node comes when its centre is dropped on a point. */
function landing(
  editor: Editor,
  { width, height }: Rect,
  { x, y }: Point,
  id = '',
): Point & { guides?: readonly Guide[] } {
  const box = { x: x - width / 2, y: y - height / 2, width, height };
  return editor.enabled('snap-drop') ? snapRect(editor, box, new Set([id])) : snapToGrid(editor, box);
}

/** Shows where a tool that is dragged over the view would land. Without a point it shows nothing. */
export function previewNode(editor: Editor, node: NodeRecord, point: Point | undefined): void {
  editor.feedback = point ? { guides: landing(editor, node, point).guides } : {};
  if (point && !roleOf(editor.diagram, node) && editor.enabled('splice'))
    showDrop(editor, [], point, dropTargets(editor, []));
}

/**
 * Adds a node as the user's edit, dropped on a point or else put in a free place, and selects it. Returns its id.
 * `quiet` leaves its label shut.
 */
export function addNode(editor: Editor, given: NodeInit, point?: Point, { quiet = false } = {}): string | undefined {
  if (!editor.may('add')) return undefined;
  const { diagram } = editor;
  const init = editor.newNode(given);
  const id = newId();
  return editor.act(() => {
    const targets = point && dropTargets(editor, [id]);
    const added = editor.edit(() => {
      const blank = createNode(init, 0, diagram.library);
      const free = point ? undefined : freePlace(editor, blank);
      const node = diagram.addNode({ ...init, id });
      const corner = point
        ? landing(editor, node, point, id)
        : snapToGrid(editor, { x: free!.x - node.width / 2, y: free!.y - node.height / 2 });
      diagram.update(id, { x: tidy(corner.x), y: tidy(corner.y) });
      // A new container would otherwise hide what it is dropped on.
      if (roleOf(diagram, node) === 'container') {
        diagram.update(id, {
          z: diagram.nodesIn(diagram.getNode(id)!).reduce((z, other) => Math.min(z, other.z - 1), node.z),
        });
      }
      editor.placed([id]);
      if (targets) offerDrop(editor, showDrop(editor, [id], point, targets));
    });
    if (!editor.gesture) editor.feedback = {};
    const node = added && editor.diagram.getNode(id);
    if (!node) return undefined;
    editor.select([id]);
    if (!point) editor.viewport = revealing(editor.viewport, editor.size, node);
    editor.say('say.added', { name: spokenName(editor, node) });
    if (!quiet && editor.enabled('label-on-add') && editor.may('labels')) editor.host.editLabel(id, -1);
    return id;
  });
}
