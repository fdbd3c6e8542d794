import { parsePath, pathToString, transformPath } from '../../../geometry/path.js';
import { clamp } from '../../../geometry/point.js';
import { parseXml, type XmlElement } from '../../xml/parse.js';
import { cssOf, readColor } from '../colors.js';
import { box, oval, place, type Figure, type Part } from './pen.js';

/** The letter and the attributes of each step of a stencil's path. */
const STEPS = new Map([
  ['move', 'M x y'],
  ['line', 'L x y'],
  ['quad', 'Q x1 y1 x2 y2'],
  ['curve', 'C x1 y1 x2 y2 x3 y3'],
  ['arc', 'A rx ry x-axis-rotation large-arc-flag sweep-flag x y'],
  ['close', 'Z'],
]);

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
  return element.name === 'path' ? element.children.map(stepOf).join(' ').trim() : undefined;
}

/** A shape that a file brings along, as `shape=stencil(…)`. Throws if it is not one, or draws nothing. */
export function readStencil(xml: string): Figure {
  const shape = parseXml(xml);
  const [width, height] = [numberIn(shape, 'w') || 100, numberIn(shape, 'h') || 100];
  const steps = shape.children
    .filter(({ name }) => /^(back|fore)ground$/.test(name))
    .flatMap(({ children }) => children);
  const parts: Part[] = [];
  let paint: Omit<Part, 'd'> = { fill: 'fill', stroke: 'stroke' };
  const saved: (typeof paint)[] = [];
  let area = '';
  for (const step of steps) {
    const { name, attributes } = step;
    area = areaOf(step) ?? area;
    if (name === 'save') saved.push(paint);
    else if (name === 'restore') paint = saved.pop() ?? paint;
    else if (name === 'alpha') paint = { ...paint, opacity: clamp(numberIn(step, 'alpha'), 0, 1) };
    else if (name === 'dashed') paint = { ...paint, dash: numberIn(step, 'dashed') ? '3 3' : 'none' };
    else if (name === 'strokewidth') paint = { ...paint, strokeWidth: clamp(numberIn(step, 'width'), 0, 200) };
    else if (name === 'fillcolor' || name === 'strokecolor') {
      const [key, given] = [name.replace('color', ''), attributes.get('default') ?? attributes.get('color')];
      const color = readColor(given);
      paint = { ...paint, [key]: /^(fill|stroke)/.exec(given ?? '')?.[0] ?? (color ? cssOf(color) : key) };
    } else if (area && /^(fill|stroke|fillstroke)$/.test(name)) {
      const onGrid = transformPath(parsePath(area), ({ x, y }) => ({ x: (x * 10) / width, y: (y * 10) / height }));
      const d = pathToString(onGrid, (value) => clamp(value, -1e3, 1e3));
      parts.push({
        ...paint,
        d,
        ...(name === 'fill' && { stroke: 'none' }),
        ...(name === 'stroke' && { fill: 'none' }),
      });
      area = '';
    }
  }
  if (parts.length === 0) throw new Error('The stencil draws nothing.');
  return ({ w, h }) => parts.map((part) => ({ ...part, d: place(part.d, 0, 0, w, h) }));
}
