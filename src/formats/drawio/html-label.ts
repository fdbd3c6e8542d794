import { characterEntitiesHtml4 } from 'character-entities-html4';
import { clamp } from '../../geometry/point.js';
import type { Memo } from './memo.js';

/** Formatting of text, as far as a label can keep it. */
export interface Format {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strike?: boolean;
  readonly color?: string;
  readonly background?: string;
  readonly family?: string;
  readonly size?: number;
  readonly align?: string;
  readonly link?: string;
  /** The left margin, in pixels. */
  readonly indent?: number;
  /** The background of the paragraph, as opposed to that of its letters. */
  readonly band?: string;
}

interface Table {
  readonly isBordered: boolean;
  /** Whether it is as high as the label's box. */
  readonly isStretched: boolean;
  readonly padding: number;
}

/** A cell of a table in a label. A table within a cell is only text. */
export interface TableCell {
  readonly table: Table;
  /** The same for the cells of one row. */
  readonly row: object;
  readonly from: number;
  to: number;
  readonly span: number;
  /** As it is written, in pixels or as a percentage. */
  readonly width: string;
  readonly padding: number;
  readonly format: Format;
}

/** An element that has not been closed yet, with what it passes on to those inside. */
interface OpenElement {
  readonly tag: string;
  readonly format: Format;
  items: number;
  readonly unseen: boolean;
  readonly verbatim: boolean;
  readonly table?: Table;
  readonly cell?: TableCell;
}

/** A stretch of a label's text in one format. */
export interface Run {
  readonly from: number;
  readonly to: number;
  readonly format: Format;
}

export interface Label {
  readonly text: string;
  /** That of the label as a whole. */
  readonly format: Format;
  /** Empty for a label that has one format. */
  readonly runs: readonly Run[];
  /** The address of the first `<img>`. */
  readonly image?: string;
  /** The margin above a first heading or paragraph, in pixels. */
  readonly lead?: number;
  /** The height of the empty lines after the text, in pixels. */
  readonly trail?: number;
  /** The offsets in the text at which there is an `<hr>`. */
  readonly rules?: readonly number[];
  readonly cells?: readonly TableCell[];
}

/** A comment or a tag. One that is never closed runs to the end, as in a browser, so no text is scanned twice. */
const MARKUP = /<!--[^]*?(?:-->|$)|<(\/?)([a-z][^\s/>]*)((?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*)(?:>|$)/gi;
const ATTRIBUTE = /([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
/** Words that need no decoding, with no more than one space after each. */
const SINGLE_SPACED = /^(?! )(?!.* {2})[^&\t\r\n]+$/s;
const BLOCK = /^(div|p|h[1-6]|li|[uod]l|d[td]|tr|table|pre|blockquote|hr|center|section|header|footer|caption)$/;
const CELL = /^t[dh]$/;
const EMPTY = /^(br|hr|img|wbr|col|input|meta|link)$/;
const UNSEEN = /^(script|style|title|template)$/;
const HEADING_SCALES = [2, 1.5, 1.17, 1, 0.83, 0.67];
const FONT_TAG_SIZES = [10, 13, 16, 18, 24, 32, 48];
const NAMED_SIZES = new Map(
  ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'].map((name, i) => [
    name,
    FONT_TAG_SIZES[i],
  ]),
);
/** The room of a list's bullet, which a browser hangs in the margin. */
const BULLET = 10;
const MAX_OPEN_TAGS = 200;
/** draw.io's, as a multiple of the font size. */
export const LINE_HEIGHT = 1.2;
const LINK_COLOR = '#0000ee';
const NO_PROPERTIES = new Map<string, string>();

function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#x([\da-f]{1,6})|#(\d{1,7})|(\w{2,8}));/gi, (whole, hex, decimal, name: string) => {
    if (name === 'apos') return "'";
    if (name) return Object.hasOwn(characterEntitiesHtml4, name) ? characterEntitiesHtml4[name] : whole;
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
  });
}

/** A tag's attributes, and its inline CSS, in one map. */
function propertiesOf(source: string): Map<string, string> {
  if (!source) return NO_PROPERTIES;
  const properties = new Map<string, string>();
  for (const [, name, double, single, bare] of source.matchAll(ATTRIBUTE)) {
    properties.set(name.toLowerCase(), decodeEntities(double ?? single ?? bare ?? ''));
  }
  for (const declaration of properties.get('style')?.split(';') ?? []) {
    const [name, value = ''] = declaration.split(':').map((part) => part.trim());
    if (!/^(inherit|initial|unset|)$/.test(value)) properties.set(name.toLowerCase(), value);
  }
  return properties;
}

