// Turns a tree of elements into figures, in the order in which CSS paints them.
import type { Figure, GroupFigure, ImageFigure } from '../../drawing/figures.js';
import { containsRect, cornersOf, enclose, inflate, type Rect } from '../../geometry/rect.js';
import { alignOf, clipPathOf, decorationsOf, outlinesOf } from './boxes.js';
import { controlFigures } from './controls.js';
import {
  clipped,
  contentBoxOf,
  grouped,
  inset,
  paddingBoxOf,
  rectOf,
  roundedOf,
  type Locate,
  type Rounded,
} from './css.js';
import { generatedOf, markerOf, type Host } from './generated.js';
import { inlineSvgOf } from './inline-svg.js';
import { boxesOfText, textFigures, type TextSetting } from './text.js';
import { transformOf, type Branch } from './tree.js';

/** What an element takes from those around it. */
export interface Setting extends TextSetting {
  readonly locate: Locate;
  /** The box that absolute positions refer to. */
  readonly container: Rect;
}

/** Figures that are painted together. Those of a higher level come later, wherever they are in the tree. */
interface Layer {
  readonly level: number;
  readonly figures: readonly Figure[];
}

const IN_FLOW = 0;
/** Above what is in the flow, and below `z-index: 1`. */
const POSITIONED = 0.5;

const inFlow = (figures: readonly Figure[]): Layer => ({ level: IN_FLOW, figures });

function flatten(layers: readonly Layer[]): Figure[] {
  return layers.toSorted((a, b) => a.level - b.level).flatMap(({ figures }) => figures);
}

function addressOf(element: Element): string | undefined {
  if (element instanceof HTMLVideoElement) return element.poster;
  if (element instanceof HTMLImageElement) return element.currentSrc || element.src;
  try {
    return element instanceof HTMLCanvasElement ? element.toDataURL() : undefined;
  } catch {
    // A canvas that shows a picture from another origin cannot be read.
    return undefined;
  }
}

/** What an element shows in place of children, if it is of such a kind. */
function replacedContentOf({ element, style }: Branch, box: Rounded, locate: Locate): Figure[] | undefined {
  if (element instanceof SVGSVGElement) return [inlineSvgOf(element, rectOf(contentBoxOf(box, style)), locate)];
  const src = addressOf(element);
  if (!src) return controlFigures(element, box, style);
  const room = contentBoxOf(box, style);
  const fit = style.objectFit === 'fill' || style.objectFit === 'cover' ? style.objectFit : 'contain';
  const image: ImageFigure = { kind: 'image', src, box: rectOf(room), fit, align: alignOf(style.objectPosition) };
  if (room.width === 0 || room.height === 0) return [];
  return room.radii.some(({ x }) => x > 0) ? clipped([image], room) : [image];
}

/** The opacity, transform and clip path of a box, where it has any. */
function effectsOf(
  style: CSSStyleDeclaration,
  box: Rounded,
  own: DOMMatrix | undefined,
  figures: readonly Figure[],
): Partial<GroupFigure> | undefined {
  const opacity = Number(style.opacity) < 1 ? Number(style.opacity) : undefined;
  const clip = clipPathOf(box, style);
  const bounds = enclose(figures.map((figure) => figure.box));
  if (!own || own.isIdentity || !bounds) return opacity !== undefined || clip ? { opacity, clip } : undefined;
  const matrix = new DOMMatrix().translate(box.x, box.y).multiply(own).translate(-box.x, -box.y);
  const { a, b, c, d, e, f } = matrix;
  const corners = cornersOf({ ...bounds, rotation: 0 }).map((corner) => matrix.transformPoint(corner));
  return { opacity, clip, matrix: [a, b, c, d, e, f], box: enclose(corners) };
}

/** One box with its content. A box that CSS paints as a whole becomes one layer. */
function stacked(
  style: CSSStyleDeclaration,
  box: Rounded,
  matrix: DOMMatrix | undefined,
  own: readonly Figure[],
  inside: readonly Layer[],
): Layer[] {
  if (style.opacity === '0') return [];
  const figures = [...own, ...flatten(inside)];
  const effects = effectsOf(style, box, matrix, figures);
  const z = parseInt(style.zIndex);
  if (effects || !Number.isNaN(z)) {
    return [
      { level: (z || 0) + POSITIONED * Number(!(z < 0)), figures: effects ? grouped(figures, effects) : figures },
    ];
  }
  const lift = (layer: Layer): Layer => (layer.level === IN_FLOW ? { ...layer, level: POSITIONED } : layer);
  const layers = [inFlow(own), ...inside];
  return style.position === 'static' ? layers : layers.map(lift);
}

