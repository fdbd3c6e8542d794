import type { Point } from '../../geometry/point.js';
import { moveItems } from '../../model/move.js';
import { forEachArrow } from '../directions.js';
import type { BuiltIn, Editor } from '../editor.js';
import type { Command } from '../extension.js';
import { editableItems, hasEditable, idsOf } from '../items.js';
import { sayPlace } from '../placing.js';

const FAR_STEPS = 10;

function nudging(key: string, direction: Point, steps: number): Command<Editor> {
  return {
    keys: [key],
    enabled: (editor) => editor.has('move') && hasEditable(editor),
    run(editor) {
      const { x, y } = editor.settings.grid;
      const ids = idsOf(editableItems(editor));
      editor.edit(() => {
        moveItems(editor.diagram, ids, direction.x * steps * (x || 1), direction.y * steps * (y || 1));
        // A container that grew to hold them could never be left by the keyboard.
        editor.placed(ids, false);
      });
      sayPlace(editor);
    },
  };
}

/** Moves the selection with the arrow keys. */
export const nudge: BuiltIn = {
  name: 'nudge',
  commands: forEachArrow((way, key, direction) => ({
    [`nudge-${way}`]: nudging(key, direction, 1),
    [`nudge-far-${way}`]: nudging(`Shift+${key}`, direction, FAR_STEPS),
  })),
};
