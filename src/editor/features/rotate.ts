import type { Point } from '../../geometry/point.js';
import { centreOf } from '../../geometry/rect.js';
import { roleOf } from '../../model/structure.js';
import { isNode } from '../../records/records.js';
import type { BuiltIn, Editor } from '../editor.js';
import type { Command, Handle } from '../extension.js';
import { framePadding, handledFrame, isInView, placeOn } from '../handles.js';
import { isClearAround, nodesNear } from '../hit-test.js';
import { editableNodes, hasEditable, idsOf } from '../items.js';
import { snapTo } from '../snapping.js';
import { allowedFor, frameOf, rotateNodes } from '../transform.js';
import type { Gesture } from '../gestures/gesture.js';

const ROTATION_STEP = 15;
/** An arrow that runs round most of a circle. */
const ICON = 'M3.2 1.6A3.6 3.6 0 1 1 2.8-2.3M3.3-4.6v2.7h-2.7';
/** Above the frame by choice; else at a corner, where lines seldom run, or below. */
const SIDES = [
  [0, -1],
  [-1, -1],
  [1, -1],
  [0, 1],
  [-1, 1],
  [1, 1],
];

/** Turns the selection about its centre, by whole degrees, or by steps with Shift. */
function rotating(editor: Editor, start: Point): Gesture {
  const { diagram } = editor;
  const ids = idsOf(editableNodes(editor));
  return {
    subjects: ids,
    cursor: 'grabbing',
    edit({ point, shift }) {
      const nodes = ids.map((id) => diagram.getNode(id)!);
      const frame = frameOf(nodes)!;
      const pivot = centreOf(frame);
      const angleOf = ({ x, y }: Point): number => (Math.atan2(y - pivot.y, x - pivot.x) * 180) / Math.PI;
      const angle = snapTo(frame.rotation + angleOf(point) - angleOf(start), shift ? ROTATION_STEP : 1);
      rotateNodes(editor, nodes, pivot, angle - frame.rotation);
      editor.feedback = { frame: nodes.length === 1 };
    },
  };
}

function turning(key: string, degrees: number): Command<Editor> {
  return {
    keys: [key],
    enabled: (editor) => hasEditable(editor, (item) => isNode(item) && allowedFor(editor.diagram, [item], 'rotatable')),
    run(editor) {
      const nodes = editableNodes(editor);
      editor.edit(() => rotateNodes(editor, nodes, centreOf(frameOf(nodes)!), degrees));
      editor.say('say.rotated', { angle: editableNodes(editor)[0]?.rotation ?? 0 });
    },
  };
}

function rotateHandles(editor: Editor): Handle[] {
  const { nodes, frame } = handledFrame(editor) ?? {};
  if (!frame || !nodes || !allowedFor(editor.diagram, nodes, 'rotatable')) return [];
  const { coarse, viewport } = editor;
  const beyond = framePadding(editor) + (coarse ? 40 : 22) / viewport.zoom;
  // The arrows that add a node have the sides, and a finger's delete handle comes to the right corners first.
  const sides = editor.enabled('add-arrows')
    ? SIDES.filter(([dx]) => (coarse ? dx < 0 : dx !== 0))
    : coarse
      ? SIDES.filter(([dx]) => dx <= 0)
      : SIDES;
  const places = sides.map(([dx, dy]) => placeOn(frame, dx, dy, dx ? beyond * 0.8 : beyond));
  const inView = places.filter((place) => isInView(editor, place));
  const isOffNodes = (place: Point): boolean =>
    nodesNear(editor, place, 10 / viewport.zoom).every((node) => roleOf(editor.diagram, node) || nodes.includes(node));
  const at =
    inView.find((place) => isClearAround(editor, place, 10)) ?? inView.find(isOffNodes) ?? inView[0] ?? places[0];
  // A finger cannot tell the handle from the node under it, and a drag there means that node.
  if (coarse && editor.enabled('add-arrows') && !isOffNodes(at)) return [];
  return [{ kind: 'rotate', at, width: 15, icon: ICON, drag: ({ point }) => rotating(editor, point) }];
}

/** Turns the selection, by a handle beside its frame or by keys. */
export const rotate: BuiltIn = {
  name: 'rotate',
  commands: { 'rotate-right': turning('R', ROTATION_STEP), 'rotate-left': turning('Shift+R', -ROTATION_STEP) },
  handles: rotateHandles,
};
