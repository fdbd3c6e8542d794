// Turns draw.io's course for an edge into the ends, waypoints and kind of line that give the same course here.
import { distance, lerp, OUTWARD, SIDES, tidy, type Point, type Side } from '../../geometry/point.js';
import { lengthOf } from '../../geometry/polyline.js';
import { centreOf, containsPoint, containsRect, enclose, inflate } from '../../geometry/rect.js';
import type { End, Style, Waypoint } from '../../records/records.js';
import type { CellStyle } from './cell-style.js';
import { cornersThrough, elbowCorners, elbowIsVertical, preferredSides, withoutIdleCorners } from './edge-course.js';
import type { EdgeEnd } from './ends.js';
import { cornersBetween, jettyOf } from './orthogonal.js';
import type { Page } from './page.js';

export interface Line {
  readonly family: 'Straight' | 'Elbow' | 'Curved';
  readonly ends: readonly End[];
  readonly waypoints: readonly Waypoint[];
  /** draw.io's own course, ends included. */
  readonly course: readonly Point[];
  /** What the style has to say for the route to take that course. */
  readonly style?: Style;
  /** Set for a loop that has no length, which draw.io does not draw. */
  readonly isEmpty?: boolean;
}

type Ends = readonly [from: EdgeEnd, to: EdgeEnd];

/** How far a line stands off a node before it turns back. */
const REACH = 20;
/** How far an entity-relation edge runs level at each end. */
const STUB = 30;
/** A node this near to a course may make the router go another way. */
const CLEARANCE = 12;

const SMOOTH: Style = { corner: 'smooth' };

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

/** draw.io's curve only leans towards each corner. Ours can run through a waypoint, which is then a point on that curve. */
function curvedLine(ends: Ends, course: readonly Point[]): Line {
  const held = heldEnds(ends, course);
  if (course.length > 3) {
    return { family: 'Straight', ends: held, waypoints: waypointsFor(ends, course), course, style: SMOOTH };
  }
  const waypoints = [tidied(lerp(lerp(course[0], course[2], 0.5), course[1], 0.5))];
  return { family: 'Curved', ends: held, waypoints, course };
}

/** Whether a course steps aside within a gap so narrow that the router's stubs would pass each other. */
function isTightStep(course: readonly Point[]): boolean {
  if (course.length !== 4) return false;
  const [a, b, c, d] = course;
  const goesOn = (b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y) > 0;
  return goesOn && distance(a, b) + distance(c, d) < 2 * REACH;
}

/** A line that keeps to the course: each inner segment is pinned, as if the user had dragged it there. */
function pinnedLine(ends: Ends, course: readonly Point[]): Line {
  const corners = course.slice(1, -1).map(tidied);
  const held = heldEnds(ends, course);
  // Only a pinned segment next to a free end tells the router which way to leave it.
  const isSquare = ends.every(({ host }, index) =>
    host ? host.faces(course.at(-index)!, course.at(index ? -2 : 1)!) : corners.length > 1,
  );
  // With no inner segment, the longer leg is held, if that leaves room for the stubs at its ends.
  const [first, last] = [course.slice(0, 2), course.slice(-2).reverse()];
  const leg = lengthOf(first) > lengthOf(last) ? first : last;
  const hasRoom = lengthOf(leg) >= 2 * REACH && ends.every(({ host }) => !host?.hasOwnPerimeter);
  // An elbow always leaves a node squarely, so any other course is kept as plain corners.
  if (!isSquare || (corners.length < 2 && !hasRoom) || isTightStep(course)) {
    return { family: 'Straight', ends: held, waypoints: waypointsFor(ends, course), course };
  }
  const chain = corners.length > 1 ? corners : [corners[0] ?? lerp(leg[0], leg[1], 0.5), leg[0]];
  const waypoints = chain.slice(1).map((next, i): Waypoint => {
    const corner = tidied(chain[i]);
    return { ...corner, pin: Math.abs(next.x - corner.x) < Math.abs(next.y - corner.y) ? 'x' : 'y' };
  });
  return { family: 'Elbow', ends: held, waypoints, course };
}

function loopCorners({ host }: EdgeEnd, given: Point | undefined, style: CellStyle): Point[] {
  const { box } = host!;
  const centre = centreOf(box);
  const way = OUTWARD[(['left', 'bottom', 'right', 'top'] as const)[style.get('direction') ? style.turns : 2]];
  const usual = { x: centre.x + way.x * (box.width / 2 + REACH), y: centre.y + way.y * (box.height / 2 + REACH) };
  const far = given && !containsPoint(box, given) ? given : usual;
  const beside = far.x < box.x || far.x > box.x + box.width;
  const half = Math.max(10, Math.abs(beside ? far.y - centre.y : far.x - centre.x));
  return [-half, half].map((by) => (beside ? { x: far.x, y: centre.y + by } : { x: centre.x + by, y: far.y }));
}

/** The sides that draw.io picks for an orthogonal edge without hints. */
function sidesOf(ends: Ends, style: CellStyle): Side[] {
  const [from, to] = ends.map(({ host, box }) => host?.box ?? box);
  const allowed = ends.map(({ host }, index) => {
    return host?.sidesFor(style.get(index ? 'targetPortConstraint' : 'sourcePortConstraint')) ?? SIDES;
  });
  return preferredSides(from, to, allowed).map((side, index) => {
    const { fixed, host } = ends[index];
    return (fixed && host?.sideUnder(fixed)) || side;
  });
}

function sidePoints(ends: Ends, sides: readonly Side[]): Point[] {
  return ends.map(({ fixed, host }, index) => fixed ?? host!.middleOf(sides[index]));
}

