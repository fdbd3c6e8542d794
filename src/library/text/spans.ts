import type { Mark } from '../../records/records.js';
import { CODE_FAMILY, type Font } from './font.js';

/** What marks say of one stretch of text. */
export type Format = Omit<Mark, 'from' | 'to'>;

/** A stretch of text in one format. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly format: Format;
}

export const PLAIN: Format = {};
const MAX_FONT_SIZE = 1000;

/** Divides a text of this length wherever a mark starts or ends. Of marks that overlap, the later one wins. */
export function spansOf(length: number, marks: readonly Mark[]): Span[] {
  if (marks.length === 0) return [{ from: 0, to: length, format: PLAIN }];
  const edges = [...new Set([0, length, ...marks.flatMap(({ from, to }) => [from, to])])]
    .filter((edge) => edge <= length)
    .sort((a, b) => a - b);
  const places = new Map(edges.map((edge, index) => [edge, index]));
  const spans = edges.slice(1).map((to, i) => ({ from: edges[i], to, format: PLAIN }));
  for (const { from, to, ...format } of marks) {
    for (let i = places.get(from) ?? spans.length; spans[i]?.to <= to; i++) {
      spans[i].format = { ...spans[i].format, ...format };
    }
  }
  return spans;
}

/** The font of text in a format, with every size multiplied by `scale`. */
export function formattedFont(font: Font, format: Format, scale = 1): Font {
  if (format === PLAIN && scale === 1) return font;
  const { bold, italic, code, fontSize = font.fontSize } = format;
  return {
    fontFamily: code ? CODE_FAMILY : font.fontFamily,
    fontSize: Math.min(fontSize, MAX_FONT_SIZE) * scale,
    fontWeight: bold === undefined ? font.fontWeight : bold ? '700' : '400',
    fontStyle: italic === undefined ? font.fontStyle : italic ? 'italic' : 'normal',
    lineHeight: font.lineHeight,
  };
}
