import { lerp, tidy, type Point } from '../geometry/point.js';
import { crossingsOfRings, type Rings } from '../geometry/polygon.js';
import { placeColumns } from '../library/rows/columns.js';
import type { RowLayout } from '../library/rows/layout.js';
import type { PathPaint } from '../library/shapes/types.js';
import { mirror } from '../model/node-geometry.js';
import type { NodeRecord } from '../records/records.js';
import type { DetailText } from './details.js';
import { exportable } from './parts.js';

const FAINT = 0.72;

/** The part of a polygon that lies above a height. */
function above(ring: readonly Point[], limit: number): Point[] {
  return ring.flatMap((point, i) => {
    const last = ring.at(i - 1)!;
    const crossing =
      last.y > limit !== point.y > limit ? [lerp(last, point, (limit - last.y) / (point.y - last.y))] : [];
    return point.y > limit ? crossing : [...crossing, point];
  });
}

/** The band behind the title, and the lines between lists. They keep within the outline, whatever the shape. */
export function rowPathsOf(node: NodeRecord, layout: RowLayout, outline: Rings): { d: string; paint: PathPaint }[] {
  // These are mirrored with the shape's paths, so they are made as shown and then mirrored back.
  const rings = outline.map((ring) => ring.map((point) => mirror(node, point)));
  const through = (points: readonly Point[]): string =>
    points
      .map((point) => mirror(node, point))
      .map(({ x, y }, i) => `${i ? 'L' : 'M'}${tidy(x)} ${tidy(y)}`)
      .join('');
  const band = rings.map((ring) => through(above(ring, layout.titleHeight))).filter(Boolean);
  const dividers = layout.lists.slice(1).map(({ y }) => {
    const crossings = crossingsOfRings(rings, { x: -1, y }, { x: node.width + 1, y });
    return crossings.length > 1 ? through([crossings[0], crossings.at(-1)!]) : '';
  });
  return [
    { d: band.map((d) => `${d}Z`).join(''), paint: { fill: 'shade' } },
    { d: dividers.join(''), paint: { fill: 'none' } },
  ].filter(({ d }) => d);
}

/** The cells of the rows that the node has room for. */
export function rowTextsOf(node: NodeRecord, layout: RowLayout, fontFamily: string): DetailText[] {
  return layout.lists.flatMap((list) => {
    const columns = placeColumns(list, { ...layout.font, fontFamily }, node.width);
    return list.rows
      .filter(({ y, height }) => y + height <= node.height + 2)
      .flatMap(({ y, height, cells }) =>
        columns.map(({ x, width, align = 'left', font, look, field }, i) => ({
          text: cells[i],
          box: { x, y, width, height },
          align,
          font: { fontSize: font.fontSize, fontWeight: font.fontWeight },
          opacity: look === 'faint' ? FAINT : 1,
          parts: `cell cell-${exportable(field || list.list.field)}`,
        })),
      )
      .filter(({ text }) => text);
  });
}
