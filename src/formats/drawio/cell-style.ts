/** Fill, gradient and stroke of the colour schemes that draw.io knows by name. */
const SCHEMES = {
  gray: ['#F5F5F5', '#B3B3B3', '#666666'],
  blue: ['#DAE8FC', '#7EA6E0', '#6C8EBF'],
  green: ['#D5E8D4', '#97D077', '#82B366'],
  turquoise: ['#D5E8D4', '#67AB9F', '#6A9153'],
  yellow: ['#FFF2CC', '#FFD966', '#D6B656'],
  orange: ['#FFCD28', '#FFA500', '#D79B00'],
  red: ['#F8CECC', '#EA6B66', '#B85450'],
  pink: ['#E6D0DE', '#B5739D', '#996185'],
  purple: ['#E1D5E7', '#8C6C9C', '#9673A6'],
};

/** What a word with no `=` in a style stands for. */
const NAMED_STYLES = new Map([
  ...Object.entries({
    text: 'fillColor=none;strokeColor=none;align=left;verticalAlign=top',
    edgeLabel: 'text;labelBackgroundColor=default;fontSize=11',
    label: 'fontStyle=1;align=left;spacingLeft=52;imageWidth=42;imageHeight=42;rounded=1',
    icon: 'verticalLabelPosition=bottom;verticalAlign=top;spacing=0;spacingTop=6;rounded=1;imageAlign=center;imageWidth=48;imageHeight=48;labelBackgroundColor=default',
    swimlane: 'shape=swimlane;fontStyle=1;startSize=23',
    group: 'group=1;verticalAlign=top;fillColor=none;strokeColor=none',
    ellipse: 'shape=ellipse;perimeter=ellipsePerimeter',
    rhombus: 'shape=rhombus;perimeter=rhombusPerimeter',
    triangle: 'shape=triangle;perimeter=trianglePerimeter',
    line: 'shape=line;strokeWidth=4;verticalAlign=top;spacingTop=8;labelBackgroundColor=default',
    image: 'shape=image;verticalAlign=top;verticalLabelPosition=bottom;labelBackgroundColor=default',
    roundImage: 'image',
    rhombusImage: 'image',
    arrow: 'shape=arrow;edgeStyle=none',
    fancy: 'shadow=1',
  }),
  ...Object.entries(SCHEMES).flatMap(([name, [fill, gradient, stroke]]): [string, string][] => [
    [`plain-${name}`, `fillColor=${fill};gradientColor=${gradient};strokeColor=${stroke}`],
    [name, `plain-${name};fancy`],
  ]),
]);

/** Colours and fonts are inherited. A longer value, copied to every child, would let a small file fill the memory. */
const MAX_INHERITED = 200;

/** The style key under which an exported cell carries what draw.io has no words for. */
export const OWN_KEY = 'diagramSurface';

/** Values for a style's keys. Undefined removes a key. */
export type StyleKeys = Readonly<Record<string, string | number | undefined>>;

/** A written style with some keys replaced, and all else as it was. */
export function withKeys(written: string, keys: StyleKeys): string {
  const names = Object.keys(keys);
  if (names.every((name) => keys[name] === undefined && !written.includes(`${name}=`))) return written;
  const kept = written
    .replaceAll(';base64,', ',')
    .split(';')
    .filter((entry) => entry && !(entry.includes('=') && names.includes(entry.split('=', 1)[0].trim())));
  const added = names.flatMap((name) =>
    keys[name] === undefined ? [] : `${name}=${String(keys[name]).replaceAll(';', '')}`,
  );
  return [...kept, ...added].map((entry) => `${entry};`).join('');
}

/** A cell's `style` attribute: named styles and `key=value` pairs, of which the later wins. */
export class CellStyle {
  /** The attribute as the file has it. */
  readonly written: string;
  readonly #values: Map<string, string>;
  #signature: string | undefined;

  /** A style never changes, so cells can share one. `base` is what the source is added to. */
  constructor(source: string, base: Iterable<[string, string]> = [], written = source) {
    this.written = written;
    this.#values = new Map(base);
    this.#read(source);
  }

  /** How many quarter turns clockwise `direction` gives a shape. */
  get turns(): number {
    return Math.max(0, ['east', 'south', 'west', 'north'].indexOf(this.get('direction') ?? ''));
  }

  /** The same for styles that say the same, their pictures and our own fields aside. */
  get signature(): string {
    return (this.#signature ??= [...this.#values].filter(([key]) => key !== 'image' && key !== OWN_KEY).join(';'));
  }

  /** The attribute without our own key. */
  get plain(): string {
    return this.#values.has(OWN_KEY) ? withKeys(this.written, { [OWN_KEY]: undefined }) : this.written;
  }

  get(key: string): string | undefined {
    return this.#values.get(key);
  }

  with(source: string): CellStyle {
    return new CellStyle(source, this.#values, this.written);
  }

  /** The fallback also stands in for values such as `none` and `NaN`, which draw.io does write. */
  number(key: string, fallback = 0): number {
    const text = this.get(key);
    if (text === undefined) return fallback;
    const value = parseFloat(text);
    return Math.abs(value) < 1e6 ? value : fallback;
  }

  flag(key: string, fallback = false): boolean {
    const value = this.get(key);
    return value === undefined ? fallback : value === '1' || value === 'true';
  }

  /** The style with each value that says `inherit`, and each colour that says `swimlane`, taken from the parent. */
  within(parent: CellStyle | undefined): CellStyle {
    if (!/inherit|Color,swimlane/.test(this.signature)) return this;
    const entries = [...this.#values].flatMap(([key, value]): [string, string][] => {
      if (value !== 'inherit' && !(value === 'swimlane' && key.endsWith('Color'))) return [[key, value]];
      const inherited = parent?.get(key);
      return inherited === undefined || inherited.length > MAX_INHERITED ? [] : [[key, inherited]];
    });
    return new CellStyle('', entries, this.written);
  }

  #read(source: string): void {
    // A semicolon ends a value, so draw.io drops the one before "base64"; other writers leave it in.
    for (const entry of source.replaceAll(';base64,', ',').split(';')) {
      const equals = entry.indexOf('=');
      if (equals >= 0) this.#values.set(entry.slice(0, equals).trim(), entry.slice(equals + 1).trim());
      else if (NAMED_STYLES.has(entry.trim())) this.#read(NAMED_STYLES.get(entry.trim())!);
    }
  }
}
