import type { Point } from '../../geometry/point.js';
import { boundsOf, enclose } from '../../geometry/rect.js';
import { isNode } from '../../library/records.js';
import { moveItems } from '../../model/move.js';
import { settleInContainers } from '../containers.js';
import type { Editor } from '../editor.js';
import { editableItems, idsOf } from '../items.js';
import { snapRect } from '../snapping.js';
import { drafting } from './drafting.js';
import type { Gesture } from './gesture.js';

/** Drags the selection. Shift keeps to one axis, and Alt passes by the grid and guides. */
export function moving(editor: Editor, start: Point, grabbed: string): Gesture | undefined {
  const { diagram } = editor;
  const items = editableItems(editor);
  if (!editor.may('move') || items.length === 0) return undefined;
  const ids = idsOf(items);
  const moved = new Set(ids);
  const bounds = enclose(items.filter(isNode).map(boundsOf));
  return drafting(editor, [grabbed], 'grabbing', ({ point, shift, alt }) => {
    const wanted = { x: point.x - start.x, y: point.y - start.y };
    const held = shift && (Math.abs(wanted.x) < Math.abs(wanted.y) ? 'x' : 'y');
    if (held) wanted[held] = 0;
    const snapped =
      bounds && !alt && snapRect(editor, { ...bounds, x: bounds.x + wanted.x, y: bounds.y + wanted.y }, moved);
    const delta = snapped ? { x: snapped.x - bounds.x, y: snapped.y - bounds.y } : wanted;
    if (held) delta[held] = 0;
    moveItems(diagram, ids, delta.x, delta.y);
    editor.feedback = { guides: snapped ? snapped.guides : [], container: settleInContainers(editor, ids) };
  });
}
