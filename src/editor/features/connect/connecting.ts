import { distance, tidy, type Point } from '../../../geometry/point.js';
import { centreOf } from '../../../geometry/rect.js';
import { targetOf, type ConnectionRecord, type End, type NodeEnd } from '../../../records/records.js';
import { createConnection, DEFAULT_LINE_TYPE } from '../../../model/create.js';
import type { Diagram } from '../../../model/diagram.js';
import { connectionPointsOf } from '../../../model/node-geometry.js';
import { refusalOf } from '../../../model/rules.js';
import { ancestorsOf, roleOf } from '../../../model/structure.js';
import { supportsOf } from '../../../model/table.js';
import { spokenEnd } from '../../describe.js';
import type { Editor } from '../../editor.js';
import type { Feedback } from '../../feedback.js';
import { lineAt, nodeAt, nodesNear, reachOf } from '../../hit-test.js';
import { snapToGrid } from '../../snapping.js';
import type { Gesture } from '../../gestures/gesture.js';

type Target = NonNullable<Feedback['target']>;

/** A connection and every one that hangs on it, none of which it may attach to. */
function branchesOf(diagram: Diagram, id: string): Set<string> {
  const ids = new Set([id]);
  for (const next of ids) for (const branch of diagram.dependantsOf(next)) ids.add(branch.id);
  return ids;
}

/** What an end dragged to a point would attach to: a connection point, a node, or another line. */
function targetAt(editor: Editor, point: Point, line: ConnectionRecord, fixed: End): Target | undefined {
  const { diagram } = editor;
  const origin = diagram.getNode(targetOf(fixed) ?? '');
  const under = nodeAt(editor, point);
  const reach = 1.25 * reachOf(editor);
  let nearest: Target | undefined;
  for (const node of nodesNear(editor, point, reach)) {
    for (const own of connectionPointsOf(node, diagram)) {
      const limit = nearest ? distance(nearest.at, point) : Math.min(reach, Math.max(node.width, node.height) / 4);
      if (distance(own, point) < limit) nearest = { end: { node: node.id, point: own.name }, at: own };
    }
    // The points of what lies behind are covered.
    if (node === under && editor.viewport.zoom > 0.25) break;
  }
  if (nearest) {
    const { node, point: name } = nearest.end as NodeEnd;
    return node === origin?.id && name === (fixed as NodeEnd).point ? undefined : nearest;
  }
  // To a line that starts inside it, a container is empty space. So is the line's own node.
  const behind = under && origin && [origin, ...ancestorsOf(diagram, origin)].includes(under);
  const whole = under && !behind ? { end: { node: under.id }, at: centreOf(under) } : undefined;
  if (!editor.has('branch') || (under && !roleOf(diagram, under))) return whole;
  const excluded = branchesOf(diagram, line.id);
  const hit = lineAt(editor, point, ({ id }) => !excluded.has(id) && id !== targetOf(fixed));
  return hit ? { end: { connection: hit.connection.id, at: Math.round(hit.at * 1e4) / 1e4 }, at: hit.point } : whole;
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
  which: 'from' | 'to',
  point: Point,
  found: Target | undefined,
): Feedback {
  const target = found && { ...found, refusal: refusalOf(editor.diagram, { ...line, [which]: found.end }) };
  const shown =
    target && !target.refusal
      ? { ...line, [which]: target.end }
      : { ...line, [which]: point, style: { ...line.style, startArrow: 'none', endArrow: 'none' } };
  return (editor.feedback = { line: shown, target });
}

export function hasBothEnds(diagram: Diagram, line: ConnectionRecord): boolean {
  return supportsOf(line).every((id) => diagram.get(id));
}

/** Adds the line, or moves the ends of the connection that it stands for, if the rules and the page allow. `alongWith` joins that edit. */
export function commitLine(editor: Editor, line: ConnectionRecord, alongWith?: () => void): boolean {
  const { id, from, to } = line;
  const { diagram, host } = editor;
  const exists = diagram.get(id) !== undefined;
  if (!hasBothEnds(diagram, line)) return false;
  const reason = refusalOf(diagram, line);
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
export function connecting(editor: Editor, line: ConnectionRecord, which: 'from' | 'to'): Gesture {
  const exists = editor.diagram.get(line.id) !== undefined;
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
      const fixed = line[which === 'from' ? 'to' : 'from'];
      mayBeFree = exists && (alt || 'x' in line[which]);
      const { x, y } = mayBeFree ? snapToGrid(editor, point) : point;
      const target = exists && alt ? undefined : targetAt(editor, point, line, fixed);
      shown = showLine(editor, line, which, { x: tidy(x), y: tidy(y) }, target);
    },
    finish() {
      let told = exists || !pointer;
      const tell = (): void => {
        if (!told) editor.host.connectEnded({ from: line.from, point: pointer!, target: shown.target?.end ?? null });
        told = true;
      };
      if (shown.target?.refusal) editor.say('say.refused', { reason: shown.target.refusal });
      else if (shown.line && (shown.target || mayBeFree)) commitLine(editor, shown.line, tell);
      if (!told) editor.edit(tell);
    },
  };
}
