import { rotatePoint, tidy, type Point } from '../../geometry/point.js';
import { centreOf, type Rect } from '../../geometry/rect.js';
import type { Style } from '../../records/records.js';
import { describe } from '../../records/json.js';
import { isSet, type Cell } from './cells.js';
import { colorIn, cssOf, GREY, ink, luminanceOf, NONE, PAPER, readColor, withAlpha, type Color } from './colors.js';
import type { Label } from './html-label.js';
import { asIcon, imageAddressOf, isEmbedded } from './images.js';
import { keep } from './kept.js';
import { labelPlaceOf } from './label-place.js';
import { marksOf } from './marks.js';
import { addNodeWithOwnFields } from './own-fields.js';
import type { Page } from './page.js';
import type { ShapeChoice } from './shapes/chooser.js';
import { expandedSizeOf, isFolded, typeOf } from './structure.js';
import { labelOf, opacityIn, strokeStyleOf, textStyleOf } from './styles.js';

/** Shapes whose fill colour is only their title's. */
const TITLED = /^(swimlane|table|tableRow|umlFrame|umlLifeline)$/;
/** Up to this thickness a dark shape with no label is a bar or a dot: ink, and not a ground for other things. */
const MARK_SIZE = 30;

/** The top left corner that a cell's coordinates count from. */
export function originOf({ parent }: Cell, page: Page): Point {
  return (parent && page.diagram.getNode(parent.id)) ?? { x: 0, y: 0 };
}

function boxOf(cell: Cell, page: Page): Rect {
  const { x, y, width, height, relative, offset } = cell.geometry;
  const parent = relative ? page.diagram.getNode(cell.parent?.id ?? '') : undefined;
  const origin = originOf(cell, page);
  let corner = { x: origin.x + x, y: origin.y + y };
  if (parent) {
    // A port sits at shares of its parent, and turns with it.
    const [across, down] = [x, y].map((share) => Math.max(-1e3, Math.min(1e3, share)));
    const upright = {
      x: origin.x + across * parent.width + offset.x + width / 2,
      y: origin.y + down * parent.height + offset.y + height / 2,
    };
    const centre = rotatePoint(upright, centreOf(parent), parent.rotation);
    corner = { x: centre.x - width / 2, y: centre.y - height / 2 };
  }
  return { x: tidy(corner.x), y: tidy(corner.y), width: tidy(width), height: tidy(height) };
}

function imageOf(cell: Cell, label: Label, box: Rect, page: Page): Style {
  const { style, id } = cell;
  const shape = style.get('shape') ?? 'label';
  const stated = shape === 'image' || shape === 'label' ? style.get('image') : undefined;
  const given = stated || (label.text ? undefined : label.image);
  if (label.image && given !== label.image) {
    page.warn('simplified', `The picture in the label of ${describe(id)} is left out.`, id);
  }
  if (!given) return {};
  const image = page.artwork.image(given) ?? imageAddressOf(given);
  if (!image) page.warn('missing-image', `The picture ${describe(given)} is not in the file.`, id);
  else if (!isEmbedded(image)) {
    page.warn(
      'remote-image',
      `The picture ${describe(given)} is not in the file, and shows only if remote images are allowed.`,
      id,
    );
  }
  if (stated && shape === 'label') return image && isEmbedded(image) ? { image: asIcon(image, style, box) } : { image };
  return { image, imageFit: style.flag('imageAspect', true) ? undefined : 'fill' };
}

