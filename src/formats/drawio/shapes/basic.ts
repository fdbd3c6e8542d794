import { clamp } from '../../../geometry/point.js';
import { onGrid } from './general.js';
import { bend, body, box, ink, line, oval, pixels, place, polygon, solid, type Figure, type Sheet } from './pen.js';

const TURN = 2 * Math.PI;
/** Arcs are drawn as this many cubics, so that a figure has the same points at any size. */
const ARC_STEPS = 6;

/** A box with round corners above `floor`, open between `left` and `right` at the bottom, where `tail` goes. */
function bubble(w: number, floor: number, radius: number, left: number, right: number, tail: string): string {
  return (
    `M ${left} ${floor} ` +
    bend(radius, floor, 0, floor, 0, floor - radius) +
    bend(0, radius, 0, 0, radius, 0) +
    bend(w - radius, 0, w, 0, w, radius) +
    bend(w, floor - radius, w, floor, w - radius, floor) +
    `L ${right} ${floor} ${tail}Z`
  );
}

const callout =
  (isRound: boolean): Figure =>
  (sheet) => {
    const { w, h, size, style } = sheet;
    const drop = pixels(sheet, 'dy', 15, size.height);
    const radius = isRound ? pixels(sheet, 'size', 10, Math.min(size.height - drop, size.width) / 2) : 0;
    const x = clamp(style.number('dx', 30), radius + drop / 2, Math.max(0, size.width - radius - drop / 2));
    const [floor, left, right, tip] = [h - drop, x - drop / 2, x + drop / 2, x - drop];
    const tail = isRound
      ? `C ${x + drop * 0.3} ${h - drop * 0.5} ${x - drop * 0.3} ${h - drop * 0.1} ${tip} ${h} ` +
        `C ${x - drop * 0.7} ${h - drop * 0.3} ${left} ${h - drop * 0.6} ${left} ${floor} `
      : `L ${tip} ${h} `;
    return {
      parts: [body(bubble(w, floor, radius, left, right, tail))],
      text: style.flag('boundedLbl') ? [0, 0, w, floor] : undefined,
    };
  };

/** Part of an ellipse about the middle, scaled by `share`. Angles are fractions of a turn, clockwise from the top. */
function arc({ w, h }: Sheet, from: number, to: number, share = 1): string {
  const step = ((to - from) * TURN) / ARC_STEPS;
  const handle = (4 / 3) * Math.tan(step / 4);
  const at = (angle: number, lean: number): string =>
    `${(w / 2) * (1 + share * (Math.sin(angle) + lean * Math.cos(angle)))} ${(h / 2) * (1 - share * (Math.cos(angle) - lean * Math.sin(angle)))}`;
  const cubics = Array.from({ length: ARC_STEPS }, (_, i) => {
    const [start, end] = [from * TURN + i * step, from * TURN + (i + 1) * step];
    return `C ${at(start, handle)} ${at(end, -handle)} ${at(end, 0)} `;
  });
  return `${at(from * TURN, 0)} ${cubics.join('')}`;
}

function anglesOf(sheet: Sheet): [number, number] {
  const [from, to] = [pixels(sheet, 'startAngle', 0.25, 1), pixels(sheet, 'endAngle', 0.75, 1)];
  return [from, to < from ? to + 1 : to];
}

const star =
  (points: number, inner: number): Figure =>
  ({ w, h }) => {
    const corners = Array.from({ length: 2 * points }, (_, i) => {
      const [angle, share] = [(i * Math.PI) / points, i % 2 ? inner : 1];
      return [(w / 2) * (1 + share * Math.sin(angle)), (h / 2) * (1 - share * Math.cos(angle))];
    });
    return [body(polygon(...corners.flat()))];
  };

/** Its corners are listed in the style, as shares of the box. */
const freePolygon: Figure = ({ w, h, style }) => {
  const shares = (style.get('polyCoords')?.match(/-?\d*\.?\d+/g) ?? [])
    .slice(0, 2000)
    .map((text) => clamp(Number(text), -9, 9));
  const coordinates = shares.slice(0, shares.length & ~1).map((share, i) => share * (i % 2 ? h : w));
  if (coordinates.length < 4) return [body(box(0, 0, w, h))];
  return [style.flag('polyline') ? ink(line(...coordinates)) : solid(polygon(...coordinates))];
};

const reversedOval = (x: number, y: number, w: number, h: number): string => oval(x + w, y, -w, h);
const shorter = ({ size }: Sheet): number => Math.min(size.width, size.height);

