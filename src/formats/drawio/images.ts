import type { Rect } from '../../geometry/rect.js';
import type { CellStyle } from './cell-style.js';

/** Where the pictures of draw.io's own libraries live, which files name by a relative path. */
const DRAWIO_HOME = 'https://app.diagrams.net/';

export const isEmbedded = (image: string): boolean => image.startsWith('data:');

/** A `data:` URL or a web address; undefined for anything else, such as a path on the author's disk. */
export function imageAddressOf(given: string | undefined = ''): string | undefined {
  const [head, type] = /^data:(image\/[\w.+-]+)(?:;[^,]*)?,/i.exec(given) ?? [];
  if (head) {
    const data = given.slice(head.length);
    const isText = /^\s*(<|%3C)/i.test(data);
    if (!isText) return `data:${type};base64,${data.replace(/\s/g, '')}`;
    return `data:${type},${data.replaceAll('#', '%23')}`;
  }
  if (/^https?:\/\//i.test(given)) return given;
  return /^\/?(img|images)\/[\w/.%() -]+$/.test(given) ? DRAWIO_HOME + given.replace(/^\//, '') : undefined;
}

/** The path of a picture that lies beside draw.io or the file; undefined for any that could lead elsewhere. */
export function clipArtPathOf(given: string): string | undefined {
  const path = given.replace(/^(https?:\/\/(app\.diagrams\.net|(www\.)?draw\.io))?\/(?=(img|images)\/)/, '');
  return /^(?!.*\.\.)\w[\w/.,()&+ -]{0,499}$/.test(path) ? path : undefined;
}

/** A picture of the node's size that shows an icon where the style puts it, since a node's picture fills its box. */
export function asIcon(image: string, style: CellStyle, { width, height }: Rect): string {
  const gap = style.number('spacing', 2) + 5;
  const [w, h] = [style.number('imageWidth', 24), style.number('imageHeight', 24)];
  const [across, down] = [style.get('imageAlign'), style.get('imageVerticalAlign')];
  const x = across === 'center' ? (width - w) / 2 : across === 'right' ? width - w - gap : gap;
  const y = down === 'top' ? gap : down === 'bottom' ? height - h - gap : (height - h) / 2;
  const href = image.replace(/[^ -~]+|["&<]/gu, (text) => [...text].map((c) => `&#${c.codePointAt(0)};`).join(''));
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}">` +
    `<image x="${x}" y="${y}" width="${w}" height="${h}" href="${href}"/></svg>`;
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}
