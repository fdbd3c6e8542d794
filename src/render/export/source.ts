import type { Looks } from '../../drawing/look.js';
import { themeLooks, type ThemeName } from '../../drawing/palette.js';
import { exportedItems, writeSvg, type ExportOptions } from '../../formats/svg/to-svg.js';
import { DiagramError } from '../../records/error.js';
import type { ItemRecord } from '../../records/records.js';
import type { DiagramSurfaceElement } from '../../elements/surface/surface.js';

/** Runs `read` with the surface's styles up to date, in the colour scheme asked for. The screen never shows that one. */
export function withLooks<Result>(
  surface: DiagramSurfaceElement,
  scheme: ExportOptions['colorScheme'],
  read: (looks: Looks) => Result,
): Result {
  checkSurface(surface);
  surface.markup.flush();
  // Off the page, no CSS applies.
  if (!surface.isConnected) return read(themeLooks(surface.getAttribute('theme') as ThemeName, scheme === 'dark'));
  const { style, styles } = surface;
  const own = style.colorScheme;
  try {
    if (scheme) style.colorScheme = scheme;
    styles.refresh();
    return read(styles);
  } finally {
    if (scheme) {
      style.colorScheme = own;
      styles.refresh();
    }
  }
}

export function svgOf(
  { editor: { diagram, routes }, remoteImages, bridges }: DiagramSurfaceElement,
  looks: Looks,
  options: ExportOptions,
  items: readonly ItemRecord[] = exportedItems(diagram, options.ids),
): ReturnType<typeof writeSvg> {
  return writeSvg(diagram, routes, looks, items, { ...options, remoteImages, bridges });
}

export function checkSurface(surface: DiagramSurfaceElement): void {
  if (surface?.markup) return;
  throw new DiagramError('not-a-surface', 'This export needs a <diagram-surface> element. For a Diagram, use toSvg().');
}
