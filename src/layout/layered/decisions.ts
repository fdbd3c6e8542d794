// Steers ELK to an order and places that suit the decisions. Each has a corner straight ahead and one at each side, so
// of three or more branches the straight one has to lie between the others.
import { chooseCorners } from './corners.js';
import { onwardFrom, WEIGHTS, type Flow } from './flow.js';
import { boxesIn, endsOf, isDecision, isLeaving, slotOf, type Wire } from './model.js';

function fansOf({ root }: Flow): Wire[][] {
  return boxesIn(root)
    .filter(({ vertex }) => vertex?.isDiamond)
    .map((box) => onwardFrom(box).filter(({ ends }) => !ends[0].port))
    .filter(({ length }) => length > 2);
}

/** Lists each decision's main branch between its others, for ELK to keep in that order if it costs no crossing. */
export function withMainBranchesInside(flow: Flow): Flow {
  const replacements = new Map<Wire, Wire>();
  for (const fan of fansOf(flow)) {
    const main = [fan[0], fan.at(-1)!].find(({ isPreferred }) => isPreferred);
    if (!main) continue;
    const order = fan.filter((wire) => wire !== main).toSpliced(fan.length >> 1, 0, main);
    fan.forEach((wire, i) => replacements.set(wire, order[i]));
  }
  return { ...flow, wires: flow.wires.map((wire) => replacements.get(wire) ?? wire) };
}

/** What it takes to give the decisions' branches their corners, counted as crossings. */
export function countCornerFaults({ root }: Flow): number {
  return boxesIn(root)
    .filter(isDecision)
    .map((box) => chooseCorners([endsOf(box.below, 0), endsOf(box.above, 1)], box.slot.x, () => true))
    .reduce((sum, { faults }) => sum + faults, 0);
}

/** Whether a line that leaves a decision's side has to bend again at once, to get to the place that ELK gave it. */
export function hasBentBranch({ root }: Flow): boolean {
  return boxesIn(root)
    .filter(isDecision)
    .flatMap((box) => [...endsOf(box.below, 0), ...endsOf(box.above, 1)])
    .some((end) => (slotOf(end).sideways !== undefined || isLeaving(end)) && slotOf(end).x !== end.next);
}

/** Tells a new flow where the lines end on the decisions of a `drawn` one, for ELK to place them in line with that. */
export function withCornersOf(drawn: Flow, flow: Flow): Flow {
  const wires = new Map(flow.wires.map((wire) => [wire.arc, wire]));
  for (const box of boxesIn(drawn.root).filter(isDecision)) {
    [box.below, box.above].forEach((list, index) => {
      const ends = endsOf(list, index).sort((a, b) => slotOf(a).x - slotOf(b).x);
      ends.forEach((end, i) => {
        if (end.anchor.port) return;
        const { x, sideways } = slotOf(end);
        const offset = sideways === undefined ? 0 : x - box.slot.x;
        const wire = wires.get(end.wire.arc)!;
        wire.offsets[index] = offset + i / 1000;
        // The branches at the sides must not push the one between them out of line.
        if (index === 0 && isLeaving(end) && x === box.slot.x) wire.weight = Math.max(wire.weight, WEIGHTS.ahead);
      });
    });
  }
  return flow;
}
