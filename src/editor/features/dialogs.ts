import { isNode } from '../../records/records.js';
import type { BuiltIn } from '../editor.js';
import { editableSole, isLocked } from '../items.js';

/** Opens a node's data dialog: on a double click if its type has one, and on Shift+Enter if it has any data. */
export const dialogs: BuiltIn = {
  name: 'dialogs',
  commands: {
    'edit-data': {
      keys: ['Shift+Enter'],
      enabled(editor) {
        const node = editableSole(editor);
        if (!isNode(node)) return false;
        const dialog = editor.diagram.library.nodeTypes.get(node.type)?.dialog;
        return dialog === undefined ? Object.keys(node.data).length > 0 : dialog !== false;
      },
      run: (editor) => editor.host.openDialog(editor.sole!.id),
    },
  },
  doubleClick({ item }, { diagram, settings, host }) {
    if (!isNode(item) || settings.readonly || isLocked(diagram, item)) return false;
    if (!diagram.library.nodeTypes.get(item.type)?.dialog) return false;
    host.openDialog(item.id);
    return true;
  },
};