function generatedLayers(element: Element, after: boolean, host: () => Host): Layer[] {
  if (element instanceof HTMLSlotElement) return [];
  const style = getComputedStyle(element, after ? '::after' : '::before');
  if (/^(none|normal|)$/.test(style.content) || style.display === 'none') return [];
  const { figures, box } = generatedOf(element, style, after, host());
  return stacked(style, roundedOf(box), transformOf(style, box.width, box.height), figures, []);
}

/** The boxes of an element's own content that is in the flow. */
function piecesOf({ children }: Branch, locate: Locate): Rect[] {
  return children.flatMap((child) => {
    if (!Array.isArray(child))
      return /absolute|fixed/.test(child.style.position) ? [] : [...child.element.getClientRects()].map(locate);
    return child.flatMap((node) => boxesOfText(node, 0, node.length).map(locate));
  });
}

function contentOf(branch: Branch, box: Rounded, setting: Setting): Layer[] {
  const { element, style, children } = branch;
  const hostAt = (index: number) => (): Host => ({
    style,
    room: rectOf(contentBoxOf(box, style)),
    neighbour: piecesOf(branch, setting.locate).at(index),
    container: setting.container,
  });
  return [
    inFlow(style.display === 'list-item' ? markerOf(element, hostAt(0)()) : []),
    ...generatedLayers(element, false, hostAt(0)),
    ...children.flatMap((child) =>
      Array.isArray(child) ? inFlow(textFigures(child, style, setting, setting.locate)) : layersOf(child, setting),
    ),
    ...generatedLayers(element, true, hostAt(-1)),
  ];
}

function layersOf(branch: Branch, around: Setting): Layer[] {
  const { element, style, matrix } = branch;
  const { locate } = around;
  if (style.display === 'contents') return contentOf(branch, roundedOf(around.container), around);
  const box = roundedOf(locate(element.getBoundingClientRect()), style);
  const padded = paddingBoxOf(box, style);
  const inline = style.display === 'inline';
  const cuts = !inline && (style.overflowX !== 'visible' || style.overflowY !== 'visible');
  const shortens = cuts && (style.textOverflow === 'ellipsis' || /\d/.test(style.webkitLineClamp));
  const decoration = style.textDecorationLine === 'none' ? around.decoration : style.textDecorationLine;
  const setting: Setting = {
    locate,
    decoration,
    container: style.position === 'static' && !matrix ? around.container : padded,
    visible: cuts ? padded : matrix ? undefined : around.visible,
    ellipsis: shortens ? contentBoxOf(box, style) : inline ? around.ellipsis : undefined,
  };
  const shown = style.visibility === 'visible';
  const boxes = inline ? [...element.getClientRects()].map((each) => roundedOf(locate(each), style)) : [box];
  const replaced = shown ? replacedContentOf(branch, box, locate) : undefined;
  let inside = replaced ? [inFlow(replaced)] : contentOf(branch, box, setting);
  if (cuts && !replaced) {
    // What keeps clear of the edges and the corners needs no clip.
    const safe = inflate(inset(padded, Math.max(...padded.radii.flatMap(({ x, y }) => [x, y])) * 0.3), 0.01);
    const cut = (figures: readonly Figure[]): readonly Figure[] =>
      figures.every((figure) => containsRect(safe, figure.box)) ? figures : clipped(figures, padded);
    inside = inside.map(({ level, figures }) => ({ level, figures: cut(figures) }));
  }
  if (element instanceof HTMLAnchorElement && element.href) {
    inside = inside.map(({ level, figures }) => ({ level, figures: grouped(figures, { link: element.href }) }));
  }
  const own = shown ? boxes.flatMap((each) => [...decorationsOf(each, style), ...outlinesOf(each, style)]) : [];
  return stacked(style, box, matrix, own, inside);
}

/** The figures of elements that lie side by side. Their transforms have to be switched off. */
export function figuresOf(branches: readonly Branch[], setting: Setting): Figure[] {
  return flatten(branches.flatMap((branch) => layersOf(branch, setting)));
}