/** The fill and stroke. It also tells the page what the node covers. */
function paintOf(
  cell: Cell,
  label: Label,
  box: Rect,
  choice: ShapeChoice,
  image: string | undefined,
  page: Page,
): Style {
  const { style, z } = cell;
  const shape = style.get('shape') ?? '';
  const isPicture = shape === 'image';
  let fill = colorIn(style, isPicture ? 'imageBackground' : 'fillColor');
  let stroke = colorIn(style, isPicture ? 'imageBorder' : 'strokeColor');
  if (isPicture && image && isEmbedded(image)) [fill, stroke] = [fill ?? NONE, stroke ?? NONE];
  // Without its picture, or its true shape, a node still has to be seen.
  else if (isPicture) [fill, stroke] = [fill ?? NONE, stroke ?? GREY];
  else if (!choice.known && stroke === NONE && (!fill || fill === NONE || luminanceOf(fill[0]) > 0.9))
    stroke = undefined;
  // A text colour that was chosen for a white box needs the white box in the dark too.
  const hasTextColor = label.text !== '' && (readColor(label.format.color) ?? colorIn(style, 'fontColor'));
  fill ??= hasTextColor && hasTextColor[0] === hasTextColor[1] ? [PAPER[0], PAPER[0]] : PAPER;

  const under = page.backdropAt(centreOf(box), z);
  const isMark = !label.text && Math.min(box.width, box.height) <= MARK_SIZE && luminanceOf(fill[0]) < 0.02;
  if (isMark) fill = ink(fill, under);
  const opacity = opacityIn(style, 'opacity');
  // In draw.io the label does not fade with its shape, so a faint shape fades by its colours.
  const fade = label.text && opacity < 0.5 && !image ? opacity : 1;
  const fillAlpha = fade * opacityIn(style, 'fillOpacity');
  const covers = fill !== NONE && opacity * fillAlpha >= 0.5 && isSet(cell, 'visible', true);
  const bodyFill = TITLED.test(shape) ? colorIn(style, 'swimlaneFillColor') : undefined;
  if (bodyFill && bodyFill !== NONE) page.cover(box, z - 0.5, bodyFill);
  if (covers && choice.filled) page.cover(TITLED.test(shape) ? titleOf(box, choice) : box, z, fill);

  const outlinesFill = covers && choice.filled && !TITLED.test(shape) && !isMark;
  const ground = outlinesFill ? { shown: fill, authored: fill[0] } : under;
  const strokeAlpha = fade * opacityIn(style, 'strokeOpacity');
  const colors: Color[] = [fill, colorIn(style, 'gradientColor') ?? NONE];
  const direction = style.get('gradientDirection');
  const graded = !colors.includes(NONE);
  if (graded && (direction === 'north' || direction === 'west')) colors.reverse();
  return {
    fill: cssOf(withAlpha(colors[0], fillAlpha)),
    fillTo: graded ? cssOf(withAlpha(colors[1], fillAlpha)) : undefined,
    fillDirection: graded && (direction === 'east' || direction === 'west') ? 'right' : undefined,
    stroke: cssOf(withAlpha(ink(stroke, stroke ? ground : under), strokeAlpha)),
    opacity: opacity < 1 && fade === 1 ? opacity : undefined,
  };
}

function titleOf(box: Rect, { text }: ShapeChoice): Rect {
  const end = (side: number, size: number): number => (text ? size * (1 - text[side].share) - text[side].px : 0);
  return { ...box, width: end(2, box.width), height: end(3, box.height) };
}

export function addNode(cell: Cell, page: Page): void {
  const { style, id } = cell;
  const box = boxOf(cell, page);
  const label = labelOf(cell, page);
  const type = typeOf(cell);
  const choice = page.shapes.choose(style, box);
  const original = [style.get('shape'), style.get('resIcon') ?? style.get('grIcon') ?? style.get('prIcon')];
  const unknown = choice.known ? undefined : original.filter(Boolean).join(' ').slice(0, 120);
  if (unknown) page.warn('unknown-shape', `There is no shape for "${unknown}", so it is drawn as a box.`, id);
  const picture = imageOf(cell, label, box, page);
  const paint = paintOf(cell, label, box, choice, picture.image, page);
  const [place, centre] = labelPlaceOf(cell, label, box, choice.text);
  const backdrop = page.backdropAt(centre, cell.z);
  const shape = type === 'group' ? 'Group' : choice.name;
  const kept = { shape: unknown, label: style.flag('noLabel') ? cell.value : undefined };
  const common = page.commonOf(cell, { ...kept, ...keep(cell, label.text, shape) });
  const collapsed = isFolded(cell);
  addNodeWithOwnFields(cell, page.diagram, {
    ...common,
    collapsed,
    extras: collapsed ? { ...common.extras, expanded: expandedSizeOf(cell) } : common.extras,
    ...box,
    type,
    shape,
    rotation: style.number('rotation'),
    parent: cell.parent?.kind === 'vertex' ? cell.parent.id : null,
    label: label.text,
    marks: marksOf(style, label, backdrop),
    style:
      type === 'group'
        ? {}
        : {
            ...paint,
            ...strokeStyleOf(style, page),
            ...picture,
            ...textStyleOf(style, label, backdrop, false),
            ...place,
            cornerRadius: choice.cornerRadius,
            shaded: choice.shaded ? false : undefined,
            flipX: choice.flipX || undefined,
            flipY: choice.flipY || undefined,
          },
  });
}
