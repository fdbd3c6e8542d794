// A curve that is free to choose its points keeps off its own nodes, and off labels and titles. It minds other nodes
// only once it has to go out of its way.
import { ringsContain } from '../geometry/polygon.js';
import type { Diagram } from '../model/diagram.js';
import { outlineOf } from '../model/node-geometry.js';
import { curved, flatten } from './direct.js';
import { elbow } from './elbow.js';
import type { Terminal } from './ends.js';
import type { ObstaclesIn, Surroundings } from './obstacles.js';
import {
  around,
  BEND,
  CLEARANCE,
  covers,
  headingOf,
  manhattan,
  near,
  passesThrough,
  signOf,
  step,
  STUB,
  toPoint,
} from './plane.js';
import type { Extent, Pair } from './plane.js';
import { bestPair, estimate, portAt, type Port } from './port.js';
import { roundCorners } from './shaping.js';
import { outsideLabelOf } from './text-areas.js';

/** A longer curve minds only its own labels, so that its cost does not grow with the area that it spans. */
const LONGEST = 1200;
/** How much dearer than the best way another may be, and how many are tried. */
const DETOUR = 6 * BEND;
const MOST_TRIED = 40;
/** How much further out than usual a curve may swing. */
const SWINGS = [0, 30, 60, 100];

function heldTo([from, to]: readonly Terminal[], ports: readonly Port[]): [Terminal, Terminal] {
  return [
    { ...from, ports: [ports[0]] },
    { ...to, ports: [ports[1]] },
  ];
}

/** Whether a curve that turns a corner between two ports would swing past it, for want of room. */
function overshoots(from: Port, to: Port): boolean {
  const isTight = (a: Port, b: Port): boolean =>
    (b.at[a.heading & 1] - a.at[a.heading & 1]) * signOf(a.heading) < 2 * STUB;
  return ((from.heading ^ to.heading) & 1) === 1 && (isTight(from, to) || isTight(to, from));
}

/** The curve with the control points at its ends further out. */
function swungOut(curve: readonly Pair[], by: number): Pair[] {
  const outwards = (tip: Pair, control: Pair): Pair => step(control, headingOf(tip, control), by);
  return curve.with(1, outwards(curve[0], curve[1])).with(-2, outwards(curve.at(-1)!, curve.at(-2)!));
}

/** The start, then three points for each cubic. `clashes` earlier lines join the same two points. */
export function freeCurve(
  diagram: Diagram,
  ends: [Terminal, Terminal],
  clashes: number,
  { textsIn, obstaclesIn }: Surroundings,
): Pair[] {
  const plain = curved(diagram, ends, [], clashes);
  const tips = [plain[0], plain.at(-1)!].map((tip) => around([tip]));
  const isOpen = (area: Extent): boolean => !tips.some((tip) => near(area, tip));
  const labels = ends.flatMap(({ node }) => {
    const label = node && outsideLabelOf(node, diagram.library);
    return label && isOpen(label) ? [label] : [];
  });
  const isShort = manhattan(plain[0], plain.at(-1)!) < LONGEST;
  const allTextsIn: ObstaclesIn = (area) => (isShort ? [...labels, ...textsIn(area).filter(isOpen)] : labels);
  // A node that holds the other end cannot be gone round.
  const solid = ends.filter(({ box, ports }, i) => ports[0].box && !near(box!, tips[1 - i]));
  // A curve that goes out of its way must not be led into a node by that.
  const allIn: ObstaclesIn = (area) =>
    isShort
      ? [...labels, ...obstaclesIn(area).filter((box) => isOpen(box) && !ends.some((end) => end.box === box))]
      : labels;
  const isClear = (curve: Pair[], avoidedIn: ObstaclesIn): boolean => {
    const trace = flatten(curve);
    const isInside = (point: Pair, { node, box }: Terminal): boolean =>
      covers(box!, around([point], 1)) && ringsContain(outlineOf(node!, diagram.library), toPoint(point));
    const samples = trace
      .slice(1)
      .flatMap((point, i): Pair[] => [[(point[0] + trace[i][0]) / 2, (point[1] + trace[i][1]) / 2], point]);
    if (samples.slice(0, -1).some((point) => solid.some((end) => isInside(point, end)))) return false;
    const points = trace.map(toPoint);
    return !avoidedIn(around(trace)).some((box) => passesThrough(points, box));
  };
  const isFine = isClear(plain, allTextsIn);
  const [sources, targets] = ends.map(({ ports }) => ports);
  if (isFine && !overshoots(...bestPair(sources, targets))) return plain;

  const ways = sources.flatMap((from) =>
    targets.flatMap((to) =>
      SWINGS.map((swing) => ({
        ports: [from, to],
        swing,
        cost: estimate(from, to) + swing + (overshoots(from, to) ? 2 * BEND : 0),
      })),
    ),
  );
  // Rounding noise must not settle a tie.
  ways.sort((a, b) => Math.round(1e3 * (a.cost - b.cost)));
  for (const { ports, swing, cost } of ways.slice(0, MOST_TRIED)) {
    if (cost > ways[0].cost + DETOUR) break;
    const curve = swungOut(curved(diagram, heldTo(ends, ports), [], clashes), swing);
    if (isClear(curve, allIn)) return curve;
  }
  if (isFine) return plain;
  const boxes = solid.map(({ box }) => box!);
  const corners = elbow(sources, targets, [], (area) => [...boxes, ...allIn(around([area], CLEARANCE))]);
  return roundCorners(corners);
}

/** A curve along the corners that a layout planned. In place of a single step it is one sweep, where that has room. */
export function guidedCurve(
  diagram: Diagram,
  ends: readonly Terminal[],
  corners: readonly Pair[],
  obstaclesIn: ObstaclesIn,
): Pair[] {
  const ports = [corners, corners.toReversed()].map((all) => portAt(all));
  if (corners.length <= 4 && ports[0].heading === (ports[1].heading ^ 2)) {
    const curve = curved(diagram, heldTo(ends, ports), [], 0);
    const trace = flatten(curve);
    const points = trace.map(toPoint);
    const isStruck = (box: Extent): boolean =>
      ends.every((end) => end.box !== box) && passesThrough(points, around([box], CLEARANCE / 2));
    if (!obstaclesIn(around(trace, CLEARANCE)).some(isStruck)) return curve;
  }
  return roundCorners(corners);
}
