import { onGrid } from './general.js';
import { bend, body, line, pixels, polygon, type Figure } from './pen.js';

/** Up from the bottom left corner, then to the right. */
const bent: Figure = (sheet) => {
  const { w, h, size, style } = sheet;
  const [head, span] = [pixels(sheet, 'dx', 38, size.width), pixels(sheet, 'arrowHead', 55, size.height)];
  const half = pixels(sheet, 'dy', 15, span / 2);
  const [top, bottom, shaft] = [span / 2 - half, span / 2 + half, 2 * half];
  const [outer, inner] = style.flag('rounded') ? [1.3 * shaft, 0.3 * shaft] : [0, 0];
  return [
    body(
      line(w - head, top, w - head, 0, w, span / 2, w - head, span, w - head, bottom) +
        bend(shaft + inner, bottom, shaft, bottom, shaft, bottom + inner) +
        `L ${shaft} ${h} L 0 ${h} ${bend(0, top + outer, 0, top, outer, top)}Z`,
    ),
  ];
};

/** A box with an arrow that leaves its right side. */
const callout: Figure = (sheet) => {
  const { w, h, size } = sheet;
  const [side, head] = [pixels(sheet, 'notch', 60, size.width), pixels(sheet, 'dx', 20, size.width)];
  const half = pixels(sheet, 'dy', 10, size.height / 2);
  const wing = half + pixels(sheet, 'arrowHead', 10, size.height / 2 - half);
  const flank = (way: number): number[][] => [
    [side, h / 2 + way * half],
    [w - head, h / 2 + way * half],
    [w - head, h / 2 + way * wing],
  ];
  return [body(polygon(0, 0, side, 0, ...flank(-1).flat(), w, h / 2, ...flank(1).reverse().flat(), side, h, 0, h))];
};

const outlined = (...corners: number[]): Figure => onGrid(body, polygon(...corners));
const barbed = outlined(0, 3.4, 7.6, 3.4, 6.4, 0, 8, 0, 10, 5, 8, 10, 6.4, 10, 7.6, 6.6, 0, 6.6);

const FIGURES: Readonly<Record<string, Figure>> = {
  bendArrow: bent,
  calloutArrow: callout,
  // These keep one set of proportions, whatever their style says.
  stylisedArrow: outlined(0, 2, 6, 4, 5, 0, 10, 5, 5, 10, 6, 6, 0, 8, 1.5, 5),
  sharpArrow: barbed,
  sharpArrow2: barbed,
  tailedArrow: outlined(0, 1, 3, 1, 5, 3.4, 8, 3.4, 8, 0, 10, 5, 8, 10, 8, 6.6, 5, 6.6, 3, 9, 0, 9),
  tailedNotchedArrow: outlined(
    0,
    0,
    2.5,
    0,
    4.5,
    3.4,
    8,
    3.4,
    8,
    0,
    10,
    5,
    8,
    10,
    8,
    6.6,
    4.5,
    6.6,
    2.5,
    10,
    0,
    10,
    2,
    5,
  ),
  bendDoubleArrow: outlined(
    1.3,
    1.3,
    6.2,
    1.3,
    6.2,
    0,
    10,
    2.8,
    6.2,
    5.5,
    6.2,
    4.3,
    4.3,
    4.3,
    4.3,
    6.2,
    5.5,
    6.2,
    2.8,
    10,
    0,
    6.2,
    1.3,
    6.2,
  ),
  jumpInArrow: onGrid(body, 'M 0 10 C 0 5 2.5 1.4 6.2 1.3 L 6.2 0 L 10 2.8 L 6.2 5.5 L 6.2 4.3 C 3 4.3 0.5 6.5 0 10 Z'),
  uTurnArrow: onGrid(
    body,
    'M 10 10 L 4.4 10 C -1.45 10 -1.45 1 4.4 1 L 4.4 0 L 7 2.1 L 4.4 4.3 L 4.4 3.2 C 1.45 3.2 1.45 7.8 4.4 7.8 L 10 7.8 Z',
  ),
};

/** The block arrows of draw.io's library that no built-in shape looks like. */
export const ARROWS: Readonly<Record<string, Figure>> = Object.fromEntries(
  Object.entries(FIGURES).map(([name, figure]) => [`mxgraph.arrows2.${name}`, figure]),
);
