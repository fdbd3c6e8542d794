import { Diagram, exportPng } from '../../dist/diagram-surface.esm.min.js';

/** Gives a surface the diagram that the last visit left, or else a first one, and saves it after each change. */
export async function keepWork(surface, key, makeFirst) {
  const restore = async () => Diagram.fromJSON(JSON.parse(localStorage.getItem(key) ?? ''));
  const diagram = await restore().catch(makeFirst);
  diagram.clearHistory();
  diagram.subscribe(() => localStorage.setItem(key, JSON.stringify(diagram)));
  return (surface.diagram = diagram);
}

export const readJson = async (url) => (await fetch(url)).json();

export async function downloadPicture(surface, name) {
  const href = URL.createObjectURL(await exportPng(surface, { scale: 2, onShrink() {} }));
  Object.assign(document.createElement('a'), { href, download: `${name}.png` }).click();
}
