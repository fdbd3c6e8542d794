// Lines from a node to itself go around one of its corners, one inside the other. That leaves the middle of each side
// to the node's other lines.
import type { Diagram } from '../model/diagram.js';
import type { ConnectionRecord, NodeRecord } from '../records/records.js';
import { bordersAlong, bordersOf } from './borders.js';
import { isDiamond } from './end-kinds.js';
import { boxOf, leaveOutline, namesPlace, outlinePort } from './ends.js';
import type { Guide } from './guide.js';
import type { Surroundings } from './obstacles.js';
import { around, CLEARANCE, manhattan, sharedArea, signOf, STUB, type Extent, type Pair } from './plane.js';
import { captionSizeOf } from './text-areas.js';

/** Each corner as the heading in which a loop leaves, and the side on which it comes back. Top right is first. */
const CORNERS = [
  [2, 1],
  [2, 3],
  [0, 1],
  [0, 3],
] as const;
const LOOP_SPACING = 10;
/** How far the innermost loop is from its node. The later ones keep it off a container's border. */
const STUBS = [STUB, 12, 30];
/** The part of a diamond's slanted side, from a corner, that is left to the line on that corner. */
const CORNER_ROOM = 13;
/** Running along a border is as bad as covering this many square pixels. */
const ON_BORDER = 60;
/** The bare line at each side of a caption. */
const BESIDE_CAPTION = 10;

/** Whether a line from a node to itself leaves its shape to the router. */
export function isFreeLoop({ from, to, waypoints, hidden }: ConnectionRecord): boolean {
  const isFree = !namesPlace(from) && !namesPlace(to);
  return isFree && 'node' in from && 'node' in to && from.node === to.node && waypoints.length === 0 && !hidden;
}

/** Loops are stacked, with captions above one another, or where that is too tall flat, with captions side by side. */
const FORMS = STUBS.flatMap((stub) =>
  [false, true].flatMap((isFlat) => CORNERS.map((_, corner) => ({ corner, isFlat, stub }))),
);
type Form = (typeof FORMS)[number];

/** How far the outermost of a node's loops is from the middle of a side, as a share of the way to the corner. */
export function outermostShare(count: number): number {
  return 0.8 / (count + 0.3);
}

/** The corners of each loop, the innermost first. */
function nest(
  diagram: Diagram,
  node: NodeRecord,
  loops: readonly ConnectionRecord[],
  { corner, isFlat, stub }: Form,
): Pair[][] {
  const [leaving, returning] = CORNERS[corner];
  const box = boxOf(node);
  const centre: Pair = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  // Loops start and end on either side of this point, so that they do not cross on a round or pointed shape.
  const tip: Pair = [box[leaving], box[returning]];
  const farthest = leaveOutline(diagram, node, centre, tip) ?? tip;
  const isContainer = diagram.library.nodeTypes.get(node.type)?.role === 'container';
  const halfSide = Math.hypot(node.width, node.height) / 4;
  const outermost = Math.max(
    outermostShare(loops.length),
    isDiamond(diagram, node) ? Math.min(0.5, CORNER_ROOM / halfSide) : 0,
  );
  const innermost = loops.length * outermostShare(loops.length);
  let out = stub - LOOP_SPACING;
  let up = stub - LOOP_SPACING;
  let [lastWidth, lastHeight] = [0, STUB];
  return loops.map((loop, rank) => {
    const share = innermost + ((outermost - innermost) * rank) / (loops.length - 1 || 1);
    const through = centre.map((at, axis) => {
      const way = farthest[axis] - at;
      // On a container they stay by the corner, clear of the lines that enter it.
      const inset = Math.min(Math.abs(way) * (1 - share), isContainer ? LOOP_SPACING * (rank + 1) : Infinity);
      return Math.round(farthest[axis] - Math.sign(way) * inset);
    }) as Pair;
    const [width, height] = captionSizeOf(loop);
    if (isFlat) {
      out += Math.max(LOOP_SPACING, Math.ceil((lastWidth + width) / 2) + (rank ? 5 : -5));
      up = Math.max(up + LOOP_SPACING, Math.ceil(height + BESIDE_CAPTION - Math.abs(tip[1] - through[1])));
    } else {
      out = Math.max(out + LOOP_SPACING, Math.ceil(width + 2 * BESIDE_CAPTION - Math.abs(tip[0] - through[0])));
      up += Math.max(LOOP_SPACING, Math.ceil((lastHeight + height) / 2) - (rank ? -3 : 5));
    }
    [lastWidth, lastHeight] = [width, height];
    const [x, y] = [tip[0] + signOf(leaving) * out, tip[1] + signOf(returning) * up];
    const [start, end] = [leaving, returning].map((side) => outlinePort(diagram, node, box, through, side).at);
    return [start, [x, through[1]], [x, y], [through[0], y], end];
  });
}

/** The room that a node's loops and their captions take: by default, stacked at its top right corner. */
export function roomForLoops(
  diagram: Diagram,
  node: NodeRecord,
  loops: readonly ConnectionRecord[],
  form = FORMS[0],
): Extent {
  const room = around(nest(diagram, node, loops, form).at(-1)!);
  const side = CORNERS[form.corner][form.isFlat ? 0 : 1];
  room[side] += (signOf(side) * captionSizeOf(loops.at(-1)!)[side & 1]) / 2;
  return room;
}

/** The loop at `rank` among a node's `loops`, in the form that has the least in its way. */
export function loopPath(
  diagram: Diagram,
  node: NodeRecord,
  loops: readonly ConnectionRecord[],
  rank: number,
  { obstaclesIn, framesIn }: Surroundings,
): Guide {
  let form = FORMS[0];
  let least = Infinity;
  for (const each of FORMS) {
    const room = roomForLoops(diagram, node, loops, each);
    const area = around([room], CLEARANCE);
    const borders = bordersOf(framesIn(area));
    const along =
      borders.length > 0 ? nest(diagram, node, loops, each).flatMap((loop) => bordersAlong(loop, borders)) : [];
    const covered = obstaclesIn(area).reduce(
      (sum, box) => sum + sharedArea(around([room], 1), box),
      ON_BORDER * along.length,
    );
    if (covered < least - 1e-6) [form, least] = [each, covered];
    if (least === 0) break;
  }
  const points = nest(diagram, node, loops, form)[rank];
  const [a, b, c, d] = points.slice(1).map((point, i) => manhattan(points[i], point));
  return { points, middle: (form.isFlat ? a + b / 2 : a + b + c / 2) / (a + b + c + d || 1) };
}

/** A loop's corners as a smooth curve: the start, then three points for each cubic. */
export function roundLoop([start, a, b, c, end]: readonly Pair[]): Pair[] {
  const between = (p: Pair, q: Pair): Pair => [(p[0] + q[0]) / 2, (p[1] + q[1]) / 2];
  const knots = [start, between(a, b), between(b, c), end];
  const control = (knot: Pair, corner: Pair): Pair => between(between(knot, corner), corner);
  return [
    start,
    ...[a, b, c].flatMap((corner, i) => [control(knots[i], corner), control(knots[i + 1], corner), knots[i + 1]]),
  ];
}
