import type { ExportOptions } from '../../formats/svg/to-svg.js';
import { DiagramError } from '../../records/error.js';
import type { PngOptions } from '../../render/export/options.js';
import { pngOf } from '../../render/export/png.js';
import { printFrom } from '../../render/export/print.js';
import type { ExportSource } from '../../render/export/source.js';
import { svgNow, svgWhenReady } from '../../render/export/svg.js';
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
    lender: surface.stage?.lender,
    get styles() {
      return surface.isConnected ? surface.styles : undefined;
    },
  };
}

/**
 * The whole diagram as an SVG document, as the surface shows it: with its theme, the page's CSS, its routes and its
 * templates. It cannot wait: out of view, a template that a framework renders later exports as its node's shape and
 * label, and a picture that has not loaded stays an address. `exportSvgFile` waits for both.
 */
export function exportSvg(surface: DiagramSurfaceElement, options: ExportOptions = {}): string {
  return svgNow(sourceOf(surface), options).svg;
}

/** As `exportSvg`, but as a file, once templates, fonts and pictures are there. Templates' pictures are embedded. */
export async function exportSvgFile(surface: DiagramSurfaceElement, options: ExportOptions = {}): Promise<Blob> {
  const { svg } = await svgWhenReady(() => sourceOf(surface), options);
  return new Blob([svg], { type: 'image/svg+xml' });
}

/** The whole diagram as a PNG image, in the page's CSS and fonts. It waits for templates, fonts and pictures. */
export async function exportPng(surface: DiagramSurfaceElement, options: PngOptions = {}): Promise<Blob> {
  return pngOf(() => sourceOf(surface), options);
}

/** Opens the browser's print dialog for the whole diagram alone, on one page, in light colours unless told otherwise. */
export function printDiagram(surface: DiagramSurfaceElement, options: ExportOptions = {}): void {
  printFrom(() => sourceOf(surface), options);
}
