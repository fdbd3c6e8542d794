import { tidy } from '../geometry/point.js';
import { enclose, inflate, type Rect } from '../geometry/rect.js';
import { layOutText } from '../library/text/layout.js';
import type { ConnectionRecord } from '../records/records.js';
import type { Route } from '../routing/route.js';
import { CAPTION_PADDING, captionRoomOf, hasCaptions, placeCaptions } from './captions.js';
import { connectionLookOf } from './item-look.js';
import type { Looks } from './look.js';

/** Further than any arrowhead or shadow reaches. */
const AROUND = 2000;

const pathOf = ({ x, y, width, height }: Rect): string =>
  `M${tidy(x)} ${tidy(y)}h${tidy(width)}v${tidy(height)}h${tidy(-width)}Z`;

/**
 * Where the background is see-through, a caption cannot cover its line with it, so the line gets a gap instead.
 * This is the area that is left for the line, as path data by the even-odd rule; empty if it needs no gap.
 */
export function besideCaptions(connection: ConnectionRecord, route: Route, looks: Looks): string {
  if (!looks.seeThrough || !hasCaptions(connection)) return '';
  const gaps = placeCaptions(connection, route).flatMap((caption) => {
    const { text, marks, style } = caption;
    if (!text || style.labelBackground !== undefined) return [];
    const block = layOutText(text, captionRoomOf(caption), connectionLookOf(connection, looks, style), { marks });
    return inflate(block, CAPTION_PADDING);
  });
  return gaps.length > 0 ? [inflate(enclose(route.trace)!, AROUND), ...gaps].map(pathOf).join('') : '';
}
