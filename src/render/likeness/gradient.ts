import type { Gradient } from '../../drawing/figures.js';
import { argumentsOf, plainColorOf } from '../../formats/svg/plain-color.js';
import { clamp, distance, type Point } from '../../geometry/point.js';
import { centreOf, type Rect } from '../../geometry/rect.js';
import { isClear, lengthOf, wordsOf } from './css.js';

type Stops = Gradient['stops'];

const DEGREES: Readonly<Record<string, number>> = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

function stopsOf(list: readonly string[], length: number): Stops {
  const stops = list.map(wordsOf).flatMap(([color, ...places]): { color: string; offset?: number }[] => {
    // A length alone only moves the middle of a blend.
    if (!plainColorOf(color)) return [];
    return places.length > 0
      ? places.map((place) => ({ color, offset: lengthOf(place, length) / length }))
      : [{ color }];
  });
  stops[0].offset ??= 0;
  stops.at(-1)!.offset ??= 1;
  let last = 0;
  return stops.flatMap(({ color, offset }, i) => {
    const next = stops.findIndex((stop, j) => j >= i && stop.offset !== undefined);
    last = clamp(offset ?? last + (stops[next].offset! - last) / (next - i + 1), last, 1);
    if (!isClear(color)) return { color, offset: last };
    // CSS fades a colour out as it is, where SVG and canvases would pass through grey.
    return [stops[i - 1] ?? stops[i], stops[i + 1] ?? stops[i]].map((other) => ({
      color: /^rgb/.test(other.color)
        ? `rgba(${other.color
            .match(/[\d.]+/g)!
            .slice(0, 3)
            .join(', ')}, 0)`
        : color,
      offset: last,
    }));
  });
}

function directionOf(setting: string, { width, height }: Rect): Point {
  const [, amount, unit] = /(-?[\d.]+)(deg|grad|rad|turn)/.exec(setting) ?? [];
  const sign = (positive: string, negative: string): number =>
    Number(setting.includes(positive)) - Number(setting.includes(negative));
  // Towards a corner, the line of equal colour joins the two other corners.
  const [across, up] = [sign('right', 'left') * height, sign('top', 'bottom') * width];
  const named = across || up ? Math.atan2(across, up) : Math.PI;
  const angle = unit ? (Number(amount) * DEGREES[unit] * Math.PI) / 180 : named;
  return { x: Math.sin(angle), y: -Math.cos(angle) };
}

function linear(setting: string, list: readonly string[], box: Rect): Gradient {
  const { x, y } = directionOf(setting, box);
  const half = (Math.abs(box.width * x) + Math.abs(box.height * y)) / 2;
  const centre = centreOf(box);
  const [from, to] = [-half, half].map((reach) => ({ x: centre.x + x * reach, y: centre.y + y * reach }));
  return { radial: false, from, to, stops: stopsOf(list, distance(from, to)) };
}

function radial(setting: string, list: readonly string[], { x, y, width, height }: Rect): Gradient {
  const [size, at = '50% 50%'] = setting.split(/\bat /);
  const [across, down = '50%'] = wordsOf(
    at
      .replace(/left|top/g, '0%')
      .replace(/right|bottom/g, '100%')
      .replace(/center/g, '50%'),
  );
  const centre = { x: lengthOf(across, width), y: lengthOf(down, height) };
  const pick = Math[size.includes('closest') ? 'min' : 'max'];
  const sides = { x: pick(centre.x, width - centre.x), y: pick(centre.y, height - centre.y) };
  const toCorner = !size.includes('side');
  const round = toCorner ? Math.hypot(sides.x, sides.y) : pick(sides.x, sides.y);
  const stretch = toCorner ? Math.SQRT2 : 1;
  const [first, second = first] = wordsOf(size).filter((word) => /\d/.test(word));
  let radii = size.includes('circle') ? { x: round, y: round } : { x: sides.x * stretch, y: sides.y * stretch };
  if (first) radii = { x: lengthOf(first, width), y: lengthOf(second, height) };
  const to = { x: radii.x || 0.01, y: radii.y || 0.01 };
  return { radial: true, from: { x: x + centre.x, y: y + centre.y }, to, stops: stopsOf(list, to.x) };
}

/** Reads a computed CSS gradient that fills `box`. A conic or repeating one gives its first colour. */
export function gradientOf(value: string, box: Rect): Gradient | string | undefined {
  const [, kind, inside] = /^([\w-]+)-gradient\((.*)\)$/s.exec(value) ?? [];
  if (!kind || box.width <= 0 || box.height <= 0) return undefined;
  const list = argumentsOf(inside);
  const setting = plainColorOf(wordsOf(list[0])[0]) ? '' : list.shift()!;
  if (list.length === 0) return undefined;
  if (kind === 'linear') return linear(setting, list, box);
  return kind === 'radial' ? radial(setting, list, box) : wordsOf(list[0])[0];
}
