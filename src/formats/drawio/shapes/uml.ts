import { onGrid } from './general.js';
import {
  blot,
  body,
  box,
  diamond,
  ink,
  line,
  oval,
  pixels,
  place,
  sag,
  solid,
  type Figure,
  type Part,
  type Sheet,
} from './pen.js';

type Head = (w: number, h: number) => Part[];

/** What can stand at the top of a lifeline, or by itself. */
const PARTICIPANTS = new Map<string, Head>([
  [
    'umlActor',
    (w, h) => [
      solid(oval(w / 4, 0, w / 2, h / 4)),
      ink(place('M 5 2.5 L 5 6.6 M 0 3.4 L 10 3.4 M 0 10 L 5 6.6 L 10 10', 0, 0, w, h)),
    ],
  ],
  ['umlEntity', (w, h) => [solid(oval(0, 0, w, h)), ink(line(w * 0.12, h, w * 0.88, h))]],
  [
    'umlBoundary',
    (w, h) => [solid(oval(w * 0.17, 0, w * 0.83, h)), ink(place('M 0 2.5 L 0 7.5 M 0 5 L 1.7 5', 0, 0, w, h))],
  ],
  [
    'umlControl',
    (w, h) => [solid(oval(0, h * 0.12, w, h * 0.88)), ink(place('M 6.2 0 L 4 1.2 L 6.2 2.5', 0, 0, w, h))],
  ],
]);

/** A box with two plugs in its left side. `rows` gives the top of each from a plug's height. */
function plugged({ w, h, style }: Sheet, width: number, height: number, rows: (plug: number) => number[]): Part[] {
  const [across, plug] = [style.number('jettyWidth', width), style.number('jettyHeight', height)];
  return [solid(box(across / 2, 0, w - across / 2, h)), ...rows(plug).map((y) => solid(box(0, y, across, plug)))];
}

const person: Figure = ({ w, h, size }) => {
  const head = Math.round(Math.min(size.width / 2, size.height / 3) * (size.height > size.width ? 1 : 1.2));
  const shoulders = head * 0.8;
  return {
    parts: [solid(box(0, shoulders, w, h - shoulders, head / 2)), solid(oval((w - head) / 2, 0, head, head))],
    text: [0, shoulders, w, h],
  };
};

const entity: Figure = ({ w, h, style }) => {
  const kind = style.get('buttonStyle') ?? 'round';
  const frame = kind === 'dblFrame' ? [ink(box(5, 5, w - 10, h - 10))] : [];
  return [body(box(0, 0, w, h, kind === 'round' ? 10 : 0)), ...frame];
};

/** UML, C4 and entity-relationship shapes. */
export const MODELLING: Readonly<Record<string, Figure>> = {
  ...Object.fromEntries([...PARTICIPANTS].map(([name, draw]): [string, Figure] => [name, ({ w, h }) => draw(w, h)])),
  umlLifeline: (sheet) => {
    const { w, h, style, size } = sheet;
    const top = pixels(sheet, 'size', 40, size.height);
    const head = PARTICIPANTS.get(style.get('participant') ?? '')?.(w, top) ?? [
      solid(box(0, 0, w, top, style.flag('rounded') ? 6 : 0)),
    ];
    const dash = style.flag('lifelineDashed', true) ? '3 3' : undefined;
    return { parts: [{ ...ink(line(w / 2, top, w / 2, h)), dash }, ...head], text: [0, 0, w, top] };
  },
  umlDestroy: onGrid(ink, 'M 0 0 L 10 10 M 10 0 L 0 10'),
  module: (sheet) => plugged(sheet, 20, 10, (plug) => [plug, 3 * plug]),
  component: (sheet) => plugged(sheet, 32, 12, (plug) => [0.3, 0.7].map((share) => share * sheet.h - plug / 2)),
  startState: ({ w, h }) => [solid(oval(4, 4, w - 8, h - 8))],
  endState: ({ w, h }) => [solid(oval(4, 4, w - 8, h - 8)), { ...ink(oval(0, 0, w, h)), outline: true }],
  lollipop: ({ w, h, style }) => {
    const ball = style.number('size', 10);
    return [solid(oval((w - ball) / 2, 0, ball, ball)), ink(line(w / 2, ball, w / 2, h))];
  },
  requires: ({ w, h }) => [ink(`M ${w / 2 - 7} 5 ${sag(w / 2 - 7, w / 2 + 7, 5, 7)}${line(w / 2, 12, w / 2, h)}`)],
  requiredInterface: onGrid(ink, 'M 0 0 C 6 0 10 2 10 5 C 10 8 6 10 0 10'),
  providedRequiredInterface: ({ w, h }) => [
    solid(oval(0, 3, w - 6, h - 6)),
    ink(place('M 5 0 C 8 0 10 2 10 5 C 10 8 8 10 5 10', 0, 0, w, h)),
  ],
  'mxgraph.sysml.actFinal': ({ w, h }) => [body(oval(0, 0, w, h)), blot(oval(5, 5, w - 10, h - 10))],
  'mxgraph.c4.person': person,
  'mxgraph.c4.person2': person,
  'mxgraph.er.entity': entity,
  'mxgraph.er.attribute': ({ w, h, style }) => [
    body(oval(0, 0, w, h)),
    ...(style.get('buttonStyle') === 'dblFrame' ? [ink(oval(5, 5, w - 10, h - 10))] : []),
  ],
  'mxgraph.er.has': ({ w, h, style }) => [
    body(diamond(w, h)),
    ...(style.get('buttonStyle') === 'dblFrame' ? [ink(place(diamond(10, 10), 8, 5, w - 16, h - 10))] : []),
  ],
};
