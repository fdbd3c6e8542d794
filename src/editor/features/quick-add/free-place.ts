import { OUTWARD, tidy, type Point } from '../../../geometry/point.js';
import { boundsOf, centreOf, inflate, type Rect } from '../../../geometry/rect.js';
import { titleInsetOf } from '../../../model/containing.js';
import { lanesOf, poolOf, stackAxesOf } from '../../../model/pools.js';
import { parentOf, roleOf } from '../../../model/structure.js';
import { isNode, targetOf, type ConnectionRecord, type NodeRecord } from '../../../records/records.js';
import type { Editor } from '../../editor.js';
import { itemsIn } from '../../items.js';
import type { Size } from '../../viewport.js';

/** Enough for an arrowhead and a short caption. */
export const FLOW_GAP = { x: 80, y: 56 };
const SIDE_GAP = 40;
const CLEARANCE = 16;
const TRIES = 12;

/** The one of the four directions that leads from one node most nearly to another. */
export function wayBetween(from: Rect, to: Rect): Point {
  const [a, b] = [centreOf(from), centreOf(to)];
  const gapX = Math.abs(b.x - a.x) - (from.width + to.width) / 2;
  const gapY = Math.abs(b.y - a.y) - (from.height + to.height) / 2;
  if (gapY > 0 || gapY > gapX) return b.y < a.y ? OUTWARD.top : OUTWARD.bottom;
  return b.x < a.x ? OUTWARD.left : OUTWARD.right;
}

/** The oldest line that leads to a node from another node, and that node. */
export function arrivalAt({ diagram }: Editor, id: string): { line: ConnectionRecord; source: NodeRecord } | undefined {
  for (const line of diagram.connectionsOf(id)) {
    const source = diagram.getNode(targetOf(line.from) ?? '');
    if (source && source.id !== id && targetOf(line.to) === id) return { line, source };
  }
  return undefined;
}

/** The way that the flow goes on from a node: along its lane, or as it arrived, or else down. */
export function flowAt(editor: Editor, node: NodeRecord): Point {
  const { diagram } = editor;
  const lane = parentOf(diagram, node);
  if (lane && diagram.library.nodeTypes.get(lane.type)?.stacksIn) {
    return titleInsetOf(lane, diagram.library).left > 0 ? OUTWARD.right : OUTWARD.bottom;
  }
  const source = arrivalAt(editor, node.id)?.source;
  if (!source) return OUTWARD.bottom;
  // A branch that had to step aside from a flow across the page still goes across.
  const earlier = arrivalAt(editor, source.id)?.source;
  const before = earlier && wayBetween(earlier, source);
  const ahead = before?.x && (centreOf(node).x - centreOf(source).x) * before.x - (source.width + node.width) / 2;
  return ahead && ahead > 0 ? before : wayBetween(source, node);
}

/** A box beside another, in line with it, or so many places further `aside` and `ahead`. */
export function placeBeside(source: Rect, { width, height }: Size, way: Point, aside = 0, ahead = 0): Rect {
  const { x, y } = centreOf(source);
  const stepX = (source.width + width) / 2 + FLOW_GAP.x + ahead * (width + FLOW_GAP.x);
  const stepY = (source.height + height) / 2 + FLOW_GAP.y + ahead * (height + FLOW_GAP.y);
  return {
    x: tidy(x - width / 2 + (way.x ? way.x * stepX : aside * (width + SIDE_GAP))),
    y: tidy(y - height / 2 + (way.y ? way.y * stepY : aside * (height + SIDE_GAP))),
    width,
    height,
  };
}

/** A place that is reached by going across the lanes of a pool moves to the middle of the lane that it reaches into. */
function inNextLane({ diagram }: Editor, source: NodeRecord, place: Rect, way: Point): Rect {
  const own = parentOf(diagram, source);
  const pool = poolOf(diagram, own);
  if (!own || !pool) return place;
  const { along, length } = stackAxesOf(diagram, pool)!;
  const lanes = lanesOf(diagram, pool);
  const next = lanes[lanes.indexOf(own) + way[along]];
  const fitsOwn = place[along] >= own[along] && place[along] + place[length] <= own[along] + own[length];
  if (fitsOwn || !next || next === own || next.collapsed) return place;
  return { ...place, [along]: tidy(next[along] + (next[length] - place[length]) / 2) };
}

/** Whether nothing is at a place but the floors of containers, the node `own` and its lines. */
export function isFree(editor: Editor, place: Rect, own?: string): boolean {
  return itemsIn(editor, inflate(place, CLEARANCE)).every((item) =>
    isNode(item)
      ? item.id === own || (roleOf(editor.diagram, item) !== undefined && !item.collapsed)
      : own !== undefined && [item.from, item.to].some((end) => targetOf(end) === own),
  );
}

/**
 * The first free place for a node that follows `source`: straight on, else further and further to either side.
 * With `turning`, the two sides of the source itself come second, as suits a decision. `own` is the node, if it exists.
 */
export function freePlaceAfter(
  editor: Editor,
  source: NodeRecord,
  size: Size,
  way: Point,
  turning: boolean,
  own?: string,
): Rect {
  const from = boundsOf(source);
  const sides = !turning ? [] : way.y ? [OUTWARD.right, OUTWARD.left] : [OUTWARD.bottom, OUTWARD.top];
  const places = [way, ...sides].map((each) => inNextLane(editor, source, placeBeside(from, size, each), each));
  for (let ahead = 0; ahead < 3; ahead++) {
    for (let aside = 1; aside <= TRIES; aside++)
      places.push(...[aside, -aside].map((by) => placeBeside(from, size, way, by, ahead)));
  }
  return places.find((place) => isFree(editor, place, own)) ?? places[0];
}
