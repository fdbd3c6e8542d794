import { lineTypeOf } from '../../drawing/connection-drawing.js';
import { leavesOf, type Figure, type ImageFigure, type Likeness } from '../../drawing/figures.js';
import type { ExportOptions } from '../../formats/svg/to-svg.js';
import { isNode, type ItemRecord } from '../../records/records.js';
import { capture, loaded, picturesIn, rendered } from '../likeness/capture.js';
import { PointElements } from '../templates/point-elements.js';
import { withLooks, type ExportSource } from './source.js';

/** By id. */
export type Likenesses = ReadonlyMap<string, Likeness>;

/** This many templates are mounted at a time. */
const BATCH = 250;
/** Milliseconds to wait for the templates of one batch to render, and for their pictures and fonts. */
const RENDER_PATIENCE = 2000;
const LOAD_PATIENCE = 10_000;
/** An embedded picture keeps this many pixels for each that it is shown in. */
const EMBEDDED_DENSITY = 3;

/** The items whose HTML an export shows. A type's own SVG comes first. */
export function itemsWithHtml(
  { diagram: { library }, lender }: ExportSource,
  items: readonly ItemRecord[],
): ItemRecord[] {
  const typeOf = (item: ItemRecord) => (isNode(item) ? library.nodeTypes.get(item.type) : lineTypeOf(item, library));
  return items.filter((item) => lender?.hasHtml(item) && !typeOf(item)?.toSvg);
}

function batchesOf(source: ExportSource, items: readonly ItemRecord[]): ItemRecord[][] {
  const all = itemsWithHtml(source, items);
  return Array.from({ length: Math.ceil(all.length / BATCH) }, (_, i) => all.slice(i * BATCH, (i + 1) * BATCH));
}

/** What templates show at this moment, with their pictures by address. */
export function likenessesNow(
  source: ExportSource,
  items: readonly ItemRecord[],
): { likenesses: Likenesses; pictures: Map<string, HTMLImageElement> } {
  const pictures = new Map<string, HTMLImageElement>();
  const entries = batchesOf(source, items).flatMap((batch) => {
    const loan = source.lender!.lend(batch);
    try {
      const captured = capture(loan);
      PointElements.measureNow();
      for (const picture of picturesIn(loan.views()))
        if (picture.naturalWidth > 0) pictures.set(picture.currentSrc, picture);
      return [...captured];
    } finally {
      loan.giveBack();
    }
  });
  return { likenesses: new Map(entries), pictures };
}

/** What templates show once they have rendered, and their pictures and fonts have loaded. */
export async function likenessesWhenReady(
  source: ExportSource,
  items: readonly ItemRecord[],
  scheme: ExportOptions['colorScheme'],
): Promise<Likenesses> {
  const all = new Map<string, Likeness>();
  for (const batch of batchesOf(source, items)) {
    const loan = source.lender!.lend(batch);
    try {
      await rendered(loan, RENDER_PATIENCE);
      await loaded(loan, LOAD_PATIENCE);
      for (const [id, likeness] of withLooks(source, scheme, () => capture(loan))) all.set(id, likeness);
      PointElements.measureNow();
    } finally {
      loan.giveBack();
    }
  }
  return all;
}

export function imagesOf({ figures }: Likeness): ImageFigure[] {
  return leavesOf(figures).filter((figure) => figure.kind === 'image');
}

function dataUrlOf(picture: HTMLImageElement, { box }: ImageFigure): string | undefined {
  const [naturalWidth, naturalHeight] = [picture.naturalWidth || box.width, picture.naturalHeight || box.height];
  const needed = EMBEDDED_DENSITY * Math.max(box.width / naturalWidth, box.height / naturalHeight);
  const factor = /\.svg($|\?)/i.test(picture.currentSrc) ? needed : Math.min(1, needed);
  const [width, height] = [naturalWidth, naturalHeight].map((length) => Math.ceil(length * factor));
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  try {
    const context = canvas.getContext('2d')!;
    context.imageSmoothingQuality = 'high';
    context.drawImage(picture, 0, 0, width, height);
    return canvas.toDataURL();
  } catch {
    // Its server has not allowed this page to read it.
    return undefined;
  }
}

/** Puts the pictures that the page may read into the likenesses, so that a file shows them anywhere. */
export function embedded(likenesses: Likenesses, pictureAt: (src: string) => HTMLImageElement | undefined): Likenesses {
  const made = new Map<string, string | undefined>();
  const embed = (figure: Figure): Figure => {
    if (figure.kind === 'group') return { ...figure, figures: figure.figures.map(embed) };
    const picture = figure.kind === 'image' && !figure.src.startsWith('data:') && pictureAt(figure.src);
    if (!picture) return figure;
    const key = [figure.src, figure.box.width, figure.box.height].join();
    if (!made.has(key)) made.set(key, dataUrlOf(picture, figure));
    return { ...figure, src: made.get(key) ?? figure.src };
  };
  return new Map(Array.from(likenesses, ([id, { figures, whole }]) => [id, { figures: figures.map(embed), whole }]));
}
