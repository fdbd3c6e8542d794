import { parseXml, type XmlElement } from '../../formats/xml/parse.js';
import type { ExportOptions } from '../../formats/svg/to-svg.js';
import { append, appendSvg } from '../views/dom.js';
import type { ExportSource } from './source.js';
import { svgNow, svgWhenReady, type WrittenSvg } from './svg.js';

/** Takes away the page that is being printed. It is still set if the browser never said that printing was over. */
let cleanUp: (() => void) | undefined;

/** Builds the elements one by one, since a page that requires Trusted Types lets no markup be parsed. */
function build(parent: ParentNode, { name, attributes, content }: XmlElement): SVGElement {
  const element = appendSvg(parent, name);
  for (const [key, value] of attributes) {
    if (key === 'style') element.style.cssText = value;
    else if (key === 'xml:space') element.style.whiteSpace = 'pre';
    else element.setAttribute(key.replace('xlink:', ''), value);
  }
  for (const child of content) {
    if (typeof child === 'string') element.append(child);
    else build(element, child);
  }
  return element;
}

function printSvg({ svg, width, height }: WrittenSvg): void {
  const parsed = parseXml(svg);
  cleanUp?.();
  // Beside the body, so that hiding the body hides everything else, bare text included.
  const page = append(document.documentElement, 'div', 'diagram-print');
  const picture = build(page.attachShadow({ mode: 'open' }), parsed);
  picture.style.cssText = 'display:block;margin:auto;max-width:100%;max-height:99vh;height:auto';
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    `.diagram-print{all:initial;display:none}@media print{@page{size:${width > height ? 'landscape' : 'portrait'}}` +
      'html{all:initial!important;display:block!important}body{all:initial!important;display:none!important}' +
      '.diagram-print{display:block}}',
  );
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  cleanUp = () => {
    page.remove();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet);
    removeEventListener('afterprint', cleanUp!);
    cleanUp = undefined;
  };
  addEventListener('afterprint', cleanUp);
  print();
}

/** Prints at once, unless a template has yet to render or to load a picture. */
export function printFrom(current: () => ExportSource, given: ExportOptions): void {
  const options = { ...given, colorScheme: given.colorScheme ?? 'light', ids: given.ids && [...given.ids] };
  const now = svgNow(current(), options);
  if (now.complete) printSvg(now);
  else svgWhenReady(current, options).then(printSvg, reportError);
}
