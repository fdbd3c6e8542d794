import { tidy } from '../../../geometry/point.js';
import type { PathDefinition } from '../../../library/shapes/types.js';
import type { CellStyle } from '../cell-style.js';
import { mapPath, type Drawing, type Figure, type Sheet } from './pen.js';

/** A share of the node's width or height, plus pixels. */
export interface Stretch {
  readonly share: number;
  readonly px: number;
}

/** From the left, top, right and bottom. */
export type Insets = readonly Stretch[];

export interface Traced {
  readonly paths: readonly PathDefinition[];
  readonly text?: Insets;
  /** The least size at which the figure's pixel offsets stay pixels. Along a shorter side, the paths hold only for that side. */
  readonly least: Sheet['size'];
}

/** The second size that a figure is drawn at. The first is nothing. */
const SAMPLE = 1000;

const round = (share: number): number => Math.round(share * 1e4) / 1e4 + 0;
const reversed = ({ share, px }: Stretch): Stretch => ({ share: 1 - share, px: -px });
const stretchOf = (small: number, large: number): Stretch => ({ share: (large - small) / SAMPLE, px: small });

/** A shape's pixels shrink once they pass the middle of the node, so those that do are written as a share. */
function coordinateText({ share, px }: Stretch, size: number): string {
  if (Math.abs(px) > size / 2) return String(round(share + px / (size || 1)));
  return tidy(px) === 0 ? String(round(share)) : `${round(share)}${px > 0 ? '+' : ''}${tidy(px)}px`;
}

export function marginText(insets: Insets): string {
  const text = ({ share, px }: Stretch): string =>
    round(share) === 0 ? String(tidy(px)) : `${tidy(share * 100)}%${px < 0 ? '' : '+'}${tidy(px)}`;
  const sides = insets.map(text);
  return new Set(sides).size === 1 ? sides[0] : sides.join(',');
}

/** A figure drawn at no size and at a large one, for a node of this box. */
export function sample(figure: Figure, style: CellStyle, box: Sheet['size'], turns: number): Drawing[] {
  const size = turns % 2 ? { width: box.height, height: box.width } : box;
  return [0, SAMPLE].map((side): Drawing => {
    const drawn = figure({ w: side, h: side, style, size });
    return 'parts' in drawn ? drawn : { parts: drawn };
  });
}

/** Turns a figure's samples into a shape's paths, `turns` quarter turns clockwise within the same box. */
export function trace([small, large]: readonly Drawing[], box: Sheet['size'], turns: number): Traced {
  let [width, height] = [0, 0];
  const paths = large.parts.map((part, index) => {
    const origins: number[] = [];
    mapPath(small.parts[index].d, (x, y) => [origins.push(x, y)]);
    let next = 0;
    const d = mapPath(part.d, (...point) => {
      let [x, y] = point.map((value) => stretchOf(origins[next++], value));
      for (let turn = 0; turn < turns; turn++) [x, y] = [reversed(y), x];
      [width, height] = [Math.max(width, 2 * Math.abs(x.px)), Math.max(height, 2 * Math.abs(y.px))];
      return [coordinateText(x, box.width), coordinateText(y, box.height)];
    });
    return { ...part, d: d.trim() };
  });
  const edges = large.text?.map((value, side) => stretchOf(small.text![side], value));
  const insets = edges?.map((edge, side) => (side < 2 ? edge : reversed(edge)));
  const least = { width, height };
  return { paths, least, text: insets?.map((_, side) => insets[(side + 4 - turns) % 4]) };
}