function sizeOf(tag: string, properties: Map<string, string>, outer: number): number {
  const [, amount, unit] = /^([\d.]+)(px|pt|em|%)$/.exec(properties.get('font-size') ?? '') ?? [];
  if (Number(amount) > 0) return Number(amount) * { px: 1, pt: 4 / 3, em: outer, '%': outer / 100 }[unit]!;
  const named = NAMED_SIZES.get(properties.get('font-size') ?? '');
  if (named) return named;
  if (/^(su[bp]|small)$/.test(tag)) return outer / 1.2;
  if (tag === 'big') return outer * 1.2;
  if (tag === 'font') return FONT_TAG_SIZES[Number(properties.get('size')) - 1] ?? outer;
  return /^h[1-6]$/.test(tag) ? outer * HEADING_SCALES[Number(tag[1]) - 1] : outer;
}

function marginAbove(tag: string, properties: Map<string, string>, size: number): number {
  const stated = parseFloat(properties.get('margin-top') ?? properties.get('margin') ?? '');
  if (stated >= 0 && stated < 1000) return stated;
  return tag === 'h1' ? size * 0.67 : /^(p|h[2-6]|[uo]l)$/.test(tag) ? size : 0;
}

function indentOf(tag: string, properties: Map<string, string>): number {
  if (/^[uo]l$/.test(tag)) return clamp((parseFloat(properties.get('padding-left') ?? '40') || 0) - BULLET, 0, 1000);
  const [top, right = top, , left = right] = properties.get('margin')?.split(' ') ?? [];
  return clamp(parseFloat(properties.get('margin-left') ?? left) || 0, 0, 1000);
}

function tableOf(properties: Map<string, string>): Table {
  return {
    isBordered: parseFloat(properties.get('border') ?? '') > 0,
    isStretched: properties.get('height') === '100%',
    padding: clamp(parseFloat(properties.get('cellpadding') ?? '1') || 0, 0, 100),
  };
}

function formatWithin(tag: string, properties: Map<string, string>, outer: Format): Format {
  const weight = properties.get('font-weight');
  const slant = properties.get('font-style');
  const decoration = properties.get('text-decoration') ?? properties.get('text-decoration-line') ?? '';
  const isCentred = tag === 'center' || (tag === 'th' && !outer.align);
  const align = properties.get('text-align') ?? properties.get('align') ?? (isCentred && 'center');
  const background = properties.get('background-color') ?? properties.get('background') ?? properties.get('bgcolor');
  const link = tag === 'a' ? properties.get('href') : undefined;
  return {
    link: link ?? outer.link,
    bold: weight ? /^(bold|[6-9]00)/.test(weight) : outer.bold || /^(b|strong|th|h[1-6])$/.test(tag),
    italic: slant ? slant !== 'normal' : outer.italic || tag === 'i' || tag === 'em',
    underline:
      outer.underline ||
      tag === 'u' ||
      (link !== undefined && decoration !== 'none') ||
      decoration.includes('underline'),
    strike: outer.strike || /^(s|strike|del)$/.test(tag) || decoration.includes('line-through'),
    color: properties.get('color') ?? (link === undefined ? outer.color : LINK_COLOR),
    background: background ?? outer.background,
    band: (BLOCK.test(tag) && background) || outer.band,
    indent: (outer.indent ?? 0) + (BLOCK.test(tag) ? indentOf(tag, properties) : 0),
    family:
      properties.get('font-family') ??
      properties.get('face') ??
      (/^(pre|code)$/.test(tag) ? 'monospace' : outer.family),
    size: sizeOf(tag, properties, outer.size ?? 12),
    align: ((BLOCK.test(tag) || CELL.test(tag)) && align) || outer.align,
  };
}

/** Emphasis and a background count only if all of the text has them. Of colours, fonts and the like, the commonest wins. */
function commonFormat(runs: readonly Run[]): Format {
  const [{ format: first }] = runs;
  const isUniform = (key: keyof Format): boolean => runs.every(({ format }) => format[key] === first[key]);
  const all = (key: keyof Format): boolean => runs.every(({ format }) => format[key]);
  const most = <Key extends keyof Format>(key: Key): Format[Key] => {
    if (isUniform(key)) return first[key];
    const lengths = new Map<Format[Key], number>();
    for (const { format, from, to } of runs) lengths.set(format[key], to - from + (lengths.get(format[key]) ?? 0));
    return [...lengths].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
  };
  return {
    bold: all('bold'),
    italic: all('italic'),
    underline: all('underline'),
    strike: all('strike') && !all('underline'),
    color: most('color'),
    background: isUniform('background') ? first.background : undefined,
    family: most('family'),
    size: most('size'),
    align: most('align'),
    indent: runs.reduce((least, { format }) => Math.min(least, format.indent ?? 0), Infinity),
  };
}

/** Spaces that do not break stay so at the end of a line, where they take room. Elsewhere plain ones do the same. */
function withPlainSpaces(text: string): string {
  if (!text.includes('\u00a0')) return text;
  return text.replace(/[ \u00a0]+/g, (spaces, at: number) =>
    (text[at + spaces.length] ?? '\n') === '\n' ? spaces : ' '.repeat(spaces.length),
  );
}

