// Measures and mends the contrast of colours. A colour may differ by scheme, so each is a pair: light, then dark.

/** Red, green and blue up to 255, and alpha up to 1. */
export type Rgba = readonly number[];
export type Pair = readonly Rgba[];

/** What WCAG asks of text. */
export const READABLE = 4.5;
const BLACK = [0, 0, 0, 1];
const WHITE = [255, 255, 255, 1];

/** Reads any CSS colour, custom properties included, as it comes out inside `parent`. */
export function colorReader(parent: HTMLElement): (color: string) => Pair {
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  const known = new Map<string, Pair>();
  const inScheme = (color: string, colorScheme: string): Rgba => {
    const probe = parent.appendChild(document.createElement('span'));
    Object.assign(probe.style, { colorScheme, forcedColorAdjust: 'none', backgroundColor: color });
    const computed = getComputedStyle(probe).backgroundColor;
    probe.remove();
    // Browsers that guard against fingerprinting blur a canvas, so it is only asked about other notations.
    if (computed.startsWith('rgb')) return [...computed.match(/[\d.]+/g)!.map(Number), 1].slice(0, 4);
    context.clearRect(0, 0, 1, 1);
    context.fillStyle = computed;
    context.fillRect(0, 0, 1, 1);
    return [...context.getImageData(0, 0, 1, 1).data].map((channel, i) => (i < 3 ? channel : channel / 255));
  };
  return (color) => {
    if (!known.has(color)) known.set(color, [inScheme(color, 'light'), inScheme(color, 'dark')]);
    return known.get(color)!;
  };
}

export function hexOf(color: Rgba): string {
  return `#${[0, 1, 2].map((i) => Math.round(color[i]).toString(16).padStart(2, '0')).join('')}`;
}

export function cssOf(pair: Pair): string {
  const [light, dark] = pair.map(hexOf);
  return light === dark ? light : `light-dark(${light},${dark})`;
}

function mix(from: Rgba, to: Rgba, share: number): Rgba {
  return [...[0, 1, 2].map((i) => Math.round(from[i] + (to[i] - from[i]) * share)), 1];
}

/** What shows where one colour, which may be see-through, lies on another. */
export const over = (top: Pair, below: Pair): Pair => top.map((color, i) => mix(below[i], color, color[3]));

function luminance(color: Rgba): number {
  const [red, green, blue] = color.map((value) =>
    value <= 10 ? value / 3294 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(a: Rgba, b: Rgba): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

export const reads = (text: Pair, ground: Pair, least = READABLE): boolean =>
  text.every((color, i) => contrast(color, ground[i]) >= least);

/** Where the text has less contrast than `least`, makes it as much lighter or darker as it takes to read well. */
export function madeReadable(text: Pair, ground: Pair, least = READABLE): Pair {
  return text.map((color, i) => {
    if (contrast(color, ground[i]) >= least) return color;
    const end = contrast(WHITE, ground[i]) > contrast(BLACK, ground[i]) ? WHITE : BLACK;
    const steps = Array.from({ length: 19 }, (_, step) => mix(color, end, (step + 1) / 20));
    return steps.find((step) => contrast(step, ground[i]) >= READABLE) ?? end;
  });
}

/** Black or white, whichever reads better. */
export const plainOn = (ground: Pair): Pair =>
  ground.map((color) => (contrast(WHITE, color) > contrast(BLACK, color) ? WHITE : BLACK));
