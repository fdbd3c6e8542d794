import { exportedItems, writeSvg, type ExportOptions } from '../../formats/svg/to-svg.js';
import type { ItemRecord } from '../../library/records.js';
import type { DiagramSurfaceElement } from '../surface/surface.js';

/** Runs `read` with the surface's styles up to date, in the colour scheme asked for. Nothing of this is painted. */
export function withStyles<Result>(
  { style, styles }: DiagramSurfaceElement,
  scheme: ExportOptions['colorScheme'],
  read: () => Result,
): Result {
  const own = style.colorScheme;
  try {
    if (scheme) style.colorScheme = scheme;
    styles.refresh();
    return read();
  } finally {
    if (scheme) {
      style.colorScheme = own;
      styles.refresh();
    }
  }
}

export function svgOf(
  { editor: { diagram, routes }, styles, remoteImages, bridges }: DiagramSurfaceElement,
  options: ExportOptions,
  items: readonly ItemRecord[] = exportedItems(diagram, options.ids),
): ReturnType<typeof writeSvg> {
  return writeSvg(diagram, routes, styles, items, { ...options, remoteImages, bridges });
}
