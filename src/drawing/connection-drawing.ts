import { clamp, distance, lerp, tidy, type Point } from '../geometry/point.js';
import { lengthOf, stationAt } from '../geometry/polyline.js';
import type { Library } from '../library/library.js';
import { builtInArrowhead } from '../library/lines/arrowheads.js';
import type { Arrowhead, LineType } from '../library/lines/types.js';
import type { ConnectionRecord, Style } from '../records/records.js';
import { DEFAULT_LINE_TYPE } from '../model/create.js';
import type { Route } from '../routing/route.js';
import { blockOf, blockSides } from './block-arrow.js';

export interface ConnectionDrawing {
  /** The stroke, which stops short of its arrowheads. */
  readonly line: string;
  /** Stroked like the line but never dashed, with round caps and joins; filled with its colour if `filled`. */
  readonly heads: readonly { readonly d: string; readonly filled: boolean }[];
  /** Whether `line` is the outline of a block arrow that takes the connection's fill. */
  readonly filled?: boolean;
}

const ORIGIN: Point = { x: 0, y: 0 };

/** An unknown line type is drawn as the default one. */
export function lineTypeOf(connection: ConnectionRecord, library: Library): LineType {
  return library.lineTypes.get(connection.lineType) ?? library.lineTypes.get(DEFAULT_LINE_TYPE)!;
}

function towards(from: Point, to: Point, length: number): Point {
  return lerp(from, to, length / (distance(from, to) || 1));
}

/** The spans of a segment to jump, as distances from its start. Crossings close together share one jump. */
function jumpsAlong(from: Point, to: Point, crossings: readonly Point[], radius: number): [number, number][] {
  const length = distance(from, to);
  const jumps: [number, number][] = [];
  const places = crossings
    .filter((crossing) => distance(towards(from, to, distance(from, crossing)), crossing) < 0.75)
    .map((crossing) => distance(from, crossing))
    .filter((along) => along >= radius / 2 && along <= length - radius / 2);
  for (const along of places.sort((a, b) => a - b)) {
    const last = jumps.at(-1);
    const end = Math.min(length, along + radius);
    if (last && along - radius <= last[1]) last[1] = end;
    else jumps.push([Math.max(0, along - radius), end]);
  }
  return jumps;
}

function polylinePath(
  points: readonly Point[],
  corner: unknown,
  radius: number,
  at: (point: Point) => string,
  crossings: readonly Point[] = [],
  jumpRadius = 0,
): string {
  let pen = points[0];
  let d = `M${at(pen)}`;
  for (let i = 1; i < points.length; i++) {
    const [before, point, after] = [points[i - 1], points[i], points[i + 1]];
    const cut =
      after && (corner === 'rounded' || corner === 'bevelled')
        ? Math.min(radius, distance(before, point) / 2, distance(point, after) / 2)
        : 0;
    const stop = towards(point, before, cut);
    for (const [start, end] of crossings.length > 0 ? jumpsAlong(pen, stop, crossings, jumpRadius) : []) {
      // Jumps bulge up, or to the right, whichever way the line runs.
      const sweep = (stop.x - pen.x || stop.y - pen.y) > 0 ? 1 : 0;
      const tilt = tidy((Math.atan2(stop.y - pen.y, stop.x - pen.x) * 180) / Math.PI);
      d += `L${at(towards(pen, stop, start))}A${tidy((end - start) / 2)} ${tidy(jumpRadius)} ${tilt} 0 ${sweep} `;
      d += at(towards(pen, stop, end));
    }
    d += `L${at(stop)}`;
    pen = cut ? towards(point, after, cut) : point;
    if (cut) d += corner === 'rounded' ? `Q${at(point)} ${at(pen)}` : `L${at(pen)}`;
  }
  return d;
}

