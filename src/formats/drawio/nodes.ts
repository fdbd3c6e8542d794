import { rotatePoint, tidy, type Point } from '../../geometry/point.js';
import { centreOf, type Rect } from '../../geometry/rect.js';
import type { Style } from '../../records/records.js';
import { describe } from '../../records/json.js';
import type { Cell } from './cells.js';
import type { Label } from './html-label.js';
import { asIcon, imageAddressOf, isEmbedded } from './images.js';
import { keep } from './kept.js';
import { labelPlaceOf } from './label-place.js';
import { marksOf } from './marks.js';
import { addNodeWithOwnFields } from './own-fields.js';
import type { Page } from './page.js';
import { paintOf } from './paint.js';
import { ruledLabelOf } from './ruled-label.js';
import type { ShapeChoice } from './shapes/chooser.js';
import { expandedSizeOf, isFolded, typeOf } from './structure.js';
import { labelOf, textStyleOf } from './styles.js';

const NO_STYLE: Style = {};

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
  if (!given) return NO_STYLE;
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

function formOf({ cornerRadius, shaded, flipX, flipY }: ShapeChoice): Style {
  return { cornerRadius, shaded: shaded ? false : undefined, flipX: flipX || undefined, flipY: flipY || undefined };
}

function unknownNameOf({ style }: Cell): string {
  const names = [style.get('shape'), style.get('resIcon') ?? style.get('grIcon') ?? style.get('prIcon')];
  return names.filter(Boolean).join(' ').slice(0, 120);
}

export function addNode(cell: Cell, page: Page): void {
  const { style, id } = cell;
  const box = boxOf(cell, page);
  const flowing = labelOf(cell, page);
  const ruled = ruledLabelOf(style, flowing, box);
  const label = ruled?.label ?? flowing;
  const type = typeOf(cell);
  const choice = page.shapes.choose(style, box, ruled?.figure);
  const unknown = choice.known ? undefined : unknownNameOf(cell);
  if (unknown) page.warn('unknown-shape', `There is no shape for "${unknown}", so it is drawn as a box.`, id);
  const picture = imageOf(cell, flowing, box, page);
  const paint = paintOf(cell, label, box, choice, picture.image, page);
  const [place, centre] = labelPlaceOf(cell, label, box, choice.text, page.memo);
  const backdrop = page.backdropAt(centre, cell.z);
  const text = textStyleOf(style, label, backdrop, false, page.memo);
  const form = page.memo.get([formOf, choice.cornerRadius, choice.shaded, choice.flipX, choice.flipY], () =>
    formOf(choice),
  );
  const shape = type === 'group' ? 'Group' : choice.name;
  const collapsed = isFolded(cell);
  const kept = keep(cell, label.text, shape, { shape: unknown, label: style.flag('noLabel') ? cell.value : undefined });
  const common = page.commonOf(cell, kept);
  addNodeWithOwnFields(cell, page, {
    id,
    z: cell.z,
    hidden: common.hidden,
    locked: common.locked,
    data: common.data,
    link: common.link,
    extras: collapsed ? { ...common.extras, expanded: expandedSizeOf(cell) } : common.extras,
    collapsed,
    x: box.x,
    y: box.y,
    width: box.width,
    height: box.height,
    type,
    shape,
    rotation: style.number('rotation'),
    parent: cell.parent?.kind === 'vertex' ? cell.parent.id : null,
    label: label.text,
    marks: marksOf(style, label, backdrop, page.memo),
    style:
      type === 'group' ? page.styleOf() : page.styleOf(paint, picture, text, place, form, ruled?.style ?? NO_STYLE),
  });
}
