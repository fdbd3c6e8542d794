import { OUTWARD, tidy, type Point } from '../../geometry/point.js';
import { nearestStation } from '../../geometry/polyline.js';
import { boundsOf, centreOf, inflate, type Rect } from '../../geometry/rect.js';
import type { Change } from '../../model/change.js';
import { holdInContainers } from '../../model/containing.js';
import { newId } from '../../model/create.js';
import { moveItems } from '../../model/move.js';
import { refusalOf } from '../../model/rules.js';
import { roleOf } from '../../model/structure.js';
import { supportsOf } from '../../model/table.js';
import { isNode, targetOf, type ConnectionRecord, type NodeRecord } from '../../records/records.js';
import { spokenName } from '../describe.js';
import type { BuiltIn, Editor } from '../editor.js';
import type { Drop } from '../extension.js';
import { isLocked, visibleNodesIn } from '../items.js';
import { onPorts } from './connect/targets.js';
import { wayBetween } from './quick-add/free-place.js';

/** The least that is left of the line on each side of the node. */
const GAP = 48;
/** The furthest that a node is moved to get it off others. */
const FURTHEST_STEP = 240;

/** Where the first half of the line ends on the node, and where the second starts. */
function endsOn(editor: Editor, { id }: NodeRecord, line: ConnectionRecord): Pick<ConnectionRecord, 'from' | 'to'> {
  const here = { node: id };
  return { to: onPorts(editor, { ...line, to: here }).to, from: onPorts(editor, { ...line, from: here }).from };
}

/** The node and the line of a drop that would splice. A node that has lines of its own is only being moved. */
function splicedBy(editor: Editor, { ids, target }: Drop): [NodeRecord, ConnectionRecord] | undefined {
  const { diagram } = editor;
  const [node, line] = [diagram.getNode(ids[0]), diagram.getConnection(target ?? '')];
  if (ids.length !== 1 || !node || !line || roleOf(diagram, node) || isLocked(diagram, line)) return undefined;
  if (diagram.connectionsOf(node.id).length > 0 || diagram.library.shapes.get(node.shape)?.transparent)
    return undefined;
  const { to, from } = endsOn(editor, node, line);
  const halves = [{ to }, { from }];
  return halves.some((half) => refusalOf(diagram, { ...line, ...half })) ? undefined : [node, line];
}

/** Where a box starts and ends when going along a way. */
function spanAlong({ x, y, width, height }: Rect, way: Point): [number, number] {
  const ends = [x * way.x + y * way.y, (x + width) * way.x + (y + height) * way.y];
  return [Math.min(...ends), Math.max(...ends)];
}

/** Pushes the line's target on, with every node level with it or beyond that is joined to it or in its way. */
function pushOn(editor: Editor, target: NodeRecord, spliced: string, way: Point, by: number): void {
  const { diagram } = editor;
  const [start] = spanAlong(boundsOf(target), way);
  const isAhead = (node: NodeRecord | undefined): node is NodeRecord =>
    !!node &&
    node.id !== spliced &&
    !roleOf(diagram, node) &&
    !isLocked(diagram, node) &&
    spanAlong(boundsOf(node), way)[1] > start;
  const pushed = new Set(isAhead(target) ? [target] : []);
  for (const node of pushed) {
    const box = boundsOf(node);
    const joined = diagram
      .connectionsOf(node.id)
      .flatMap(supportsOf)
      .map((id) => diagram.getNode(id));
    const inWay = visibleNodesIn(diagram, inflate({ ...box, x: box.x + way.x * by, y: box.y + way.y * by }, GAP / 4));
    for (const other of [...joined, ...inWay]) if (isAhead(other)) pushed.add(other);
  }
  const ids = [...pushed].map(({ id }) => id);
  moveItems(diagram, ids, way.x * by, way.y * by);
  if (editor.has('containers')) holdInContainers(diagram, [spliced, ...ids]);
}

/** The nodes that a box would lie on or very near, other than containers. */
function crowding({ diagram }: Editor, id: string, box: Rect): NodeRecord[] {
  return visibleNodesIn(diagram, inflate(box, GAP / 2 - 1)).filter(
    (other) => other.id !== id && (other.collapsed || !roleOf(diagram, other)),
  );
}

