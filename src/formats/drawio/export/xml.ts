import { escapeXml } from '../../svg/markup.js';
import { isName } from '../../xml/write.js';
import type { Geometry } from '../cells.js';
import type { PlainCell } from '../kept.js';

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** XML reads a plain line break or tab in an attribute as a space. */
export const escapeAttribute = (text: string): string =>
  escapeXml(text).replace(/[\t\n\r\x7f-\x9f\u2028\u2029]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The lines of an element, given those of its content. */
export function element(name: string, attributes: Attributes, content: readonly string[] = []): string[] {
  let start = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined && isName(key) && !key.includes(':'))
      start += ` ${key}="${escapeAttribute(String(value))}"`;
  }
  return content.length > 0 ? [`${start}>`, ...content.map((line) => `  ${line}`), `</${name}>`] : [`${start}/>`];
}

function geometryLines(geometry: Partial<Geometry>): string[] {
  const { x, y, width, height, relative, points = [], alternate } = geometry;
  const corners = points.flatMap((point) => element('mxPoint', { x: point.x, y: point.y }));
  const content = [
    ...(['sourcePoint', 'targetPoint', 'offset'] as const).flatMap((role) =>
      geometry[role] ? element('mxPoint', { x: geometry[role].x, y: geometry[role].y, as: role }) : [],
    ),
    ...(corners.length > 0 ? element('Array', { as: 'points' }, corners) : []),
    ...(alternate ? element('mxRectangle', { ...alternate, as: 'alternateBounds' }) : []),
  ];
  const box = { x: x || undefined, y: y || undefined, width: width || undefined, height: height || undefined };
  return element('mxGeometry', { ...box, relative: relative ? 1 : undefined, as: 'geometry' }, content);
}

export function cellLines({ id, value, style, geometry, attributes = {}, properties = {} }: PlainCell): string[] {
  const content = geometry && (attributes.vertex || attributes.edge) ? geometryLines(geometry) : [];
  if (Object.keys(properties).length === 0) return element('mxCell', { id, value, style, ...attributes }, content);
  return element(
    'UserObject',
    { ...properties, label: value ?? '', id },
    element('mxCell', { style, ...attributes }, content),
  );
}
