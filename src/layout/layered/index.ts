// The layered layout: ELK orders containers, nodes, captions and lines together, and the lines are then drawn in the
// room that it left for them.
import { DiagramError } from '../../records/error.js';
import { DOWN, FlowAxes, UP } from '../flow-axes.js';
import type { Arc, Place } from '../graph.js';
import { arrange, countCrossings, type Request } from './arrange.js';
import { countCornerFaults, hasBentBranch, withCornersOf, withMainBranchesInside } from './decisions.js';
import { placeEnds } from './ends.js';
import { flowOf, type Flow } from './flow.js';
import { boxesIn, type Wire } from './model.js';
import { guideWire, placeBoxes, stackRows } from './stack.js';
import { centreFans, straighten } from './straighten.js';
import { clearTitle, widenForTitle } from './titles.js';
import { assignTracks } from './tracks.js';

/** Up to this many boxes, ELK searches for fewer crossings at length, and places them for the straightest lines. */
const MOST_FOR_THOROUGH = 300;
/** Up to this many, it is also given more tries. */
const MOST_FOR_RETRIES = 160;
const MOST_FOR_MANY_RETRIES = 60;
/** A crossing is as bad as several shifts. */
const CROSSING = 12;
const IN_ORDER_OF_LINES = { 'elk.layered.considerModelOrder.strategy': 'PREFER_EDGES' };
const THOROUGH = {
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  'elk.layered.crossingMinimization.greedySwitchHierarchical.type': 'TWO_SIDED',
};
const QUICK = { 'elk.layered.nodePlacement.bk.fixedAlignment': 'BALANCED', 'elk.layered.thoroughness': 2 };

/** The options to try. A later set is taken only if it saves a crossing, or suits the decisions better. */
function triesFor({ root, isHierarchy }: Flow): Request['options'][] {
  const size = boxesIn(root).length;
  const seeded = (seed: number) => ({ ...THOROUGH, 'elk.randomSeed': seed, 'elk.layered.thoroughness': 20 });
  const quick = { ...QUICK, 'elk.randomSeed': 1 };
  if (size > MOST_FOR_THOROUGH) return [quick];
  if (isHierarchy) return [{ ...quick, ...IN_ORDER_OF_LINES }];
  const first = { ...THOROUGH, ...IN_ORDER_OF_LINES, 'elk.randomSeed': 1 };
  const retries = size > MOST_FOR_RETRIES ? 1 : size > MOST_FOR_MANY_RETRIES ? 3 : 8;
  return [first, ...Array.from({ length: retries }, (_, i) => seeded(i + 1))];
}

async function bestFlow(make: () => Flow, common: Omit<Request, 'options'>): Promise<[Flow, Request]> {
  let best: [Flow, Request] | undefined;
  let fewest = Infinity;
  let flow = make();
  const tries = triesFor(flow);
  for (const options of tries) {
    const request = { ...common, options };
    const isLast = options === tries.at(-1);
    try {
      await arrange(flow, request);
    } catch (error) {
      // ELK fails on some nested graphs with one set of options, and not with another.
      if (!(error instanceof DiagramError) || (isLast && !best)) throw error;
      continue;
    }
    const faults = tries.length > 1 ? countCrossings(flow) + countCornerFaults(flow) : 0;
    if (faults < fewest) [best, fewest] = [[flow, request], faults];
    if (fewest === 0 || isLast) break;
    flow = make();
  }
  return best!;
}

/** Whether the rows can hold a wire's route: neither end is on a point that faces away from the other. */
function canGuide({ arc, ends }: Wire, axes: FlowAxes): boolean {
  return arc.takesGuide && ends.every(({ port }, end) => !port || axes.headingOf(port.heading) !== (end ? DOWN : UP));
}

/** Takes an arranged flow as far as the ends and tracks of its lines. */
async function draw(flow: Flow, request: Request): Promise<void> {
  const { axes } = request;
  const boxes = boxesIn(flow.root);
  const containers = boxes.filter(({ children }) => children.length > 0);
  // A wider container moves the lines that enter those around it, so it can take more than one round.
  for (const mayShift of boxes.length > MOST_FOR_THOROUGH ? [false] : [true, true, false]) {
    if (containers.filter((box) => widenForTitle(box, axes, mayShift)).length === 0) break;
    await arrange(flow, request);
  }
  for (const box of containers) clearTitle(box, axes);
  centreFans(boxes);
  const centred = placeEnds(boxes, axes);
  const visible = flow.wires.filter(({ arc }) => !arc.isHidden);
  for (const wire of [...visible, ...visible]) straighten(wire, (slot) => centred.has(slot));
  for (const wire of visible) {
    wire.gaps.forEach((gap, i) => {
      const [from, to] = wire.slots.slice(i, i + 2);
      if (Math.abs(from.x - to.x) > 0.01) gap.shifts.push({ wire, from, to, track: 0 });
    });
  }
  for (const { rows } of containers) rows.forEach(assignTracks);
}

/** What a drawn flow costs the reader. A shift counts for more in the main flow. */
function costOf(flow: Flow, weights: ReadonlyMap<Arc, number>): number {
  const shifts = boxesIn(flow.root).flatMap(({ rows }) => rows.flatMap((row) => row.shifts));
  return shifts.reduce((sum, { wire }) => sum + Math.sqrt(weights.get(wire.arc)!), CROSSING * countCrossings(flow));
}

export const layered: Place = async (part, { direction, spacing }, signal) => {
  const axes = new FlowAxes(direction);
  const make = (): Flow => withMainBranchesInside(flowOf(part, axes));
  const [first, request] = await bestFlow(make, { axes, spacing, signal });
  await draw(first, request);
  let flow = first;
  if (boxesIn(first.root).length <= MOST_FOR_THOROUGH && hasBentBranch(first)) {
    const second = withCornersOf(first, make());
    try {
      await arrange(second, request);
      await draw(second, request);
      const weights = new Map(first.wires.map(({ arc, weight }) => [arc, weight]));
      if (costOf(second, weights) < costOf(first, weights)) flow = second;
    } catch (error) {
      // If ELK fails on this one, the first picture will do.
      if (!(error instanceof DiagramError)) throw error;
    }
  }
  stackRows(flow.root, spacing, axes);
  placeBoxes(flow.root, axes);
  for (const wire of flow.wires) if (canGuide(wire, axes)) guideWire(wire, axes);
};
