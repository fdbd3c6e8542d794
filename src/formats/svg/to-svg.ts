import { inScheme } from '../../drawing/color.js';
import type { Looks } from '../../drawing/look.js';
import { themeLooks } from '../../drawing/palette.js';
import { inflate } from '../../geometry/rect.js';
import { DiagramError } from '../../library/error.js';
import { isNode } from '../../library/records.js';
import { isColor } from '../../library/shapes/paint.js';
import type { Diagram } from '../../model/diagram.js';
import { inPaintOrder, isHidden, withContents } from '../../model/structure.js';
import { RouteCache } from '../../routing/route-cache.js';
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
}

export interface SvgOptions extends ExportOptions {
  readonly theme?: 'default' | 'gradient' | 'high-contrast';
  readonly colorScheme?: 'light' | 'dark';
  /** Keeps pictures that are given by address, which whoever opens the SVG will then request. */
  readonly remoteImages?: boolean;
  /** Makes lines jump where they cross. */
  readonly bridges?: boolean;
}

/** @internal */
export function writeSvg(
  diagram: Diagram,
  routes: RouteCache,
  looks: Looks,
  { background = looks.background, padding = 16, ids, title, remoteImages = false, bridges }: SvgOptions,
): { svg: string; width: number; height: number } {
  if (!isColor(background)) {
    throw new DiagramError('invalid-option', `The background must be a colour, not "${String(background)}".`);
  }
  if (!Number.isFinite(padding) || padding < 0) {
    throw new DiagramError('invalid-option', `The padding must be a number, zero or more, not ${String(padding)}.`);
  }
  const chosen = ids && withContents(diagram, ids);
  const records = [...diagram.records.values()].filter(
    (item) => (chosen?.has(item.id) ?? true) && !isHidden(diagram, item),
  );
  const writer = new SvgWriter(diagram.library, looks);
  const items = inPaintOrder(diagram, records).map((item) =>
    isNode(item)
      ? writer.node(item, remoteImages)
      : writer.connection(item, routes.routeOf(item.id)!, bridges ? routes.crossingsOf(item.id) : []),
  );
  const area = inflate(writer.bounds ?? { x: 0, y: 0, width: 0, height: 0 }, padding);
  // Whole pixels keep edges as sharp as on the screen.
  const [x, y] = [Math.floor(area.x), Math.floor(area.y)];
  const [width, height] = [Math.ceil(area.x + area.width) - x || 1, Math.ceil(area.y + area.height) - y || 1];
  const content = [
    title && tag('title', {}, escapeXml(title)),
    writer.definitions.size > 0 && tag('defs', {}, [...writer.definitions.values()].join('')),
    !/^(transparent|none)$/.test(background) &&
      tag('rect', { x, y, width, height, fill: inScheme(background, looks.dark) }),
    ...items,
  ].filter(Boolean);
  const viewBox = `${x} ${y} ${width} ${height}`;
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox, direction: 'ltr' };
  return { svg: tag('svg', attributes, `\n${content.join('\n')}\n`), width, height };
}

/** The whole diagram as an SVG document in a built-in theme. It needs no page; `exportSvg` adds a page's CSS. */
export function toSvg(diagram: Diagram, options: SvgOptions = {}): string {
  const routes = new RouteCache(diagram);
  try {
    return writeSvg(diagram, routes, themeLooks(options.theme, options.colorScheme === 'dark'), options).svg;
  } finally {
    routes.dispose();
  }
}
