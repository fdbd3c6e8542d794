import type { ExportOptions } from '../../formats/svg/to-svg.js';
import type { DiagramSurfaceElement } from '../../elements/surface/surface.js';
import { svgOf, withLooks } from './source.js';

export { exportPng, type PngOptions } from './png.js';
export { printDiagram } from './print.js';

/** The whole diagram as an SVG document, as the surface shows it: with its theme, the page's CSS and its routes. */
export function exportSvg(surface: DiagramSurfaceElement, options: ExportOptions = {}): string {
  return withLooks(surface, options.colorScheme, (looks) => svgOf(surface, looks, options).svg);
}
