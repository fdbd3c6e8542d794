import { CAPTION_WIDTH, placeCaptions } from '../../drawing/captions.js';
import { from, originNear } from '../../drawing/origin.js';
import type { Editor } from '../../editor/editor.js';
import { toScreen } from '../../editor/viewport.js';
import { clamp, type Point } from '../../geometry/point.js';
import { centreOf, fromLocal } from '../../geometry/rect.js';
import { textRoomOf } from '../../model/text-room.js';
import { isNode, type ItemRecord } from '../../records/records.js';

const NARROWEST = 48;
/** However far the view is zoomed out, the text being typed is no smaller than this share of its size. */
const SMALLEST_SCALE = 0.8;
/** In screen pixels: between the bar and the field, and between either and an edge. */
const GAP = 8;

interface Place {
  /** The spot of the field at the shares `alignX` and `alignY` of its size. */
  readonly at: Point;
  readonly alignX: number;
  readonly alignY: number;
  readonly rotation: number;
  /** Undefined makes the field as wide as its text, up to `maxWidth`. */
  readonly width?: number;
  readonly maxWidth?: number;
  readonly textAlign: string;
}

function placeOf({ diagram, routes }: Editor, item: ItemRecord, caption: number): Place {
  if (!isNode(item)) {
    const { centre, style } = placeCaptions(item, routes.routeOf(item.id)!)[caption + 1];
    const maxWidth = style.wrap === false ? undefined : CAPTION_WIDTH;
    return { at: centre, alignX: 0.5, alignY: 0.5, rotation: 0, maxWidth, textAlign: style.textAlign ?? 'center' };
  }
  const room = textRoomOf(item, diagram.library);
  const { rotation } = item;
  const { textAlign } = room;
  // A label that runs up a swimlane's strip is typed level.
  if (room.rotation) {
    return {
      at: fromLocal(item, centreOf(room)),
      alignX: 0.5,
      alignY: 0.5,
      rotation,
      width: clamp(room.width, NARROWEST, 140),
      textAlign,
    };
  }
  const { alignX, alignY } = room;
  const at = fromLocal(item, { x: room.x + room.width * alignX, y: room.y + room.height * alignY });
  const width = item.autoSize === 'none' ? Math.max(room.width, NARROWEST) : room.width;
  return { at, alignX, alignY, rotation, width: room.wrap ? width : undefined, textAlign };
}

/** Lays the field, which is in the diagram's coordinates, over the label. */
export function placeField(field: HTMLElement, editor: Editor, item: ItemRecord, caption: number): void {
  const { at, alignX, alignY, rotation, width, maxWidth, textAlign } = placeOf(editor, item, caption);
  const { x, y } = from(originNear(editor.viewport), at);
  const scale = Math.max(1, SMALLEST_SCALE / editor.viewport.zoom);
  Object.assign(field.style, {
    textAlign,
    width: width === undefined ? '' : `${width}px`,
    maxWidth: maxWidth === undefined ? '' : `${maxWidth + 6}px`,
    paddingInline: width === undefined ? '3px' : '',
    transform: `translate(${x}px,${y}px) rotate(${rotation}deg) scale(${scale}) translate(${-100 * alignX}%,${-100 * alignY}%)`,
  });
}

/** Puts the bar, which is in the view's coordinates, above the field and its node, or below where there is no room. */
export function placeBar(
  bar: HTMLElement,
  field: HTMLElement,
  editor: Editor,
  item: ItemRecord,
  fromClient: (point: Point) => Point,
): void {
  const { left, top, right, bottom } = field.getBoundingClientRect();
  const [start, end] = [fromClient({ x: left, y: top }), fromClient({ x: right, y: bottom })];
  const { offsetWidth: width, offsetHeight: height } = bar;
  const { size, viewport } = editor;
  // It clears a small node, and stays by the text of a large one.
  const above = (isNode(item) ? clamp(toScreen(viewport, item).y, start.y - 40, start.y) : start.y) - height - GAP;
  const x = clamp((start.x + end.x - width) / 2, GAP / 2, size.width - width - GAP / 2);
  // A second row opens away from the field, so that the buttons stay under the pointer.
  bar.style.flexDirection = above < GAP ? 'column' : 'column-reverse';
  bar.style.translate = `${Math.round(x)}px ${Math.round(above < GAP ? end.y + GAP : above)}px`;
}

/** How far the field has to move up, in the view's pixels, to clear an on-screen keyboard without leaving the view. */
export function coveredHeight(field: HTMLElement, fromClient: (point: Point) => Point): number {
  const visible = field.ownerDocument.defaultView?.visualViewport;
  if (!visible) return 0;
  const inView = (y: number): number => fromClient({ x: 0, y }).y;
  const { top, bottom } = field.getBoundingClientRect();
  const covered = inView(bottom) + GAP - inView(visible.offsetTop + visible.height);
  return Math.max(0, Math.min(covered, inView(top) - GAP));
}