/** Moves a node off those that it lies on, by the shortest way. */
function stepClear(editor: Editor, id: string): void {
  const box = boundsOf(editor.diagram.getNode(id)!);
  for (let by = 0; by <= FURTHEST_STEP; by += GAP / 4) {
    const way = Object.values(OUTWARD).find(
      ({ x, y }) => crowding(editor, id, { ...box, x: box.x + x * by, y: box.y + y * by }).length === 0,
    );
    if (way) return moveItems(editor.diagram, [id], way.x * by, way.y * by);
  }
}

function makeRoom(editor: Editor, id: string, ends: Pick<ConnectionRecord, 'from' | 'to'>): void {
  spreadAlong(editor, id, ends);
  stepClear(editor, id);
  editor.placed([id]);
}

/** A node in the middle of a line, as one that has been spliced in is, keeps its room as its label makes it grow. */
function keepRoom(changes: readonly Change[], editor: Editor): void {
  const { diagram } = editor;
  for (const { id, before, after } of changes) {
    if (!isNode(before) || !isNode(after) || (before.label === after.label && before.shape === after.shape)) continue;
    if ((after.width <= before.width && after.height <= before.height) || roleOf(diagram, after)) continue;
    const lines = diagram.connectionsOf(id);
    const [arriving, leaving] = (['to', 'from'] as const).map((end) =>
      lines.find((line) => targetOf(line[end]) === id),
    );
    if (lines.length !== 2 || !arriving || !leaving || !editor.has('move')) continue;
    if (crowding(editor, id, boundsOf(before)).length === 0 && crowding(editor, id, boundsOf(after)).length > 0) {
      // A label that is not typed in place grows its node from the corner, which would take it off the line.
      const { x, y } = centreOf(before);
      diagram.update(id, { x: tidy(x - after.width / 2), y: tidy(y - after.height / 2) });
      makeRoom(editor, id, { from: arriving.from, to: leaving.to });
    }
  }
}

/** Sets a node apart from the two ends of its line, pushing the line's target on if need be. */
function spreadAlong(editor: Editor, id: string, line: Pick<ConnectionRecord, 'from' | 'to'>): void {
  const { diagram } = editor;
  const [source, target] = [line.from, line.to].map((end) => diagram.getNode(targetOf(end) ?? ''));
  if (!source || !target || source === target) return;
  const way = wayBetween(boundsOf(source), boundsOf(target));
  const across = way.x ? 'y' : 'x';
  const node = diagram.getNode(id)!;
  // A line that leads back round its nodes has room enough.
  if (
    Math.abs(centreOf(node)[across] - centreOf(source)[across]) >
    Math.abs(centreOf(target)[across] - centreOf(source)[across]) + 1
  )
    return;
  const [start, end] = spanAlong(boundsOf(node), way);
  const [earliest, latest] = [spanAlong(boundsOf(source), way)[1] + GAP, spanAlong(boundsOf(target), way)[0] - GAP];
  const shift = Math.max(earliest - start, Math.min(0, latest - end));
  moveItems(diagram, [id], way.x * shift, way.y * shift);
  if (end + shift > latest) pushOn(editor, target, id, way, end + shift - latest);
}

/** Splices a node into the line that it is dropped on, and has its neighbours make room. */
export const splice: BuiltIn = {
  name: 'splice',
  optional: true,
  overlay(editor) {
    const { drop, trace } = editor.feedback;
    const splices = drop && trace && editor.has('connect') && (drop.ids.length === 0 || splicedBy(editor, drop));
    return splices ? [{ path: trace, part: 'target' }] : [];
  },
  dropped(drop, editor) {
    const [node, line] = (editor.has('connect') && splicedBy(editor, drop)) || [];
    const { diagram, host, feedback } = editor;
    if (!node || !line || !feedback.trace) return;
    const { to, from } = endsOn(editor, node, line);
    if (!host.mayConnect(line.from, to, line.id) || !host.mayConnect(from, line.to, null)) return;
    const { x, y } = nearestStation(feedback.trace, centreOf(node)).point;
    diagram.update(node.id, { x: tidy(x - node.width / 2), y: tidy(y - node.height / 2) });
    diagram.update(line.id, { to, waypoints: [], labelPosition: null });
    const { lineType, style, classes, type } = line;
    diagram.connect(from, line.to, { id: newId(), lineType, style, classes, type });
    makeRoom(editor, node.id, line);
    editor.say('say.spliced', { name: spokenName(editor, node) });
  },
  filter: keepRoom,
};
