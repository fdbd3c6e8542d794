import { estimateText } from '../../library/text/estimate.js';
import type { Point } from '../../geometry/point.js';
import { centreOf, type Rect } from '../../geometry/rect.js';
import type { Style } from '../../records/records.js';
import type { Cell } from './cells.js';
import type { Label } from './html-label.js';
import { marginText, type Insets } from './shapes/definition.js';
import { fontOf, oneOf, placementOf, spacingOf } from './styles.js';

/** Where a browser may break a line. Chinese, Japanese, Korean and Thai break almost anywhere. */
const BREAKS = /[\s\u0e00-\u0e7f\u2e80-\ud7ff\uf900-\uffef]|(?<=-)/;
/** How far outside its node a label's middle is taken to be, to find what it is drawn on. */
const BESIDE = 10;

/** draw.io lets a long word stick out of its box. Here it would be broken, so the box has to be that much wider. */
function overhangOf(cell: Cell, label: Label, room: number): number {
  const font = fontOf(cell.style, label);
  const widest = label.text.split(BREAKS).reduce((most, word) => Math.max(most, estimateText(word, font)), 0);
  return widest > 0 ? Math.max(0, Math.ceil(widest * 1.03 - room)) : 0;
}

/** The style that puts a node's label in its place, and the point that it is about. `inner` is the shape's own margin. */
export function labelPlaceOf(cell: Cell, label: Label, box: Rect, inner: Insets | undefined): [Style, Point] {
  const { style, geometry } = cell;
  const [across, down] = placementOf(style);
  const verticalAlign = oneOf(style.get('verticalAlign'), 'middle', 'top', 'bottom');
  const align = oneOf(style.get('align'), 'center', 'left', 'right');
  const wraps = style.get('whiteSpace') === 'wrap';
  // draw.io moves the label's box by the node's whole size. That is a placement, if the text then hugs the node.
  const isPlaced = down
    ? !across && verticalAlign === (down > 0 ? 'top' : 'bottom')
    : across !== 0 && align === (across > 0 ? 'left' : 'right');
  // A turned label takes its spacing and alignment along; a column of text keeps those of the page.
  const isColumn = style.get('textDirection')?.startsWith('vertical');
  const isTurned = !isColumn && !style.flag('horizontal', true);

  const spacing = spacingOf(style);
  if (verticalAlign === 'top' && !isColumn) spacing[1] += label.lead ?? 0;
  const offset = geometry.relative ? { x: 0, y: 0 } : geometry.offset;
  const insets = [across, down, -across, -down].map((shift, side) => {
    const own = across || down ? undefined : inner?.[side];
    const moved = [offset.x, offset.y, -offset.x, -offset.y][side];
    return {
      share: (own?.share ?? 0) + (isPlaced ? 0 : shift),
      px: (own?.px ?? 0) + spacing[(side + Number(isTurned)) % 4] + moved,
    };
  });
  const [left, top, right, bottom] = insets.map(
    ({ share, px }, side) => share * (side % 2 ? box.height : box.width) + px,
  );
  if (wraps && !isPlaced && !isColumn && !isTurned) {
    const room = box.width - left - right;
    const stated = style.number('labelWidth');
    const wider = stated > 0 ? stated - room : overhangOf(cell, label, room);
    const leftShare = { left: 0, center: 0.5, right: 1 }[align];
    insets[0].px -= wider * leftShare;
    insets[2].px -= wider * (1 - leftShare);
  }

  const column: Style = {
    textRotation: 90,
    textAlign: ({ top: 'left', middle: 'center', bottom: 'right' } as const)[verticalAlign],
    verticalAlign: ({ left: 'bottom', center: 'middle', right: 'top' } as const)[align],
  };
  const placement = down ? (down > 0 ? 'below' : 'above') : across > 0 ? 'right' : 'left';
  const { x, y } = centreOf(box);
  const beside = (way: number, size: number): number => (isPlaced ? way * (size / 2 + BESIDE) : 0);
  return [
    {
      labelPlacement: isPlaced ? placement : undefined,
      contentMargin: marginText(insets),
      verticalAlign,
      ...(isColumn ? column : isTurned && { textRotation: -90 }),
      wrap: wraps ? undefined : false,
    },
    { x: x + (left - right) / 2 + beside(across, box.width), y: y + (top - bottom) / 2 + beside(down, box.height) },
  ];
}
