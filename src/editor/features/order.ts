import { withContents } from '../../model/structure.js';
import { compareZ } from '../../model/table.js';
import type { ItemRecord } from '../../records/records.js';
import type { BuiltIn, Editor } from '../editor.js';
import type { Command } from '../extension.js';
import { boundsOfItems, editableItems, hasEditable, idsOf } from '../items.js';

/**
 * Moves the selection past everything else, or past one neighbour: the nearest node that it overlaps, or failing that
 * the nearest item. Only the selected items get a new `z`.
 */
function ordering(direction: 1 | -1, allTheWay: boolean, key: string): Command<Editor> {
  return {
    keys: [key],
    enabled: (editor) => hasEditable(editor),
    run(editor) {
      const { diagram } = editor;
      const inOrder = (a: ItemRecord, b: ItemRecord): number => direction * compareZ(a, b);
      const ids = withContents(diagram, idsOf(editableItems(editor)));
      const items = [...ids].map((id) => diagram.get(id)!).sort(inOrder);
      const ahead = diagram
        .items()
        .filter((other) => !ids.has(other.id) && inOrder(other, items[0]) > 0)
        .sort(inOrder);
      if (ahead.length === 0) return;
      const area = boundsOfItems(editor, items);
      const overlapping = new Set<ItemRecord>(area && diagram.nodesIn(area));
      const passed = allTheWay ? ahead.at(-1)! : (ahead.find((other) => overlapping.has(other)) ?? ahead[0]);
      const limit = ahead.find((other) => direction * (other.z - passed.z) > 0)?.z;
      const moved = allTheWay ? items : items.filter((item) => inOrder(passed, item) > 0);
      const next = [limit, items[moved.length]?.z].filter((z) => z !== undefined && z !== passed.z) as number[];
      const room = Math.min(...next.map((z) => Math.abs(z - passed.z)));
      const step = direction * Math.min(1, room / (moved.length + 1));
      editor.edit(() => moved.forEach(({ id }, index) => diagram.update(id, { z: passed.z + step * (index + 1) })));
    },
  };
}

/** Changes which items are painted in front. */
export const order: BuiltIn = {
  name: 'order',
  commands: {
    'bring-to-front': ordering(1, true, 'Mod+Shift+]'),
    'bring-forward': ordering(1, false, 'Mod+]'),
    'send-backward': ordering(-1, false, 'Mod+['),
    'send-to-back': ordering(-1, true, 'Mod+Shift+['),
  },
};
