// The entry of both CDN bundles: the main entry, and a way to each optional one.
import { loadDrawio, loadLayout } from './elements/shared/optional.js';

export * from './index.js';

export const layout: typeof import('./layout/index.js').layout = async (...parameters) =>
  (await loadLayout()).layout(...parameters);

export const importDrawio: typeof import('./formats/drawio/index.js').importDrawio = async (...parameters) =>
  (await loadDrawio()).importDrawio(...parameters);

/** Loads `bindYjs` with the copy of Yjs that it works on, as `Y`, and the awareness protocol. */
export function loadYjs(): Promise<typeof import('./bundle-yjs.js')> {
  return import('./bundle-yjs.js');
}
