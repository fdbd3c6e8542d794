// The entry of both CDN bundles: the main entry, and a way to each optional one.
import { loadDrawio, loadLayout } from './elements/shared/optional.js';

export * from './index.js';

export const layout: typeof import('./layout/index.js').layout = async (...parameters) =>
  (await loadLayout()).layout(...parameters);

type Drawio = typeof import('./formats/drawio/index.js');

/** A function of the draw.io entry that loads it first, and so always returns a promise. */
type Loading<Name extends keyof Drawio> = (
  ...parameters: Parameters<Drawio[Name]>
) => Promise<Awaited<ReturnType<Drawio[Name]>>>;

export const importDrawio: Drawio['importDrawio'] = async (...parameters) =>
  (await loadDrawio()).importDrawio(...parameters);

export const exportDrawio: Loading<'exportDrawio'> = async (...parameters) =>
  (await loadDrawio()).exportDrawio(...parameters);

export const embedDrawioInSvg: Loading<'embedDrawioInSvg'> = async (...parameters) =>
  (await loadDrawio()).embedDrawioInSvg(...parameters);

export const embedDrawioInPng: Loading<'embedDrawioInPng'> = async (...parameters) =>
  (await loadDrawio()).embedDrawioInPng(...parameters);

/** Loads `bindYjs` with the copy of Yjs that it works on, as `Y`, and the awareness protocol. */
export function loadYjs(): Promise<typeof import('./bundle-yjs.js')> {
  return import('./bundle-yjs.js');
}
