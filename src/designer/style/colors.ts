// The colours that the panel and the bar offer. Whichever is chosen, the text stays readable in both schemes.
import { isNode, listShapes, type ItemRecord, type Style } from '../../core.js';
import type { Shell } from '../shell.js';
import { colorReader, cssOf, madeReadable, over, plainOn, READABLE, reads, type Pair } from './contrast.js';
import { editTargets, withKeys } from './targets.js';

/** For each hue: a fill and an ink, each on a light page and on a dark one. */
export const HUES = Object.entries({
  blue: ['#dbeafe,#1b3158', '#2563eb,#7aaaff'],
  green: ['#d9f5e3,#153c2b', '#15803d,#5fd08f'],
  yellow: ['#fef1c7,#45350f', '#b45309,#f2bd4b'],
  red: ['#fee2e2,#4c1f24', '#d02a3a,#ff8f8f'],
  violet: ['#ebe5fe,#33275c', '#7242dc,#b49bff'],
}).map(([name, [fill, ink]]) => ({ name, fill: `light-dark(${fill})`, ink: `light-dark(${ink})` }));

const THEME_FILL = 'var(--diagram-node-fill, var(--_theme-fill))';
const THEME_TEXT = 'var(--diagram-node-text-color, var(--_text))';
/** A text colour that the user has just chosen is only changed below this contrast, which WCAG asks of large text. */
const LEGIBLE = 3;

/** Sets colours on the targets, where an empty one is the theme's. A line takes no fill, and always keeps a stroke. */
export function recolor({ surface, layer }: Shell, colors: Pick<Style, 'fill' | 'stroke' | 'textColor'>): void {
  const { diagram } = surface;
  const read = colorReader(layer);
  const unfilled = new Set(listShapes(diagram).flatMap(({ name, transparent }) => (transparent ? name : [])));
  const icons = new Set(listShapes(diagram).flatMap(({ name, definition }) => (definition.icon ? name : [])));
  const page = read('var(--_background)');

  const fillOf = (item: ItemRecord | undefined): Pair => {
    if (!isNode(item)) return page;
    const fill = read(item.style.fill ?? (unfilled.has(item.shape) ? 'none' : THEME_FILL));
    return fill.every((color) => color[3] === 1) ? fill : over(fill, fillOf(diagram.get(item.parent ?? '')));
  };
  const groundOf = (item: ItemRecord): Pair => {
    const usual = isNode(item) && icons.has(item.shape) ? 'below' : 'inside';
    const { labelPlacement = usual, labelBackground = 'none' } = item.style;
    const isOutside = isNode(item) && labelPlacement !== 'inside';
    return over(read(labelBackground), fillOf(isOutside ? diagram.get(item.parent ?? '') : item));
  };
  const textColorFor = (item: ItemRecord, ground: Pair): string | undefined => {
    const own = item.style.textColor;
    const least = colors.textColor ? LEGIBLE : READABLE;
    if (own && reads(read(own), ground, least)) return own;
    if (own && colors.textColor) return cssOf(madeReadable(read(own), ground, least));
    return reads(read(THEME_TEXT), ground) ? undefined : cssOf(plainOn(ground));
  };

  editTargets(surface, (before) => {
    const { fill, stroke, textColor } = colors;
    const changes: Style = {
      ...(fill !== undefined && isNode(before) && { fill, fillTo: '' }),
      ...(stroke !== undefined && (stroke !== 'none' || isNode(before)) && { stroke }),
      ...(textColor !== undefined && { textColor }),
    };
    const item = { ...before, style: withKeys(before.style, changes) };
    // Nobody can tell what lies under the text on a picture.
    if (!('fill' in changes || 'textColor' in changes) || item.style.image) return { style: item.style };
    const ground = groundOf(item);
    const marks = item.marks.map((mark) => {
      if (!mark.color || mark.background || reads(read(mark.color), ground)) return mark;
      return { ...mark, color: cssOf(madeReadable(read(mark.color), ground)) };
    });
    return { marks, style: withKeys(item.style, { textColor: textColorFor(item, ground) }) };
  });
}
