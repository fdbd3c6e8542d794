import type { BuiltIn, Editor } from '../editor.js';
import type { Command } from '../extension.js';

function setting(locked: boolean): Command<Editor> {
  return {
    keys: ['Mod+Shift+L'],
    enabled({ selection, diagram }) {
      for (const id of selection) if (diagram.get(id)?.locked === !locked) return true;
      return false;
    },
    run: (editor) => editor.edit(() => editor.selection.forEach((id) => editor.diagram.update(id, { locked }))),
  };
}

/** Locks and unlocks the selection. */
export const locking: BuiltIn = { name: 'locking', commands: { unlock: setting(false), lock: setting(true) } };
