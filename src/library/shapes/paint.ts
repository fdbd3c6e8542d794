import { between, expecting, fields, oneOf, type Check } from './check.js';
import type { PaintUse, PathDefinition, PathPaint, UseStyles } from './types.js';

const COLOR_FUNCTION = /(?<![\w-])(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color(-mix)?|light-dark)\([\w\s#%.,/+-]*\)/gi;

/** A word, a hex colour or colour functions: nothing that could load a resource or end a declaration. */
export function isColor(value: unknown): boolean {
  if (typeof value !== 'string' || value.length > 200) return false;
  let rest = value.trim();
  for (let depth = 0; depth < 4; depth++) rest = rest.replace(COLOR_FUNCTION, ' x ');
  return /^([a-z]+|#[\da-f]{3,8})$/i.test(rest.trim());
}

const color = expecting('a colour', isColor);

export const PAINT_FIELDS: Readonly<Record<keyof PathPaint, Check>> = {
  fill: color,
  stroke: color,
  strokeWidth: between(0, 1000),
  dash: expecting('lengths such as "6 4"', (value) => typeof value === 'string' && /^([\d\s.,]*|none)$/.test(value)),
  lineJoin: oneOf(['miter', 'round', 'bevel']),
  opacity: between(0, 1),
};

const style = fields(PAINT_FIELDS);

export const USE_FIELDS: Readonly<Record<keyof UseStyles, Check>> = {
  nodeStyle: style,
  toolboxStyle: style,
  cursorStyle: style,
};

export function paintOf(path: PathDefinition, shape: UseStyles): Record<PaintUse, PathPaint> {
  const own = Object.fromEntries(Object.entries(path).filter(([key]) => key in PAINT_FIELDS));
  const paint = (style: keyof UseStyles): PathPaint => ({
    ...(path.fill && { stroke: 'none' }),
    ...shape[style],
    ...own,
    ...path[style],
  });
  return { node: paint('nodeStyle'), toolbox: paint('toolboxStyle'), cursor: paint('cursorStyle') };
}
