// Where draw.io runs an orthogonal edge that has no hints. It steers clear of the edge's own two nodes, and no others.
import { distance, OUTWARD, type Point, type Side } from '../../geometry/point.js';
import { lengthOf } from '../../geometry/polyline.js';
import { inflate, type Rect } from '../../geometry/rect.js';
import type { CellStyle } from './cell-style.js';
import { withoutIdleCorners } from './edge-course.js';

/** One end of such an edge. */
export interface Exit {
  readonly point: Point;
  readonly side: Side;
  readonly box: Rect;
  /** How far the edge stands off the box before it turns. */
  readonly jetty: number;
}

type Axis = 'x' | 'y';

const JETTY = 10;
const BEND_COST = 1;
const GRAZE_COST = 1000;
/** A course through a node, or back along itself, is taken only if there is no other. */
const FAULT_COST = 1e7;

export function jettyOf(style: CellStyle, index: number): number {
  const [role, end] = index ? ['target', 'end'] : ['source', 'start'];
  const key = style.get(`${role}JettySize`) === undefined ? 'jettySize' : `${role}JettySize`;
  if (style.get(key) !== 'auto') return Math.max(0, style.number(key, JETTY));
  const hasHead = (style.get(`${end}Arrow`) ?? (index ? 'classic' : 'none')) !== 'none';
  return JETTY * Math.max(2, hasHead ? Math.ceil(1 + style.number(`${end}Size`, 6) / JETTY) : 0);
}

const endOf = (box: Rect, axis: Axis): number => box[axis] + (axis === 'x' ? box.width : box.height);

function tipOf({ point, side, box, jetty }: Exit): Point {
  const { x, y } = OUTWARD[side];
  const along = (axis: Axis, way: number): number =>
    way === 0 ? point[axis] : (way > 0 ? endOf(box, axis) : box[axis]) + way * jetty;
  return { x: along('x', x), y: along('y', y) };
}

/** The places along an axis where a middle segment may lie: halfway between the boxes, then outside both. */
function tracksOf(a: Exit, b: Exit, axis: Axis): number[] {
  const [first, second] = [a, b].map(({ box, jetty }) => inflate(box, jetty));
  const middle = (Math.max(first[axis], second[axis]) + Math.min(endOf(first, axis), endOf(second, axis))) / 2;
  return [middle, Math.min(first[axis], second[axis]), Math.max(endOf(first, axis), endOf(second, axis))];
}

function crosses(from: Point, to: Point, box: Rect): boolean {
  const overlaps = (axis: Axis): boolean =>
    Math.max(from[axis], to[axis]) > box[axis] + 0.5 && Math.min(from[axis], to[axis]) < endOf(box, axis) - 0.5;
  return overlaps('x') && overlaps('y');
}

function costOf(course: readonly Point[], a: Exit, b: Exit): number {
  const points = course.filter((point, i) => i === 0 || distance(point, course[i - 1]) > 0.01);
  let [faults, grazes] = [0, 0];
  for (let i = 1; i < points.length; i++) {
    const [before, from, to] = [points[i - 2], points[i - 1], points[i]];
    if (before && (from.x - before.x) * (to.x - from.x) + (from.y - before.y) * (to.y - from.y) < 0) faults += 2;
    if (i > 1 && crosses(from, to, a.box)) faults++;
    if (i < points.length - 1 && crosses(from, to, b.box)) faults++;
    if (i > 1 && i < points.length - 1)
      grazes += [a, b].filter(({ box, jetty }) => crosses(from, to, inflate(box, jetty / 2))).length;
  }
  // Rounded, so that among courses of one length the first wins.
  return (
    faults * FAULT_COST +
    grazes * GRAZE_COST +
    Math.round(lengthOf(points)) +
    BEND_COST * withoutIdleCorners(points).length
  );
}

/** The corners between two ends. */
export function cornersBetween(a: Exit, b: Exit): Point[] {
  const [start, finish] = [tipOf(a), tipOf(b)];
  const [out, back] = [OUTWARD[a.side], OUTWARD[b.side]];
  const ahead = (from: Point, to: Point, way: Point): number => (to.x - from.x) * way.x + (to.y - from.y) * way.y;
  const via = (axis: Axis, at: number): Point[] => [
    { ...start, [axis]: at },
    { ...finish, [axis]: at },
  ];
  const along: Axis = out.x ? 'x' : 'y';
  // The two commonest courses need no search.
  if (out.x === -back.x && out.y === -back.y) {
    if (ahead(start, finish, out) >= 0) return via(along, (start[along] + finish[along]) / 2);
    // Ends that face each other across a narrow gap would make draw.io double back, which does not show.
    const aside = Math.abs(out.x ? a.point.y - b.point.y : a.point.x - b.point.x);
    const isNarrow = ahead(a.point, b.point, out) > 0 && aside < a.jetty + b.jetty;
    if (isNarrow || (aside < 1 && ahead(a.point, b.point, out) >= 0))
      return via(along, (a.point[along] + b.point[along]) / 2);
  }
  const bend = { ...start, [along]: finish[along] };
  if (back[along] === 0 && ahead(a.point, bend, out) >= a.jetty / 2 && ahead(b.point, bend, back) >= b.jetty / 2)
    return [bend];

  const axes: Axis[] = along === 'x' ? ['x', 'y'] : ['y', 'x'];
  const middles = axes.map((axis) => via(axis, tracksOf(a, b, axis)[0]));
  const others = axes.flatMap((axis) => [finish[axis], ...tracksOf(a, b, axis).slice(1)].map((at) => via(axis, at)));
  const courses = [...middles, ...others].map((corners) => [start, ...corners, finish]);
  const costs = courses.map((corners) => costOf([a.point, ...corners, b.point], a, b));
  return courses[costs.indexOf(Math.min(...costs))];
}