/** The text that a browser would show for the markup, and its formatting. */
export function readHtmlLabel(html: string, base: Format, memo: Memo): Label {
  if (!/[<&\t\r\n\u00a0]|^ | $| {2}/.test(html)) return { text: html, format: base, runs: [] };
  const rules: number[] = [];
  const cells: TableCell[] = [];
  const open: OpenElement[] = [{ tag: '', format: base, items: 0, unseen: false, verbatim: false }];
  const runs: { from: number; to: number; format: Format }[] = [];
  let text = '';
  let isLineEmpty = true;
  /** A space that shows only if a word follows on the same line, in the format that it was written in. */
  let gap: readonly [string, Format] | undefined;
  let image: string | undefined;
  let lead = 0;
  const write = (more: string, format: Format): void => {
    const last = runs.at(-1);
    if (last?.format === format && last.to === text.length) last.to += more.length;
    else runs.push({ from: text.length, to: text.length + more.length, format });
    text += more;
    const { cell } = open.at(-1)!;
    if (cell) cell.to = text.length;
    isLineEmpty = false;
  };
  const endLine = (): void => {
    text += '\n';
    [isLineEmpty, gap] = [true, undefined];
  };
  const addText = (source: string): void => {
    const { tag, format, unseen, verbatim } = open.at(-1)!;
    if (!source || unseen || (/^(table|tbody|thead|tr|[uo]l)$/.test(tag) && !source.trim())) return;
    if (!gap && !verbatim && SINGLE_SPACED.test(source)) {
      const endsInSpace = source.endsWith(' ');
      write(endsInSpace ? source.slice(0, -1) : source, format);
      if (endsInSpace) gap = [' ', format];
      return;
    }
    // draw.io shows a line end in the markup as a break.
    source.split(/\r\n?|\n/).forEach((part, index) => {
      if (index > 0) endLine();
      for (const word of verbatim ? [part] : part.split(/([ \t]+)/)) {
        if (!verbatim && /^[ \t]/.test(word)) gap ??= [' ', format];
        else if (word) {
          if (gap && !isLineEmpty) write(...gap);
          write(decodeEntities(word), format);
          gap = undefined;
        }
      }
    });
  };

  let position = 0;
  MARKUP.lastIndex = 0;
  for (let match; (match = MARKUP.exec(html));) {
    addText(html.slice(position, match.index));
    position = match.index + match[0].length;
    const tag = match[2]?.toLowerCase();
    if (!tag) continue;
    if (tag === 'br' || (!isLineEmpty && BLOCK.test(tag))) endLine();
    if (match[1]) {
      const index = open.findLastIndex((element) => element.tag === tag);
      if (index > 0) open.length = index;
      continue;
    }
    const properties = propertiesOf(match[3]);
    const outer = open.at(-1)!;
    if (tag === 'img') image ??= properties.get('src');
    if (tag === 'hr' && !outer.cell) rules.push(text.length);
    if (CELL.test(tag)) gap = ['  ', outer.format];
    if (tag === 'li') {
      write(outer.tag === 'ol' ? `${++outer.items}.` : '•', outer.format);
      gap = [' ', outer.format];
    }
    if (EMPTY.test(tag) || open.length > MAX_OPEN_TAGS) continue;
    const hidden = properties.get('display') === 'none' || properties.get('font-size') === '0px';
    const format = memo.get([formatWithin, outer.format, tag, match[3]], () =>
      formatWithin(tag, properties, outer.format),
    );
    if (BLOCK.test(tag) && !text) lead = Math.max(lead, marginAbove(tag, properties, format.size ?? 12));
    const table = tag === 'table' && !outer.cell ? tableOf(properties) : outer.table;
    let { cell } = outer;
    if (CELL.test(tag) && table && !cell) {
      const span = clamp(parseInt(properties.get('colspan') ?? '') || 1, 1, 100);
      const [from, width] = [text.length, properties.get('width') ?? ''];
      cells.push((cell = { table, row: outer, from, to: from, span, width, padding: table.padding, format }));
    }
    open.push({
      table,
      cell,
      tag,
      format,
      items: 0,
      unseen: outer.unseen || hidden || UNSEEN.test(tag),
      verbatim: outer.verbatim || tag === 'pre' || /^pre(-wrap)?$/.test(properties.get('white-space') ?? ''),
    });
  }
  addText(html.slice(position));
  const end = runs.at(-1)?.to ?? 0;
  const trail = Math.max(0, text.length - end - 1) * (base.size ?? 12) * LINE_HEIGHT;
  const inked = runs.filter(({ from, to }) => text.slice(from, to).trim());
  if (inked.length === 0) return { text: '', format: base, runs: [], image };
  const common = commonFormat(inked);
  const format = memo.get([commonFormat, ...Object.values(common)], () => common);
  return { text: withPlainSpaces(text.slice(0, end)), format, runs, image, lead, trail, rules, cells };
}
