// A browser gives no box for what CSS generates: `::before`, `::after` and list markers. Their places are worked out
// from the content beside them.
import type { Figure } from '../../drawing/figures.js';
import type { Rect } from '../../geometry/rect.js';
import { decorationsOf } from './boxes.js';
import { contentBoxOf, lengthOf, roundedOf, sidesOf } from './css.js';
import { lineIn, transformed, widthOf } from './text.js';

export interface Host {
  readonly style: CSSStyleDeclaration;
  /** The content box of the element. */
  readonly room: Rect;
  /** The first or last piece of its own content, if it has any. */
  readonly neighbour: Rect | undefined;
  /** The box that absolute positions refer to. */
  readonly container: Rect;
}

const BULLETS: Readonly<Record<string, string>> = { disc: '•', circle: '◦', square: '▪' };

function textOf(content: string, element: Element): string {
  const parts = content.replace(/url\(".*?"\)| \/ .*/gs, '').matchAll(/"((?:[^"\\]|\\.)*)"|attr\(([\w-]+)\)/g);
  const unescape = (_: string, code?: string, character = ''): string =>
    code ? String.fromCodePoint(parseInt(code, 16)) : character;
  return Array.from(parts, ([, quoted, name]) =>
    name ? (element.getAttribute(name) ?? '') : quoted.replace(/\\(?:([\da-f]{1,6}) ?|(.))/gi, unescape),
  ).join('');
}

function placeOf(width: number, height: number, style: CSSStyleDeclaration, after: boolean, host: Host): Rect {
  const { room, neighbour, container } = host;
  const [top, right, bottom, left] = sidesOf(style, 'margin');
  if (/absolute|fixed/.test(style.position)) {
    return { x: container.x + lengthOf(style.left) + left, y: container.y + lengthOf(style.top) + top, width, height };
  }
  const flex = /flex/.test(host.style.display);
  const stacked = flex ? /column/.test(host.style.flexDirection) : !/^inline/.test(style.display);
  const centred = /center/.test(host.style.alignItems + host.style.justifyItems + host.style.textAlign);
  const middle = { x: room.x + (room.width - width) / 2, y: room.y + (room.height - height) / 2 };
  if (!neighbour && centred) return { ...middle, width, height };
  if (stacked) {
    const y = after && neighbour ? room.y + room.height - height - bottom : room.y + top;
    return { x: flex && centred ? middle.x : room.x + left, y, width, height };
  }
  if (!neighbour) return { x: room.x + left, y: middle.y, width, height };
  const gap = flex ? lengthOf(host.style.columnGap) : 0;
  const x = after ? neighbour.x + neighbour.width + gap + left : neighbour.x - gap - right - width;
  return { x, y: flex ? middle.y : neighbour.y + (neighbour.height - height) / 2, width, height };
}

/** An element's `::before` or `::after`, whose computed style is `style`, and its box. */
export function generatedOf(
  element: Element,
  style: CSSStyleDeclaration,
  after: boolean,
  host: Host,
): { figures: Figure[]; box: Rect } {
  const text = transformed(textOf(style.content, element), style);
  const [borders, paddings] = [sidesOf(style, 'borderWidth'), sidesOf(style, 'padding')];
  const lengthAlong = (stated: string, natural: number, side: number): number => {
    const isStated = stated.endsWith('px') && style.display !== 'inline';
    if (isStated && style.boxSizing === 'border-box') return lengthOf(stated);
    return (
      (isStated ? lengthOf(stated) : natural) + borders[side] + borders[side + 2] + paddings[side] + paddings[side + 2]
    );
  };
  const textWidth = widthOf(text, style);
  const [width, height] = [
    lengthAlong(style.width, textWidth, 1),
    lengthAlong(style.height, lengthOf(style.fontSize) * 1.15, 0),
  ];
  const box = placeOf(width, height, style, after, host);
  const rounded = roundedOf(box, style);
  const room = contentBoxOf(rounded, style);
  const x =
    room.x +
    (/center/.test(style.textAlign + style.justifyContent + style.justifyItems) ? (room.width - textWidth) / 2 : 0);
  const line = text.trim() ? [lineIn({ x, y: room.y, width: textWidth, height: room.height }, text, style)] : [];
  return { figures: style.visibility === 'visible' ? [...decorationsOf(rounded, style), ...line] : [], box };
}

/** The bullet or the number of a list item. */
export function markerOf(element: Element, { style, room, neighbour }: Host): Figure[] {
  const type = style.listStyleType;
  if (style.display !== 'list-item' || !neighbour || /none|disclosure/.test(type)) return [];
  const list = element.parentElement as Partial<HTMLOListElement> | null;
  const number = (list?.start ?? 1) + [...(list?.children ?? [])].indexOf(element);
  const text = type.startsWith('"') ? textOf(type, element) : `${BULLETS[type] ?? `${number}.`} `;
  const width = widthOf(text, style) + (type in BULLETS ? lengthOf(style.fontSize) / 3 : 0);
  const end = style.listStylePosition === 'inside' ? neighbour.x : room.x;
  return [lineIn({ ...neighbour, x: end - width, width }, text, style)];
}
