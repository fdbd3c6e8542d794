import type { ItemRecord, Style } from '../records/records.js';
import { isColor } from '../library/shapes/paint.js';
import { FONT_PROPERTIES, matching, upTo, type StyleReader } from '../library/text/font.js';
import { inScheme, textColorOn } from './color.js';

/** The paint and the font of one item. Every string is safe to use as a CSS or SVG value. */
export interface Look {
  /** A colour, or `none`. */
  readonly fill: string;
  /** Empty for a flat fill. */
  readonly fillTo: string;
  /** A colour, or `none`. */
  readonly stroke: string;
  /** In pixels. */
  readonly strokeWidth: number;
  /** Empty leaves dashes to the line type. */
  readonly dash: string;
  /** `miter`, `round` or `bevel`. */
  readonly lineJoin: string;
  /** From 0 to 1. */
  readonly opacity: number;
  /** The arguments of CSS's `drop-shadow()`, or `none`. */
  readonly shadow: string;
  /** The colour of the label or the captions. */
  readonly textColor: string;
  /** A list of families, as in CSS. */
  readonly fontFamily: string;
  /** In pixels. */
  readonly fontSize: number;
  /** A number as text, `normal` or `bold`. */
  readonly fontWeight: string;
  /** `normal` or `italic`. */
  readonly fontStyle: string;
  /** A factor of the font's size. */
  readonly lineHeight: number;
  /** `none`, `underline`, `line-through`, or the last two together. */
  readonly textDecoration: string;
  /** A colour, or `transparent`. */
  readonly labelBackground: string;
  /** Whether the page chose the text colour, which then stays whatever the fill. */
  readonly keepsTextColor?: boolean;
}

/** What a theme and the page's CSS make of a diagram, before any record's own style. */
export interface Looks {
  readonly background: string;
  readonly selection: string;
  readonly dark: boolean;
  /** Whether the system's colours replace all others. */
  readonly forced?: boolean;
  /** Whether the background is an export's, and not opaque. */
  readonly seeThrough?: boolean;
  lookOf(record: ItemRecord): Look;
}

export type ItemKind = 'node' | 'connection';

const color: StyleReader = (text) => (isColor(text) ? text : undefined);

const shadow: StyleReader = (text) => {
  if (text === 'true') return '1px 2px 2px rgba(0, 0, 0, 0.3)';
  return text === 'false' ? 'none' : color(text.replace(/(-?[\d.]+(px)? +){2,3}/, '')) && text;
};

const dash = matching(/^(none|[\d., ]+)$/);

/** Each key of a look, the end of its custom property's name, its check and its unit in CSS. */
export const LOOK_PROPERTIES: readonly (readonly [key: keyof Look, css: string, read: StyleReader, unit?: string])[] = [
  ['fill', 'fill', color],
  ['fillTo', 'fill-to', color],
  ['stroke', 'stroke', color],
  ['strokeWidth', 'stroke-width', upTo(200), 'px'],
  ['dash', 'stroke-dasharray', (text) => dash(text.replaceAll('px', ''))],
  ['lineJoin', 'stroke-linejoin', matching(/^(miter|round|bevel)$/)],
  ['opacity', 'opacity', upTo(1)],
  ['shadow', 'shadow', shadow],
  ['textColor', 'text-color', color],
  ...FONT_PROPERTIES,
  ['textDecoration', 'text-decoration', matching(/^(none|underline|line-through|underline line-through)$/)],
  ['labelBackground', 'label-background', color],
];

/** What a record's style validly says about its look, under either the short keys or the custom properties' names. */
export function ownLookOf(style: Style, kind: ItemKind): Partial<Look> {
  const own: Record<string, string | number> = {};
  const keys = Object.keys(style);
  if (keys.length === 0) return own;
  const named = keys.some((key) => key.startsWith('--'));
  for (const [key, css, read] of LOOK_PROPERTIES) {
    const given = style[key] ?? (named ? style[`--diagram-${kind}-${css}`] : undefined);
    const value = given === undefined ? undefined : read(String(given).trim());
    if (value !== undefined) own[key] = value;
  }
  // Half of a theme's gradient would spoil the item's own colour.
  if (own.fill) own.fillTo ??= '';
  if (own.labelBackground === 'none') own.labelBackground = 'transparent';
  return own;
}

/** The text colour that an item's own colours call for. `fill` is what lies under the label, if it is the item's. */
export function readableTextOf(own: Partial<Look>, fill: string | undefined, dark: boolean): string | undefined {
  return textColorOn(inScheme(own.labelBackground ?? '', dark)) ?? textColorOn(inScheme(fill ?? '', dark));
}

/** The look with a record's own on top, every colour settled. */
export function mergeLook(looks: Looks, base: Look, own: Partial<Look>, underText?: string): Look {
  const look = { ...base, ...own };
  for (const key of ['fill', 'fillTo', 'stroke', 'textColor', 'labelBackground'] as const) {
    look[key] = looks.forced ? base[key] : inScheme(look[key], looks.dark);
  }
  look.shadow = inScheme(look.shadow, looks.dark);
  if (!own.textColor && !base.keepsTextColor && !looks.forced) {
    look.textColor = readableTextOf(own, underText, looks.dark) ?? base.textColor;
  }
  return look;
}

/** `blur` is the standard deviation. */
export function shadowOf(look: Look): { color: string; x: number; y: number; blur: number } | undefined {
  if (look.shadow === 'none') return undefined;
  const [color] = /[a-z-]+\(.*\)|#\w+|\b[a-z]{3,}/i.exec(look.shadow) ?? ['black'];
  const [x, y, blur = 0] = (look.shadow.replace(color, '').match(/-?\d*\.?\d+/g) ?? []).map(Number);
  return y === undefined ? undefined : { color, x, y, blur };
}
