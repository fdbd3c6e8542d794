import type { Editor } from '../../editor.js';
import type { Values } from '../../strings.js';

const ROW_STRINGS = {
  'say.row': '{row}. Row {number} of {count}.',
  'say.row-help':
    'Up and Down choose a row and with Alt move it. Enter edits, Shift+Enter adds, Delete deletes, Escape leaves.',
  'say.row-deleted': 'Deleted the row {row}.',
  'rows.editor': 'Row of {name}',
  'rows.add': 'Add row',
  'rows.edit': 'Edit row',
  'rows.delete': 'Delete row',
  'rows.move': 'Drag to reorder',
  'rows.up': 'Move row up',
  'rows.down': 'Move row down',
};

export function rowString(editor: Editor, key: keyof typeof ROW_STRINGS, values?: Values): string {
  return editor.text(key, ROW_STRINGS[key], values);
}
