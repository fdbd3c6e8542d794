import { distance, type Point } from '../../../geometry/point.js';
import { centreOf } from '../../../geometry/rect.js';
import type { ConnectionPoint } from '../../../library/shapes/types.js';
import type { Diagram } from '../../../model/diagram.js';
import { connectionPointsOf } from '../../../model/node-geometry.js';
import { hasOwnPoints, isPort } from '../../../model/node-points.js';
import { isHidden, roleOf } from '../../../model/structure.js';
import type { NodeRecord } from '../../../records/records.js';
import { spokenEnd } from '../../describe.js';
import { ARROWS } from '../../directions.js';
import type { Editor } from '../../editor.js';
import { revealing } from '../../viewport.js';
import { nearestToward } from '../navigation.js';
import { reasonAgainst } from './attempts.js';
import { AcceptingPoints } from './accepting.js';
import { commitLine, newLine, showLine } from './connecting.js';
import { nearestFirst, onPoint, onWhole, type Target } from './targets.js';

const POINT_PROMPT =
  'Connect {from} to {name}? Enter connects, arrow keys or N choose another node, P another of its points, S another start, Escape cancels.';

/** An end that the keyboard offers. `key` stays the same when a row's point changes sides. */
type Choice = Target & { readonly key: string };

/** A node's ports, itself unless it has only ports, and its rows by the side that faces `other`. */
function choicesOn(diagram: Diagram, node: NodeRecord, other: Point): Choice[] {
  const whole = { ...onWhole(node), key: '' };
  if (!hasOwnPoints(node, diagram.library.nodeTypes.get(node.type))) return [whole];
  const points = connectionPointsOf(node, diagram);
  const own = points.filter(({ row }) => row === undefined);
  const keyOf = (point: ConnectionPoint): string => (isPort(point) ? point.name : `${point.row}:`);
  const faces = (point: ConnectionPoint): boolean =>
    nearestFirst(points.filter((each) => keyOf(each) === keyOf(point)), other)[0] === point;
  const [ports, rows] = [own.filter(isPort), points.filter((point) => point.row !== undefined && faces(point))].map(
    (list) => list.map((point) => ({ ...onPoint(node, point), key: keyOf(point) })),
  );
  return [...ports, ...(ports.length > 0 && ports.length === own.length ? [] : [whole]), ...rows];
}

const stepped = <Item>(list: readonly Item[], index: number, by: number): Item => list.at((index + by) % list.length)!;

/** Connects with the keyboard: offers the nodes that the rules allow, nearest first. `row` is the row to start at. */
export function startChoosingTarget(editor: Editor, source: NodeRecord, row?: string): void {
  const { diagram } = editor;
  const line = newLine(editor, { node: source.id });
  const accepting = new AcceptingPoints(editor);
  const between = (start: Choice, end: Choice): typeof line => ({ ...line, from: start.end, to: end.end });
  const startsFor = (node: NodeRecord): Choice[] => choicesOn(diagram, source, centreOf(node));
  const endsFor = (node: NodeRecord, start: Choice): Choice[] =>
    choicesOn(diagram, node, start.at).filter(
      (end) => (node !== source || (end.key && end.key !== start.key)) && !reasonAgainst(editor, between(start, end)),
    );
  const others = diagram.nodes
    .filter((node) => node !== source && roleOf(diagram, node) !== 'group' && !isHidden(diagram, node))
    .sort((a, b) => distance(centreOf(a), centreOf(source)) - distance(centreOf(b), centreOf(source)));
  // One row of a table may refer to another.
  const candidates = [...others, ...(row === undefined ? [] : [source])].filter((node) =>
    startsFor(node).some((start) => endsFor(node, start).length > 0),
  );
  if (candidates.length === 0) {
    if (others.length === 0) return editor.say('say.dead-end');
    const attempt = between(startsFor(others[0])[0], choicesOn(diagram, others[0], source)[0]);
    return editor.say('say.refused', { reason: reasonAgainst(editor, attempt)! });
  }

  let chosen: { node: NodeRecord; start: Choice; end: Choice } | undefined;
  const offer = (wanted: NodeRecord | undefined, startStep = 0, endStep = 0): void => {
    const node = wanted && diagram.getNode(wanted.id);
    const starts = node ? startsFor(node).filter((start) => endsFor(node, start).length > 0) : [];
    if (!node || starts.length === 0) return editor.say('say.dead-end');
    const isStart = ({ key }: Choice): boolean => (chosen ? key === chosen.start.key : key.startsWith(`${row}:`));
    const start = stepped(starts, Math.max(0, starts.findIndex(isStart)), startStep);
    const ends = endsFor(node, start);
    const last = ends.findIndex(({ key }) => (node.id === chosen?.node.id ? key === chosen.end.key : row && key));
    const end = stepped(ends, Math.max(0, last), endStep);
    chosen = { node, start, end };
    showLine(editor, between(start, end), 'to', end.at, end, accepting);
    editor.viewport = revealing(editor.viewport, editor.size, node);
    const names = { from: spokenEnd(editor, start.end), name: spokenEnd(editor, end.end) };
    if (starts.length + ends.length === 2) editor.say('say.connect-target', names);
    else editor.host.announce(editor.text('say.connect-point', POINT_PROMPT, names));
  };

  editor.startGesture({
    subjects: [source.id],
    key(key) {
      const { node } = chosen!;
      const direction = ARROWS.get(key);
      const [letter, step] = [key.replace('Shift+', ''), key.startsWith('Shift+') ? -1 : 1];
      if (key === 'Enter') editor.finishGesture();
      else if (direction) offer(nearestToward(candidates, centreOf(node), direction));
      else if (letter === 'N') offer(stepped(candidates, candidates.findIndex(({ id }) => id === node.id), step));
      else if (letter === 'S') offer(node, step);
      else if (letter === 'P') offer(node, 0, step);
      else return false;
      return true;
    },
    finish() {
      if (commitLine(editor, between(chosen!.start, chosen!.end))) editor.select([line.id]);
    },
  });
  offer(candidates[0]);
}
