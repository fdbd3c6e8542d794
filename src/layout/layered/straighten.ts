// Moves slots within their rows, to take bends out of lines and to put forks in the middle of their branches.
import { fitsAt, type Box, type Slot, type Wire } from './model.js';

/** A shift of less than this is worth moving an end off the middle of its side. */
const SMALL_SHIFT = 14;
/** To lose such a shift, an end goes this much nearer to the next than it would. Their arrowheads still keep apart. */
const END_SLACK = 4;

/** The stretches of a wire's slots that are in line. */
function runsOf({ slots }: Wire): Slot[][] {
  const runs: Slot[][] = [];
  slots.forEach((slot, i) => (slot.x === slots[i - 1]?.x ? runs.at(-1)!.push(slot) : runs.push([slot])));
  return runs;
}

function move(slots: readonly Slot[], x: number, endSlack = 0): boolean {
  if (!slots.every((slot) => fitsAt(slot, x, slot.row.kind === 'end' ? endSlack : 0))) return false;
  for (const slot of slots) slot.x = x;
  return true;
}

/** Brings two stretches of a wire into line, if one of them is free to move. */
export function align(
  a: readonly Slot[],
  b: readonly Slot[],
  isCentred: (slot: Slot) => boolean = () => false,
): boolean {
  const isSmall = Math.abs(a[0].x - b[0].x) < SMALL_SHIFT;
  const endsIn = (run: readonly Slot[]): number => run.filter(({ row }) => row.kind === 'end').length;
  return [a, b]
    .filter((run) => run.every((slot) => !slot.isHeld && (isSmall || !isCentred(slot))))
    .sort((p, q) => endsIn(p) - endsIn(q) || p.length - q.length)
    .some((run) => move(run, (run === a ? b : a)[0].x, isSmall ? END_SLACK : 0));
}

/** The stretch of a wire that follows one of its ends. */
export function runAfter(wire: Wire, end: number): Slot[] {
  const slots = (end ? wire.slots.toReversed() : wire.slots).slice(1);
  const length = slots.findIndex(({ x }) => x !== slots[0].x);
  return length < 0 ? slots : slots.slice(0, length);
}

/** `isCentred` tells the ends that look best where they are. */
export function straighten(wire: Wire, isCentred: (slot: Slot) => boolean): void {
  for (let runs = runsOf(wire), i = 1; i < runs.length; i++) {
    if (align(runs[i - 1], runs[i], isCentred)) [runs, i] = [runsOf(wire), 0];
  }
}

/**
 * Moves a chain of nodes that are in line to the middle of the fan that it opens or closes. ELK puts it above one of
 * the branches, which is as short but lopsided.
 */
export function centreFans(boxes: readonly Box[]): void {
  const isStraight = ({ slots }: Wire): boolean => slots.every(({ x }) => x === slots[0].x);
  const isLink = (wire: Wire | undefined): wire is Wire =>
    !!wire && wire.boxes[0].below.length === 1 && wire.boxes[1].above.length === 1 && isStraight(wire);
  for (const head of boxes) {
    if (!head.vertex || isLink(head.above[0])) continue;
    const chain = [head];
    for (let box = head; isLink(box.below[0]);) chain.push((box = box.below[0].boxes[1]));
    if (chain.some(({ children }) => children.length > 0)) continue;
    const { x } = head.slot;
    const middles = [head.above, chain.at(-1)!.below].flatMap((fan, end) => {
      if (fan.length === 0) return [];
      const places = fan.map(({ boxes: ends }) => ends[end].slot.x);
      const [low, high] = [places.reduce((a, b) => Math.min(a, b)), places.reduce((a, b) => Math.max(a, b))];
      const isSettled = fan.some(
        (wire) => isStraight(wire) && (wire.isPreferred || fan.length === 1 || fan.length % 2 === 1),
      );
      if (fan.length === 1 && !isSettled) return [];
      const middle = Math.round((low + high) / 2);
      return isSettled ||
        fan.some((wire) => wire.isReversed) ||
        places.some((at) => Math.abs(at - middle) < SMALL_SHIFT)
        ? x
        : middle;
    });
    if (middles.length === 0 || Math.abs(middles[0] - middles.at(-1)!) > 1) continue;
    const links = chain.slice(0, -1).flatMap(({ below }) => below[0].slots.slice(1, -1));
    if (!move([...chain.map(({ slot }) => slot), ...links], middles[0])) continue;
    for (const { above, below } of chain) {
      for (const { slots } of above) slots.at(-1)!.x = middles[0];
      for (const { slots } of below) slots[0].x = middles[0];
    }
  }
}
