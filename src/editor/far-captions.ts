import { CAPTION_WIDTH, hasCaptions } from '../drawing/captions.js';
import { enclose, inflate, intersects, type Rect } from '../geometry/rect.js';
import type { Diagram } from '../model/diagram.js';
import { isConnection, type ConnectionRecord, type ItemRecord } from '../records/records.js';
import type { RouteCache } from '../routing/route-cache.js';

/** How far from its line or node a label is found through the spatial index, in diagram units. */
export const LABEL_REACH = 100;
/** The page's CSS can change at any time, so a caption is taken to be at least this large. */
const LARGE_FONT = 24;

/** At most how far a connection's captions reach from its line. */
function captionReachOf({ label, marks, labelPosition, labels, style }: ConnectionRecord): number {
  let reach = 0;
  for (const caption of [{ ...labelPosition, text: label, style }, ...labels]) {
    const { text, dx = 0, dy = 0 } = caption;
    const { fontSize, wrap } = { ...style, ...caption.style };
    const size = marks.reduce(
      (most, mark) => Math.max(most, mark.fontSize ?? 0),
      Math.max(LARGE_FONT, Number(fontSize) || 0),
    );
    const length = text.length * size;
    const width = wrap === false ? length : Math.min(length, CAPTION_WIDTH);
    const height = (Math.floor(length / CAPTION_WIDTH) + text.split('\n').length) * size * 1.25;
    reach = Math.max(reach, Math.abs(dx) + width / 2, Math.abs(dy) + height / 2);
  }
  return reach;
}

const known = new WeakMap<Diagram, Map<string, number>>();

/** The connections with a caption that may lie beyond `LABEL_REACH`, by id, each with how far. */
export function farCaptionsOf(diagram: Diagram): ReadonlyMap<string, number> {
  const found = known.get(diagram);
  if (found) return found;
  const reaches = new Map<string, number>();
  const note = (id: string, record: ItemRecord | undefined): void => {
    const reach = isConnection(record) && hasCaptions(record) ? captionReachOf(record) : 0;
    if (reach > LABEL_REACH) reaches.set(id, reach);
    else if (reaches.size > 0) reaches.delete(id);
  };
  diagram.entries.forEach(({ record }, id) => note(id, record));
  diagram.observe((changes) => changes.forEach(({ id, after }) => note(id, after)));
  known.set(diagram, reaches);
  return reaches;
}

/** The connections whose captions may show in an area though their lines lie more than `beyond` outside it. */
export function linesCaptionedIn(
  { diagram, routes }: { diagram: Diagram; routes: RouteCache },
  area: Rect,
  beyond: number,
): string[] {
  const ids: string[] = [];
  for (const [id, reach] of farCaptionsOf(diagram)) {
    const line = reach > beyond && enclose(routes.peek(id)?.trace ?? routes.sketchOf(id));
    if (line && intersects(inflate(line, reach), area)) ids.push(id);
  }
  return ids;
}
