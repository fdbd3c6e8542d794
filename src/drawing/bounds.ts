import { rotatePoint } from '../geometry/point.js';
import { boundsOf, centreOf, containsRect, enclose, fromLocal, type Box, type Rect } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import { isShortLine, layOutText, type TextBlock, type TextRoom } from '../library/text/layout.js';
import { labelFontOf } from '../model/page-measures.js';
import { textRoomOf } from '../model/text-room.js';
import type { ConnectionRecord, NodeRecord } from '../records/records.js';
import type { Route } from '../routing/route.js';
import { captionsOf } from './captions.js';
import { extentOf } from './details.js';
import { pointDetailsOf } from './point-drawing.js';

/** A node's label as it is drawn, in pixels from the node's top left corner. Undefined where it shows none. */
export function labelOf(node: NodeRecord, library: Library): { block: TextBlock; room: TextRoom } | undefined {
  const type = library.nodeTypes.get(node.type);
  if (!node.label || type?.template || type?.content) return undefined;
  const room = textRoomOf(node, library);
  return { room, block: layOutText(node.label, room, labelFontOf(node, library), { marks: node.marks }) };
}

/** The box that a node's label fills, in diagram coordinates. It turns with the node and with the text. */
export function labelBoxOf(node: NodeRecord, library: Library): Box | undefined {
  const label = labelOf(node, library);
  if (!label) return undefined;
  const { block, room } = label;
  const { x, y } = fromLocal(node, rotatePoint(centreOf(block), centreOf(room), room.rotation));
  const { width, height } = block;
  return { x: x - width / 2, y: y - height / 2, width, height, rotation: node.rotation + room.rotation };
}

/** Spares most labels the layout. */
function surelyInside(node: NodeRecord, library: Library): boolean {
  const font = labelFontOf(node, library);
  const room = textRoomOf(node, library);
  const level = !room.rotation && font.fontSize * font.lineHeight <= room.height;
  return (
    level &&
    node.marks.length === 0 &&
    isShortLine(node.label, room, font) &&
    containsRect({ ...node, x: 0, y: 0 }, room)
  );
}

/** The area of a node with its label, which may lie beside it or spill out. */
export function drawnNodeBounds(node: NodeRecord, library: Library): Rect {
  const label = surelyInside(node, library) ? undefined : labelBoxOf(node, library);
  const box = label ? enclose([boundsOf(node), boundsOf(label)])! : boundsOf(node);
  const points = pointDetailsOf(node, library);
  return points ? enclose([box, ...extentOf(points).map((corner) => fromLocal(node, corner))])! : box;
}

/** The area of a line with its captions. */
export function drawnConnectionBounds(connection: ConnectionRecord, route: Route, library: Library): Rect | undefined {
  return enclose([...route.trace, ...captionsOf(connection, route, library).map(({ box }) => box)]);
}
