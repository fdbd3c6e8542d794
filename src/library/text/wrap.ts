import { breaksOf } from './breaks.js';
import { isRightToLeft } from './direction.js';
import { graphemesOf } from './graphemes.js';
import type { StyledText } from './styled-text.js';

/** One line, as offsets in the text. */
export interface LineRange {
  readonly from: number;
  /** The end of what shows. */
  readonly to: number;
  /** Shown after it: a hyphen or an ellipsis. */
  readonly ending: string;
  /** The direction of its paragraph. */
  readonly rtl: boolean;
  /** Whether it ends within a word that is too long for any line. */
  readonly splitsWord?: boolean;
}

/** Rounding noise must not break a line. */
export const TOLERANCE = 0.01;
const PARAGRAPH = /([^\n\r\v\f\x85\u2028\u2029]*)(?:\r\n|[^]|$)/g;

function withoutSpaces(text: string, from: number, to: number): number {
  while (to > from && ' \t\u3000'.includes(text[to - 1])) to--;
  return to;
}

function wrapParagraph(styled: StyledText, start: number, paragraph: string, width: number, lines: LineRange[]): void {
  const { text } = styled;
  const rtl = isRightToLeft(paragraph);
  const last = start + paragraph.length;
  const shown = withoutSpaces(text, start, last);
  const endingAt = (end: number): string => (end < last && text[end - 1] === '\xad' ? '-' : '');
  let from = start;
  if (width < Infinity && styled.advance(0, start, shown) > width) {
    let [x, at] = [0, start];
    const breakLine = (splitsWord: boolean): void => {
      const ending = splitsWord ? '' : endingAt(at);
      lines.push({ from, to: withoutSpaces(text, from, at), ending, rtl, splitsWord });
      [from, x] = [at, 0];
    };
    for (const offset of breaksOf(paragraph)) {
      const end = start + offset;
      const visible = withoutSpaces(text, at, end);
      const fits = (): boolean => visible === at || styled.advance(x, at, visible, endingAt(end)) <= width;
      if (at > from && !fits()) breakLine(false);
      for (const { length } of fits() ? [] : graphemesOf(text.slice(at, visible))) {
        if (at > from && styled.advance(x, at, at + length) > Math.max(x, width)) breakLine(true);
        x = styled.advance(x, at, (at += length));
      }
      x = styled.advance(x, at, (at = end));
    }
  }
  lines.push({ from, to: Math.max(from, shown), ending: '', rtl });
}

/** Breaks a text into lines of at most `width`. A line end at the very end of the text adds no line. */
export function wrapText(styled: StyledText, width: number): LineRange[] {
  const lines: LineRange[] = [];
  for (const match of styled.text.matchAll(PARAGRAPH)) {
    if (match[0] || lines.length === 0) wrapParagraph(styled, match.index, match[1], width + TOLERANCE, lines);
  }
  return lines;
}

/** As much of a line as fits in `width` with an ellipsis after it. */
export function withEllipsis(styled: StyledText, line: LineRange, width: number): LineRange {
  const { from } = line;
  let [x, to] = [0, from];
  for (const { length } of graphemesOf(styled.text.slice(from, line.to))) {
    if (styled.advance(x, to, to + length, '…') > width + TOLERANCE) break;
    x = styled.advance(x, to, (to += length));
  }
  return { ...line, to: withoutSpaces(styled.text, from, to), ending: '…' };
}
