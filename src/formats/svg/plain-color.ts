import {
  colorsNamed,
  interpolateWithPremultipliedAlpha,
  modeHsl,
  modeHwb,
  modeLab,
  modeLch,
  modeLrgb,
  modeOklab,
  modeOklch,
  modeP3,
  modeRgb,
  parse,
  useMode,
  type Color,
} from 'culori/fn';

/** A colour as SVG 1.1 states it: a keyword, `#rgb`, `#rrggbb` or `rgb(r, g, b)`, with the opacity beside it. */
export interface PlainColor {
  readonly color: string;
  readonly opacity: number;
}

const ALREADY_PLAIN = /^(none|currentColor|url\(#[^)]*\)|#([\da-fA-F]{3}){1,2}|rgb\(\d+, \d+, \d+\))$/;
const MIX_SPACES = ['hsl', 'hwb', 'lab', 'lch', 'oklab', 'oklch'] as const;

let toRgb: ((color: Color) => { r?: number; g?: number; b?: number }) | undefined;
let browser: OffscreenCanvasRenderingContext2D | null | undefined;

function rgbOf(color: Color): number[] {
  const { r = 0, g = 0, b = 0 } = toRgb!(color);
  return [r, g, b].map((channel) => Math.round(255 * Math.min(1, Math.max(0, channel))));
}

/** On first use and not on import, so that a bundler can leave all of this out. */
function registerSpaces(): void {
  toRgb = useMode(modeRgb);
  for (const mode of [modeHsl, modeHwb, modeLab, modeLch, modeLrgb, modeOklab, modeOklch, modeP3]) useMode(mode);
}

/** Splits the arguments of a CSS function at the commas that are outside all brackets. */
export function argumentsOf(list: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of list) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim());
}

function mixOf(list: readonly string[], dark: boolean): Color | undefined {
  const space = /^in\s+([\w-]+)/.exec(list[0])?.[1] ?? 'oklab';
  const [first, second] = list.slice(-2).map((part) => {
    const [, before, color, after] = /^(?:([\d.]+)%\s+)?(.*?)(?:\s+([\d.]+)%)?$/s.exec(part)!;
    return { color: read(color, dark), share: (before ?? after) ? Number(before ?? after) : undefined };
  });
  if (!first.color || !second?.color) return undefined;
  const firstShare = first.share ?? 100 - (second.share ?? 50);
  const total = firstShare + (second.share ?? 100 - firstShare);
  if (!(total > 0)) return undefined;
  const mode = space === 'srgb' ? 'rgb' : (MIX_SPACES.find((name) => name === space) ?? 'lrgb');
  const mixed = interpolateWithPremultipliedAlpha([first.color, second.color], mode)(1 - firstShare / total);
  return { ...mixed, alpha: ((mixed.alpha ?? 1) * Math.min(total, 100)) / 100 };
}

/** What only a browser knows: system colours, relative colours and the rarer colour spaces. */
function askBrowser(text: string): Color | undefined {
  browser ??= globalThis.OffscreenCanvas && new globalThis.OffscreenCanvas(1, 1).getContext('2d');
  if (!browser) return undefined;
  const [overBlack, overWhite] = ['#000', '#fff'].map((unchanged) => {
    browser!.fillStyle = unchanged;
    browser!.fillStyle = text;
    return browser!.fillStyle;
  });
  if (overBlack !== overWhite) return undefined;
  browser.clearRect(0, 0, 1, 1);
  browser.fillRect(0, 0, 1, 1);
  const [r, g, b, alpha] = Array.from(browser.getImageData(0, 0, 1, 1).data, (channel) => channel / 255);
  return { mode: 'rgb', r, g, b, alpha };
}

function read(text: string, dark: boolean): Color | undefined {
  const [, name, list] = /^(color-mix|light-dark)\((.*)\)$/s.exec(text) ?? [];
  if (name === 'color-mix') return mixOf(argumentsOf(list), dark);
  if (name) return read(argumentsOf(list)[Number(dark)] ?? '', dark);
  try {
    return parse(text) ?? askBrowser(text);
  } catch {
    // The parser throws on some malformed functions.
    return undefined;
  }
}

/** Converts any CSS colour. Undefined for text that is not one. */
export function plainColorOf(text: string, dark = false): PlainColor | undefined {
  if (ALREADY_PLAIN.test(text)) return { color: text, opacity: 1 };
  const lower = text.trim().toLowerCase();
  if (lower === 'currentcolor') return { color: 'currentColor', opacity: 1 };
  // The one keyword that came after SVG 1.1.
  if (Object.hasOwn(colorsNamed, lower) && lower !== 'rebeccapurple') return { color: lower, opacity: 1 };
  if (!toRgb) registerSpaces();
  const color = read(lower, dark);
  return color && { color: `rgb(${rgbOf(color).join(', ')})`, opacity: color.alpha ?? 1 };
}
