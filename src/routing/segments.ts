import { clamp } from '../geometry/point.js';
import type { ObstaclesIn } from './obstacles.js';
import { around, CLEARANCE, headingOf, STUB, withCoordinate, type Extent, type Pair } from './plane.js';

/** The part of a zone, at each side, that is used only in a crowded channel. It comes out of clearances and stubs. */
export const RESERVE = 6;
/** The furthest that nudging moves a segment, the reserve apart. */
const MAX_SHIFT = 40;
/** A detour goes down the middle of a gap up to this width; in a wider one it stays by the node that it goes around. */
const NARROW = 70;
/** How far a segment looks for the other side of its gap. */
const SIGHT = 1000;
/** What nudging leaves of a stub. */
const SHORT_STUB = 16;

/** The nearest obstacle edges on both sides of `at`, along the length of `area`; the limits where there are none. */
function gapAround(area: Extent, axis: number, at: number, low: number, high: number, obstaclesIn: ObstaclesIn): Pair {
  area[axis] = low;
  area[axis + 2] = high;
  for (const box of obstaclesIn(area)) {
    if (box[1 - axis] >= area[3 - axis] - 0.01 || box[3 - axis] <= area[1 - axis] + 0.01) continue;
    if (box[axis + 2] <= at) low = Math.max(low, box[axis + 2]);
    else if (box[axis] >= at) high = Math.min(high, box[axis]);
  }
  return [low, high];
}

/** Moves the segment that starts at `points[i]` to the middle of its gap. */
function centre(points: Pair[], i: number, axis: number, obstaclesIn: ObstaclesIn): void {
  const at = points[i][axis];
  const before = Math.min(points[i - 1][axis], points[i + 2][axis]);
  const after = Math.max(points[i - 1][axis], points[i + 2][axis]);
  const detour = before > at || after < at;
  const [low, high] = gapAround(
    around([points[i], points[i + 1]], CLEARANCE),
    axis,
    at,
    detour ? at - NARROW : Math.max(before - STUB, at - SIGHT),
    detour ? at + NARROW : Math.min(after + STUB, at + SIGHT),
    obstaclesIn,
  );
  const keep = high - low <= NARROW ? (high - low) / 2 : STUB;
  let target: number;
  if (detour) target = before > at ? Math.min(at, high - keep) : Math.max(at, low + keep);
  else target = clamp((Math.max(low, before) + Math.min(high, after)) / 2, low + keep, high - keep);
  // Whole pixels draw crisply.
  if (keep > 2) target = Math.round(target);
  const leavesStubs = [i - 1, i + 2].every((end) => {
    const isEnd = end === 0 || end === points.length - 1;
    const length = at - points[end][axis];
    return (target - points[end][axis]) * Math.sign(length) >= Math.min(isEnd ? SHORT_STUB - 4 : 1, Math.abs(length));
  });
  if (!leavesStubs) return;
  points[i] = withCoordinate(points[i], axis, target);
  points[i + 1] = withCoordinate(points[i + 1], axis, target);
}

export function axisAcross(points: readonly Pair[], index: number): number {
  return 1 - (headingOf(points[index], points[index + 1]) & 1);
}

/**
 * Returns the zone in which each segment of an orthogonal route may be nudged. With `centres`, it first centres the
 * inner ones, in place. Segments at an end or through a held point stay where they are.
 */
export function fitSegments(
  points: Pair[],
  isHeld: (run: Extent) => boolean,
  obstaclesIn: ObstaclesIn,
  centres = true,
): Extent[] {
  const runOf = (i: number): Extent => around([points[i], points[i + 1]]);
  const axes = points.slice(1).map((_, i) => axisAcross(points, i));
  const movable: number[] = [];
  for (let i = 1; i < axes.length - 1; i++) {
    if (axes[i - 1] !== axes[i] && axes[i + 1] !== axes[i] && !isHeld(runOf(i))) movable.push(i);
  }
  // Centring one segment changes what lies beside the one before it.
  for (const i of centres ? [...movable, ...movable.slice(0, -1)] : []) centre(points, i, axes[i], obstaclesIn);

  const zones = axes.map((_, i) => runOf(i));
  for (const i of movable) {
    const axis = axes[i];
    const at = points[i][axis];
    const sight = MAX_SHIFT + CLEARANCE;
    const gap = gapAround(around([zones[i]], CLEARANCE - RESERVE), axis, at, at - sight, at + sight, obstaclesIn);
    const clearance = Math.min(CLEARANCE - RESERVE, (gap[1] - gap[0]) / 8);
    const stub = Math.min(SHORT_STUB - RESERVE, (gap[1] - gap[0]) / 4);
    let low = gap[0] + clearance;
    let high = gap[1] - clearance;
    for (const end of [i - 1, i + 2]) {
      const limit = points[end][axis];
      // A step between two movable segments may close up or turn over.
      if (movable.includes(end < i ? i - 2 : i + 2)) continue;
      if (limit < at) low = Math.max(low, limit + stub);
      else high = Math.min(high, limit - stub);
    }
    for (const zone of zones.slice(i - 1, i + 2)) {
      zone[axis] = Math.min(zone[axis], low);
      zone[axis + 2] = Math.max(zone[axis + 2], high);
    }
  }
  return zones;
}
