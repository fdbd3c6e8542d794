/**
 * The one text layout. Elements, the canvas, exports, hit testing, bounds and sizing all take their lines from here.
 * A paragraph is the text between two line ends; a run is the part of a line that has one format and one direction.
 */
import type { Rect } from '../../geometry/rect.js';
import type { Mark } from '../../records/records.js';
import { hasRightToLeft, inVisualOrder, levelsOf } from './direction.js';
import { estimateText } from './estimate.js';
import { NODE_FONT, type Font } from './font.js';
import { measureText, type Measure } from './measure.js';
import { StyledText, type Piece } from './styled-text.js';
import { TOLERANCE, withEllipsis, wrapText, type LineRange } from './wrap.js';

/** The room for a text. What the text leaves of it is shared by `alignX` and `alignY`; what overflows, likewise. */
export interface TextRoom extends Rect {
  readonly alignX: number;
  readonly alignY: number;
  readonly textAlign: 'left' | 'center' | 'right';
  readonly wrap: boolean;
  /** Degrees clockwise about the room's centre. */
  readonly rotation: number;
  /** What becomes of text that does not fit. By default it spills out. */
  readonly overflow?: 'ellipsis' | 'shrink';
}

export interface TextRun extends Piece {
  /** The left edge, from that of the line. */
  readonly x: number;
  readonly width: number;
  readonly rtl: boolean;
}

export interface TextLine extends Rect {
  /** What shows, with any hyphen or ellipsis. */
  readonly text: string;
  /** The spaces and the line end that follow, and do not show. */
  readonly rest: string;
  readonly baseline: number;
  /** The largest of its runs'. */
  readonly fontSize: number;
  readonly rtl: boolean;
  /** In reading order. */
  readonly runs: readonly TextRun[];
}

/** Text broken into lines, and the box that it fills. */
export interface TextBlock extends Rect {
  readonly lines: readonly TextLine[];
  /** Below 1 where the text was shrunk to fit. */
  readonly scale: number;
  /** Whether a word was too long for any line. */
  readonly splitsWord: boolean;
}

export interface TextOptions {
  readonly marks?: readonly Mark[];
  readonly measure?: Measure;
}

export const ALIGN_SHARES = { left: 0, center: 0.5, right: 1 } as const;
/** How far the default font's baseline lies below the middle of a line, in ems. */
const BASELINE = 0.347;
/** Text shrinks no further than this many pixels. What still does not fit gets an ellipsis. */
const SMALLEST_FONT = 4;
const SHRINK_STEPS = 7;
/** How much wider text may be on a system without the default font. */
const WIDEST_STAND_IN = 1.3;

/** Cuts pieces where their direction changes. */
function byDirection(pieces: readonly Piece[], rtl: boolean): (Piece & { level: number })[] {
  const line = pieces.map(({ text }) => text).join('');
  if (pieces.length === 1 || !(rtl || hasRightToLeft(line))) return pieces.map((piece) => ({ ...piece, level: +rtl }));
  const levels = levelsOf(line, rtl);
  let offset = 0;
  return pieces.flatMap((piece) => {
    const parts = levels.slice(offset, (offset += piece.text.length)).join('');
    return Array.from(parts.matchAll(/(.)\1*/g), ({ 0: same, 1: level, index }) => ({
      ...piece,
      text: piece.text.slice(index, index + same.length),
      level: Number(level),
    }));
  });
}

type Unplaced = { -readonly [Key in keyof TextLine]: TextLine[Key] };

function lineOf(styled: StyledText, { from, to, ending, rtl }: LineRange, next = styled.text.length): Unplaced {
  let [width, fontSize, text] = [0, 0, ''];
  const runs = byDirection(styled.piecesOf(from, to, ending), rtl).map((piece) => {
    const run = { ...piece, x: width, width: styled.widthOf(piece, width), rtl: piece.level % 2 === 1 };
    width += run.width;
    text += run.text;
    fontSize = Math.max(fontSize, run.font.fontSize);
    return run;
  });
  if (runs.some(({ level }) => level > 0)) inVisualOrder(runs).reduce((x, run) => (run.x = x) + run.width, 0);
  fontSize ||= styled.font.fontSize;
  const rest = ending === '…' ? '' : styled.text.slice(to, next);
  return { x: 0, y: 0, width, height: fontSize * styled.font.lineHeight, baseline: 0, text, rest, fontSize, rtl, runs };
}

function clipped(styled: StyledText, ranges: readonly LineRange[], lines: Unplaced[], room: TextRoom): Unplaced[] {
  let height = 0;
  const shown = lines.filter((line, i) => (height += line.height) <= room.height + TOLERANCE || i === 0);
  return shown.map((line, i) =>
    line.width > room.width + TOLERANCE || (i === shown.length - 1 && i < lines.length - 1)
      ? lineOf(styled, withEllipsis(styled, ranges[i], room.width))
      : line,
  );
}

function blockOf(styled: StyledText, room: TextRoom, scale: number, clip: boolean): TextBlock {
  const ranges = wrapText(styled, room.wrap ? room.width : Infinity);
  let lines = ranges.map((range, i) => lineOf(styled, range, ranges[i + 1]?.from));
  if (clip) lines = clipped(styled, ranges, lines, room);
  const width = lines.reduce((most, line) => Math.max(most, line.width), 0);
  const height = lines.reduce((sum, line) => sum + line.height, 0);
  const x = room.x + (room.width - width) * room.alignX;
  const y = room.y + (room.height - height) * room.alignY;
  let top = y;
  for (const line of lines) {
    line.x = x + (width - line.width) * ALIGN_SHARES[room.textAlign];
    line.y = top;
    line.baseline = top + line.height / 2 + line.fontSize * BASELINE;
    top += line.height;
  }
  return { x, y, width, height, lines, scale, splitsWord: ranges.some((range) => range.splitsWord) };
}

/** Whether a block lies within a size, with every word whole. */
export function fitsIn(block: TextBlock, { width, height }: Pick<Rect, 'width' | 'height'>): boolean {
  return !block.splitsWord && block.width <= width + TOLERANCE && block.height <= height + TOLERANCE;
}

/** Whether a text surely is one line within its room. Most labels are, and this tells so without measuring. */
export function isShortLine(text: string, room: TextRoom, font: Font): boolean {
  if (font.fontFamily !== NODE_FONT.fontFamily || !/^[ -~]{0,40}[!-~]$/.test(text)) return false;
  const highEnough = !room.overflow || font.fontSize * font.lineHeight <= room.height;
  return highEnough && estimateText(text, font) * WIDEST_STAND_IN <= room.width;
}

/** Breaks a text into lines and places them in its room. */
export function layOutText(text: string, room: TextRoom, font: Font, options: TextOptions = {}): TextBlock {
  const { marks = [], measure = measureText } = options;
  const at = (scale: number, clip: boolean): TextBlock =>
    blockOf(new StyledText(text, marks, font, measure, scale), room, scale, clip);
  const block = at(1, room.overflow === 'ellipsis');
  if (room.overflow !== 'shrink' || fitsIn(block, room)) return block;
  let [small, large] = [Math.min(1, SMALLEST_FONT / font.fontSize), 1];
  for (let step = 0; step < SHRINK_STEPS; step++) {
    const scale = (small + large) / 2;
    if (fitsIn(at(scale, false), room)) small = scale;
    else large = scale;
  }
  return at(small, true);
}
