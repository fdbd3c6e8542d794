import { inScheme, textColorOn } from '../../drawing/color.js';
import type { Look, Looks } from '../../drawing/look.js';
import { isNode } from '../../records/records.js';
import { plainColorOf } from './plain-color.js';

const COLORS = ['fill', 'fillTo', 'stroke', 'textColor', 'labelBackground'] as const;

/** A word that is not a colour gives way to the theme's, as on the screen. An SVG reader would draw it black. */
export function withKnownColors(look: Look, base: Look): Look {
  const unknown = COLORS.filter((key) => look[key] !== base[key] && look[key] && !plainColorOf(look[key]));
  return unknown.length === 0 ? look : { ...look, ...Object.fromEntries(unknown.map((key) => [key, base[key]])) };
}

/** The looks on an export's own background: captions that sat on the surface's sit on this one, and read on it. */
export function onBackground(looks: Looks, given: string | undefined): Looks {
  const background = inScheme(given ?? looks.background, looks.dark);
  const plain = plainColorOf(background);
  if (background === looks.background || !plain) return looks;
  const seeThrough = plain.opacity < 1 || plain.color === 'none';
  const changed = new Map<Look, Look>();
  const change = (look: Look): Look => {
    if (look.labelBackground !== looks.background) return look;
    if (seeThrough) return { ...look, labelBackground: 'transparent' };
    const readable = textColorOn(plain.color);
    const keeps = look.keepsTextColor || readable === textColorOn(looks.background);
    return { ...look, labelBackground: background, textColor: (!keeps && readable) || look.textColor };
  };
  return {
    background: seeThrough ? looks.background : background,
    seeThrough,
    selection: looks.selection,
    dark: looks.dark,
    forced: looks.forced,
    lookOf(record) {
      const look = looks.lookOf(record);
      if (isNode(record)) return look;
      if (!changed.has(look)) changed.set(look, change(look));
      return changed.get(look)!;
    },
  };
}
