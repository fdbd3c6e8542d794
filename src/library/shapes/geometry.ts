import { Scanner } from '../../geometry/path-scanner.js';
import { readCommands, toSegments, transformPath, type Command, type Path } from '../../geometry/path.js';
import type { Point } from '../../geometry/point.js';
import { resolve, type Frame, type Length } from './length.js';

export type ViewBox = readonly [x: number, y: number, width: number, height: number];

export interface Geometry {
  readonly fillRule: 'nonzero' | 'evenodd';
  /** The largest pixel offset along each axis. */
  readonly reach: Point;
  /** The path in pixels. */
  at(frame: Frame): Path;
}

/** A sign would start the next number in plain path data, so only a unit marks an offset. */
const OFFSET_AHEAD = /(?=[-+][\d.]+(px|vmin))/y;
/** In node sizes. A callout's tail or a flat arc's radius may be long, but a drawing in pixels goes further. */
const FURTHEST = 20;

/** SVG path data with an optional `F0` or `F1` in front, in which a length may carry offsets: `1-8px`, `50vmin`. */
export function parseGeometry(text: string, [left, top, boxWidth, boxHeight]: ViewBox, inFractions = false): Geometry {
  const scanner = new Scanner(text);
  const rule = scanner.take(/F/iy) && (scanner.take(/[01]/y) ?? scanner.fail('0 or 1'));
  const offsets = new Map<number, [Length, 'x' | 'y']>();
  const reach = { x: 0, y: 0 };
  const commands = readCommands(scanner, (axis, index) => {
    const length = { share: 0, px: 0, vmin: 0 };
    do {
      const value = scanner.number();
      length[(scanner.adjacent(/px|vmin/y) ?? 'share') as keyof Length] += value;
    } while (scanner.adjacent(OFFSET_AHEAD) !== undefined);
    if (inFractions && Math.abs(length.share) > FURTHEST)
      scanner.fail('a fraction of the box (for pixels, state a viewBox)');
    if (length.px || length.vmin) offsets.set(index, [{ ...length, share: 0 }, axis]);
    reach[axis] = Math.max(reach[axis], Math.abs(length.px));
    return length.share;
  });
  // Most icons of a large set are never drawn.
  let fixed: Path | undefined;

  return {
    fillRule: rule === '0' ? 'evenodd' : 'nonzero',
    reach,
    at(frame) {
      const scale = { x: frame.width / boxWidth, y: frame.height / boxHeight };
      let index = 0;
      // Offsets are added in the units of the view box, where a tilted arc still has its true form.
      const shifted = (value: number): number => {
        const offset = offsets.get(index++);
        return offset && scale[offset[1]] > 1e-12 ? value + resolve(...offset, frame) / scale[offset[1]] : value;
      };
      const path =
        offsets.size === 0
          ? (fixed ??= toSegments(commands))
          : toSegments(commands.map(([letter, ...values]): Command => [letter, ...values.map(shifted)]));
      return transformPath(path, ({ x, y }) => ({ x: (x - left) * scale.x, y: (y - top) * scale.y }));
    },
  };
}

export function parseViewBox(text: string): ViewBox {
  const scanner = new Scanner(text);
  const read = (isSize: boolean): number => {
    scanner.take(/,?\s*/y);
    const start = scanner.index;
    const value = scanner.number();
    return isSize && value < 1e-6 ? scanner.fail('a size above 0', start) : value;
  };
  const box = [read(false), read(false), read(true), read(true)] as const;
  return scanner.done ? box : scanner.fail('the end');
}
