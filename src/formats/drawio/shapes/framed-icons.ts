// Shapes that draw.io puts together from a plain frame and stencils that the style names. We ship only the frames.
import type { Rect } from '../../../geometry/rect.js';
import type { CellStyle } from '../cell-style.js';
import { body, box, wash, type Figure, type Part, type Sheet } from './pen.js';
import { placeStencil, type Stencil } from './stencil.js';

type Area = (w: number, h: number) => Rect;

interface FramedIcon {
  /** The stencils that it needs; the last is the icon. */
  names(style: CellStyle): string[];
  draw(sheet: Sheet, stencils: readonly Stencil[]): Part[];
}

/** The side of the icon in the corner of a group. */
const BADGE = 25;

const inset =
  (share: number): Area =>
  (w, h) => ({ x: w * share, y: h * share, width: w * (1 - 2 * share), height: h * (1 - 2 * share) });

/** A stencil in one colour, with no outline. */
function glyph(stencil: Stencil, sheet: Sheet, area: Area, color = 'stroke'): Part[] {
  return placeStencil(stencil, sheet, area).map((part) => ({
    ...part,
    fill: part.fill === 'fill' ? color : part.fill,
    stroke: part.stroke === 'stroke' ? 'none' : part.stroke,
  }));
}

const named =
  (key: string, prefix = '') =>
  (style: CellStyle): string[] => [prefix + (style.get(key) ?? '')];

const group = (share: number): FramedIcon => ({
  names: named('grIcon'),
  draw: (sheet, [icon]) => [
    { ...body(box(0, 0, sheet.w, sheet.h)), stroke: sheet.style.flag('grStroke', true) ? 'stroke' : 'none' },
    ...glyph(icon, sheet, (w) => ({ x: (w - BADGE) * share, y: 0, width: BADGE, height: BADGE })),
  ],
});

const kubernetes = (library: string): FramedIcon => ({
  names: (style) => ['mxgraph.kubernetes.frame', ...named('prIcon', library)(style)],
  draw: (sheet, [frame, icon]) => [
    ...glyph(frame, sheet, inset(0)),
    ...glyph(frame, sheet, inset(0.03), 'fill'),
    ...glyph(icon, sheet, inset(0.2)),
  ],
});

const FRAMED_ICONS = new Map(
  Object.entries<FramedIcon>({
    'mxgraph.aws4.resourceIcon': {
      names: named('resIcon'),
      draw: (sheet, [icon]) => [wash(box(0, 0, sheet.w, sheet.h)), ...glyph(icon, sheet, inset(0.1))],
    },
    'mxgraph.aws4.productIcon': {
      names: named('prIcon'),
      draw: (sheet, [icon]) => {
        const { w, h, size } = sheet;
        // A square tile stands above the room for the label.
        const tall = size.width / (size.height || 1);
        const area: Area = (across, down) => inset(0.15)(across, down * tall);
        return [wash(box(0, 0, w, h), 'stroke'), wash(box(1, 1, w - 2, h * tall - 2)), ...glyph(icon, sheet, area)];
      },
    },
    'mxgraph.aws4.group': group(0),
    'mxgraph.aws4.groupCenter': group(0.5),
    'mxgraph.aws4.group2': {
      names: named('grIcon'),
      draw: (sheet, [icon]) => [
        body(box(0, 0, sheet.w, sheet.h)),
        wash(box(0, 0, BADGE, BADGE), 'stroke'),
        ...glyph(icon, sheet, () => inset(0.1)(BADGE, BADGE), '#ffffff'),
      ],
    },
    'mxgraph.gcp2.hexIcon': {
      names: named('prIcon', 'mxgraph.gcp2.'),
      draw: (sheet, [icon]) => glyph(icon, sheet, inset(0.16), 'fill'),
    },
    'mxgraph.kubernetes.icon': kubernetes('mxgraph.kubernetes.'),
    'mxgraph.kubernetes.icon2': kubernetes('mxgraph.kubernetes2.'),
  }),
);

/** The stencils that a style's shape is drawn from, if it is not one that we draw ourselves. */
export function stencilNamesOf(style: CellStyle): string[] {
  const shape = style.get('shape') ?? '';
  return FRAMED_ICONS.get(shape)?.names(style) ?? [shape];
}

/** Undefined for a shape that is a stencil and no more. */
export function framedFigure(shape: string, stencils: readonly Stencil[]): Figure | undefined {
  const framed = FRAMED_ICONS.get(shape);
  return framed && ((sheet) => framed.draw(sheet, stencils));
}
