import { distance } from '../../../geometry/point.js';
import { centreOf } from '../../../geometry/rect.js';
import type { NodeRecord } from '../../../records/records.js';
import { refusalOf } from '../../../model/rules.js';
import { isHidden, roleOf } from '../../../model/structure.js';
import { ARROWS } from '../../directions.js';
import { nearestToward } from '../navigation.js';
import { spokenName } from '../../describe.js';
import type { Editor } from '../../editor.js';
import { revealing } from '../../viewport.js';
import { commitLine, newLine, showLine } from './connecting.js';
import type { Gesture } from '../../gestures/gesture.js';

/** Connects with the keyboard: offers the nodes that the rules allow, nearest first. */
export function startChoosingTarget(editor: Editor, source: NodeRecord): void {
  const { diagram } = editor;
  const line = newLine(editor, { node: source.id });
  const refusal = (node: NodeRecord): string | undefined => refusalOf(diagram, { ...line, to: { node: node.id } });
  const others = diagram.nodes.filter(
    (node) => node !== source && roleOf(diagram, node) !== 'group' && !isHidden(diagram, node),
  );
  const candidates = others
    .filter((node) => !refusal(node))
    .sort((a, b) => distance(centreOf(a), centreOf(source)) - distance(centreOf(b), centreOf(source)));
  if (candidates.length === 0) {
    return others.length > 0 ? editor.say('say.refused', { reason: refusal(others[0])! }) : editor.say('say.dead-end');
  }
  let chosen = candidates[0];
  const offer = (node: NodeRecord | undefined): void => {
    if (!node || !diagram.get(node.id)) return editor.say('say.dead-end');
    chosen = node;
    showLine(editor, line, 'to', centreOf(node), { end: { node: node.id }, at: centreOf(node) });
    editor.viewport = revealing(editor.viewport, editor.size, node);
    editor.say('say.connect-target', { name: spokenName(editor, node) });
  };
  const gesture: Gesture = {
    subjects: [source.id],
    key(key) {
      const direction = ARROWS.get(key);
      const step = { N: 1, 'Shift+N': -1 }[key];
      if (key === 'Enter') editor.finishGesture();
      else if (direction) offer(nearestToward(candidates, centreOf(chosen), direction));
      else if (step) offer(candidates.at((candidates.indexOf(chosen) + step) % candidates.length));
      else return false;
      return true;
    },
    finish() {
      if (commitLine(editor, { ...line, to: { node: chosen.id } })) editor.select([line.id]);
    },
  };
  editor.startGesture(gesture);
  offer(chosen);
}
