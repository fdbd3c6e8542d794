import { isNode, targetOf } from '../../records/records.js';
import type { BuiltIn, Editor } from '../editor.js';
import { topItems } from '../items.js';

/** Undoes or redoes, and selects what that brings back. */
function step(editor: Editor, way: 'undo' | 'redo'): void {
  const { diagram } = editor;
  const back = new Set<string>();
  const stop = diagram.subscribe(({ changes, origin }) => {
    if (origin === way) for (const { id, before, after } of changes) if (!before && after) back.add(id);
  });
  try {
    diagram[way]();
  } finally {
    stop();
  }
  const items = [...back].flatMap((id) => diagram.get(id) ?? []);
  // A line with one end on what came back had only gone along with that.
  const own = items.filter(
    (item) => isNode(item) || back.has(targetOf(item.from) ?? '') === back.has(targetOf(item.to) ?? ''),
  );
  if (own.length > 0 && editor.has('select')) editor.select(topItems(diagram, own).map(({ id }) => id));
}

/** Undo and redo. */
export const history: BuiltIn = {
  name: 'history',
  commands: {
    undo: { keys: ['Mod+Z'], enabled: ({ diagram }) => diagram.canUndo, run: (editor) => step(editor, 'undo') },
    redo: {
      keys: ['Mod+Shift+Z', 'Mod+Y'],
      enabled: ({ diagram }) => diagram.canRedo,
      run: (editor) => step(editor, 'redo'),
    },
  },
};
