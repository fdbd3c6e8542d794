// Where text lies, for lines to keep off. Widths are estimated, never measured, so that routes are the same everywhere.
import { boundsOf, centreOf, fromLocal } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import type { Shape } from '../library/shapes/types.js';
import { estimateText } from '../library/text/estimate.js';
import { styledFont } from '../library/text/font.js';
import { layOutText, type TextRoom } from '../library/text/layout.js';
import { textRoomOf } from '../model/text-room.js';
import type { ConnectionRecord, Mark, NodeRecord, Style } from '../records/records.js';
import { around, toExtent, type Extent, type Pair } from './plane.js';

/** The part of a label that lies further than this from its node is not avoided. */
export const LABEL_RANGE = 160;
/** The side of the node on which each placement lies. */
const LABEL_SIDES: Readonly<Record<string, number | undefined>> = { left: 0, above: 1, right: 2, below: 3 };
/** A size at which no margin uses up a shape. */
const PROBE = 1000;
const CAPTION_PADDING = 3;
const CAPTION_ROOM: TextRoom = {
  x: 0,
  y: 0,
  width: 160,
  height: 0,
  alignX: 0.5,
  alignY: 0.5,
  textAlign: 'center',
  wrap: true,
  rotation: 0,
};

const labelAreas = new WeakMap<NodeRecord, { library: Library; revision: number; area: Extent }>();
const outerSides = new WeakMap<Shape, number | null>();
const captionSizes = new WeakMap<ConnectionRecord, Pair>();

/** The width and height of a caption, with its padding. */
export function sizeOfCaption(text: string, style: Style, marks?: readonly Mark[]): Pair {
  if (!text) return [0, 0];
  const room = { ...CAPTION_ROOM, wrap: style.wrap !== false };
  const { width, height } = layOutText(text, room, styledFont(style, 'connection'), { marks, measure: estimateText });
  return [width + 2 * CAPTION_PADDING, height + 2 * CAPTION_PADDING];
}

/** The size of a connection's main caption. */
export function captionSizeOf(connection: ConnectionRecord): Pair {
  if (!connection.label) return [0, 0];
  let size = captionSizes.get(connection);
  if (!size) captionSizes.set(connection, (size = sizeOfCaption(connection.label, connection.style, connection.marks)));
  return size;
}

/** The upright box around a node's label. */
export function labelAreaOf(node: NodeRecord, library: Library): Extent {
  const known = labelAreas.get(node);
  if (known?.library === library && known.revision === library.revision) return known.area;
  const room = textRoomOf(node, library);
  const options = { marks: node.marks, measure: estimateText };
  const block = layOutText(node.label, room, styledFont(node.style, 'node'), options);
  const { x, y } = centreOf(block);
  const centre = fromLocal(node, fromLocal(room, { x: x - room.x, y: y - room.y }));
  const { width, height } = block;
  const rotation = node.rotation + room.rotation;
  const area = toExtent(boundsOf({ x: centre.x - width / 2, y: centre.y - height / 2, width, height, rotation }));
  labelAreas.set(node, { library, revision: library.revision, area });
  return area;
}

/** The side on which a shape, such as an icon, has its room for a label wholly outside itself; null for most. */
function outerSideOf(shape: Shape): number | null {
  let side = outerSides.get(shape);
  if (side === undefined) {
    const { x, y, width, height } = shape.content(PROBE, PROBE);
    const found = [x + width <= 0, y + height <= 0, x >= PROBE, y >= PROBE].indexOf(true);
    outerSides.set(shape, (side = found < 0 ? null : found));
  }
  return side;
}

/** The heading in which a node's label lies outside it, if it does. */
export function labelSideOf({ label, style, shape, rotation }: NodeRecord, library: Library): number | undefined {
  if (!label) return undefined;
  let side: number | null | undefined = style.labelPlacement && LABEL_SIDES[style.labelPlacement];
  if (typeof side !== 'number' && style.contentMargin === undefined) {
    const definition = library.shapes.get(shape);
    side = definition && outerSideOf(definition);
    if (typeof side === 'number' && (side & 1 ? style.flipY : style.flipX)) side ^= 2;
  }
  return typeof side === 'number' ? (side + Math.round((rotation % 360) / 90)) & 3 : undefined;
}

/** A label outside its node, with the gap between the two, which is too narrow for a line. */
export function outsideLabelOf(node: NodeRecord, library: Library): Extent | undefined {
  const side = labelSideOf(node, library);
  if (side === undefined) return undefined;
  const box = toExtent(boundsOf(node));
  const limit = around([box], LABEL_RANGE);
  const area = labelAreaOf(node, library).map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, limit[i])) as Extent;
  area[side ^ 2] = (side < 2 ? Math.max : Math.min)(area[side ^ 2], box[side]);
  return area;
}
