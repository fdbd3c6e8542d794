// Where thousands of items lie on one another, as in a pile of nodes or along a hub's lines, a smaller piece of the
// picture holds just as many. Only those that make a difference to it are painted.
import { hasCaptions } from '../../drawing/captions.js';
import type { Point } from '../../geometry/point.js';
import type { Rect } from '../../geometry/rect.js';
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

/** Drops, from items in paint order, the lines that pass an area by and all that lies under its like there. */
export function thinned(
  items: readonly ItemRecord[],
  area: Rect,
  traceOf: (id: string) => readonly Point[],
  selection: ReadonlySet<string>,
): ItemRecord[] {
  const seen = new Set<string>();
  const kept: ItemRecord[] = [];
  for (let i = items.length - 1; i >= 0; i--) {
    const item = items[i];
    const place = isNode(item)
      ? [item.x, item.y, item.width, item.height, item.rotation, item.shape].join()
      : hasCaptions(item)
        ? [item.label, item.labels.length && item.id, ...traceOf(item.id).flatMap(({ x, y }) => [x, y])].join()
        : courseIn(traceOf(item.id), area);
    if (!place) continue;
    const look = `${isNode(item) ? '' : item.lineType} ${item.type} ${item.classes} ${selection.has(item.id)}`;
    const key = `${place} ${look} ${JSON.stringify(item.style)}`;
    if (seen.has(key)) continue;
    seen.add(key);
    kept.push(item);
  }
  return kept.reverse();
}
