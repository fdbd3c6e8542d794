import type { Figure, Gradient, GroupFigure, ImageFigure, PathFigure, TextFigure } from '../../drawing/figures.js';
import { cssFontOf } from '../../library/text/font.js';

/** Undefined, or incomplete, while the picture is not there. */
export type ImageSource = (address: string) => HTMLImageElement | undefined;

/** In device pixels: text smaller than this is a bar, and a blur narrower than this is not worth its cost. */
const LEGIBLE = 3;
const VISIBLE_BLUR = 0.5;
/** In device pixels: a thinner border would fade away. */
const THINNEST = 0.4;

const paths = new WeakMap<Figure, Path2D>();

function pathOf(figure: Figure, d: string): Path2D {
  if (!paths.has(figure)) paths.set(figure, new Path2D(d));
  return paths.get(figure)!;
}

function fillGradient(context: CanvasRenderingContext2D, path: Path2D, { radial, from, to, stops }: Gradient): void {
  const gradient = radial
    ? context.createRadialGradient(0, 0, 0, 0, 0, 1)
    : context.createLinearGradient(from.x, from.y, to.x, to.y);
  for (const { offset, color } of stops) gradient.addColorStop(offset, color);
  context.fillStyle = gradient;
  if (!radial) return context.fill(path, 'evenodd');
  const ellipse = new DOMMatrix([to.x, 0, 0, to.y, from.x, from.y]);
  const inside = new Path2D();
  inside.addPath(path, ellipse.inverse());
  context.save();
  context.transform(to.x, 0, 0, to.y, from.x, from.y);
  context.fill(inside, 'evenodd');
  context.restore();
}

/** Not every browser can blur on a canvas. So the path is painted beside the canvas, and only its shadow falls on it. */
function fillBlurred(context: CanvasRenderingContext2D, figure: PathFigure, color: string, scale: number): void {
  const { a, b, c, d, e, f } = context.getTransform();
  const { x, y, width, height } = figure.box;
  const away = Math.ceil(Math.abs(e) + (Math.abs(x) + Math.abs(y) + width + height) * (Math.abs(a) + Math.abs(c)));
  context.save();
  context.setTransform(a, b, c, d, e - away, f);
  Object.assign(context, { shadowColor: color, shadowOffsetX: away, shadowBlur: 2 * figure.blur! * scale });
  context.fillStyle = 'black';
  context.fill(pathOf(figure, figure.d), 'evenodd');
  context.restore();
}

function paintPath(context: CanvasRenderingContext2D, figure: PathFigure, scale: number): void {
  const { d, fill, stroke, strokeWidth = 1, dash = [], blur } = figure;
  const path = pathOf(figure, d);
  if (typeof fill === 'object') fillGradient(context, path, fill);
  else if (fill && blur) {
    if (blur * scale >= VISIBLE_BLUR) fillBlurred(context, figure, fill, scale);
  } else if (fill) {
    context.fillStyle = fill;
    context.fill(path, 'evenodd');
  }
  if (!stroke) return;
  context.strokeStyle = stroke;
  context.lineWidth = Math.max(strokeWidth, THINNEST / scale);
  context.setLineDash([...dash]);
  context.stroke(path);
}

function paintLine(context: CanvasRenderingContext2D, figure: TextFigure, scale: number): void {
  const { text, box, baseline, font, color, letterSpacing, rtl, decoration } = figure;
  const size = font.fontSize;
  const bar = (rise: number, thickness: number): void =>
    context.fillRect(box.x, baseline - rise * size, box.width, thickness * size);
  context.fillStyle = color;
  if (size * scale < LEGIBLE) return bar(0.42, Number(font.fontWeight) > 500 ? 0.28 : 0.18);
  context.font = cssFontOf(font);
  context.direction = rtl ? 'rtl' : 'ltr';
  context.letterSpacing = `${letterSpacing}px`;
  context.fillText(text, box.x, baseline);
  if (decoration.includes('under')) bar(-0.08, 0.07);
  if (decoration.includes('through')) bar(0.33, 0.07);
}

function paintImage(
  context: CanvasRenderingContext2D,
  { box, fit, align }: ImageFigure,
  image: HTMLImageElement,
): void {
  // An SVG picture need not state a size.
  const [naturalWidth, naturalHeight] = [image.naturalWidth || box.width, image.naturalHeight || box.height];
  const factor = Math[fit === 'cover' ? 'max' : 'min'](box.width / naturalWidth, box.height / naturalHeight);
  const [width, height] = fit === 'fill' ? [box.width, box.height] : [naturalWidth * factor, naturalHeight * factor];
  const [x, y] = [box.x + (box.width - width) * align.x, box.y + (box.height - height) * align.y];
  context.save();
  if (fit === 'cover') {
    context.beginPath();
    context.rect(box.x, box.y, box.width, box.height);
    context.clip();
  }
  try {
    context.drawImage(image, x, y, width, height);
  } catch {
    // A broken picture is left out, as on the screen.
  }
  context.restore();
}

function enter(context: CanvasRenderingContext2D, group: GroupFigure): void {
  if (group.matrix) context.transform(...group.matrix);
  if (group.clip) context.clip(pathOf(group, group.clip), 'evenodd');
  context.globalAlpha *= group.opacity ?? 1;
}

/** Paints figures, and leaves the context as it was. `scale` is device pixels for each of theirs. */
export function paintFigures(
  context: CanvasRenderingContext2D,
  figures: readonly Figure[],
  scale: number,
  imageOf: ImageSource,
  group?: GroupFigure,
): void {
  context.save();
  if (group) enter(context, group);
  else Object.assign(context, { textAlign: 'left', lineJoin: 'miter' });
  for (const figure of figures) {
    if (figure.kind === 'path') paintPath(context, figure, scale);
    else if (figure.kind === 'text') paintLine(context, figure, scale);
    else if (figure.kind === 'group') paintFigures(context, figure.figures, scale, imageOf, figure);
    else {
      const image = imageOf(figure.src);
      if (image?.complete) paintImage(context, figure, image);
    }
  }
  context.restore();
}
