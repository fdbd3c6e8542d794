import { fontOf, type Look } from './look.js';
import { estimator, type Measure } from './text-layout.js';

let context: OffscreenCanvasRenderingContext2D | null | undefined;
let currentFont = '';

/** Measures with the real font where there is a canvas, and estimates elsewhere. */
export function measurerOf(look: Look): Measure {
  context ??= globalThis.OffscreenCanvas && new globalThis.OffscreenCanvas(1, 1).getContext('2d');
  if (!context) return estimator(look);
  const font = fontOf(look);
  return (text) => {
    if (font !== currentFont) context!.font = currentFont = font;
    return context!.measureText(text).width;
  };
}
