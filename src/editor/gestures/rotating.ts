import type { Point } from '../../geometry/point.js';
import { centreOf } from '../../geometry/rect.js';
import type { Editor } from '../editor.js';
import { editableNodes, idsOf } from '../items.js';
import { snapTo } from '../snapping.js';
import { frameOf, rotateNodes } from '../transform.js';
import { drafting } from './drafting.js';
import type { Gesture } from './gesture.js';

export const ROTATION_STEP = 15;

/** Turns the selection about its centre, by whole degrees, or by steps with Shift. */
export function rotating(editor: Editor, start: Point): Gesture {
  const { diagram } = editor;
  const ids = idsOf(editableNodes(editor));
  return drafting(editor, ids, 'grabbing', ({ point, shift }) => {
    const nodes = ids.map((id) => diagram.getNode(id)!);
    const frame = frameOf(nodes)!;
    const pivot = centreOf(frame);
    const angleOf = ({ x, y }: Point): number => (Math.atan2(y - pivot.y, x - pivot.x) * 180) / Math.PI;
    const angle = snapTo(frame.rotation + angleOf(point) - angleOf(start), shift ? ROTATION_STEP : 1);
    rotateNodes(editor, nodes, pivot, angle - frame.rotation);
    editor.feedback = { frame: nodes.length === 1 };
  });
}
