import type { ExportOptions } from '../../formats/svg/to-svg.js';
import { DiagramError } from '../../records/error.js';
import type { PngOptions } from '../../render/export/options.js';
import { pngOf } from '../../render/export/png.js';
import { printFrom } from '../../render/export/print.js';
import { svgOf, withLooks, type ExportSource } from '../../render/export/source.js';
import type { DiagramSurfaceElement } from '../surface/surface.js';

function sourceOf(surface: DiagramSurfaceElement): ExportSource {
  if (!surface?.markup) {
    const message = 'This export needs a <diagram-surface> element. For a Diagram, use toSvg().';
    throw new DiagramError('not-a-surface', message);
  }
  return {
    host: surface,
    diagram: surface.diagram,
    routes: surface.editor.routes,
    remoteImages: surface.remoteImages,
    bridges: surface.bridges,
    get styles() {
      return surface.isConnected ? surface.styles : undefined;
    },
  };
}

/** The whole diagram as an SVG document, as the surface shows it: with its theme, the page's CSS and its routes. */
export function exportSvg(surface: DiagramSurfaceElement, options: ExportOptions = {}): string {
  const source = sourceOf(surface);
  return withLooks(source, options.colorScheme, (looks) => svgOf(source, looks, options).svg);
}

/** The whole diagram as a PNG image, in the page's CSS and fonts. It waits for the fonts and pictures that it needs. */
export async function exportPng(surface: DiagramSurfaceElement, options: PngOptions = {}): Promise<Blob> {
  return pngOf(() => sourceOf(surface), options);
}

/** Opens the browser's print dialog for the whole diagram alone, on one page, in light colours unless told otherwise. */
export function printDiagram(surface: DiagramSurfaceElement, options: ExportOptions = {}): void {
  printFrom(sourceOf(surface), options);
}
