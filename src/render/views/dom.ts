import type { Rect } from '../../geometry/rect.js';

export type Styled = HTMLElement | SVGElement;

export function append(parent: ParentNode, tag: string, className = ''): HTMLElement {
  const element = document.createElement(tag);
  if (className) element.className = className;
  return parent.appendChild(element);
}

export function appendSvg(parent: ParentNode, tag: string, className = ''): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  if (className) element.setAttribute('class', className);
  return parent.appendChild(element);
}

export type Values = Readonly<Record<string, string | number | false | undefined>>;

const textOf = (value: Values[string]): string => (value === undefined || value === false ? '' : String(value));

/** What each element was last given, since even writing the same value again costs a parse and a restyle. */
const written = new WeakMap<Element, Values>();

/**
 * Makes these the element's only inline styles and, for keys that start with `@`, attributes, among those ever set
 * here. An undefined or false value is left out.
 */
export function write(element: Styled, values: Values): void {
  const before = written.get(element) ?? {};
  for (const key in { ...before, ...values }) {
    const text = textOf(values[key]);
    if (text === textOf(before[key])) continue;
    if (key[0] !== '@') element.style.setProperty(key, text);
    else if (text) element.setAttribute(key.slice(1), text);
    else element.removeAttribute(key.slice(1));
  }
  written.set(element, values);
}

export function boxStyle({ x, y, width, height }: Rect): Record<string, string> {
  return { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` };
}
