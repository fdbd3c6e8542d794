import type { Mark } from '../../records/records.js';
import type { Font } from './font.js';
import type { Measure } from './measure.js';
import { formattedFont, PLAIN, spansOf, type Format, type Span } from './spans.js';

/** Text in one format. A tab is a piece of its own. */
export interface Piece {
  readonly text: string;
  readonly font: Font;
  readonly format: Format;
}

/** Tab stops lie this many spaces apart. */
const TAB_SIZE = 4;

/** A text with its formats, which can be measured between any two offsets. */
export class StyledText {
  readonly text: string;
  readonly font: Font;
  readonly #spans: readonly (Span & { font: Font })[];
  readonly #measure: Measure;

  constructor(text: string, marks: readonly Mark[], font: Font, measure: Measure, scale = 1) {
    this.text = text;
    this.font = formattedFont(font, PLAIN, scale);
    this.#spans = spansOf(text.length, marks).map((span) => ({
      ...span,
      font: formattedFont(font, span.format, scale),
    }));
    this.#measure = measure;
  }

  /** `ending` is added in the format of the last character. Soft hyphens are left out. */
  piecesOf(from: number, to: number, ending = ''): Piece[] {
    const pieces: Piece[] = [];
    for (let i = this.#indexAt(from); this.#spans[i]?.from < Math.max(to, from + 1); i++) {
      const span = this.#spans[i];
      const { font, format } = span;
      let text = this.text.slice(Math.max(from, span.from), Math.min(to, span.to));
      if (span.to >= to) text += ending;
      if (!/[\t\xad]/.test(text)) pieces.push({ text, font, format });
      else
        for (const part of text.replaceAll('\xad', '').split(/(\t)/))
          if (part) pieces.push({ text: part, font, format });
    }
    return pieces;
  }

  /** The width of a piece that starts `x` pixels into its line. */
  widthOf({ text, font }: Piece, x: number): number {
    if (text !== '\t') return this.#measure(text, font);
    const space = this.#measure(' ', this.font);
    const stop = TAB_SIZE * space || 1;
    return Math.ceil((x + space / 2) / stop) * stop - x;
  }

  /** Where a stretch ends if it starts `x` pixels into its line. */
  advance(x: number, from: number, to: number, ending?: string): number {
    return this.piecesOf(from, to, ending).reduce((end, piece) => end + this.widthOf(piece, end), x);
  }

  #indexAt(offset: number): number {
    let [low, high] = [0, this.#spans.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#spans[middle].to <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
