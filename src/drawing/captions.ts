import type { Point } from '../geometry/point.js';
import { stationAt } from '../geometry/polyline.js';
import { inflate, type Rect } from '../geometry/rect.js';
import type { Library } from '../library/library.js';
import { layOutText, type TextBlock, type TextRoom } from '../library/text/layout.js';
import { labelFontOf } from '../model/page-measures.js';
import { EMPTY_LIST } from '../records/json.js';
import type { Caption, ConnectionRecord, Mark, Style } from '../records/records.js';
import type { Route } from '../routing/route.js';

/** A caption wraps at this width. */
export const CAPTION_WIDTH = 160;
export const CAPTION_PADDING = 2;

export interface PlacedCaption {
  /** In `labels`; -1 is `label`. */
  readonly index: number;
  readonly text: string;
  readonly marks: readonly Mark[];
  /** The connection's style with the caption's own on top. */
  readonly style: Style;
  readonly centre: Point;
}

/** Every caption, empty ones too. */
export function placeCaptions(connection: ConnectionRecord, route: Route): PlacedCaption[] {
  const main: Caption = {
    text: connection.label,
    ...(connection.labelPosition ?? { at: route.labelAt, dx: route.labelOffset?.x, dy: route.labelOffset?.y }),
  };
  return [main, ...connection.labels].map(({ text, at, dx = 0, dy = 0, style }, place) => {
    const { x, y } = stationAt(route.trace, at).point;
    return {
      index: place - 1,
      text,
      marks: place === 0 ? connection.marks : EMPTY_LIST,
      style: style ? { ...connection.style, ...style } : connection.style,
      centre: { x: x + dx, y: y + dy },
    };
  });
}

export function hasCaptions(connection: ConnectionRecord): boolean {
  return connection.label !== '' || connection.labels.length > 0;
}

export function captionRoomOf({ centre, style }: PlacedCaption): TextRoom {
  return {
    x: centre.x - CAPTION_WIDTH / 2,
    y: centre.y,
    width: CAPTION_WIDTH,
    height: 0,
    alignX: 0.5,
    alignY: 0.5,
    textAlign: style.textAlign === 'left' || style.textAlign === 'right' ? style.textAlign : 'center',
    wrap: style.wrap !== false,
    rotation: 0,
  };
}

/** A caption as it is drawn, in diagram coordinates. */
export interface DrawnCaption extends PlacedCaption {
  readonly block: TextBlock;
  /** The text with its padding. */
  readonly box: Rect;
}

/** The captions that have text. With the diagram's library, they are in the fonts of the page that shows it. */
export function captionsOf(connection: ConnectionRecord, route: Route, library?: Library): DrawnCaption[] {
  if (!hasCaptions(connection)) return [];
  return placeCaptions(connection, route).flatMap((caption) => {
    const { text, marks, style } = caption;
    if (!text) return [];
    const block = layOutText(text, captionRoomOf(caption), labelFontOf(connection, library, style), { marks });
    return { ...caption, block, box: inflate(block, CAPTION_PADDING) };
  });
}
