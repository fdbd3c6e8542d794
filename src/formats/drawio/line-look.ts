import { clamp, tidy } from '../../geometry/point.js';
import { stationAt } from '../../geometry/polyline.js';
import { defineLineType } from '../../library/lines/define.js';
import type { Arrowhead } from '../../library/lines/types.js';
import type { Style } from '../../records/records.js';
import { describe } from '../../records/json.js';
import type { Cell } from './cells.js';
import { colorIn, cssOf, GREY, ink, NONE, opacityIn, PAPER, withAlpha, type Backdrop } from './colors.js';
import type { Line } from './lines.js';
import type { Page } from './page.js';
import { box, oval } from './shapes/pen.js';
import { strokeStyleOf } from './styles.js';

/** Each of draw.io's arrowheads as ours: filled, and hollow where that differs. */
export const ARROWHEADS = new Map(
  Object.entries({
    none: ['none'],
    classic: ['notched', 'hollow-notched'],
    classicThin: ['notched', 'hollow-notched'],
    block: ['filled', 'hollow'],
    blockThin: ['thin', 'hollow-thin'],
    open: ['open'],
    openThin: ['open'],
    async: ['half'],
    openAsync: ['half'],
    oval: ['circle', 'hollow-circle'],
    circle: ['hollow-circle'],
    diamond: ['diamond', 'hollow-diamond'],
    diamondThin: ['thin-diamond', 'hollow-thin-diamond'],
    dash: ['one'],
    baseDash: ['bar'],
    cross: ['cross'],
    ERone: ['one'],
    ERmandOne: ['one-only'],
    ERmany: ['many'],
    ERoneToMany: ['one-or-many'],
    ERzeroToOne: ['zero-or-one'],
    ERzeroToMany: ['zero-or-many'],
  }),
);
/** The others, which need a line type of their own, and whether they can be filled. */
const OWN_HEADS = new Map<string, readonly [d: string, fills?: boolean]>([
  ['halfCircle', ['M 0 -8 C -11 -8 -11 8 0 8']],
  ['circlePlus', [`${oval(-14, -7, 14, 14)}M -14 0 L 0 0 M -7 -7 L -7 7`]],
  ['box', [box(-8, -4, 8, 8), true]],
  ['doubleBlock', ['M 0 0 L -8 -4 L -8 4 Z M -8 0 L -16 -4 L -16 4 Z', true]],
]);
/** Edges that draw.io draws as a band, and how wide that is by default. */
const BANDS = new Map(Object.entries({ flexArrow: 10, arrow: 10, link: 4, pipe: 4 }));

interface LineLook {
  readonly lineType: string;
  readonly style: Style;
  /** A sentence for each thing that is drawn more simply than in draw.io. */
  readonly losses: readonly string[];
}

interface Head {
  readonly name: string;
  readonly own?: Arrowhead;
}

function headOf({ style }: Cell, end: 'start' | 'end', losses: string[]): Head {
  if (style.get('shape') === 'link') return { name: 'none' };
  const given = style.get(`${end}Arrow`) || (end === 'end' ? 'classic' : 'none');
  const isFilled = style.flag(`${end}Fill`, true);
  const [filled, hollow = filled] = ARROWHEADS.get(given) ?? [];
  if (filled) return { name: isFilled ? filled : hollow };
  const [d, fills = false] = OWN_HEADS.get(given) ?? [];
  if (d) return { name: fills && !isFilled ? `hollow-${given}` : given, own: { d, filled: fills && isFilled } };
  losses.push(`There is no arrowhead ${describe(given)}, so a plain one is drawn.`);
  return { name: 'filled' };
}

function lineTypeFor(family: string, start: Head, end: Head, { diagram }: Page): string {
  if (!start.own && !end.own)
    return family + (end.name === 'none' ? '' : start.name === 'none' ? 'Arrow' : 'DoubleArrow');
  const name = `drawio-${family}-${start.name}-${end.name}`;
  if (!diagram.library.lineTypes.get(name)) {
    defineLineType(
      { name, extends: family, startArrow: start.own ?? start.name, endArrow: end.own ?? end.name },
      diagram,
    );
  }
  return name;
}

