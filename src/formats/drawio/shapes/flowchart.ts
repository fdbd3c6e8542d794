import { onGrid } from './general.js';
import { bend, body, ink, line, mapPath, oval, pixels, place, polygon, solid, type Figure } from './pen.js';

/** The right or left end of a shape as half an ellipse, from the top at `x` out to `tip` and on to the bottom. */
const nose = (x: number, tip: number, from: number, to: number): string =>
  bend(x, from, tip, from, tip, (from + to) / 2) + bend(tip, (from + to) / 2, tip, to, x, to);

/** A figure that is drawn upright on the grid, mirrored about its diagonal. */
const onItsSide = (d: string): string => mapPath(d, (x, y) => [y, x]);

const DRUM = 'M 0 1.7 C 0 -0.55 10 -0.55 10 1.7 L 10 8.3 C 10 10.55 0 10.55 0 8.3 Z';
const RIM = 'M 0 1.7 C 0 3.9 10 3.9 10 1.7';

/** Flowchart shapes whose proportions in draw.io are not those of ours. */
export const FLOWCHART: Readonly<Record<string, Figure>> = {
  cloud: onGrid(
    body,
    'M 2.2 2.8 C 2.4 0.7 5.2 0.4 6.1 2.2 C 7.8 1.1 9.5 2.9 8.8 4.8 C 10.1 5.8 9.8 8.2 7.9 8.1 C 7.1 9.9 4.2 10 3.2 8.2 C 1.6 8.9 0.3 7 1.4 5.6 C 0.1 4.9 0.6 2.6 2.2 2.8 Z',
  ),
  tape: (sheet) => {
    const { w, h, style } = sheet;
    const wave = h * pixels(sheet, 'size', 0.4, 1);
    const edge = (from: number, to: number, y: number, swing: number): string =>
      `L ${from} ${y} C ${from + (to - from) * 0.4} ${y + swing} ${from + (to - from) * 0.6} ${y - swing} ${to} ${y} `;
    const d = `M 0 ${wave / 2} ${edge(0, w, wave / 2, wave * 1.6)}${edge(w, 0, h - wave / 2, -wave * 1.6)}Z`;
    return { parts: [body(d)], text: style.flag('boundedLbl') ? [0, wave, w, h - wave] : undefined };
  },
  dataStorage: (sheet) => {
    const { w, h, style, size } = sheet;
    const x = style.flag('fixedSize') ? pixels(sheet, 'size', 20, size.width) : w * pixels(sheet, 'size', 0.1, 1);
    const arc = (at: number, from: number, to: number): string =>
      `L ${at} ${from} C ${at - (4 * x) / 3} ${from + (to - from) / 3} ${at - (4 * x) / 3} ${to - (to - from) / 3} ${at} ${to} `;
    return [body(`M ${x} 0 ${arc(w, 0, h)}${arc(x, h, 0)}Z`)];
  },
  delay: ({ w, h, size }) => [body(`M 0 0 ${nose(w - Math.min(size.width, size.height / 2), w, 0, h)}L 0 ${h} Z`)],
  display: (sheet) => {
    const { w, h, size } = sheet;
    const x = w * pixels(sheet, 'size', 0.25, 1);
    return [body(`${line(0, h / 2, x, 0)}${nose(w - Math.min(size.width, size.height / 2), w, 0, h)}L ${x} ${h} Z`)];
  },
  'mxgraph.flowchart.database': onGrid(body, DRUM, RIM),
  'mxgraph.flowchart.direct_data': ({ w, h }) => {
    const turned = (d: string): string =>
      place(
        mapPath(onItsSide(d), (x, y) => [10 - x, y]),
        0,
        0,
        w,
        h,
      );
    return [body(turned(DRUM)), ink(turned(RIM))];
  },
  'mxgraph.flowchart.terminator': ({ w, h }) => [
    body(`M ${w * 0.3} 0 ${nose(w * 0.7, w, 0, h)}${nose(w * 0.3, 0, h, 0)}Z`),
  ],
  'mxgraph.dfd.start': ({ w, h, size }) => {
    const radius = Math.min(size.width, size.height) / 2;
    return [body(`M ${radius} 0 ${nose(w - radius, w, 0, h)}${nose(radius, 0, h, 0)}Z`)];
  },
  'mxgraph.dfd.dataStoreID': ({ w, h }) => [solid(line(w, 0, 0, 0, 0, h, w, h)), ink(line(30, 0, 30, h))],
  'mxgraph.dfd.externalEntity': ({ w, h }) => [
    solid(polygon(0, 0, w - 10, 0, w, 10, w, h, 10, h, 0, h - 10)),
    ink(line(10, h, 10, 10, w, 10)),
  ],
  'mxgraph.dfd.check2': ({ w, h }) => [
    body(polygon(0, h / 2, 10, 0, w - 10, 0, w, h / 2, w - 10, h, 10, h)),
    ink(line(w - 10, 0, w - 20, h / 2, w - 10, h)),
  ],
  smileyFace: ({ w, h }) => [
    body(oval(0, 0, w, h)),
    ink(place(`${oval(3, 3, 1, 1)}${oval(6, 3, 1, 1)}M 2.5 6.5 C 4 8.3 6 8.3 7.5 6.5`, 0, 0, w, h)),
  ],
};
