// Gives the shifts in one gap their tracks: the levels at which they run across, in the order that crosses least.
import { LINE_ROOM, type Row, type Shift, type Slot } from './model.js';

/** Costs more than any number of crossings: one line would run on top of another. */
const OVERLAP = 1e6;
const MAX_SPLITS = 20;

/** Shifts that share a trunk, and so a track. */
interface Bundle {
  readonly shifts: Shift[];
  low: number;
  high: number;
}

function bundlesOf(shifts: readonly Shift[]): Bundle[] {
  const leaving = new Map<Slot, number>();
  for (const { from } of shifts) leaving.set(from, (leaving.get(from) ?? 0) + 1);
  const bundles = new Map<Slot | Shift, Bundle>();
  for (const shift of shifts) {
    const { from, to } = shift;
    const key = leaving.get(from)! > 1 ? from : leaving.has(to) ? shift : to;
    const bundle = bundles.get(key) ?? { shifts: [], low: Infinity, high: -Infinity };
    bundle.shifts.push(shift);
    bundle.low = Math.min(bundle.low, from.x, to.x);
    bundle.high = Math.max(bundle.high, from.x, to.x);
    bundles.set(key, bundle);
  }
  return [...bundles.values()];
}

function meet(a: Bundle, b: Bundle): boolean {
  return a.low < b.high + 2 * LINE_ROOM && b.low < a.high + 2 * LINE_ROOM;
}

/** Whether the lower shift would come down on top of the upper one's way out of the gap. */
function overlaps(upper: Shift, lower: Shift): boolean {
  return upper.to !== lower.from && Math.abs(upper.to.x - lower.from.x) <= LINE_ROOM;
}

function costOf(upper: Bundle, lower: Bundle): number {
  const spans = ({ from, to }: Shift, { x }: Slot): number => Number((from.x - x) * (to.x - x) < 0);
  let cost = 0;
  for (const a of upper.shifts) {
    for (const b of lower.shifts)
      cost += overlaps(a, b) || b.to === a.from ? OVERLAP : spans(a, b.from) + spans(b, a.to);
  }
  return cost;
}

/** From the top. Each bundle in turn is moved to where it costs least. */
function inOrder(bundles: readonly Bundle[]): Bundle[] {
  const gains = new Map(
    bundles.map((a) => [
      a,
      new Map(bundles.filter((b) => a !== b && meet(a, b)).map((b) => [b, costOf(a, b) - costOf(b, a)])),
    ]),
  );
  const order: Bundle[] = [];
  for (const bundle of [...bundles, ...bundles, ...bundles]) {
    if (order.length === bundles.length) order.splice(order.indexOf(bundle), 1);
    const gainBelow = gains.get(bundle)!;
    let [best, most, gain] = [0, 0, 0];
    order.forEach((other, i) => {
      gain += gainBelow.get(other) ?? 0;
      if (gain >= most) [best, most] = [i + 1, gain];
    });
    order.splice(best, 0, bundle);
  }
  return order;
}

/** Two lines that swap places cannot both cross in one step. This one takes two, by way of a free place between. */
function split(row: Row, shift: Shift): void {
  const { wire, from, to } = shift;
  const isFree = (x: number): boolean =>
    row.shifts.every((other) => [other.from, other.to].every((slot) => Math.abs(slot.x - x) > LINE_ROOM));
  let x = Math.round((from.x + to.x) / 2);
  for (let step = 1; !isFree(x); step++) x += step % 2 ? step : -step;
  const between = { x, half: LINE_ROOM, row };
  const index = wire.slots.indexOf(from);
  wire.slots.splice(index + 1, 0, between);
  wire.gaps.splice(index, 0, row);
  row.shifts.splice(row.shifts.indexOf(shift), 1, { ...shift, to: between }, { ...shift, from: between });
}

function firstOverlap(order: readonly Bundle[]): Shift | undefined {
  for (const [i, upper] of order.entries()) {
    for (const lower of order.slice(i + 1)) {
      const shift = meet(upper, lower) && upper.shifts.find((a) => lower.shifts.some((b) => overlaps(a, b)));
      if (shift) return shift;
    }
  }
  return undefined;
}

export function assignTracks(row: Row): void {
  let order = inOrder(bundlesOf(row.shifts));
  for (let count = 0, shift; count < MAX_SPLITS && (shift = firstOverlap(order)); count++) {
    split(row, shift);
    order = inOrder(bundlesOf(row.shifts));
  }
  order.forEach((bundle, i) => {
    const track = order
      .slice(0, i)
      .reduce((least, upper) => (meet(upper, bundle) ? Math.max(least, upper.shifts[0].track + 1) : least), 0);
    for (const shift of bundle.shifts) shift.track = track;
    row.trackCount = Math.max(row.trackCount, track + 1);
  });
}
