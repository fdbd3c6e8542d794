import type { Scanner } from '../../geometry/path-scanner.js';

/** A share of the node's width or height, plus pixels, plus hundredths of its shorter side. */
export interface Length {
  share: number;
  px: number;
  vmin: number;
}

/** The size that a shape is laid out at. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  /** What one pixel of an offset is worth: less than 1 where the node is too small for its corners. */
  readonly pixel: number;
}

export function resolve({ share, px, vmin }: Length, axis: 'x' | 'y', { width, height, pixel }: Frame): number {
  return share * (axis === 'x' ? width : height) + px * pixel + (vmin * Math.min(width, height)) / 100;
}

/** Reads a sum such as `1 - 30` or `100% - 28`. A first term with no unit is `first`; later ones are pixels. */
export function readLength(scanner: Scanner, first: 'share' | 'px'): Length {
  const length = { share: 0, px: 0, vmin: 0 };
  let bare = first;
  for (let sign: string | undefined = '+'; sign; sign = scanner.take(/[-+]/y)) {
    const value = scanner.number() * (sign === '-' ? -1 : 1);
    const unit = (scanner.take(/px|vmin|%/y) ?? bare) as keyof Length | '%';
    if (unit === '%') length.share += value / 100;
    else length[unit] += value;
    bare = 'px';
  }
  return length;
}
