import { tidy, type Point } from '../geometry/point.js';
import { centreOf, containsRect, inflate, type Rect } from '../geometry/rect.js';
import { createNode, newId, type NodeInit } from '../model/create.js';
import { roleOf } from '../model/structure.js';
import { spokenName } from './describe.js';
import type { Editor } from './editor.js';
import { visibleNodesIn } from './items.js';
import { snapToGrid } from './snapping.js';
import type { Size } from './viewport.js';

const GAP = 40;
const RINGS = 4;

/** The free place nearest to the middle of the view, so that nodes added in turn do not pile up. */
function freePlace(editor: Editor, { width, height }: Size): Point {
  const { diagram, visibleArea } = editor;
  const middle = centreOf(visibleArea);
  const steps = Array.from({ length: 2 * RINGS + 1 }, (_, i) => RINGS - i);
  const free = steps
    .flatMap((row) => steps.map((column) => ({ x: column * (width + GAP), y: row * (height + GAP) })))
    .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y))
    .map(({ x, y }): Rect => ({ x: middle.x + x - width / 2, y: middle.y + y - height / 2, width, height }))
    .find(
      (place) =>
        containsRect(visibleArea, place) &&
        visibleNodesIn(diagram, inflate(place, GAP / 2)).every((node) => roleOf(diagram, node)),
    );
  return free ? centreOf(free) : middle;
}

/** Adds a node as the user's edit, centred on a point or else somewhere in view, and selects it. Returns its id. */
export function addNode(editor: Editor, given: NodeInit, centre?: Point): string | undefined {
  if (!editor.may('add')) return undefined;
  const { diagram } = editor;
  const init = editor.newNode(given);
  const id = newId();
  return editor.act(() => {
    const added = editor.edit(() => {
      const size = createNode(init, 0, diagram.library);
      const { x, y } = centre ?? freePlace(editor, size);
      const corner = snapToGrid(editor, { x: x - size.width / 2, y: y - size.height / 2 });
      const node = diagram.addNode({ ...init, id, x: tidy(corner.x), y: tidy(corner.y) });
      // A new container would otherwise hide what it is dropped on.
      if (roleOf(diagram, node) === 'container') {
        diagram.update(id, { z: diagram.nodesIn(node).reduce((z, other) => Math.min(z, other.z - 1), node.z) });
      }
      editor.placed([id]);
    });
    const node = added && diagram.getNode(id);
    if (!node) return undefined;
    editor.select([id]);
    editor.say('say.added', { name: spokenName(editor, node) });
    return id;
  });
}
