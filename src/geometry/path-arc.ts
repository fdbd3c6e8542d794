import { rotatePoint, type Point } from './point.js';

const ORIGIN: Point = { x: 0, y: 0 };

/** An SVG arc as cubics of a quarter turn at most, each as control, control, end. Empty where it is a straight line. */
export function arcToCubics(from: Point, to: Point, [rx, ry, tilt, large, sweep]: readonly number[]): Point[][] {
  // The work is done where the ellipse is a unit circle and the chord's middle is the origin.
  const half = rotatePoint({ x: (from.x - to.x) / 2, y: (from.y - to.y) / 2 }, ORIGIN, -tilt);
  const reach = Math.hypot(half.x / rx, half.y / ry);
  if (!(reach > 1e-9 && reach < 1e9)) return [];
  const radiusX = Math.abs(rx) * Math.max(1, reach);
  const radiusY = Math.abs(ry) * Math.max(1, reach);
  const x = half.x / radiusX;
  const y = half.y / radiusY;
  const offset = (large === sweep ? -1 : 1) * Math.sqrt(Math.max(0, 1 / reach ** 2 - 1));
  const start = Math.atan2(y + offset * x, x - offset * y);
  const small = 2 * Math.asin(Math.min(1, reach));
  const turn = (large ? 2 * Math.PI - small : small) * (sweep ? 1 : -1);
  const count = Math.max(1, Math.ceil(Math.abs(turn) / (Math.PI / 2) - 1e-6));
  const handle = (4 / 3) * Math.tan(turn / count / 4);

  const at = (step: number, tangent: number): Point => {
    const cos = Math.cos(start + (turn * step) / count);
    const sin = Math.sin(start + (turn * step) / count);
    const local = { x: (offset * y + cos - tangent * sin) * radiusX, y: (sin + tangent * cos - offset * x) * radiusY };
    const turned = rotatePoint(local, ORIGIN, tilt);
    return { x: turned.x + (from.x + to.x) / 2, y: turned.y + (from.y + to.y) / 2 };
  };
  return Array.from({ length: count }, (_, i) => [
    at(i, handle),
    at(i + 1, -handle),
    i + 1 < count ? at(i + 1, 0) : to,
  ]);
}
