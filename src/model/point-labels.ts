// How much room the labels of a node's points take inside it.
import type { Side } from '../geometry/point.js';
import type { Library } from '../library/library.js';
import type { Font } from '../library/text/font.js';
import { measureText } from '../library/text/measure.js';
import type { NodeRecord } from '../records/records.js';
import { localPointsOf } from './node-geometry.js';
import { hasOwnPoints } from './node-points.js';
import { labelFontOf, type Size } from './page-measures.js';

/** Between a point and its label, in pixels. */
export const POINT_LABEL_GAP = 9;
const FONT_SHARE = 11 / 14;
/** The least distance between two points with labels, in ems of those. */
const SPACING = 1.6;
/** A shape whose content area is less than this share of it, like a diamond, has no room along its edges. */
const BOXY = 0.8;
/** In ems. The node's label is given at least this much width, if it can use it, before it has to wrap. */
const LABEL_ROOM = 7;

/** The least size of the node, and the margin that the labels take on each side of its own label. */
interface PointRoom extends Size {
  readonly marginX: number;
  readonly marginY: number;
}

export function pointFontOf(node: NodeRecord, library: Library): Font {
  const font = labelFontOf(node, library);
  return { ...font, fontSize: Math.round(font.fontSize * FONT_SHARE), fontWeight: '400', fontStyle: 'normal' };
}

/**
 * The size at which the labels of a node's points fit inside it, around its own label. Undefined where it has none,
 * or where they belong outside at any size.
 */
export function sizeForPoints(node: NodeRecord, library: Library): PointRoom | undefined {
  const type = library.nodeTypes.get(node.type);
  if (!hasOwnPoints(node, type) || node.style.showPoints === false) return undefined;
  const place = node.style.pointLabels ?? (type?.template || type?.content ? 'outside' : 'inside');
  if (place === 'outside' || type?.rows) return undefined;
  const points = localPointsOf(node, library);
  if (!points.some(({ label }) => label)) return undefined;
  const content = library.shapes.get(node.shape)?.content(1000, 1000);
  if (content && Math.min(content.width, content.height) < 1000 * BOXY) return undefined;
  const font = pointFontOf(node, library);
  const [left, top, right, bottom] = (['left', 'top', 'right', 'bottom'] as Side[]).map((side) => {
    const widths = points.filter((point) => point.side === side).map(({ label = '' }) => measureText(label, font));
    const widest = Math.max(0, ...widths);
    return { gaps: widths.length + 1, width: widest && widest + 2 * POINT_LABEL_GAP };
  });
  const own = labelFontOf(node, library);
  const lines = node.label && !type?.template && !type?.content ? node.label.split('\n') : [];
  const title = Math.min(LABEL_ROOM * own.fontSize, Math.max(0, ...lines.map((line) => measureText(line, own) + 2)));
  const step = font.fontSize * SPACING;
  const marginX = Math.max(left.width, right.width);
  const marginY = top.width || bottom.width ? step + POINT_LABEL_GAP / 2 : 0;
  const across = title ? title + 2 * marginX : left.width + right.width;
  const down = lines.length * own.fontSize * own.lineHeight + 2 * marginY;
  return {
    marginX,
    marginY,
    width: Math.max(across, top.gaps * top.width, bottom.gaps * bottom.width),
    height: Math.max(down, ...[left, right].map(({ gaps, width }) => (width ? gaps * step : 0))),
  };
}

/** The room that the labels of points take inside the node. Undefined where it is too small, and they stand outside. */
export function roomOfPointLabels(node: NodeRecord, library: Library): PointRoom | undefined {
  const room = sizeForPoints(node, library);
  // A node that was sized for its labels elsewhere may measure a little differently here.
  return room && room.width <= node.width + 3 && room.height <= node.height + 3 ? room : undefined;
}
