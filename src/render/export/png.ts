import { inScheme } from '../../drawing/color.js';
import { lineTypeOf } from '../../drawing/connection-drawing.js';
import type { Looks } from '../../drawing/look.js';
import { drawNode } from '../../drawing/node-drawing.js';
import { originNear } from '../../drawing/origin.js';
import { onBackground } from '../../formats/svg/export-looks.js';
import { exportedItems } from '../../formats/svg/to-svg.js';
import type { Rect } from '../../geometry/rect.js';
import { DiagramError } from '../../records/error.js';
import { isNode, type ItemRecord } from '../../records/records.js';
import { DetailPainter } from '../canvas/detail-painter.js';
import { imagesOf, likenessesWhenReady, type Likenesses } from './likenesses.js';
import { loadFonts, loadPicture } from './loading.js';
import type { PngOptions } from './options.js';
import { svgOf, withLooks, type ExportSource } from './source.js';

type Size = Pick<Rect, 'width' | 'height'>;

/** By address, or by the item whose type supplies its own SVG; that one goes in `area`. */
type Pictures = Map<string | ItemRecord, { image: HTMLImageElement; area?: Rect }>;

interface Painting {
  readonly area: Rect;
  readonly scale: number;
  readonly background: string | undefined;
  readonly pictures: Pictures;
  readonly likenesses: Likenesses;
}

/** What every current desktop browser can hold in one canvas. */
const MAX_SIDE = 32_767;
const MAX_PIXELS = 2 ** 28;
/** Where a browser holds less, as phones do, the scale shrinks by this factor until it does, down to this many pixels. */
const SHRINK_STEP = Math.SQRT1_2;
const MIN_PIXELS = 2 ** 20;

/** Loads the pictures of nodes and templates, and makes one of each item whose type supplies its own SVG. */
async function picturesOf(
  source: ExportSource,
  looks: Looks,
  items: readonly ItemRecord[],
  likenesses: Likenesses,
  { onWarning = console.warn }: PngOptions,
): Promise<Pictures> {
  const { library } = source.diagram;
  const wanted = new Map<string | ItemRecord, { src: string; id: string; area?: Rect }>();
  for (const item of items) {
    const src = isNode(item) && drawNode(item, library, source.remoteImages).image;
    if ((isNode(item) ? library.nodeTypes.get(item.type) : lineTypeOf(item, library))?.toSvg) {
      const area = svgOf(source, looks, { background: 'transparent', padding: 64 }, [item]);
      wanted.set(item, { src: `data:image/svg+xml,${encodeURIComponent(area.svg)}`, id: item.id, area });
    } else if (src) wanted.set(src, { src, id: item.id });
  }
  for (const [id, likeness] of likenesses) for (const { src } of imagesOf(likeness)) wanted.set(src, { src, id });
  const pictures: Pictures = new Map();
  await Promise.all(
    Array.from(wanted, async ([key, { src, id, area }]) => {
      const image = await loadPicture(src);
      if (image) pictures.set(key, { image, area });
      else onWarning(`The picture of "${id}" could not be loaded, and is left out of the PNG.`);
    }),
  );
  return pictures;
}

function pixelsOf({ width, height }: Size, scale: number): Size {
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

const fits = ({ width, height }: Size): boolean => Math.max(width, height) <= MAX_SIDE && width * height <= MAX_PIXELS;

/** Rounded down to three digits, so that it reads well in a message. */
function largestScale({ width, height }: Size): number {
  const exact = Math.min(MAX_SIDE / Math.max(width, height), Math.sqrt((MAX_PIXELS - MAX_SIDE) / (width * height)));
  const unit = 10 ** (2 - Math.floor(Math.log10(exact)));
  return Math.floor(exact * unit) / unit;
}

/** Undefined if the browser cannot hold a canvas of that size. */
function paint(
  { diagram, routes, remoteImages, bridges }: ExportSource,
  looks: Looks,
  items: readonly ItemRecord[],
  { area, scale, background, pictures, likenesses }: Painting,
): HTMLCanvasElement | undefined {
  const size = pixelsOf(area, scale);
  const context = fits(size) && Object.assign(document.createElement('canvas'), size).getContext('2d');
  if (!context) return undefined;
  try {
    context.fillStyle = 'transparent';
    context.fillStyle = inScheme(background ?? looks.background, looks.dark);
    context.fillRect(0, 0, size.width, size.height);
  } catch {
    // Firefox finds out only now that it has no memory for the canvas.
    return undefined;
  }
  const origin = originNear(area);
  context.setTransform(scale, 0, 0, scale, (origin.x - area.x) * scale, (origin.y - area.y) * scale);
  const imageOf = (address: string): HTMLImageElement | undefined => pictures.get(address)?.image;
  const painter = new DetailPainter(diagram.library, onBackground(looks, background), imageOf, ({ id }) =>
    likenesses.get(id),
  );
  painter.begin(context, scale, origin);
  for (const item of items) {
    const { image, area: place } = pictures.get(item) ?? {};
    context.globalAlpha = 1;
    if (image && place) context.drawImage(image, place.x - origin.x, place.y - origin.y, place.width, place.height);
    else if (isNode(item)) painter.node(item, false, remoteImages);
    else painter.connection(item, routes.routeOf(item.id)!, bridges ? routes.crossingsOf(item.id) : [], false);
  }
  return context.canvas;
}

/** `current` is asked again after each wait, since the diagram may have been replaced meanwhile. */
export async function pngOf(current: () => ExportSource, options: PngOptions): Promise<Blob> {
  const { scale: asked = 1, colorScheme, background, onShrink } = options;
  if (!(asked > 0 && Number.isFinite(asked))) {
    throw new DiagramError('invalid-option', `The scale must be a number above zero, not ${String(asked)}.`);
  }
  const ids = options.ids && [...options.ids];
  const read = <Result>(use: (source: ExportSource, looks: Looks, items: ItemRecord[]) => Result): Result => {
    const source = current();
    return withLooks(source, colorScheme, (looks) => use(source, looks, exportedItems(source.diagram, ids)));
  };
  await read((source, looks, items) => loadFonts(items, source.diagram.library, looks));
  const first = current();
  const likenesses = await likenessesWhenReady(first, exportedItems(first.diagram, ids), colorScheme);
  const pictures = await read((source, looks, items) => picturesOf(source, looks, items, likenesses, options));
  for (let scale = asked; ; scale *= SHRINK_STEP) {
    const { area, canvas } = read((source, looks, items) => {
      const area = svgOf(source, looks, options, items, likenesses);
      if (onShrink && !fits(pixelsOf(area, scale))) scale = largestScale(area);
      return { area, canvas: paint(source, looks, items, { area, scale, background, pictures, likenesses }) };
    });
    const blob = canvas && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
    if (blob && scale < asked) onShrink?.(scale);
    if (blob) return blob;
    const { width, height } = pixelsOf(area, scale);
    if (!onShrink || width * height < MIN_PIXELS) {
      const message = `A PNG of ${width} by ${height} pixels is too large. Use a smaller scale, or SVG.`;
      throw new DiagramError('too-large', message);
    }
  }
}