function drawBlock(route: Route, lineType: LineType, style: Style, at: (point: Point) => string): ConnectionDrawing {
  const heads = (['startArrow', 'endArrow'] as const).map((key) => (style[key] ?? lineType[key]) !== 'none');
  const sides = blockSides(route.trace, style, heads).map((side) => side.map(at).join('L'));
  const filled = style.fill !== undefined && style.fill !== 'none';
  // With nothing to close it, the band is a double line.
  const line = filled || heads.includes(true) ? `M${sides.join('L')}Z` : `M${sides.join('M')}`;
  return { line: sides.length > 0 ? line : '', heads: [], filled };
}

/** Path data for a line and its arrowheads, in pixels from `origin`. Arrowheads grow with the line's width. */
export function drawConnection(
  route: Route,
  lineType: LineType,
  style: Style,
  strokeWidth: number,
  crossings: readonly Point[] = [],
  origin = ORIGIN,
): ConnectionDrawing {
  const at = ({ x, y }: Point): string => `${tidy(x - origin.x)} ${tidy(y - origin.y)}`;
  if (blockOf(style).width > 0) return drawBlock(route, lineType, style, at);
  const scale = (0.7 + strokeWidth / 5) * clamp(Number(style.arrowSize) || 1, 0.1, 20);
  const curved = route.curve !== undefined && crossings.length === 0;
  let points = [...(curved ? route.curve : route.trace)];
  const heads: { d: string; filled: boolean }[] = [];

  for (const key of ['startArrow', 'endArrow'] as const) {
    const given = lineType[key];
    const head = builtInArrowhead(style[key]) ?? builtInArrowhead(given) ?? (given as Required<Arrowhead>);
    const trace = key === 'startArrow' ? route.trace : [...route.trace].reverse();
    const tip = trace[0];
    const next = head.d && trace.find((point) => distance(tip, point) > 0.5);
    if (next) {
      // The round join of the head's own stroke reaches half a width further, to the outline.
      const trim = head.inset * scale + strokeWidth / 2;
      const behind = route.curve ? stationAt(trace, Math.max(trim, 6) / lengthOf(trace)).point : next;
      const { x: dx, y: dy } = towards(ORIGIN, { x: tip.x - behind.x, y: tip.y - behind.y }, 1);
      const d = head.d.replace(/(-?[\d.]+) (-?[\d.]+)/g, (_, x: string, y: string) => {
        const along = Number(x) * scale - strokeWidth / 2;
        const across = Number(y) * scale;
        return at({ x: tip.x + dx * along - dy * across, y: tip.y + dy * along + dx * across });
      });
      heads.push({ d, filled: head.filled });
      const back = (point: Point): Point => ({ x: point.x - dx * trim, y: point.y - dy * trim });
      if (curved) points.splice(0, 2, back(points[0]), back(points[1]));
      else {
        while (points.length > 2 && distance(tip, points[1]) <= trim) points = points.slice(1);
        if (points[0] === tip) points[0] = towards(tip, points[1], Math.min(trim, distance(tip, points[1])));
        else if (route.curve) points[0] = back(tip);
      }
    }
    points.reverse();
  }

  const corner = route.curve ? 'sharp' : (style.corner ?? lineType.corner);
  const line = curved
    ? `M${at(points[0])}C${points.slice(1).map(at).join(' ')}`
    : polylinePath(
        route.curve ? clearOf(points, crossings, 4 + strokeWidth) : points,
        corner,
        lineType.cornerRadius,
        at,
        crossings,
        4 + strokeWidth,
      );
  return { line, heads };
}

/** Straightens a flattened curve through each crossing, to make a segment long enough to jump from. */
function clearOf(points: readonly Point[], crossings: readonly Point[], radius: number): Point[] {
  const last = points.length - 1;
  return points.filter((point, i) => i % last === 0 || crossings.every((other) => distance(point, other) > radius));
}

/** The stroke alone, from end to end, corners included. */
export function linePathOf(route: Route, lineType: LineType): string {
  return drawConnection(route, lineType, { startArrow: 'none', endArrow: 'none' }, 0).line;
}
