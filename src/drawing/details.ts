import type { Point } from '../geometry/point.js';
import { cornersOf, enclose, inflate, type Rect } from '../geometry/rect.js';
import type { Font } from '../library/text/font.js';
import { layOutText, ALIGN_SHARES, type TextBlock, type TextRoom } from '../library/text/layout.js';
import type { Look } from './look.js';

/** One line of text on a node besides its label: a cell of a row, or the label of a point. */
export interface DetailText {
  readonly text: string;
  /** Text that is wider gets an ellipsis. */
  readonly box: Rect;
  readonly align: TextRoom['textAlign'];
  readonly font: Pick<Font, 'fontSize' | 'fontWeight'>;
  readonly opacity: number;
  /** Text beside the node stands on the page, so its colour does not follow the node's fill. */
  readonly outside?: boolean;
  readonly parts: string;
}

/** A connection point that always shows. */
export interface PointDot extends Point {
  /** Outputs are filled with the node's stroke, and the others with its fill. */
  readonly solid: boolean;
  /** By default that of a point. */
  readonly radius?: number;
  readonly parts: string;
}

/** What a node shows besides its shape and label, in pixels from its top left corner. It is not mirrored. */
export interface NodeDetails {
  readonly texts: readonly DetailText[];
  readonly dots: readonly PointDot[];
}

export const DOT_RADIUS = 4;

/** The node's look as it applies to one of its details. `plain` is that look without the node's own style. */
export function detailLookOf({ font, outside }: DetailText, look: Look, plain: Look): Look {
  const textColor = outside ? plain.textColor : look.textColor;
  return { ...look, ...font, textColor, fontStyle: 'normal', textDecoration: 'none', labelBackground: 'transparent' };
}

export function layOutDetail({ text, box, align }: DetailText, look: Look): TextBlock {
  const alignX = ALIGN_SHARES[align];
  return layOutText(
    text,
    { ...box, alignX, alignY: 0.5, textAlign: align, wrap: false, rotation: 0, overflow: 'ellipsis' },
    look,
  );
}

/** The corners of the area that details cover, which may reach beyond their node. */
export function extentOf({ texts, dots }: NodeDetails): Point[] {
  const circles = dots.map(({ x, y, radius = DOT_RADIUS }) => inflate({ x, y, width: 0, height: 0 }, radius + 1));
  const box = enclose([...texts.map(({ box }) => box), ...circles]);
  return box ? cornersOf({ ...box, rotation: 0 }) : [];
}
