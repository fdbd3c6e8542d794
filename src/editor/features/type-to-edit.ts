import type { BuiltIn, Editor } from '../editor.js';
import { editableSole } from '../items.js';

const LETTERS = {
  N: 'next-item',
  'Shift+N': 'previous-item',
  F: 'follow-forward',
  B: 'follow-back',
  L: 'next-connection',
  C: 'connect',
  R: 'rotate-right',
  'Shift+R': 'rotate-left',
};

/** The item whose label a typed character would go to. */
export function typingTarget(editor: Editor): string | undefined {
  return editor.enabled('type-to-edit') && editor.may('labels') && editor.has('keyboard')
    ? editableSole(editor)?.id
    : undefined;
}

/** Typing on a selected item edits its label, so the commands on single letters need Alt. */
export const typeToEdit: BuiltIn = {
  name: 'type-to-edit',
  optional: true,
  keys: Object.fromEntries(
    Object.entries(LETTERS).flatMap(([key, command]) => [
      [key, null],
      [`Alt+${key}`, command],
    ]),
  ),
};

/** The nodes that the user adds grow with their labels, unless their type says how they are sized. */
export const grow: BuiltIn = {
  name: 'grow',
  optional: true,
  newNode: (init, { diagram }) => ({
    ...init,
    autoSize: init.autoSize ?? diagram.library.nodeTypes.get(init.type ?? null)?.autoSize ?? 'grow',
  }),
};
