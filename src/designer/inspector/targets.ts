import type { Editor } from '../../editor/editor.js';
import { isLocked } from '../../editor/items.js';
import type { ItemRecord, Style } from '../../records/records.js';
import { roleOf } from '../../model/structure.js';

/** The unlocked items that the panel edits: a group stands for its members. Lazy, as a selection can be huge. */
export function* targetsOf(editor: Editor, ids: Iterable<string> = editor.selection): Generator<ItemRecord> {
  const { diagram } = editor;
  for (const id of ids) {
    const item = diagram.get(id);
    if (!item || isLocked(diagram, item)) continue;
    if (roleOf(diagram, item) !== 'group') yield item;
    else
      yield* targetsOf(
        editor,
        diagram.childrenOf(id).map((child) => child.id),
      );
  }
}

/** Changes each target that `changesFor` returns changes for, as one undo step. */
export function editTargets(editor: Editor, changesFor: (item: ItemRecord) => object | false): void {
  editor.edit(() => {
    for (const item of [...targetsOf(editor)]) editor.diagram.update(item.id, changesFor(item) || {});
  });
}

/** A key set to undefined or to nothing goes back to the theme. */
export function restyle(editor: Editor, changes: Style, applies: (item: ItemRecord) => boolean = () => true): void {
  editTargets(editor, (item) => {
    const entries = Object.entries({ ...item.style, ...changes });
    const kept = entries.filter(([key, value]) => !(key in changes) || (value !== undefined && value !== ''));
    return applies(item) && { style: Object.fromEntries(kept) };
  });
}
