// The style keys that have an effect, so that readers can tell a slip from a key of the user's own.
import { coerce } from './coerce.js';
import { describe, isObject } from './json.js';
import type { Style } from './records.js';
import { nearest, respelled, suggesting } from './spelling.js';
import { ANGLE, choice, FLAG, LENGTH, NUMBER, TEXT, type ValueType } from './value-types.js';

type KnownKey = keyof { [Key in keyof Style as string extends Key ? never : Key]: true };

const WEIGHTS = ['normal', 'bold'];

const STYLE_KEYS: Readonly<Record<KnownKey, ValueType>> = {
  fill: TEXT,
  fillTo: TEXT,
  fillDirection: choice(['down', 'right']),
  shaded: FLAG,
  stroke: TEXT,
  strokeWidth: LENGTH,
  dash: TEXT,
  lineJoin: choice(['miter', 'round', 'bevel']),
  opacity: NUMBER,
  shadow: FLAG,
  textColor: TEXT,
  fontFamily: TEXT,
  fontSize: LENGTH,
  fontWeight: NUMBER,
  fontStyle: choice(['normal', 'italic']),
  lineHeight: NUMBER,
  textDecoration: choice(['none', 'underline', 'line-through']),
  textAlign: choice(['left', 'center', 'right']),
  verticalAlign: choice(['top', 'middle', 'bottom']),
  wrap: FLAG,
  textOverflow: choice(['visible', 'ellipsis', 'shrink']),
  labelPlacement: choice(['inside', 'above', 'below', 'left', 'right']),
  labelBackground: TEXT,
  contentMargin: TEXT,
  textRotation: ANGLE,
  image: TEXT,
  imageFit: choice(['contain', 'fill']),
  flipX: FLAG,
  flipY: FLAG,
  cornerRadius: NUMBER,
  startArrow: TEXT,
  endArrow: TEXT,
  arrowSize: NUMBER,
  showPoints: FLAG,
  pointLabels: choice(['inside', 'outside']),
  corner: choice(['sharp', 'rounded', 'bevelled', 'smooth']),
  stub: LENGTH,
  bodyWidth: LENGTH,
  headWidth: LENGTH,
  headLength: LENGTH,
};

const KEYS = Object.keys(STYLE_KEYS);
/** What CSS, SVG and other editors call our keys. These are only suggested, as their values need not fit. */
const OTHER_NAMES: Readonly<Record<string, KnownKey>> = {
  color: 'textColor',
  fontColor: 'textColor',
  background: 'fill',
  backgroundColor: 'fill',
  fillColor: 'fill',
  border: 'stroke',
  borderColor: 'stroke',
  strokeColor: 'stroke',
  borderWidth: 'strokeWidth',
  dashed: 'dash',
  strokeDasharray: 'dash',
  strokeLinejoin: 'lineJoin',
  align: 'textAlign',
  font: 'fontFamily',
  bold: 'fontWeight',
  italic: 'fontStyle',
};

function typeOf(key: string, value: unknown): ValueType | undefined {
  if (key === 'fontWeight' && typeof value === 'string' && !/\d/.test(value)) return choice(WEIGHTS);
  return Object.hasOwn(STYLE_KEYS, key) ? STYLE_KEYS[key as KnownKey] : undefined;
}

function fits(value: unknown, { check }: ValueType): boolean {
  try {
    check(value, '');
    return true;
  } catch {
    return false;
  }
}

/** A style in which keys and values with one clear meaning are spelled our way. The same object where all are. */
export function respelledStyle<Given>(style: Given): Given {
  if (!isObject(style)) return style;
  const taken = new Set(Object.keys(style));
  let changed = false;
  const entries = Object.entries(style).flatMap(([key, value]) => {
    const name = typeOf(key, value) ? key : (respelled(key, KEYS) ?? key);
    const type = typeOf(name, value);
    const meant = type && coerce(value, type);
    if (value === null) return ((changed = true), []);
    if (!type || (name !== key && taken.has(name)) || !fits(meant, type)) return [[key, value]];
    taken.add(name);
    changed ||= name !== key || meant !== value;
    return [[name, meant]];
  });
  return changed ? (Object.fromEntries(entries) as Given) : style;
}

/** A sentence for each part of a style that has no effect. Keys that resemble none of ours count only with `everyKey`. */
export function* styleSlips(style: Style, everyKey: boolean): Generator<string> {
  for (const [key, value] of Object.entries(style)) {
    const type = typeOf(key, value);
    if (!type) {
      const meant = nearest(key, KEYS) ?? OTHER_NAMES[nearest(key, Object.keys(OTHER_NAMES)) ?? ''];
      if (meant || everyKey) yield `The style key ${describe(key)} has no effect. It is kept.${suggesting(meant)}`;
    } else if (!fits(value, type)) {
      const { choices, form } = type;
      const takes = choices?.map(describe).join(', ') ?? (form === 'flag' ? 'true or false' : `a ${form}`);
      const hint = suggesting(nearest(String(value), choices ?? []));
      yield `The style key "${key}" takes ${takes}, not ${describe(value)}.${hint}`;
    }
  }
}
