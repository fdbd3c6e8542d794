import type { Look, Looks } from '../../drawing/look.js';
import { runLookOf } from '../../drawing/run-look.js';
import { inflate } from '../../geometry/rect.js';
import { cssFontOf } from '../../library/text/font.js';
import type { TextBlock } from '../../library/text/layout.js';

/** Text smaller than this many device pixels is a bar. */
const LEGIBLE = 3;

/** Setting a font is slow even when it is the same, and so is reading it back in the form that was given. */
const lastFonts = new WeakMap<CanvasRenderingContext2D, { given: string; read: string }>();

function setFont(context: CanvasRenderingContext2D, font: string): void {
  const last = lastFonts.get(context);
  if (last?.given === font && last.read === context.font) return;
  context.font = font;
  lastFonts.set(context, { given: font, read: context.font });
}

/** Paints a laid-out text. `scale` is device pixels to a pixel of the diagram; `padding` widens the background. */
export function paintText(
  context: CanvasRenderingContext2D,
  block: TextBlock,
  look: Look,
  looks: Looks,
  scale: number,
  padding = 0,
): void {
  if (look.labelBackground !== 'transparent') {
    const { x, y, width, height } = inflate(block, padding);
    context.fillStyle = look.labelBackground;
    context.fillRect(x, y, width, height);
  }
  context.textAlign = 'left';
  for (const line of block.lines) {
    for (const run of line.runs) {
      const { color = look.textColor, background, decoration } = runLookOf(run.format, look, looks);
      const x = line.x + run.x;
      const size = run.font.fontSize;
      const bar = (rise: number, thickness: number): void =>
        context.fillRect(x, line.baseline - rise * size, run.width, thickness * size);
      if (background) {
        context.fillStyle = background;
        context.fillRect(x, line.y, run.width, line.height);
      }
      context.fillStyle = color;
      if (size * scale < LEGIBLE) bar(0.4, 0.16);
      else {
        setFont(context, cssFontOf(run.font));
        context.direction = run.rtl ? 'rtl' : 'ltr';
        context.fillText(run.text, x, line.baseline);
      }
      if (decoration.includes('under')) bar(-0.08, 0.07);
      if (decoration.includes('through')) bar(0.33, 0.07);
    }
  }
}
