import {
  bend,
  blot,
  body,
  box,
  cornerRadius,
  diamond,
  ink,
  line,
  oval,
  partsOf,
  pixels,
  place,
  polygon,
  sag,
  solid,
  wash,
  type Drawing,
  type Figure,
  type Part,
  type Sheet,
} from './pen.js';

/** `size` is a share of the width, or pixels with `fixedSize`. */
function slant(sheet: Sheet, share: number): number {
  const { style, size, w } = sheet;
  return style.flag('fixedSize') ? pixels(sheet, 'size', 20, size.width / 2) : w * pixels(sheet, 'size', share, 1);
}

const corner = (sheet: Sheet, fallback: number): number =>
  pixels(sheet, 'size', fallback, Math.min(sheet.size.width, sheet.size.height));

function drum(
  { w, h, style }: Sheet,
  lid: number,
  rims: readonly number[],
  bounded = style.flag('boundedLbl'),
): Drawing {
  const wall = `M 0 ${lid} ${sag(0, w, lid, -lid)}${sag(w, 0, h - lid, lid)}Z`;
  const rings = rims.map((rim) => ink(`M 0 ${lid * rim} ${sag(0, w, lid * rim, lid)}`));
  return { parts: [body(wall), ...rings], text: bounded ? [0, lid * (1 + rims.at(-1)!), w, h - lid * 0.3] : undefined };
}

function arrow({ w, h }: Sheet, shaft: number, head: number, double: boolean, notch = 0): Part[] {
  const [top, bottom] = [(h - shaft) / 2, (h + shaft) / 2];
  const tail = double ? [head, bottom, head, h, 0, h / 2, head, 0, head, top] : [0, bottom, notch, h / 2, 0, top];
  return [body(polygon(w - head, top, w - head, 0, w, h / 2, w - head, h, w - head, bottom, ...tail))];
}

const shareArrow =
  (double: boolean): Figure =>
  (s) =>
    arrow(s, s.h * pixels(s, 'arrowWidth', 0.3, 1), s.w * pixels(s, 'arrowSize', 0.2, 1), double);

const pixelArrow =
  (double: boolean): Figure =>
  (s) =>
    arrow(s, s.h * (1 - pixels(s, 'dy', 0.5, 1)), pixels(s, 'dx', 40, s.size.width), double, s.style.number('notch'));

const rectangle: Figure = (sheet) => {
  const { w, h, style } = sheet;
  const radius = cornerRadius(sheet);
  const inner = style.flag('double') ? [ink(box(3, 3, w - 6, h - 6, Math.max(0, radius - 3)))] : [];
  return [body(box(0, 0, w, h, radius)), ...inner];
};

/** A face that the style darkens by a share, or lightens by a negative one. */
function shade({ style }: Sheet, key: string, d: string): Part[] {
  const share = style.number(key);
  return share ? [{ ...wash(d, share > 0 ? '#000000' : '#ffffff'), opacity: Math.min(1, Math.abs(share)) }] : [];
}

const note: Figure = (sheet) => {
  const { w, h, style } = sheet;
  const fold = corner(sheet, 30);
  return {
    parts: [
      body(polygon(0, 0, w - fold, 0, w, fold, w, h, 0, h)),
      ...shade(sheet, 'darkOpacity', polygon(w - fold, 0, w - fold, fold, w, fold)),
      ink(line(w - fold, 0, w - fold, fold, w, fold)),
    ],
    text: style.flag('boundedLbl') ? [0, fold, w, style.get('shape') === 'note2' ? h - fold : h] : undefined,
  };
};

const barred: Figure = (sheet) => {
  const [{ w, h }, x] = [sheet, slant(sheet, 0.1)];
  const bars = ink(line(x, 0, x, h) + line(w - x, 0, w - x, h));
  return { parts: [body(box(0, 0, w, h, cornerRadius(sheet))), bars], text: [x, 0, w - x, h] };
};

const cylinder: Figure = (s) => drum(s, pixels(s, 'size', 15, s.size.height / 2), [1]);

/** A figure with one path on the grid of 10 by 10, and perhaps lines over it. */
export const onGrid =
  (paint: (d: string) => Part, d: string, lines?: string): Figure =>
  ({ w, h }) => [paint(place(d, 0, 0, w, h)), ...(lines ? [ink(place(lines, 0, 0, w, h))] : [])];

