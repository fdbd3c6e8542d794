import { tidy, type Point } from '../../../geometry/point.js';
import { createConnection, DEFAULT_LINE_TYPE } from '../../../model/create.js';
import type { Diagram } from '../../../model/diagram.js';
import { portAt } from '../../../model/rules.js';
import { supportsOf } from '../../../model/table.js';
import { targetOf, type ConnectionRecord, type NodeEnd } from '../../../records/records.js';
import { spokenEnd } from '../../describe.js';
import type { Editor } from '../../editor.js';
import type { Feedback } from '../../feedback.js';
import type { Gesture } from '../../gestures/gesture.js';
import { snapToGrid } from '../../snapping.js';
import { AcceptingPoints } from './accepting.js';
import { reasonAgainst, rightWayRound, type Which } from './attempts.js';
import { targetAt, type Target } from './targets.js';

/** Whether a drag from here can come to anything. From an input it makes a line that ends there. */
export function canStartAt(diagram: Diagram, end: NodeEnd): boolean {
  const rules = diagram.library.nodeTypes.get(diagram.getNode(end.node)!.type)?.rules;
  return (portAt(diagram, end)?.direction === 'in' ? rules?.canEnd : rules?.canStart) !== false;
}

/** A connection that is not in the diagram yet. */
export function newLine(editor: Editor, from: NodeEnd): ConnectionRecord {
  const { diagram, settings } = editor;
  const type = diagram.library.nodeTypes.get(diagram.getNode(from.node)!.type);
  const init = editor.newConnection({ lineType: type?.lineType ?? settings.lineType ?? DEFAULT_LINE_TYPE });
  return createConnection(from, from, init, 0);
}

/** Shows a line with one end on a target or, without arrowheads, at a free point. */
export function showLine(
  editor: Editor,
  line: ConnectionRecord,
  which: Which,
  point: Point,
  found: Target | undefined,
  accepting: AcceptingPoints,
): Feedback {
  const target = found && { ...found, refusal: reasonAgainst(editor, { ...line, [which]: found.end }) };
  const shown =
    target && !target.refusal
      ? rightWayRound(editor.diagram, { ...line, [which]: target.end })
      : { ...line, [which]: point, style: { ...line.style, startArrow: 'none', endArrow: 'none' } };
  const points = accepting.around(point, line, which, target && targetOf(target.end));
  return (editor.feedback = { line: shown, target, accepting: points, pointer: point });
}

export function hasBothEnds(diagram: Diagram, line: ConnectionRecord): boolean {
  return supportsOf(line).every((id) => diagram.get(id));
}

/**
 * Adds the line, the right way round, or moves the ends of the connection that it stands for, if the rules and the page
 * allow. `alongWith` joins that edit.
 */
export function commitLine(editor: Editor, drawn: ConnectionRecord, alongWith?: () => void): boolean {
  const { diagram, host } = editor;
  const line = rightWayRound(diagram, drawn);
  const { id, from, to } = line;
  const exists = diagram.get(id) !== undefined;
  if (!hasBothEnds(diagram, line)) return false;
  const reason = reasonAgainst(editor, line);
  if (reason) editor.say('say.refused', { reason });
  // The page's listener may have put another diagram in place.
  if (reason || !host.mayConnect(from, to, exists ? id : null) || editor.diagram !== diagram) return false;
  const done = editor.edit(() => {
    if (exists) diagram.update(id, { from, to });
    else diagram.connect(from, to, { ...line, z: undefined });
    alongWith?.();
  });
  if (done) editor.say('say.connected', { from: spokenEnd(editor, from), to: spokenEnd(editor, to) });
  return done;
}

/** Drags one end of a line. On empty space nothing changes, unless the end was free already or Alt lets it go. */
export function connecting(editor: Editor, line: ConnectionRecord, which: Which): Gesture {
  const exists = editor.diagram.get(line.id) !== undefined;
  const accepting = new AcceptingPoints(editor);
  let shown: Feedback = {};
  let mayBeFree = false;
  let pointer: Point | undefined;
  return {
    subjects: [exists ? line.id : targetOf(line.from)!],
    scrolls: true,
    cursor: 'crosshair',
    move({ point, alt }) {
      pointer = point;
      line = editor.diagram.getConnection(line.id) ?? line;
      mayBeFree = exists && (alt || 'x' in line[which]);
      const { x, y } = mayBeFree ? snapToGrid(editor, point) : point;
      const target = exists && alt ? undefined : targetAt(editor, point, line, which);
      shown = showLine(editor, line, which, { x: tidy(x), y: tidy(y) }, target, accepting);
    },
    finish() {
      let told = exists || !pointer;
      const tell = (): void => {
        if (!told) editor.host.connectEnded({ from: line.from, point: pointer!, target: shown.target?.end ?? null });
        told = true;
      };
      if (shown.target?.refusal) editor.say('say.refused', { reason: shown.target.refusal });
      else if (shown.line && (shown.target || mayBeFree)) {
        const { selection } = editor;
        const isNew = commitLine(editor, shown.line, tell) && !exists && editor.diagram.get(line.id);
        // A listener that has selected something knows better.
        const selects = editor.enabled('select-new-line') && editor.has('select') && editor.selection === selection;
        if (isNew && selects) editor.select([line.id]);
      }
      if (!told) editor.edit(tell);
    },
  };
}
