// What nodes, connections and captions read from a cell's style alike.
import type { Font } from '../../library/text/font.js';
import { clamp, tidy } from '../../geometry/point.js';
import type { Style } from '../../records/records.js';
import type { CellStyle } from './cell-style.js';
import type { Cell } from './cells.js';
import { colorIn, cssOf, ink, NONE, opacityIn, readColor, SURFACE, withAlpha, type Backdrop } from './colors.js';
import { LINE_HEIGHT, readHtmlLabel, type Format, type Label } from './html-label.js';
import type { Memo } from './memo.js';
import type { Page } from './page.js';

export function oneOf<Value extends string>(value: string | undefined, usual: Value, ...others: Value[]): Value {
  return others.find((other) => other === value) ?? usual;
}

function formatOf({ style, kind }: Cell): Format {
  const emphasis = style.number('fontStyle');
  const [bold, italic, underline, strike] = [1, 2, 4, 8].map((bit) => (emphasis & bit) !== 0);
  return { bold, italic, underline, strike, size: style.number('fontSize') || (kind === 'edge' ? 11 : 12) };
}

export function labelOf(cell: Cell, page: Page): Label {
  const { style } = cell;
  const format = page.memo.get([formatOf, style, cell.kind], () => formatOf(cell));
  const value = style.flag('noLabel') ? '' : page.valueOf(cell);
  if (style.flag('html')) return readHtmlLabel(value, format, page.memo);
  return { text: value.includes('\r') ? value.replace(/\r\n?/g, '\n') : value, format, runs: [] };
}

/** Which way a label lies from its cell, across and down: -1, 0 or 1. */
export function placementOf(style: CellStyle): number[] {
  const way = (key: string, before: string, after: string): number =>
    style.get(key) === before ? -1 : style.get(key) === after ? 1 : 0;
  return [way('labelPosition', 'left', 'right'), way('verticalLabelPosition', 'top', 'bottom')];
}

/** The room that draw.io leaves on the left, top, right and bottom of a label. */
export function spacingOf(style: CellStyle): number[] {
  const align = style.get('verticalAlign');
  // Such a label takes the whole width, or the whole box.
  if (/^(fill|width)$/.test(style.get('overflow') ?? '') && style.flag('html')) return [0, 0, 0, 0];
  const extra = { Left: 0, Top: align === 'top' ? 5 : 0, Right: 0, Bottom: align === 'bottom' ? 1 : 0 };
  return Object.entries(extra).map(
    ([side, more]) => style.number('spacing', 2) + style.number(`spacing${side}`) + more,
  );
}

export function fontOf(style: CellStyle, { format }: Label): Font {
  return {
    fontFamily: format.family ?? style.get('fontFamily') ?? 'Helvetica',
    fontSize: tidy(clamp(format.size ?? 12, 1, 999)),
    fontWeight: format.bold ? 'bold' : 'normal',
    lineHeight: LINE_HEIGHT,
  };
}

/** The font and colours of a label. `backed` is whether it hides what lies under it unless told not to. */
export function textStyleOf(style: CellStyle, label: Label, backdrop: Backdrop, backed: boolean, memo: Memo): Style {
  return memo.get([textStyleOf, style, label.format, backdrop, backed], () =>
    newTextStyle(style, label, backdrop, backed),
  );
}

function newTextStyle(style: CellStyle, label: Label, backdrop: Backdrop, backed: boolean): Style {
  const { format } = label;
  const stated = style.get('labelBackgroundColor');
  const marked = readColor(format.background);
  let background = marked && marked !== NONE ? marked : colorIn(style, 'labelBackgroundColor');
  const isDefault = !background && (backed || stated === 'default');
  // Older files spell out the page's white.
  const isPage = isDefault || /^(#fff|#ffffff|white|rgb\(255, 255, 255\))$/i.test(background ? cssOf(background) : '');
  if (isPage) background = [SURFACE[0], backdrop.shown[0] === backdrop.shown[1] ? SURFACE[0] : backdrop.shown[1]];
  const ground = background && background !== NONE ? { shown: background, authored: background[0] } : backdrop;
  const color = ink(readColor(format.color) ?? colorIn(style, 'fontColor'), ground, 4);
  return {
    textColor: color === NONE ? 'transparent' : cssOf(withAlpha(color, opacityIn(style, 'textOpacity'))),
    labelBackground: background === NONE && !backed ? undefined : background && cssOf(background),
    ...fontOf(style, label),
    fontWeight: format.bold ? 'bold' : undefined,
    fontStyle: format.italic ? 'italic' : undefined,
    textDecoration: format.underline ? 'underline' : format.strike ? 'line-through' : undefined,
    textAlign: oneOf(format.align?.replace('start', 'left') ?? style.get('align'), 'center', 'left', 'right'),
  };
}

export function strokeStyleOf(style: CellStyle, page: Page): Style & { readonly strokeWidth: number } {
  const strokeWidth = clamp(style.number('strokeWidth', 1), 0, 200);
  const pattern = (style.get('dashPattern') ?? '').split(/[\s,]+/).map(Number);
  const lengths = pattern.every((length) => length >= 0 && length < 1e4) && pattern.some(Boolean) ? pattern : [3, 3];
  const scale = style.flag('fixDash') ? 1 : strokeWidth;
  return {
    strokeWidth,
    dash: style.flag('dashed') ? lengths.map((length) => tidy(length * scale)).join(' ') : undefined,
    shadow: style.flag('shadow') || page.shadows || undefined,
  };
}
