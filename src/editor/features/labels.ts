import type { BuiltIn } from '../editor.js';
import { editableSole, isLocked } from '../items.js';

/** Opens the label editor on a double click, Enter or F2. */
export const labels: BuiltIn = {
  name: 'labels',
  commands: {
    'edit-label': {
      keys: ['Enter', 'F2'],
      enabled: (editor) => editableSole(editor) !== undefined,
      run: (editor) => editor.host.editLabel(editor.sole!.id, -1),
    },
  },
  doubleClick({ item, caption = -1 }, editor) {
    if (!item || editor.settings.readonly || isLocked(editor.diagram, item)) return false;
    editor.host.editLabel(item.id, caption);
    return true;
  },
};