/** An entity-relation edge leaves each end level, to the left only if the other end lies wholly on that side. */
function relationLine(ends: Ends, style: CellStyle): Line {
  const sides = ends.map(({ box, fixed, host }, index): Side => {
    const allowed = fixed
      ? undefined
      : host!.sidesFor(style.get(index ? 'targetPortConstraint' : 'sourcePortConstraint'));
    if (allowed?.length === 1) return allowed[0] === 'left' ? 'left' : 'right';
    const other = ends[1 - index].box;
    return other.x + other.width < box.x ? 'left' : 'right';
  });
  const [a, b] = sidePoints(ends, sides);
  const stub = style.number('segment', STUB);
  const [out, back] = [a, b].map(({ x, y }, index) => ({ x: x + OUTWARD[sides[index]].x * stub, y }));
  if (sides[0] === sides[1]) {
    const x = sides[0] === 'left' ? Math.min(out.x, back.x) : Math.max(out.x, back.x);
    return pinnedLine(ends, withoutIdleCorners([a, { x, y: a.y }, { x, y: b.y }, b]));
  }
  if (out.x < back.x === (sides[0] === 'left') && Math.abs(a.y - b.y) >= 1) {
    const y = (a.y + b.y) / 2;
    return pinnedLine(ends, [a, out, { x: out.x, y }, { x: back.x, y }, back, b]);
  }
  const course = Math.abs(a.y - b.y) < 1 && Math.abs(a.x - b.x) < 2 * stub ? [a, b] : [a, out, back, b];
  const line = { family: 'Straight', ends: heldEnds(ends, course), course } as const;
  // As stubs, the two corners follow their nodes.
  const follows =
    course.length > 2 &&
    stub > 0 &&
    stub <= 2 * STUB &&
    ends.every(({ host }, i) => host?.faces(course.at(-i)!, i ? back : out));
  return follows ? { ...line, waypoints: [], style: { stub } } : { ...line, waypoints: waypointsFor(ends, course) };
}

function orthogonalCourse(ends: Ends, style: CellStyle): Point[] {
  const sides = sidesOf(ends, style);
  const points = sidePoints(ends, sides);
  const [a, b] = ends.map(({ host, box, fixed }, i) => ({
    point: points[i],
    side: sides[i],
    box: host && (!fixed || host.sideUnder(fixed)) ? host.box : box,
    jetty: jettyOf(style, i),
  }));
  const [from, to] = ends;
  if (distance(a.point, b.point) < 1) return points;
  const isShort = from.fixed && to.fixed && distance(from.fixed, to.fixed) < a.jetty + b.jetty;
  return [a.point, ...(isShort ? [{ x: b.point.x, y: a.point.y }] : cornersBetween(a, b)), b.point];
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
  const isPlain =
    course.length < 4 ||
    (course.length === 4 && distance(lerp(course[0], course[3], 0.5), lerp(course[1], course[2], 0.5)) < REACH / 2);
  const isSquare = ends.every(
    ({ host }, index) => host && !host.hasOwnPerimeter && host.faces(course.at(-index)!, course.at(index ? -2 : 1)!),
  );
  if (!isPlain || !isSquare || isTightStep(course) || isObstructed(ends, course, page)) {
    return pinnedLine(ends, course);
  }
  return { family: 'Elbow', ends: heldEnds(ends, course), waypoints: [], course };
}

export function lineOf(ends: Ends, given: readonly Point[], style: CellStyle, page: Page): Line {
  const [from, to] = ends;
  const kind = style.flag('noEdgeStyle') ? '' : (style.get('edgeStyle') ?? '');
  const curved = style.flag('curved');
  const smoothed = (line: Line): Line =>
    curved && line.course.length > 2 ? { ...line, style: { ...line.style, ...SMOOTH } } : line;
  const finish = (course: readonly Point[], shaped: boolean): Line => {
    const plain = withoutIdleCorners(course);
    return smoothed(shaped ? pinnedLine(ends, plain) : freeLine(ends, plain, page));
  };

  const isLoop = from.host !== undefined && from.host.node === to.host?.node;
  const isAnchored = from.fixed || to.fixed;
  if (isLoop && given.length < 2 && !(from.fixed && to.fixed) && !(isAnchored && style.flag('orthogonalLoop'))) {
    const course = courseOf(ends, loopCorners(from, given[0], style), !isAnchored);
    return isAnchored ? smoothed(straightLine(ends, course.slice(1, -1))) : finish(course, true);
  }
  if (kind === 'entityRelationEdgeStyle') return smoothed(relationLine(ends, style));

  if (/^(elbow|sideToSide|topToBottom)EdgeStyle$/.test(kind)) {
    let vertical = kind === 'elbowEdgeStyle' ? style.get('elbow') === 'vertical' : kind === 'topToBottomEdgeStyle';
    if (kind === 'elbowEdgeStyle' && from.host && to.host) {
      vertical = elbowIsVertical(from.host.box, to.host.box, given[0], vertical);
    }
    return finish(courseOf(ends, elbowCorners(from, to, given[0], vertical), true), given.length > 0);
  }

  if (!/^(orthogonal|segment)EdgeStyle$/.test(kind)) {
    return curved && given.length > 0 ? curvedLine(ends, courseOf(ends, given, false)) : straightLine(ends, given);
  }

  if (given.length > 0 || kind === 'segmentEdgeStyle' || ends.some(({ end }) => 'connection' in end)) {
    const hints = given.length > 0 ? given : [{ x: centreOf(to.box).x, y: centreOf(from.box).y }];
    return finish(courseOf(ends, cornersThrough(from, to, hints), true), given.length > 0);
  }

  const course = orthogonalCourse(ends, style);
  if (course.length > 2) return finish(course, false);
  return { family: 'Elbow', ends: heldEnds(ends, course), waypoints: [], course, isEmpty: isLoop };
}