/** draw.io's general and miscellaneous shapes, by the name in their style. */
export const GENERAL: Readonly<Record<string, Figure>> = {
  rectangle,
  label: rectangle,
  ext: rectangle,
  rect: rectangle,
  transparent: ({ w, h }) => [{ ...body(box(0, 0, w, h)), fill: 'none', stroke: 'none' }],
  plus: ({ w, h }) => [body(box(0, 0, w, h)), ink(line(w / 2, 5, w / 2, h - 5) + line(5, h / 2, w - 5, h / 2))],
  doubleEllipse: ({ w, h }) => [body(oval(0, 0, w, h)), ink(oval(4, 4, w - 8, h - 8))],
  lineEllipse: ({ w, h, style }) => [
    body(oval(0, 0, w, h)),
    ink(style.get('line') === 'vertical' ? line(w / 2, 0, w / 2, h) : line(0, h / 2, w, h / 2)),
  ],
  rhombus: ({ w, h, style }) => [
    body(diamond(w, h)),
    ...(style.flag('double') ? [ink(polygon(w / 2, 5, w - 7, h / 2, w / 2, h - 5, 7, h / 2))] : []),
  ],
  triangle: onGrid(body, 'M 0 0 L 10 5 L 0 10 Z'),
  line: onGrid(ink, 'M 0 5 L 10 5'),
  crossbar: onGrid(ink, 'M 0 0 L 0 10 M 10 0 L 10 10 M 0 5 L 10 5'),
  dimension: ({ w, h }) => [
    ink(line(0, 0, 0, h) + line(w, 0, w, h) + line(0, h - 5, w, h - 5)),
    ink(line(9, h - 9, 0, h - 5, 9, h - 1) + line(w - 9, h - 9, w, h - 5, w - 9, h - 1)),
  ],
  curlyBracket: (sheet) => {
    const { w, h, size } = sheet;
    const [x, curl] = [w * pixels(sheet, 'size', 0.5, 1), Math.floor(Math.min(10, size.height / 4))];
    const half = (end: number, way: number): string =>
      `M ${w} ${end} ${bend(w, end, x, end, x, end + way)}${bend(x, h / 2 - way, x, h / 2, 0, h / 2)}`;
    return [ink(half(0, curl) + half(h, -curl))];
  },
  waypoint: ({ w, h, style }) => {
    const radius = style.number('size', 6) / 2;
    return [blot(oval(w / 2 - radius, h / 2 - radius, 2 * radius, 2 * radius))];
  },
  parallelogram: (s) => [body(polygon(slant(s, 0.2), 0, s.w, 0, s.w - slant(s, 0.2), s.h, 0, s.h))],
  trapezoid: (s) => [body(polygon(slant(s, 0.2), 0, s.w - slant(s, 0.2), 0, s.w, s.h, 0, s.h))],
  hexagon: (sheet) => {
    const [{ w, h }, x] = [sheet, slant(sheet, 0.25)];
    return [body(polygon(x, 0, w - x, 0, w, h / 2, w - x, h, x, h, 0, h / 2))];
  },
  step: (sheet) => {
    const [{ w, h }, x] = [sheet, slant(sheet, 0.2)];
    return [body(polygon(0, 0, w - x, 0, w, h / 2, w - x, h, 0, h, x, h / 2))];
  },
  process: barred,
  process2: barred,
  umlState: rectangle,
  associativeEntity: (sheet) => [...partsOf(rectangle(sheet)), ink(diamond(sheet.w, sheet.h))],
  'mxgraph.gcp2.doubleRect': ({ w, h }) => [solid(box(8, 8, w - 8, h - 8)), solid(box(0, 0, w - 8, h - 8))],
  internalStorage: (sheet) => {
    const { w, h, size } = sheet;
    const [x, y] = [pixels(sheet, 'dx', 20, size.width), pixels(sheet, 'dy', 20, size.height)];
    return [body(box(0, 0, w, h, cornerRadius(sheet))), ink(line(x, 0, x, h) + line(0, y, w, y))];
  },
  card: (s) => [body(polygon(corner(s, 30), 0, s.w, 0, s.w, s.h, 0, s.h, 0, corner(s, 30)))],
  manualInput: (s) => [body(polygon(0, pixels(s, 'size', 30, s.size.height), s.w, 0, s.w, s.h, 0, s.h))],
  loopLimit: (sheet) => {
    const [{ w, h }, cut] = [sheet, corner(sheet, 20)];
    return [body(polygon(cut, 0, w - cut, 0, w, cut * 0.8, w, h, 0, h, 0, cut * 0.8))];
  },
  offPageConnector: (sheet) => {
    const [{ w, h }, y] = [sheet, sheet.h * (1 - pixels(sheet, 'size', 0.375, 1))];
    return [body(polygon(0, 0, w, 0, w, y, w / 2, h, 0, y))];
  },
  document: (sheet) => {
    const { w, h, style } = sheet;
    const wave = h * pixels(sheet, 'size', 0.3, 1);
    const y = h - wave / 2;
    const page = `${line(0, 0, w, 0, w, y)}C ${w * 0.6} ${y - wave * 1.6} ${w * 0.4} ${y + wave * 1.6} 0 ${y} Z`;
    return { parts: [body(page)], text: style.flag('boundedLbl') ? [0, 0, w, h - wave] : undefined };
  },
  note,
  note2: note,
  cube: (sheet) => {
    const [{ w, h, style }, depth] = [sheet, corner(sheet, 20)];
    const edges = ink(line(0, 0, depth, depth, w, depth) + line(depth, depth, depth, h));
    return {
      parts: [
        body(polygon(0, 0, w - depth, 0, w, depth, w, h, depth, h, 0, h - depth)),
        ...shade(sheet, 'darkOpacity', polygon(0, 0, w - depth, 0, w, depth, depth, depth)),
        ...shade(sheet, 'darkOpacity2', polygon(0, 0, depth, depth, depth, h, 0, h - depth)),
        edges,
      ],
      text: style.flag('boundedLbl') ? [depth, depth, w, h] : undefined,
    };
  },
  isoRectangle: ({ w, h }) => [body(diamond(w, h))],
  isoCube2: onGrid(body, 'M 5 0 L 10 2.5 L 10 7.5 L 5 10 L 0 7.5 L 0 2.5 Z', 'M 0 2.5 L 5 5 L 10 2.5 M 5 5 L 5 10'),
  cylinder: (s) => drum(s, Math.round(Math.min(40, s.size.height / 5) * 0.87), [1]),
  cylinder2: cylinder,
  cylinder3: cylinder,
  datastore: (s) => drum(s, Math.round(s.size.height / 9), [1, 1.55, 2.1], true),
  callout: (sheet) => {
    const { w, h, size } = sheet;
    const y = h - pixels(sheet, 'size', 30, size.height);
    const [x, tip] = [w * pixels(sheet, 'position', 0.5, 1), w * pixels(sheet, 'position2', 0.5, 1)];
    const base = pixels(sheet, 'base', 20, size.width * (1 - pixels(sheet, 'position', 0.5, 1)));
    return { parts: [body(polygon(0, 0, w, 0, w, y, x + base, y, tip, h, x, y, 0, y))], text: [0, 0, w, y] };
  },
  singleArrow: shareArrow(false),
  doubleArrow: shareArrow(true),
  'mxgraph.arrows2.arrow': pixelArrow(false),
  'mxgraph.arrows2.twoWayArrow': pixelArrow(true),
  cross: (sheet) => {
    const { w, h, size } = sheet;
    const half = Math.round((Math.min(size.width, size.height) * pixels(sheet, 'size', 0.2, 1)) / 2);
    const [l, t, r, b] = [w / 2 - half, h / 2 - half, w / 2 + half, h / 2 + half];
    return [body(polygon(l, 0, r, 0, r, t, w, t, w, b, r, b, r, h, l, h, l, b, 0, b, 0, t, l, t))];
  },
  corner: ({ w, h, style }) => {
    const [x, y] = [style.number('dx', 20), style.number('dy', 20)];
    return [body(polygon(0, 0, w, 0, w, y, x, y, x, h, 0, h))];
  },
  tee: ({ w, h, style }) => {
    const [left, y] = [(w - style.number('dx', 20)) / 2, style.number('dy', 20)];
    return [body(polygon(0, 0, w, 0, w, y, w - left, y, w - left, h, left, h, left, y, 0, y))];
  },
  actor: ({ w, h }) => [
    solid(place('M 0 10 C 0 5 1.5 3.8 5 3.8 C 8.5 3.8 10 5 10 10 Z', 0, 0, w, h)),
    solid(oval(w * 0.26, 0, w * 0.48, h * 0.4)),
  ],
  or: onGrid(body, 'M 0 0 C 6.5 0 10 1.8 10 5 C 10 8.2 6.5 10 0 10 Z'),
  xor: onGrid(body, 'M 0 0 C 6.5 0 10 1.8 10 5 C 10 8.2 6.5 10 0 10 C 3.3 6.7 3.3 3.3 0 0 Z'),
  switch: onGrid(body, 'M 0 0 C 3 3 7 3 10 0 C 7 3 7 7 10 10 C 7 7 3 7 0 10 C 3 7 3 3 0 0 Z'),
  message: onGrid(body, 'M 0 0 L 10 0 L 10 10 L 0 10 Z', 'M 0 0 L 5 5 L 10 0'),
  parallelMarker: ({ w, h }) => [0, 0.4, 0.8].map((x) => blot(box(x * w, 0, w / 5, h))),
  'mxgraph.flowchart.annotation_1': onGrid(ink, 'M 10 0 L 0 0 L 0 10 L 10 10'),
  'mxgraph.flowchart.annotation_2': onGrid(ink, 'M 10 0 L 5 0 L 5 10 L 10 10 M 0 5 L 5 5'),
  'mxgraph.flowchart.loop_limit': onGrid(body, 'M 2 0 L 8 0 L 10 3.3 L 10 10 L 0 10 L 0 3.3 Z'),
  'mxgraph.infographic.ribbonSimple': ({ w, h, style }) => {
    const [tail, head] = [style.number('notch1'), style.number('notch2')];
    return [body(polygon(0, 0, w - head, 0, w, h / 2, w - head, h, 0, h, tail, h / 2))];
  },
};
