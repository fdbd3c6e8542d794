/** The named colours on which white text reads better than black. */
const DARK_NAMES =
  /^(?:black|navy|maroon|purple|green|teal|olive|red|blue|brown|indigo|crimson|firebrick|sienna|gr[ae]y|(?:dim|slate)gr[ae]y|(?:sea|forest)green|blueviolet|saddlebrown|rebeccapurple|(?:midnight|medium|royal|slate|steel)blue|mediumvioletred|dark(?!gr[ae]y|khaki|orange|salmon|sea|turq|gold).*)$/;

const LIGHT_DARK = /light-dark\(((?:[^,()]|\((?:[^()]|\([^()]*\))*\))+),((?:[^()]|\((?:[^()]|\([^()]*\))*\))+)\)/gi;

/** Picks one half of each `light-dark()`, which neither a canvas nor an SVG editor reads. */
export function inScheme(color: string, dark: boolean): string {
  if (!color.includes('k(')) return color;
  return color.replace(LIGHT_DARK, (_, first: string, second: string) => (dark ? second : first).trim());
}

function numbersIn(color: string, percent: number): number[] {
  return (color.match(/[\d.]+%?/g) ?? []).map((text) => parseFloat(text) * (text.endsWith('%') ? percent / 100 : 1));
}

/** Red, green and blue up to 255 and alpha up to 1, for the notations that state them. */
export function channelsOf(color: string): number[] | undefined {
  if (/^#([\da-f]{3,4}){1,2}$/i.test(color)) {
    const pairs = color.length < 6 ? color.replace(/\w/g, '$&$&') : color;
    const [red, green, blue, alpha = 255] = pairs.match(/\w\w?/g)!.map((pair) => parseInt(pair, 16));
    return [red, green, blue, alpha / 255];
  }
  const scale = /^rgb/i.test(color) ? 1 : color.startsWith('color(srgb ') ? 255 : 0;
  if (!scale) return undefined;
  const [red, green, blue] = numbersIn(color, 255 / scale);
  return [red * scale, green * scale, blue * scale, numbersIn(color, 1)[3] ?? 1];
}

/** `share` is how much of the second colour goes in. */
export function mix(first: string, second: string, share: number): string {
  const a = channelsOf(first);
  const b = channelsOf(second);
  if (a?.[3] !== 1 || b?.[3] !== 1) return `color-mix(in srgb, ${first}, ${second} ${share * 100}%)`;
  return `rgb(${[0, 1, 2].map((i) => Math.round(a[i] + (b[i] - a[i]) * share)).join(', ')})`;
}

/** A text colour that reads on a fill. Undefined where the fill lets the background through, or cannot be judged. */
export function textColorOn(fill: string): string | undefined {
  const color = fill.toLowerCase();
  const channels = channelsOf(color);
  const numbers = numbersIn(color, 100);
  let light: boolean;
  if (channels) {
    if (channels[3] < 0.5) return undefined;
    light = 0.3 * channels[0] + 0.59 * channels[1] + 0.11 * channels[2] > 140;
  } else if (color.startsWith('hsl')) light = numbers[2] > (numbers[0] > 30 && numbers[0] < 190 ? 38 : 60);
  else if (/^(ok)?l(ab|ch)/.test(color)) light = (numbers[0] > 1 ? numbers[0] : numbers[0] * 100) > 60;
  else if (/^(none|transparent|currentcolor|)$|\(/.test(color)) return undefined;
  else light = !DARK_NAMES.test(color);
  return light ? '#1c2330' : '#ffffff';
}
