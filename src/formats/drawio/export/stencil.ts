import { parsePath } from '../../../geometry/path.js';
import { tidy } from '../../../geometry/point.js';
import type { ConnectionPoint, ShapePath } from '../../../library/shapes/types.js';
import { percentOf, plainColor } from './look-keys.js';
import { element } from './xml.js';

const STEPS = { M: 'move', L: 'line', C: 'curve', Z: 'close' };
const LONGEST_BLOCK = 0xffff;

const step = (...parameters: Parameters<typeof element>): string => element(...parameters).join('');

function pathXml(d: string): string {
  const steps = parsePath(d).map(({ command, points }) => {
    const named = points.flatMap(({ x, y }, i) => {
      const number = points.length > 1 ? i + 1 : '';
      return [[`x${number}`, tidy(x)] as const, [`y${number}`, tidy(y)] as const];
    });
    return step(STEPS[command], Object.fromEntries(named));
  });
  return `<path>${steps.join('')}</path>`;
}

function partXml({ d, paint: { node: paint } }: ShapePath, colorOf: (paint: string) => string): string {
  const { fill = 'fill', stroke = 'stroke', strokeWidth, dash } = paint;
  const [ownFill, ownStroke] = [fill !== 'fill' && fill !== 'none', stroke !== 'stroke' && stroke !== 'none'];
  const alpha = (paint.opacity ?? 1) * (ownFill ? percentOf(colorOf(fill)) / 100 : 1);
  const settings = [
    ownFill && step('fillcolor', { color: plainColor(colorOf(fill)) }),
    ownStroke && step('strokecolor', { color: plainColor(colorOf(stroke)) }),
    strokeWidth !== undefined && step('strokewidth', { width: strokeWidth }),
    dash && step('dashed', { dashed: Number(dash !== 'none') }),
    alpha < 1 && step('alpha', { alpha: tidy(alpha) }),
  ].filter(Boolean);
  const drawn = `${pathXml(d)}<${fill === 'none' ? '' : 'fill'}${stroke === 'none' ? '' : 'stroke'}/>`;
  return settings.length > 0 ? `<save/>${settings.join('')}${drawn}<restore/>` : drawn;
}

/** A deflate stream of uncompressed blocks, in base 64. The platform's compressor cannot be used without waiting. */
function packed(text: string): string {
  // Spaces fill up the last group of three bytes, as some readers end a style's value at a "=".
  let ascii = text;
  while ((ascii.length + 5 * Math.ceil(ascii.length / LONGEST_BLOCK)) % 3 !== 0) ascii += ' ';
  let stream = '';
  for (let start = 0; start < ascii.length; start += LONGEST_BLOCK) {
    const block = ascii.slice(start, start + LONGEST_BLOCK);
    const [isLast, low, high] = [start + LONGEST_BLOCK >= ascii.length, block.length & 255, block.length >> 8];
    stream += String.fromCharCode(Number(isLast), low, high, 255 - low, 255 - high) + block;
  }
  return btoa(stream);
}

/** The `shape` value that draws these paths, which are in pixels of the given size. */
export function stencilOf(
  paths: readonly ShapePath[],
  points: readonly ConnectionPoint[],
  { width, height }: { readonly width: number; readonly height: number },
  colorOf: (paint: string) => string,
): string {
  const [w, h] = [width || 1, height || 1];
  const constraints = points.map(({ x, y }) => step('constraint', { x: tidy(x / w), y: tidy(y / h), perimeter: 0 }));
  const xml =
    `<shape w="${w}" h="${h}" aspect="variable" strokewidth="inherit"><connections>${constraints.join('')}</connections>` +
    `<foreground>${paths.map((path) => partXml(path, colorOf)).join('')}</foreground></shape>`;
  // draw.io URI-decodes what it inflates.
  return `stencil(${packed(xml.replace(/[^ -$&-~]+/gu, encodeURIComponent))})`;
}
