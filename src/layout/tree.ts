// The tree layout. ELK spreads the siblings; it has one spacing for those and for levels, so the levels are set here.
import { centreOf } from '../geometry/rect.js';
import { simplify, type Pair } from '../routing/plane.js';
import { askElk } from './elk/algorithms.js';
import { DOWN, FlowAxes, LEFT, RIGHT, UP } from './flow-axes.js';
import {
  forestOf,
  generationsOf,
  type Anchor,
  type Arc,
  type Edge,
  type Forest,
  type Place,
  type Vertex,
} from './graph.js';

/** From a compact tree's upright line to the leaves beside it, and from that line to its parent's left side. */
const TWIG = 24;
const SPINE_INSET = 16;
/** Between a branch out of a decision's side and the trunk of the others. */
const TRACK_SPACING = 10;
/** A compact tree puts more leaves than this on both sides of the line. */
const MOST_IN_ONE_COLUMN = 6;

/** The first line between a vertex and its parent, with its end on the parent. */
interface Branch {
  readonly arc: Arc;
  readonly upper: Anchor;
  readonly lower: Anchor;
}

function branchesOf(forest: Forest): Map<Vertex, Branch> {
  const parents = new Map([...forest].flatMap(([parent, children]) => children.map((child) => [child, parent])));
  const branches = new Map<Vertex, Branch>();
  for (const arc of [...forest.keys()].flatMap(({ arcs }) => arcs).sort((a, b) => a.order - b.order)) {
    const [upper, lower] = parents.get(arc.to.vertex) === arc.from.vertex ? [arc.from, arc.to] : [arc.to, arc.from];
    if (parents.get(lower.vertex) === upper.vertex && !branches.has(lower.vertex))
      branches.set(lower.vertex, { arc, upper, lower });
  }
  return branches;
}

/** A number that grows from left to right with where a line from a named point goes, if it crosses no other. */
function bearingOf({ port }: Anchor, axes: FlowAxes): number {
  if (!port) return 0;
  const [x, y] = axes.toFlow(port.at);
  return Math.atan2(x, y);
}

function isCovered({ covered }: Vertex, side: number, axes: FlowAxes): boolean {
  return covered.some((own) => axes.headingOf(own) === side);
}

/** The side corners that a decision's outermost branches leave by, for each of their children. */
function sideCornersOf(forest: Forest, branches: ReadonlyMap<Vertex, Branch>, axes: FlowAxes): Map<Vertex, number> {
  const corners = new Map<Vertex, number>();
  for (const [parent, children] of forest) {
    const onward = children.filter((child) => branches.get(child)!.arc.from.vertex === parent);
    if (!parent.isDiamond || onward.length < 2) continue;
    for (const side of [LEFT, RIGHT]) if (!isCovered(parent, side, axes)) corners.set(onward.at(side ? -1 : 0)!, side);
  }
  return corners;
}

/** Leaves in one or two columns under their parent: the middle of each, from the parent's line at the first one's top. */
function stackLeaves(leaves: readonly Vertex[], twig: number, spacing: number, axes: FlowAxes): Pair[] {
  const columns = leaves.length > MOST_IN_ONE_COLUMN ? 2 : 1;
  const places: Pair[] = [];
  for (let first = 0, y = 0; first < leaves.length; first += columns) {
    const rooms = leaves.slice(first, first + columns).map((leaf) => axes.roomOf(leaf));
    y += Math.ceil(Math.max(...rooms.map((room) => -room[1])));
    rooms.forEach(([left, , right], i) => places.push([Math.round(i + 1 < columns ? -twig - right : twig - left), y]));
    y += Math.ceil(Math.max(...rooms.map((room) => room[3])) + spacing / 2 + 1);
  }
  return places;
}

