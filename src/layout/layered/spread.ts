// Spreads the ends along a node's bottom or top. Neighbours of one kind share a trunk.
import { clamp } from '../../geometry/point.js';
import { outermostShare } from '../../routing/loops.js';
import { DOWN, UP, type FlowAxes } from '../flow-axes.js';
import { addSlot, attach, endsOf, isDecision, isLeaving, newRow, runsBy } from './model.js';
import type { Box, End, Slot } from './model.js';

/** The distance between ends along a side that has room, and half the least that they are moved to. */
const END_SPACING = 24;
const END_ROOM = 7;
/** The least distance between the ends that are fitted in beside a node's loops. */
const BESIDE_LOOPS = 11;

/** The ends that name no point, in the runs that share a place. */
function trunksOf({ slot, vertex, above, below }: Box, ends: readonly End[]): End[][] {
  const branchCount = [...endsOf(below, 0), ...endsOf(above, 1)].filter(isLeaving).length;
  // A line that joined one trunk straight from another would seem to link all their nodes.
  const joinsTrunks = ({ wire, index }: End): boolean =>
    index === 1 && wire.slots.length === 2 && !!wire.slots[0].isHeld && wire.slots[0].x !== slot.x;
  // Two branches that are left with one corner start side by side.
  const staysApart = (end: End): boolean =>
    end.wire.arc.hasParallel || joinsTrunks(end) || (vertex!.isDiamond && isLeaving(end) && branchCount < 4);
  const free = ends.filter(({ anchor }) => !anchor.port);
  return runsBy(free, (end) => (staysApart(end) ? end : end.anchor.kind));
}

/** Which of the runs belongs in the middle, or between which two that is, and whether it is a branch on its corner. */
function middleOf(box: Box, runs: readonly End[][]): [index: number, isBranch: boolean] {
  const forward = runs.filter((run) => !run[0].wire.isReversed);
  const straight = runs.find((run) => run.some(({ wire, next }) => next === box.slot.x && !wire.isReversed));
  const branches = isDecision(box) ? (forward.length > 0 ? forward : runs).filter((run) => isLeaving(run[0])) : [];
  const branch = branches.find((run) => run === straight) ?? branches.at(branches.length >> 1);
  const best = branch ?? straight ?? (box.vertex!.isDiamond && forward.length === 1 ? forward[0] : undefined);
  return [best ? runs.indexOf(best) : (runs.length - 1) / 2, !!branch];
}

/** `index` is 0 for the bottom and 1 for the top. Returns the slot in the middle of the side, if there is one. */
export function spreadEnds(box: Box, ends: readonly End[], index: number, axes: FlowAxes): Slot | undefined {
  const { slot, body } = box;
  const { loopCount, isDiamond } = box.vertex!;
  // Loops take the part of the side that is next to the node's top right corner.
  const [across, along] = axes.toFlow([1, -1]);
  const loopSide = loopCount > 0 && along > 0 === (index === 0) ? across : 0;
  const toLoops = (isDiamond ? 0.5 : 0.7) * body[0] * outermostShare(loopCount);
  const roomTo = (sign: number): number => (sign === loopSide ? Math.max(END_ROOM, toLoops - END_ROOM) : body[0]);
  const row = newRow('end', slot.x - roomTo(-1), slot.x + roomTo(1));

  const named = new Map<number, End[]>();
  // A point on the far side takes no room on this one.
  const isHere = ({ anchor: { port } }: End): boolean => !!port && axes.headingOf(port.heading) === (index ? UP : DOWN);
  for (const end of ends.filter(isHere)) {
    const x = slot.x + axes.toFlow(end.anchor.port!.at)[0];
    named.set(x, [...(named.get(x) ?? []), end]);
  }
  for (const [x, run] of named) attach(run, Object.assign(addSlot(row, x, END_ROOM), { isHeld: true }));

  const runs = trunksOf(box, ends);
  const [best, isBranch] = middleOf(box, runs);
  const fitting = Math.floor((roomTo(loopSide) - END_ROOM) / BESIDE_LOOPS);
  const middle = clamp(best, loopSide > 0 ? runs.length - 1 - fitting : -1, loopSide < 0 ? fitting : Infinity);
  // A branch keeps its corner, though a line that the loops leave no room for then has to cross it.
  if (isBranch) runs.splice(middle, 0, ...runs.splice(best, 1));
  const slots = runs.map((run, i) => {
    const sign = Math.sign(i - middle);
    const count = sign < 0 ? middle : runs.length - 1 - middle;
    const gap = Math.min(END_SPACING, roomTo(sign) / (count + (sign === loopSide ? 0.3 : 0.6)));
    let x = slot.x + Math.round((i - middle) * gap);
    for (const taken of named.keys())
      if (Math.abs(taken - x) < 2 * END_ROOM)
        x = taken + Math.min(2 * END_ROOM, body[0] / 2) * (run[0].next < taken ? -1 : 1);
    const own = addSlot(row, x, END_ROOM);
    attach(run, own);
    own.isHeld ||= isBranch && i === middle;
    return own;
  });
  return slots[middle];
}
