import { estimateText } from './estimate.js';
import { cssFontOf, type Font } from './font.js';

/** The width of one line of text, in pixels. */
export type Measure = (text: string, font: Font) => number;

const MAX_REMEMBERED = 5000;

let context: OffscreenCanvasRenderingContext2D | null | undefined;
let contextFont = '';
/** By font, then by text. */
const widths = new Map<string, Map<string, number>>();
let remembered = 0;
let fontsLoaded = 0;

/** Many texts in a row are measured in one font, and writing it as CSS takes longer than looking them up. */
let last: { font: Font; css: string } | undefined;

/** Measures with the real font where there is a canvas, and estimates elsewhere. */
export const measureText: Measure = (text, font) => {
  context ??= globalThis.OffscreenCanvas && new globalThis.OffscreenCanvas(1, 1).getContext('2d');
  if (last?.font !== font) last = { font, css: cssFontOf(font) };
  const { css } = last;
  let known = widths.get(css);
  if (!known) widths.set(css, (known = new Map()));
  let width = known.get(text);
  if (width === undefined) {
    if (context && css !== contextFont) context.font = contextFont = css;
    known.set(text, (width = context ? context.measureText(text).width : estimateText(text, font)));
    if (++remembered > MAX_REMEMBERED) {
      widths.clear();
      remembered = 0;
    }
  }
  return width;
};

/** To be called when a font has loaded, since what was measured before was a stand-in. */
export function forgetWidths(): void {
  widths.clear();
  context = undefined;
  contextFont = '';
  fontsLoaded++;
}

/** Grows with each `forgetWidths`, so that whoever keeps a layout can tell that it is stale. */
export function fontRevision(): number {
  return fontsLoaded;
}
