import type { Figure } from '../../drawing/figures.js';
import { clamp } from '../../geometry/point.js';
import { inflate, type Rect } from '../../geometry/rect.js';
import { layOutText } from '../../library/text/layout.js';
import { filled, stroked } from './boxes.js';
import {
  clipped,
  contentBoxOf,
  inset,
  lengthOf,
  paddingBoxOf,
  polygonOf,
  rectOf,
  roundedOf,
  type Rounded,
} from './css.js';
import { lineIn, widthOf } from './text.js';

/** A browser does not tell how it paints its controls. These are close to what the common ones do. */
const ACCENT = '#0075ff';
const EDGE = '#767676';
const TRACK = 'rgba(128, 128, 128, 0.3)';
const BAR_HEIGHT = 8;

const withRadius = (box: Rect, radius: number): Rounded => ({
  ...rectOf(box),
  radii: Array(4).fill({ x: radius, y: radius }),
});
const accentOf = ({ accentColor }: CSSStyleDeclaration): string => (/\(/.test(accentColor) ? accentColor : ACCENT);

/** An open line through points that are given as shares of a box. */
function mark(box: Rect, shares: readonly (readonly number[])[], stroke: string): Figure {
  const points = shares.map(([across, down]) => ({ x: box.x + across * box.width, y: box.y + down * box.height }));
  return { kind: 'path', d: polygonOf(points).slice(0, -1), box: rectOf(box), stroke, strokeWidth: box.width / 6 };
}

function tickBox({ type, checked }: HTMLInputElement, box: Rect, style: CSSStyleDeclaration): Figure[] {
  const shape = withRadius(box, type === 'radio' ? box.width / 2 : 2);
  const accent = accentOf(style);
  const empty = [filled(shape, '#fff'), stroked(shape, checked ? accent : EDGE, 1)];
  if (!checked) return empty;
  if (type === 'radio') return [...empty, filled(inset(shape, box.width / 5), accent)];
  return [
    filled(shape, accent),
    mark(
      box,
      [
        [0.2, 0.5],
        [0.4, 0.72],
        [0.8, 0.25],
      ],
      '#fff',
    ),
  ];
}

function bar(box: Rect, share: number, color: string, thumb = false): Figure[] {
  const height = Math.min(box.height, Math.max(BAR_HEIGHT, box.height / 2));
  const track = withRadius({ ...box, y: box.y + (box.height - height) / 2, height }, height / 2);
  const done = clamp(share || 0, 0, 1);
  const knob = { ...box, x: box.x + (box.width - box.height) * done, width: box.height };
  return [
    filled(track, TRACK),
    ...clipped([filled(roundedOf({ ...track, width: box.width * done }), color)], track),
    ...(thumb ? [filled(withRadius(knob, box.height / 2), color)] : []),
  ];
}

function field(text: string, room: Rect, style: CSSStyleDeclaration, faint = false): Figure[] {
  if (!text) return [];
  const width = widthOf(text, style);
  const atEnd = /right/.test(style.textAlign) || style.textAlign === (style.direction === 'rtl' ? 'start' : 'end');
  const share = style.textAlign === 'center' ? 0.5 : Number(atEnd);
  const box = { ...rectOf(room), x: room.x + Math.max(0, room.width - width) * share, width };
  return [{ ...lineIn(box, text, style), ...(faint && { color: EDGE }) }];
}

function textArea(
  { value, placeholder, scrollTop }: HTMLTextAreaElement,
  room: Rect,
  style: CSSStyleDeclaration,
): Figure[] {
  const { font } = lineIn(room, '', style);
  const height = lengthOf(style.lineHeight) || font.fontSize * 1.15;
  const setting = { ...room, alignX: 0, alignY: 0, textAlign: 'left', wrap: true, rotation: 0 } as const;
  return layOutText(value || placeholder, setting, font).lines.flatMap(({ text }, i) =>
    field(text, { ...room, y: room.y + i * height - scrollTop, height }, style, !value),
  );
}

function select({ selectedOptions }: HTMLSelectElement, box: Rounded, style: CSSStyleDeclaration): Figure[] {
  const native = style.appearance !== 'none';
  const room = inset(contentBoxOf(box, style), [0, 0, 0, native ? 4 : 0]);
  const text = field([...selectedOptions].map(({ label }) => label).join(', '), room, style);
  const arrow = { x: box.x + box.width - 13, y: box.y + box.height / 2 - 2, width: 8, height: 4 };
  return native
    ? [
        ...text,
        mark(
          arrow,
          [
            [0, 0],
            [0.5, 1],
            [1, 0],
          ],
          style.color,
        ),
      ]
    : text;
}

function input(element: HTMLInputElement, box: Rounded, style: CSSStyleDeclaration): Figure[] {
  const { type, value, placeholder, min, max } = element;
  const room = contentBoxOf(box, style);
  if (type === 'checkbox' || type === 'radio') return style.appearance === 'none' ? [] : tickBox(element, box, style);
  if (type === 'range')
    return bar(box, (Number(value) - Number(min)) / (Number(max || 100) - Number(min)), accentOf(style), true);
  if (type === 'color') return [filled(roundedOf(inflate(room, -2)), value)];
  // A password must not end up in a file.
  const text =
    type === 'password' ? '•'.repeat(value.length) : type === 'file' ? (element.files?.[0]?.name ?? '') : value;
  return clipped(field(text || placeholder, room, style, !text), paddingBoxOf(box, style));
}

/** What a form control shows, in place of its children. Undefined for any other element. */
export function controlFigures(element: Element, box: Rounded, style: CSSStyleDeclaration): Figure[] | undefined {
  if (element instanceof HTMLInputElement) return input(element, box, style);
  if (element instanceof HTMLSelectElement) return clipped(select(element, box, style), box);
  if (element instanceof HTMLProgressElement) return bar(box, element.position, accentOf(style));
  if (element instanceof HTMLMeterElement) {
    return bar(box, (element.value - element.min) / (element.max - element.min), '#107c10');
  }
  if (!(element instanceof HTMLTextAreaElement)) return undefined;
  return clipped(textArea(element, rectOf(contentBoxOf(box, style)), style), paddingBoxOf(box, style));
}
