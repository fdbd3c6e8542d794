// Stacks the rows, with gaps as deep as their tracks need, and reads off the places of nodes and the routes of lines.
import { simplify, type Pair } from '../../routing/plane.js';
import { DOWN, UP, type FlowAxes } from '../flow-axes.js';
import { captionStopOf, PADDING, type Box, type Row, type Wire } from './model.js';

const TRACK_SPACING = 10;
/** From a row to the nearest track. Next to a node, that has to hold an arrowhead and a rounded corner. */
function clearanceOf({ kind, boxes }: Row): number {
  return boxes.reduce((most, { stub }) => Math.max(most, stub), kind === 'border' ? 12 : 10);
}

function leastGap(upper: Row, lower: Row, spacing: number): number {
  if (upper.kind === 'border' || lower.kind === 'border') return PADDING;
  return upper.kind === 'nodes' && lower.kind === 'nodes' ? 1.5 * spacing : Math.max(0.7 * spacing, 16);
}

/** Sets each row's `y` from the container's top, and the container's own length. */
export function stackRows(box: Box, spacing: number, axes: FlowAxes): void {
  const { rows } = box;
  for (const child of box.children) if (child.children.length > 0) stackRows(child, spacing, axes);
  const title = box.vertex?.contents?.title;
  const titleSide = title && axes.headingOf(title.side);
  const roomOf = ({ boxes }: Row, side: 'before' | 'after'): number =>
    boxes.reduce((most, own) => Math.max(most, own[side]), 0);
  let y = titleSide === UP ? title!.depth : 0;
  rows.slice(0, -1).forEach((upper, i) => {
    const lower = rows[i + 1];
    const tracks = (upper.trackCount - 1) * TRACK_SPACING;
    const needed = upper.trackCount > 0 ? clearanceOf(upper) + tracks + clearanceOf(lower) : 0;
    const gap = Math.ceil(Math.max(needed, leastGap(upper, lower, spacing)));
    upper.firstTrack = y + clearanceOf(upper) + Math.floor((gap - needed) / 2);
    lower.y = y + gap + roomOf(lower, 'before');
    y = lower.y + roomOf(lower, 'after');
  });
  if (titleSide === DOWN) y += title!.depth;
  const titleLength = title && !(titleSide! & 1) ? title.length + PADDING : 0;
  const half = (box.body[1] = Math.ceil(Math.max(y, titleLength) / 2));
  [box.before, box.after] = [half + Math.ceil(box.outside[1]), half + Math.ceil(box.outside[2])];
  shiftRows(rows, Math.floor(half - y / 2));
}

function shiftRows(rows: readonly Row[], by: number): void {
  for (const row of rows) [row.y, row.firstTrack] = [row.y + by, row.firstTrack + by];
}

/** Moves the vertices to their places, and gives containers their sizes. */
export function placeBoxes(box: Box, axes: FlowAxes): void {
  for (const child of box.children) {
    const { vertex, slot } = child;
    if (!vertex) continue;
    if (child.children.length > 0) {
      const [width, height] = axes.sizeOf([2 * child.half, 2 * child.body[1]]);
      Object.assign(vertex, { width, height, body: { x: 0, y: 0, width, height } });
      shiftRows(child.rows, slot.row.y - child.body[1]);
      placeBoxes(child, axes);
    }
    axes.put(vertex, [slot.x, slot.row.y]);
  }
}

export function guideWire(wire: Wire, axes: FlowAxes): void {
  const { slots, gaps, boxes, arc } = wire;
  const [start, end] = boxes.map(({ slot: { x: middle, row }, body, before, after }, index): Pair[] => {
    const { x, sideways, hook } = slots.at(-index)!;
    if (hook) {
      const [edge, track] = index ? [body[1], after] : [-body[1], -before];
      return [
        [hook.x, row.y + edge],
        [hook.x, row.y + track],
        [x, row.y + track],
      ];
    }
    if (sideways === undefined) return [[x, row.y + (index ? -body[1] : body[1])]];
    return [middle + Math.sign(x - middle) * body[0], x].map((at) => [at, row.y + sideways]);
  });
  const shifts = gaps.flatMap((gap, i): Pair[] => {
    const shift = gap.shifts.find((each) => each.wire === wire && each.from === slots[i]);
    return shift ? [shift.from, shift.to].map(({ x }) => [x, gap.firstTrack + shift.track * TRACK_SPACING]) : [];
  });
  const corners = simplify([...start, ...shifts, ...end.reverse()]);
  const caption = captionStopOf(wire)?.slot;
  axes.guide(arc, wire.isReversed ? corners.reverse() : corners, caption && [caption.x, caption.row.y]);
}
