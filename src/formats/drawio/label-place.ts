import type { Point } from '../../geometry/point.js';
import { centreOf, type Rect } from '../../geometry/rect.js';
import { estimateText } from '../../library/text/estimate.js';
import type { Font } from '../../library/text/font.js';
import { layOutText } from '../../library/text/layout.js';
import type { Style } from '../../records/records.js';
import type { CellStyle } from './cell-style.js';
import type { Cell } from './cells.js';
import type { Label } from './html-label.js';
import type { Memo } from './memo.js';
import { fillsBox } from './ruled-label.js';
import { marginText, type Insets } from './shapes/definition.js';
import { fontOf, oneOf, placementOf, spacingOf } from './styles.js';
import { stackOf } from './structure.js';

/** Where a browser may break a line. Chinese, Japanese, Korean and Thai break almost anywhere. */
const BREAKS = /[\s\u0e00-\u0e7f\u2e80-\ud7ff\uf900-\uffef]|(?<=-)/;
/** How far outside its node a label's middle is taken to be, to find what it is drawn on. */
const BESIDE = 10;

const NO_OFFSET: Point = { x: 0, y: 0 };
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
  if (label.text.length * fontSize * 1.25 <= room) return 0;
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

/** How a style places its label, whatever the text and the size. */
interface Rules {
  readonly across: number;
  readonly down: number;
  readonly align: 'left' | 'center' | 'right';
  readonly verticalAlign: 'top' | 'middle' | 'bottom';
  readonly wraps: boolean;
  readonly isPlaced: boolean;
  readonly isColumn: boolean;
  readonly isTurned: boolean;
  /** Before any widening for the text. */
  readonly insets: Insets;
}

function rulesOf(
  style: CellStyle,
  inner: Insets | undefined,
  offset: Point,
  lead: number,
  trail: number,
  indent: number,
  isStack: boolean,
): Rules {
  const [across, down] = placementOf(style);
  const verticalAlign = fillsBox(style) && !down ? 'top' : oneOf(style.get('verticalAlign'), 'middle', 'top', 'bottom');
  const align = oneOf(style.get('align'), 'center', 'left', 'right');
  // draw.io moves the label's box by the node's whole size. That is a placement, if the text then hugs the node.
  const isPlaced = down
    ? !across && verticalAlign === (down > 0 ? 'top' : 'bottom')
    : across !== 0 && align === (across > 0 ? 'left' : 'right');
  // A turned label takes its spacing and alignment along; a column of text keeps those of the page.
  const isColumn = style.get('textDirection')?.startsWith('vertical') ?? false;
  const isTurned = !isColumn && !style.flag('horizontal', true);

  const spacing = spacingOf(style);
  if (verticalAlign === 'top' && !isColumn) spacing[1] += lead;
  spacing[3] += trail;
  spacing[0] += indent;
  // A stack's children start where its title's room ends, so that has to be exact.
  if (isStack) [spacing[1], spacing[3]] = [spacing[1] - (verticalAlign === 'middle' ? spacing[3] : 0), 0];
  const insets = [across, down, -across, -down].map((shift, side) => {
    const own = across || down ? undefined : inner?.[side];
    const moved = [offset.x, offset.y, -offset.x, -offset.y][side];
    return {
      share: (own?.share ?? 0) + (isPlaced ? 0 : shift),
      px: (own?.px ?? 0) + spacing[(side + Number(isTurned)) % 4] + moved,
    };
  });
  const wraps = style.get('whiteSpace') === 'wrap';
  return { across, down, align, verticalAlign, wraps, isPlaced, isColumn, isTurned, insets };
}

function styleOf(rules: Rules, wider: number, isUpright: boolean, clipped: boolean): Style {
  const { across, down, align, verticalAlign, isColumn } = rules;
  const leftShare = { left: 0, center: 0.5, right: 1 }[align];
  const insets = rules.insets.map(({ share, px }, side) => ({
    share,
    px: px - wider * [leftShare, 0, 1 - leftShare, 0][side],
  }));
  const column: Style = isUpright
    ? { lineHeight: 1, textAlign: 'center' }
    : {
        textRotation: 90,
        textAlign: ({ top: 'left', middle: 'center', bottom: 'right' } as const)[verticalAlign],
        verticalAlign: ({ left: 'bottom', center: 'middle', right: 'top' } as const)[align],
      };
  const placement = down ? (down > 0 ? 'below' : 'above') : across > 0 ? 'right' : 'left';
  return {
    labelPlacement: rules.isPlaced ? placement : undefined,
    contentMargin: marginText(insets),
    verticalAlign,
    ...(isColumn ? column : rules.isTurned && { textRotation: -90 }),
    wrap: rules.wraps || isUpright ? undefined : false,
    textOverflow: clipped ? 'ellipsis' : undefined,
  };
}

/** The style that puts a node's label in its place, and the point that it is about. `inner` is the shape's own margin. */
export function labelPlaceOf(
  cell: Cell,
  label: Label,
  box: Rect,
  inner: Insets | undefined,
  memo: Memo,
): [Style, Point] {
  const { style, geometry } = cell;
  const { lead = 0, trail = 0 } = label;
  const indent = (label.format.align ?? style.get('align')) === 'left' ? (label.format.indent ?? 0) : 0;
  const offset = geometry.relative ? NO_OFFSET : geometry.offset;
  const isStack = stackOf(cell) !== undefined;
  const rules = memo.get([rulesOf, style, inner, offset, lead, trail, indent, isStack], () =>
    rulesOf(style, inner, offset, lead, trail, indent, isStack),
  );
  const { isPlaced, isColumn, isTurned } = rules;
  const [left, top, right, bottom] = rules.insets.map(
    ({ share, px }, side) => share * (side % 2 ? box.height : box.width) + px,
  );
  // A column of Chinese or Japanese is a room that is one letter wide.
  const isUpright = isColumn && !isPlaced && UPRIGHT.test(label.text);
  const clipped = !isPlaced && !isColumn && !isTurned && isClipped(cell, label, box);
  let wider = 0;
  if (isUpright || (rules.wraps && !isColumn && !isTurned)) {
    const room = box.width - left - right;
    const stated = isUpright ? 1.2 * fontOf(style, label).fontSize : style.number('labelWidth');
    wider = stated > 0 ? stated - room : SLACK + (clipped ? 0 : overhangOf(cell, label, room + SLACK));
    if (isPlaced) wider -= Math.max(0, OUTSIDE_WIDTH - box.width);
  }
  const { x, y } = centreOf(box);
  const beside = (way: number, size: number): number => (isPlaced ? way * (size / 2 + BESIDE) : 0);
  return [
    memo.get([rules, wider, isUpright, clipped], () => styleOf(rules, wider, isUpright, clipped)),
    {
      x: x + (left - right) / 2 + beside(rules.across, box.width),
      y: y + (top - bottom) / 2 + beside(rules.down, box.height),
    },
  ];
}
