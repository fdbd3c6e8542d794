// An icon's SVG as the paths of a shape, so that it follows the theme and takes a colour like any other node.
import { parsePath, pathToString, transformPath, type Segment } from '../../geometry/path.js';
import { distance, lerp, type Point } from '../../geometry/point.js';
import { isColor } from '../../library/shapes/paint.js';
import type { PathDefinition } from '../../library/shapes/types.js';
import type { XmlElement } from '../xml/element.js';
import { IDENTITY, multiply, readTransform, type Matrix } from './transform.js';

type Inherited = Readonly<Record<string, string>>;

/** The attributes that paths can express. An icon with any other is kept as a picture. */
const UNDERSTOOD =
  /^(d|c?[xy]|r[xy]?|[xy][12]|width|height|points|transform|id|class|opacity|color|clip-rule|fill(-rule|-opacity)?|stroke(-(width|linecap|linejoin|miterlimit|opacity))?)$/;

function dataOf({ name, attributes }: XmlElement): string | undefined {
  const number = (key: string, fallback = 0): number => Number(attributes.get(key) ?? fallback);
  if (name === 'path') return attributes.get('d') ?? '';
  if (name === 'line') return `M${number('x1')} ${number('y1')}L${number('x2')} ${number('y2')}`;
  if (name === 'polyline' || name === 'polygon') return `M${attributes.get('points')}${name === 'polygon' ? 'Z' : ''}`;
  if (name === 'circle' || name === 'ellipse') {
    const [x, y, rx, ry] = [number('cx'), number('cy'), number('rx', number('r')), number('ry', number('r'))];
    return `M${x - rx} ${y}a${rx} ${ry} 0 1 0 ${2 * rx} 0a${rx} ${ry} 0 1 0 ${-2 * rx} 0Z`;
  }
  if (name !== 'rect') return undefined;
  const [x, y, w, h] = ['x', 'y', 'width', 'height'].map((key) => number(key));
  const [rx, ry] = [Math.min(w / 2, number('rx', number('ry'))), Math.min(h / 2, number('ry', number('rx')))];
  const corner = (dx: number, dy: number): string => (rx && ry ? `a${rx} ${ry} 0 0 1 ${dx * rx} ${dy * ry}` : '');
  const [across, down] = rx && ry ? [w - 2 * rx, h - 2 * ry] : [w, h];
  return `M${x + (w - across) / 2} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}Z`;
}

/** Shapes have round joins and no caps. An open path that turns back a little at each end gets round ends from those. */
function withRoundEnds(path: readonly Segment[], step: number): Segment[] {
  const subpaths: Segment[][] = [];
  for (const segment of path) {
    if (segment.command === 'M') subpaths.push([]);
    subpaths.at(-1)!.push(segment);
  }
  const inward = ([tip, ...others]: readonly Point[]): Point => {
    const next = others.find((point) => distance(tip, point) > 1e-6) ?? { x: tip.x + 1, y: tip.y };
    return lerp(tip, next, step / distance(tip, next));
  };
  return subpaths.flatMap((segments): Segment[] => {
    const points = segments.flatMap((segment) => segment.points);
    if (segments.length < 2 || (segments.at(-1)!.command === 'Z' && points.length > 1)) return segments;
    return [
      { command: 'M', points: [inward(points)] },
      { command: 'L', points: [points[0]] },
      ...segments.slice(1).filter(({ command }) => command !== 'Z'),
      { command: 'L', points: [inward([...points].reverse())] },
    ];
  });
}

function pathsOfOne(data: string, paint: Inherited, matrix: Matrix, opacity: number): PathDefinition[] {
  const [a, b, c, d, e, f] = matrix;
  const parsed = parsePath(data);
  const isInPlace = matrix.every((value, i) => value === IDENTITY[i]);
  const path = isInPlace
    ? parsed
    : transformPath(parsed, ({ x, y }) => ({ x: a * x + c * y + e, y: b * x + d * y + f }));
  const rounded = (value: number): number => Math.round(value * 1e3) / 1e3;
  const strokeWidth = rounded(Number(paint['stroke-width'] ?? 1) * Math.sqrt(Math.abs(a * d - b * c)));
  return (['fill', 'stroke'] as const).flatMap((key): PathDefinition[] => {
    const given = paint[key] ?? (key === 'fill' ? '#000000' : 'none');
    const color = given === 'currentColor' ? (paint.color?.replace('currentColor', 'stroke') ?? 'stroke') : given;
    const alpha = rounded(opacity * Number(paint[`${key}-opacity`] ?? 1));
    if (color === 'none') return [];
    if (!isColor(color) || !(alpha >= 0 && alpha <= 1) || !(strokeWidth >= 0 && strokeWidth <= 1000))
      throw new Error('Not plain paint.');
    const faded = alpha < 1 && { opacity: alpha };
    if (key === 'fill') {
      return [
        {
          d: (paint['fill-rule'] === 'evenodd' ? 'F0 ' : '') + (isInPlace ? data : pathToString(path, rounded)),
          fill: color,
          ...faded,
        },
      ];
    }
    if (paint['stroke-linecap'] === 'square') throw new Error('Not plain paint.');
    const line = paint['stroke-linecap'] === 'round' ? withRoundEnds(path, strokeWidth / 10) : path;
    const lineJoin = paint['stroke-linejoin'] === 'round' || paint['stroke-linecap'] === 'round' ? 'round' : 'miter';
    return [{ d: pathToString(line, rounded), fill: 'none', stroke: color, strokeWidth, lineJoin, ...faded }];
  });
}

function pathsWithin(parent: XmlElement, outer: Inherited, matrix: Matrix, opacity: number): PathDefinition[] {
  return parent.children.flatMap((element) => {
    const { attributes } = element;
    const data = dataOf(element);
    if ((data === undefined && element.name !== 'g') || [...attributes.keys()].some((key) => !UNDERSTOOD.test(key))) {
      throw new Error('Not plain paths.');
    }
    const paint = { ...outer, ...Object.fromEntries(attributes) };
    const own = multiply(matrix, readTransform(attributes.get('transform') ?? ''));
    const alpha = opacity * Number(attributes.get('opacity') ?? 1);
    if (data === undefined) return pathsWithin(element, paint, own, alpha);
    if (element.children.length > 0) throw new Error('An animation.');
    return data ? pathsOfOne(data, paint, own, alpha) : [];
  });
}

/** Undefined for an icon that takes more than paths in plain colours, such as a gradient, a mask or an animation. */
export function pathsOf(svg: XmlElement): PathDefinition[] | undefined {
  try {
    const paths = pathsWithin(svg, {}, IDENTITY, 1);
    return paths.length > 0 ? paths : undefined;
  } catch {
    return undefined;
  }
}
