import { CAPTION_FONT, NODE_FONT } from '../library/text/font.js';
import { isNode } from '../records/records.js';
import { mix } from './color.js';
import type { Look, Looks } from './look.js';

export type ThemeName = 'default' | 'gradient' | 'high-contrast';

/** The colours of a theme, light then dark. The style sheet and exports without a page both start from these. */
export type Palette = Readonly<
  Record<'background' | 'fill' | 'stroke' | 'line' | 'text' | 'selection', readonly [light: string, dark: string]>
>;

export const PALETTE: Palette = {
  background: ['#ffffff', '#16181d'],
  fill: ['#f1f5fb', '#252c39'],
  stroke: ['#62748f', '#8798b3'],
  line: ['#626c7c', '#98a2b3'],
  text: ['#1c2330', '#e8ecf3'],
  selection: ['#2563eb', '#6ea2ff'],
};

export const GRADIENT_PALETTE: Palette = { ...PALETTE, fill: ['#fbfdff', '#1c2535'], stroke: ['#3f72bd', '#79a5ea'] };

export const CONTRAST_PALETTE: Palette = {
  background: ['#ffffff', '#000000'],
  fill: ['#ffffff', '#000000'],
  stroke: ['#000000', '#ffffff'],
  line: ['#000000', '#ffffff'],
  text: ['#000000', '#ffffff'],
  selection: ['#0037c1', '#ffe600'],
};

export const FONT_FAMILY = NODE_FONT.fontFamily;
export const NODE_FONT_SIZE = NODE_FONT.fontSize;
export const CAPTION_FONT_SIZE = CAPTION_FONT.fontSize;
export const LINE_HEIGHT = NODE_FONT.lineHeight;
export const STROKE_WIDTH = 1.5;
export const CONTRAST_STROKE_WIDTH = 2;
/** How much of the stroke is mixed into the fill for a shaded face, and for the foot of the gradient theme. */
export const SHADE = 0.22;

/** A theme as it looks with no CSS from a page. */
export function themeLooks(theme: ThemeName = 'default', dark = false): Looks {
  const palette = theme === 'gradient' ? GRADIENT_PALETTE : theme === 'high-contrast' ? CONTRAST_PALETTE : PALETTE;
  const color = (name: keyof Palette): string => palette[name][dark ? 1 : 0];
  const node: Look = {
    fill: color('fill'),
    fillTo: theme === 'gradient' ? mix(color('fill'), color('stroke'), SHADE) : '',
    stroke: color('stroke'),
    strokeWidth: theme === 'high-contrast' ? CONTRAST_STROKE_WIDTH : STROKE_WIDTH,
    dash: '',
    lineJoin: 'round',
    opacity: 1,
    shadow: 'none',
    textColor: color('text'),
    fontFamily: FONT_FAMILY,
    fontSize: NODE_FONT_SIZE,
    fontWeight: '400',
    fontStyle: 'normal',
    lineHeight: LINE_HEIGHT,
    textDecoration: 'none',
    labelBackground: 'transparent',
  };
  const background = color('background');
  const line = { ...node, fillTo: '', stroke: color('line'), fontSize: CAPTION_FONT_SIZE, labelBackground: background };
  return { background, selection: color('selection'), dark, lookOf: (record) => (isNode(record) ? node : line) };
}