/** The length of one of our heads, as draw.io counts. Ours grow more slowly with the line's width. */
export function usualSizeOf(name: string, strokeWidth: number): number {
  return (name.includes('thin-diamond') ? 13 : /^hollow$|diamond/.test(name) ? 9.5 : 7.5) * (0.7 + strokeWidth / 5);
}

function arrowSizeOf({ name }: Head, size: number, strokeWidth: number): number | undefined {
  const factor = (size + strokeWidth) / usualSizeOf(name, strokeWidth);
  return name !== 'none' && Math.abs(factor - 1) > 0.1 ? tidy(clamp(factor, 0.3, 10)) : undefined;
}

/** The width, heads and fill of an edge that is a band. */
function bandOf({ style }: Cell, shape: string, end: string, strokeWidth: number): Style {
  const bodyWidth = clamp(style.number('width', BANDS.get(shape)), 1, 1000) + Math.max(0, strokeWidth - 1);
  const fill = colorIn(style, 'fillColor') ?? (shape === 'arrow' ? PAPER : NONE);
  return {
    bodyWidth,
    headWidth: tidy(bodyWidth + style.number(`${end}Width`, 20)),
    headLength: shape === 'arrow' ? 30 : tidy(3 * style.number(`${end}Size`, 6) + strokeWidth),
    fill: fill === NONE || shape === 'link' ? undefined : cssOf(withAlpha(fill, opacityIn(style, 'fillOpacity'))),
  };
}

/** The line type and the style of an edge, without those of its text. */
export function lookOf(cell: Cell, line: Line, page: Page): LineLook {
  const backdrops = [0.1, 0.5, 0.9].map((at) => page.backdropAt(stationAt(line.course, at).point, cell.z));
  const keys = [lookOf, cell.style, line.family, line.style?.corner, line.style?.stub, ...backdrops];
  const look = page.memo.get(keys, () => newLook(cell, line, backdrops, page));
  for (const message of look.losses) page.warn('simplified', message, cell.id);
  return look;
}

function newLook(cell: Cell, line: Line, backdrops: readonly Backdrop[], page: Page): LineLook {
  const { family } = line;
  const { style } = cell;
  const losses: string[] = [];
  const shape = style.get('shape') || 'connector';
  const isBand = BANDS.has(shape);
  if (!isBand && !/^(connector|wire|filledEdge)$/.test(shape)) {
    losses.push(`An edge of the shape ${describe(shape)} is drawn as a plain line.`);
  }
  const stroke = strokeStyleOf(style, page);
  const [start, end] = [headOf(cell, 'start', losses), headOf(cell, 'end', losses)];
  const [head, headed] = end.name === 'none' ? [start, 'start'] : [end, 'end'];

  const given = colorIn(style, 'strokeColor');
  const [first, ...others] = backdrops.map((backdrop) => ink(given, backdrop));
  // A line that crosses both light and dark grounds in the dark scheme needs a colour that shows on each.
  const color = others.every((other) => other[1] === first[1]) ? first : ([first[0], GREY[1]] as const);
  const opacity = opacityIn(style, 'opacity');
  return {
    losses,
    lineType: lineTypeFor(family, start, end, page),
    style: {
      ...stroke,
      stroke: cssOf(withAlpha(color, opacityIn(style, 'strokeOpacity'))),
      opacity: opacity < 1 ? opacity : undefined,
      // An end without a head is left to the line type, so that choosing another type gives it one.
      startArrow: start.own || start.name === 'none' ? undefined : start.name,
      endArrow: end.own || end.name === 'none' ? undefined : end.name,
      ...(isBand
        ? bandOf(cell, shape, headed, stroke.strokeWidth)
        : { arrowSize: arrowSizeOf(head, style.number(`${headed}Size`, 6), stroke.strokeWidth) }),
      corner: family === 'Curved' ? undefined : style.flag('rounded', true) ? 'rounded' : 'sharp',
      ...line.style,
    },
  };
}
