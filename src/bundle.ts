// The entry of both CDN bundles: the main entry, and a way to each optional one.
import { loadDrawio, loadLayout } from './elements/shared/optional.js';
import type { IconOptions } from './formats/icons/index.js';
import type { MermaidExport, MermaidImport } from './formats/mermaid/index.js';
import type { FileInput } from './formats/text/decode.js';
import type { ShapeDefinition } from './library/shapes/types.js';
import type { Diagram } from './model/diagram.js';
import type { ProgressOptions } from './model/steps.js';

export * from './index.js';

/** `layout` of `diagram-surface/layout`, which is loaded on the first call. */
export const layout: typeof import('./layout/index.js').layout = async (...parameters) =>
  (await loadLayout()).layout(...parameters);

/** The draw.io entry. */
type Drawio = typeof import('./formats/drawio/index.js');

/** A function of the draw.io entry that loads it first, and so always returns a promise. */
type Loading<Name extends keyof Drawio> = (
  ...parameters: Parameters<Drawio[Name]>
) => Promise<Awaited<ReturnType<Drawio[Name]>>>;

/** `importDrawio` of `diagram-surface/drawio`, which is loaded on the first call. */
export const importDrawio: Drawio['importDrawio'] = async (...parameters) =>
  (await loadDrawio()).importDrawio(...parameters);

/** `exportDrawio` of `diagram-surface/drawio`, loaded on demand, so it returns a promise. */
export const exportDrawio: Loading<'exportDrawio'> = async (...parameters) =>
  (await loadDrawio()).exportDrawio(...parameters);

/** `embedDrawioInSvg` of `diagram-surface/drawio`, loaded on demand, so it returns a promise. */
export const embedDrawioInSvg: Loading<'embedDrawioInSvg'> = async (...parameters) =>
  (await loadDrawio()).embedDrawioInSvg(...parameters);

/** `embedDrawioInPng` of `diagram-surface/drawio`, loaded on demand, so it returns a promise. */
export const embedDrawioInPng: Loading<'embedDrawioInPng'> = async (...parameters) =>
  (await loadDrawio()).embedDrawioInPng(...parameters);

/** `readStencils` of `diagram-surface/drawio`, loaded on demand, so it returns a promise. */
export const readStencils: Loading<'readStencils'> = async (...parameters) =>
  (await loadDrawio()).readStencils(...parameters);

/** `importMermaid` of `diagram-surface/mermaid`, which is loaded on the first call. */
export async function importMermaid(input: FileInput, options?: ProgressOptions): Promise<MermaidImport> {
  return (await import('./formats/mermaid/index.js')).importMermaid(input, options);
}

/** `toMermaid` of `diagram-surface/mermaid`, loaded on demand, so it returns a promise. */
export async function toMermaid(diagram: Diagram): Promise<MermaidExport> {
  return (await import('./formats/mermaid/index.js')).toMermaid(diagram);
}

/** `iconShapes` of `diagram-surface/icons`, loaded on demand, so it returns a promise. */
export async function iconShapes(json: unknown, options?: IconOptions): Promise<ShapeDefinition[]> {
  return (await import('./formats/icons/index.js')).iconShapes(json, options);
}

/**
 * Loads `bindYjs`, with a copy of Yjs as `Y` and the awareness protocol. A provider that imports its own Yjs needs a
 * document from that copy, and not from this `Y`.
 */
export function loadYjs(): Promise<typeof import('./bundle-yjs.js')> {
  return import('./bundle-yjs.js');
}
