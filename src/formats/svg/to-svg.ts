import { inScheme } from '../../drawing/color.js';
import type { LikenessOf } from '../../drawing/figures.js';
import type { Looks } from '../../drawing/look.js';
import { from, NO_ORIGIN, originNear, routeFrom } from '../../drawing/origin.js';
import { themeLooks } from '../../drawing/palette.js';
import { inflate, type Rect } from '../../geometry/rect.js';
import { DiagramError } from '../../records/error.js';
import { isNode, type ItemRecord } from '../../records/records.js';
import { isColor } from '../../library/shapes/paint.js';
import { checkDiagram } from '../../model/check-diagram.js';
import type { Diagram } from '../../model/diagram.js';
import { inPaintOrder, isHidden, itemsWithin } from '../../model/structure.js';
import { RouteCache } from '../../routing/route-cache.js';
import { onBackground } from './export-looks.js';
import { escapeXml, tag } from './markup.js';
import { SvgWriter } from './svg-writer.js';

/** What every export takes. */
export interface ExportOptions {
  /** A colour, or `transparent`. By default, the theme's. */
  readonly background?: string;
  /** Pixels around the drawing; 16 by default. */
  readonly padding?: number;
  /** Only these items, with what is inside them and the connections between them. */
  readonly ids?: Iterable<string>;
  /** The picture's accessible name. */
  readonly title?: string;
  /** By default light, or for an export from a surface, what the screen shows. */
  readonly colorScheme?: 'light' | 'dark';
}

/** What `toSvg` takes, in place of what an export from a surface reads off the page. */
export interface SvgOptions extends ExportOptions {
  /** One of the built-in themes; `default` unless given. */
  readonly theme?: 'default' | 'gradient' | 'high-contrast';
  /** Keeps pictures that are given by address, which whoever opens the SVG will then request. */
  readonly remoteImages?: boolean;
  /** Makes lines jump where they cross. */
  readonly bridges?: boolean;
}

/**
 * The items of an export, from back to front.
 * @internal
 */
export function exportedItems(diagram: Diagram, ids?: Iterable<string>): ItemRecord[] {
  const records = ids ? itemsWithin(diagram, ids) : diagram.items();
  return inPaintOrder(
    diagram,
    records.filter((item) => !isHidden(diagram, item)),
  );
}

/** @internal */
export function writeSvg(
  diagram: Diagram,
  routes: RouteCache,
  looks: Looks,
  items: readonly ItemRecord[],
  { background = looks.background, padding = 16, title, remoteImages = false, bridges }: SvgOptions,
  likenessOf?: LikenessOf,
): Rect & { svg: string } {
  if (!isColor(background)) {
    throw new DiagramError('invalid-option', `The background must be a colour, not "${String(background)}".`);
  }
  if (!Number.isFinite(padding) || padding < 0) {
    throw new DiagramError('invalid-option', `The padding must be a number, zero or more, not ${String(padding)}.`);
  }
  const writer = new SvgWriter(diagram.library, onBackground(looks, background));
  const [first] = items;
  const origin = first ? originNear(isNode(first) ? first : routes.routeOf(first.id)!.trace[0]) : NO_ORIGIN;
  const markup = items.map((item) => {
    if (isNode(item)) return writer.node(item, remoteImages, origin, likenessOf?.(item));
    const crossings = bridges ? routes.crossingsOf(item.id).map((point) => from(origin, point)) : [];
    return writer.connection(item, routeFrom(origin, routes.routeOf(item.id)!), crossings, likenessOf?.(item));
  });
  const area = inflate(writer.bounds ?? { x: 0, y: 0, width: 0, height: 0 }, padding);
  // Whole pixels keep edges as sharp as on the screen.
  const [x, y] = [Math.floor(area.x), Math.floor(area.y)];
  const [width, height] = [Math.ceil(area.x + area.width) - x || 1, Math.ceil(area.y + area.height) - y || 1];
  const content = [
    title && tag('title', {}, escapeXml(title)),
    writer.definitions.size > 0 && tag('defs', {}, [...writer.definitions.values()].join('')),
    !/^(transparent|none)$/.test(background) &&
      tag('rect', { x, y, width, height, fill: inScheme(background, looks.dark) }),
    ...markup,
  ].filter(Boolean);
  const viewBox = `${x} ${y} ${width} ${height}`;
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox, direction: 'ltr' };
  return { svg: tag('svg', attributes, `\n${content.join('\n')}\n`), x: x + origin.x, y: y + origin.y, width, height };
}

/** The whole diagram as an SVG document in a built-in theme. It needs no page; `exportSvg` adds a page's CSS. */
export function toSvg(diagram: Diagram, options: SvgOptions = {}): string {
  checkDiagram(diagram, 'toSvg');
  const routes = new RouteCache(diagram);
  try {
    const looks = themeLooks(options.theme, options.colorScheme === 'dark');
    return writeSvg(diagram, routes, looks, exportedItems(diagram, options.ids), options).svg;
  } finally {
    routes.dispose();
  }
}
