import { distance, type Point } from '../../../geometry/point.js';
import { mapPath, partsOf, type Figure } from './pen.js';

/** Shapes whose corners `rounded=1` rounds, besides the rectangles that do so themselves. */
const ROUNDS =
  /^(rhombus|triangle|hexagon|parallelogram|trapezoid|step|card|callout|manualInput|loopLimit|offPageConnector|singleArrow|doubleArrow|cross|corner|tee|folder)$/;

function cornersOf(d: string): Point[] {
  const corners: Point[] = [];
  mapPath(d, (x, y) => [corners.push({ x, y })]);
  return corners;
}

/** `real` is the polygon at the cell's own size, which decides how many pixels each rounding takes. */
function roundedPolygon(d: string, real: string, radius: number): string {
  const [corners, measured] = [d, real].map(cornersOf);
  const pieces = corners.map(({ x, y }, i) => {
    const [before, after] = [i - 1, (i + 1) % corners.length].map((next) => {
      const [from, to] = [measured[i], measured.at(next)!];
      const share = Math.min(0.5, radius / (distance(from, to) || 1));
      return (part: number): string => `${x + (to.x - from.x) * share * part} ${y + (to.y - from.y) * share * part}`;
    });
    return `${i ? 'L' : 'M'} ${before(1)} C ${before(1 / 3)} ${after(1 / 3)} ${after(1)} `;
  });
  return `${pieces.join('')}Z`;
}

export const canBeRounded = (kind: string): boolean => ROUNDS.test(kind);

/** The figure with the corners of its outline rounded. */
export function withRoundCorners(figure: Figure): Figure {
  return (sheet) => {
    const drawn = figure(sheet);
    const real = partsOf(figure({ ...sheet, w: sheet.size.width, h: sheet.size.height }));
    const radius = Math.max(0, sheet.style.number('arcSize', 20) / 2);
    const parts = partsOf(drawn).map((part, i) =>
      part.outline && !part.d.includes('C') ? { ...part, d: roundedPolygon(part.d, real[i].d, radius) } : part,
    );
    return 'parts' in drawn ? { ...drawn, parts } : parts;
  };
}
