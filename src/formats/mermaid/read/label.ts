// Turns a label's HTML, entities and Markdown into plain text with marks. Nothing in it is run or requested.
import { characterEntitiesHtml4 } from 'character-entities-html4';
import { isLink } from '../../../records/links.js';
import type { Mark } from '../../../records/records.js';
import type { Text } from './chart.js';
import { readCss } from './css.js';

type Format = Omit<Mark, 'from' | 'to'>;

const ENTITY = /&?#(\w+);|&(\w+);/g;
const MORE_ENTITIES = { apos: "'", lpar: '(', rpar: ')', lbrack: '[', rbrack: ']', lbrace: '{', rbrace: '}' };
const ENTITIES = new Map(
  Object.entries({ ...characterEntitiesHtml4, ...MORE_ENTITIES, num: '#', colon: ':', semi: ';', vert: '|' }),
);

const FORMATS = new Map<string, Format>(
  (
    [
      ['b strong h1 h2 h3 h4 h5 h6 th', { bold: true }],
      ['i em cite var', { italic: true }],
      ['u ins', { underline: true }],
      ['s del strike', { strike: true }],
      ['code tt kbd pre', { code: true }],
      ['small sub sup', { fontSize: 11 }],
      ['big', { fontSize: 17 }],
      ['mark', { background: '#fef08a', color: '#1c2330' }],
      ['a span font p div center ul ol li table thead tbody tr td br hr img', {}],
    ] as const
  ).flatMap(([tags, format]) => tags.split(' ').map((tag) => [tag, format] as const)),
);
const BLOCK = /^(p|div|center|ul|ol|li|table|tr|hr|h\d|pre)$/;

/** A tag, white space, an icon or an entity. */
const PLAIN_TOKEN = /<(\/?)([a-zA-Z]\w*)((?:[\s/][^<>]*)?)>|\n|[ \t]+|\\n|\bfa[bklrs]?:fa-[\w-]+|&?#\w+;|&\w+;/g;
const MARKDOWN_TOKEN = new RegExp(PLAIN_TOKEN.source + '|\\\\[*_`~\\\\]|`[^`\\n]+`|\\*+|_+|~~', 'g');
/** Deeper tags of one name format nothing, as piles of marks are slow to lay out. */
const MAX_DEPTH = 4;
const WORD = /[\p{L}\p{N}]/u;

export function decodeEntities(text: string): string {
  return text.replace(ENTITY, (whole, afterHash?: string, name?: string) => {
    const code = /^(\d+|x[\da-f]+)$/i.test(afterHash ?? '') ? Number(`0${afterHash}`) : undefined;
    if (code === undefined) return ENTITIES.get(afterHash ?? name!) ?? whole;
    return code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? String.fromCodePoint(code) : '\ufffd';
  });
}

function formatOf(tag: string, attributes: string): Format {
  const attribute = (name: string): string =>
    new RegExp(`\\s${name}=(?:'([^']*)'|([^\\s']+))`, 'i').exec(attributes)?.slice(1).join('') ?? '';
  const style = readCss(`color:${attribute('color')};${attribute('style')}`);
  const link = decodeEntities(attribute('href'));
  const format: Format = {
    bold: style.fontWeight === 'bold' || Number(style.fontWeight) >= 600 || undefined,
    italic: style.fontStyle === 'italic' || undefined,
    underline: style.textDecoration === 'underline' || undefined,
    strike: style.textDecoration === 'line-through' || undefined,
    color: style.textColor,
    background: style.labelBackground,
    fontSize: style.fontSize,
    link: tag === 'a' && isLink(link) ? link : undefined,
  };
  return { ...FORMATS.get(tag), ...Object.fromEntries(Object.entries(format).filter(([, value]) => value)) };
}

/** The label in pieces, so that a delimiter can be taken out when its partner turns up. */
class Pieces {
  readonly texts: string[] = [];
  readonly spans: { first: number; last: number; format: Format }[] = [];
  /** What was last added: white space there is not repeated. */
  #ending: 'break' | 'space' | 'text' = 'break';
  #lastSpace = -1;

  add(text: string): number {
    if (text) this.#ending = 'text';
    return this.texts.push(text) - 1;
  }

