// Keeps a container wide enough for its title, and the lines that enter it off that title.
import { UP, type FlowAxes } from '../flow-axes.js';
import { addSlot, LINE_ROOM, PADDING, type Box, type Row } from './model.js';

/** Between a title and the container's side. */
const INSET = 8;
/** The most that a container grows to move its title out of the way: in pixels, or as a share of its width. */
const MAX_WIDENING = { pixels: 190, share: 0.4 };

interface TitleRow {
  readonly row: Row;
  readonly x: number;
  readonly half: number;
  readonly align: number;
}

/** The title of a container, if it lies across the flow. */
function titleRowOf({ vertex, rows, slot, half: room }: Box, axes: FlowAxes): TitleRow | undefined {
  const title = vertex?.contents?.title;
  if (!title?.length || !(axes.headingOf(title.side) & 1)) return undefined;
  const half = Math.ceil(title.length / 2) + 2;
  const x = Math.round(slot.x + (2 * title.align - 1) * (room - INSET - half));
  return { row: rows.at(axes.headingOf(title.side) === UP ? 0 : -1)!, x, half, align: title.align };
}

/** Adds to a container's padding what its title needs. Returns whether it did. */
export function widenForTitle(box: Box, axes: FlowAxes, mayShift: boolean): boolean {
  const title = titleRowOf(box, axes);
  if (!title) return false;
  const { row, x, half, align } = title;
  const clear = half + LINE_ROOM;
  const isClear = (at: number): boolean => row.slots.every((slot) => Math.abs(slot.x - at) >= clear);
  const lacking = Math.max(0, half + INSET - box.half);
  // However long the title, there is enough to take it off lines that enter in the middle.
  const limit = Math.max(MAX_WIDENING.pixels, MAX_WIDENING.share * 2 * box.half, 2 * (clear + PADDING));
  const shifts = (isClear(x) || !mayShift ? [] : row.slots.flatMap((slot) => [slot.x - clear - 1, slot.x + clear + 1]))
    .filter(isClear)
    .map((at) => ({ side: Number(at > x), growth: Math.ceil(Math.abs(at - x) / (at > x ? align : 1 - align)) }))
    .filter(({ growth }) => growth <= limit)
    .sort((a, b) => a.growth - b.growth);
  const added = [lacking, lacking];
  if (shifts.length > 0) {
    const { side, growth } = shifts[0];
    added.fill(Math.max(0, Math.ceil(lacking - growth / 2)))[side] += growth;
  } else if (!isClear(x)) {
    // The lines will go round the title, and need room beside it.
    added.fill(Math.max(0, half + INSET + 2 * LINE_ROOM * row.slots.length - box.half));
  }
  added.forEach((more, side) => (box.widening[side] += more));
  return added.some((more) => more > 0);
}

/** Gives the title a slot, and moves the lines that would strike it to its nearer side. */
export function clearTitle(box: Box, axes: FlowAxes): void {
  const title = titleRowOf(box, axes);
  if (!title) return;
  const { slots } = title.row;
  const own = addSlot(title.row, title.x, title.half);
  for (const sign of [-1, 1]) {
    for (let i = slots.indexOf(own) + sign; slots[i]; i += sign) {
      const [inner, slot] = [slots[i - sign], slots[i]];
      const least = inner.x * sign + inner.half + slot.half;
      // A step of a few pixels would look like a mistake.
      if (slot.x * sign < least) slot.x = Math.max(least, slot.x * sign + 2 * LINE_ROOM) * sign;
    }
  }
}
