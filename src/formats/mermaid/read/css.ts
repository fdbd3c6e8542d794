import { channelsOf } from '../../../drawing/color.js';
import { isColor } from '../../../library/shapes/paint.js';
import type { Style } from '../../../records/records.js';

type Reader = (value: string) => Style | undefined;

const PIXELS_PER: Record<string, number> = { '': 1, px: 1, pt: 4 / 3, em: 16, rem: 16, '%': 0.16 };

function pixels(value: string, max: number): number | undefined {
  const [, number, unit = ''] = /^(\d*\.?\d+)(px|pt|r?em|%)?$/.exec(value) ?? [];
  return number ? Math.min(Math.round(Number(number) * PIXELS_PER[unit] * 100) / 100, max) : undefined;
}

const color =
  (key: string): Reader =>
  (value) =>
    isColor(value) && !/^(inherit|initial|unset|#(.{5}|.{7}))$/.test(value) ? { [key]: value } : undefined;

const oneOf =
  (key: string, ...values: string[]): Reader =>
  (value) =>
    values.includes(value) ? { [key]: value } : undefined;

const READERS = new Map<string, Reader>(
  Object.entries({
    fill: color('fill'),
    background: color('labelBackground'),
    'background-color': color('labelBackground'),
    stroke: color('stroke'),
    color: color('textColor'),
    'stroke-width': (value) => (pixels(value, 100) === undefined ? undefined : { strokeWidth: pixels(value, 100) }),
    'stroke-dasharray': (value) => {
      const lengths = value.split(/[\s,\\]+/).map((length) => pixels(length, 1000));
      if (value === 'none' || lengths.every((length) => length === 0)) return { dash: 'none' };
      return lengths.includes(undefined) ? undefined : { dash: lengths.join(' ') };
    },
    opacity: (value) => (Number(value) >= 0 && Number(value) <= 1 ? { opacity: Number(value) } : undefined),
    'line-height': (value) => (Number(value) >= 0.5 && Number(value) <= 5 ? { lineHeight: Number(value) } : undefined),
    // Not a key of ours: `withFillOpacity` works it into the fill.
    'fill-opacity': (value) => (Number(value) >= 0 && Number(value) <= 1 ? { fillOpacity: Number(value) } : undefined),
    display: (value) => (value === 'none' ? { opacity: 0 } : undefined),
    'font-size': (value) => (pixels(value, 400) ? { fontSize: pixels(value, 400) } : undefined),
    'font-family': (value) => (/^[\p{L}\d ,'-]+$/u.test(value) ? { fontFamily: value } : undefined),
    'font-weight': (value) =>
      /^[1-9]00$/.test(value) ? { fontWeight: Number(value) } : oneOf('fontWeight', 'normal', 'bold')(value),
    'font-style': oneOf('fontStyle', 'normal', 'italic'),
    'text-decoration': oneOf('textDecoration', 'none', 'underline', 'line-through'),
    'text-align': oneOf('textAlign', 'left', 'center', 'right'),
    // Not a key of ours: it turns a rectangle into a rounded one.
    rx: (value) => ({ rounded: !!pixels(value, 100) }),
    ry: () => ({}),
    'white-space': (value) => ({ wrap: value !== 'nowrap' }),
  } satisfies Record<string, Reader>),
);

const MAX_VALUE = 200;

/** Reads declarations that commas or semicolons separate. `skipped` hears of each property that has no equivalent. */
export function readCss(css: string, skipped?: (property: string) => void): Style {
  const style = {};
  // A comma only separates where a property follows it, as values such as rgb(1, 2, 3) have commas too.
  for (const declaration of css.split(/;|,(?=\s*[\w-]+\s*:)/)) {
    const colon = declaration.indexOf(':');
    if (colon < 0) continue;
    const property = declaration.slice(0, colon).trim().toLowerCase();
    const value = declaration.slice(colon + 1, colon + MAX_VALUE).replace(/!important|,\s*$/g, '');
    const read = READERS.get(property)?.(value.replaceAll('\\,', ',').trim());
    if (read) Object.assign(style, read);
    else skipped?.(property);
  }
  return style;
}

/** Fades the fill by the style's `fillOpacity`. The theme's fill can only be kept or cleared. */
export function withFillOpacity({ fillOpacity = 1, ...style }: Style): Style {
  if (fillOpacity === 0) return { ...style, fill: 'transparent' };
  const [red, green, blue, alpha] = (fillOpacity !== 1 && style.fill && channelsOf(style.fill)) || [];
  return alpha === undefined
    ? style
    : { ...style, fill: `rgba(${red}, ${green}, ${blue}, ${alpha * Number(fillOpacity)})` };
}
