// A line may cross a container's border, but one that runs along it is lost to the eye.
import type { Frame, ObstaclesIn, Surroundings } from './obstacles.js';
import { around, cheapest, CLEARANCE, HEADINGS, near, withCoordinate, type Extent, type Pair } from './plane.js';
import { axisAcross } from './segments.js';

/** The least distance between a border and a segment that runs its way. */
const GAP = 8;
/** What a move leaves of the segments on either side: room for an arrowhead. */
const LEAST_SEGMENT = 10;

/** The sides of containers, and the lines under their titles. */
export function bordersOf(frames: readonly Frame[]): Extent[] {
  return frames.flatMap(({ box, divider }) => [
    ...HEADINGS.map((side) => box.with(side ^ 2, box[side]) as Extent),
    ...(divider ? [divider] : []),
  ]);
}

/** The obstacles, and the borders that segments keep their distance from if they run their way. */
export function wallsOf(obstaclesIn: ObstaclesIn, framesIn: Surroundings['framesIn']): ObstaclesIn {
  return (area) => {
    const frames = framesIn(area);
    return frames.length === 0 ? obstaclesIn(area) : [...obstaclesIn(area), ...bordersOf(frames)];
  };
}

/** The stretches of borders that the segment from `points[i]` runs along. */
function alongSegment(points: readonly Pair[], i: number, borders: readonly Extent[]): Extent[] {
  const axis = axisAcross(points, i);
  const run = around([points[i], points[i + 1]]);
  return borders.flatMap((border) => {
    if (border[axis] !== border[axis + 2] || Math.abs(border[axis] - run[axis]) >= GAP) return [];
    const [low, high] = [Math.max(border[1 - axis], run[1 - axis]), Math.min(border[3 - axis], run[3 - axis])];
    return high - low > CLEARANCE ? [border.with(1 - axis, low).with(3 - axis, high) as Extent] : [];
  });
}

/** The stretches of borders that an orthogonal route runs along. */
export function bordersAlong(points: readonly Pair[], borders: readonly Extent[]): Extent[] {
  return borders.length > 0 ? points.slice(1).flatMap((_, i) => alongSegment(points, i, borders)) : [];
}

/** Moves inner segments off the borders that they run along, where there is room. Held ones stay. */
export function offBorders(
  route: Pair[],
  borders: readonly Extent[],
  isHeld: (run: Extent) => boolean,
  obstaclesIn: ObstaclesIn,
): Pair[] {
  let points = route;
  for (let i = 1; i < points.length - 2; i++) {
    const [border] = alongSegment(points, i, borders);
    if (!border || isHeld(around([points[i], points[i + 1]]))) continue;
    const axis = axisAcross(points, i);
    const at = points[i][axis];
    const movedTo = (place: number): Pair[] =>
      points.map((point, j) => (j === i || j === i + 1 ? withCoordinate(point, axis, place) : point));
    const isFree = (place: number): boolean => {
      const moved = movedTo(place);
      const swept = around([points[i], moved[i + 1]]);
      const keepsNeighbours = [i - 1, i + 2].every((j) => {
        const length = at - points[j][axis];
        return (place - points[j][axis]) * Math.sign(length) >= Math.min(LEAST_SEGMENT, Math.abs(length));
      });
      const isBlocked = (box: Extent): boolean => near(swept, box) || near(around(moved.slice(i, i + 2)), box, GAP / 2);
      return (
        keepsNeighbours &&
        alongSegment(moved, i, borders).length === 0 &&
        !obstaclesIn(around([swept], GAP)).some(isBlocked)
      );
    };
    // The side of the border that the line is on before and after spares it two crossings.
    const crossings = (place: number): number =>
      [i - 1, i + 2].filter((j) => (points[j][axis] - border[axis]) * (place - border[axis]) < 0).length;
    const places = [-GAP, GAP, -2 * GAP, 2 * GAP].map((offset) => border[axis] + offset).filter(isFree);
    if (places.length > 0)
      points = movedTo(cheapest(places, (place) => 4 * GAP * crossings(place) + Math.abs(place - at)));
  }
  return points;
}
