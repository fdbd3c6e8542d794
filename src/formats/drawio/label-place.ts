import type { Point } from '../../geometry/point.js';
import { centreOf, type Rect } from '../../geometry/rect.js';
import { estimateText } from '../../library/text/estimate.js';
import type { Font } from '../../library/text/font.js';
import { layOutText } from '../../library/text/layout.js';
import type { Style } from '../../records/records.js';
import type { Cell } from './cells.js';
import type { Label } from './html-label.js';
import { marginText, type Insets } from './shapes/definition.js';
import { fontOf, oneOf, placementOf, spacingOf } from './styles.js';
import { stackOf } from './structure.js';

/** Where a browser may break a line. Chinese, Japanese, Korean and Thai break almost anywhere. */
const BREAKS = /[\s\u0e00-\u0e7f\u2e80-\ud7ff\uf900-\uffef]|(?<=-)/;
/** How far outside its node a label's middle is taken to be, to find what it is drawn on. */
const BESIDE = 10;

/** A wrapped label is this much wider than its spacing leaves. */
const SLACK = 2;
/** The least width that a label beside a node has here. */
const OUTSIDE_WIDTH = 120;
/** Letters that stand upright in a column. */
const UPRIGHT = /^[\u2e80-\ud7ff\uf900-\uffef]+$/;

/** draw.io lets a long word stick out of its box. Here it would be broken, so the box has to be that much wider. */
function overhangOf(cell: Cell, label: Label, room: number): number {
  const font = fontOf(cell.style, label);
  const fontSize = label.runs.reduce((most, { format }) => Math.max(most, format.size ?? 0), font.fontSize);
  const words = label.text.split(BREAKS).filter((word) => word.length * fontSize * 1.25 > room);
  if (words.length === 0) return 0;
  const formatOf = (word: string): Partial<Font> => {
    const at = label.runs.length < 100 ? label.text.indexOf(word) : -1;
    const { size = font.fontSize, bold } =
      label.runs.find(({ from, to }) => from <= at && at < to)?.format ?? label.format;
    return { fontSize: Math.min(999, size), fontWeight: bold ? 'bold' : 'normal' };
  };
  const widths = words.map((word, i) => estimateText(word, i < 100 ? { ...font, ...formatOf(word) } : font));
  return Math.max(0, Math.ceil(widths.reduce((a, b) => Math.max(a, b)) * 1.03 - room));
}

/** Whether draw.io hides a good part of the text. Text that only touches the edge is better left whole. */
function isClipped(cell: Cell, label: Label, box: Rect): boolean {
  if (!label.text || !/^(hidden|fill)$/.test(cell.style.get('overflow') ?? '')) return false;
  const font = fontOf(cell.style, label);
  const wrap = cell.style.get('whiteSpace') === 'wrap';
  const room = { ...box, alignX: 0, alignY: 0, textAlign: 'left', wrap, rotation: 0 } as const;
  const { width, height } = layOutText(label.text, room, font, { measure: estimateText });
  return width > box.width + font.fontSize || height > box.height + font.fontSize;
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
  spacing[3] += label.trail ?? 0;
  // A stack's children start where its title's room ends, so that has to be exact.
  const isStack = stackOf(cell) !== undefined;
  if (isStack) [spacing[1], spacing[3]] = [spacing[1] - (verticalAlign === 'middle' ? spacing[3] : 0), 0];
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
  // A column of Chinese or Japanese is a room that is one letter wide.
  const isStacked = isColumn && !isPlaced && UPRIGHT.test(label.text);
  const clipped = !isPlaced && !isColumn && !isTurned && isClipped(cell, label, box);
  if (isStacked || (wraps && !isColumn && !isTurned)) {
    const room = box.width - left - right;
    const stated = isStacked ? 1.5 * fontOf(style, label).fontSize : style.number('labelWidth');
    let wider = stated > 0 ? stated - room : SLACK + (clipped ? 0 : overhangOf(cell, label, room + SLACK));
    if (isPlaced) wider -= Math.max(0, OUTSIDE_WIDTH - box.width);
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
      ...(isStacked ? { lineHeight: 1, textAlign: 'center' } : isColumn ? column : isTurned && { textRotation: -90 }),
      wrap: wraps || isStacked ? undefined : false,
      textOverflow: clipped ? 'ellipsis' : undefined,
    },
    { x: x + (left - right) / 2 + beside(across, box.width), y: y + (top - bottom) / 2 + beside(down, box.height) },
  ];
}
