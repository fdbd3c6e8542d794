// Where draw.io runs an edge. A file holds only hints, so the corners have to be worked out again.
import { distance, type Point, type Side } from '../../geometry/point.js';
import { centreOf, containsPoint, enclose, type Rect } from '../../geometry/rect.js';

/** One end of an edge: a box that it floats around, or a fixed point, whose box has no size. */
export interface Terminal {
  readonly box: Rect;
  readonly fixed?: Point;
}

type Axis = 'x' | 'y';
/** The endless line on which one coordinate has this value. */
type Track = readonly [axis: Axis, value: number];

const other = (axis: Axis): Axis => (axis === 'x' ? 'y' : 'x');
const endOf = (box: Rect, axis: Axis): number => box[axis] + (axis === 'x' ? box.width : box.height);

/** Whether the track through a point meets the terminal. */
function meets({ box, fixed }: Terminal, axis: Axis, point: Point): boolean {
  if (fixed) return Math.abs(fixed[axis] - point[axis]) < 1;
  return point[axis] >= box[axis] && point[axis] <= endOf(box, axis);
}

/** The room between two boxes along an axis; negative where they overlap. */
function gapBetween(a: Rect, b: Rect, axis: Axis): number {
  return Math.max(a[axis] - endOf(b, axis), b[axis] - endOf(a, axis));
}

function cornersOf(tracks: readonly Track[]): Point[] {
  return tracks.slice(1).map(([axis, value], i) => {
    const before = tracks[i][1];
    return axis === 'x' ? { x: value, y: before } : { x: before, y: value };
  });
}

/** The axis that is constant on the way into the first hint: the source decides, or else the target, counting back. */
function firstAxis(from: Terminal, to: Terminal, hints: readonly Point[]): Axis {
  const [onX, onY] = [meets(from, 'x', hints[0]), meets(from, 'y', hints[0])];
  if (onX !== onY) return onX ? 'x' : 'y';
  const even = hints.length % 2 === 0;
  if (meets(to, even ? 'y' : 'x', hints.at(-1)!)) return 'y';
  return meets(to, even ? 'x' : 'y', hints.at(-1)!) ? 'x' : 'y';
}

/** The corners of an orthogonal edge, which turns once at each hint. */
export function cornersThrough(from: Terminal, to: Terminal, given: readonly Point[]): Point[] {
  const hints = given.length > 1 && from.fixed && distance(from.fixed, given[0]) < 1 ? given.slice(1) : given;
  let axis = firstAxis(from, to, hints);
  const tracks: Track[] = meets(from, axis, hints[0]) ? [] : [[other(axis), centreOf(from.box)[other(axis)]]];
  tracks.push([axis, hints[0][axis]]);
  for (const hint of hints) {
    axis = other(axis);
    tracks.push([axis, hint[axis]]);
  }
  if (!meets(to, axis, hints.at(-1)!)) tracks.push([other(axis), centreOf(to.box)[other(axis)]]);
  return outside(from, to, cornersOf(tracks));
}

/** Drops the corners that lie in a floating end's own box. */
function outside(from: Terminal, to: Terminal, corners: readonly Point[]): Point[] {
  const first = corners.findIndex((corner) => !containsPoint(from.box, corner));
  const last = corners.findLastIndex((corner) => !containsPoint(to.box, corner));
  return first < 0 ? [] : corners.slice(first, last + 1);
}

/** Whether an elbow edge goes from top to bottom: where its hint or its nodes leave only one way, that way wins. */
export function elbowIsVertical(from: Rect, to: Rect, hint: Point | undefined, preferred: boolean): boolean {
  const both = { box: enclose([from, to]) };
  const forced = (axis: Axis): boolean =>
    hint ? !meets(both, axis, hint) : gapBetween(from, to, other(axis)) === 0 && (axis === 'y' || !forced('y'));
  return !forced('x') && (forced('y') || preferred);
}

/** The corners of an elbow edge: it has one middle segment, at its hint or halfway. */
export function elbowCorners(from: Terminal, to: Terminal, hint: Point | undefined, vertical: boolean): Point[] {
  const along: Axis = vertical ? 'y' : 'x';
  const across = other(along);
  const [a, b] = [from.box, to.box];
  const middle = hint?.[along] ?? (Math.max(a[along], b[along]) + Math.min(endOf(a, along), endOf(b, along))) / 2;
  const lane = (end: Terminal): Track => [
    across,
    (hint && meets(end, across, hint) ? hint : centreOf(end.box))[across],
  ];
  const corners = cornersOf([lane(from), [along, middle], lane(to)]);
  const clear = corners.filter((corner) => [from, to].every(({ box, fixed }) => fixed || !containsPoint(box, corner)));
  if (clear.length > 0) return clear;
  // With both corners in the nodes, as between two lifelines, the middle segment is all there is.
  const between = (Math.max(a[across], b[across]) + Math.min(endOf(a, across), endOf(b, across))) / 2;
  return cornersOf([
    [across, hint?.[across] ?? between],
    [along, middle],
  ]);
}

/** The sides that an orthogonal edge with no hints leaves and enters by. `allowed` lists each end's choices. */
export function preferredSides(from: Rect, to: Rect, allowed: readonly (readonly Side[])[]): Side[] {
  const [apartX, apartY] = [gapBetween(from, to, 'x') > 0, gapBetween(from, to, 'y') > 0];
  const [a, b] = [centreOf(from), centreOf(to)];
  const level: Side[] = a.x >= b.x ? ['left', 'right'] : ['right', 'left'];
  const upright: Side[] = a.y >= b.y ? ['top', 'bottom'] : ['bottom', 'top'];
  // Nodes that are apart both ways get one bend, and it starts level where it may.
  const oneBend = [
    [level[0], upright[1]],
    [upright[0], level[1]],
  ].find((pair) => apartX && apartY && pair.every((side, end) => allowed[end].includes(side)));
  const order = apartX && !apartY ? [level, upright] : [upright, level];
  return (
    oneBend ??
    allowed.map((sides, end) => order.map((pair) => pair[end]).find((side) => sides.includes(side)) ?? sides[0])
  );
}

/** Drops repeated points, and corners that do not turn. */
export function withoutIdleCorners(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    const inLine = (axis: Axis): boolean => kept.slice(-2).every((last) => Math.abs(last[axis] - point[axis]) < 1);
    while (kept.length > 1 && (inLine('x') || inLine('y') || distance(kept.at(-1)!, point) < 1)) kept.pop();
    kept.push(point);
  }
  return kept;
}
