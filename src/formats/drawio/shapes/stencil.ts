// A stencil is draw.io's description of a shape in XML: a list of paths and changes of paint.
import { parsePath, pathToString, transformPath } from '../../../geometry/path.js';
import { clamp, tidy } from '../../../geometry/point.js';
import type { Rect } from '../../../geometry/rect.js';
import type { XmlElement } from '../../xml/parse.js';
import { cssOf, readColor } from '../colors.js';
import { box, mapPath, oval, type Figure, type Part, type Sheet } from './pen.js';

export interface Stencil {
  readonly width: number;
  readonly height: number;
  /** Whether it keeps its proportions in a box that has others. */
  readonly isFixed: boolean;
  /** Paths and stroke widths are in units of `width` and `height`. */
  readonly parts: readonly Part[];
}

/** The letter and the attributes of each step of a stencil's path. */
const STEPS = new Map([
  ['move', 'M x y'],
  ['line', 'L x y'],
  ['quad', 'Q x1 y1 x2 y2'],
  ['curve', 'C x1 y1 x2 y2 x3 y3'],
  ['arc', 'A rx ry x-axis-rotation large-arc-flag sweep-flag x y'],
  ['close', 'Z'],
]);
/** How far outside its box, in box sizes, a stencil may draw. */
const FURTHEST = 100;

const numberIn = (element: XmlElement, name: string): number => Number(element.attributes.get(name)) || 0;

function stepOf(element: XmlElement): string {
  const [letter = '', ...names] = STEPS.get(element.name)?.split(' ') ?? [];
  return [letter, ...names.map((name) => numberIn(element, name))].join(' ');
}

/** The path data of an element that starts a new area; undefined for any other. */
function areaOf(element: XmlElement): string | undefined {
  const [x, y, w, h, arc] = ['x', 'y', 'w', 'h', 'arcsize'].map((name) => numberIn(element, name));
  if (element.name === 'rect') return box(x, y, w, h);
  if (element.name === 'roundrect') return box(x, y, w, h, (Math.min(w, h) * (arc || 15)) / 100);
  if (element.name === 'ellipse') return oval(x, y, w, h);
  if (element.name !== 'path') return undefined;
  const d = element.children.map(stepOf).join(' ').trim();
  return d.startsWith('M') ? d : '';
}

interface Paint extends Omit<Part, 'd'> {
  readonly fillAlpha?: number;
  readonly strokeAlpha?: number;
  readonly pattern?: string;
}

function changed(paint: Paint, step: XmlElement): Paint {
  const { name, attributes } = step;
  const alpha = clamp(numberIn(step, 'alpha'), 0, 1);
  if (name === 'alpha') return { ...paint, fillAlpha: alpha, strokeAlpha: alpha };
  if (name === 'fillalpha') return { ...paint, fillAlpha: alpha };
  if (name === 'strokealpha') return { ...paint, strokeAlpha: alpha };
  if (name === 'dashed') return { ...paint, dash: numberIn(step, 'dashed') ? '3 3' : 'none' };
  if (name === 'dashpattern') return { ...paint, pattern: /^[\d. ]+$/.exec(attributes.get('pattern') ?? '')?.[0] };
  if (name === 'strokewidth') return { ...paint, strokeWidth: clamp(numberIn(step, 'width'), 0, 200) };
  if (name !== 'fillcolor' && name !== 'strokecolor') return paint;
  const [key, given] = [name.replace('color', ''), attributes.get('default') ?? attributes.get('color')];
  const color = readColor(given);
  return { ...paint, [key]: /^(fill|stroke)/.exec(given ?? '')?.[0] ?? (color ? cssOf(color) : key) };
}

function partOf(d: string, { fillAlpha = 1, strokeAlpha = 1, pattern, ...paint }: Paint, action: string): Part {
  const opacity = action === 'stroke' ? strokeAlpha : fillAlpha;
  return {
    ...paint,
    d,
    ...(pattern && paint.dash === '3 3' && { dash: pattern }),
    ...(opacity < 1 && { opacity }),
    ...(action === 'fill' && { stroke: 'none' }),
    ...(action === 'stroke' && { fill: 'none' }),
  };
}

/** Reads a `<shape>`, without its text and pictures. Undefined if it draws nothing else. */
export function readStencil(shape: XmlElement): Stencil | undefined {
  const [width, height] = ['w', 'h'].map((name) => clamp(numberIn(shape, name) || 100, 0.01, 1e5));
  const steps = shape.children
    .filter(({ name }) => /^(back|fore)ground$/.test(name))
    .flatMap(({ children }) => children);
  const limit = FURTHEST * Math.max(width, height);
  const rounded = (value: number): number => Math.round(clamp(value, -limit, limit) * 1e3) / 1e3;
  const parts: Part[] = [];
  const saved: Paint[] = [];
  let paint: Paint = { fill: 'fill', stroke: 'stroke' };
  let area = '';
  for (const step of steps) {
    area = areaOf(step) ?? area;
    if (step.name === 'save') saved.push(paint);
    else if (step.name === 'restore') paint = saved.pop() ?? paint;
    else if (area && /^(fill|stroke|fillstroke)$/.test(step.name)) {
      try {
        parts.push(
          partOf(
            pathToString(
              transformPath(parsePath(area), (point) => point),
              rounded,
            ),
            paint,
            step.name,
          ),
        );
      } catch {
        // One path that cannot be read does not spoil the others, as in draw.io.
      }
      area = '';
    } else paint = changed(paint, step);
  }
  const isFixed = shape.attributes.get('aspect') === 'fixed';
  return parts.length > 0 ? { width, height, isFixed, parts } : undefined;
}

/** Each `<shape>` of a library, or a single one, by the name that styles know it by: `mxgraph.aws4.api_gateway`. */
export function stencilsIn(root: XmlElement): Map<string, XmlElement> {
  const libraries = root.name === 'stencils' ? root.children : [root];
  const entries = libraries.flatMap((library) => {
    const isSingle = library.name === 'shape';
    const prefix = isSingle ? '' : (library.attributes.get('name') ?? '');
    return (isSingle ? [library] : library.children.filter(({ name }) => name === 'shape')).map((shape) => {
      const name = `${prefix && `${prefix}.`}${shape.attributes.get('name') ?? ''}`;
      return [name.replaceAll(' ', '_').toLowerCase(), shape] as const;
    });
  });
  return new Map(entries);
}

/** A stencil's parts in an area of a figure, which `areaAt` gives for any size of the figure. */
export function placeStencil(stencil: Stencil, { w, h, size }: Sheet, areaAt: (w: number, h: number) => Rect): Part[] {
  const [area, real] = [areaAt(w, h), areaAt(size.width, size.height)];
  const [scaleX, scaleY] = [real.width / stencil.width, real.height / stencil.height];
  const scale = Math.min(scaleX, scaleY);
  const [across, down] = stencil.isFixed && scale > 0 ? [scale / scaleX, scale / scaleY] : [1, 1];
  return stencil.parts.map((part) => ({
    ...part,
    ...(part.strokeWidth !== undefined && { strokeWidth: Math.min(200, tidy(part.strokeWidth * scale)) }),
    d: mapPath(part.d, (x, y) => [
      area.x + area.width * (0.5 + (x / stencil.width - 0.5) * across),
      area.y + area.height * (0.5 + (y / stencil.height - 0.5) * down),
    ]),
  }));
}

export const stencilFigure =
  (stencil: Stencil): Figure =>
  (sheet) =>
    placeStencil(stencil, sheet, (width, height) => ({ x: 0, y: 0, width, height }));
