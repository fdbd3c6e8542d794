import type { ImageFigure } from '../../drawing/figures.js';
import { escapeXml, idOf, tag } from '../../formats/svg/markup.js';
import { tidy } from '../../geometry/point.js';
import { enclose, inflate, type Rect } from '../../geometry/rect.js';
import { CENTRE, rectOf, type Locate } from './css.js';

/** Only what draws. Scripts, style sheets, animations and `foreignObject` are left out. */
const DRAWING =
  /^(svg|g|a|defs|symbol|use|path|rect|circle|ellipse|line|poly(line|gon)|text|tspan|textPath|image|marker|(linear|radial)Gradient|stop|pattern|clipPath|mask|filter|fe\w+)$/;
const INHERITED = (
  'color fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-dasharray stroke-dashoffset ' +
  'stroke-linecap stroke-linejoin marker-start marker-mid marker-end clip-rule paint-order visibility ' +
  'font-family font-size font-weight font-style letter-spacing text-anchor dominant-baseline'
).split(' ');
/** The properties that are not inherited, with their initial values. */
const OWN = { opacity: '1', 'stop-color': 'rgb(0, 0, 0)', 'stop-opacity': '1', 'vector-effect': 'none' };
/** How far strokes and markers may reach beyond the boxes that the browser gives. */
const OVERHANG = 24;
/** Stands where the picture's own prefix goes in an id, until that is known. */
const PREFIX = '\ue000';

/** Copies SVG elements with their computed style as attributes, so that they need none of the page's CSS. */
class Copier {
  /** The ids that the copies refer to, and those that they hold. */
  readonly wanted = new Set<string>();
  readonly held = new Set<string>();

  copy(element: Element, around: CSSStyleDeclaration | undefined, place: Record<string, string | number> = {}): string {
    const style = getComputedStyle(element);
    if (!DRAWING.test(element.localName) || (style.display === 'none' && this.#isShape(element))) return '';
    const attributes: Record<string, string | number> = {};
    for (const { localName, prefix, value } of element.attributes) {
      if (prefix === 'xmlns' || /^(on|data-|aria-|(style|class|part|xmlns|space)$)|[^\w-]/i.test(localName)) continue;
      if (localName !== 'href') attributes[localName] = this.#local(value);
      else if (element.localName === 'image')
        attributes.href = URL.canParse(value, element.baseURI) ? new URL(value, element.baseURI).href : '';
      else if (value.startsWith('#') && element.localName !== 'a') attributes.href = `#${this.#want(value.slice(1))}`;
    }
    const initial: Readonly<Record<string, string | undefined>> = OWN;
    for (const name of [...INHERITED, ...Object.keys(OWN)]) {
      const value = style.getPropertyValue(name);
      // In a symbol, `currentColor` is the colour of whatever uses it.
      if (/^currentcolor$/i.test(String(attributes[name])) && value === style.color) continue;
      if (!(name in attributes) && value === (initial[name] ?? around?.getPropertyValue(name))) continue;
      attributes[name] = this.#local(value)
        .replace(/(?<=\d)px/g, '')
        .replaceAll('"', "'");
    }
    if (element.id) this.held.add(element.id);
    if (element.id) attributes.id = PREFIX + element.id;
    if (around && !attributes.transform) attributes.transform = this.#cssTransformOf(element, style);
    const content = [...element.childNodes].map((child) =>
      child instanceof Element
        ? this.copy(child, style)
        : child instanceof Text
          ? escapeXml(child.data.replace(/\s+/g, ' '))
          : '',
    );
    return tag(element.localName === 'a' ? 'g' : element.localName, { ...attributes, ...place }, content.join(''));
  }

  /** Definitions are never displayed, and still count. */
  #isShape(element: Element): boolean {
    return element instanceof SVGGraphicsElement && !/^(defs|symbol)$/.test(element.localName);
  }

  #cssTransformOf(element: Element, style: CSSStyleDeclaration): string {
    if (style.transform === 'none' || !(element instanceof SVGGraphicsElement)) return '';
    const [own, outer] = [element, element.parentNode as SVGGraphicsElement].map((each) => each.getScreenCTM?.());
    if (!own || !outer) return '';
    const { a, b, c, d, e, f } = outer.inverse().multiply(own);
    return `matrix(${[a, b, c, d, e, f].join(' ')})`;
  }

  #want(id: string): string {
    this.wanted.add(id);
    return PREFIX + id;
  }

  #local(value: string): string {
    return value.replace(/url\(["']?[^#)]*#([^"')]+)["']?\)/g, (_, id: string) => `url(#${this.#want(id)})`);
  }
}

/** An `<svg>` in a template, whose content box is `room`, with whatever it uses from elsewhere on the page. */
export function inlineSvgOf(svg: SVGSVGElement, room: Rect, locate: Locate): ImageFigure {
  const spills = getComputedStyle(svg).overflow === 'visible';
  const copier = new Copier();
  const size = { width: Math.max(1, room.width), height: Math.max(1, room.height) };
  let content = copier.copy(svg, undefined, {
    x: room.x,
    y: room.y,
    ...size,
    overflow: spills ? 'visible' : 'hidden',
    transform: '',
    opacity: '',
  });
  for (const id of copier.wanted) {
    const found = (svg.getRootNode() as Document).getElementById(id);
    if (!found?.parentElement || copier.held.has(id)) continue;
    content += tag('defs', {}, copier.copy(found, getComputedStyle(found.parentElement)));
  }
  const markup = content.replaceAll(PREFIX, `${idOf('svg', content)}-`);
  const drawn = [...svg.children]
    .map((child) => child.getBoundingClientRect())
    .filter(({ width, height }) => width + height > 0);
  const box = rectOf(
    enclose([{ ...room, ...size }, ...(spills ? drawn.map((each) => inflate(locate(each), OVERHANG)) : [])]),
  );
  const frame = { width: box.width, height: box.height, viewBox: Object.values(box).map(tidy).join(' ') };
  const file = tag('svg', { xmlns: 'http://www.w3.org/2000/svg', ...frame }, markup);
  return {
    kind: 'image',
    src: `data:image/svg+xml,${encodeURIComponent(file)}`,
    box,
    fit: 'fill',
    align: CENTRE,
    markup,
  };
}
