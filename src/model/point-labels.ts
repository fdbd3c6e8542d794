// How much room the labels of a node's points take inside it.
import type { Side } from '../geometry/point.js';
import type { Library } from '../library/library.js';
import type { Font } from '../library/text/font.js';
import { layOutText } from '../library/text/layout.js';
import { measureText } from '../library/text/measure.js';
import type { NodeRecord } from '../records/records.js';
import { layoutOf, localPointsOf } from './node-geometry.js';
import { hasOwnPoints } from './node-points.js';
import { labelFontOf, type Size } from './page-measures.js';
import { textRoomOf } from './text-room.js';

/** Between a point and its label, in pixels. */
export const POINT_LABEL_GAP = 9;
const FONT_SHARE = 11 / 14;
/** The least distance between two points with labels, in ems of those. */
const SPACING = 1.6;
/** A shape whose content area is less than this share of it, like a diamond, has no room along its edges. */
const BOXY = 0.8;

export function pointFontOf(node: NodeRecord, library: Library): Font {
  const font = labelFontOf(node, library);
  return { ...font, fontSize: Math.round(font.fontSize * FONT_SHARE), fontWeight: '400', fontStyle: 'normal' };
}

/**
 * The size at which the labels of a node's points fit inside it, around its own label. Undefined where it has none,
 * or where they belong outside at any size.
 */
export function sizeForPoints(node: NodeRecord, library: Library): Size | undefined {
  const type = library.nodeTypes.get(node.type);
  if (!hasOwnPoints(node, type) || node.style.showPoints === false) return undefined;
  if (type?.template || type?.content || type?.rows) return undefined;
  const points = localPointsOf(node, library);
  const { content } = layoutOf({ ...node, width: 1000, height: 1000 }, library);
  if (!points.some(({ label }) => label) || Math.min(content.width, content.height) < 1000 * BOXY) return undefined;
  const font = pointFontOf(node, library);
  const [left, top, right, bottom] = (['left', 'top', 'right', 'bottom'] as Side[]).map((side) => {
    const widths = points.filter((point) => point.side === side).map(({ label = '' }) => measureText(label, font));
    const widest = Math.max(0, ...widths);
    return { gaps: widths.length + 1, width: widest && widest + 2 * POINT_LABEL_GAP };
  });
  const room = { ...textRoomOf(node, library), wrap: false, overflow: undefined };
  const title = node.label ? layOutText(node.label, room, labelFontOf(node, library), { marks: node.marks }) : undefined;
  const step = font.fontSize * SPACING;
  const across = title ? title.width + 2 * Math.max(left.width, right.width) : left.width + right.width;
  const down = (title?.height ?? 0) + (top.width || bottom.width ? 2 * (step + POINT_LABEL_GAP / 2) : 0);
  return {
    width: Math.max(across, top.gaps * top.width, bottom.gaps * bottom.width),
    height: Math.max(down, ...[left, right].map(({ gaps, width }) => (width ? gaps * step : 0))),
  };
}
