import { rotatePoint, type Point } from '../../geometry/point.js';
import { centreOf, fromLocal, type Box } from '../../geometry/rect.js';
import { isNode } from '../../records/records.js';
import { forEachArrow } from '../directions.js';
import type { BuiltIn, Editor } from '../editor.js';
import type { Command, Handle } from '../extension.js';
import { framePadding, handledFrame, placeOn, screenSize, SMALL_NODE } from '../handles.js';
import { editableNodes, hasEditable, idsOf } from '../items.js';
import { sayPlace } from '../placing.js';
import { snapToGrid } from '../snapping.js';
import { allowedFor, frameOf, MIN_SIZE, mustKeepRatio, resizeNodes } from '../transform.js';
import type { Gesture } from '../gestures/gesture.js';

const STEP = 10;
const GROWTH: Readonly<Record<string, string>> = { left: 'narrow', right: 'widen', up: 'shorten', down: 'heighten' };
const CURSORS = ['ew', 'nwse', 'ns', 'nesw'];

function resizeCursor(dx: number, dy: number, rotation: number): string {
  const eighths = Math.round(((Math.atan2(dy, dx) * 180) / Math.PI + rotation) / 45);
  return `${CURSORS[((eighths % 4) + 4) % 4]}-resize`;
}

/** The frame at a new size, with the side or corner opposite to `dx`, `dy` where it was. */
function resizedFrame(frame: Box, width: number, height: number, dx: number, dy: number): Box {
  const centre = fromLocal(frame, {
    x: (frame.width + dx * (width - frame.width)) / 2,
    y: (frame.height + dy * (height - frame.height)) / 2,
  });
  return { x: centre.x - width / 2, y: centre.y - height / 2, width, height, rotation: frame.rotation };
}

/** Drags a handle of the selection's frame. Shift keeps the ratio, and Alt the centre. */
export function resizing(
  editor: Editor,
  start: Point,
  dx: number,
  dy: number,
  selected = editableNodes(editor),
): Gesture {
  const { diagram } = editor;
  const ids = idsOf(selected);
  return {
    subjects: ids,
    cursor: resizeCursor(dx, dy, frameOf(selected)!.rotation),
    edit({ point, shift, alt }) {
      const nodes = ids.map((id) => diagram.getNode(id)!);
      const frame = frameOf(nodes)!;
      const grip = fromLocal(frame, { x: (frame.width * (dx + 1)) / 2, y: (frame.height * (dy + 1)) / 2 });
      const wanted = { x: grip.x + point.x - start.x, y: grip.y + point.y - start.y };
      const centre = centreOf(frame);
      const reached = rotatePoint(frame.rotation % 90 ? wanted : snapToGrid(editor, wanted), centre, -frame.rotation);
      const along = (length: number, side: number, offset: number): number =>
        side === 0
          ? length
          : Math.max(Math.min(MIN_SIZE, length), alt ? 2 * side * offset : length / 2 + side * offset);
      let width = along(frame.width, dx, reached.x - centre.x);
      let height = along(frame.height, dy, reached.y - centre.y);
      if ((shift || mustKeepRatio(diagram, nodes)) && frame.width > 0 && frame.height > 0) {
        const scale = Math.max(dx ? width / frame.width : 0, dy ? height / frame.height : 0);
        [width, height] = [frame.width * scale, frame.height * scale];
      }
      resizeNodes(editor, nodes, frame, resizedFrame(frame, width, height, alt ? 0 : dx, alt ? 0 : dy));
      editor.feedback = { frame: true };
    },
  };
}

function growing(key: string, direction: Point): Command<Editor> {
  return {
    keys: [key],
    enabled: (editor) => hasEditable(editor, (item) => isNode(item) && allowedFor(editor.diagram, [item], 'resizable')),
    run(editor) {
      const { grid } = editor.settings;
      const nodes = editableNodes(editor);
      const frame = frameOf(nodes)!;
      const grown = (length: number, by: number): number => Math.max(Math.min(MIN_SIZE, length), length + by);
      let width = grown(frame.width, direction.x * (grid.x || STEP));
      let height = grown(frame.height, direction.y * (grid.y || STEP));
      if (mustKeepRatio(editor.diagram, nodes) && frame.width > 0 && frame.height > 0) {
        if (direction.x) height *= width / frame.width;
        else width *= height / frame.height;
      }
      editor.edit(() => resizeNodes(editor, nodes, frame, resizedFrame(frame, width, height, 1, 1)));
      sayPlace(editor);
    },
  };
}

function resizeHandles(editor: Editor): Handle[] {
  const { nodes, frame } = handledFrame(editor) ?? {};
  if (!frame || !nodes || !allowedFor(editor.diagram, nodes, 'resizable')) return [];
  const cornersOnly = nodes.length === 1 && screenSize(editor, frame) < SMALL_NODE * (editor.coarse ? 2 : 1);
  return [-1, 0, 1]
    .flatMap((dy) => [-1, 0, 1].map((dx) => ({ dx, dy })))
    .filter(({ dx, dy }) => dx * dy !== 0 || (!cornersOnly && dx !== dy))
    .map(({ dx, dy }) => ({
      kind: 'resize',
      dx,
      dy,
      width: 7,
      rotation: frame.rotation,
      cursor: resizeCursor(dx, dy, frame.rotation),
      at: placeOn(frame, dx, dy, framePadding(editor)),
      also: dx * dy !== 0 && !cornersOnly ? placeOn(frame, dx, dy, 0) : undefined,
      drag: ({ point }) => resizing(editor, point, dx, dy),
    }));
}

/** Resizes the selection, by the handles of its frame or by keys. */
export const resize: BuiltIn = {
  name: 'resize',
  commands: forEachArrow((way, key, direction) => ({ [GROWTH[way]]: growing(`Mod+${key}`, direction) })),
  handles: resizeHandles,
};
