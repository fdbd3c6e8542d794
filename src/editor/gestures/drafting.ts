import type { Diagram } from '../../model/diagram.js';
import { DiagramError } from '../../records/error.js';
import type { Gesture, PointerInput } from './gesture.js';

interface Drafter {
  readonly diagram: Diagram;
  /** Runs an edit and then the filters, within a transaction. Throws if one refuses. */
  filtered(edit: () => void): void;
  edit(edit: () => void): boolean;
}

/** Runs a gesture's `edit` as a draft, which views show but history and subscribers hear of only at the end. */
export function drafting(editor: Drafter, gesture: Gesture): Gesture {
  const { diagram } = editor;
  const { subjects, cursor, scrolls = true } = gesture;
  const draft = diagram.openDraft('user');
  const edit = (input: PointerInput): void => {
    if (!subjects || subjects.every((id) => diagram.get(id))) gesture.edit!(input);
  };
  let last: PointerInput | undefined;
  let failure: { error: unknown } | undefined;
  return {
    subjects,
    cursor,
    scrolls,
    move(input) {
      last = input;
      draft.update(() => {
        failure = undefined;
        try {
          editor.filtered(() => edit(input));
        } catch (error) {
          failure = { error };
          // The draft drops a refused edit in silence, and logs any other error.
          throw new DiagramError('edit-refused', '');
        }
      });
      if (failure && !(failure.error instanceof DiagramError)) throw failure.error;
      gesture.move?.(input);
    },
    finish() {
      // Made once more as a plain edit, so that `drop` joins it and a refusal is told.
      if (last && (gesture.drop || failure)) {
        const input = last;
        draft.cancel();
        editor.edit(() => (edit(input), gesture.drop?.(input)));
      } else draft.commit();
      gesture.finish?.();
    },
    cancel() {
      draft.cancel();
      gesture.cancel?.();
    },
  };
}
