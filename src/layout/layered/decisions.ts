// A decision has a corner straight ahead and one at each side, so of three or more branches the straight one has to lie
// between the others.
import { onwardFrom, type Flow } from './flow.js';
import { boxesIn, type Wire } from './model.js';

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

/** Where an outermost branch is straight all the same, has the middle one be so instead. Returns whether any was. */
export function preferMiddleBranches(flow: Flow): boolean {
  const lopsided = fansOf(flow).filter((fan) => {
    fan.sort((a, b) => a.slots[1].x - b.slots[1].x);
    const { x } = fan[0].boxes[0].slot;
    return fan[0].slots[1].x >= x || fan.at(-1)!.slots[1].x <= x;
  });
  for (const fan of lopsided) {
    const weights = fan.map(({ weight }) => weight);
    const [least, most] = [Math.min(...weights), Math.max(...weights)];
    fan.forEach((wire, i) => {
      wire.isPreferred = i === fan.length >> 1;
      wire.weight = wire.isPreferred ? most + least : least;
    });
  }
  return lopsided.length > 0;
}
