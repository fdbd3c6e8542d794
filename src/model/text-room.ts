import { centreOf, type Rect } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import type { NodeRecord } from '../records/records.js';
import { parseContentMargin } from '../library/shapes/content-margin.js';
import type { ContentBox } from '../library/shapes/types.js';
import type { TextRoom } from '../library/text/layout.js';
import { ROW_PADDING } from '../library/rows/columns.js';
import { isTitleOnly, shapeOf } from './node-geometry.js';
import { roomOfPointLabels } from './point-labels.js';
import { rowLayoutOf } from './row-layout.js';

/** The least room for a label beside a node, and its distance from the node. */
const OUTSIDE_WIDTH = 120;
const OUTSIDE_HEIGHT = 36;
const GAP = 4;

/** Which way a placement lies from the node. */
const PLACEMENTS = new Map([
  ['above', [0, -1]],
  ['below', [0, 1]],
  ['left', [-1, 0]],
  ['right', [1, 0]],
]);

const ALIGNMENTS = new Map([
  ['left', 0],
  ['top', 0],
  ['center', 0.5],
  ['middle', 0.5],
  ['right', 1],
  ['bottom', 1],
]);

function marginBox(margin: unknown, width: number, height: number): ContentBox | undefined {
  try {
    return margin === undefined ? undefined : parseContentMargin(String(margin))(width, height);
  } catch {
    // Like any other style value that cannot be read, it has no effect.
    return undefined;
  }
}

function contentBoxOf(node: NodeRecord, library: Library): ContentBox {
  const { width, height, style } = node;
  const rows = rowLayoutOf(node, library);
  if (rows) {
    const room = Math.max(0, width - 2 * ROW_PADDING);
    return { x: ROW_PADDING, y: 0, width: room, height: Math.min(height, rows.titleHeight), alignX: 0.5, alignY: 0.5 };
  }
  if (isTitleOnly(node, library)) return shapeOf(node, library).content(width, height);
  const placement = PLACEMENTS.get(style.labelPlacement!);
  if (placement) {
    const [across, down] = placement;
    const wide = Math.max(width, OUTSIDE_WIDTH);
    const high = down ? OUTSIDE_HEIGHT : height;
    const inset = marginBox(style.contentMargin, wide, high);
    const share = ALIGNMENTS.get(style.textAlign!) ?? 0.5;
    const gap = inset ? 0 : GAP;
    return {
      x: (across > 0 ? width + gap : across < 0 ? -wide - gap : (width - wide) * share) + (inset?.x ?? 0),
      y: (down > 0 ? height + gap : down < 0 ? -high - gap : 0) + (inset?.y ?? 0),
      width: inset?.width ?? wide,
      height: inset?.height ?? high,
      alignX: (1 - across) / 2,
      alignY: (1 - down) / 2,
    };
  }
  const own = marginBox(style.contentMargin, width, height);
  const box = own ?? shapeOf(node, library).content(width, height);
  const labels = own ? undefined : roomOfPointLabels(node, library);
  if (labels) {
    const [x, y] = [Math.max(box.x, labels.marginX), Math.max(box.y, labels.marginY)];
    return { ...box, x, y, width: Math.max(0, width - 2 * x), height: Math.max(0, height - 2 * y) };
  }
  if (own || !(style.flipX || style.flipY)) return box;
  return {
    ...box,
    ...(style.flipX && { x: width - box.x - box.width, alignX: 1 - box.alignX }),
    ...(style.flipY && { y: height - box.y - box.height, alignY: 1 - box.alignY }),
  };
}

/** Where a node's label goes, in pixels from the node's top left corner. It may lie outside the node. */
export function textBoxOf(node: NodeRecord, library: Library): Rect {
  const { x, y, width, height } = contentBoxOf(node, library);
  return { x, y, width, height };
}

/** The text box with its alignment. For turned text it is the box before turning. */
export function textRoomOf(node: NodeRecord, library: Library): TextRoom {
  const style = isTitleOnly(node, library)
    ? ({ textOverflow: node.style.textOverflow } as NodeRecord['style'])
    : node.style;
  const box = contentBoxOf(node, library);
  const rotation = Number(style.textRotation) % 360 || 0;
  const sideways = Math.abs(rotation % 180) === 90;
  const [width, height] = sideways ? [box.height, box.width] : [box.width, box.height];
  const centre = centreOf(box);
  const alignX = ALIGNMENTS.get(style.textAlign!) ?? box.alignX;
  return {
    x: centre.x - width / 2,
    y: centre.y - height / 2,
    width,
    height,
    alignX,
    alignY: ALIGNMENTS.get(style.verticalAlign!) ?? box.alignY,
    textAlign: alignX === 0 ? 'left' : alignX === 1 ? 'right' : 'center',
    wrap: style.wrap !== false,
    rotation,
    overflow: style.textOverflow === 'ellipsis' || style.textOverflow === 'shrink' ? style.textOverflow : undefined,
  };
}
