// The picture of a layered layout, in the axes of its flow. Each container is a stack of rows. A row holds slots side
// by side: for nodes, captions and passing lines. A line runs straight through a row, and shifts in the gap after it.
import type { Pair } from '../../routing/plane.js';
import type { Anchor, Arc, Vertex } from '../graph.js';

/** Half the distance between lines, and what a node adds to that. */
export const LINE_ROOM = 5;
export const NODE_MARGIN = 9;
/** Between a container's border and its contents. */
export const PADDING = 20;

/** A node, a container, the whole picture, or a place on a line that takes a row of its own. */
export interface Box {
  readonly vertex: Vertex | undefined;
  readonly parent: Box | undefined;
  readonly children: Box[];
  /** The lines that run down to it, and down from it. */
  readonly above: Wire[];
  readonly below: Wire[];
  /** Half the width of its room, and that room's length on each side of its middle. */
  half: number;
  before: number;
  after: number;
  /** How much of that room it fills, to the left and the right of its middle. */
  sides: Pair;
  /** Half the size of the node itself. */
  body: Pair;
  /** The room that it needs at each side for lines that leave sideways. */
  margin: number;
  /** How far its lines run straight before they turn. */
  stub: number;
  /** What a container's own loops take outside it: at each side, before it and after it. */
  outside: [side: number, before: number, after: number];
  /** What a container adds to its padding, on the left and the right, for its title. */
  readonly widening: Pair;
  /** Of a container: its top border, its layers and its bottom border. */
  rows: Row[];
  slot: Slot;
}

export interface Slot {
  x: number;
  /** Half the room that it takes in its row. */
  half: number;
  row: Row;
  /** Whether the slot stays where it is, though that leaves a bend in a line. */
  isHeld?: boolean;
  /** For an end on a node's left or right: how far below the node's middle it is. */
  sideways?: number;
  /** For such an end: the range that leaves its line a straight start. */
  range?: Pair;
  /** For such an end: the place on the node's far side that its line goes round to instead. */
  hook?: Slot;
}

export interface Row {
  /** From left to right. */
  slots: Slot[];
  readonly low: number;
  readonly high: number;
  /** An `end` row is the top or bottom side of one node. */
  kind: 'nodes' | 'captions' | 'border' | 'end';
  readonly boxes: Box[];
  /** The shifts in the gap after the row. */
  shifts: Shift[];
  trackCount: number;
  y: number;
  firstTrack: number;
}

/** A line, from whichever of its ends is higher. */
export interface Wire {
  readonly arc: Arc;
  readonly ends: readonly [top: Anchor, bottom: Anchor];
  readonly boxes: readonly [top: Box, bottom: Box];
  readonly isReversed: boolean;
  /** The innermost container of both ends. */
  readonly level: Box;
  /** Places in `level` that keep the ends apart by a row each. The middle one holds the caption. */
  readonly stops: Box[];
  /** How much it matters that the line is straight. */
  weight: number;
  /** Whether it carries on the flow where that forks. */
  isPreferred: boolean;
  /** Where an earlier picture had each end, across the flow from the middle of its node. */
  readonly offsets: (number | undefined)[];
  /** From end to end. */
  slots: Slot[];
  /** For each slot but the last, the row whose gap follows it. */
  gaps: Row[];
}

/** Where a wire moves across, from `slots[index]` to the next. */
export interface Shift {
  readonly wire: Wire;
  readonly from: Slot;
  readonly to: Slot;
  track: number;
}

/** One end of a wire. */
export interface End {
  readonly wire: Wire;
  /** 0 at the wire's top, which is the node's bottom; 1 at its bottom. */
  readonly index: number;
  readonly anchor: Anchor;
  /** Where the wire goes in the next row. */
  readonly next: number;
}

/** The visible ones, from left to right. */
export function endsOf(wires: readonly Wire[], index: number): End[] {
  return wires
    .filter(({ arc }) => !arc.isHidden)
    .map((wire) => ({ wire, index, anchor: wire.ends[index], next: wire.slots.at(index ? -2 : 1)!.x }))
    .sort((a, b) => a.next - b.next || a.wire.arc.order - b.wire.arc.order);
}

export function isLeaving({ wire, anchor }: End): boolean {
  return anchor === wire.arc.from;
}

export function slotOf({ wire, index }: End): Slot {
  return wire.slots.at(-index)!;
}

/** Gives ends their slot. One that several share stays where it is. */
export function attach(ends: readonly End[], slot: Slot): void {
  for (const { wire, index } of ends) wire.slots[index && wire.slots.length - 1] = slot;
  slot.isHeld ||= ends.length > 1;
}

/** Splits ends into runs that have the same key. */
export function runsBy(ends: readonly End[], keyOf: (end: End) => unknown): End[][] {
  const runs: End[][] = [];
  ends.forEach((end, i) => (i > 0 && keyOf(end) === keyOf(ends[i - 1]) ? runs.at(-1)!.push(end) : runs.push([end])));
  return runs;
}

/** Whether a box is a diamond with more than one branch. */
export function isDecision({ vertex, above, below }: Box): boolean {
  if (!vertex?.isDiamond) return false;
  return [...above, ...below].filter(({ arc }) => arc.from.vertex === vertex && !arc.isHidden).length > 1;
}

export function newRow(kind: Row['kind'], low: number, high: number): Row {
  return { slots: [], low, high, kind, boxes: [], shifts: [], trackCount: 0, y: 0, firstTrack: 0 };
}

export function addSlot(row: Row, x: number, half: number): Slot {
  const slot = { x, half, row };
  const after = row.slots.findLastIndex((other) => other.x <= x);
  row.slots.splice(after + 1, 0, slot);
  return slot;
}

/** Whether a slot can move to a place without passing its neighbours, or crowding them by more than `slack`. */
export function fitsAt(slot: Slot, x: number, slack = 0): boolean {
  const { slots, low, high } = slot.row;
  const index = slots.indexOf(slot);
  const [left, right] = [slots[index - 1], slots[index + 1]];
  if (slot.range && (x < slot.range[0] || x > slot.range[1])) return false;
  if (x < slot.x) return x - slot.half >= (left ? left.x + left.half - slack : low);
  return x === slot.x || x + slot.half <= (right ? right.x - right.half + slack : high);
}

/** A box and all inside it, outer ones first. */
export function boxesIn(box: Box): Box[] {
  const all = [box];
  for (const { children } of all) for (const child of children) all.push(child);
  return all;
}

export function captionStopOf({ stops, arc }: Wire): Box | undefined {
  return arc.caption[0] > 0 ? stops[stops.length >> 1] : undefined;
}
