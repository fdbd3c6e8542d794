import type { Point } from '../geometry/point.js';
import { stationAt } from '../geometry/polyline.js';
import type { ConnectionRecord } from '../records/records.js';
import type { ObstaclesIn } from './elbow.js';
import { around, near, toPair, type Extent } from './plane.js';

/** A rough measure of text is enough to find it a free spot. */
const CHARACTER_WIDTH = 0.56;
const LINE_HEIGHT = 1.3;
const FONT_SIZE = 12;
const MAX_WIDTH = 160;
const PADDING = 4;
const STEPS = 40;

/** The fraction of a line, nearest to `middle`, where its caption covers no node and, if it can, no shared trunk. */
export function placeCaption(
  { label, style }: ConnectionRecord,
  trace: readonly Point[],
  middle: number,
  obstaclesIn: ObstaclesIn,
  otherLines: readonly Extent[],
): number {
  const size = Math.max(0, Number(style.fontSize)) || FONT_SIZE;
  const widths = label.split('\n').map((row) => row.length * size * CHARACTER_WIDTH);
  const halfWidth =
    Math.min(
      MAX_WIDTH,
      widths.reduce((a, b) => Math.max(a, b)),
    ) /
      2 +
    PADDING;
  const rows = widths.reduce((sum, width) => sum + (Math.ceil(width / MAX_WIDTH) || 1), 0);
  const halfHeight = Math.min(MAX_WIDTH, (rows * size * LINE_HEIGHT) / 2 + PADDING);
  const runs = trace.slice(1).map((point, i) => around([toPair(trace[i]), toPair(point)]));
  const trunks = otherLines.filter((other) => runs.some((run) => near(run, other, 1)));
  let best = middle;
  let least = Infinity;
  for (let step = 0; step < STEPS && least > 0; step++) {
    const at = middle + (Math.ceil(step / 2) / STEPS) * (step % 2 ? 1 : -1);
    if (at < 0.05 || at > 0.95) continue;
    const [x, y] = toPair(stationAt(trace, at).point);
    const box: Extent = [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
    let cost = trunks.some((run) => near(box, run)) ? 1 : 0;
    for (const other of obstaclesIn(around([box], step && MAX_WIDTH))) {
      const shared = (axis: number): number =>
        Math.max(0, Math.min(box[axis + 2], other[axis + 2]) - Math.max(box[axis], other[axis]));
      cost += Math.ceil(shared(0) * shared(1));
    }
    if (cost < least) [best, least] = [at, cost];
  }
  return best;
}
