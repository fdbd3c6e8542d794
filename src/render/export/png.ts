import { inScheme } from '../../drawing/color.js';
import { lineTypeOf } from '../../drawing/connection-drawing.js';
import { drawNode } from '../../drawing/node-drawing.js';
import { exportedItems, type ExportOptions } from '../../formats/svg/to-svg.js';
import type { Rect } from '../../geometry/rect.js';
import { DiagramError } from '../../records/error.js';
import { isNode, type ItemRecord } from '../../records/records.js';
import { DetailPainter } from '../canvas/detail-painter.js';
import type { DiagramSurfaceElement } from '../../elements/surface/surface.js';
import { checkSurface, svgOf, withLooks } from './source.js';

export interface PngOptions extends Omit<ExportOptions, 'title'> {
  /** Pixels of the image for each of the diagram's; 1 by default. */
  readonly scale?: number;
  /** Told of each picture that could not be included. By default the console is. */
  onWarning?(message: string): void;
}

/** What every current desktop browser can hold in one canvas. */
const MAX_SIDE = 32_767;
const MAX_PIXELS = 2 ** 28;

function tooLarge({ width, height }: Pick<Rect, 'width' | 'height'>): DiagramError {
  return new DiagramError(
    'too-large',
    `A PNG of ${width} by ${height} pixels is too large. Use a smaller scale, or SVG.`,
  );
}

function load(src: string): Promise<HTMLImageElement | undefined> {
  return new Promise((resolve) => {
    // Without leave from its server, a picture from another origin would make the whole canvas unreadable.
    const image = Object.assign(new Image(), { crossOrigin: 'anonymous', src });
    image.onload = () => resolve(image);
    image.onerror = () => resolve(undefined);
  });
}

/** Loads the nodes' pictures, and makes one of each item whose type supplies its own SVG. */
async function picturesOf(
  surface: DiagramSurfaceElement,
  items: readonly ItemRecord[],
  { colorScheme, onWarning = console.warn }: PngOptions,
): Promise<Map<string | ItemRecord, { image: HTMLImageElement; area?: Rect }>> {
  const { library } = surface.editor.diagram;
  const sources = new Map<string | ItemRecord, { src: string; id: string; area?: Rect }>();
  withLooks(surface, colorScheme, (looks) => {
    for (const item of items) {
      const src = isNode(item) && item.style.image && drawNode(item, library, surface.remoteImages).image;
      if ((isNode(item) ? library.nodeTypes.get(item.type) : lineTypeOf(item, library))?.toSvg) {
        const area = svgOf(surface, looks, { background: 'transparent', padding: 64 }, [item]);
        sources.set(item, { src: `data:image/svg+xml,${encodeURIComponent(area.svg)}`, id: item.id, area });
      } else if (src) sources.set(src, { src, id: item.id });
    }
  });
  const pictures = new Map<string | ItemRecord, { image: HTMLImageElement; area?: Rect }>();
  await Promise.all(
    Array.from(sources, async ([key, { src, id, area }]) => {
      const image = await load(src);
      if (image) pictures.set(key, { image, area });
      else onWarning(`The picture of "${id}" could not be loaded, and is left out of the PNG.`);
    }),
  );
  return pictures;
}

/** The whole diagram as a PNG image, in the page's CSS and fonts. */
export async function exportPng(surface: DiagramSurfaceElement, options: PngOptions = {}): Promise<Blob> {
  const { scale = 1 } = options;
  if (!(scale > 0 && Number.isFinite(scale))) {
    throw new DiagramError('invalid-option', `The scale must be a number above zero, not ${String(scale)}.`);
  }
  const ids = options.ids && [...options.ids];
  checkSurface(surface);
  const pictures = await picturesOf(surface, exportedItems(surface.editor.diagram, ids), options);
  const { editor, remoteImages, bridges } = surface;
  const { diagram, routes } = editor;
  const canvas = document.createElement('canvas');
  withLooks(surface, options.colorScheme, (looks) => {
    const items = exportedItems(diagram, ids);
    const area = svgOf(surface, looks, options, items);
    const [width, height] = [area.width, area.height].map((length) => Math.max(1, Math.round(length * scale)));
    const fits = Math.max(width, height) <= MAX_SIDE && width * height <= MAX_PIXELS;
    const context = fits && Object.assign(canvas, { width, height }).getContext('2d');
    if (!context) throw tooLarge({ width, height });
    context.fillStyle = 'transparent';
    context.fillStyle = inScheme(options.background ?? looks.background, looks.dark);
    context.fillRect(0, 0, width, height);
    context.setTransform(scale, 0, 0, scale, -area.x * scale, -area.y * scale);
    const painter = new DetailPainter(diagram.library, looks, (address) => pictures.get(address)?.image);
    painter.begin(context, scale);
    for (const item of items) {
      const { image, area: place } = pictures.get(item) ?? {};
      context.globalAlpha = 1;
      if (image && place) context.drawImage(image, place.x, place.y, place.width, place.height);
      else if (isNode(item)) painter.node(item, false, remoteImages);
      else painter.connection(item, routes.routeOf(item.id)!, bridges ? routes.crossingsOf(item.id) : [], false);
    }
  });
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw tooLarge(canvas);
  return blob;
}
