// A line that has a `bodyWidth` is drawn as the outline of a band along its route.
import { clamp, distance, lerp, type Point } from '../geometry/point.js';
import { lengthOf } from '../geometry/polyline.js';
import type { Style } from '../records/records.js';

/** How far, in half widths of the band, the point of a sharp corner may stick out. */
const LONGEST_MITRE = 3;

const pixels = (value: unknown, usual: number): number => (typeof value === 'number' ? clamp(value, 0, 1000) : usual);

/** The width of the band and the size of its heads. The width is 0 for a plain line. */
export function blockOf(style: Style): { width: number; headWidth: number; headLength: number } {
  const width = pixels(style.bodyWidth, 0);
  return { width, headWidth: width && pixels(style.headWidth, width + 20), headLength: pixels(style.headLength, 18) };
}

/** The polyline without its first stretch. */
function shortened(points: readonly Point[], by: number): Point[] {
  let [index, left] = [0, by];
  for (; index < points.length - 2 && distance(points[index], points[index + 1]) <= left; index++) {
    left -= distance(points[index], points[index + 1]);
  }
  const [from, to] = [points[index], points[index + 1]];
  return [lerp(from, to, Math.min(1, left / distance(from, to))), ...points.slice(index + 1)];
}

function normalOf(from: Point, to: Point): Point {
  const length = distance(from, to) || 1;
  return { x: (to.y - from.y) / length, y: (from.x - to.x) / length };
}

/** The points that lie a distance to the left of a polyline. */
function leftOf(points: readonly Point[], by: number): Point[] {
  return points.map((point, i) => {
    const before = i > 0 ? normalOf(points[i - 1], point) : normalOf(point, points[1]);
    const after = points[i + 1] ? normalOf(point, points[i + 1]) : before;
    const scale = by / Math.max(1 + before.x * after.x + before.y * after.y, 2 / LONGEST_MITRE ** 2);
    return { x: point.x + (before.x + after.x) * scale, y: point.y + (before.y + after.y) * scale };
  });
}

/** The two sides of the band, each from where the other ends, with the head that it leads to. */
export function blockSides(trace: readonly Point[], style: Style, heads: readonly boolean[]): Point[][] {
  const points = trace.filter((point, i) => i === 0 || distance(point, trace[i - 1]) > 0.01);
  if (points.length < 2) return [];
  const { width, headWidth, headLength } = blockOf(style);
  const length = Math.min(headLength, (0.95 * lengthOf(points)) / (heads.filter(Boolean).length || 1));
  const backwards = shortened(shortened(points, heads[0] ? length : 0).reverse(), heads[1] ? length : 0);
  return [[...backwards].reverse(), backwards].map((shaft, side) => {
    const edge = leftOf(shaft, width / 2);
    if (!heads[1 - side]) return edge;
    const [base, tip] = [shaft.at(-1)!, points.at(side - 1)!];
    const { x, y } = normalOf(base, tip);
    const [left, right] = [headWidth / 2, -headWidth / 2].map((by) => ({ x: base.x + x * by, y: base.y + y * by }));
    return [...edge, left, tip, right];
  });
}

/** How far beside its route a block arrow may be painted. */
export function blockReachOf(style: Style): number {
  const { width, headWidth } = blockOf(style);
  return Math.max(width, headWidth / 2);
}
