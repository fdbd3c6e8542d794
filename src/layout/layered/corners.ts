// Chooses which of a decision's branches leave by its side corners: first so that each has a corner, then for the
// fewest crossings and bends.
import { DOWN, LEFT, RIGHT, UP } from '../flow-axes.js';
import { isLeaving, type End } from './model.js';

const COSTS = { sharedCorner: 1000, crossing: 20, offTheStraight: 14, detour: 3, bend: 1 };
/** Only the branches nearest to a side are tried for it, so that a wide fan takes no long search. */
const MOST_TRIED = 3;

/** What goes to one side of a decision. */
export interface Turn {
  readonly side: number;
  /** The branch that has the corner. */
  readonly branch: End;
  /** The lines further out, which pass outside the branch and end behind it. The innermost is first. */
  readonly passing: readonly End[];
}

export interface Choice {
  readonly turns: readonly Turn[];
  /** The crossings that the turns add, the branches that are left without a corner, and half for a bent main flow. */
  readonly faults: number;
  readonly cost: number;
}

/** The ends at the bottom and at the top that name no point, from left to right. */
type Ends = readonly (readonly End[])[];

/** Whether the corner on a side can take a line. */
type IsFree = (side: number) => boolean;

function beyond(ends: Ends, end: End, side: number): End[] {
  const list = ends[end.index];
  const at = list.indexOf(end);
  return side === LEFT ? list.slice(0, at).reverse() : list.slice(at + 1);
}

function choiceOf(
  ends: Ends,
  x: number,
  isFree: IsFree,
  taken: readonly (readonly [side: number, branch: End])[],
): Choice {
  const leansTo = (end: End): number => Math.sign(end.next - x) + 1;
  const turned = taken.map(([, branch]) => branch);
  let [crossings, cost] = [0, 0];
  const turns = taken.map(([side, branch]): Turn => {
    const outer = beyond(ends, branch, side);
    // The flow keeps coming in at the top, and going on at the bottom.
    const hasEntry = beyond(ends, branch, side ^ 2).some((end) => !isLeaving(end));
    const passing = outer.filter(
      (end) => !turned.includes(end) && leansTo(end) === side && (end.wire.isReversed || (end.index && hasEntry)),
    );
    crossings += outer.length - passing.length;
    cost += passing.length * COSTS.bend;
    if (leansTo(branch) === side) cost += COSTS.bend;
    else cost += branch.next === x && !branch.wire.isReversed ? COSTS.offTheStraight : COSTS.bend + COSTS.detour;
    return { side, branch, passing };
  });
  const passing = turns.flatMap((turn) => turn.passing);
  const [below, above] = ends.map((list) => list.filter((end) => !turned.includes(end) && !passing.includes(end)));
  // The outermost of the lines that pass a branch can go on to the far corner.
  const comesFrom = (index: number): boolean =>
    turns.some(({ passing }) => passing.at(-1)?.index === index && isLeaving(passing.at(-1)!));
  const usesBottom = isFree(DOWN) && (below.some(isLeaving) || (below.length === 0 && comesFrom(1)));
  const usesTop = isFree(UP) && (above.length > 0 ? above.every(isLeaving) : comesFrom(0));
  const wanted = Math.min(3, ends.flat().filter(isLeaving).length);
  const lacking = Math.max(0, wanted - turns.length - Number(usesBottom) - Number(usesTop));
  cost += 2 * COSTS.bend * below.filter((end) => isLeaving(end) && end.next !== x).length;
  cost += COSTS.detour * above.filter(isLeaving).length;
  return {
    turns,
    faults: crossings + lacking + turned.filter(({ wire, next }) => wire.isPreferred && next === x).length / 2,
    cost: cost + crossings * COSTS.crossing + lacking * COSTS.sharedCorner,
  };
}

/** `x` is the decision's middle. */
export function chooseCorners(ends: Ends, x: number, isFree: IsFree): Choice {
  const [lefts, rights] = [LEFT, RIGHT].map((side) => {
    const branches = ends.map((list) => list.filter(isLeaving));
    const tried = branches.flatMap((list) => (side === LEFT ? list.slice(0, MOST_TRIED) : list.slice(-MOST_TRIED)));
    return [[], ...(isFree(side) ? tried : []).map((branch) => [[side, branch] as const])];
  });
  return lefts
    .flatMap((left) =>
      rights.filter((right) => !left[0] || left[0][1] !== right[0]?.[1]).map((right) => [...left, ...right]),
    )
    .map((taken) => choiceOf(ends, x, isFree, taken))
    .reduce((best, choice) => (choice.cost < best.cost ? choice : best));
}
