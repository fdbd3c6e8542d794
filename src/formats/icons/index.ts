import { tidy } from '../../geometry/point.js';
import { displayNameOf } from '../../library/shapes/check.js';
import type { ShapeDefinition } from '../../library/shapes/types.js';
import { DiagramError, messageOf } from '../../records/error.js';
import { describe, isObject } from '../../records/json.js';
import { tooLarge } from '../limits.js';
import { parseJson } from '../json/parse.js';
import { parseXml } from '../xml/parse.js';
import { pathsOf } from './paths.js';

/** Which icons of a set become shapes, and how they are listed. */
export interface IconOptions {
  /** Only the icons with these names or aliases. One that the set lacks is an error. */
  readonly names?: Iterable<string>;
  /** The toolbox group; by default the set's name. */
  readonly category?: string;
  /** The longer side of a new node; 48 by default. */
  readonly size?: number;
}

type Fields = Readonly<Record<string, unknown>>;

const MAX_ICONS = 100_000;
const MAX_ALIAS_DEPTH = 8;
/** Stands for the theme's colour in an icon that is kept as a picture. It shows on light and dark grounds alike. */
const GREY = '#7a8699';

const tableIn = (value: unknown): Map<string, unknown> => new Map(Object.entries(isObject(value) ? value : {}));
const wrong = (message: string): DiagramError => new DiagramError('wrong-format', message);

/** The icon's body, flipped and turned as it asks, in an SVG document whose view box starts at 0,0. */
function documentOf(icon: Fields, set: Fields): { svg: string; width: number; height: number } {
  const [left, top, w, h] = Object.entries({ left: 0, top: 0, width: 16, height: 16 }).map(([key, usual]) => {
    const given = icon[key] ?? set[key] ?? usual;
    const value = typeof given === 'string' && /^-?\d+(\.\d+)?$/.test(given) ? Number(given) : given;
    if (typeof value === 'number' && Math.abs(value) <= 1e6 && (usual === 0 || value >= 0.01)) return value;
    throw new Error(`its ${key} is ${describe(value)}.`);
  });
  const turns = (Number(icon.rotate) || 0) & 3;
  const [width, height] = turns % 2 ? [h, w] : [w, h];
  const transform =
    `translate(${width / 2} ${height / 2}) rotate(${90 * turns}) ` +
    `scale(${icon.hFlip ? -1 : 1} ${icon.vFlip ? -1 : 1}) translate(${-left - w / 2} ${-top - h / 2})`;
  const start = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 ${width} ${height}"`;
  return {
    svg: `${start} width="${width}" height="${height}" color="${GREY}"><g transform="${transform}">${String(icon.body)}</g></svg>`,
    width,
    height,
  };
}

/** An alias as the icon that it stands for: flips and turns add up, and other fields replace its parent's. */
function resolve(name: string, icons: Map<string, unknown>, aliases: Map<string, unknown>, depth = 0): Fields {
  const found = icons.get(name) ?? aliases.get(name);
  if (!isObject(found) || depth > MAX_ALIAS_DEPTH) throw new Error('the set has no such icon.');
  if (icons.has(name)) {
    if (typeof found.body !== 'string') throw new Error('it has no body.');
    return found;
  }
  const parent = resolve(String(found.parent), icons, aliases, depth + 1);
  const rotate = (Number(parent.rotate) || 0) + (Number(found.rotate) || 0);
  return {
    ...parent,
    ...found,
    body: parent.body,
    rotate,
    hFlip: !parent.hFlip !== !found.hFlip,
    vFlip: !parent.vFlip !== !found.vFlip,
  };
}

function drawingOf(icon: Fields, set: Fields, size: number): Partial<ShapeDefinition> {
  const { svg, width, height } = documentOf(icon, set);
  const paths = pathsOf(parseXml(svg));
  const scale = size / Math.max(width, height);
  const box = { viewBox: `0 0 ${width} ${height}`, width: tidy(width * scale), height: tidy(height * scale) };
  return paths ? { ...box, paths } : { ...box, image: `data:image/svg+xml,${encodeURIComponent(svg)}` };
}

/**
 * The icons of an [Iconify JSON](https://iconify.design/docs/types/iconify-json.html) set as shapes, ready for
 * `defineShape`. Give the parsed set, or its text or bytes. A shape is named `PREFIX:NAME`, and is found by its aliases
 * and categories too. A file holds the icons that it uses. Throws a `DiagramError` that names a faulty icon.
 */
export function iconShapes(json: unknown, options: IconOptions = {}): ShapeDefinition[] {
  const isFile = typeof json === 'string' || json instanceof ArrayBuffer || ArrayBuffer.isView(json);
  const set = isFile ? parseJson(json) : json;
  if (!isObject(set) || typeof set.prefix !== 'string' || !isObject(set.icons)) {
    throw wrong('This is not an Iconify icon set: it needs a "prefix" and "icons".');
  }
  const prefix = set.prefix.trim();
  const title = isObject(set.info) && typeof set.info.name === 'string' ? set.info.name : '';
  const { size = 48, category = title.replace(/[\s\p{Cc}]+/gu, ' ').trim() || displayNameOf(prefix) } = options;
  if (!(size > 0 && size <= 1e4))
    throw new DiagramError('invalid-option', `The size must be above 0, not ${describe(size)}.`);
  const [icons, aliases] = [tableIn(set.icons), tableIn(set.aliases)];
  if (icons.size + aliases.size > MAX_ICONS) throw tooLarge('100,000 icons');

  const keywords = new Map<unknown, string[]>();
  const addKeyword = (name: unknown, word: string): void =>
    void (keywords.get(name) ?? keywords.set(name, []).get(name)!).push(word);
  const isShown = (icon: unknown): boolean => !(isObject(icon) && icon.hidden);
  const listed = [...icons.keys()].filter((name) => isShown(icons.get(name)));
  for (const [name, alias] of aliases) {
    if (!isObject(alias) || !isShown(alias) || icons.has(name)) continue;
    // An alias that only renames an icon is a word for it. One that flips or turns it is another picture.
    if (Object.keys(alias).length === 1) addKeyword(alias.parent, name.replaceAll('-', ' '));
    else listed.push(name);
  }
  for (const [word, names] of tableIn(set.categories))
    for (const name of Array.isArray(names) ? names : []) addKeyword(name, word);

  return [...(options.names ?? listed)].map((name) => {
    try {
      const drawing = drawingOf(resolve(name, icons, aliases), set, size);
      const words = keywords.get(name);
      return {
        category,
        name: `${prefix}:${name}`,
        displayName: displayNameOf(name),
        ...(words && { keywords: words }),
        ...drawing,
        icon: true,
        embed: true,
      };
    } catch (error) {
      throw new DiagramError('invalid-shape', `Icon ${describe(name)}: ${messageOf(error)}`, { cause: error });
    }
  });
}
