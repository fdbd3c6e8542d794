import type { Rect } from '../../geometry/rect.js';
import type { Style } from '../../records/records.js';
import type { CellStyle } from './cell-style.js';
import { isSet, type Cell } from './cells.js';
import {
  colorIn,
  cssOf,
  GREY,
  ink,
  luminanceOf,
  NONE,
  opacityIn,
  PAPER,
  readColor,
  withAlpha,
  type Backdrop,
  type Color,
} from './colors.js';
import type { Label } from './html-label.js';
import { isEmbedded } from './images.js';
import type { Page } from './page.js';
import type { ShapeChoice } from './shapes/chooser.js';
import { strokeStyleOf } from './styles.js';

/** Shapes whose fill colour is only their title's. */
const TITLED = /^(swimlane|table|tableRow|umlFrame|umlLifeline)$/;
/** Up to this thickness a dark shape with no label is a bar or a dot: ink, and not a ground for other things. */
const MARK_SIZE = 30;

/** How much of a shape the strokes of a hatched fill cover. It is drawn as a tint of that strength. */
const HATCH_COVER = 0.4;

/** A sketch is hatched, unless it says otherwise or is filled with the page's white. */
function isHatched(style: CellStyle, fill: Color): boolean {
  const pattern = style.get('fillStyle') ?? 'auto';
  if (pattern !== 'auto') return pattern !== 'solid';
  const isGraded = (colorIn(style, 'gradientColor') ?? NONE) !== NONE;
  return style.flag('sketch') && !isGraded && luminanceOf(fill[0]) < 0.99;
}

/** All that a node's paint depends on besides its style. */
type Facts = readonly [
  under: Backdrop,
  hasText: boolean,
  textColor: string | undefined,
  isThin: boolean,
  picture: 'embedded' | 'remote' | undefined,
  isKnown: boolean,
  isFilled: boolean,
];

interface Paint {
  readonly style: Style;
  /** What later cells are drawn on, where they lie on the node's fill or, if it has a title, on its body. */
  readonly fill?: Backdrop;
  readonly body?: Backdrop;
  readonly isTitled: boolean;
}

function workOut(
  style: CellStyle,
  [under, hasText, textColor, isThin, picture, isKnown, isFilled]: Facts,
  page: Page,
): Paint {
  const shape = style.get('shape') ?? '';
  const [isPicture, isTitled] = [shape === 'image', TITLED.test(shape)];
  let fill = colorIn(style, isPicture ? 'imageBackground' : 'fillColor');
  let stroke = colorIn(style, isPicture ? 'imageBorder' : 'strokeColor');
  if (isPicture && picture === 'embedded') [fill, stroke] = [fill ?? NONE, stroke ?? NONE];
  // Without its picture, or its true shape, a node still has to be seen.
  else if (isPicture) [fill, stroke] = [fill ?? NONE, stroke ?? GREY];
  else if (!isKnown && stroke === NONE && (!fill || fill === NONE || luminanceOf(fill[0]) > 0.9)) stroke = undefined;
  // A text colour that was chosen for a white box needs the white box in the dark too.
  const chosen = hasText && (readColor(textColor) ?? colorIn(style, 'fontColor'));
  fill ??= chosen && chosen[0] === chosen[1] ? [PAPER[0], PAPER[0]] : PAPER;

  const isMark = !hasText && isThin && luminanceOf(fill[0]) < 0.02;
  if (isMark) fill = ink(fill, under);
  const opacity = opacityIn(style, 'opacity');
  // In draw.io the label does not fade with its shape, so a faint shape, and one with a title, fades by its colours.
  const fade = isTitled || (hasText && opacity < 0.5 && !picture) ? opacity : 1;
  const fillAlpha = fade * opacityIn(style, 'fillOpacity') * (isHatched(style, fill) ? HATCH_COVER : 1);
  const cover = fill !== NONE && opacity * fillAlpha >= 0.5 && isFilled ? page.backdropOf(fill) : undefined;
  const bodyFill = isTitled ? colorIn(style, 'swimlaneFillColor') : undefined;

  const ground = cover && !isTitled && !isMark ? cover : under;
  const strokeAlpha = fade * opacityIn(style, 'strokeOpacity');
  const colors: Color[] = [fill, colorIn(style, 'gradientColor') ?? NONE];
  const direction = style.get('gradientDirection');
  const graded = !colors.includes(NONE);
  if (graded && (direction === 'north' || direction === 'west')) colors.reverse();
  return {
    style: {
      fill: cssOf(withAlpha(colors[0], fillAlpha)),
      fillTo: graded ? cssOf(withAlpha(colors[1], fillAlpha)) : undefined,
      fillDirection: graded && (direction === 'east' || direction === 'west') ? 'right' : undefined,
      stroke: cssOf(withAlpha(ink(stroke, stroke ? ground : under), strokeAlpha)),
      opacity: opacity < 1 && fade === 1 ? opacity : undefined,
      ...strokeStyleOf(style, page),
    },
    fill: cover,
    body: bodyFill && bodyFill !== NONE ? page.backdropOf(bodyFill) : undefined,
    isTitled,
  };
}

function titleOf(box: Rect, { text }: ShapeChoice): Rect {
  const end = (side: number, size: number): number => (text ? size * (1 - text[side].share) - text[side].px : 0);
  return { ...box, width: end(2, box.width), height: end(3, box.height) };
}

/** A node's fill and stroke. It also tells the page what the node covers. */
export function paintOf(
  cell: Cell,
  label: Label,
  box: Rect,
  choice: ShapeChoice,
  image: string | undefined,
  page: Page,
): Style {
  const { style, z } = cell;
  const facts: Facts = [
    page.backdropAt({ x: box.x + box.width / 2, y: box.y + box.height / 2 }, z),
    label.text !== '',
    label.format.color,
    Math.min(box.width, box.height) <= MARK_SIZE,
    image === undefined ? image : isEmbedded(image) ? 'embedded' : 'remote',
    choice.known,
    choice.filled,
  ];
  const paint = page.memo.get([paintOf, style, ...facts], () => workOut(style, facts, page));
  if (isSet(cell, 'visible', true)) {
    if (paint.body) page.cover(box, z - 0.5, paint.body);
    if (paint.fill) page.cover(paint.isTitled ? titleOf(box, choice) : box, z, paint.fill);
  }
  return paint.style;
}
