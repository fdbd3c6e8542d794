// Decides where on its node each wire ends: on a named point, at a side, or along the top or bottom.
import { DOWN, LEFT, RIGHT, UP, type FlowAxes } from '../flow-axes.js';
import { chooseCorners } from './corners.js';
import { attach, endsOf, isDecision, isLeaving, LINE_ROOM, NODE_MARGIN, runsBy, slotOf } from './model.js';
import type { Box, End, Slot } from './model.js';
import { spreadEnds } from './spread.js';
import { align, runAfter } from './straighten.js';

/** A slot beside a node, outside those that it has on that side already. */
function slotBeside(box: Box, side: number, count: number, sideways: number): Slot {
  const { row, x } = box.slot;
  const nearest = Math.ceil(Math.max(box.sides[side / 2] + NODE_MARGIN + LINE_ROOM, box.body[0] + box.stub));
  const slot: Slot = { x: x + (side - 1) * (nearest + 2 * LINE_ROOM * count), half: LINE_ROOM, row, sideways };
  slot.range = side === LEFT ? [-Infinity, slot.x] : [slot.x, Infinity];
  row.slots.splice(row.slots.indexOf(box.slot) + (side ? count + 1 : -count), 0, slot);
  return slot;
}

function removeSlot(slot: Slot): void {
  slot.row.slots.splice(slot.row.slots.indexOf(slot), 1);
}

/** Brings an end's slot beside its node into line with the wire. Returns whether it is. */
function alignTurn(end: End, slot: Slot): boolean {
  const run = runAfter(end.wire, end.index);
  // The wire's other end is not ours to move, unless it is at a side too.
  const far = end.wire.slots.at(end.index ? 0 : -1)!;
  const next = run.includes(far) && far.sideways === undefined ? [{ ...far, isHeld: true }] : run;
  return next[0].x === slot.x || align([slot], next);
}

function isCrowded(slot: Slot, side: number): boolean {
  const { slots, low, high } = slot.row;
  const other = slots[slots.indexOf(slot) + side - 1];
  return other ? (other.x - slot.x) * (side - 1) < other.half + slot.half : slot.x < low || slot.x > high;
}

/** Places the ends on one node. */
class NodeEnds {
  readonly #box: Box;
  readonly #axes: FlowAxes;
  /** Those that have no place yet, at the bottom and at the top, from left to right. */
  readonly #waiting: [End[], End[]];
  /** How many slots there are beside the node, by side. */
  readonly #beside = [0, 0, 0];
  readonly #covered: number[];
  /** The ends that go to a decision's sides, and those of them that go on to its bottom and its top. */
  readonly #turned: [End, Slot][] = [];
  readonly #hooked: [End[], End[]] = [[], []];

  constructor(box: Box, axes: FlowAxes) {
    this.#box = box;
    this.#axes = axes;
    this.#waiting = [endsOf(box.below, 0), endsOf(box.above, 1)];
    // The room that was kept at a decision's sides is now for its own lines.
    box.slot.half = box.half + NODE_MARGIN;
    const { covered, loopCount } = box.vertex!;
    // A decision's loops lie on a slanted side, clear of the corners.
    const nearLoops =
      loopCount > 0 && !isDecision(box)
        ? [UP, RIGHT].map((side) => axes.headingOf(side)).filter((side) => !(side & 1))
        : [];
    this.#covered = [...covered.map((side) => axes.headingOf(side)), ...nearLoops];
  }

