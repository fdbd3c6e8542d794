import { tidy } from '../../geometry/point.js';
import { enclose, inflate, type Rect } from '../../geometry/rect.js';
import { idOf, tag } from './markup.js';

interface Shadow {
  readonly color: string;
  readonly x: number;
  readonly y: number;
  /** The standard deviation. */
  readonly blur: number;
}

/** Beyond this many standard deviations a blur leaves no trace. */
const BLUR_REACH = 3;

/** A drop shadow for what lies in `area`, in the primitives of SVG 1.1. `region` holds the content and its shadow. */
export function shadowFilter({ color, x, y, blur }: Shadow, area: Rect): { id: string; markup: string; region: Rect } {
  const deviation = Math.max(0, blur);
  const region = enclose([area, inflate({ ...area, x: area.x + x, y: area.y + y }, deviation * BLUR_REACH)])!;
  const steps = [
    // Each step is clipped to the region, which has room for the blur only where the shadow ends up.
    tag('feOffset', { in: 'SourceAlpha', dx: x, dy: y, result: deviation === 0 && 'shape' }),
    deviation > 0 ? tag('feGaussianBlur', { stdDeviation: deviation, result: 'shape' }) : '',
    tag('feFlood', { 'flood-color': color }),
    tag('feComposite', { in2: 'shape', operator: 'in' }),
    tag('feMerge', {}, tag('feMergeNode', {}) + tag('feMergeNode', { in: 'SourceGraphic' })),
  ].join('');
  const id = idOf('shadow', steps + Object.values(region).map(tidy).join());
  // A region in shares of the content's box would be empty for a straight line.
  const attributes = { id, filterUnits: 'userSpaceOnUse', ...region, 'color-interpolation-filters': 'sRGB' };
  return { id, markup: tag('filter', attributes, steps), region };
}
