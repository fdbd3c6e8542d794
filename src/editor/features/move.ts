import { boundsOf, enclose } from '../../geometry/rect.js';
import { moveItems } from '../../model/move.js';
import { parentOf, roleOf } from '../../model/structure.js';
import type { ItemRecord } from '../../records/records.js';
import { dropTargets, offerDrop, showDrop, type DropTargets } from '../dropping.js';
import type { BuiltIn, Editor } from '../editor.js';
import type { Gesture, PointerInput } from '../gestures/gesture.js';
import { selectableChain } from '../hit-test.js';
import { editableItems, idsOf, lineDraggedAlone } from '../items.js';
import { snapRect } from '../snapping.js';

/** The items that a drag of this one moves: the selection, unless it is outside that. */
export function draggedWith(editor: Editor, grabbed: ItemRecord): ItemRecord[] {
  const [outer] = selectableChain(editor, grabbed);
  return editor.selection.has(outer.id) ? editableItems(editor) : [outer];
}

/** Moves items by as much as the pointer has moved, within a gesture's edit. */
export function moveWithPointer(editor: Editor, ids: readonly string[], start: PointerInput, now: PointerInput): void {
  const { diagram } = editor;
  const bounds = enclose(ids.flatMap((id) => diagram.getNode(id) ?? []).map(boundsOf));
  const wanted = { x: now.point.x - start.point.x, y: now.point.y - start.point.y };
  const held = now.shift && (Math.abs(wanted.x) < Math.abs(wanted.y) ? 'x' : 'y');
  if (held) wanted[held] = 0;
  const snapped =
    bounds && !now.alt && snapRect(editor, { ...bounds, x: bounds.x + wanted.x, y: bounds.y + wanted.y }, new Set(ids));
  const delta = snapped ? { x: snapped.x - bounds.x, y: snapped.y - bounds.y } : wanted;
  if (held) delta[held] = 0;
  moveItems(diagram, ids, delta.x, delta.y);
  editor.placed(ids);
  const first = diagram.getNode(ids[0]);
  const parent = first && editor.has('containers') ? parentOf(diagram, first) : undefined;
  const container = roleOf(diagram, parent) === 'container' ? parent!.id : undefined;
  editor.feedback = { guides: snapped ? snapped.guides : [], container };
}

/** The members of a gesture that tell the page of a drag, and ask it about the drop. */
export function dropOf(editor: Editor, ids: string[], targets: DropTargets): Pick<Gesture, 'move' | 'drop'> {
  return {
    move: ({ point }) => editor.host.dragged(showDrop(editor, ids, point, targets)),
    drop: ({ point }) => offerDrop(editor, showDrop(editor, ids, point, targets)),
  };
}

function moving(editor: Editor, start: PointerInput, grabbed: ItemRecord): Gesture {
  const ids = idsOf(draggedWith(editor, grabbed));
  return {
    subjects: [grabbed.id],
    cursor: 'grabbing',
    edit: (input) => moveWithPointer(editor, ids, start, input),
    ...dropOf(editor, ids, dropTargets(editor, ids)),
  };
}

/** Drags the selection, or an item outside it. Shift keeps to one axis, and Alt passes by the grid and guides. */
export const move: BuiltIn = {
  name: 'move',
  drag(press, editor) {
    if (!press.item || press.background || editor.settings.readonly) return undefined;
    const line = lineDraggedAlone(editor, press);
    if (line && (press.caption !== undefined || !('x' in line.from && 'x' in line.to))) return undefined;
    return moving(editor, press, press.item);
  },
};
