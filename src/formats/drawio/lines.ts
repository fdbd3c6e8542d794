// Turns draw.io's course for an edge into the ends, waypoints and kind of line that give the same course here.
import { lerp, OUTWARD, SIDES, tidy, type Point, type Side } from '../../geometry/point.js';
import { lengthOf } from '../../geometry/polyline.js';
import { centreOf, containsRect, enclose, inflate } from '../../geometry/rect.js';
import type { End, Waypoint } from '../../records/records.js';
import type { CellStyle } from './cell-style.js';
import {
  cornersBetween,
  cornersThrough,
  elbowCorners,
  elbowIsVertical,
  preferredSides,
  withoutIdleCorners,
} from './edge-course.js';
import type { EdgeEnd } from './ends.js';
import type { Page } from './page.js';

export interface Line {
  readonly family: 'Straight' | 'Elbow' | 'Curved';
  readonly ends: readonly End[];
  readonly waypoints: readonly Waypoint[];
  /** draw.io's own course, ends included. */
  readonly course: readonly Point[];
}

type Ends = readonly [from: EdgeEnd, to: EdgeEnd];

/** How far a line stands off a node before it turns back. */
const REACH = 20;
/** A node this near to a course may make the router go another way. */
const CLEARANCE = 12;

const tidied = ({ x, y }: Point): Point => ({ x: tidy(x), y: tidy(y) });

/** The corners with the ends added, floating ones where the line meets their node. */
function courseOf(ends: Ends, corners: readonly Point[], orthogonal: boolean): Point[] {
  const [from, to] = ends;
  const finish = to.fixed ?? to.host!.landing(corners.at(-1) ?? centreOf(from.box), orthogonal);
  const start = from.fixed ?? from.host!.landing(corners[0] ?? finish, orthogonal);
  return [start, ...corners, finish];
}

/** The ends, with floating ones held where the course has them. */
function heldEnds(ends: Ends, course: readonly Point[]): End[] {
  return ends.map(({ fixed, host, end }, index) => (fixed ? end : host!.portAt(course.at(-index)!)));
}

/** A line across one node, such as a frame's divider, needs a waypoint, or it would be drawn as a loop. */
function waypointsFor([from, to]: Ends, course: readonly Point[]): Point[] {
  const isAcross = course.length === 2 && from.host && from.host.node === to.host?.node;
  return (isAcross ? [lerp(course[0], course[1], 0.5)] : course.slice(1, -1)).map(tidied);
}

function straightLine(ends: Ends, corners: readonly Point[]): Line {
  const course = courseOf(ends, corners, false);
  const held = heldEnds(ends, course);
  const floats = ends.map(({ host, end }, index) => (host?.hasOwnPerimeter ? held[index] : end));
  return { family: 'Straight', ends: floats, waypoints: waypointsFor(ends, course), course };
}

/** draw.io's curve only leans towards each corner. Ours runs through its waypoints, so these are points on that curve. */
function curvedLine(ends: Ends, course: readonly Point[]): Line {
  const last = course.length - 1;
  const waypoints = course.slice(1, last).flatMap((corner, i) => {
    const before = i === 0 ? course[0] : lerp(course[i], corner, 0.5);
    const after = i + 2 === last ? course[last] : lerp(corner, course[i + 2], 0.5);
    return tidied(lerp(lerp(before, after, 0.5), corner, 0.5));
  });
  return { family: last > 1 ? 'Curved' : 'Straight', ends: heldEnds(ends, course), waypoints, course };
}

/** A line that keeps to the course: each inner segment is pinned, as if the user had dragged it there. */
function pinnedLine(ends: Ends, course: readonly Point[]): Line {
  const corners = course.slice(1, -1).map(tidied);
  const held = heldEnds(ends, course);
  const isSquare = ends.every(({ host }, index) =>
    host ? host.faces(course.at(-index)!, course.at(index ? -2 : 1)!) : corners.length > 0,
  );
  // With no inner segment, the longer leg is held, if that leaves room for the stubs at its ends.
  const [first, last] = [course.slice(0, 2), course.slice(-2).reverse()];
  const leg = lengthOf(first) > lengthOf(last) ? first : last;
  const hasRoom = lengthOf(leg) >= 2 * REACH && ends.every(({ host }) => !host?.hasOwnPerimeter);
  // An elbow always leaves a node squarely, so any other course is kept as plain corners.
  if (!isSquare || (corners.length < 2 && !hasRoom)) {
    return { family: 'Straight', ends: held, waypoints: waypointsFor(ends, course), course };
  }
  const chain = corners.length > 1 ? corners : [corners[0] ?? lerp(leg[0], leg[1], 0.5), leg[0]];
  const waypoints = chain.slice(1).map((next, i): Waypoint => {
    const corner = tidied(chain[i]);
    return { ...corner, pin: Math.abs(next.x - corner.x) < Math.abs(next.y - corner.y) ? 'x' : 'y' };
  });
  return { family: 'Elbow', ends: held, waypoints, course };
}

