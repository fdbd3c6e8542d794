import type { Point } from '../geometry/point.js';
import { stationAt } from '../geometry/polyline.js';
import { inflate, type Rect } from '../geometry/rect.js';
import type { Caption, ConnectionRecord, Style } from '../records/records.js';
import type { Route } from '../routing/route.js';
import { ownLookOf } from './look.js';
import { CAPTION_FONT_SIZE, FONT_FAMILY, LINE_HEIGHT } from './palette.js';
import { estimator, layOutText, type TextRoom } from './text-layout.js';

export const CAPTION_WIDTH = 160;
export const CAPTION_PADDING = 2;

export interface PlacedCaption {
  /** In `labels`; -1 is `label`. */
  readonly index: number;
  readonly text: string;
  /** The connection's style with the caption's own on top. */
  readonly style: Style;
  readonly centre: Point;
}

/** Every caption, empty ones too. */
export function placeCaptions(connection: ConnectionRecord, route: Route): PlacedCaption[] {
  const main: Caption = { text: connection.label, ...(connection.labelPosition ?? { at: route.labelAt }) };
  return [main, ...connection.labels].map(({ text, at, dx = 0, dy = 0, style }, place) => {
    const { x, y } = stationAt(route.trace, at).point;
    return {
      index: place - 1,
      text,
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

/** The captions that have text, with their estimated boxes in diagram coordinates. */
export function captionsOf(connection: ConnectionRecord, route: Route): { index: number; text: string; box: Rect }[] {
  if (!hasCaptions(connection)) return [];
  return placeCaptions(connection, route).flatMap((caption) => {
    const { index, text, style } = caption;
    const font = {
      fontSize: CAPTION_FONT_SIZE,
      fontWeight: 'normal',
      fontFamily: FONT_FAMILY,
      lineHeight: LINE_HEIGHT,
      ...ownLookOf(style, 'connection'),
    };
    const box = inflate(layOutText(text, captionRoomOf(caption), font, estimator(font)), CAPTION_PADDING);
    return text ? { index, text, box } : [];
  });
}
