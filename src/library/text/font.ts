import type { Style } from '../../records/records.js';

/** What decides the size of a text. Every string is safe to use as a CSS or SVG value. */
export interface Font {
  /** A CSS list of families. */
  readonly fontFamily: string;
  /** In pixels. */
  readonly fontSize: number;
  /** `normal`, `bold`, or a number such as `600`. */
  readonly fontWeight: string;
  /** `normal`, the default, or `italic`. */
  readonly fontStyle?: string;
  /** A multiple of the font size. */
  readonly lineHeight: number;
}

/** These families share their metrics on every system, so a label breaks at the same words everywhere. */
export const NODE_FONT: Font = {
  fontFamily: 'Arial, Helvetica, sans-serif',
  fontSize: 14,
  fontWeight: '400',
  fontStyle: 'normal',
  lineHeight: 1.25,
};
export const CAPTION_FONT: Font = { ...NODE_FONT, fontSize: 12 };
export const CODE_FAMILY = '"Courier New", Courier, monospace';

/** Checks a style's value. One that cannot be read gives undefined, and has no effect. */
export type StyleReader = (text: string) => string | number | undefined;

export const matching =
  (pattern: RegExp): StyleReader =>
  (text) =>
    pattern.test(text) ? text : undefined;

export const upTo =
  (most: number): StyleReader =>
  (text) =>
    /^\d*\.?\d+(px)?$/.test(text) ? Math.min(parseFloat(text), most) : undefined;

/** Quotes each name, so that none can be read as anything else. */
const family: StyleReader = (text) => {
  const names = text.split(',').map((name) => name.replace(/[^\p{L}\p{N} .-]/gu, '').trim());
  const generic = /^((sans-)?serif|monospace|cursive|fantasy|system-ui|ui-[a-z-]+)$/;
  if (!generic.test(names.at(-1)!)) names.push('sans-serif');
  return text ? names.map((name) => (generic.test(name) ? name : `"${name}"`)).join(', ') : undefined;
};

/** Each key of a font, the end of its custom property's name, its check and its unit in CSS. */
export const FONT_PROPERTIES: readonly (readonly [key: keyof Font, css: string, read: StyleReader, unit?: string])[] = [
  ['fontFamily', 'font-family', family],
  ['fontSize', 'font-size', upTo(1000), 'px'],
  ['fontWeight', 'font-weight', matching(/^(normal|bold|[1-9]\d\d)$/)],
  ['fontStyle', 'font-style', matching(/^(normal|italic)$/)],
  ['lineHeight', 'line-height', upTo(10)],
];

/** A font with what a record's style validly says on top. */
export function styledFont(style: Style, kind: 'node' | 'connection', base?: Font): Font {
  let font = base ?? (kind === 'node' ? NODE_FONT : CAPTION_FONT);
  for (const [key, css, read] of FONT_PROPERTIES) {
    const given = style[key] ?? style[`--diagram-${kind}-${css}`];
    const value = given === undefined ? undefined : read(String(given).trim());
    if (value !== undefined) font = { ...font, [key]: value };
  }
  return font;
}

/** As CSS's `font` property and a canvas take it. */
export function cssFontOf({ fontStyle = 'normal', fontWeight, fontSize, fontFamily }: Font): string {
  return `${fontStyle} ${fontWeight} ${fontSize}px ${fontFamily}`;
}
