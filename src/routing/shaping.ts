// What a connection's style does to a route that has been found.
import type { Style } from '../records/records.js';
import type { Terminal } from './ends.js';
import { manhattan, step, type Pair } from './plane.js';

/** A rounded corner of this radius stays within the clearance that an elbow keeps. */
const RADIUS = 36;

const between = (a: Pair, b: Pair, share: number): Pair => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];

/** For `corner: 'smooth'`: the cubics that lean towards each corner, and meet in the middles of the segments. */
export function smoothCurve(corners: readonly Pair[], { corner }: Style): Pair[] | undefined {
  if (corner !== 'smooth' || corners.length < 3) return undefined;
  const curve = [corners[0]];
  for (let i = 1; i < corners.length - 1; i++) {
    const end = between(corners[i], corners[i + 1], i === corners.length - 2 ? 1 : 0.5);
    curve.push(between(curve.at(-1)!, corners[i], 2 / 3), between(end, corners[i], 2 / 3), end);
  }
  return curve;
}

/** Corners as cubics: straight stretches, and between them arcs. */
export function roundCorners(corners: readonly Pair[]): Pair[] {
  const curve = [corners[0]];
  const runTo = (end: Pair): void => {
    const start = curve.at(-1)!;
    if (manhattan(start, end) > 0.01 || corners.length === 2)
      curve.push(between(start, end, 1 / 3), between(start, end, 2 / 3), end);
  };
  for (let i = 1; i < corners.length - 1; i++) {
    const [start, end] = [corners[i - 1], corners[i + 1]].map((other) =>
      between(corners[i], other, Math.min(0.5, RADIUS / manhattan(corners[i], other))),
    );
    runTo(start);
    curve.push(between(start, corners[i], 2 / 3), between(end, corners[i], 2 / 3), end);
  }
  runTo(corners.at(-1)!);
  return curve;
}

/** For `stub`: a straight line first leaves each end that is on a side of its node squarely. */
export function withStubs(points: Pair[], ends: readonly Terminal[], { stub }: Style): Pair[] {
  if (points.length !== 2 || !(typeof stub === 'number' && stub > 0)) return points;
  const tips = points.flatMap((point, i) => {
    const port = ends[i].node && ends[i].ports.find(({ at }) => manhattan(at, point) < 0.01);
    return port ? [step(point, port.heading, Math.min(stub, 60))] : [];
  });
  return [points[0], ...tips, points[1]];
}
