import { ARROWS } from './arrows.js';
import { BASIC } from './basic.js';
import { BPMN } from './bpmn.js';
import { BUILT_INS } from './built-ins.js';
import { CIRCUITS } from './circuits.js';
import { CONTAINERS } from './containers.js';
import { FLOWCHART } from './flowchart.js';
import { GENERAL } from './general.js';
import { body, box, pixels, type Figure } from './pen.js';
import { MODELLING } from './uml.js';

/** The shapes that we draw as draw.io does, by the name in their style. */
export const FIGURES = new Map(
  Object.entries({ ...GENERAL, ...FLOWCHART, ...BASIC, ...ARROWS, ...CONTAINERS, ...MODELLING, ...BPMN, ...CIRCUITS }),
);

/** Many of draw.io's libraries have a box and an invisible anchor of their own, under these names. */
const LIBRARY_PART = /^mxgraph\.[\w.]+\.(r?rect|anchor)$/;

const libraryBox: Figure = (sheet) => {
  const { w, h, style, size } = sheet;
  const radius = style.get('shape')!.endsWith('rrect')
    ? pixels(sheet, 'rSize', 10, Math.min(size.width, size.height) / 2)
    : 0;
  return [body(box(0, 0, w, h, radius))];
};

export function figureNamed(name: string): Figure | undefined {
  const part = FIGURES.has(name) || BUILT_INS.has(name) ? undefined : LIBRARY_PART.exec(name)?.[1];
  return part ? (part === 'anchor' ? FIGURES.get('transparent') : libraryBox) : FIGURES.get(name);
}

/** Whether a style's `shape` needs no stencil. */
export function isDrawnHere(name: string | undefined): boolean {
  return !name || name === 'text' || BUILT_INS.has(name) || figureNamed(name) !== undefined;
}