const FIGURES: Readonly<Record<string, Figure>> = {
  rectCallout: callout(false),
  roundRectCallout: callout(true),
  rectangular_callout: onGrid(body, 'M 0 0 L 10 0 L 10 7.3 L 3.2 7.3 L 0.6 10 L 1.5 7.3 L 0 7.3 Z'),
  rounded_rectangular_callout: onGrid(
    body,
    'M 1.5 7.3 L 0.8 7.3 C 0.3 7.3 0 6.8 0 6 L 0 1.3 C 0 0.5 0.3 0 0.8 0 L 9.2 0 C 9.7 0 10 0.5 10 1.3 L 10 6 C 10 6.8 9.7 7.3 9.2 7.3 L 3.2 7.3 C 2.6 8.8 1.6 9.7 0.5 10 C 1.2 9.2 1.5 8.3 1.5 7.3 Z',
  ),
  oval_callout: onGrid(
    body,
    'M 1.5 7.2 C -1.4 5 0.3 0 5 0 C 8 0 10 2 10 4.2 C 10 7.4 6 9.1 2.9 8 C 2.3 9.1 1.4 9.8 0.4 10 C 1.1 9.2 1.5 8.2 1.5 7.2 Z',
  ),
  cloud_callout: ({ w, h }) =>
    [
      'M 1.6 2.4 C 1.2 0.4 3.6 -0.2 4.5 1 C 5.3 -0.4 7.6 -0.2 7.9 1.4 C 10 1.2 10.6 3.8 9.2 4.6 C 9.8 6.6 7.6 7.6 6.5 6.6 C 5.6 8 3.6 7.8 3 6.6 C 0.4 7.2 -0.6 3.4 1.6 2.4 Z',
      oval(1.2, 7.6, 1.2, 1.2),
      oval(0, 9.2, 0.8, 0.8),
    ].map((d) => solid(place(d, 0, 0, w, h))),
  pie: (sheet) => [body(`M ${sheet.w / 2} ${sheet.h / 2} L ${arc(sheet, ...anglesOf(sheet))}Z`)],
  arc: (sheet) => [ink(`M ${arc(sheet, ...anglesOf(sheet))}`)],
  partConcEllipse: (sheet) => {
    const [from, to] = anglesOf(sheet);
    return [solid(`M ${arc(sheet, from, to)}L ${arc(sheet, to, from, 1 - pixels(sheet, 'arcWidth', 0.5, 1))}Z`)];
  },
  donut: (sheet) => {
    const [{ w, h }, rim] = [sheet, pixels(sheet, 'dx', 25, shorter(sheet) / 2)];
    return [solid(oval(0, 0, w, h) + reversedOval(rim, rim, w - 2 * rim, h - 2 * rim))];
  },
  frame: (sheet) => {
    const [{ w, h }, rim] = [sheet, pixels(sheet, 'dx', 10, shorter(sheet) / 2)];
    return [solid(box(0, 0, w, h) + box(w - rim, rim, 2 * rim - w, h - 2 * rim))];
  },
  layered_rect: (sheet) => {
    const [{ w, h }, depth] = [sheet, pixels(sheet, 'dx', 10, shorter(sheet) / 2)];
    return [depth, depth / 2, 0].map((shift) => solid(box(shift, shift, w - depth, h - depth)));
  },
  acute_triangle: (s) => [body(polygon(0, s.h, s.w * pixels(s, 'dx', 0.5, 1), 0, s.w, s.h))],
  obtuse_triangle: (s) => [body(polygon(s.w * pixels(s, 'dx', 0.25, 1), s.h, 0, 0, s.w, s.h))],
  polygon: freePolygon,
  patternFillRect: ({ w, h }) => [body(box(0, 0, w, h))],
  '6_point_star': star(6, 0.58),
  '8_point_star': star(8, 0.6),
  sun: star(12, 0.65),
  half_circle: onGrid(body, 'M 0 0 L 10 0 C 10 5.5 7.8 10 5 10 C 2.2 10 0 5.5 0 0 Z'),
  heart: onGrid(
    body,
    'M 5 2.4 C 6.2 -1.4 10 -0.4 10 3 C 10 5.6 6.8 7.4 5 10 C 3.2 7.4 0 5.6 0 3 C 0 -0.4 3.8 -1.4 5 2.4 Z',
  ),
  moon: onGrid(body, 'M 5 0 C -1 1.5 -1.6 8.4 4.6 9.8 C 6.8 10.3 8.8 9.6 10 8.6 C 4 8.6 1.8 3.4 5 0 Z'),
  drop: onGrid(body, 'M 5 0 L 9.2 4.8 C 11.2 7.2 9 10 5 10 C 1 10 -1.2 7.2 0.8 4.8 Z'),
  flash: onGrid(body, 'M 3.4 0 L 9 0 L 5.8 3.8 L 10 3.8 L 1 10 L 3.8 5.6 L 0 5.6 Z'),
  x: onGrid(body, 'M 0 0 L 3 0 L 5 3 L 7 0 L 10 0 L 6.6 5 L 10 10 L 7 10 L 5 7 L 3 10 L 0 10 L 3.4 5 Z'),
  tick: onGrid(body, 'M 0 6 L 1.8 4.8 L 3.6 7 C 5 4 7 1.6 9.6 0 L 10 0.8 C 7.4 3.2 5.4 6.4 4 10 Z'),
  no_symbol: ({ w, h }) => [
    solid(place(polygon(1.6, 2.8, 2.8, 1.6, 8.4, 7.2, 7.2, 8.4), 0, 0, w, h)),
    solid(place(oval(0, 0, 10, 10) + reversedOval(1.5, 1.5, 7, 7), 0, 0, w, h)),
  ],
  cone: onGrid(body, 'M 5 0 L 10 8.8 C 10 10.4 0 10.4 0 8.8 Z', 'M 0 8.8 C 0 7.2 10 7.2 10 8.8'),
  trapezoid: onGrid(body, 'M 0 10 L 2.5 0 L 7.5 0 L 10 10 Z'),
  parallelepiped: onGrid(body, 'M 0 10 L 2.5 0 L 10 0 L 7.5 10 Z'),
};

/** draw.io's library of basic shapes. */
export const BASIC: Readonly<Record<string, Figure>> = {
  ...Object.fromEntries(Object.entries(FIGURES).map(([name, figure]) => [`mxgraph.basic.${name}`, figure])),
  'mxgraph.basic.cone2': FIGURES.cone,
};
