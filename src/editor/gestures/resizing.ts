import { rotatePoint, type Point } from '../../geometry/point.js';
import { centreOf, fromLocal, type Box } from '../../geometry/rect.js';
import type { Editor } from '../editor.js';
import { editableNodes, idsOf } from '../items.js';
import { snapToGrid } from '../snapping.js';
import { frameOf, MIN_SIZE, resizeNodes } from '../transform.js';
import { drafting } from './drafting.js';
import type { Gesture } from './gesture.js';

const CURSORS = ['ew', 'nwse', 'ns', 'nesw'];

export function resizeCursor(dx: number, dy: number, rotation: number): string {
  const eighths = Math.round(((Math.atan2(dy, dx) * 180) / Math.PI + rotation) / 45);
  return `${CURSORS[((eighths % 4) + 4) % 4]}-resize`;
}

/** The frame at a new size, with the side or corner opposite to `dx`, `dy` where it was. */
export function resizedFrame(frame: Box, width: number, height: number, dx: number, dy: number): Box {
  const centre = fromLocal(frame, {
    x: (frame.width + dx * (width - frame.width)) / 2,
    y: (frame.height + dy * (height - frame.height)) / 2,
  });
  return { x: centre.x - width / 2, y: centre.y - height / 2, width, height, rotation: frame.rotation };
}

/** Drags a handle of the selection's frame. Shift keeps the ratio, and Alt the centre. */
export function resizing(editor: Editor, start: Point, dx: number, dy: number): Gesture {
  const { diagram } = editor;
  const selected = editableNodes(editor);
  const ids = idsOf(selected);
  return drafting(editor, ids, resizeCursor(dx, dy, frameOf(selected)!.rotation), ({ point, shift, alt }) => {
    const nodes = ids.map((id) => diagram.getNode(id)!);
    const frame = frameOf(nodes)!;
    const grip = fromLocal(frame, { x: (frame.width * (dx + 1)) / 2, y: (frame.height * (dy + 1)) / 2 });
    const wanted = { x: grip.x + point.x - start.x, y: grip.y + point.y - start.y };
    const centre = centreOf(frame);
    const reached = rotatePoint(frame.rotation % 90 ? wanted : snapToGrid(editor, wanted), centre, -frame.rotation);
    const along = (length: number, side: number, offset: number): number =>
      side === 0 ? length : Math.max(Math.min(MIN_SIZE, length), alt ? 2 * side * offset : length / 2 + side * offset);
    let width = along(frame.width, dx, reached.x - centre.x);
    let height = along(frame.height, dy, reached.y - centre.y);
    if (shift && frame.width > 0 && frame.height > 0) {
      const scale = Math.max(dx ? width / frame.width : 0, dy ? height / frame.height : 0);
      [width, height] = [frame.width * scale, frame.height * scale];
    }
    resizeNodes(editor, nodes, frame, resizedFrame(frame, width, height, alt ? 0 : dx, alt ? 0 : dy));
    editor.feedback = { frame: true };
  });
}
