import { boundsOf, intersects } from '../geometry/rect.js';
import type { Editor } from './editor.js';
import { editableNodes } from './items.js';
import { frameOf } from './transform.js';
import { revealing } from './viewport.js';

/** Announces where a key has put the selection, and follows it out of the view. */
export function sayPlace(editor: Editor): void {
  const frame = frameOf(editableNodes(editor));
  if (!frame) return;
  const [x, y, width, height] = [frame.x, frame.y, frame.width, frame.height].map(Math.round);
  editor.say('say.placed', { x, y, width, height });
  if (!intersects(editor.visibleArea, boundsOf(frame)))
    editor.viewport = revealing(editor.viewport, editor.size, frame);
}