export const tree: Place = async (part, { direction, spacing, compact }, signal) => {
  const axes = new FlowAxes(direction);
  const forest = forestOf(part);
  const branches = branchesOf(forest);
  const captionOf = (child: Vertex): Pair => axes.sizeOf(branches.get(child)!.arc.caption);
  const isFree = (child: Vertex): boolean => !branches.get(child)!.upper.port && !branches.get(child)!.lower.port;
  const stacks = new Map<Vertex, { leaves: Vertex[]; spine: number; places: Pair[] }>();
  for (const [parent, children] of forest) {
    children.sort((a, b) => bearingOf(branches.get(a)!.upper, axes) - bearingOf(branches.get(b)!.upper, axes));
    if (
      !compact ||
      parent.isDiamond ||
      children.length < 2 ||
      !children.every((child) => forest.get(child)!.length === 0 && isFree(child))
    )
      continue;
    const twig = children.reduce((most, child) => Math.max(most, TWIG + Math.ceil(captionOf(child)[0])), 0);
    const spine =
      children.length > MOST_IN_ONE_COLUMN ? 0 : Math.min(0, Math.round(SPINE_INSET - axes.halfOf(parent)[0]));
    stacks.set(parent, { leaves: children, spine, places: stackLeaves(children, twig, spacing, axes) });
  }
  for (const [parent, { leaves }] of stacks) {
    forest.set(parent, []);
    for (const leaf of leaves) forest.delete(leaf);
  }

  const sideCorners = sideCornersOf(forest, branches, axes);
  /** From a parent's middle to where the line out of its side turns. */
  const turnOf = (child: Vertex): number => {
    const { vertex, stub } = branches.get(child)!.upper;
    return Math.ceil(Math.abs(axes.roomOf(vertex)[sideCorners.get(child) ?? LEFT]) + stub);
  };
  const generations = generationsOf(forest);
  const halfOf = (vertex: Vertex): number => Math.max(-axes.roomOf(vertex)[0], axes.roomOf(vertex)[2]);
  const widths = new Map<Vertex, number>();
  const edges: Edge[] = [];
  for (
    let level = generations[0], depth = 0;
    level.length > 0;
    level = level.flatMap((parent) => forest.get(parent)!), depth++
  ) {
    for (const vertex of level) {
      const forCaption = branches.has(vertex) ? captionOf(vertex)[0] - spacing / 2 : 0;
      const forCorner = sideCorners.has(vertex) ? 2 * turnOf(vertex) - spacing : 0;
      const turns = forest.get(vertex)!.filter((child) => sideCorners.has(child));
      const forTurns = turns.map((child) => 2 * (turnOf(child) + TRACK_SPACING) - spacing);
      widths.set(vertex, Math.max(2 * halfOf(vertex), forCaption, forCorner, ...forTurns));
      for (const child of forest.get(vertex)!) edges.push([vertex, child]);
      const stack = stacks.get(vertex);
      if (!stack) continue;
      // A stack reaches down past the other levels, so a chain of stand-ins keeps its room in each.
      const half = stack.leaves.reduce(
        (most, leaf, i) => Math.max(most, Math.abs(stack.spine + stack.places[i][0]) + halfOf(leaf)),
        halfOf(vertex),
      );
      for (let upper = vertex, below = depth; below < generations.length; below++) {
        const standIn = { ...vertex };
        widths.set(standIn, 2 * half);
        edges.push([upper, (upper = standIn)]);
      }
    }
  }
  const options = {
    'elk.algorithm': 'mrtree',
    'elk.direction': 'DOWN',
    'elk.spacing.nodeNode': spacing,
    'elk.mrtree.edgeRoutingMode': 'MIDDLE_TO_MIDDLE',
  };
  // ELK orders siblings as they are listed.
  const listed = [...generations[0], ...edges.map(([, child]) => child)];
  await askElk(listed, edges, options, signal, { sizeOf: (vertex) => ({ width: widths.get(vertex)!, height: 1 }) });

  const middles = new Map<Vertex, Pair>();
  const tracks = new Map<Vertex, number>();
  const neighbours = new Map<Vertex, Vertex[]>();
  let y = 0;
  for (const level of generations) {
    const most = (valueOf: (vertex: Vertex) => number): number =>
      Math.ceil(level.reduce((max, vertex) => Math.max(max, valueOf(vertex)), 0));
    y += most((vertex) => -axes.roomOf(vertex)[1]);
    for (const vertex of level) middles.set(vertex, [Math.round(centreOf(vertex).x), y]);
    const row = level.toSorted((a, b) => a.x - b.x);
    row.forEach((vertex, i) => neighbours.set(vertex, row.slice(Math.max(0, i - 1), i + 2)));
    y += most((vertex) => axes.roomOf(vertex)[3]);
    const caption = most((vertex) => forest.get(vertex)!.reduce((max, child) => Math.max(max, captionOf(child)[1]), 0));
    for (const vertex of level) {
      tracks.set(vertex, y + Math.round(0.75 * spacing));
      const { leaves = [], spine = 0, places = [] } = stacks.get(vertex) ?? {};
      const [x] = middles.get(vertex)!;
      leaves.forEach((leaf, i) =>
        middles.set(leaf, [x + spine + places[i][0], y + Math.ceil(0.75 * spacing) + places[i][1]]),
      );
    }
    y += Math.ceil(1.5 * spacing) + caption;
  }
  for (const [vertex, middle] of middles) axes.put(vertex, middle);

  const kinds = new Map<Vertex, string>();
  for (const [child, { arc, upper, lower }] of branches) {
    const parent = upper.vertex;
    // The lines from one parent share a trunk, which only ends that look alike may do.
    if (!kinds.has(parent)) kinds.set(parent, upper.kind);
    const side = sideCorners.get(child);
    if (
      !arc.takesGuide ||
      !isFree(child) ||
      (side === undefined && (kinds.get(parent) !== upper.kind || isCovered(parent, DOWN, axes))) ||
      isCovered(child, UP, axes)
    )
      continue;
    const [[fromX, fromY], [toX, toY]] = [middles.get(parent)!, middles.get(child)!];
    const [halfWidth, halfHeight] = axes.halfOf(child);
    const spine = stacks.get(parent)?.spine;
    const outwards = (side ?? 1) - 1;
    const isInTheWay = (other: Vertex): boolean => {
      const [otherX] = middles.get(other)!;
      const isBeyond = (otherX - fromX) * outwards > 0;
      return isBeyond && (otherX - toX) * outwards < widths.get(other)! / 2 + TRACK_SPACING;
    };
    // A branch turns over its child, or where a neighbour is in the way, at once.
    const isDirect = outwards !== 0 && !neighbours.get(parent)!.some(isInTheWay);
    const x = fromX + (spine ?? outwards * Math.max(isDirect ? outwards * (toX - fromX) : 0, turnOf(child)));
    const [parentWidth, parentHeight] = axes.halfOf(parent);
    const start: Pair[] = outwards
      ? [
          [fromX + outwards * parentWidth, fromY],
          [x, fromY],
        ]
      : [[x, fromY + parentHeight]];
    const track = spine === undefined ? tracks.get(parent)! - Math.abs(outwards) * TRACK_SPACING : toY;
    // A child that is a few pixels off its parent is joined straight.
    const end: Pair =
      spine === undefined
        ? [Math.abs(toX - x) < Math.min(8, halfWidth) ? x : toX, toY - halfHeight]
        : [toX - Math.sign(toX - x) * halfWidth, toY];
    const turn: Pair = spine === undefined ? [end[0], track] : [x, track];
    const corners = simplify([...start, [x, track], turn, end]);
    const caption: Pair = [(turn[0] + end[0]) / 2, (turn[1] + end[1]) / 2];
    axes.guide(arc, lower === arc.to ? corners : corners.reverse(), arc.caption[0] > 0 ? caption : undefined);
  }
};
