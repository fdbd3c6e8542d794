import type { Likeness } from '../../drawing/figures.js';
import type { Looks } from '../../drawing/look.js';
import { themeLooks, type ThemeName } from '../../drawing/palette.js';
import { exportedItems, writeSvg, type ExportOptions } from '../../formats/svg/to-svg.js';
import type { Diagram } from '../../model/diagram.js';
import type { ItemRecord } from '../../records/records.js';
import type { RouteCache } from '../../routing/route-cache.js';
import type { Lender } from '../likeness/lender.js';
import type { StyleResolver } from '../theme/style-resolver.js';

/** What an export needs of a surface. */
export interface ExportSource {
  /** The element that bears the theme and the colour scheme. */
  readonly host: HTMLElement;
  readonly diagram: Diagram;
  readonly routes: RouteCache;
  readonly remoteImages: boolean;
  readonly bridges: boolean;
  /** Undefined off the page, where no CSS applies. */
  readonly styles: StyleResolver | undefined;
  /** Undefined off the page, where nothing is laid out. */
  readonly lender: Lender | undefined;
}

/** Runs `read` with the surface's styles up to date, in the colour scheme asked for. The screen never shows that one. */
export function withLooks<Result>(
  { host, styles }: ExportSource,
  scheme: ExportOptions['colorScheme'],
  read: (looks: Looks) => Result,
): Result {
  if (!styles) return read(themeLooks(host.getAttribute('theme') as ThemeName, scheme === 'dark'));
  const own = host.style.colorScheme;
  try {
    if (scheme) host.style.colorScheme = scheme;
    styles.refresh();
    return read(styles);
  } finally {
    if (scheme) {
      host.style.colorScheme = own;
      styles.refresh();
    }
  }
}

export function svgOf(
  { diagram, routes, remoteImages, bridges }: ExportSource,
  looks: Looks,
  options: ExportOptions,
  items: readonly ItemRecord[] = exportedItems(diagram, options.ids),
  likenesses?: ReadonlyMap<string, Likeness>,
): ReturnType<typeof writeSvg> {
  return writeSvg(diagram, routes, looks, items, { ...options, remoteImages, bridges }, ({ id }) =>
    likenesses?.get(id),
  );
}