  space(): void {
    if (this.#ending !== 'text') return;
    this.#lastSpace = this.texts.push(' ') - 1;
    this.#ending = 'space';
  }

  trim(): void {
    if (this.#ending === 'space') this.texts[this.#lastSpace] = '';
  }

  /** Only a forced break makes an empty line. */
  lineBreak(forced: boolean): void {
    this.trim();
    if (forced || this.#ending !== 'break') this.texts.push('\n');
    this.#ending = 'break';
  }

  mark(first: number, format: Format): void {
    if (Object.keys(format).length > 0) this.spans.push({ first, last: this.texts.length, format });
  }
}

export interface Label {
  readonly label: string;
  readonly marks: Mark[];
}

/** `skipped` hears of each picture or icon, which a label cannot hold. A tag that HTML does not have stays as text. */
export function readLabel({ source, markdown }: Text, skipped?: () => void): Label {
  const pieces = new Pieces();
  const open = new Map<string, { first: number; format: Format }[]>();
  const stackOf = (key: string): { first: number; format: Format }[] => open.get(key) ?? open.set(key, []).get(key)!;

  const begin = (key: string, first: number, format: Format): void => {
    stackOf(key).push({ first, format: stackOf(key).length < MAX_DEPTH ? format : {} });
  };

  const tag = (name: string, closes: boolean, attributes: string): void => {
    if (name === 'br' || BLOCK.test(name)) pieces.lineBreak(name === 'br');
    if (name === 'td' || name === 'th') pieces.space();
    if (name === 'li' && !closes) pieces.add('• ');
    if (name === 'img' || /\bfa-/.test(attributes)) skipped?.();
    const opened = closes && stackOf(name).pop();
    if (opened) pieces.mark(opened.first, opened.format);
    else if (!closes) begin(name, pieces.texts.length, formatOf(name, attributes));
  };

  const delimiter = (run: string, before = ' ', after = ' '): void => {
    const inWord = run[0] === '_' && WORD.test(before) && WORD.test(after);
    const [opens, closes] = [/\S/.test(after) && !inWord, /\S/.test(before) && !inWord];
    for (const part of run.length === 3 ? [run.slice(1), run[0]] : [run]) {
      const opened = closes && !(run[0] === '_' && WORD.test(after)) && stackOf(part).pop();
      if (opened) {
        pieces.texts[opened.first] = '';
        pieces.mark(opened.first, opened.format);
        continue;
      }
      const first = pieces.add(part);
      const format = part === '~~' ? { strike: true } : part.length === 2 ? { bold: true } : { italic: true };
      if (opens && part.length < 3 && !(run[0] === '_' && WORD.test(before))) begin(part, first, format);
    }
  };

  let offset = 0;
  for (const found of source.matchAll(markdown ? MARKDOWN_TOKEN : PLAIN_TOKEN)) {
    const [token, slash, name, attributes] = found;
    pieces.add(source.slice(offset, found.index));
    offset = found.index + token.length;
    if (name && FORMATS.has(name.toLowerCase())) tag(name.toLowerCase(), slash !== '', attributes);
    else if (token === '\n' || token === '\\n') pieces.lineBreak(token !== '\n');
    else if (/^[ \t]/.test(token)) pieces.space();
    else if (token.startsWith('fa')) skipped?.();
    else if (token[0] === '\\') pieces.add(token[1]);
    else if (token[0] === '`') pieces.mark(pieces.add(decodeEntities(token.slice(1, -1))), { code: true });
    else if (/^[*_~]/.test(token)) delimiter(token, source[found.index - 1], source[offset]);
    else pieces.add(decodeEntities(token));
  }
  pieces.add(source.slice(offset));
  pieces.trim();
  // As in HTML, a tag that is never closed lasts to the end, and a break at the very end makes no line.
  for (const [key, stack] of open)
    for (const { first, format } of FORMATS.has(key) ? stack : []) pieces.mark(first, format);
  const last = pieces.texts.findLastIndex(Boolean);
  if (pieces.texts[last] === '\n') pieces.texts[last] = '';

  const starts = [0];
  for (const text of pieces.texts) starts.push(starts.at(-1)! + text.length);
  const marks = pieces.spans
    .sort((a, b) => a.first - b.first)
    .map(({ first, last, format }) => ({ from: starts[first], to: starts[last], ...format }))
    .filter(({ from, to }) => from < to);
  return { label: pieces.texts.join(''), marks };
}
