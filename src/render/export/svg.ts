import { exportedItems, type ExportOptions } from '../../formats/svg/to-svg.js';
import type { Rect } from '../../geometry/rect.js';
import { loadFonts, loadPicture } from './loading.js';
import { embedded, imagesOf, itemsWithHtml, likenessesNow, likenessesWhenReady } from './likenesses.js';
import { svgOf, withLooks, type ExportSource } from './source.js';

export interface WrittenSvg extends Rect {
  readonly svg: string;
}

/** The SVG as of this moment. `complete` is false if waiting might add to it: a template is empty, or lacks a picture. */
export function svgNow(source: ExportSource, options: ExportOptions): WrittenSvg & { complete: boolean } {
  const items = exportedItems(source.diagram, options.ids);
  return withLooks(source, options.colorScheme, (looks) => {
    const { likenesses: found, pictures } = likenessesNow(source, items);
    const likenesses = embedded(found, (src) => pictures.get(src));
    const complete =
      likenesses.size === itemsWithHtml(source, items).length &&
      [...likenesses.values()].flatMap(imagesOf).every(({ src }) => src.startsWith('data:'));
    return { ...svgOf(source, looks, options, items, likenesses), complete };
  });
}

/** The SVG once templates, fonts and pictures are there. `current` is asked again after the wait. */
export async function svgWhenReady(current: () => ExportSource, options: ExportOptions): Promise<WrittenSvg> {
  const { colorScheme } = options;
  const ids = options.ids && [...options.ids];
  const first = current();
  const items = exportedItems(first.diagram, ids);
  await withLooks(first, colorScheme, (looks) => loadFonts(items, first.diagram.library, looks));
  const found = await likenessesWhenReady(first, items, colorScheme);
  const addresses = new Set([...found.values()].flatMap(imagesOf).map(({ src }) => src));
  const loading = [...addresses].filter((src) => !src.startsWith('data:'));
  const pictures = new Map(await Promise.all(loading.map(async (src) => [src, await loadPicture(src)] as const)));
  const likenesses = embedded(found, (src) => pictures.get(src));
  const source = current();
  return withLooks(source, colorScheme, (looks) =>
    svgOf(source, looks, options, exportedItems(source.diagram, ids), likenesses),
  );
}
