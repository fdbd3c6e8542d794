// A route as the ends, points and style keys that make draw.io take the same course.
import { clamp, distance, lerp, rotatePoint, tidy, type Point } from '../../../geometry/point.js';
import { stationAt } from '../../../geometry/polyline.js';
import { boundsOf, containsPoint, enclose, inflate, toLocal, type Rect } from '../../../geometry/rect.js';
import type { LineType } from '../../../library/lines/types.js';
import { targetOf, type CaptionPosition, type ConnectionRecord, type NodeRecord } from '../../../records/records.js';
import type { Route } from '../../../routing/route.js';
import type { CellStyle, StyleKeys } from '../cell-style.js';
import { MAX_COORDINATE, type Geometry } from '../cells.js';

/** What an edge's ends hang on. */
export interface Terminals {
  nodeOf(id: string): { readonly node: NodeRecord; readonly style: CellStyle } | undefined;
  routeOf(id: string): Route | undefined;
}

export interface Course {
  readonly keys: StyleKeys;
  /** In diagram coordinates. */
  readonly points: readonly Point[];
  /** The whole polyline that draw.io measures labels along. */
  readonly trace: readonly Point[];
}

const share = (length: number, size: number): number => (size ? Math.round((length / size) * 1e6) / 1e6 + 0 : 0.5);

/** Where a point lies on a node, in shares of its shape as that faces east, before it is turned and mirrored. */
function sharesOn(node: NodeRecord, style: CellStyle, point: Point): Point {
  const local = toLocal(node, point);
  const [signX, signY] = ['flipH', 'flipV'].map((key) => (style.flag(key) ? -1 : 1));
  const turns = style.flag('anchorPointDirection', true) ? style.turns : 0;
  const offset = { x: (local.x - node.width / 2) * signX, y: (local.y - node.height / 2) * signY };
  const { x, y } = rotatePoint(offset, { x: 0, y: 0 }, -90 * turns);
  const [width, height] = turns % 2 ? [node.height, node.width] : [node.width, node.height];
  return { x: share(x + width / 2, width), y: share(y + height / 2, height) };
}

const sharesIn = (box: Rect, { x, y }: Point): Point => ({
  x: share(x - box.x, box.width),
  y: share(y - box.y, box.height),
});

/** draw.io joins quadratic curves at the middles between its points. Two of them come close to each cubic. */
function leaningPoints(curve: readonly Point[]): Point[] {
  return curve.flatMap((point, i) => (i % 3 === 0 ? [] : lerp(curve[i % 3 === 1 ? i - 1 : i + 1], point, 0.75)));
}

/** Whether draw.io finds these corners by itself, and so keeps the line tidy when its nodes move. */
function isEvident(points: readonly Point[]): boolean {
  if (points.length !== 4) return points.length < 4;
  return distance(lerp(points[0], points[3], 0.5), lerp(points[1], points[2], 0.5)) < 1;
}

export function courseOf(connection: ConnectionRecord, route: Route, lineType: LineType, terminals: Terminals): Course {
  const isElbow = lineType.pathFinder === 'elbow';
  const isCurve = lineType.pathFinder === 'curved' && route.curve;
  const corners = isCurve ? leaningPoints(route.curve) : route.points.slice(1, -1);
  const tips = [route.points[0], route.points.at(-1)!];
  const keys: Record<string, StyleKeys[string]> = {
    edgeStyle: isElbow ? 'orthogonalEdgeStyle' : 'none',
    curved: Number(Boolean(route.curve) || connection.style.corner === 'smooth'),
    noEdgeStyle: undefined,
  };
  let isOnSides = true;
  [connection.from, connection.to].forEach((end, index) => {
    const id = targetOf(end) ?? '';
    const host = terminals.nodeOf(id);
    const carrier = 'connection' in end ? terminals.routeOf(id) : undefined;
    const floats = lineType.pathFinder === 'straight' && 'node' in end && !end.point && !end.at;
    // A line to a node that is folded away is drawn to its container.
    const isOnHost = host && (('at' in end && end.at) || containsPoint(inflate(boundsOf(host.node), 1), tips[index]));
    let at = isOnHost && !floats ? sharesOn(host.node, host.style, tips[index]) : undefined;
    isOnSides &&= at !== undefined && [at.x, at.y].filter((share) => share === 0 || share === 1).length === 1;
    if (carrier) at = sharesIn(enclose(carrier.points)!, tips[index]);
    const values = { X: at?.x, Y: at?.y, Dx: undefined, Dy: undefined, Perimeter: at && 0 };
    for (const [name, value] of Object.entries(values)) keys[(index ? 'entry' : 'exit') + name] = value;
  });
  const isLeftToDrawio = isElbow && connection.waypoints.length === 0 && isOnSides;
  return {
    keys,
    points: isLeftToDrawio && isEvident(route.points) ? [] : corners,
    trace: [tips[0], ...corners, tips[1]],
  };
}

/** The geometry of a label whose centre is where the caption's is. */
export function labelGeometryOf(
  { at, dx = 0, dy = 0 }: CaptionPosition,
  route: Route,
  course: Course,
): Partial<Geometry> {
  const [ours, theirs] = [route.trace, course.trace].map((line) => stationAt(line, at).point);
  // An import would read a larger offset as 0, and take the label for one that was moved in draw.io.
  const readable = (length: number): number => tidy(clamp(length, -MAX_COORDINATE, MAX_COORDINATE));
  const offset = { x: readable(ours.x + dx - theirs.x), y: readable(ours.y + dy - theirs.y) };
  return {
    x: Math.round((2 * at - 1) * 1e4) / 1e4,
    y: 0,
    relative: true,
    offset: offset.x || offset.y ? offset : undefined,
  };
}
