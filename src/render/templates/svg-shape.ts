import { parsePath, pathToString, transformPath } from '../../geometry/path.js';
import { clamp } from '../../geometry/point.js';
import { inField } from '../../library/shapes/check.js';
import { parseViewBox } from '../../library/shapes/geometry.js';
import { USE_FIELDS } from '../../library/shapes/paint.js';
import type { PathDefinition, ShapeDefinition } from '../../library/shapes/types.js';
import { fieldsOf, parseDeclarations } from './attributes.js';
import { sheetOf } from './html-template.js';
import { lengthOf, pathDataOf } from './svg-primitives.js';

/** Presentation properties by their camel-cased names. */
type Properties = Readonly<Record<string, string | undefined>>;

/** Stops a `<use>` that refers to itself, or multiplies, from running for ever. */
const MAX_ELEMENTS = 5000;
const MAX_DEPTH = 100;

/** The two newer joins of SVG are drawn as mitres by browsers too. */
const LINE_JOINS = new Map<string | undefined, PathDefinition['lineJoin']>([
  ['miter', 'miter'],
  ['miter-clip', 'miter'],
  ['arcs', 'miter'],
  ['round', 'round'],
  ['bevel', 'bevel'],
]);

const precise = (value: number): number => Number(value.toPrecision(7));
const share = (text: string | undefined): number => clamp(lengthOf(text ?? '1', 1), 0, 1);

function matrixOf(element: Element): DOMMatrix {
  const transforms = (element as Partial<SVGGraphicsElement>).transform?.baseVal ?? [];
  return [...(transforms as Iterable<SVGTransform>)].reduce((all, { matrix }) => all.multiply(matrix), new DOMMatrix());
}

/** The fields of a shape definition that an `<svg>` drawing stands for. */
export function shapeFromSvg(svg: SVGSVGElement): Partial<ShapeDefinition> {
  const [width, height] = ['width', 'height'].map((name) => lengthOf(svg.getAttribute(name)));
  const sized = width > 0 && height > 0;
  const viewBox = svg.getAttribute('viewBox') ?? (sized ? `0 0 ${width} ${height}` : '0 0 1 1');
  const [, , boxWidth, boxHeight] = inField('viewBox', () => parseViewBox(viewBox));
  const rules = [...sheetOf(svg.querySelectorAll('style')).cssRules].filter((rule) => rule instanceof CSSStyleRule);
  const paths: PathDefinition[] = [];
  let visited = 0;

  const byId = (reference: string | null | undefined): Element | null =>
    reference?.startsWith('#') ? svg.querySelector(`[id="${CSS.escape(reference.slice(1))}"]`) : null;
  const linkedFrom = (element: Element): Element | null =>
    byId(element.getAttribute('href') ?? element.getAttribute('xlink:href'));

  function propertiesOf(element: Element): Properties {
    const declarations = [
      ...[...element.attributes].filter(({ name }) => name !== 'style').map(({ name, value }) => `${name}:${value}`),
      ...rules.filter((rule) => element.matches(rule.selectorText)).map((rule) => rule.style.cssText),
      element.getAttribute('style') ?? '',
    ];
    const entries = Object.entries(parseDeclarations(declarations.join(';').replaceAll('!important', '')));
    return Object.fromEntries(entries.filter(([, value]) => value !== 'inherit'));
  }

  /** A gradient becomes its middle stop, and `currentColor` the node's stroke. */
  function colorOf(paint: string | undefined, color: string | undefined): string | undefined {
    if (paint?.toLowerCase() === 'currentcolor') return color ?? 'stroke';
    const server = byId(paint?.match(/^url\(["']?(#[^"')]+)/)?.[1]);
    if (!server) return paint;
    const stops = (server.querySelector('stop') ? server : linkedFrom(server))?.querySelectorAll('stop');
    return stops?.length ? (propertiesOf(stops[(stops.length - 1) >> 1]).stopColor ?? 'black') : undefined;
  }

  function addPath(
    element: SVGElement,
    data: string,
    matrix: DOMMatrix,
    properties: Properties,
    opacity: number,
  ): void {
    const d = matrix.isIdentity
      ? data
      : pathToString(
          transformPath(
            inField(`paths[${paths.length}].d`, () => parsePath(data)),
            (point) => matrix.transformPoint(point),
          ),
          precise,
        );
    // Widths become pixels at the drawing's own size, and then stay as the node is resized.
    const scale =
      properties.vectorEffect === 'non-scaling-stroke'
        ? 1
        : Math.sqrt(Math.abs(matrix.a * matrix.d - matrix.b * matrix.c)) * (sized ? width / boxWidth : 1);
    const pixels = (length: string): number => precise(lengthOf(length, boxWidth) * scale);
    const { strokeWidth, strokeDasharray } = properties;
    const path = {
      d: (properties.fillRule === 'evenodd' ? 'F0 ' : '') + d,
      fill: colorOf(properties.fill, properties.color),
      stroke: colorOf(properties.stroke, properties.color),
      strokeWidth: strokeWidth ? pixels(strokeWidth) : undefined,
      dash: strokeDasharray
        ?.match(/[\d.]+\w*/g)
        ?.map(pixels)
        .join(' '),
      lineJoin: LINE_JOINS.get(properties.strokeLinejoin),
      outline: (element.getAttribute('data-outline') ?? 'false') !== 'false' || undefined,
      ...fieldsOf(element, Object.keys(USE_FIELDS)),
    };
    const faded = (by: number): { opacity?: number } => (opacity * by === 1 ? {} : { opacity: opacity * by });
    const [fillOpacity, strokeOpacity] = [properties.fillOpacity, properties.strokeOpacity].map(share);
    if (fillOpacity === strokeOpacity || !path.stroke || path.stroke === 'none')
      paths.push({ ...path, ...faded(fillOpacity) });
    else
      paths.push(
        { ...path, stroke: 'none', ...faded(fillOpacity) },
        { ...path, fill: 'none', ...faded(strokeOpacity) },
      );
  }

  function visit(element: Element, outer: DOMMatrix, inherited: Properties, outerOpacity: number, depth: number): void {
    if (++visited > MAX_ELEMENTS || depth > MAX_DEPTH) throw new Error('the drawing is too large, or refers to itself');
    const own = propertiesOf(element);
    if (own.display === 'none') return;
    const properties = { ...inherited, ...own };
    const opacity = outerOpacity * share(own.opacity);
    const matrix = outer.multiply(matrixOf(element));
    const data = pathDataOf(element, boxWidth, boxHeight);
    if (data && properties.visibility !== 'hidden') addPath(element as SVGElement, data, matrix, properties, opacity);

    const used = element.localName === 'use' && linkedFrom(element);
    if (used) matrix.translateSelf(lengthOf(own.x, boxWidth) || 0, lengthOf(own.y, boxHeight) || 0);
    const group = used || element;
    const isGroup = used ? used.localName === 'symbol' : element.matches('svg,g,a,switch');
    for (const child of isGroup ? group.children : used ? [used] : [])
      visit(child, matrix, properties, opacity, depth + 1);
  }

  visit(svg, new DOMMatrix(), {}, 1, 0);
  if (paths.length === 0) throw new Error('the <svg> holds no path, rect, circle, ellipse, line, polyline or polygon');
  if (paths.length === 1) paths[0] = { ...paths[0], outline: true };
  return { viewBox, paths, ...(sized && { width: precise(width), height: precise(height) }) };
}
