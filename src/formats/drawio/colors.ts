import { channelsOf, inScheme, mix, textColorOn } from '../../drawing/color.js';
import { PALETTE } from '../../drawing/palette.js';
import { clamp } from '../../geometry/point.js';
import { isColor } from '../../library/shapes/paint.js';
import type { CellStyle } from './cell-style.js';

/** A colour on a light surface, and on a dark one. */
export type Color = readonly [light: string, dark: string];

/** What something is drawn on: here, and in draw.io, where its author chose colours that read well. */
export interface Backdrop {
  readonly shown: Color;
  readonly authored: string;
}

export const NONE: Color = ['none', 'none'];
/** What draw.io's default fill becomes. */
export const PAPER: Color = ['#ffffff', PALETTE.fill[1]];
/** Shows on light and dark grounds alike. */
export const GREY: Color = ['#8791a1', '#8791a1'];
export const SURFACE: Color = PALETTE.background;

export const cssOf = ([light, dark]: Color): string => (light === dark ? light : `light-dark(${light}, ${dark})`);

/** Undefined for `default`, and for whatever is not a colour. */
export function readColor(given: string | undefined): Color | undefined {
  const text = /^[\da-f]{6}$/i.test(given ?? '') ? `#${given}` : (given ?? 'default');
  if (text === '' || /^(none|transparent|rgba\(0, 0, 0, 0\))$/i.test(text)) return NONE;
  const usable = (color: string): boolean =>
    isColor(color) &&
    /^(#([\da-f]{3,4}){1,2}|[a-z]+|\w+\([^()]*\))$/i.test(color) &&
    !/^(default|null|swimlane|inherit)$/.test(color);
  const [light, dark] = [false, true].map((isDark) => inScheme(text.slice(0, 200), isDark));
  return usable(light) ? [light, usable(dark) ? dark : light] : undefined;
}

/** A style's colour, which may name another of its colours, as in `fillColor=strokeColor`. */
export function colorIn(style: CellStyle, key: string): Color | undefined {
  const value = style.get(key);
  if (!/^(fill|stroke|font)Color$/.test(value ?? '')) return readColor(value);
  return (
    readColor(style.get(value!)) ?? (value === 'fillColor' ? PAPER : ink(undefined, { shown: SURFACE, authored: '' }))
  );
}

/** A percentage in a style, as a fraction. */
export const opacityIn = (style: CellStyle, key: string): number => clamp(style.number(key, 100) / 100, 0, 1);

export function withAlpha(color: Color, alpha: number): Color {
  const fade = (half: string): string => {
    const [red, green, blue, own] = channelsOf(half) ?? [];
    return own === undefined ? half : `rgba(${red}, ${green}, ${blue}, ${Math.round(own * alpha * 100) / 100})`;
  };
  return alpha >= 1 ? color : [fade(color[0]), fade(color[1])];
}

/** Relative luminance; only roughly for a colour that is given by name. */
export function luminanceOf(color: string): number {
  const channels = channelsOf(color);
  if (!channels) return textColorOn(color) !== '#ffffff' ? 0.8 : /^(black|navy)$/i.test(color) ? 0 : 0.15;
  return [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => sum + weight * (channels[i] / 255) ** 2.2, 0);
}

function contrastOf(a: string, b: string): number {
  const ratio = (luminanceOf(a) + 0.05) / (luminanceOf(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/**
 * The colour of text or a line. With none given it is black, or near white on a dark ground. A given one is kept,
 * except in a scheme that changes the ground so that its contrast falls below `least`.
 */
export function ink(given: Color | undefined, { shown, authored }: Backdrop, least = 2): Color {
  if (given && (given === NONE || given[0] !== given[1])) return given;
  const on = (ground: string): string => {
    const onDark = luminanceOf(ground) < 0.06;
    if (!given) return onDark ? PALETTE.text[1] : '#000000';
    const contrast = contrastOf(given[0], ground);
    if (contrast >= least || contrastOf(given[0], authored) < 1.25 * contrast) return given[0];
    const opposite = onDark ? '#ffffff' : '#000000';
    return channelsOf(given[0])?.[3] === 1 ? mix(given[0], opposite, 0.7) : opposite;
  };
  return [on(shown[0]), on(shown[1])];
}
