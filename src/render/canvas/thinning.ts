// Where thousands of items lie on one another, as in a pile of nodes or along a hub's lines, a smaller piece of the
// picture holds just as many. Only those that make a difference to it are painted.
import { hasCaptions } from '../../drawing/captions.js';
import type { Point } from '../../geometry/point.js';
import type { Rect } from '../../geometry/rect.js';
import { compareZ } from '../../model/table.js';
import { isNode, type ItemRecord } from '../../records/records.js';

/** The parts of a line that are in an area, as text. Empty if it passes by. */
function courseIn(trace: readonly Point[], { x, y, width, height }: Rect): string {
  let course = '';
  for (let i = 1; i < trace.length; i++) {
    const a = trace[i - 1];
    const b = trace[i];
    const left = Math.max(x, Math.min(a.x, b.x));
    const right = Math.min(x + width, Math.max(a.x, b.x));
    const top = Math.max(y, Math.min(a.y, b.y));
    const bottom = Math.min(y + height, Math.max(a.y, b.y));
    if (left > right || top > bottom) continue;
    const isSlanted = a.x !== b.x && a.y !== b.y;
    course += isSlanted ? `${a.x} ${a.y} ${b.x} ${b.y};` : `${left | 0} ${top | 0} ${right | 0} ${bottom | 0};`;
  }
  return course;
}

function looksAlike(a: ItemRecord, b: ItemRecord): boolean {
  const sameKind = (isNode(a) || a.lineType) === (isNode(b) || b.lineType);
  return sameKind && a.type === b.type && a.classes === b.classes && a.style === b.style;
}

/** Drops the lines that pass an area by and all that lies under its like there. */
export function thinned(
  items: readonly ItemRecord[],
  area: Rect,
  traceOf: (id: string) => readonly Point[],
  selection: ReadonlySet<string>,
): ItemRecord[] {
  const topmost = new Map<string, ItemRecord>();
  const looks = new Map<string, number>();
  let look = 0;
  let last: ItemRecord | undefined;
  for (const item of items) {
    const place = isNode(item)
      ? [item.x, item.y, item.width, item.height, item.rotation, item.shape].join()
      : hasCaptions(item)
        ? [item.label, item.labels.length && item.id, ...traceOf(item.id).flatMap(({ x, y }) => [x, y])].join()
        : courseIn(traceOf(item.id), area);
    if (!place) continue;
    // Items that were made together mostly look alike, and their look need not be put into words again.
    if (!last || !looksAlike(item, last)) {
      const words = JSON.stringify([isNode(item) || item.lineType, item.type, item.classes, item.style]);
      if (!looks.has(words)) looks.set(words, looks.size);
      look = looks.get(words)!;
    }
    last = item;
    const key = `${place} ${selection.has(item.id) ? ~look : look}`;
    const other = topmost.get(key);
    if (!other || compareZ(other, item) < 0) topmost.set(key, item);
  }
  return [...topmost.values()];
}