function loopCorners({ host }: EdgeEnd, hint: Point | undefined): Point[] {
  const { box } = host!;
  const centre = centreOf(box);
  const far = hint ?? { x: box.x + box.width + REACH, y: centre.y };
  const beside = far.x < box.x || far.x > box.x + box.width;
  const half = Math.max(10, Math.abs(beside ? far.y - centre.y : far.x - centre.x));
  return [-half, half].map((by) => (beside ? { x: far.x, y: centre.y + by } : { x: centre.x + by, y: far.y }));
}

/** The sides that draw.io picks for an orthogonal edge without hints. */
function sidesOf(ends: Ends, style: CellStyle): Side[] {
  const boxes = ends.map(({ host, box }) => host?.box ?? box);
  const level = style.get('edgeStyle') === 'entityRelationEdgeStyle' ? 'eastwest' : undefined;
  const allowed = ends.map(({ host }, index) => {
    return host?.sidesFor(level ?? style.get(index ? 'targetPortConstraint' : 'sourcePortConstraint')) ?? SIDES;
  });
  const sides = preferredSides(boxes[0], boxes[1], allowed).map((side, index) => {
    const { fixed, host } = ends[index];
    return fixed && host && !host.hasOwnPerimeter ? host.sideAt(fixed) : side;
  });
  // Rows of tables that stand over each other are joined on one side.
  const overlap = boxes[0].x < boxes[1].x + boxes[1].width && boxes[1].x < boxes[0].x + boxes[0].width;
  return level && overlap && !ends[0].fixed && !ends[1].fixed ? ['right', 'right'] : sides;
}

function sidePoints(ends: Ends, sides: readonly Side[]): Point[] {
  return ends.map(({ fixed, host, box }, index) => {
    const [centre, { x, y }] = [centreOf(box), OUTWARD[sides[index]]];
    return fixed ?? host!.landing({ x: centre.x + x * (box.width + 1), y: centre.y + y * (box.height + 1) }, true);
  });
}

/** Whether the router would steer around something that draw.io's line just crosses, such as a caption on it. */
function isObstructed(ends: Ends, course: readonly Point[], page: Page): boolean {
  const { diagram } = page;
  return course.slice(1).some((point, i) => {
    const nodes = page.search(() => diagram.nodesIn(inflate(enclose([course[i], point]), CLEARANCE)));
    return nodes.some(
      (node) =>
        node.type === null &&
        ends.every(({ host }) => node !== host?.node) &&
        !ends.every(({ box }) => containsRect(node, box)),
    );
  });
}

/** A line that the user never shaped is left to the router, from draw.io's sides, unless that would move it. */
function freeLine(ends: Ends, course: readonly Point[], page: Page): Line {
  if (ends.some(({ host }) => !host || host.hasOwnPerimeter) || isObstructed(ends, course, page)) {
    return pinnedLine(ends, course);
  }
  return { family: 'Elbow', ends: heldEnds(ends, course), waypoints: [], course };
}

export function lineOf(ends: Ends, given: readonly Point[], style: CellStyle, page: Page): Line {
  const [from, to] = ends;
  const kind = style.flag('noEdgeStyle') ? '' : (style.get('edgeStyle') ?? '');
  const curved = style.flag('curved');
  const finish = (course: readonly Point[], shaped: boolean): Line => {
    const plain = withoutIdleCorners(course);
    if (!curved) return shaped ? pinnedLine(ends, plain) : freeLine(ends, plain, page);
    const curve = curvedLine(ends, plain);
    // Between two nodes, our own curve is much the same, and follows them when they move.
    return shaped || !from.host || !to.host ? curve : { ...curve, waypoints: [] };
  };

  const isLoop = from.host && from.host.node === to.host?.node && !from.fixed && !to.fixed && given.length < 2;
  if (isLoop) return finish(courseOf(ends, loopCorners(from, given[0]), true), true);

  if (/^(elbow|sideToSide|topToBottom)EdgeStyle$/.test(kind)) {
    let vertical = kind === 'elbowEdgeStyle' ? style.get('elbow') === 'vertical' : kind === 'topToBottomEdgeStyle';
    if (kind === 'elbowEdgeStyle' && from.host && to.host) {
      vertical = elbowIsVertical(from.host.box, to.host.box, given[0], vertical);
    }
    return finish(courseOf(ends, elbowCorners(from, to, given[0], vertical), true), given.length > 0);
  }

  if (!/^(orthogonal|segment|entityRelation)EdgeStyle$/.test(kind)) {
    return curved && given.length > 0 ? curvedLine(ends, courseOf(ends, given, false)) : straightLine(ends, given);
  }

  if (kind !== 'entityRelationEdgeStyle' && (given.length > 0 || kind === 'segmentEdgeStyle')) {
    const hints = given.length > 0 ? given : [{ x: centreOf(to.box).x, y: centreOf(from.box).y }];
    return finish(courseOf(ends, cornersThrough(from, to, hints), true), given.length > 0);
  }

  const sides = sidesOf(ends, style);
  const points = sidePoints(ends, sides);
  // Crow's feet need more room than the router leaves beside a node.
  const isWide = kind === 'entityRelationEdgeStyle' && sides[0] === sides[1];
  const corners = cornersBetween(points, sides, isWide ? 1.5 * REACH : REACH);
  if (corners) return finish([points[0], ...corners, points[1]], isWide);
  return { family: curved ? 'Curved' : 'Elbow', ends: heldEnds(ends, points), waypoints: [], course: points };
}
