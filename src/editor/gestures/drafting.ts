import type { Editor } from '../editor.js';
import type { Gesture, PointerInput } from './gesture.js';

/**
 * A gesture that edits the diagram as it goes. `edit` always sees the diagram as it would be without the gesture,
 * with whatever others have done to it meanwhile.
 */
export function drafting(
  editor: Editor,
  subjects: readonly string[],
  cursor: string,
  edit: (input: PointerInput) => void,
): Gesture {
  const { diagram } = editor;
  const draft = diagram.openDraft('user');
  return {
    subjects,
    cursor,
    scrolls: true,
    move: (input) =>
      draft.update(() => {
        if (subjects.every((id) => diagram.get(id))) edit(input);
      }),
    finish: () => draft.commit(),
    cancel: () => draft.cancel(),
  };
}
