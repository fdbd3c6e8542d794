import { channelsOf } from '../../drawing/color.js';
import { isColor } from '../../library/shapes/paint.js';
import { PLAIN, type Format } from '../../library/text/spans.js';
import { isLink } from '../../records/links.js';
import { withFormat, type MarkedText } from './marked-text.js';

const UNSEEN = /^(head|script|style|template|title|noscript|svg|iframe|object|select|textarea)$/;
const BLOCK = /^(p|div|li|tr|h\d|pre|blockquote|d[dt]|section|article|header|footer)$/;
const TAGS: readonly (readonly [RegExp, Format])[] = [
  [/^(b|strong|h\d|th)$/, { bold: true }],
  [/^(i|em|cite)$/, { italic: true }],
  [/^(u|ins)$/, { underline: true }],
  [/^(s|strike|del)$/, { strike: true }],
  [/^(code|kbd|samp|tt|pre)$/, { code: true }],
  [/^mark$/, { background: '#fff3a3' }],
];
const MAX_FONT_SIZE = 200;

/** Black, white and their like are the page's colours and not the author's, and would vanish in the other scheme. */
function chosenColor(color: string): string | undefined {
  if (!isColor(color) || /^(black|white|transparent|inherit|initial|unset|none|currentcolor|window.*)$/i.test(color))
    return undefined;
  const [red, green, blue, alpha] = channelsOf(color) ?? [];
  return alpha === 0 || Math.max(red, green, blue) < 60 || Math.min(red, green, blue) > 228 ? undefined : color;
}

/** Read from the attribute, as a content security policy may keep the browser from parsing it. */
function styleOf(element: Element, property: string): string {
  return (
    new RegExp(`(?:^|;)\\s*${property}\\s*:([^;!]*)`, 'i').exec(element.getAttribute('style') ?? '')?.[1].trim() ?? ''
  );
}

function formatOf(element: Element, around: Format): Format {
  const style = (property: string): string => styleOf(element, property);
  const [weight, slant, lines] = [style('font-weight'), style('font-style'), style('text-decoration(?:-line)?')];
  const color = style('color') || element.getAttribute('color');
  const background = chosenColor(style('background(?:-color)?'));
  const [, size, unit] = /^([\d.]+)(px|pt)$/.exec(style('font-size')) ?? [];
  const fontSize = Math.round(Number(size) * (unit === 'pt' ? 4 / 3 : 1));
  const link = element.localName === 'a' && element.getAttribute('href')?.trim();
  return withFormat(around, {
    ...TAGS.find(([tags]) => tags.test(element.localName))?.[1],
    ...(weight && { bold: /^(bold|[6-9]\d\d)/.test(weight) || undefined }),
    ...(slant && { italic: /italic|oblique/.test(slant) || undefined }),
    ...(lines.includes('underline') && { underline: true }),
    ...(lines.includes('line-through') && { strike: true }),
    ...(/monospace|courier/i.test(style('font-family')) && { code: true }),
    ...(color && { color: chosenColor(color) }),
    ...(background && { background }),
    ...(fontSize > 0 && fontSize <= MAX_FONT_SIZE && { fontSize }),
    ...(isLink(link) && { link }),
  });
}

/** The text of pasted HTML, with the formats that marks can hold. Undefined where the page forbids parsing it. */
export function readHtml(html: string): MarkedText | undefined {
  let body: HTMLElement;
  try {
    // A parsed document runs nothing and loads nothing.
    ({ body } = new DOMParser().parseFromString(html, 'text/html'));
  } catch {
    return undefined;
  }
  let text = '';
  const formats: Format[] = [];
  /** A space or line end that counts only if text follows. */
  let gap = { text: '', format: PLAIN };
  const add = (more: string, format: Format): void => {
    text += more;
    while (formats.length < text.length) formats.push(format);
  };
  const separate = (by: string, format = PLAIN): void => {
    if (!gap.text || by === '\n') gap = { text: by, format };
  };
  const addWords = (words: string, format: Format): void => {
    if (text && !text.endsWith('\n')) add(gap.text, gap.format);
    gap = { text: '', format };
    add(words, format);
  };
  const visit = (node: Node, format: Format, keepsSpaces: boolean): void => {
    if (node instanceof Text) {
      if (keepsSpaces) return addWords(node.data, format);
      for (const [part, spaces] of node.data.matchAll(/([ \t\r\n]+)|[^ \t\r\n]+/g)) {
        if (spaces) separate(' ', format);
        else addWords(part, format);
      }
    } else if (node instanceof Element && !UNSEEN.test(node.localName) && styleOf(node, 'display') !== 'none') {
      const name = node.localName;
      if (name === 'br') return add('\n', PLAIN);
      if (BLOCK.test(name)) separate('\n');
      const keeps =
        keepsSpaces || name === 'pre' || /^(pre|break-spaces)/.test(styleOf(node, 'white-space(?:-collapse)?'));
      const own = formatOf(node, format);
      for (const child of node.childNodes) visit(child, own, keeps);
      if (BLOCK.test(name)) separate('\n');
      else if (/^t[dh]$/.test(name)) separate('\t');
    }
  };
  visit(body, PLAIN, false);
  text = text.replace(/\n$/, '');
  formats.length = text.length;

  // A browser writes the whole font of the page into what it copies. The commonest size is then that of plain text.
  const counts = new Map<number | undefined, number>();
  for (const { fontSize } of formats) counts.set(fontSize, (counts.get(fontSize) ?? 0) + 1);
  const [usual] = /font-family/i.test(html) ? ([...counts].sort((a, b) => b[1] - a[1])[0] ?? []) : [];
  return {
    text,
    formats: formats.map((format) =>
      format.fontSize === usual ? withFormat(format, { fontSize: undefined }) : format,
    ),
  };
}
