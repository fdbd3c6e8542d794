import type { Point } from '../../geometry/point.js';
import { boundsOf, enclose } from '../../geometry/rect.js';
import type { ItemRecord } from '../../records/records.js';
import { moveItems } from '../../model/move.js';
import { settleInContainers } from '../containers.js';
import type { Editor } from '../editor.js';
import { selectableChain } from '../hit-test.js';
import { editableItems, idsOf } from '../items.js';
import { snapRect } from '../snapping.js';
import { drafting } from './drafting.js';
import type { Gesture } from './gesture.js';

/** Drags the selection, or an item outside it. Shift keeps to one axis, and Alt passes by the grid and guides. */
export function moving(editor: Editor, start: Point, grabbed: ItemRecord): Gesture | undefined {
  const { diagram } = editor;
  const [outer] = selectableChain(editor, grabbed);
  const ids = idsOf(editor.selection.has(outer.id) ? editableItems(editor) : [outer]);
  if (!editor.may('move')) return undefined;
  const moved = new Set(ids);
  return drafting(editor, [grabbed.id], 'grabbing', ({ point, shift, alt }) => {
    const bounds = enclose(ids.flatMap((id) => diagram.getNode(id) ?? []).map(boundsOf));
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
