import type { Point } from '../../geometry/point.js';
import { boundsOf, centreOf, intersects } from '../../geometry/rect.js';
import { isNode } from '../../records/records.js';
import { moveItems } from '../../model/move.js';
import { settleInContainers } from '../containers.js';
import type { Editor } from '../editor.js';
import { resizedFrame } from '../gestures/resizing.js';
import { ROTATION_STEP } from '../gestures/rotating.js';
import { editableItems, editableNodes, hasEditable, idsOf } from '../items.js';
import { allowedFor, frameOf, MIN_SIZE, resizeNodes, rotateNodes } from '../transform.js';
import { revealing } from '../viewport.js';
import type { Command, Commands } from './command.js';
import { ARROWS } from './navigation.js';

const LARGE_STEP = 10;

function sayPlace(editor: Editor): void {
  const frame = frameOf(editableNodes(editor));
  if (!frame) return;
  const [x, y, width, height] = [frame.x, frame.y, frame.width, frame.height].map(Math.round);
  editor.say('say.placed', { x, y, width, height });
  if (!intersects(editor.visibleArea, boundsOf(frame)))
    editor.viewport = revealing(editor.viewport, editor.size, frame);
}

function nudging(key: string, direction: Point, steps: number): Command {
  return {
    keys: [key],
    feature: 'nudge',
    enabled: (editor) => editor.has('move') && hasEditable(editor),
    run(editor) {
      const { x, y } = editor.settings.grid;
      const ids = idsOf(editableItems(editor));
      editor.edit(() => {
        moveItems(editor.diagram, ids, direction.x * steps * (x || 1), direction.y * steps * (y || 1));
        settleInContainers(editor, ids);
      });
      sayPlace(editor);
    },
  };
}

function growing(key: string, direction: Point): Command {
  return {
    keys: [key],
    feature: 'resize',
    enabled: (editor) => hasEditable(editor, (item) => isNode(item) && allowedFor(editor.diagram, [item], 'resizable')),
    run(editor) {
      const { grid } = editor.settings;
      const nodes = editableNodes(editor);
      const frame = frameOf(nodes)!;
      const grown = (length: number, by: number): number => Math.max(Math.min(MIN_SIZE, length), length + by);
      const width = grown(frame.width, direction.x * (grid.x || LARGE_STEP));
      const height = grown(frame.height, direction.y * (grid.y || LARGE_STEP));
      editor.edit(() => resizeNodes(editor, nodes, frame, resizedFrame(frame, width, height, 1, 1)));
      sayPlace(editor);
    },
  };
}

function turning(key: string, degrees: number): Command {
  return {
    keys: [key],
    feature: 'rotate',
    enabled: (editor) => hasEditable(editor, (item) => isNode(item) && allowedFor(editor.diagram, [item], 'rotatable')),
    run(editor) {
      const nodes = editableNodes(editor);
      editor.edit(() => rotateNodes(editor, nodes, centreOf(frameOf(nodes)!), degrees));
      editor.say('say.rotated', { angle: editableNodes(editor)[0]?.rotation ?? 0 });
    },
  };
}

const GROWTH: Readonly<Record<string, string>> = { left: 'narrow', right: 'widen', up: 'shorten', down: 'heighten' };

/** Moving, resizing and turning by steps, for the keyboard. */
export function steppingCommands(): Commands {
  const commands: Commands = {
    'rotate-right': turning('R', ROTATION_STEP),
    'rotate-left': turning('Shift+R', -ROTATION_STEP),
  };
  for (const [key, direction] of ARROWS) {
    const way = key.slice('Arrow'.length).toLowerCase();
    commands[`nudge-${way}`] = nudging(key, direction, 1);
    commands[`nudge-far-${way}`] = nudging(`Shift+${key}`, direction, LARGE_STEP);
    commands[GROWTH[way]] = growing(`Mod+${key}`, direction);
  }
  return commands;
}