  #take(ends: readonly End[], slot: Slot): void {
    attach(ends, slot);
    const { index } = ends[0];
    this.#waiting[index] = this.#waiting[index].filter((end) => !ends.includes(end));
  }

  /** Named points on the left and right, and ends that a label keeps off the top or bottom. */
  placeForced(): void {
    const box = this.#box;
    for (const index of [0, 1]) {
      const isBlocked = this.#covered.includes(index ? UP : DOWN);
      const sideOf = ({ anchor: { port }, next }: End): number | undefined => {
        if (port) return this.#axes.headingOf(port.heading);
        if (!isBlocked) return undefined;
        const side = next < box.slot.x ? LEFT : RIGHT;
        return this.#covered.includes(side) ? side ^ 2 : side;
      };
      for (const side of [LEFT, RIGHT]) {
        const levelOf = ({ anchor: { port } }: End): number => (port ? this.#axes.toFlow(port.at)[1] : 0);
        // The end that is nearest to where the lines go is the innermost.
        const ends = this.#waiting[index]
          .filter((end) => sideOf(end) === side)
          .sort((a, b) => (levelOf(a) - levelOf(b)) * (index ? 1 : -1) || (a.next - b.next) * (side - 1));
        runsBy(ends, (end) => (end.anchor.port ? levelOf(end) : end.anchor.kind)).forEach((run, i, { length }) => {
          const spread =
            Math.round((i - (length - 1) / 2) * Math.min(14, (2 * box.body[1]) / (length + 1))) * (index ? 1 : -1);
          this.#take(run, slotBeside(box, side, this.#beside[side]++, run[0].anchor.port ? levelOf(run[0]) : spread));
        });
      }
    }
  }

  #isFree(side: number): boolean {
    return !this.#beside[side] && !this.#covered.includes(side);
  }

  /** Gives a decision's branches its side corners. The room for that has been kept. */
  placeBranches(): void {
    const box = this.#box;
    if (!isDecision(box)) return;
    const free = this.#waiting.map((ends) => ends.filter(({ anchor }) => !anchor.port));
    const named = this.#waiting
      .flat()
      .flatMap(({ anchor: { port } }) => (port ? this.#axes.headingOf(port.heading) : []));
    const isFree = (side: number): boolean => this.#isFree(side) && !named.includes(side);
    for (const { side, branch, passing } of chooseCorners(free, box.slot.x, isFree).turns) {
      for (const [i, end] of [branch, ...passing].entries()) {
        const sideways = Math.round((i / (passing.length + 1)) * box.body[1]) * (end.index ? 1 : -1);
        const slot = slotBeside(box, side, this.#beside[side], sideways);
        const hasRoom = i === 0 || (i === 1 && isLeaving(end));
        if (!hasRoom && isCrowded(slot, side)) removeSlot(slot);
        else {
          this.#beside[side]++;
          this.#take([end], slot);
          this.#turned.push([end, slot]);
        }
      }
    }
  }

  /** Brings the branches into line with where they go. A way back runs round the flow from side to side. */
  placeSideways(): void {
    const { x } = this.#box.slot;
    for (const [end, slot] of this.#turned.toReversed()) alignTurn(end, slot);
    for (const end of this.#waiting.flat()) {
      const others = this.#waiting[end.index];
      const side = end.next < x || (end.next === x && end === others[0] && others.length > 1) ? LEFT : RIGHT;
      const isOutermost = end === others.at(side ? -1 : 0);
      // A two-way pair runs side by side, unless it has been parted at its other end.
      const isPaired = end.wire.arc.hasParallel && end.wire.slots.at(end.index - 1)!.sideways === undefined;
      if (!end.wire.isReversed || isPaired || end.anchor.port || !isOutermost || !this.#isFree(side)) continue;
      const slot = slotBeside(this.#box, side, 0, 0);
      if (!isCrowded(slot, side) && alignTurn(end, slot)) {
        this.#beside[side]++;
        this.#take([end], slot);
      } else removeSlot(slot);
    }
  }

  /** Leads a line that passes a branch on to the far corner, if that is free or has only its like. */
  placeHooks(): void {
    const box = this.#box;
    const passing = this.#turned.filter(([, { sideways }]) => sideways).reverse();
    for (const [i, [end, slot]] of passing.entries()) {
      const index = 1 - end.index;
      const sign = Math.sign(slot.x - box.slot.x);
      // It would cross a line further out that ends on the slanted side.
      if (passing.slice(0, i).some(([, outer]) => !outer.hook && Math.sign(outer.x - box.slot.x) === sign)) continue;
      const there = [...endsOf(index ? box.above : box.below, index), ...this.#hooked[index]].map((other) => ({
        other,
        place: slotOf(other).hook ?? slotOf(other),
      }));
      const [outermost] = there
        .filter(({ place }) => place.sideways === undefined)
        .sort((a, b) => (b.place.x - a.place.x) * sign);
      const isLike = ({ anchor, wire }: End): boolean =>
        anchor.kind === end.anchor.kind && !anchor.port && !(wire.arc.hasParallel && end.wire.arc.hasParallel);
      if (this.#covered.includes(index ? UP : DOWN)) continue;
      if (outermost && (isLeaving(end) || !isLike(outermost.other))) continue;
      slot.hook = Object.assign(outermost?.place ?? { ...box.slot }, { isHeld: true });
      if (this.#hooked[index].push(end) === 1) box[index ? 'before' : 'after'] += box.stub;
    }
  }

  spread(index: number): Slot | undefined {
    return spreadEnds(this.#box, this.#waiting[index], index, this.#axes);
  }
}

/** Gives every wire's ends their slots. Returns those that are in the middle of a side. */
export function placeEnds(boxes: readonly Box[], axes: FlowAxes): Set<Slot> {
  const nodes = boxes
    .filter(({ vertex, children }) => vertex && children.length === 0)
    .map((box) => new NodeEnds(box, axes));
  for (const node of nodes) node.placeForced();
  for (const node of nodes) node.placeBranches();
  for (const node of nodes) node.placeSideways();
  const centred = new Set([0, 1].flatMap((index) => nodes.flatMap((node) => node.spread(index) ?? [])));
  for (const node of nodes) node.placeHooks();
  return centred;
}
